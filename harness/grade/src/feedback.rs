//! Shrinks and diagnoses what a student may see, for a bounded cost. None of it changes a score.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

use funcheck_campaign::examine_cases;
use funcheck_compare::{Answer, Failure, HarnessError, Program, Subject, Verdict};
use funcheck_outside::Protocol;
use funcheck_reports::Record;

use crate::assignment::Task;
use crate::error::Setback;
use crate::marking::Sitting;

/// What the feedback on one submission may cost, in requests to a long-lived process.
const BUDGET: u64 = 10_000;
/// The cost of starting a process, of going over a limit, and of the short timeout used in shrinking.
const START: u64 = 4;
const OVERRUN: u64 = 1_000;
const HASTY_TIMEOUT: u64 = 100;
/// A diagnosis that is under way when the budget ends may go on up to this cost.
const OVERDRAFT: u64 = 3 * BUDGET;
/// So many failures on practice programs are enough to study.
const PRACTICE_FAILURES: usize = 5;

impl Sitting<'_> {
    /// The record of these verdicts, with their failures grouped, shrunk and diagnosed.
    pub(crate) fn study(
        &self,
        marked: &[(&Task, Verdict)],
        until: Option<Instant>,
    ) -> Result<Record, Setback> {
        let allowance = Allowance::new(self, until);
        let examine = || {
            let marked = marked.iter().map(|(task, verdict)| (&task.golden, verdict.clone()));
            examine_cases(&self.assignment.clinic, &allowance, marked, &allowance.is_spent)
        };
        match examine() {
            // With the allowance spent from the start, failures are only grouped.
            Err(_) if allowance.is_overdrawn() => Ok(examine()?),
            result => Ok(result?),
        }
    }

    /// Looks for failures among programs like the generated ones, which a student may see.
    pub(crate) fn practise(&self, until: Option<Instant>) -> Result<Record, Setback> {
        let (mut marked, mut failures) = (Vec::new(), 0);
        for task in &self.assignment.practice {
            if failures == PRACTICE_FAILURES || has_passed(until) {
                break;
            }
            let (verdict, _) = self.ask(task)?;
            failures += usize::from(verdict != Verdict::Pass);
            marked.push((task, verdict));
        }
        let mut record = self.study(&marked, until)?;
        // These are no cases that the student could look up.
        record.findings.iter_mut().for_each(|finding| finding.cases.clear());
        Ok(record)
    }
}

/// The submission, with a flag that goes up once it has been run enough.
struct Allowance<'a> {
    sitting: &'a Sitting<'a>,
    until: Option<Instant>,
    cost: AtomicU64,
    is_spent: AtomicBool,
}

impl<'a> Allowance<'a> {
    fn new(sitting: &'a Sitting<'a>, until: Option<Instant>) -> Allowance<'a> {
        Allowance { sitting, until, cost: AtomicU64::new(0), is_spent: has_passed(until).into() }
    }

    fn pay(
        &self,
        ask: impl FnOnce() -> Result<Answer, HarnessError>,
    ) -> Result<Answer, HarnessError> {
        if self.is_overdrawn() {
            self.is_spent.store(true, Ordering::Relaxed);
            return Err(HarnessError::Broken("the feedback was cut short".to_owned()));
        }
        let before = self.sitting.subject.overruns();
        let answer = ask()?;
        let price = match answer {
            _ if self.sitting.subject.overruns() > before => OVERRUN,
            _ if answer.class().is_timeout() => HASTY_TIMEOUT,
            Answer::Failed(Failure::Crash, _) => START,
            _ if self.sitting.assignment.settings.protocol == Protocol::File => START,
            _ => 1,
        };
        let cost = self.cost.fetch_add(price, Ordering::Relaxed) + price;
        self.is_spent.store(cost >= BUDGET || has_passed(self.until), Ordering::Relaxed);
        Ok(answer)
    }

    fn is_overdrawn(&self) -> bool {
        self.cost.load(Ordering::Relaxed) >= OVERDRAFT || self.sitting.stop.load(Ordering::Relaxed)
    }
}

impl Subject for Allowance<'_> {
    fn name(&self) -> &str {
        self.sitting.subject.name()
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.pay(|| self.sitting.subject.answer(program))
    }

    fn answer_hastily(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.pay(|| self.sitting.subject.answer_hastily(program))
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}
