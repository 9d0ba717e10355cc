//! The stepper and the machine, as the harness runs them.

use funcheck_algebraic::{End, Evaluator, Program, RULES, Stuck, evaluate, evaluate_observed};
use funcheck_compare::{Calls, Engine, Question, Run, Standard};
use funcheck_reports::{Explanation, Label};
use funcheck_syntax::abbreviate;
use funcheck_syntax::observe::{Lazy, Observer};
use itertools::Itertools;

use super::answers;

const STEPPER: &str = "algebraic-stepper";
/// The rules that lead to a redex. No step is reported under them.
const CONGRUENCES: [&str; 4] = ["SEQ1", "SEQ2", "APP1", "APP2"];

pub(super) static ALL: [Engine; 2] = [
    Engine { name: STEPPER, question: Question::Outcome, rules: RULES, default: false },
    Engine { name: "algebraic", question: Question::Outcome, rules: &[], default: true },
];

pub(super) fn run(
    program: &Program,
    engine: &Engine,
    fuel: u64,
    observer: Option<&mut dyn Observer>,
) -> Run {
    let run = match (engine.name, observer) {
        (STEPPER, Some(observer)) => {
            let (run, fired) = evaluate_observed(program, fuel, observer);
            let used = fired.into_iter().filter(|&rule| CONGRUENCES.contains(&RULES[rule].name));
            used.for_each(|rule| observer.congruence(rule));
            run
        }
        (STEPPER, None) => evaluate(program, Evaluator::Stepper, fuel),
        _ => evaluate(program, Evaluator::Machine, fuel),
    };
    let answer = answers::of_run(&run);
    let (last_line, explanation) = match &run.end {
        End::Finished => (None, None),
        End::Stuck(stuck) => (Some(stuck.to_string()), Some(explain(stuck))),
        End::OutOfFuel => (Some(answer.to_string()), None),
    };
    let printed = Some(run.values.iter().chain(&last_line).join("\n"));
    Run { answer, printed, steps: run.steps, explanation }
}

fn explain(stuck: &Stuck) -> Explanation {
    let label = stuck.span.map(|span| Label { range: span.range(), text: String::new() });
    Explanation {
        message: abbreviate(stuck, 200),
        labels: label.into_iter().collect(),
        help: Some(stuck.why.clone()),
        ..Explanation::default()
    }
}

/// What a run demands of a plain stepper: its work, in steps of a machine, and its deepest redex.
/// `None` if it is too long to follow.
pub(super) fn demands(program: &Program, fuel: u64) -> Option<Calls> {
    let mut meter = Meter(Calls::default());
    let (run, _) = evaluate_observed(program, fuel.min(Standard::FUEL), &mut meter);
    (run.end != End::OutOfFuel).then_some(meter.0)
}

struct Meter(Calls);

impl Observer for Meter {
    fn step(&mut self, _rule: usize, depth: usize, _state: Lazy<'_>) {
        // Each step copies a body, and searches and rebuilds all that is above the redex.
        self.0.steps += 100 + 10 * depth as u64;
        self.0.deepest = self.0.deepest.max(depth);
    }
}
