//! Released names, as ways into today's.
#![allow(deprecated, missing_docs)]

use std::sync::atomic::AtomicBool;

use funcheck_compare::{
    Expectation, GoldenCase, HarnessError, Oracle, Skip, Standard, Subject, SubjectCheck, Verdict,
};
use funcheck_reports::{Record, record};

use crate::{Diagnoser, Pipeline, Plan, Programs, Progress, Test, TestSet};

#[deprecated(note = "use `Diagnoser`")]
pub type Clinic = Diagnoser;

#[deprecated(note = "use `TestSet`")]
pub struct Paper<'c> {
    standard: &'c Standard,
    tasks: Vec<Task<'c>>,
    set: TestSet,
}

#[deprecated(note = "use `Test`")]
pub struct Task<'c> {
    pub golden: &'c GoldenCase,
    pub expectation: Result<Expectation, Skip>,
}

impl<'c> Paper<'c> {
    pub fn new(
        standard: &'c Standard,
        cases: impl IntoIterator<Item = &'c GoldenCase>,
    ) -> Paper<'c> {
        let cases: Vec<_> = cases.into_iter().filter(|golden| standard.concerns(golden)).collect();
        let set = TestSet::new(standard, cases.iter().copied());
        let task =
            |(golden, test): (_, &Test)| Task { golden, expectation: test.expectation.clone() };
        Paper { standard, tasks: cases.into_iter().zip(set.tests()).map(task).collect(), set }
    }

    pub fn tasks(&self) -> &[Task<'c>] {
        &self.tasks
    }

    pub fn mark(
        &self,
        subject: &dyn Subject,
        parallel: bool,
        stop: &AtomicBool,
    ) -> Result<Vec<Verdict>, HarnessError> {
        let judged =
            self.set.run(SubjectCheck { standard: self.standard, subject }, parallel, stop);
        Ok(judged?.into_iter().map(|(_, verdict)| verdict).collect())
    }
}

#[deprecated(note = "use `TestSet::run`")]
pub fn catching_cases<'c>(
    paper: &Paper<'c>,
    check: SubjectCheck,
) -> Result<Vec<&'c str>, HarnessError> {
    let judged = paper.tasks.iter().zip(paper.mark(check.subject, false, &false.into())?);
    let failed = judged.filter(|(_, verdict)| matches!(verdict, Verdict::Fail(_)));
    Ok(failed.map(|(task, _)| task.golden.case.name.as_str()).collect())
}

#[deprecated(note = "use `Pipeline::study`")]
pub fn examine_cases<'c>(
    diagnoser: &Diagnoser,
    subject: &dyn Subject,
    verdicts: impl IntoIterator<Item = (&'c GoldenCase, Verdict)>,
    stop: &AtomicBool,
) -> Result<Record, HarnessError> {
    Pipeline::of_subject(diagnoser, subject, stop).study(verdicts).map(Into::into)
}

#[deprecated(note = "use `Progress`")]
pub trait Watcher: Sync {
    fn judged(&self) {}

    fn found(&self, _record: &Record) {}
}

impl Progress for &dyn Watcher {
    fn judged(&self) {
        Watcher::judged(*self);
    }

    fn found(&self, record: record::Record) {
        Watcher::found(*self, &record.into());
    }
}

#[deprecated(note = "use `Pipeline::fuzz`")]
pub fn fuzz(
    oracle: &dyn Oracle,
    diagnosis: Option<(&Diagnoser, &dyn Subject)>,
    programs: &Programs,
    plan: &Plan,
    watcher: &dyn Watcher,
    stop: &AtomicBool,
) -> Result<Record, HarnessError> {
    let diagnosis = diagnosis.map(|(diagnoser, subject)| (diagnoser, subject as _));
    let pipeline = Pipeline { diagnosis, ..Pipeline::of_oracle(oracle, stop) };
    pipeline.fuzz(programs, plan, &watcher).map(Into::into)
}
