//! The machine, through its public interface.

mod limits;
mod outcomes;
mod shortcuts;
mod traces;

use funcheck_cek::{RULES, evaluate, evaluate_observed};
use funcheck_syntax::observe::{Lazy, Observer, Unobserved};
use funcheck_syntax::outcome::Evaluation;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, parse};

const FUEL: u64 = 50_000_000;

fn program(source: &str) -> Program {
    Program::new(&parse(source, Dialect::Fun).unwrap_or_else(|error| panic!("{source}: {error}")))
}

/// Runs a program both with shortcuts and rule by rule, which must come to the same.
#[track_caller]
fn run(source: &str, fuel: u64) -> Evaluation {
    let program = program(source);
    let evaluation = evaluate(&program, fuel);
    assert_eq!(evaluation, evaluate_observed(&program, fuel, &mut Unobserved), "{source:.200}");
    evaluation
}

#[track_caller]
fn check(source: &str, outcome: &str) {
    assert_eq!(run(source, FUEL).outcome().to_string(), outcome, "{source:.200}");
}

/// The rule and the depth of each step.
fn steps(source: &str) -> Vec<(&'static str, usize)> {
    struct Steps(Vec<(&'static str, usize)>);
    impl Observer for Steps {
        fn step(&mut self, rule: usize, depth: usize, _: Lazy<'_>) {
            self.0.push((RULES[rule].name, depth));
        }
    }
    let mut steps = Steps(Vec::new());
    evaluate_observed(&program(source), FUEL, &mut steps);
    steps.0
}
