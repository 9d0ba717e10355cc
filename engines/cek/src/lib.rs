//! FUN on a CEK machine: control, environment, continuation.
//!
//! A state is `(e, E, k)`, about to evaluate the expression `e` in the environment `E`, or `(v, k)`,
//! returning the value `v`. In both, `k` is a stack of frames, each an expression with a hole `[]`.
//! Rules 1 to 15 are the paper's, and a program within its fragment takes exactly its steps. The
//! rules with names cover the rest of FUN as docs/language.md defines it.
//!
//! Start with `rules`, then read `eval` for the rules on `(e, E, k)` and `resume` for those on
//! `(v, k)`; `driver` runs them, and `notation` shows their states. What makes this fast:
//!
//! - `resolve` turns each name into a distance along `E` beforehand, giving `code`.
//! - A `value` is one word. `E` is a chain of cells in the `heap`, as a list is, and a binding's cell
//!   is its location, so `&` and `letrec` need no boxes. `collect` frees what no state can reach.
//! - The `continuation` is an array, which moves to the heap when `callcc` captures it.
//! - When nobody is watching, `shortcuts` take the steps around simple operands at once.

mod abstract_syntax;
mod code;
mod collect;
mod continuation;
mod driver;
mod equality;
mod eval;
mod heap;
mod machine;
mod matching;
mod notation;
mod operators;
mod pool;
mod resolve;
mod resume;
mod rules;
mod selector;
mod shortcuts;
mod value;

use funcheck_syntax::observe::Observer;
use funcheck_syntax::outcome::Evaluation;
use funcheck_syntax::term::Program;

pub use rules::RULES;

/// Runs a program within a budget of `fuel`.
pub fn evaluate(program: &Program, fuel: u64) -> Evaluation {
    driver::run(program, fuel, None)
}

/// Gives what [`evaluate`] gives, and tells `observer` about each step.
pub fn evaluate_observed(program: &Program, fuel: u64, observer: &mut dyn Observer) -> Evaluation {
    driver::run(program, fuel, Some(observer))
}
