//! FUN and five variants of it, defined from the language's page alone, to check others against.
//!
//! A state is made of three things. The *task* is a term to evaluate in a scope, a value to hand
//! on, or a function to apply. The *control* is the stack of frames that wait for a value, with one
//! for each running `try`. The *heap* has the locations, the scopes that give names to them, and
//! the links of lists. A location is empty, or holds a value or a delayed argument.
//!
//! These refer to one another by index, so neither running nor dropping a state recurses. The price
//! is that the heap is never collected: a long run ends as `out-of-fuel` when it has filled it.

mod apply;
mod control;
mod eval;
mod heap;
mod machine;
mod matching;
mod operators;
mod resume;
mod try_catch;
mod value;
mod variants;

use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::term::Program;

use crate::machine::Machine;
use crate::variants::Variants;

/// Runs `program` as FUN with these `variants`, or as plain FUN if there are none.
///
/// The names are `call-by-name`, `call-by-need`, `call-by-reference`, `dynamic-scope` and
/// `dynamic-throw`. Any other name, or a second way to call, gives `unsupported NAME`.
pub fn evaluate(program: &Program, variants: &[&str], fuel: u64) -> Outcome {
    match Variants::from_names(variants) {
        Ok(variants) => Machine::new(program, variants, fuel).run(),
        Err(name) => Outcome::Unsupported(name.to_owned()),
    }
}
