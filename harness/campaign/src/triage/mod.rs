//! Puts each failure down to a bug, asking the subject as little as that takes.
//!
//! A failure is put down to a form that is not implemented, or to a named mistake, or else is shrunk
//! to a witness. One that has all that a known witness needs is shrunk less and less often. One that
//! does not is always shrunk, so that a frequent bug does not hide a rare one.

mod bugs;
mod finding;
mod settle;

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;
use std::sync::atomic::Ordering;

use funcheck_compare::{Class, HarnessError, Mismatch, Oracle, Program, SubjectCheck};
use funcheck_reports::Origin;

use crate::asker::Asker;
use crate::forms::Forms;
use crate::grouping::{Rarity, Witness, needs};
use crate::naming::Naming;
use crate::repeat::{Afresh, Sequence};
use crate::seen::Seen;
use crate::shrink::{Likeness, Shrinker};
use crate::{Failing, Pipeline};

/// Bounds on what is kept of a long campaign. Later failures are only counted.
const MOST_PASSES: usize = 1_500;
const MOST_FAILURES: usize = 3_000;
const MOST_HISTORY: usize = 2_000;
/// So many failures are held against the whole catalogue before they are shrunk.
const MOST_SCREENED: usize = 150;
/// So many are tried in a new process, once some have been seen to need an old one.
const MOST_REPEATED: usize = 100;
const SEQUENCE_SEARCHES: usize = 3;
/// So many failures may take a mistake's name away.
const OUTNUMBERS: usize = 3;
/// A witness longer than this is worth less than a smaller one that fails in another way.
const LINE: usize = 120;

/// Where a failing program came from.
#[derive(Clone)]
pub(crate) enum Source {
    Case { name: String, about: Option<String>, position: usize },
    Generated(Origin),
}

/// What a failure has been put down to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Pending,
    Unimplemented,
    Mistake(usize),
    Witness(usize),
    /// It passes in a new process.
    Unrepeatable,
    NothingPasses,
    Unexamined,
    /// It was cut short, and passed when it was given its full limit.
    Passed,
}

/// How long a failure was waited for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wait {
    Full,
    /// Only for the short limit, so it may yet pass.
    Short,
    /// For the short limit, and then for the full one, to no avail.
    Both,
}

struct Failure {
    seen: Rc<Seen>,
    source: Source,
    place: Place,
    wait: Wait,
    /// Whether it has been held against the catalogue as it is.
    is_screened: bool,
}

pub(crate) struct Triage<'a> {
    pipeline: &'a Pipeline<'a>,
    /// The outside implementation, if that is who is judged.
    outside: Option<(SubjectCheck<'a>, &'a Asker<'a>)>,
    naming: Option<Naming<'a>>,
    forms: Forms,
    rarity: Rarity,
    passes: Vec<Rc<Seen>>,
    /// How many of them have been taken as evidence.
    observed: usize,
    /// The latest programs that the subject answered, in order.
    history: VecDeque<String>,
    failures: Vec<Failure>,
    /// The failures that were not kept.
    counted: BTreeMap<Place, u64>,
    witnesses: Vec<Witness>,
    /// How many failures have looked like each witness.
    lookalikes: HashMap<usize, u64>,
    /// Witnesses that failed again in a new process, each with whether its answer was the same each time.
    confirmed: HashMap<String, (Mismatch, bool)>,
    sequence: Option<Sequence>,
    budget: Budget,
    nothing_passes: bool,
}

/// What may still be done. It is counted, so that results repeat.
#[derive(Clone, Copy)]
struct Budget {
    shrinks: usize,
    screenings: usize,
    repeats: usize,
    searches: usize,
}

impl<'a> Triage<'a> {
    pub(crate) fn new(
        pipeline: &'a Pipeline<'a>,
        asker: Option<&'a Asker<'a>>,
        shrinks: usize,
    ) -> Self {
        let parts = pipeline.diagnosis.map(|(diagnoser, _)| diagnoser).zip(asker);
        let (passes, history, failures, counted, witnesses, lookalikes, confirmed, rarity) =
            Default::default();
        Triage {
            pipeline,
            outside: parts.map(|(it, asker)| {
                (SubjectCheck { standard: it.standard(), subject: asker }, asker)
            }),
            naming: parts.map(|(it, asker)| Naming::new(it, asker, pipeline.abandon)),
            forms: Forms::new(pipeline.oracle().language().forms()),
            rarity,
            passes,
            observed: 0,
            history,
            failures,
            counted,
            witnesses,
            lookalikes,
            confirmed,
            sequence: None,
            budget: Budget {
                shrinks,
                screenings: MOST_SCREENED,
                repeats: MOST_REPEATED,
                searches: SEQUENCE_SEARCHES,
            },
            nothing_passes: false,
        }
    }

    /// What gives the verdicts.
    fn oracle(&self) -> &dyn Oracle {
        self.outside.as_ref().map_or(self.pipeline.oracle(), |(check, _)| check)
    }

    fn seen(&self, text: &str, wrong: Option<Mismatch>) -> Rc<Seen> {
        let oracle = self.oracle();
        Seen::new(Program::new(oracle.language(), text), wrong, oracle.standard().question)
    }

    /// Notes a program that the subject got right.
    pub(crate) fn note_pass(&mut self, text: String) {
        if self.passes.len() < MOST_PASSES {
            self.passes.push(self.seen(&text, None));
        }
        self.note_asked(text);
    }

    fn note_asked(&mut self, text: String) {
        if self.history.len() == MOST_HISTORY {
            self.history.pop_front();
        }
        self.history.push_back(text);
    }

    /// Notes a failure, for [`Self::examine`].
    pub(crate) fn note_failure(&mut self, Failing { text, mismatch }: Failing, source: Source) {
        let seen = self.seen(&text, Some(mismatch));
        let is_short = self.outside.is_some_and(|(_, asker)| asker.was_cut_short(&text));
        let wait = if is_short && seen.timed_out() { Wait::Short } else { Wait::Full };
        if !seen.timed_out() {
            self.note_asked(text);
        }
        self.failures.push(Failure {
            seen,
            source,
            place: Place::Pending,
            wait,
            is_screened: false,
        });
    }

    /// The subject passes nothing, so there is nothing to learn from asking it more.
    pub(crate) fn nothing_passes(&mut self) {
        (self.budget.shrinks, self.nothing_passes) = (0, true);
    }

    fn may_ask(&self) -> bool {
        self.budget.shrinks > 0 && !self.pipeline.stop.load(Ordering::Relaxed)
    }

    /// Puts the failures noted so far down to bugs. Once it has `enough`, it shrinks no more.
    pub(crate) fn examine(&mut self, enough: &dyn Fn(&Self) -> bool) -> Result<(), HarnessError> {
        while self.pending().next().is_some() {
            self.observe();
            // Names come first, as each spares the shrinking of many failures.
            for index in self.pending().collect::<Vec<_>>() {
                self.screen(index)?;
            }
            while let Some(index) = { self.pending().next() } {
                if !self.failures[index].is_screened {
                    break;
                }
                let known = self.witnesses.len();
                self.failures[index].place = self.place(index, enough)?;
                // A hang that turns out to be no failure should not be followed by more shrinking.
                if self.witnesses[known.min(self.witnesses.len())..]
                    .iter()
                    .any(|it| it.shown.timed_out())
                {
                    self.settle()?;
                }
            }
            if self.pending().next().is_none() && !self.challenge() {
                self.settle()?;
            }
        }
        self.forget();
        Ok(())
    }

    /// Weighs the names once more, as later passes may speak against them.
    pub(crate) fn conclude(&mut self) -> Result<(), HarnessError> {
        if !self.failures.is_empty() {
            self.observe();
            self.settle()?;
        }
        self.examine(&|triage| triage.findings_reach(1))
    }

    /// The failures that have no place yet, the plainest first.
    fn pending(&self) -> impl Iterator<Item = usize> + use<> {
        let mut pending: Vec<_> = (0..self.failures.len())
            .filter(|&it| self.failures[it].place == Place::Pending)
            .collect();
        pending.sort_by_key(|&index| self.failures[index].plainness());
        pending.into_iter()
    }

    /// Takes the answers that are new as evidence.
    fn observe(&mut self) {
        let Some(naming) = &mut self.naming else { return };
        let failures =
            self.failures.iter().filter(|it| it.place == Place::Pending && !it.is_screened);
        let reference = self.pipeline.oracle().reference();
        for seen in self.passes[self.observed..].iter().chain(failures.map(|it| &it.seen)) {
            naming.observe(seen);
            if reference.run(&seen.program).answer.class() == Class::Value {
                self.forms.observe(seen);
            }
        }
        self.observed = self.passes.len();
    }

    /// Gives a failure its place, if that needs no shrinking.
    fn screen(&mut self, index: usize) -> Result<(), HarnessError> {
        let (seen, may_ask) = (Rc::clone(&self.failures[index].seen), self.may_ask());
        if std::mem::replace(&mut self.failures[index].is_screened, true) {
            return Ok(());
        }
        let is_distrusted = self.outside.is_some_and(|(_, asker)| asker.is_distrusted());
        if may_ask && (index == 0 || is_distrusted) && self.is_unrepeatable(index)? {
            return Ok(());
        }
        let Some(naming) = &mut self.naming else { return Ok(()) };
        let is_lacking = !seen.forms().is_disjoint(&naming.missing);
        if may_ask && self.forms.is_lacking(&seen, naming)? || is_lacking {
            self.failures[index].place = Place::Unimplemented;
            return Ok(());
        }
        let known = naming.explain(&seen);
        if let Some(mistake) = known {
            self.failures[index].place = Place::Mistake(mistake);
        }
        // A mistake that is made only in part may stand in for one that is made outright.
        let is_open = known.is_none_or(|mistake| naming.is_partial(mistake));
        if is_open && may_ask && self.budget.screenings > 0 && naming.is_plain(&seen) {
            self.budget.screenings -= 1;
            if naming.suspect(&seen)? {
                self.rename();
            }
        }
        Ok(())
    }

    /// Shrinks a failure, unless its place is plain without that.
    fn place(
        &mut self,
        index: usize,
        enough: &dyn Fn(&Self) -> bool,
    ) -> Result<Place, HarnessError> {
        let seen = Rc::clone(&self.failures[index].seen);
        if let Some(mistake) = self.naming.as_ref().and_then(|naming| naming.explain(&seen)) {
            return Ok(Place::Mistake(mistake));
        }
        if self.nothing_passes {
            return Ok(Place::NothingPasses);
        }
        let covering =
            (0..self.witnesses.len()).rev().filter(|&it| self.witnesses[it].covers(&seen));
        let known = covering.max_by_key(|&it| self.witnesses[it].core.features().len());
        let may_shrink = |triage: &Self| triage.may_ask() && !enough(triage);
        if let Some(known) = known {
            let lookalikes = self.lookalikes.entry(known).or_default();
            *lookalikes += 1;
            // Every failure has all of no features, so that says little of a plain one.
            let is_telling =
                self.witnesses[known].core.features().is_empty() && seen.features().len() == 1;
            let is_sampled = is_telling || *lookalikes == 3 || lookalikes.is_power_of_two();
            if !is_sampled || seen.is_endless() || !may_shrink(self) {
                return Ok(Place::Witness(known));
            }
        }
        if !may_shrink(self) {
            // A run that failed shows one failing program, whatever it may spend.
            let is_first = self.failures.iter().all(|it| it.place == Place::Pending);
            return Ok(if is_first {
                self.add_witness(Rc::clone(&seen), seen)
            } else {
                Place::Unexamined
            });
        }
        if known.is_none() && self.is_unrepeatable(index)? {
            return Ok(self.failures[index].place);
        }
        let (shown, core) = self.shrink(&seen)?;
        self.budget.shrinks -= 1;
        let may_ask = !self.pipeline.stop.load(Ordering::Relaxed);
        if let Some(naming) = self.naming.as_mut().filter(|_| may_ask) {
            let is_renamed = naming.suspect(&shown)? | naming.suspect(&core)?;
            // Shrinking may have slipped to a mistake that has a name only now.
            let has_slipped = naming.explain(&shown).is_some() && !naming.is_met_by(&seen);
            if is_renamed {
                self.rename();
            }
            if is_renamed && has_slipped {
                return Ok(Place::Pending);
            }
        }
        Ok(self.add_witness(shown, core))
    }

    /// The smallest program that fails the same way, and the smallest that it leads to that fails at all.
    fn shrink(&self, seen: &Rc<Seen>) -> Result<(Rc<Seen>, Rc<Seen>), HarnessError> {
        let Some(failing) = seen.failing() else { return Ok((Rc::clone(seen), Rc::clone(seen))) };
        let is_known = |failing: &Failing| {
            self.naming.as_ref().is_some_and(|naming| {
                let seen = self.seen(&failing.text, Some(failing.mismatch.clone()));
                !seen.forms().is_disjoint(&naming.missing) || naming.explain(&seen).is_some()
            })
        };
        let shrinker = Shrinker {
            oracle: self.oracle(),
            stop: self.pipeline.stop,
            is_known: &is_known,
            waits_later: self.outside.is_some(),
        };
        let shown = shrinker.shrink(&failing, Likeness::Manner)?;
        let is_final =
            crate::symptom::family(&shown.mismatch.actual).is_some() && shown.text.len() <= LINE;
        let core = match is_final || seen.is_endless() {
            true => shown.clone(),
            false => shrinker.shrink(&shown, Likeness::Family)?,
        };
        let shown = if shown.text.len() > LINE { core.clone() } else { shown };
        Ok((
            self.seen(&shown.text, Some(shown.mismatch)),
            self.seen(&core.text, Some(core.mismatch)),
        ))
    }

    fn add_witness(&mut self, shown: Rc<Seen>, core: Rc<Seen>) -> Place {
        let same = self
            .witnesses
            .iter()
            .position(|it| it.shown.text() == shown.text() && it.covers(&shown));
        Place::Witness(same.unwrap_or_else(|| {
            let mistake = self.naming.as_ref().and_then(|naming| naming.explain_smallest(&shown));
            self.rarity.update(&self.passes);
            self.witnesses.push(Witness { shown, core, mistake, variant_of: None });
            self.witnesses.len() - 1
        }))
    }

    /// Brings every place up to date with the mistakes that are now named.
    fn rename(&mut self) {
        let Some(naming) = &self.naming else { return };
        for witness in &mut self.witnesses {
            (witness.mistake, witness.variant_of) = (naming.explain_smallest(&witness.shown), None);
        }
        for failure in &mut self.failures {
            if let Place::Mistake(_) | Place::Witness(_) | Place::Unexamined = failure.place {
                failure.place = match (naming.explain(&failure.seen), failure.place) {
                    (Some(mistake), _) => Place::Mistake(mistake),
                    (None, Place::Mistake(_)) => Place::Pending,
                    (None, place) => place,
                };
            }
        }
    }

    /// Holds each name against the bugs that have none and need no more than it does. If those fail
    /// few programs, they are the mistake, made in another way. If many, the mistake is a part of
    /// them, and its name is taken back: true if one is.
    fn challenge(&mut self) -> bool {
        let Some(naming) = &mut self.naming else { return false };
        self.witnesses.iter_mut().for_each(|witness| witness.variant_of = None);
        let groups = self.rarity.groups(&self.witnesses).into_iter();
        let groups: Vec<_> = groups
            .map(|group| (needs(group.iter().map(|&it| &self.witnesses[it])), group))
            .collect();
        for mistake in naming.mistakes().collect::<Vec<_>>() {
            let mut rivals = vec![false; self.witnesses.len()];
            for (needs, group) in &groups {
                for &index in group {
                    rivals[index] = naming.is_rival(&self.witnesses[index].core, needs, mistake);
                }
            }
            let count = |is_own: &dyn Fn(Place) -> bool| {
                self.failures.iter().filter(|it| is_own(it.place)).count()
            };
            let theirs = count(&|place| matches!(place, Place::Witness(it) if rivals[it]));
            if theirs >= OUTNUMBERS && 2 * theirs >= count(&|it| it == Place::Mistake(mistake)) {
                naming.retract(mistake);
                self.rename();
                return true;
            }
            let own = self.witnesses.iter_mut().zip(rivals).filter(|(_, is_rival)| *is_rival);
            own.for_each(|(witness, _)| witness.variant_of = Some(mistake));
        }
        false
    }

    /// Whether a failure passes in a new process. If so, it is given its place.
    fn is_unrepeatable(&mut self, index: usize) -> Result<bool, HarnessError> {
        let failure = &self.failures[index];
        let (Some((check, asker)), Some(failing)) = (self.outside, failure.seen.failing()) else {
            return Ok(false);
        };
        // A hang ends its process, and is tried again when it is settled.
        if failure.seen.timed_out() {
            return Ok(false);
        }
        if asker.is_distrusted() {
            let Some(left) = self.budget.repeats.checked_sub(1) else {
                self.failures[index].place = Place::Unexamined;
                return Ok(true);
            };
            self.budget.repeats = left;
        }
        let times = if asker.is_distrusted() && self.sequence.is_none() { 4 } else { 1 };
        if Afresh(check).repeat(&failing, times)?.iter().all(Option::is_some) {
            return Ok(false);
        }
        self.distrust();
        if self.sequence.is_none() && self.budget.searches > 0 {
            self.budget.searches -= 1;
            let is_stopped = || self.pipeline.stop.load(Ordering::Relaxed);
            self.sequence =
                Afresh(check).sequence(&failing, self.history.make_contiguous(), &is_stopped)?;
        }
        let failure = &mut self.failures[index];
        (failure.place, failure.is_screened) = (Place::Unrepeatable, true);
        Ok(true)
    }

    /// Forgets all that was learned from a process that other programs had been through.
    fn distrust(&mut self) {
        let Some((_, asker)) = self.outside.filter(|(_, asker)| !asker.is_distrusted()) else {
            return;
        };
        asker.distrust();
        self.naming = self.naming.as_ref().map(Naming::anew);
        (self.forms, self.observed) = (Forms::new(self.oracle().language().forms()), 0);
        self.witnesses.clear();
        self.lookalikes.clear();
        let counted = std::mem::take(&mut self.counted).into_values().sum();
        self.counted.insert(Place::Unexamined, counted);
        for failure in self.failures.iter_mut().filter(|it| it.place != Place::Passed) {
            (failure.place, failure.is_screened) = (Place::Pending, false);
        }
    }

    /// Only counts the latest failures, if there are many and others stand for them.
    fn forget(&mut self) {
        let mut index = self.failures.len();
        while index > MOST_FAILURES {
            index -= 1;
            let Failure { place, wait, .. } = self.failures[index];
            if wait == Wait::Full && self.failures[..index].iter().any(|it| it.place == place) {
                self.failures.remove(index);
                *self.counted.entry(place).or_default() += 1;
            }
        }
    }
}

impl Failure {
    /// A short program that should have a value makes the plainest witness. Hangs are slow, and go last.
    fn plainness(&self) -> impl Ord + use<> {
        let expected = self.seen.wrong.as_ref().and_then(|wrong| wrong.manner().0);
        match self.source {
            Source::Case { .. } => (0, self.seen.timed_out(), expected, self.seen.program.size()),
            Source::Generated(origin) => (origin.index, false, None, 0),
        }
    }
}
