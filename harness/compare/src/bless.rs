//! Works out new expectations, where the engines agree on them.

use funcheck_corpus::{Blessing, Field};
use itertools::Itertools;

use crate::engine_check::SEARCH;
use crate::{Answer, Class, EngineCheck, GoldenCase, Program, Question, Tally, Verdict};

/// Why a case's expectation was left as it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unblessed {
    /// The engines give these different answers.
    #[error("the engines disagree: {0}")]
    Disagreement(String),
    /// An answer that is more likely a slip in the program than what its author wants to pin.
    #[error("the answer is `{0}`; if that is meant, write it in")]
    Doubtful(String),
    /// Not all outcomes are known.
    #[error("the search of all orders was cut short")]
    SearchCutShort,
}

/// The changes that would make a case pass. A case that expects nothing gets an `expect`.
pub fn blessings(golden: &GoldenCase, fuel: u64) -> Result<Vec<Blessing>, Unblessed> {
    let program = golden.program();
    let fails = |check: &EngineCheck| {
        matches!(check.run(&program, fuel, &mut Tally::default()), Verdict::Fail(_))
    };
    let failing = EngineCheck::all(golden).filter(fails).map(|check| check.subject()).collect_vec();
    let mut changes = Vec::new();
    let mut expect_is_stale = !golden.case.has_expectation();
    for engine in golden.language.engines().iter().filter(|engine| failing.contains(&engine.name)) {
        let line = || settled(&program.run(engine, fuel).answer);
        let bare_type =
            || line().map(|line| line.strip_prefix("type ").unwrap_or(&line).to_owned());
        match engine.question {
            Question::Type => changes.push(Field::PolyType(bare_type()?)),
            Question::MonoType => changes.push(Field::MonoType(bare_type()?)),
            Question::Outcome if golden.own_answer(engine).is_none() => {
                expect_is_stale |= golden.expect.is_some()
            }
            Question::Outcome => {
                let differs = !program.differences(engine).is_empty();
                let outcome = if differs { line()? } else { agreed_outcome(&program, fuel)? };
                changes.push(Field::Engine { name: engine.name.to_owned(), outcome });
            }
        }
    }
    if expect_is_stale {
        changes.push(Field::Expect(agreed_outcome(&program, fuel)?));
    }
    if failing.contains(&SEARCH) {
        agreed_outcome(&program, fuel)?;
        let search = program
            .search(fuel)
            .filter(|search| search.complete)
            .ok_or(Unblessed::SearchCutShort)?;
        changes.push(Field::Outcomes(search.answers.iter().map(settled).try_collect()?));
    }
    let blessing = |field| Blessing { case: golden.case.name.clone(), field };
    Ok(changes.into_iter().map(blessing).collect())
}

fn agreed_outcome(program: &Program, fuel: u64) -> Result<String, Unblessed> {
    let answers = (program.language().engines_for(Question::Outcome))
        .filter(|engine| program.differences(engine).is_empty())
        .map(|engine| (engine.name, program.run(engine, fuel).answer))
        .filter(|(_, answer)| answer.class() != Class::Unsupported)
        .collect_vec();
    match answers.split_first() {
        Some(((_, first), rest)) if rest.iter().all(|(_, answer)| first.agrees_with(answer)) => {
            settled(first)
        }
        _ => Err(Unblessed::Disagreement(
            answers.iter().map(|(engine, answer)| format!("{engine} gives {answer}")).join(", "),
        )),
    }
}

fn settled(answer: &Answer) -> Result<String, Unblessed> {
    match answer.class() {
        Class::OutOfFuel | Class::SyntaxError | Class::Failed(_) => {
            Err(Unblessed::Doubtful(answer.to_string()))
        }
        _ => Ok(answer.to_string()),
    }
}
