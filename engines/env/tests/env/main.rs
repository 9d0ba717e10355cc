//! The environment engine and its search, through their public interface.

mod limits;
mod observing;
mod orders;
mod outcomes;

use funcheck_syntax::outcome::Evaluation;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, parse};

fn program(text: &str) -> Program {
    Program::new(&parse(text, Dialect::Fun).unwrap())
}

fn run(text: &str) -> Evaluation {
    funcheck_env::evaluate(&program(text), funcheck_syntax::limits::DEFAULT_FUEL)
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(run(text).outcome(), expected.parse().unwrap(), "{text:.200}");
}
