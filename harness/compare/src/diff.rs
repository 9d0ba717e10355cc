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
    let mut evaluators = runs.iter().filter(|(engine, _)| engine.question == Question::Outcome);
    let partings = evaluators.next().map(|(standard, expected)| {
        let parts = |engine, actual: &Answer| match actual.class() {
            Class::Unsupported => !program.differences(engine).is_empty(),
            _ => !expected.answer.agrees_with(actual),
        };
        (evaluators.filter(|(engine, run)| parts(engine, &run.answer)))
            .map(|(engine, run)| {
                parting(program, fuel, (standard, &expected.answer), (engine, &run.answer))
            })
            .collect()
    });
    Comparison { results: results.collect(), partings: partings.unwrap_or_default() }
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
