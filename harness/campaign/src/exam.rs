//! Puts a fixed set of programs to an outside implementation.

use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{
    Answer, Exam, Expectation, GoldenCase, HarnessError, Mismatch, Program, Skip, Standard,
    Subject, Verdict,
};
use funcheck_reports::Record;
use itertools::Itertools;
use rayon::prelude::*;

use crate::doctor::Doctor;
use crate::triage::{Source, Triage};
use crate::{Clinic, Failing};

/// If so many tasks from all over the paper run out of time, and none does not, the rest are not run.
const SAMPLE: usize = 8;
/// The failures that are shrunk for one report.
const SHRINKS: usize = 24;

/// Cases, each with what the standard expects of it. It is worked out once, and serves any number of subjects.
pub struct Paper<'c> {
    standard: &'c Standard,
    tasks: Vec<Task<'c>>,
}

/// One case of a paper.
pub struct Task<'c> {
    /// The case.
    pub golden: &'c GoldenCase,
    /// The right answers, or why nobody is held to it.
    pub expectation: Result<Expectation, Skip>,
}

impl<'c> Paper<'c> {
    /// A paper of those cases that [concern](Standard::concerns) the implementation, in their order.
    pub fn new(
        standard: &'c Standard,
        cases: impl IntoIterator<Item = &'c GoldenCase>,
    ) -> Paper<'c> {
        let cases = cases.into_iter().filter(|golden| standard.concerns(golden)).collect_vec();
        let task =
            |golden| Task { golden, expectation: standard.expect_case(golden, &golden.program()) };
        Paper { standard, tasks: cases.into_par_iter().map(task).collect() }
    }

    /// The tasks.
    pub fn tasks(&self) -> &[Task<'c>] {
        &self.tasks
    }

    /// The subject's verdict on each task, asking several at once if `parallel`.
    ///
    /// Once `stop` is set, the tasks that remain are skipped.
    pub fn mark(
        &self,
        subject: &dyn Subject,
        parallel: bool,
        stop: &AtomicBool,
    ) -> Result<Vec<Verdict>, HarnessError> {
        let exam = Exam { standard: self.standard, subject };
        let ask = |task: &Task| match &task.expectation {
            Err(reason) => Ok(Verdict::Skip(reason.clone())),
            Ok(expectation) => {
                let verdict = (!stop.load(Ordering::Relaxed))
                    .then(|| exam.ask(&task.golden.program(), expectation));
                // The signal that stops the run may be what ended the subject.
                verdict
                    .filter(|_| !stop.load(Ordering::Relaxed))
                    .unwrap_or(Ok(Verdict::Skip(Skip::Interrupted)))
            }
        };
        let mut sampled = Vec::new();
        for index in self.sample() {
            sampled.push((index, ask(&self.tasks[index])?));
            if !sampled.last().is_some_and(|(_, verdict)| verdict.is_timeout()) {
                break;
            }
        }
        // The sample ends at the first answer, so one that is whole and ends in a timeout has no other.
        let last = sampled.get(SAMPLE - 1).map(|(_, verdict)| verdict.clone());
        let constant_hang = match last.filter(Verdict::is_timeout).and_then(Verdict::into_mismatch)
        {
            Some(Mismatch { actual: Answer::Failed(failure, _), .. }) => Some(failure),
            _ => None,
        };
        let mark = |(index, task): (usize, &Task)| match (
            sampled.iter().find(|(asked, _)| *asked == index),
            &task.expectation,
            constant_hang,
        ) {
            (Some((_, verdict)), ..) => Ok(verdict.clone()),
            (None, Ok(expectation), Some(failure)) => {
                let reason = format!(
                    "not run, as all {SAMPLE} cases tried from all over the corpus ran out of time"
                );
                Ok(self.standard.judge(
                    subject.name(),
                    expectation,
                    Answer::Failed(failure, reason),
                ))
            }
            _ => ask(task),
        };
        if parallel {
            self.tasks.par_iter().with_max_len(1).enumerate().map(mark).collect()
        } else {
            self.tasks.iter().enumerate().map(mark).collect()
        }
    }

    /// The shortest task of each of [`SAMPLE`] stretches of the paper.
    fn sample(&self) -> Vec<usize> {
        let counted = self.tasks.iter().positions(|task| task.expectation.is_ok()).collect_vec();
        let stretches = counted.chunks((counted.len() / SAMPLE).max(1)).take(SAMPLE);
        stretches
            .filter_map(|stretch| {
                stretch.iter().copied().min_by_key(|&i| self.tasks[i].golden.case.program.len())
            })
            .collect()
    }
}

/// The record of some marked cases, with their failures grouped by cause, shrunk and diagnosed.
///
/// Nothing is taken from any case that is not given here.
pub fn examine_cases<'c>(
    clinic: &Clinic,
    subject: &dyn Subject,
    marked: impl IntoIterator<Item = (&'c GoldenCase, Verdict)>,
    stop: &AtomicBool,
) -> Result<Record, HarnessError> {
    let exam = Exam { standard: clinic.standard(), subject };
    let (mut record, mut doctor, mut failures) =
        (Record::default(), Doctor::new(clinic, subject), Vec::new());
    for (golden, verdict) in marked {
        record.summary.count(verdict.status());
        record.cases.push(golden.result(vec![verdict.to_check(subject.name())]));
        let text = &golden.case.program;
        match verdict {
            Verdict::Pass => doctor.note_pass(text),
            Verdict::Skip(_) => {}
            Verdict::Fail(mismatch) => {
                failures.push((golden, Failing { text: text.clone(), mismatch: *mismatch }))
            }
        }
    }
    let mut triage = Triage::new(&exam, Some(doctor), SHRINKS, stop);
    if failures.len() >= SAMPLE && record.summary.passed == 0 {
        triage.nothing_works();
    }
    failures.sort_by_cached_key(|(_, failing)| {
        let program = Program::new(exam.standard.language, &*failing.text);
        // A program that should have a value makes the plainest witness.
        (failing.mismatch.manner().0, program.size())
    });
    for (golden, failing) in failures {
        triage.add(
            failing,
            Source::Case { name: golden.case.name.clone(), about: golden.case.about.clone() },
        )?;
    }
    (record.findings, record.diagnoses) = triage.conclude();
    Ok(record)
}
