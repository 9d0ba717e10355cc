//! FUN and LAMBDA as text and as trees, and the words in which engines report on them.
//!
//! [`parse`] reads either spelling into an [`ast::Expr`], which keeps all sugar and prints back as
//! it was read. [`term::Program::new`] removes the sugar, and that is what engines run. They answer
//! in the vocabulary of [`outcome`], within a [`Fuel`] budget, and tell an [`observe::Observer`]
//! about each step. Nothing here knows how anything evaluates.

pub mod ast;
mod features;
mod fuel;
pub mod limits;
mod node;
pub mod observe;
mod operators;
pub mod outcome;
mod parse;
mod print;
mod print_lambda;
mod resugar;
mod strings;
mod sugar;
pub mod term;
pub mod types;

pub use dashu_int::IBig;
pub use features::{Difference, free_names};
pub use fuel::{Fuel, OutOfFuel};
pub use node::{Node, Span, deeper};
pub use operators::{BinaryOp, Infix, UnaryOp};
pub use parse::{Dialect, SyntaxError, ml_slip, parse, parse_type};
pub use print_lambda::print_lambda;
pub use strings::abbreviate;

/// A variable's, constructor's or type's name; cheap to clone.
pub type Name = smol_str::SmolStr;
