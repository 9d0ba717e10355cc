//! The answers that bear on each suspected mistake, and the fewest mistakes that they bear out.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use itertools::Itertools;

use super::fit::Fit;
use crate::Diagnoser;
use crate::seen::Seen;

/// The fewest programs that must bear a mistake out.
const CONFIRMATIONS: usize = 3;
/// Of the programs that a mistake gets wrong, the percentage that must be got wrong for it to be
/// named outright. Less than all, as two people seldom make one mistake in quite the same way.
const WHOLE_PERCENT: usize = 85;

/// The answers that bear on one mistake.
#[derive(Default)]
pub(super) struct Evidence {
    /// Programs that it gets wrong: its example, its probes, and those that were asked anyway.
    pub(super) telling: Vec<Rc<Seen>>,
    /// More of them, made from one that the subject fails, and so no fair sample.
    pub(super) near: Vec<Rc<Seen>>,
    /// Its plainest failures, each with smaller programs on which it is not made.
    pub(super) controls: Vec<(Rc<Seen>, Vec<Rc<Seen>>)>,
    /// Parts of its plainest failures, on which it is still made.
    pub(super) parts: Vec<Rc<Seen>>,
    /// Those of `telling` and `near` that were made for the purpose.
    pub(super) fresh: Vec<Rc<Seen>>,
    /// How many of the programs that were asked anyway have been looked through.
    pub(super) scanned: usize,
    pub(super) is_probed: bool,
    /// Whether a broader bug has turned out to account for its failures.
    pub(super) is_retracted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Named {
    pub(super) mistake: usize,
    /// Whether it is made on only some of the programs that could show it.
    pub(super) is_partial: bool,
}

/// What some programs say of one mistake, beside others that are taken as given.
#[derive(Default)]
pub(super) struct Weight<'s> {
    /// Those that only it accounts for.
    pub(super) confirming: Vec<&'s Rc<Seen>>,
    pub(super) exact: usize,
    /// Those that are accounted for only without it.
    pub(super) contradicting: usize,
    /// Those that are accounted for neither way.
    pub(super) other: usize,
}

pub(super) struct Weigher<'a> {
    pub(super) diagnoser: &'a Diagnoser,
    /// Forms that the subject lacks. A program with one shows nothing else.
    pub(super) missing: &'a BTreeSet<&'static str>,
}

impl Weigher<'_> {
    /// A partial mistake may or may not be made on any one program.
    pub(super) fn fit(&self, seen: &Seen, named: &[Named]) -> Fit {
        let fit = |with_partial: bool| {
            let made = named.iter().filter(|it| with_partial || !it.is_partial);
            self.diagnoser.fit(seen, &made.map(|it| it.mistake).collect_vec())
        };
        fit(true).max(fit(false))
    }

    pub(super) fn weigh<'s>(
        &self,
        mistake: usize,
        others: &[Named],
        programs: impl IntoIterator<Item = &'s Rc<Seen>>,
    ) -> Weight<'s> {
        let all = [others, &[Named { mistake, is_partial: false }]].concat();
        let mut weight = Weight::default();
        for seen in programs.into_iter().filter(|seen| self.counts(seen)) {
            match (self.fit(seen, &all), self.fit(seen, others)) {
                (Fit::No, Fit::No) => weight.other += 1,
                (Fit::No, _) => weight.contradicting += 1,
                (fit, Fit::No) => {
                    weight.confirming.push(seen);
                    weight.exact += usize::from(fit == Fit::Exact);
                }
                _ => {}
            }
        }
        weight
    }

    fn counts(&self, seen: &Seen) -> bool {
        self.missing.is_empty() || seen.forms().is_disjoint(self.missing)
    }

    /// The least share of the programs that could show a mistake, as one in so many, that must.
    pub(super) fn rarest(&self, mistake: usize) -> usize {
        if self.diagnoser.traits(mistake).goes_by_kind { 8 } else { 4 }
    }

    /// The mistake, if the evidence bears it out beside the others.
    fn bears_out(&self, mistake: usize, evidence: &Evidence, others: &[Named]) -> Option<Named> {
        let weight = self.weigh(mistake, others, &evidence.telling);
        let (confirming, tried) = (weight.confirming.len(), weight.tried());
        let is_whole = confirming >= CONFIRMATIONS
            && 100 * confirming >= WHOLE_PERCENT * tried
            && weight.other <= confirming;
        let is_partial = || {
            let near = self.weigh(mistake, others, &evidence.near);
            let all = confirming + near.confirming.len();
            let goes_by_kind = self.diagnoser.traits(mistake).goes_by_kind;
            // One who is right on a part alone, and wrong on it in place, errs in what is around it.
            let needs_context = evidence.parts.iter().any(|part| part.wrong.is_none());
            confirming > 0
                && !needs_context
                && confirming * self.rarest(mistake) >= tried
                && if goes_by_kind { all } else { weight.exact } >= CONFIRMATIONS
                && 3 * (weight.other + near.other) <= all
        };
        let named = Named { mistake, is_partial: !is_whole };
        let passes_controls = || {
            let all = [others, &[named]].concat();
            let has_broader_cause = |(failure, smaller): &&(Rc<Seen>, Vec<Rc<Seen>>)| {
                smaller.iter().filter(|seen| self.counts(seen)).any(|seen| {
                    seen.family() == failure.family() && self.fit(seen, &all) == Fit::No
                })
            };
            let doubtful = evidence.controls.iter().filter(has_broader_cause).count();
            doubtful == 0 || is_whole && 2 * doubtful < evidence.controls.len()
        };
        ((is_whole || is_partial()) && passes_controls()).then_some(named)
    }

    /// Adds mistakes while one is borne out beside the rest, and drops each that then no longer is.
    pub(super) fn choose(&self, suspects: &BTreeMap<usize, Evidence>) -> Vec<Named> {
        let mut left = suspects
            .iter()
            .filter(|(_, it)| it.is_probed && !it.is_retracted)
            .map(|(&it, _)| it)
            .collect_vec();
        let mut named = Vec::new();
        while let Some(best) = self.best(&left, suspects, &named) {
            left.retain(|&mistake| mistake != best.mistake);
            named.push(best);
            for Named { mistake, .. } in named.clone() {
                let Some(at) = named.iter().position(|it| it.mistake == mistake) else { continue };
                named.remove(at);
                if let Some(kept) = self.bears_out(mistake, &suspects[&mistake], &named) {
                    named.insert(at, kept);
                }
            }
        }
        named.sort_by_key(|it| it.mistake);
        named
    }

    /// Of the mistakes that account for the same failures, the one that fits all their evidence best.
    fn best(
        &self,
        left: &[usize],
        suspects: &BTreeMap<usize, Evidence>,
        named: &[Named],
    ) -> Option<Named> {
        let borne_out = left.iter().filter_map(|&it| self.bears_out(it, &suspects[&it], named));
        let borne_out = borne_out.min_set_by_key(|it| it.is_partial);
        let confirming =
            |it: &Named| self.weigh(it.mistake, named, &suspects[&it.mistake].telling).confirming;
        let most = borne_out.iter().rev().map(confirming).max_by_key(Vec::len)?;
        let shares = |it: &&Named| {
            !self.weigh(it.mistake, named, most.iter().copied()).confirming.is_empty()
        };
        let rivals = borne_out.iter().filter(shares).collect_vec();
        let fit = |it: &&Named| -> usize {
            let all = [named, &[Named { is_partial: false, ..**it }]].concat();
            let programs = rivals.iter().flat_map(|rival| &suspects[&rival.mistake].telling);
            programs.map(|seen| self.fit(seen, &all) as usize).sum()
        };
        rivals.iter().copied().rev().max_by_key(fit).copied()
    }
}

impl Weight<'_> {
    /// The programs that speak for or against it.
    pub(super) fn tried(&self) -> usize {
        self.confirming.len() + self.contradicting
    }
}
