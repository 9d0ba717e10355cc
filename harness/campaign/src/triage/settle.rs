//! Makes sure of what is about to be reported.
//!
//! Each witness must fail again in new processes. Of a bug's runs that were cut short, the least
//! demanding gets its full limit. If it still fails, the others are left without a verdict. If it
//! does not, the subject is only slow, and they all get theirs.

use std::rc::Rc;
use std::sync::atomic::Ordering;

use funcheck_compare::{Class, HarnessError, Mismatch, Skip, Verdict};
use itertools::Itertools;
use rayon::prelude::*;

use super::bugs::{Bug, Kind};
use super::{Place, Source, Triage, Wait};
use crate::Failing;
use crate::repeat::Afresh;
use crate::seen::Seen;

/// The new processes in which a witness must fail.
const REPEATS: usize = 3;

impl Triage<'_> {
    /// Failures may be pending again afterwards.
    pub(super) fn settle(&mut self) -> Result<(), HarnessError> {
        let Some((check, _)) = self.outside else { return Ok(()) };
        if self.naming.as_mut().is_some_and(|naming| naming.review()) {
            self.rename();
            self.challenge();
        }
        while !self.pipeline.abandon.load(Ordering::Relaxed) {
            let doubts = self.doubts();
            let failings = doubts.iter().filter_map(|seen| seen.failing()).collect_vec();
            if failings.is_empty() {
                break;
            }
            let abandon = self.pipeline.abandon;
            let repeat = |it: &Failing| {
                let times = if it.mismatch.actual.class().is_timeout() { 1 } else { REPEATS };
                Afresh(check).repeat(it, if abandon.load(Ordering::Relaxed) { 0 } else { times })
            };
            let answers: Vec<_> = failings.par_iter().with_max_len(1).map(repeat).collect();
            // The signal that stops the run may be what ended the subject.
            if self.pipeline.abandon.load(Ordering::Relaxed) {
                break;
            }
            for (seen, answers) in doubts.iter().zip(answers) {
                self.take_in(seen, answers?);
            }
        }
        Ok(())
    }

    /// The programs to try again now.
    fn doubts(&self) -> Vec<Rc<Seen>> {
        let bugs = self.bugs();
        let is_open = |&index: &usize| self.failures[index].wait == Wait::Short;
        let steps = |&index: &usize| {
            self.oracle().reference().run(&self.failures[index].seen.program).steps
        };
        let is_vouched_for =
            |bug: &Bug| bug.failures.iter().any(|&it| self.failures[it].wait == Wait::Both);
        let samples = (bugs.iter().filter(|bug| !is_vouched_for(bug)))
            .filter_map(|bug| bug.failures.iter().copied().filter(is_open).min_by_key(steps));
        let is_loose = |&index: &usize| {
            let failure = &self.failures[index];
            let is_hurried =
                self.outside.is_some_and(|(_, it)| it.was_cut_short(failure.seen.text()));
            !is_hurried
                || failure.place != Place::Pending
                    && bugs.iter().all(|bug| !bug.failures.contains(&index))
        };
        let loose = (0..self.failures.len()).filter(is_open).filter(is_loose);
        let waits = samples.chain(loose).map(|index| &self.failures[index].seen);
        let repeatable =
            bugs.iter().filter(|bug| !matches!(bug.kind, Kind::Unrepeatable | Kind::NothingPasses));
        let shown = repeatable.flat_map(|bug| &bug.shown).filter(|seen| !self.is_confirmed(seen));
        waits.chain(shown).unique_by(|seen| seen.text()).cloned().collect()
    }

    /// A hang that had its full limit as a case is not waited for again as a witness.
    pub(super) fn is_confirmed(&self, seen: &Seen) -> bool {
        let had_full_limit = |it: &super::Failure| it.wait != Wait::Short && it.seen.timed_out();
        self.confirmed.contains_key(seen.text())
            || seen.timed_out()
                && self
                    .failures
                    .iter()
                    .any(|it| had_full_limit(it) && it.seen.text() == seen.text())
    }

    fn take_in(&mut self, seen: &Rc<Seen>, answers: Vec<Option<Mismatch>>) {
        let is_steady = answers.iter().flatten().map(|it| it.actual.to_string()).all_equal();
        let wrong = answers.into_iter().collect::<Option<Vec<_>>>().and_then(|mut all| all.pop());
        let again = self.seen(seen.text(), wrong.clone());
        let still_hangs = wrong.as_ref().is_some_and(|it| it.actual.class() != Class::Value);
        for failure in &mut self.failures {
            if failure.wait == Wait::Short && failure.seen.text() == seen.text() {
                failure.seen = Rc::clone(&again);
                (failure.wait, failure.place) = match wrong {
                    _ if still_hangs => (Wait::Both, failure.place),
                    Some(_) => (Wait::Full, Place::Pending),
                    None => (Wait::Full, Place::Passed),
                };
                if let Some((_, asker)) = self.outside.filter(|_| !still_hangs) {
                    asker.stop_hurrying();
                }
            }
        }
        match wrong {
            Some(wrong) => drop(self.confirmed.insert(seen.text().to_owned(), (wrong, is_steady))),
            None => self.withdraw(seen, &again),
        }
    }

    /// Takes back a witness that passes after all.
    fn withdraw(&mut self, seen: &Seen, again: &Rc<Seen>) {
        if !seen.timed_out() && self.outside.is_some_and(|(_, asker)| !asker.is_distrusted()) {
            return self.distrust();
        }
        for index in 0..self.witnesses.len() {
            if self.witnesses[index].shown.text() != seen.text() {
                continue;
            }
            let own = self.failures.iter_mut().filter(|it| it.place == Place::Witness(index));
            // Shrinking slipped from a hang to what is only slow, so a failure stands as it is.
            let mut own = own.collect_vec();
            match own.iter().find(|it| seen.timed_out() && it.seen.text() != seen.text()) {
                Some(failure) => self.witnesses[index].shown = Rc::clone(&failure.seen),
                None => {
                    own.iter_mut().for_each(|failure| failure.place = Place::Unrepeatable);
                    self.witnesses[index].retire(again);
                }
            }
        }
        if self.forms.witness().is_some_and(|it| it.text() == seen.text()) {
            let lacking = self.failures.iter_mut().filter(|it| it.place == Place::Unimplemented);
            lacking.for_each(|failure| failure.place = Place::Unrepeatable);
        }
        if let Some(naming) = &mut self.naming {
            naming.correct(again);
            naming.review();
        }
        self.rename();
    }

    /// The failures that were kept, each with its verdict now; `None` if it has none.
    pub(crate) fn revised(&self) -> impl Iterator<Item = (&Source, Option<Verdict>)> {
        let verdict = |it: &super::Failure| match (it.wait, &it.seen.wrong) {
            (Wait::Short, _) if self.pipeline.abandon.load(Ordering::Relaxed) => {
                Some(Verdict::Skip(Skip::Interrupted))
            }
            (Wait::Short, _) => None,
            (_, Some(wrong)) => Some(wrong.clone().into()),
            (_, None) => Some(Verdict::Pass),
        };
        self.failures.iter().map(move |failure| (&failure.source, verdict(failure)))
    }
}
