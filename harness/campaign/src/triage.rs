//! Groups failures by cause, shrinking as few of them as that takes.
//!
//! A cause is a diagnosed mistake, a known difference, or else the constructs of the smallest program
//! that fails. A failure that lacks some construct of every known cause is new, and is always shrunk,
//! so that a frequent bug does not hide a rare one. The others are shrunk less and less often.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::sync::atomic::Ordering;

use funcheck_compare::{Class, Construct, HarnessError};
use funcheck_reports::record::{Cause, Finding};
use funcheck_reports::{Diagnosis, Origin};
use itertools::Itertools;

use crate::Pipeline;
use crate::evidence::Evidence;
use crate::shrink::{Failing, Likeness, family, shrink_within};

const NAMED_CONSTRUCTS: usize = 4;

/// Where a failing program came from.
#[derive(Clone)]
pub(crate) enum Source {
    Case { name: String, about: Option<String> },
    Generated(Origin),
}

pub(crate) struct Triage<'a> {
    pipeline: &'a Pipeline<'a>,
    evidence: Option<Evidence<'a>>,
    shrinks_left: usize,
    nothing_passes: bool,
    groups: Vec<Group>,
}

/// Failures with one cause, and the first of them.
pub(crate) struct Group {
    pub(crate) witness: Failing,
    pub(crate) original: Failing,
    pub(crate) source: Source,
    pub(crate) is_shrunk: bool,
    /// The diagnosed mistakes that explain the witness, which may yet change.
    pub(crate) mistakes: Vec<&'static str>,
    undiagnosed: Cause,
    constructs: BTreeSet<Construct>,
    count: u64,
    cases: Vec<String>,
    /// How many failures have looked like this group's.
    lookalikes: u64,
    /// Kept, as a trace is slow to make and a campaign saves its findings often.
    finding: OnceCell<Finding>,
}

impl<'a> Triage<'a> {
    pub(crate) fn new(pipeline: &'a Pipeline<'a>, shrinks_left: usize) -> Self {
        let evidence = (pipeline.diagnosis)
            .map(|(diagnoser, subject)| Evidence::new(diagnoser, subject, pipeline.abandon));
        Triage { pipeline, evidence, shrinks_left, nothing_passes: false, groups: Vec::new() }
    }

    /// Notes a program that the subject got right.
    pub(crate) fn note_pass(&mut self, text: String) {
        if let Some(evidence) = &mut self.evidence {
            evidence.note_pass(text);
        }
    }

    /// Puts a failure down to a cause. True if the findings may have changed in more than their counts.
    pub(crate) fn add(&mut self, failing: Failing, source: Source) -> Result<bool, HarnessError> {
        if let Some(index) = self.known_cause(&failing) {
            self.groups[index].count(source);
            return Ok(false);
        }
        let (witness, core) = self.minimize(&failing)?;
        let group = self.group(failing, witness, &core, source.clone());
        let same =
            |it: &Group| it.subject() == group.subject() && it.undiagnosed == group.undiagnosed;
        let index = self.groups.iter().position(same).unwrap_or(self.groups.len());
        self.shrinks_left = self.shrinks_left.saturating_sub(1);
        if index == self.groups.len() {
            self.groups.push(group);
        }
        self.groups[index].count(source);
        self.attribute();
        Ok(true)
    }

    /// The group to which a failure can be put down without shrinking it.
    fn known_cause(&mut self, failing: &Failing) -> Option<usize> {
        let mistakes =
            self.evidence.as_ref().map(|evidence| evidence.explain(failing)).unwrap_or_default();
        if !mistakes.is_empty() {
            return self
                .groups
                .iter()
                .position(|group| group.mistakes.iter().any(|own| mistakes.contains(own)));
        }
        let constructs = self.pipeline.program(failing).constructs();
        let resembles = |group: &Group| {
            let (own, other) = (&group.witness.mismatch, &failing.mismatch);
            (&own.subject, family(own), own.difference) == (&other.subject, family(other), other.difference)
                && (own.difference.is_some() || group.constructs.is_subset(&constructs))
                // A diagnosed mistake that does not explain it is not its cause.
                && group.mistakes.is_empty()
        };
        let alike = self.groups.iter_mut().enumerate().filter(|(_, group)| resembles(group));
        let (index, group) = alike.rev().max_by_key(|(_, group)| group.constructs.len())?;
        group.lookalikes += 1;
        // Every failure resembles one without constructs, so that says little of a simple one.
        let is_telling = group.constructs.is_empty() && constructs.len() == 1;
        let is_sampled = is_telling || group.lookalikes == 3 || group.lookalikes.is_power_of_two();
        let class = failing.mismatch.actual.class();
        let is_slow = class.is_timeout() || class == Class::OutOfFuel;
        (!is_sampled || is_slow || self.shrinks_left == 0).then_some(index)
    }

    /// The smallest program that fails the same way, and the smallest that it leads to that fails at all.
    fn minimize(&mut self, failing: &Failing) -> Result<(Failing, Failing), HarnessError> {
        if self.shrinks_left == 0 {
            return Ok((failing.clone(), failing.clone()));
        }
        let witness =
            shrink_within(self.pipeline.oracle(), failing, Likeness::Manner, self.pipeline.stop)?;
        if self.diagnose(&witness)? || family(&witness.mismatch).is_some() {
            return Ok((witness.clone(), witness));
        }
        let core =
            shrink_within(self.pipeline.oracle(), &witness, Likeness::Family, self.pipeline.stop)?;
        if core.text != witness.text {
            self.diagnose(&core)?;
        }
        Ok((witness, core))
    }

    /// Adds a shrunk failure to the evidence. True if a named mistake then explains it.
    fn diagnose(&mut self, witness: &Failing) -> Result<bool, HarnessError> {
        match self.evidence.as_mut().filter(|_| !self.pipeline.stop.load(Ordering::Relaxed)) {
            Some(evidence) => {
                evidence.consider(witness).map(|()| !evidence.explain(witness).is_empty())
            }
            None => Ok(false),
        }
    }

    fn group(&self, original: Failing, witness: Failing, core: &Failing, source: Source) -> Group {
        // Unshrunk programs say little about their causes, and would each make a group of their own.
        let is_shrunk = self.shrinks_left > 0;
        let constructs =
            if is_shrunk { self.pipeline.program(core).constructs() } else { BTreeSet::new() };
        let symptom = family(&core.mismatch).map_or("wrong answer", Class::name).to_owned();
        let undiagnosed = match core.mismatch.difference {
            Some(feature) => Cause::Difference { feature: feature.to_owned() },
            None if self.nothing_passes => Cause::NothingPasses { symptom },
            None if !is_shrunk => Cause::NotShrunk { symptom },
            None if core.mismatch.manner().0 == Some(Class::SyntaxError) => {
                Cause::BadSyntax { symptom }
            }
            None => {
                let telling = constructs.iter().rev().take(NAMED_CONSTRUCTS);
                Cause::Constructs {
                    symptom,
                    constructs: telling.map(|it| it.name.into()).collect(),
                }
            }
        };
        let (mistakes, count, cases, lookalikes, finding) = Default::default();
        Group {
            witness,
            original,
            source,
            is_shrunk,
            mistakes,
            undiagnosed,
            constructs,
            count,
            cases,
            lookalikes,
            finding,
        }
    }

    fn attribute(&mut self) {
        let Some(evidence) = &self.evidence else { return };
        for group in &mut self.groups {
            let mistakes = evidence.explain(&group.witness);
            if mistakes != group.mistakes {
                (group.mistakes, group.finding) = (mistakes, OnceCell::new());
            }
        }
    }

    /// The first group of each cause so far, in order of discovery.
    fn causes(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().unique_by(|group| (group.subject(), group.cause()))
    }

    /// One finding for each cause so far.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let finding = |first: &Group| {
            let mut finding = first.finding.get_or_init(|| self.pipeline.finding(first)).clone();
            let same = |it: &&Group| it.subject() == first.subject() && it.cause() == first.cause();
            for group in self.groups.iter().filter(same) {
                finding.count += group.count;
                finding.cases.extend_from_slice(&group.cases);
            }
            finding
        };
        self.causes().map(finding).collect()
    }

    /// Whether there are at least so many findings.
    pub(crate) fn findings_reach(&self, count: usize) -> bool {
        self.groups.len() >= count && self.causes().count() >= count
    }

    /// From now on, failures are only counted, and nobody is asked anything.
    pub(crate) fn stop_shrinking(&mut self) {
        self.shrinks_left = 0;
    }

    /// The subject passes nothing, so there is nothing to learn from asking it more.
    pub(crate) fn nothing_passes(&mut self) {
        (self.shrinks_left, self.nothing_passes) = (0, true);
    }

    /// The findings and diagnoses, on all the evidence.
    pub(crate) fn conclude(mut self) -> (Vec<Finding>, Vec<Diagnosis>) {
        self.evidence.iter_mut().for_each(Evidence::review);
        self.attribute();
        (self.findings(), self.evidence.as_ref().map(Evidence::diagnoses).unwrap_or_default())
    }
}

impl Group {
    pub(crate) fn cause(&self) -> Cause {
        match self.mistakes.as_slice() {
            [] => self.undiagnosed.clone(),
            names => Cause::Mistakes { names: names.iter().map(|&it| it.to_owned()).collect() },
        }
    }

    fn subject(&self) -> &str {
        &self.witness.mismatch.subject
    }

    fn count(&mut self, source: Source) {
        self.count += 1;
        if let Source::Case { name, .. } = source {
            self.cases.push(name);
        }
    }
}
