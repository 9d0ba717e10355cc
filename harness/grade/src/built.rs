//! Puts tests to one submission, one at a time, for a bounded cost.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use funcheck_campaign::{HangRule, Runner, Test, TestSet};
use funcheck_compare::{SubjectCheck, Verdict};
use funcheck_outside::Outside;
use itertools::Itertools;

use crate::Assignment;
use crate::error::SubmissionError;
use crate::verdicts::{Verdicts, wants_value};

/// A submission that goes over a limit on so many of the shortest programs is asked nothing else.
pub(crate) const SHORTEST: usize = 5;
const OVERRUNS: HangRule = HangRule { any_limit: true, ..HangRule::NEVER };

/// A submission that is built, and ready to be asked.
pub(crate) struct Built<'a> {
    pub(crate) assignment: &'a Assignment,
    pub(crate) subject: Outside,
    /// The flags with which its author can judge it in the same way.
    pub(crate) replay: Option<Vec<String>>,
    pub(crate) stop: &'a AtomicBool,
}

pub(crate) type Judged<'a> = Vec<(&'a Test, Verdict)>;

impl<'a> Built<'a> {
    /// The shortest programs with their verdicts, if the submission goes over a limit on them all.
    ///
    /// They may be shown, so this is also where a command is found not to start.
    pub(crate) fn always_overruns(&self) -> Result<Option<Judged<'a>>, SubmissionError> {
        let Assignment { public, practice, .. } = self.assignment;
        let shortest = (public.tests().iter().chain(practice).filter(|test| wants_value(test)))
            .k_smallest_by_key(SHORTEST, |it| (it.golden.case.program.len(), &it.golden.case.name));
        let failures = self.ask_until(shortest, None, |runner, _| runner.has_answer())?;
        Ok((failures.0.len() == SHORTEST && !failures.1).then_some(failures.0))
    }

    /// Asks tests in turn until that is enough, and says whether it was.
    pub(crate) fn ask_until(
        &self,
        tests: impl IntoIterator<Item = &'a Test>,
        until: Option<Instant>,
        is_enough: impl Fn(&Runner, &Judged) -> bool,
    ) -> Result<(Judged<'a>, bool), SubmissionError> {
        let (mut runner, mut judged) = (Runner::new(OVERRUNS, self.stop, until), Vec::new());
        for test in tests {
            judged.extend(runner.run_one(self.check(), test)?.map(|verdict| (test, verdict)));
            if is_enough(&runner, &judged) {
                return self.unless_stopped((judged, true));
            }
        }
        self.unless_stopped((judged, false))
    }

    /// Asks each test, except in a group that has used up its overruns, and none after `until`.
    pub(crate) fn ask_all(
        &self,
        set: &'a TestSet,
        until: Option<Instant>,
    ) -> Result<Verdicts<'a>, SubmissionError> {
        let rule = HangRule { per_group: self.assignment.settings.max_overruns(), ..OVERRUNS };
        let mut runner = Runner::new(rule, self.stop, until);
        let verdicts = runner.run_set(self.check(), set, false)?;
        let ran_out_of_time = (set.tests().iter().zip(&verdicts))
            .any(|(test, verdict)| verdict.is_none() && !runner.has_given_up(test.group));
        self.unless_stopped(Verdicts { set, verdicts, ran_out_of_time })
    }

    fn check(&self) -> SubjectCheck<'_> {
        SubjectCheck { standard: self.assignment.standard(), subject: &self.subject }
    }

    fn unless_stopped<T>(&self, result: T) -> Result<T, SubmissionError> {
        if self.stop.load(Ordering::Relaxed) {
            Err(SubmissionError::Interrupted)
        } else {
            Ok(result)
        }
    }
}
