//! Names the catalogued mistakes that one implementation makes, and no others.
//!
//! A mistake is suspected when it accounts for a failure. It is named when, beside the others that
//! are named, it accounts for the answers to fresh programs made to show it, and is not contradicted
//! by what the implementation gets right.

mod evidence;
mod fit;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{Construct, HarnessError, Oracle, Subject, SubjectCheck, Timeout};
use funcheck_reports::Diagnosis;
use itertools::Itertools;
use rayon::prelude::*;

use self::evidence::{Evidence, Named, Weigher, Weight};
use self::fit::Fit;
use crate::Diagnoser;
use crate::seen::Seen;

/// A larger or longer program is slow to imitate, and likely to meet several bugs at once.
const SMALL: usize = 40;
const BRIEF: u64 = 2_000;
/// Bounds on the programs that are kept as evidence: in all, and for one mistake.
const MOST_OBSERVED: usize = 2_000;
const MOST_TELLING: usize = 60;
const MOST_NEAR: usize = 12;
/// So many of a mistake's failures are tried for a broader cause.
const CONTROLLED: usize = 3;
/// Features of this rank are the business of a few lines of an interpreter.
const RARE: u8 = 70;
/// So many probes that hang are enough, as each is slow.
const MOST_HANGS: usize = 4;

pub(crate) struct Naming<'a> {
    diagnoser: &'a Diagnoser,
    subject: &'a dyn Subject,
    /// Once it is set, the subject is asked nothing more.
    abandon: &'a AtomicBool,
    /// Forms that the subject lacks.
    pub(crate) missing: BTreeSet<&'static str>,
    observed: Vec<Rc<Seen>>,
    asked: HashMap<String, Rc<Seen>>,
    suspects: BTreeMap<usize, Evidence>,
    named: Vec<Named>,
}

impl<'a> Naming<'a> {
    pub(crate) fn new(
        diagnoser: &'a Diagnoser,
        subject: &'a dyn Subject,
        abandon: &'a AtomicBool,
    ) -> Self {
        let (missing, observed, asked, suspects, named) = Default::default();
        Naming { diagnoser, subject, abandon, missing, observed, asked, suspects, named }
    }

    /// The same, having learned nothing.
    pub(crate) fn anew(&self) -> Self {
        Naming::new(self.diagnoser, self.subject, self.abandon)
    }

    fn weigher(&self) -> Weigher<'_> {
        Weigher { diagnoser: self.diagnoser, missing: &self.missing }
    }

    /// Whether a program is plain enough to be evidence as it is.
    pub(crate) fn is_plain(&self, seen: &Seen) -> bool {
        is_small(seen) && self.diagnoser.standard().reference().run(&seen.program).steps <= BRIEF
    }

    /// Notes an answer that the subject has given anyway.
    pub(crate) fn observe(&mut self, seen: &Rc<Seen>) {
        if self.observed.len() < MOST_OBSERVED && is_small(seen) {
            self.observed.push(Rc::clone(seen));
        }
    }

    /// Puts a later answer in the place of one that turned out to be wrong.
    pub(crate) fn correct(&mut self, seen: &Rc<Seen>) {
        let lists = self.suspects.values_mut().flat_map(|it| {
            let controls = it.controls.iter_mut().map(|(_, smaller)| smaller);
            controls.chain([&mut it.telling, &mut it.near, &mut it.parts, &mut it.fresh])
        });
        let known = lists.flatten().chain(&mut self.observed).chain(self.asked.values_mut());
        known.filter(|old| old.text() == seen.text()).for_each(|old| *old = Rc::clone(seen));
    }

    /// Tries each mistake that would account for a failure. True if that changes what is named.
    pub(crate) fn suspect(&mut self, failure: &Rc<Seen>) -> Result<bool, HarnessError> {
        let accounts = |&mistake: &usize| {
            let beside = [&self.named[..], &[Named { mistake, is_partial: false }]].concat();
            !self.suspects.get(&mistake).is_some_and(|evidence| evidence.is_probed)
                && (self.diagnoser.fit(failure, &[mistake]) > Fit::No
                    || !self.named.is_empty() && self.weigher().fit(failure, &beside) > Fit::No)
        };
        let mut plausible = Vec::new();
        for mistake in (0..self.diagnoser.len()).filter(accounts).collect_vec() {
            if self.is_plausible(mistake, failure)? {
                plausible.push(mistake);
            }
        }
        let diagnoser = self.diagnoser;
        plausible.par_iter().with_max_len(1).for_each(|&mistake| _ = diagnoser.probes(mistake));
        plausible.iter().try_for_each(|&mistake| self.probe(mistake))?;
        Ok(!plausible.is_empty() && self.review())
    }

    /// Probes are slow to make, and most suspects are cleared by the answers at hand.
    fn is_plausible(&mut self, mistake: usize, failure: &Rc<Seen>) -> Result<bool, HarnessError> {
        let example = self.ask(self.diagnoser.mistake(mistake).example)?;
        let evidence = self.suspects.entry(mistake).or_default();
        add_new(&mut evidence.telling, example.iter().chain([failure]));
        add_new(&mut evidence.fresh, &example);
        self.scan(mistake);
        let (weigher, telling) = (self.weigher(), &self.suspects[&mistake].telling);
        let suffices = |others: &[Named]| {
            let weight = weigher.weigh(mistake, others, telling);
            weight.confirming.len() * weigher.rarest(mistake) >= weight.tried().max(1)
        };
        Ok(suffices(&self.named) || suffices(&[]))
    }

    /// Adds to a mistake's evidence what has been observed since the last time.
    fn scan(&mut self, mistake: usize) {
        let scanned = self.suspects.get(&mistake).map_or(0, |evidence| evidence.scanned);
        let needs_long_runs = self.diagnoser.traits(mistake).is_a_limit;
        let tells = |seen: &&Rc<Seen>| {
            (needs_long_runs || self.is_plain(seen)) && self.diagnoser.tells(seen, mistake)
        };
        let telling = self.observed[scanned..].iter().filter(tells).collect_vec();
        let evidence = self.suspects.entry(mistake).or_default();
        // Passes and failures are observed apart, so a fair sample is spread over them all.
        let room = MOST_TELLING.saturating_sub(evidence.telling.len());
        let stride = telling.len().div_ceil(room.max(1)).max(1);
        add_new(&mut evidence.telling, telling.into_iter().step_by(stride).take(room));
        evidence.scanned = self.observed.len();
    }

    fn probe(&mut self, mistake: usize) -> Result<(), HarnessError> {
        let diagnoser = self.diagnoser;
        let telling = self.ask_all(diagnoser.probes(mistake))?;
        let mut evidence = self.suspects.remove(&mistake).unwrap_or_default();
        add_new(&mut evidence.telling, &telling);
        // Beside the mistakes that are named, more may confirm it than do alone.
        let weights =
            [&[], &self.named[..]].map(|it| self.weigher().weigh(mistake, it, &evidence.telling));
        let plainest =
            (weights.iter().flat_map(|it| &it.confirming).filter(|it| it.wrong.is_some()))
                .unique_by(|seen| seen.text())
                .sorted_by_key(|seen| seen.program.size())
                .map(|&seen| Rc::clone(seen))
                .take(CONTROLLED)
                .collect_vec();
        let is_in_doubt = weights[0].contradicting > 0 || diagnoser.traits(mistake).is_a_limit;
        let near = plainest.first().filter(|_| is_in_doubt);
        let near = near.map(|it| diagnoser.near(mistake, it.text(), MOST_NEAR)).unwrap_or_default();
        evidence.near = self.ask_all(&near)?;
        evidence.near.retain(|seen| evidence.telling.iter().all(|it| it.text() != seen.text()));
        add_new(&mut evidence.fresh, telling.iter().chain(&evidence.near));
        for failure in plainest {
            let smaller = self.ask_all(&diagnoser.controls(mistake, &failure.program))?;
            if is_in_doubt && let Some(part) = diagnoser.part(mistake, &failure.program) {
                evidence.parts.extend(self.ask(&part)?);
            }
            evidence.controls.push((failure, smaller));
        }
        // A mistake that was only partly tried is not named.
        evidence.is_probed = !self.abandon.load(Ordering::Relaxed);
        self.suspects.insert(mistake, evidence);
        Ok(())
    }

    fn ask_all(&mut self, texts: &[String]) -> Result<Vec<Rc<Seen>>, HarnessError> {
        let mut all: Vec<Rc<Seen>> = Vec::new();
        for text in texts {
            if all.iter().filter(|seen| seen.timed_out()).count() < MOST_HANGS {
                all.extend(self.ask(text)?);
            }
        }
        Ok(all)
    }

    /// The subject's answer, unless the program may not be asked.
    pub(crate) fn ask(&mut self, text: &str) -> Result<Option<Rc<Seen>>, HarnessError> {
        if let Some(seen) = self.asked.get(text) {
            return Ok(Some(Rc::clone(seen)));
        }
        let (standard, program) = (self.diagnoser.standard(), self.diagnoser.program(text));
        if self.abandon.load(Ordering::Relaxed) || standard.expect(&program).is_err() {
            return Ok(None);
        }
        let check = SubjectCheck { standard, subject: self.subject };
        let wrong = check.reexamine(&program, self.subject.name(), Timeout::SHORT, &|_| true)?;
        let seen = Seen::new(program, wrong, standard.engine.question);
        Ok(Some(Rc::clone(self.asked.entry(text.to_owned()).or_insert(seen))))
    }

    /// Settles which mistakes are named, on all the evidence so far. True if that has changed.
    pub(crate) fn review(&mut self) -> bool {
        let probed = self.suspects.iter().filter(|(_, it)| it.is_probed).map(|(&it, _)| it);
        probed.collect_vec().into_iter().for_each(|mistake| self.scan(mistake));
        let named = self.weigher().choose(&self.suspects);
        std::mem::replace(&mut self.named, named) != self.named
    }

    /// The named mistake that accounts for a failure, alone or with others.
    pub(crate) fn explain(&self, failure: &Seen) -> Option<usize> {
        let alone = self.named.iter().rev().map(|it| (self.weigher().fit(failure, &[*it]), it));
        if let (Fit::Exact | Fit::Loose, named) = alone.max_by_key(|(fit, _)| *fit)? {
            return Some(named.mistake);
        }
        if self.weigher().fit(failure, &self.named) == Fit::No {
            return None;
        }
        let is_needed = |&it: &usize| self.weigher().fit(failure, &self.beside(it)) == Fit::No;
        let changes = |&it: &usize| self.diagnoser.changes(failure, &[it]);
        self.mistakes().find(is_needed).or_else(|| self.mistakes().find(changes))
    }

    /// As [`Self::explain`], for a program that has nothing in it but what its failure needs.
    ///
    /// The subject may make a mistake in a way of its own, so it is enough that the program meets it.
    pub(crate) fn explain_smallest(&self, witness: &Seen) -> Option<usize> {
        let resembles = |&mistake: &usize| {
            let weight = self.weight(mistake);
            let crashes_alike = witness.message().is_some()
                && weight.confirming.iter().any(|seen| seen.message() == witness.message());
            let plainest = weight.confirming.iter().min_by_key(|seen| seen.program.size());
            let needs_the_same = plainest.is_some_and(|plainest| {
                let (own, other) = (plainest.features(), witness.features());
                let Some(top) = own.last().filter(|top| other.contains(top)) else { return false };
                let is_rare = top.rank >= RARE && other.last() == Some(top);
                crashes_alike || is_rare && (witness.family().is_some() || own.is_subset(other))
            });
            needs_the_same || self.diagnoser.changes(witness, &[mistake])
        };
        self.explain(witness).or_else(|| self.mistakes().find(resembles))
    }

    /// Whether a bug that has no name, with this witness and these needs, would account for a
    /// mistake's failures too.
    pub(crate) fn is_rival(
        &self,
        witness: &Seen,
        needs: &BTreeSet<Construct>,
        mistake: usize,
    ) -> bool {
        let confirming = self.weight(mistake).confirming;
        let Some(top) = needs.last() else { return false };
        let has_all = |seen: &&&Rc<Seen>| {
            seen.family() == witness.family() && needs.is_subset(seen.features())
        };
        let own = confirming.iter().map(|it| it.features().clone()).reduce(|a, b| &a & &b);
        2 * confirming.iter().filter(has_all).count() >= confirming.len()
            && (self.is_partial(mistake) || own.is_some_and(|it| it.last() <= Some(top)))
    }

    /// Never names this mistake again.
    pub(crate) fn retract(&mut self, mistake: usize) {
        self.suspects.entry(mistake).or_default().is_retracted = true;
        self.review();
    }

    pub(crate) fn is_partial(&self, mistake: usize) -> bool {
        self.named.contains(&Named { mistake, is_partial: true })
    }

    /// Whether the named mistakes have any bearing on a program.
    pub(crate) fn is_met_by(&self, seen: &Seen) -> bool {
        self.diagnoser.changes(seen, &self.mistakes().collect_vec())
    }

    pub(crate) fn mistakes(&self) -> impl Iterator<Item = usize> + '_ {
        self.named.iter().map(|named| named.mistake)
    }

    fn beside(&self, mistake: usize) -> Vec<Named> {
        self.named.iter().copied().filter(|named| named.mistake != mistake).collect()
    }

    fn weight(&self, mistake: usize) -> Weight<'_> {
        let Evidence { telling, near, .. } = &self.suspects[&mistake];
        self.weigher().weigh(mistake, &self.beside(mistake), telling.iter().chain(near))
    }

    /// The mistake that is reported for this one: itself, or a named one of which it is a consequence.
    fn root(&self, mistake: usize) -> usize {
        let causes = self.diagnoser.traits(mistake).follows_from;
        let is_cause = |&it: &usize| causes.contains(&self.diagnoser.mistake(it).name);
        self.mistakes().find(is_cause).unwrap_or(mistake)
    }

    /// The reported mistakes that make one bug with this one; none if it is not named.
    pub(crate) fn bug(&self, mistake: usize) -> Vec<usize> {
        let root = self.root(mistake);
        let family = self.diagnoser.traits(root).family;
        let belongs = |&it: &usize| it == root || family.contains(&self.diagnoser.mistake(it).name);
        self.mistakes().filter(belongs).collect()
    }

    pub(crate) fn bugs(&self) -> impl Iterator<Item = Vec<usize>> + '_ {
        self.mistakes().map(|mistake| self.bug(mistake)).unique()
    }

    /// The program that shows a named mistake best: its example, which was written to be read, if
    /// the subject fails that.
    pub(crate) fn witness(&self, mistake: usize) -> Option<Rc<Seen>> {
        let example = self.diagnoser.mistake(mistake).example;
        let best = self.weight(mistake).confirming.into_iter().filter(|it| it.wrong.is_some());
        best.min_by_key(|seen| {
            let is_alone = self.diagnoser.fit(seen, &[mistake]) > Fit::No;
            (!is_alone, seen.text() != example, seen.program.size(), seen.text().len())
        })
        .cloned()
    }

    pub(crate) fn diagnosis(&self, mistake: usize) -> Diagnosis {
        let entry = self.diagnoser.mistake(mistake);
        let extent = if self.is_partial(mistake) { ", in some programs" } else { "" };
        let fresh = &self.suspects[&mistake].fresh;
        let weight = self.weigher().weigh(mistake, &self.beside(mistake), fresh);
        Diagnosis {
            mistake: entry.name.to_owned(),
            symptom: entry.diagnosis() + extent,
            advice: entry.advice.to_owned(),
            confirmations: weight.confirming.len() as u64,
        }
    }
}

fn is_small(seen: &Seen) -> bool {
    seen.program.tree().is_some() && seen.program.size() <= SMALL
}

fn add_new<'s>(known: &mut Vec<Rc<Seen>>, more: impl IntoIterator<Item = &'s Rc<Seen>>) {
    for seen in more {
        if known.iter().all(|old| old.text() != seen.text()) {
            known.push(Rc::clone(seen));
        }
    }
}
