//! Shrinks a failing program to a smallest one that fails the same way.
//!
//! Each language proposes simpler trees. One greedy descent serves them all: it takes a proposal only
//! if it is simpler than the best so far, and never puts the same text to the predicate twice.

mod algebraic;
mod descent;
mod fun;
mod literals;

pub use algebraic::shrink_algebraic;
pub use fun::{neighbours, shrink_fun, shrink_fun_text, without_try};
