//! How well a set of mistakes accounts for one answer.

use std::ops::Range;

use funcheck_compare::{Answer, Class, Failure};

use crate::Diagnoser;
use crate::seen::Seen;

/// The depths at which a host's stack may end, short of the mutants' and beyond it.
const SMALLER_STACKS: Range<usize> = 90..1_100;
const LARGER_STACKS: Range<usize> = 900..4_500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    No = 0,
    /// It goes wrong where they do, in a way that real code might: a crash for a stuck run, say.
    Loose = 2,
    Exact = 3,
}

impl Diagnoser {
    pub(super) fn fit(&self, seen: &Seen, mistakes: &[usize]) -> Fit {
        seen.readings().map(|it| self.fit_as_written(it, mistakes)).max().unwrap_or(Fit::No)
    }

    fn fit_as_written(&self, seen: &Seen, mistakes: &[usize]) -> Fit {
        let Some(predicted) = self.prediction(seen, mistakes) else { return Fit::No };
        let is_limited_within = |depths: Range<usize>| {
            mistakes.iter().any(|&mistake| self.traits(mistake).is_a_limit)
                && depths.contains(&seen.depth())
        };
        let Some(actual) = seen.actual() else {
            let is_open = predicted.class() == Class::Unspecified;
            let is_right = is_open || !self.is_wrong(&seen.program, &predicted);
            return match is_right {
                true => Fit::Exact,
                false if is_limited_within(LARGER_STACKS) => Fit::Loose,
                false => Fit::No,
            };
        };
        let runs_on = matches!(
            actual.class(),
            Class::OutOfFuel | Class::Failed(Failure::Crash | Failure::Timeout)
        );
        let breaks_off = matches!(
            actual.class(),
            Class::Stuck | Class::SyntaxError | Class::Failed(Failure::Crash | Failure::Unreadable)
        );
        let by_one_that = |has: &dyn Fn(usize) -> bool| {
            mistakes.iter().any(|&mistake| has(mistake) && self.changes(seen, &[mistake]))
        };
        let is_loose = match &predicted {
            _ if self.standard().accepts(&predicted, actual) => return Fit::Exact,
            Answer::OutOfFuel if runs_on => return Fit::Exact,
            _ if !self.changes(seen, mistakes) => false,
            // The mistake leads to where any answer is allowed.
            Answer::Unspecified { .. } => true,
            // One who catches a full stack says that it is stuck.
            Answer::OutOfFuel => actual.class() == Class::Stuck,
            Answer::Stuck { .. } | Answer::SyntaxError | Answer::IllTyped => {
                breaks_off && actual.class() != Class::SyntaxError
            }
            _ => false,
        };
        let is_loose = is_loose
            || breaks_off && is_limited_within(SMALLER_STACKS)
            || breaks_off && by_one_that(&|it| self.traits(it).may_fail)
            || !actual.class().is_timeout() && by_one_that(&|it| self.traits(it).is_vague);
        if is_loose { Fit::Loose } else { Fit::No }
    }

    /// Whether the mistakes change the outcome, if only from one kind of stuck to another.
    pub(super) fn changes(&self, seen: &Seen, mistakes: &[usize]) -> bool {
        seen.readings().any(|it| self.prediction(it, mistakes) != self.prediction(it, &[]))
    }

    fn prediction(&self, seen: &Seen, mistakes: &[usize]) -> Option<Answer> {
        let mut set = mistakes.to_vec();
        set.sort_unstable();
        let predict = |set: &Vec<usize>| self.imitation(set.iter().copied()).predict(&seen.program);
        seen.predictions.borrow_mut().entry(set).or_insert_with_key(predict).clone()
    }

    /// Whether one who makes this mistake alone fails the program.
    pub(super) fn tells(&self, seen: &Seen, mistake: usize) -> bool {
        // Most programs say nothing of most mistakes, so this answer is not worth keeping.
        self.wrong_answer(&self.imitation([mistake]), &seen.program).is_some()
    }
}
