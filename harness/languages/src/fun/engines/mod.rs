//! FUN's engines, each behind one small adapter.

mod algebraic;
mod evaluators;
mod types;

use std::sync::LazyLock;

use funcheck_compare::{Answer, Engine, Run, Site};
use funcheck_reports::{Explanation, Label};
use funcheck_syntax::Difference;
use funcheck_syntax::observe::Observer;
use funcheck_syntax::outcome::{Evaluation, Halt, Outcome, Redex};
use funcheck_syntax::term::Program;

use super::answers;

pub(super) struct Adapter {
    describe: fn() -> Engine,
    pub(super) run: fn(&Program, u64, Option<&mut dyn Observer>) -> Run,
    /// Where its definition parts from the standard. Those that a stuck run gives away come first.
    pub(super) differs_on: &'static [Difference],
}

/// The standard for each question comes first.
const ADAPTERS: [Adapter; 6] = [
    evaluators::ENV,
    evaluators::CEK,
    evaluators::SUBST,
    algebraic::TRANSLATION,
    types::POLY,
    types::MONO,
];

pub(super) fn all() -> &'static [Engine] {
    static ENGINES: LazyLock<[Engine; ADAPTERS.len()]> =
        LazyLock::new(|| ADAPTERS.map(|adapter| (adapter.describe)()));
    &*ENGINES
}

pub(super) fn adapter(engine: &Engine) -> &'static Adapter {
    let index = all().iter().position(|own| own.name == engine.name);
    &ADAPTERS[index.expect("a tree is run only by its own language's engines")]
}

fn run_of(evaluation: Evaluation) -> Run {
    let site = |redex: &Redex| Some(Site::Source(redex.span));
    let (answer, why) = match evaluation.result {
        Ok(value) => (answers::of_outcome(Outcome::Value(value)), None),
        Err(Halt::Stuck(kind, redex)) => (
            Answer::Stuck { kind: Some(kind.name().to_owned()), site: site(&redex) },
            Some((redex, kind.reason())),
        ),
        Err(Halt::Unspecified(kind, redex)) => (
            Answer::Unspecified { kind: kind.name().to_owned(), site: site(&redex) },
            Some((redex, kind.reason())),
        ),
        Err(Halt::OutOfFuel) => (Answer::OutOfFuel, None),
        Err(Halt::Unsupported(feature)) => (Answer::Unsupported(feature.name().to_owned()), None),
    };
    let explanation = why.map(|(redex, reason)| Explanation {
        message: answer.to_string(),
        labels: vec![Label { range: redex.span.range(), text: met(&redex.operands) }],
        help: Some(reason.to_owned()),
        ..Explanation::default()
    });
    Run { answer, printed: None, steps: evaluation.steps, explanation }
}

fn met(operands: &[String]) -> String {
    if operands.is_empty() {
        "the run stops here".to_owned()
    } else {
        format!("this meets {}", operands.join(" and "))
    }
}
