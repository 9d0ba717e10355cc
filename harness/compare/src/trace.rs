//! Records an engine's steps.

use funcheck_reports::{Trace, TraceStep};
use funcheck_syntax::abbreviate;
use funcheck_syntax::observe::{Lazy, Observer};

use crate::{Engine, Program};

/// The engine's steps on a program. Past `most` of them, only the first and last are kept.
pub fn trace(program: &Program, engine: &Engine, fuel: u64, most: usize) -> Trace {
    // A first run finds where the end is, so that the second writes out only the states that it keeps.
    let mut tracer = Tracer { engine, trace: Trace::default(), steps: 0, cut: 0..u64::MAX };
    program.run_observed(engine, fuel, &mut tracer);
    let (head, tail) = (most.div_ceil(2) as u64, most as u64 / 2);
    (tracer.cut, tracer.steps) = (head..tracer.steps.saturating_sub(tail), 0);
    let outcome = program.run_observed(engine, fuel, &mut tracer).answer;
    Trace { engine: engine.name.to_owned(), outcome: abbreviate(outcome, 2_000), ..tracer.trace }
}

struct Tracer<'e> {
    engine: &'e Engine,
    trace: Trace,
    steps: u64,
    cut: std::ops::Range<u64>,
}

impl Observer for Tracer<'_> {
    fn start(&mut self, state: Lazy<'_>) {
        if self.steps == 0 {
            self.trace.start = state();
        }
    }

    fn step(&mut self, rule: usize, _depth: usize, state: Lazy<'_>) {
        let kept = !self.cut.contains(&self.steps);
        self.steps += 1;
        if kept {
            let rule = self.engine.rules[rule].name.to_owned();
            self.trace.steps.push(TraceStep { number: self.steps, rule, state: state() });
        }
    }
}
