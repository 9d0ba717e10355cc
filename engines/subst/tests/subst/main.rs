//! The substitution engine, through its public interface.

mod limits;
mod outcomes;
mod traces;

use funcheck_syntax::outcome::Evaluation;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, parse};

fn program(source: &str) -> Program {
    Program::new(&parse(source, Dialect::Fun).expect("a test's program parses"))
}

fn run(source: &str) -> Evaluation {
    funcheck_subst::evaluate(&program(source), funcheck_syntax::limits::DEFAULT_FUEL)
}

#[track_caller]
fn check(source: &str, outcome: &str) {
    assert_eq!(run(source).outcome().to_string(), outcome, "{source:.200}");
}
