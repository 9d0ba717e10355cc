//! From verdicts to a record: the steps that `check`, `fuzz` and `grade` share.

use std::sync::atomic::AtomicBool;

use funcheck_compare::{GoldenCase, HarnessError, Oracle, Skip, Subject, SubjectCheck, Verdict};
use funcheck_reports::record::Record;
use funcheck_reports::{Check, Status};
use itertools::{Either, Itertools};

use crate::asker::Asker;
use crate::test_set::SAMPLE;
use crate::triage::{Source, Triage};
use crate::{Diagnoser, Failing, Progress, TestSet};

/// The failures that are shrunk for one set of cases.
const SHRINKS: usize = 40;
/// Why a case that was cut short has no verdict.
const NOT_WAITED_FOR: &str = "hung like a case that failed, so not waited for (--full-waits waits)";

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
    /// Whether every program that hangs gets its full limit. Default: one for each bug does, and the
    /// others are skipped.
    pub full_waits: bool,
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
            full_waits: false,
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
            full_waits: false,
        }
    }

    /// What gives the verdicts.
    pub fn oracle(&self) -> &dyn Oracle {
        self.oracle.as_ref().either(|oracle| *oracle, |check| check)
    }

    /// Asks an outside implementation some tests, several at once, and [studies](Self::study) the failures.
    pub fn check(&self, set: &TestSet, progress: &dyn Progress) -> Result<Record, HarnessError> {
        let Some((diagnoser, subject)) = self.diagnosis else {
            return Err(HarnessError::Broken("only a subject can be asked tests".to_owned()));
        };
        let asker = Asker::new(subject, !self.full_waits);
        let check = SubjectCheck { standard: diagnoser.standard(), subject: &asker };
        let verdicts = set.run_with(check, true, self.stop, &|test, verdict| {
            progress.judged();
            if let Verdict::Fail(wrong) = verdict
                && !asker.was_cut_short(&test.golden.case.program)
            {
                progress.failed(&test.golden.case.name, wrong);
            }
        })?;
        self.study_with(Some(&asker), verdicts)
    }

    /// The record of some judged cases, with their failures grouped by cause, shrunk and diagnosed.
    ///
    /// Nothing is taken from any case that is not given here.
    pub fn study<'c>(
        &self,
        verdicts: impl IntoIterator<Item = (&'c GoldenCase, Verdict)>,
    ) -> Result<Record, HarnessError> {
        let asker = self.diagnosis.map(|(_, subject)| Asker::new(subject, false));
        self.study_with(asker.as_ref(), verdicts.into_iter().collect())
    }

    fn about(&self, golden: &GoldenCase) -> Option<String> {
        self.diagnosis
            .map_or(golden.case.about.as_ref(), |(it, _)| it.standard().about(golden))
            .cloned()
    }

    fn study_with(
        &self,
        asker: Option<&Asker>,
        verdicts: Vec<(&GoldenCase, Verdict)>,
    ) -> Result<Record, HarnessError> {
        let mut triage = Triage::new(self, asker, SHRINKS);
        for (position, (golden @ GoldenCase { case, .. }, verdict)) in verdicts.iter().enumerate() {
            let text = case.program.clone();
            match verdict {
                Verdict::Pass => triage.note_pass(text),
                Verdict::Skip(_) => {}
                Verdict::Fail(wrong) => triage.note_failure(
                    Failing { text, mismatch: (**wrong).clone() },
                    Source::Case { name: case.name.clone(), about: self.about(golden), position },
                ),
            }
        }
        let count = |status| verdicts.iter().filter(|(_, it)| it.status() == status).count();
        if count(Status::Failed) >= SAMPLE && count(Status::Passed) == 0 {
            triage.nothing_passes();
        }
        triage.examine(&|_| false)?;

        let name = self.diagnosis.map_or(self.oracle().standard().name, |(_, it)| it.name());
        let mut checks = verdicts.iter().map(|(_, verdict)| verdict.to_check(name)).collect_vec();
        for (source, verdict) in triage.revised() {
            let Source::Case { position, .. } = *source else { continue };
            checks[position] = verdict.map(|it| it.to_check(name)).unwrap_or_else(|| Check {
                note: Some(NOT_WAITED_FOR.to_owned()),
                ..Verdict::Skip(Skip::Inconclusive).to_check(name)
            });
        }
        let mut record = Record::default();
        for ((golden, _), check) in verdicts.iter().zip(checks) {
            record.summary.count(check.status);
            record.cases.push(golden.result(vec![check]));
        }
        triage.report(&mut record, usize::MAX);
        record.works = triage.working();
        Ok(record)
    }
}
