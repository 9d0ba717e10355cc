//! The bugs that the failures have been put down to.

use std::rc::Rc;

use itertools::Itertools;

use super::{Place, Triage, Wait};
use crate::seen::Seen;

/// Failures with one cause.
pub(super) struct Bug {
    pub(super) kind: Kind,
    /// The programs that show it: one, or one for each of its mistakes.
    pub(super) shown: Vec<Rc<Seen>>,
    /// Its failures that were kept, by position.
    pub(super) failures: Vec<usize>,
    /// How many more were only counted.
    pub(super) counted: u64,
}

pub(super) enum Kind {
    Unimplemented,
    Mistakes(Vec<usize>),
    /// These witnesses, by position, the one that is shown first.
    Unnamed(Vec<usize>),
    Unrepeatable,
    NothingPasses,
}

impl Bug {
    pub(super) fn mistakes(&self) -> &[usize] {
        if let Kind::Mistakes(all) = &self.kind { all } else { &[] }
    }
}

impl Triage<'_> {
    /// In order of their first failures.
    pub(super) fn bugs(&self) -> Vec<Bug> {
        let mut kinds = vec![Kind::Unimplemented, Kind::Unrepeatable, Kind::NothingPasses];
        kinds.extend(self.naming.iter().flat_map(|naming| naming.bugs()).map(Kind::Mistakes));
        kinds.extend(self.rarity.groups(&self.witnesses).into_iter().map(|mut group| {
            group.sort_by_key(|&index| plainness(&self.witnesses[index].shown));
            Kind::Unnamed(group)
        }));
        let places = self.failures.iter().map(|it| it.place).chain(self.counted.keys().copied());
        let places = places.sorted().dedup().collect_vec();
        let bug = |kind: Kind| {
            let own = places.iter().filter(|&&place| self.belongs(place, &kind)).collect_vec();
            let failures =
                self.failures.iter().positions(|it| own.contains(&&it.place)).collect_vec();
            let counted = own.iter().filter_map(|place| self.counted.get(place)).sum();
            let shown = self.shown(&kind, &failures);
            // A mistake may be named though others account for each of the failures too.
            let exists = !failures.is_empty() || matches!(kind, Kind::Mistakes(_));
            (exists && !shown.is_empty()).then_some(Bug { kind, shown, failures, counted })
        };
        let bugs = kinds.into_iter().filter_map(bug);
        bugs.sorted_by_key(|bug| bug.failures.first().copied().unwrap_or(usize::MAX)).collect()
    }

    fn belongs(&self, place: Place, kind: &Kind) -> bool {
        let mistake = match place {
            Place::Mistake(mistake) => Some(mistake),
            Place::Witness(index) => self.witnesses[index].name(),
            _ => None,
        };
        match (kind, place) {
            (Kind::Mistakes(all), _) => {
                self.naming.as_ref().zip(mistake).is_some_and(|(naming, it)| naming.bug(it) == *all)
            }
            (Kind::Unnamed(all), Place::Witness(index)) => all.contains(&index),
            (Kind::Unimplemented, Place::Unimplemented)
            | (Kind::Unrepeatable, Place::Unrepeatable)
            | (Kind::NothingPasses, Place::NothingPasses) => true,
            _ => false,
        }
    }

    fn shown(&self, kind: &Kind, failures: &[usize]) -> Vec<Rc<Seen>> {
        let plainest =
            failures.iter().map(|&it| &self.failures[it]).min_by_key(|it| it.plainness());
        match (kind, &self.naming, &self.sequence) {
            (Kind::Unimplemented, ..) => Vec::from_iter(self.forms.witness()),
            (Kind::Mistakes(all), Some(naming), _) => {
                all.iter().filter_map(|&mistake| naming.witness(mistake)).collect()
            }
            (Kind::Unnamed(all), ..) => vec![Rc::clone(&self.witnesses[all[0]].shown)],
            (Kind::Unrepeatable, _, Some(it)) => {
                vec![self.seen(&it.failing.text, Some(it.failing.mismatch.clone()))]
            }
            _ => Vec::from_iter(plainest.map(|failure| Rc::clone(&failure.seen))),
        }
    }

    /// The programs that the findings show, which change when the findings do.
    pub(crate) fn shown_programs(&self) -> Vec<String> {
        self.bugs().iter().flat_map(|bug| &bug.shown).map(|seen| seen.text().to_owned()).collect()
    }

    /// Whether there are at least so many findings.
    pub(crate) fn findings_reach(&self, count: usize) -> bool {
        let most = self.witnesses.len() + self.naming.iter().flat_map(|it| it.bugs()).count() + 3;
        most >= count && self.bugs().iter().filter(|bug| self.is_settled(bug)).count() >= count
    }

    /// Whether the bug rests on more than runs that were cut short.
    pub(super) fn is_settled(&self, bug: &Bug) -> bool {
        bug.failures.is_empty()
            || bug.failures.iter().any(|&it| self.failures[it].wait != Wait::Short)
    }
}

/// A wrong value says more than a stuck run or a hang does, if it fits on a line.
fn plainness(seen: &Seen) -> impl Ord + use<> {
    let expected = seen.wrong.as_ref().and_then(|wrong| wrong.manner().0);
    let length = seen.text().len();
    (length.max(super::LINE / 2), seen.timed_out(), expected, seen.program.size(), length)
}
