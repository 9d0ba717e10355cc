//! K's recorded outputs, which do not say which of K's definitions printed them.

use std::fmt;
use std::path::PathBuf;

use funcheck_corpus::{Case, Format, Found};
use funcheck_reports::{CaseResult, Check, Status};
use funcheck_syntax::limits::DEFAULT_FUEL;

use crate::{Answer, Class, GoldenCase, Language, Program, Question, Skip, UsageError};

/// A file of K's layout that cannot be checked.
#[doc(hidden)]
pub struct SkippedCase {
    case: Case,
    file: PathBuf,
    reason: String,
}

/// Sets aside the cases of K's layout that cannot be checked, so that they stop nothing.
#[doc(hidden)]
pub fn usable_cases(
    mut found: Found,
    languages: &[&'static dyn Language],
) -> (Vec<Case>, Vec<SkippedCase>) {
    let (mut usable, mut skipped) = (Vec::new(), Vec::new());
    for case in found.cases {
        if case.origin.format != Format::Krun {
            usable.push(case);
        } else if let Some(unusable) = found.unusable.remove(&case.name) {
            skipped.push(SkippedCase { case, file: unusable.file, reason: unusable.reason });
        } else {
            match GoldenCase::read(case.clone(), languages) {
                Ok(GoldenCase { incomparable: Some(reason), .. }) | Err(UsageError(reason)) => {
                    skipped.push(SkippedCase { file: case.origin.file.clone(), case, reason });
                }
                Ok(_) => usable.push(case),
            }
        }
    }
    (usable, skipped)
}

impl SkippedCase {
    /// The case as a record holds it.
    pub fn result(&self, subject: &str) -> CaseResult {
        let (subject, note) = (subject.to_owned(), Some(self.reason.clone()));
        CaseResult {
            name: self.case.name.clone(),
            suite: self.case.origin.suite.clone(),
            tags: self.case.tags.clone(),
            checks: vec![Check {
                subject,
                status: Status::Skipped,
                expected: None,
                actual: None,
                note,
            }],
            program: None,
        }
    }
}

impl fmt::Display for SkippedCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is skipped: {}", self.file.display(), self.reason)
    }
}

impl GoldenCase {
    /// Holds to K's answer the engines of whichever definition gives it. If none does, the
    /// expectation stays and fails, unless there is a reason why it says nothing of this language.
    pub(crate) fn attribute(&mut self) -> Result<(), String> {
        let program = self.program();
        if let Some(error) = program.syntax_error() {
            return Err(format!("it is in another dialect, or does not parse: {}", error.message));
        }
        let Some(printed) = self.poly_type.clone().or(self.mono_type.clone()) else {
            return self.attribute_outcome(&program);
        };
        let [poly, mono] = [Question::Type, Question::MonoType].map(|it| standard(&program, it));
        let is_typing = poly == printed || mono == printed;
        if is_typing {
            self.poly_type = (poly == printed).then(|| printed.clone());
            self.mono_type = (mono == printed).then(|| printed.clone());
        }
        let is_outcome =
            self.asks(Question::Outcome) && self.is_printed(&standard(&program, Question::Outcome));
        match (is_outcome, is_typing) {
            (true, true) => {}
            (true, false) => (self.poly_type, self.mono_type) = (None, None),
            (false, true) => (self.expect, self.outcomes) = (None, Vec::new()),
            (false, false) => return no_known_difference(&program, &poly, &printed),
        }
        Ok(())
    }

    fn attribute_outcome(&mut self, program: &Program) -> Result<(), String> {
        let engines = self.language.engines_for(Question::Outcome);
        let differing: Vec<_> =
            engines.filter_map(|it| Some((it, *program.differences(it).first()?))).collect();
        let Some(printed) = self.expect.clone().filter(|_| !differing.is_empty()) else {
            return Ok(());
        };
        let answer = standard(program, Question::Outcome);
        if self.is_printed(&answer) {
            return Ok(());
        }
        for (engine, feature) in differing {
            match program.run(engine, DEFAULT_FUEL).answer {
                own if self.is_printed(&own) => {
                    self.expect = None;
                    self.engines.insert(engine.name, printed);
                    return Ok(());
                }
                Answer::Unsupported(_) if printed.class() == Class::Stuck => {
                    return Err(Skip::Difference(feature).to_string());
                }
                _ => {}
            }
        }
        no_known_difference(program, &answer, &printed)
    }

    fn is_printed(&self, answer: &Answer) -> bool {
        self.common_answers(Question::Outcome).iter().any(|it| self.fits(it, answer))
    }
}

fn standard(program: &Program, question: Question) -> Answer {
    let engine = program.language().engines_for(question).next();
    engine.map_or(Answer::OutOfFuel, |engine| program.run(engine, DEFAULT_FUEL).answer)
}

fn no_known_difference(program: &Program, answer: &Answer, printed: &Answer) -> Result<(), String> {
    let difference =
        program.tree().and_then(|it| it.krun_difference(answer, printed, DEFAULT_FUEL));
    difference.map_or(Ok(()), Err)
}
