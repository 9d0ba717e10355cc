//! From verdicts to a record: the steps that `check`, `fuzz` and `grade` share.

use std::sync::atomic::AtomicBool;

use funcheck_compare::{GoldenCase, HarnessError, Oracle, Program, Subject, SubjectCheck, Verdict};
use funcheck_reports::record::Record;
use itertools::Either;

use crate::test_set::SAMPLE;
use crate::triage::{Source, Triage};
use crate::{Diagnoser, Failing};

/// The failures that are shrunk for one set of cases.
const SHRINKS: usize = 24;

/// Who is judged, and what is done with their failures.
#[derive(Clone, Copy)]
pub struct Pipeline<'a> {
    pub(crate) oracle: Either<&'a dyn Oracle, SubjectCheck<'a>>,
    pub(crate) diagnosis: Option<(&'a Diagnoser, &'a dyn Subject)>,
    /// The flags of `funcheck replay` that judge in the same way. Default: findings get no command.
    pub replay: Option<&'a [String]>,
    /// Once this is set, no more programs are begun, and no more failures shrunk.
    pub stop: &'a AtomicBool,
    /// Once this is set, a diagnosis that is under way is dropped too. Default: `stop`.
    pub abandon: &'a AtomicBool,
}

impl<'a> Pipeline<'a> {
    /// Judges by an oracle, and diagnoses nothing.
    pub fn of_oracle(oracle: &'a dyn Oracle, stop: &'a AtomicBool) -> Pipeline<'a> {
        Pipeline {
            oracle: Either::Left(oracle),
            diagnosis: None,
            replay: None,
            stop,
            abandon: stop,
        }
    }

    /// Holds a subject to the diagnoser's standard, and names its mistakes.
    pub fn of_subject(
        diagnoser: &'a Diagnoser,
        subject: &'a dyn Subject,
        stop: &'a AtomicBool,
    ) -> Pipeline<'a> {
        let oracle = Either::Right(SubjectCheck { standard: diagnoser.standard(), subject });
        Pipeline {
            oracle,
            diagnosis: Some((diagnoser, subject)),
            replay: None,
            stop,
            abandon: stop,
        }
    }

    /// What gives the verdicts.
    pub fn oracle(&self) -> &dyn Oracle {
        self.oracle.as_ref().either(|oracle| *oracle, |check| check)
    }

    /// The record of some judged cases, with their failures grouped by cause, shrunk and diagnosed.
    ///
    /// Nothing is taken from any case that is not given here.
    pub fn study<'c>(
        &self,
        verdicts: impl IntoIterator<Item = (&'c GoldenCase, Verdict)>,
    ) -> Result<Record, HarnessError> {
        let name = self.diagnosis.map_or(self.oracle().standard().name, |(_, it)| it.name());
        let (mut record, mut failures) = (Record::default(), Vec::new());
        let mut triage = Triage::new(self, SHRINKS);
        for (golden, verdict) in verdicts {
            record.summary.count(verdict.status());
            record.cases.push(golden.result(vec![verdict.to_check(name)]));
            let text = golden.case.program.clone();
            match verdict {
                Verdict::Pass => triage.note_pass(text),
                Verdict::Skip(_) => {}
                Verdict::Fail(wrong) => failures.push((golden, Failing { text, mismatch: *wrong })),
            }
        }
        if failures.len() >= SAMPLE && record.summary.passed == 0 {
            triage.nothing_passes();
        }
        // A program that should have a value makes the plainest witness.
        failures.sort_by_cached_key(|(_, failing)| {
            (failing.mismatch.manner().0, self.program(failing).size())
        });
        for (GoldenCase { case, .. }, failing) in failures {
            triage.add(
                failing,
                Source::Case { name: case.name.clone(), about: case.about.clone() },
            )?;
        }
        (record.findings, record.diagnoses) = triage.conclude();
        Ok(record)
    }

    pub(crate) fn program(&self, failing: &Failing) -> Program {
        Program::new(self.oracle().language(), &*failing.text)
    }
}
