//! Shrinks and diagnoses what a student may see, for a bounded cost. None of it changes a score.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

use funcheck_campaign::examine_cases;
use funcheck_compare::{Answer, Failure, HarnessError, Program, Subject, Verdict};
use funcheck_reports::Record;

use crate::assignment::Task;
use crate::error::Setback;
use crate::marking::Sitting;

/// The feedback on one submission stops looking further after so many runs, or so many overruns.
const RUNS: u64 = 1_000;
const OVERRUNS: u64 = 3;
/// The runs that a timeout counts for while shrinking, where the time limit is much shorter.
const HASTY_TIMEOUT: u64 = 25;
/// So many failures on practice programs are enough to study.
const PRACTICE_FAILURES: usize = 5;

impl Sitting<'_> {
    /// The record of these verdicts, with their failures grouped, shrunk and diagnosed.
    pub(crate) fn study<'t>(
        &self,
        marked: impl IntoIterator<Item = (&'t Task, Verdict)>,
        until: Option<Instant>,
    ) -> Result<Record, Setback> {
        let allowance = Allowance::new(self, until);
        let marked = marked.into_iter().map(|(task, verdict)| (&task.golden, verdict));
        Ok(examine_cases(&self.assignment.clinic, &allowance, marked, &allowance.is_spent)?)
    }

    /// Looks for failures among programs like the generated ones, which a student may see.
    pub(crate) fn practise(&self, until: Option<Instant>) -> Result<Record, Setback> {
        let allowance = Allowance::new(self, until);
        let (mut marked, mut failures) = (Vec::new(), 0);
        for task in &self.assignment.practice {
            if failures == PRACTICE_FAILURES || allowance.check() {
                break;
            }
            let (verdict, _) = self.ask(task)?;
            failures += usize::from(verdict != Verdict::Pass);
            marked.push((task, verdict));
        }
        let mut record = self.study(marked, until)?;
        // These are no cases that the student could look up.
        record.findings.iter_mut().for_each(|finding| finding.cases.clear());
        Ok(record)
    }
}

/// The submission, with a flag that goes up once it has been run enough.
struct Allowance<'a> {
    sitting: &'a Sitting<'a>,
    runs: AtomicU64,
    earlier_overruns: u64,
    until: Option<Instant>,
    is_spent: AtomicBool,
}

impl<'a> Allowance<'a> {
    fn new(sitting: &'a Sitting<'a>, until: Option<Instant>) -> Allowance<'a> {
        let allowance = Allowance {
            sitting,
            runs: AtomicU64::new(0),
            earlier_overruns: sitting.subject.overruns(),
            until,
            is_spent: AtomicBool::new(false),
        };
        allowance.check();
        allowance
    }

    /// Whether it is spent.
    fn check(&self) -> bool {
        let is_spent = self.runs.load(Ordering::Relaxed) >= RUNS
            || self.sitting.subject.overruns() - self.earlier_overruns >= OVERRUNS
            || self.until.is_some_and(|until| Instant::now() >= until)
            || self.sitting.stop.load(Ordering::Relaxed);
        self.is_spent.store(is_spent, Ordering::Relaxed);
        is_spent
    }
}

impl Subject for Allowance<'_> {
    fn name(&self) -> &str {
        self.sitting.subject.name()
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        let answer = self.sitting.subject.answer(program);
        self.runs.fetch_add(1, Ordering::Relaxed);
        self.check();
        answer
    }

    fn answer_hastily(&self, program: &Program) -> Result<Answer, HarnessError> {
        let answer = self.sitting.subject.answer_hastily(program);
        let timed_out = matches!(answer, Ok(Answer::Failed(Failure::Timeout, _)));
        self.runs.fetch_add(if timed_out { HASTY_TIMEOUT } else { 1 }, Ordering::Relaxed);
        self.check();
        answer
    }
}
