//! All engines on one program, and the first action at which two of them part.

use std::ops::Range;

use funcheck_reports::{Comparison, EngineResult, Label, Parting};
use funcheck_syntax::observe::{Action, Lazy, Observer};
use funcheck_syntax::{Span, abbreviate};

use crate::crosscheck::likeliest;
use crate::{Answer, Class, Engine, Program, Question};

/// So many actions of each engine are compared, which bounds the time and memory that it takes.
const MOST_ACTIONS: usize = 200_000;

/// Runs every engine of the program's language.
pub fn compare_engines(program: &Program, fuel: u64) -> Comparison {
    let runs: Vec<_> = program
        .language()
        .engines()
        .iter()
        .map(|engine| (engine, program.run(engine, fuel)))
        .collect();
    let results = runs.iter().map(|(engine, run)| EngineResult {
        engine: engine.name.to_owned(),
        outcome: abbreviate(&run.answer, 2_000),
        steps: run.steps,
    });
    let evaluators: Vec<_> = (runs.iter())
        .filter(|(engine, _)| engine.question == Question::Outcome)
        .map(|(engine, run)| (*engine, &run.answer))
        .collect();
    Comparison { results: results.collect(), partings: partings(program, fuel, &evaluators) }
}

fn partings(program: &Program, fuel: u64, evaluators: &[(&Engine, &Answer)]) -> Vec<Parting> {
    let is_plain = |engine| program.differences(engine).is_empty();
    let has_finished =
        |answer: &Answer| !matches!(answer.class(), Class::OutOfFuel | Class::Unsupported);
    // If the standard ran out of fuel, one that follows the same definition stands in for it.
    let finished =
        evaluators.iter().find(|(engine, answer)| is_plain(engine) && has_finished(answer));
    let Some(&(standard, expected)) = finished.or(evaluators.first()) else { return Vec::new() };
    (evaluators.iter())
        // Running out of fuel tells nothing, unless the definitions differ.
        .filter(|(engine, actual)| !is_plain(engine) || has_finished(actual))
        .filter(|(_, actual)| !expected.agrees_with(actual))
        .map(|&other| parting(program, fuel, (standard, expected), other))
        .collect()
}

fn parting(
    program: &Program,
    fuel: u64,
    standard: (&Engine, &Answer),
    other: (&Engine, &Answer),
) -> Parting {
    let ((standard, expected), (engine, actual)) = (standard, other);
    let (difference, comparable) = match actual {
        Answer::Unsupported(feature) => (Some(feature.clone()), false),
        _ => (
            likeliest(&program.differences(engine), expected).map(str::to_owned),
            !engine.rules.is_empty(),
        ),
    };
    let mut parting = Parting {
        standard: standard.name.to_owned(),
        engine: engine.name.to_owned(),
        difference,
        shared_actions: None,
        standard_action: None,
        engine_action: None,
    };
    if comparable {
        let (ours, theirs) = (actions(program, standard, fuel), actions(program, engine, fuel));
        let shared = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
        parting.shared_actions = (shared < MOST_ACTIONS).then_some(shared as u64);
        parting.standard_action = ours.get(shared).map(describe);
        parting.engine_action = theirs.get(shared).map(describe);
    }
    parting
}

type Logged = (Action, Range<usize>, String);

fn actions(program: &Program, engine: &Engine, fuel: u64) -> Vec<Logged> {
    struct Log(Vec<Logged>);
    impl Observer for Log {
        fn action(&mut self, action: Action, site: Span, operand: Lazy<'_>) {
            if self.0.len() < MOST_ACTIONS {
                self.0.push((action, site.range(), operand()));
            }
        }
    }
    let mut log = Log(Vec::new());
    program.run_observed(engine, fuel, &mut log);
    log.0
}

fn describe((action, range, operand): &Logged) -> Label {
    let verb = match action {
        Action::Call => "calls a function on",
        Action::Jump => "calls a continuation on",
        Action::Allocate => "makes a location that holds",
        Action::Read => "reads",
        Action::Write => "writes",
    };
    Label { range: range.clone(), text: format!("{verb} {operand}") }
}
