//! The algebraic model, through its public interface.

mod agreement;
mod canonical;
mod corpus;
mod evaluation;
mod limits;
mod syntax;
mod translation;

use funcheck_algebraic::{End, Evaluator, Run, evaluate, parse};

const FUEL: u64 = 20_000_000;

fn run(source: &str, evaluator: Evaluator, fuel: u64) -> Run {
    let program = parse(source).unwrap_or_else(|error| panic!("{source}: {error}"));
    evaluate(&program, evaluator, fuel)
}

/// The run on which both evaluators agree.
#[track_caller]
fn agreed(source: &str) -> Run {
    let [stepper, machine] = [Evaluator::Stepper, Evaluator::Machine].map(|e| run(source, e, FUEL));
    assert_eq!((&stepper.values, &stepper.end), (&machine.values, &machine.end), "{source}");
    machine
}

/// What `funcheck run` would print.
fn lines(run: Run) -> String {
    let end = match run.end {
        End::Finished => None,
        End::Stuck(stuck) => Some(stuck.to_string()),
        End::OutOfFuel => Some("out-of-fuel".to_owned()),
    };
    run.values.into_iter().chain(end).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(lines(agreed(source)), expected, "{source}");
}
