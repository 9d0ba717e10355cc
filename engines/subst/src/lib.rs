//! FUN by substitution, after K's "FUN — Untyped" in its substitution style.
//!
//! A state is a closed term and a store. There are no environments: applying a function copies its
//! body with the argument in place of the parameter, `let` is application to a tuple, and `letrec`
//! is `mu`. A step splits the term into a redex and the context around it, and rewrites the redex by
//! one rule. The context is kept between steps as a stack of frames, so the search for the next redex
//! starts where the last one was, and a continuation is that stack, captured.
//!
//! Read `reduce` and `operators` beside the paper for the rules, `decompose` for its `strict`
//! attributes, `substitute` for `E[V / X]`, and `matching` for `isMatching` and `getMatching`.
//!
//! This definition parts from the others as docs/language.md says: it has no `&x`, a free name is
//! a value, and `mu` evaluates a `letrec`'s right side again at each use.
//!
//! A trace shows the term, then the newest locations of the store. `#0` is a location, `cc(1 + □)` a
//! continuation, `(mu {f, g} -> {F, G}).f` one of several recursive functions, and `y'` a bound name
//! that has been renamed so as not to capture a free `y`.

mod budget;
mod chain;
mod context;
mod decompose;
mod equality;
mod heap;
mod load;
mod machine;
mod matching;
mod notation;
mod operators;
mod reduce;
mod rules;
mod substitute;
mod term;
mod value;

use funcheck_syntax::observe::{Observer, Unobserved};
use funcheck_syntax::outcome::Evaluation;
use funcheck_syntax::term::Program;

pub use rules::RULES;

/// Runs `program` on at most `fuel` units.
pub fn evaluate(program: &Program, fuel: u64) -> Evaluation {
    machine::run(program, fuel, &mut Unobserved)
}

/// [`evaluate`], telling `observer` about each step.
pub fn evaluate_observed(program: &Program, fuel: u64, observer: &mut dyn Observer) -> Evaluation {
    machine::run(program, fuel, observer)
}
