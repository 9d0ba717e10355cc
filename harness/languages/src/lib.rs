//! Plugs FUN, LAMBDA and the algebraic model into the harness. A new language is a module here.

mod algebraic;
mod fun;

use funcheck_compare::Language;

/// FUN.
pub static FUN: &dyn Language = &fun::Fun(funcheck_syntax::Dialect::Fun);
/// FUN's tree in the LAMBDA spelling.
pub static LAMBDA: &dyn Language = &fun::Fun(funcheck_syntax::Dialect::Lambda);
/// The algebraic model, at its three levels.
pub static ALGEBRAIC: &dyn Language = &algebraic::Algebraic;
/// Every language.
pub static ALL: &[&dyn Language] = &[FUN, LAMBDA, ALGEBRAIC];
