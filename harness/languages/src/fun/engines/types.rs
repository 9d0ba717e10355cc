//! The two type checkers.

use funcheck_compare::{Engine, Question, Run};
use funcheck_reports::{Explanation, Label};
use funcheck_syntax::observe::{Lazy, Observer};
use funcheck_syntax::term::Program;
use funcheck_types::{Mode, Rejection, TypeError, infer_observed, rules};

use super::Adapter;
use crate::fun::answers;

pub(super) const POLY: Adapter = Adapter {
    describe: || Engine {
        name: "types",
        question: Question::Type,
        rules: rules(Mode::Poly),
        default: true,
    },
    run: |program, fuel, observer| run(program, Mode::Poly, fuel, observer),
    differs_on: &[],
};

pub(super) const MONO: Adapter = Adapter {
    describe: || Engine {
        name: "types-mono",
        question: Question::MonoType,
        rules: rules(Mode::Mono),
        default: true,
    },
    run: |program, fuel, observer| run(program, Mode::Mono, fuel, observer),
    differs_on: &[],
};

fn run(program: &Program, mode: Mode, fuel: u64, inner: Option<&mut dyn Observer>) -> Run {
    let mut counter = StepCounter { steps: 0, inner };
    let result = infer_observed(program, mode, fuel, &mut counter);
    let answer = answers::of_typing(&result);
    let explanation = match result {
        Err(Rejection::IllTyped(error)) => Some(explain(error)),
        _ => None,
    };
    Run { answer, printed: None, steps: counter.steps, explanation }
}

fn explain(error: TypeError) -> Explanation {
    let labels =
        error.labels.into_iter().map(|(span, text)| Label { range: span.range(), text }).collect();
    Explanation { message: error.message, labels, help: error.hint, ..Explanation::default() }
}

struct StepCounter<'a> {
    steps: u64,
    inner: Option<&'a mut dyn Observer>,
}

impl Observer for StepCounter<'_> {
    fn start(&mut self, state: Lazy<'_>) {
        self.inner.iter_mut().for_each(|inner| inner.start(state));
    }

    fn step(&mut self, rule: usize, depth: usize, state: Lazy<'_>) {
        self.steps += 1;
        self.inner.iter_mut().for_each(|inner| inner.step(rule, depth, state));
    }
}
