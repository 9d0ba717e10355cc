//! The parser, the printer and the outcome lines.

mod errors;
mod grammar;
mod limits;
mod outcomes;
mod printing;

use funcheck_syntax::ast::Expr;
use funcheck_syntax::{Dialect, parse};

#[track_caller]
fn fun(source: &str) -> Expr {
    parse(source, Dialect::Fun).unwrap_or_else(|error| panic!("`{source}`: {error}"))
}
