//! Type inference for FUN, twice over. The rules are those of "Types" in `docs/language.md`.
//!
//! - [`Mode::Mono`] is the LAMBDA paper's system. Each subterm is a task, and the tasks solve their
//!   equations in any order against one most general unifier. `let` is monomorphic.
//! - [`Mode::Poly`] is Hindley-Milner, with levels and the value restriction.
//!
//! The two share no inference and no unification, so each is a check on the other. They do share
//! what comes before and after. First a *survey* checks all that needs no inference: scopes,
//! `datatype` declarations, the number of a constructor's arguments, and the forms that are never
//! well typed. Its errors therefore come before any mismatch. Last, the answer is copied out as a
//! [`Typing`], or a failed equation is put into words as a [`TypeError`].
//!
//! A datatype is known by its declaration, not by its name, and may outlive that declaration's
//! scope. Constructors and built-in functions are polymorphic at each use, in both modes.
//!
//! Inference keeps types as shared graphs and pays fuel for each node that it makes or visits. An
//! answer of more than [`LARGEST_TYPE`] parts is [`Rejection::OutOfFuel`].

mod admits;
mod declarations;
mod error;
mod mismatch;
mod mono;
mod poly;
mod scope;
mod sketch;
mod survey;
mod terms;
mod tree;
mod typing;

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::{Observer, RuleInfo, Unobserved};
use funcheck_syntax::term::Program;

pub use error::{Rejection, TypeError};
pub use typing::{LARGEST_TYPE, Typing};

use mono::Order;
use survey::Survey;

/// Which type system to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// Tasks and one unifier; a name has one type.
    Mono,
    /// Hindley-Milner with the value restriction.
    Poly,
}

/// The program's most general type.
pub fn infer(program: &Program, mode: Mode, fuel: u64) -> Result<Typing, Rejection> {
    run(program, mode, Order::Leftmost, fuel, &mut Unobserved)
}

/// [`infer`] in [`Mode::Mono`], taking the tasks in a random order that `seed` decides.
///
/// The order may change which error is found and how much fuel is spent, but not the type.
pub fn infer_in_order(program: &Program, fuel: u64, seed: u64) -> Result<Typing, Rejection> {
    run(program, Mode::Mono, Order::Random(seed), fuel, &mut Unobserved)
}

/// [`infer`], telling `observer` of each step. A program that fails the survey takes none.
pub fn infer_observed(
    program: &Program,
    mode: Mode,
    fuel: u64,
    observer: &mut dyn Observer,
) -> Result<Typing, Rejection> {
    run(program, mode, Order::Leftmost, fuel, observer)
}

/// A mode's rules. An observer is told their positions in this table.
pub fn rules(mode: Mode) -> &'static [RuleInfo] {
    match mode {
        Mode::Mono => mono::RULES,
        Mode::Poly => poly::RULES,
    }
}

fn run<O: Observer + ?Sized>(
    program: &Program,
    mode: Mode,
    order: Order,
    fuel: u64,
    observer: &mut O,
) -> Result<Typing, Rejection> {
    let mut fuel = Fuel::new(fuel);
    let survey = Survey::of(program, &mut fuel)?;
    let tree = match mode {
        Mode::Mono => mono::infer(&survey, order, fuel, observer)?,
        Mode::Poly => poly::infer(&survey, fuel, observer)?,
    };
    Ok(Typing { tree, declarations: survey.declarations })
}
