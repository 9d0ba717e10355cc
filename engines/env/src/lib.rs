//! FUN by environments, after K's definition "FUN — Untyped — Environment".
//!
//! A state is K's configuration of three cells. `<k>` is the computation: a term or a value, then
//! the frames that wait for it, joined by `~>`. `<env>` maps names to locations, and `<store>` maps
//! locations to values. Every variable has a location, which `&` gives away. A frame keeps no
//! environment: whatever changes `<env>` first puts `env(ρ)` on the computation, to recover the old
//! one. Of two such frames in a row only the outer is kept, so tail calls stay flat.
//!
//! The rules are listed in `rules` and applied in `step`, which `machine` drives. `resolve` first
//! settles which binder each name means. All that a run makes lives in one `heap`, by number, so
//! nothing is dropped recursively and no cycle outlives the run. [`search`] takes the same steps in
//! every order of operands.

mod code;
mod collect;
mod computation;
mod environment;
mod equality;
mod heap;
mod machine;
mod matching;
mod refers;
mod resolve;
mod rules;
mod search;
mod step;
mod trace;
mod value;

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::{Observer, Unobserved};
use funcheck_syntax::outcome::Evaluation;
use funcheck_syntax::term::Program;

use code::Code;
use machine::Machine;
pub use rules::RULES;
pub use search::{Search, search};

/// Runs a program from left to right, on at most `fuel` units.
pub fn evaluate(program: &Program, fuel: u64) -> Evaluation {
    Machine::new(&Code::new(program)).run(&mut Fuel::new(fuel), &mut Unobserved)
}

/// [`evaluate`], telling `observer` of each step.
pub fn evaluate_observed(program: &Program, fuel: u64, observer: &mut dyn Observer) -> Evaluation {
    Machine::new(&Code::new(program)).run(&mut Fuel::new(fuel), observer)
}
