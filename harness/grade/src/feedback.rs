//! Shrinks and diagnoses what a student may see, for a bounded cost. None of it changes a score.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

use funcheck_campaign::Pipeline;
use funcheck_compare::{Answer, HarnessError, Program, Subject, Timeout, Verdict};
use funcheck_outside::Protocol;
use funcheck_reports::record::Record;

use crate::built::{Built, Judged};
use crate::error::SubmissionError;

/// What the feedback on one submission may cost, in requests to a long-lived process.
const BUDGET: u64 = 10_000;
/// The cost of starting a process, of going over a limit, and of the short timeout used in shrinking.
const START: u64 = 4;
const OVERRUN: u64 = 1_000;
const SHORT_TIMEOUT: u64 = 100;
/// A diagnosis that is under way when the budget ends may go on up to this cost.
const HARD_BUDGET: u64 = 3 * BUDGET;
/// So many failures on practice programs are enough to study.
const PRACTICE_FAILURES: usize = 5;

impl Built<'_> {
    /// The record of these verdicts, with their failures grouped, shrunk and diagnosed.
    pub(crate) fn study(
        &self,
        judged: Judged,
        until: Option<Instant>,
    ) -> Result<Record, SubmissionError> {
        let (cost, is_spent, is_far_over) = Default::default();
        let metered = Metered { built: self, until, cost, is_spent, is_far_over };
        metered.charge(0);
        let mut pipeline =
            Pipeline::of_subject(&self.assignment.diagnoser, &metered, &metered.is_spent);
        (pipeline.replay, pipeline.abandon) = (self.replay.as_deref(), &metered.is_far_over);
        Ok(pipeline.study(judged.into_iter().map(|(test, verdict)| (&test.golden, verdict)))?)
    }

    /// Looks for failures among programs like the generated ones, which a student may see.
    pub(crate) fn practise(&self, until: Option<Instant>) -> Result<Record, SubmissionError> {
        let (judged, _) = self.ask_until(&self.assignment.practice, until, |_, judged| {
            judged.iter().filter(|(_, it)| matches!(it, Verdict::Fail(_))).count()
                == PRACTICE_FAILURES
        })?;
        let mut record = self.study(judged, until)?;
        // These are no cases that the student could look up.
        record.findings.iter_mut().for_each(|finding| finding.cases.clear());
        Ok(record)
    }
}

/// The submission, with flags that go up once it has been run enough.
struct Metered<'a> {
    built: &'a Built<'a>,
    until: Option<Instant>,
    cost: AtomicU64,
    is_spent: AtomicBool,
    is_far_over: AtomicBool,
}

impl Metered<'_> {
    /// Charges for an answer, and so much more.
    fn metered(
        &self,
        more: u64,
        ask: impl FnOnce() -> Result<Answer, HarnessError>,
    ) -> Result<Answer, HarnessError> {
        let Built { subject, assignment, .. } = self.built;
        let before = subject.overruns();
        let answer = ask()?;
        self.charge(
            more + match answer {
                _ if subject.overruns() > before => OVERRUN,
                _ if answer.class().is_timeout() => SHORT_TIMEOUT,
                _ if assignment.settings.running.protocol == Some(Protocol::Lines) => 1,
                _ => START,
            },
        );
        Ok(answer)
    }

    fn charge(&self, price: u64) {
        let cost = self.cost.fetch_add(price, Ordering::Relaxed) + price;
        let is_far_over = cost >= HARD_BUDGET || self.built.stop.load(Ordering::Relaxed);
        let is_late = self.until.is_some_and(|until| Instant::now() >= until);
        self.is_far_over.store(is_far_over, Ordering::Relaxed);
        self.is_spent.store(is_far_over || is_late || cost >= BUDGET, Ordering::Relaxed);
    }
}

impl Subject for Metered<'_> {
    fn name(&self) -> &str {
        self.built.subject.name()
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.answer_within(program, Timeout::FULL)
    }

    fn answer_within(&self, program: &Program, timeout: Timeout) -> Result<Answer, HarnessError> {
        self.metered(0, || self.built.subject.answer_within(program, timeout))
    }

    fn answer_afresh(
        &self,
        earlier: &[String],
        program: &Program,
        timeout: Timeout,
    ) -> Result<Answer, HarnessError> {
        let more = START + earlier.len() as u64 / 8;
        self.metered(more, || self.built.subject.answer_afresh(earlier, program, timeout))
    }
}
