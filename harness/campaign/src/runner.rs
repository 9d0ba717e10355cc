//! The one loop that puts programs to a subject, and gives up on one that keeps hanging.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use funcheck_compare::{HarnessError, Skip, SubjectCheck, Tally, Verdict};
use rayon::prelude::*;

use crate::{Test, TestSet};

/// When to stop asking a subject that hangs, as each hang is slow and tells little more than the last.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct HangRule {
    /// After so many hangs with no other answer, nothing more is asked.
    pub from_start: usize,
    /// After so many in one group, nothing more of that group is.
    pub per_group: usize,
    /// Whether going over any limit is a hang, and not only running out of time.
    pub any_limit: bool,
}

impl HangRule {
    /// Never gives up.
    pub const NEVER: HangRule =
        HangRule { from_start: usize::MAX, per_group: usize::MAX, any_limit: false };
}

/// Asks, and keeps count of the hangs.
#[doc(hidden)]
pub struct Runner<'a> {
    rule: HangRule,
    stop: &'a AtomicBool,
    deadline: Option<Instant>,
    hangs: HashMap<usize, usize>,
    has_answer: bool,
    pub(crate) tally: Tally,
    pub(crate) judged: Judged<'a>,
}

/// Is told each test's verdict as it comes.
pub(crate) type Judged<'a> = &'a (dyn Fn(&Test, &Verdict) + Sync);

/// A program's verdict, and its bearing on the rule for hangs.
pub(crate) struct Asked<T> {
    pub(crate) item: T,
    pub(crate) verdict: Verdict,
    pub(crate) group: usize,
    pub(crate) hung: bool,
}

impl<'a> Runner<'a> {
    /// It begins no program once `stop` is set or the deadline has passed.
    pub fn new(rule: HangRule, stop: &'a AtomicBool, deadline: Option<Instant>) -> Runner<'a> {
        let (hangs, tally) = Default::default();
        Runner { rule, stop, deadline, hangs, has_answer: false, tally, judged: &|_, _| {} }
    }

    /// Whether it was stopped, or its time is up.
    pub fn is_over(&self) -> bool {
        self.is_stopped() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    /// Whether the subject has done anything but hang.
    pub fn has_answer(&self) -> bool {
        self.has_answer
    }

    /// Whether the rule lets no more of this group be asked.
    pub fn has_given_up(&self, group: usize) -> bool {
        self.hangs.get(&group).is_some_and(|&hangs| hangs >= self.rule.per_group)
            || !self.has_answer && self.hangs.values().sum::<usize>() >= self.rule.from_start
    }

    /// The verdict on each test; `None` for one that was not asked.
    ///
    /// If `parallel`, all the rest are asked at once as soon as one has an answer.
    pub fn run_set(
        &mut self,
        check: SubjectCheck,
        set: &TestSet,
        parallel: bool,
    ) -> Result<Vec<Option<Verdict>>, HarnessError> {
        let mut verdicts = vec![None; set.tests().len()];
        let mut rest = set.order();
        while !rest.is_empty() {
            let batch;
            (batch, rest) = rest.split_at(if parallel && self.has_answer { rest.len() } else { 1 });
            for asked in self.run_tests(check, set.tests(), batch)? {
                verdicts[asked.item] = Some(asked.verdict);
            }
        }
        Ok(verdicts)
    }

    /// The verdict on one test, unless it may not be asked.
    pub fn run_one(
        &mut self,
        check: SubjectCheck,
        test: &Test,
    ) -> Result<Option<Verdict>, HarnessError> {
        Ok(self.run_tests(check, std::slice::from_ref(test), &[0])?.pop().map(|it| it.verdict))
    }

    fn run_tests(
        &mut self,
        check: SubjectCheck,
        tests: &[Test],
        batch: &[usize],
    ) -> Result<Vec<Asked<usize>>, HarnessError> {
        let (any_limit, judged) = (self.rule.any_limit, self.judged);
        let batch = batch.iter().copied().filter(|&index| !self.has_given_up(tests[index].group));
        self.run_batch(batch.collect(), 1, |item, _| {
            let (test, before) = (&tests[item], check.subject.overruns());
            let verdict = match &test.expectation {
                Ok(expectation) => check.ask(&test.golden.program(), expectation)?,
                Err(reason) => Verdict::Skip(reason.clone()),
            };
            judged(test, &verdict);
            let hung = verdict.is_timeout() || any_limit && check.subject.overruns() > before;
            Ok(Asked { item, verdict, group: test.group, hung })
        })
    }

    /// Asks a batch in parallel, at most `share` to a job at a time. The results keep its order.
    pub(crate) fn run_batch<I: Send, T: Send>(
        &mut self,
        batch: Vec<I>,
        share: usize,
        ask: impl Fn(I, &mut Tally) -> Result<Asked<T>, HarnessError> + Sync,
    ) -> Result<Vec<Asked<T>>, HarnessError> {
        let empty = || (Vec::new(), Tally::default());
        let (results, tally) = (batch.into_par_iter().with_max_len(share))
            .try_fold(empty, |(mut results, mut tally), input| {
                // The signal that stops the run may be what ended the subject.
                match (!self.is_over()).then(|| ask(input, &mut tally)) {
                    Some(Ok(asked)) if self.is_stopped() && asked.verdict != Verdict::Pass => {
                        results.push(Asked { verdict: Verdict::Skip(Skip::Interrupted), ..asked });
                    }
                    Some(asked) if asked.is_ok() || !self.is_stopped() => results.push(asked?),
                    _ => {}
                }
                Ok((results, tally))
            })
            .try_reduce(empty, |(mut results, tally), (later, more)| {
                results.extend(later);
                Ok::<_, HarnessError>((results, tally.merged(more)))
            })?;
        self.tally = std::mem::take(&mut self.tally).merged(tally);
        for asked in &results {
            *self.hangs.entry(asked.group).or_default() += usize::from(asked.hung);
            self.has_answer |= !asked.hung && !matches!(asked.verdict, Verdict::Skip(_));
        }
        Ok(results)
    }
}
