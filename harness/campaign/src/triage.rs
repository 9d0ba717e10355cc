//! Groups failures by cause, shrinking as few of them as that takes.
//!
//! A cause is a diagnosed mistake, a known difference, or else the constructs of the smallest program
//! that fails. A failure that lacks some construct of every known cause is new, and is always shrunk,
//! so that a frequent bug does not hide a rare one. The others are shrunk less and less often.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{
    Class, Construct, HarnessError, Mismatch, Oracle, Program, Standard, trace,
};
use funcheck_reports::{Diagnosis, Finding, Origin};
use itertools::Itertools;

use crate::doctor::Doctor;
use crate::shrink::{Failing, Likeness, family, shrink_within};

const TRACE_STEPS: usize = 60;
const NAMED_CONSTRUCTS: usize = 4;

/// Where a failing program came from.
pub(crate) enum Source {
    Case { name: String, about: Option<String> },
    Generated(Origin),
}

pub(crate) struct Triage<'a> {
    oracle: &'a dyn Oracle,
    pub(crate) doctor: Option<Doctor<'a>>,
    stop: &'a AtomicBool,
    shrinks_left: usize,
    /// What follows the symptom in the cause of a failure that is not shrunk.
    unshrunk: &'static str,
    groups: Vec<Group>,
}

struct Group {
    witness: Failing,
    constructs: BTreeSet<Construct>,
    /// Without the diagnosis, which may yet change.
    finding: Finding,
    mistakes: Vec<&'static str>,
    /// How many failures have looked like this group's.
    lookalikes: u64,
}

impl<'a> Triage<'a> {
    pub(crate) fn new(
        oracle: &'a dyn Oracle,
        doctor: Option<Doctor<'a>>,
        shrinks: usize,
        stop: &'a AtomicBool,
    ) -> Self {
        Triage {
            oracle,
            doctor,
            stop,
            shrinks_left: shrinks,
            unshrunk: "not shrunk",
            groups: Vec::new(),
        }
    }

    /// Puts a failure down to a cause. True if the findings may have changed in more than their counts.
    pub(crate) fn add(&mut self, failing: Failing, source: Source) -> Result<bool, HarnessError> {
        if let Some(index) = self.known_cause(&failing) {
            self.groups[index].count(source);
            return Ok(false);
        }
        let (witness, core) = self.minimize(&failing)?;
        let group = self.group(failing, witness, &core, &source);
        let same = |known: &Group| {
            (&known.finding.subject, &known.finding.cause)
                == (&group.finding.subject, &group.finding.cause)
        };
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
            self.doctor.as_ref().map(|doctor| doctor.explain(failing)).unwrap_or_default();
        if !mistakes.is_empty() {
            return self
                .groups
                .iter()
                .position(|group| group.mistakes.iter().any(|own| mistakes.contains(own)));
        }
        let constructs = self.program(failing).constructs();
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
        let witness = shrink_within(self.oracle, failing, Likeness::Manner, self.stop)?;
        if self.diagnose(&witness)? || family(&witness.mismatch).is_some() {
            return Ok((witness.clone(), witness));
        }
        let core = shrink_within(self.oracle, &witness, Likeness::Family, self.stop)?;
        if core.text != witness.text {
            self.diagnose(&core)?;
        }
        Ok((witness, core))
    }

    /// Shows the doctor a shrunk failure. True if a named mistake then explains it.
    fn diagnose(&mut self, witness: &Failing) -> Result<bool, HarnessError> {
        match self.doctor.as_mut().filter(|_| !self.stop.load(Ordering::Relaxed)) {
            Some(doctor) => doctor.consider(witness).map(|()| !doctor.explain(witness).is_empty()),
            None => Ok(false),
        }
    }

    fn group(&self, original: Failing, witness: Failing, core: &Failing, source: &Source) -> Group {
        let (program, mismatch) = (self.program(&witness), &witness.mismatch);
        // Unshrunk programs say little about their causes, and would each make a group of their own.
        let is_shrunk = self.shrinks_left > 0;
        let constructs = if is_shrunk { self.program(core).constructs() } else { BTreeSet::new() };
        let (about, origin) = match source {
            // A case's own sentence may no longer fit, once most of its program is gone.
            Source::Case { about, .. } => {
                let is_general = |about: &String| !about.contains(|c: char| c.is_ascii_digit());
                let is_alike = program.constructs() == self.program(&original).constructs();
                let fits =
                    |about: &String| witness.text == original.text || is_alike && is_general(about);
                (about.clone().filter(fits), None)
            }
            Source::Generated(origin) => (None, Some(*origin)),
        };
        let engine = program.language().default_engine(self.oracle.standard().question).ok();
        let engine = engine.filter(|_| program.differences(self.oracle.standard()).is_empty());
        let finding = Finding {
            program: witness.text.clone(),
            expected: mismatch.expected_text(),
            actual: mismatch.actual_text(),
            subject: mismatch.subject.clone(),
            cause: self.cause(core, is_shrunk.then_some(&constructs)),
            language: program.language().name().to_owned(),
            original: Some(original.text).filter(|text| *text != witness.text),
            origin,
            rule: is_shrunk
                .then(|| about.or_else(|| program.deciding_rule(self.oracle.standard())))
                .flatten(),
            note: self.doubt(&program, mismatch, source).or_else(|| mismatch.note.clone()),
            trace: Some(
                engine.filter(|engine| !engine.rules.is_empty()).unwrap_or(self.oracle.standard()),
            )
            .filter(|_| program.tree().is_some())
            .map(|engine| trace(&program, engine, Standard::FUEL, TRACE_STEPS)),
            ..Finding::default()
        };
        Group { witness, constructs, finding, mistakes: Vec::new(), lookalikes: 0 }
    }

    /// A word of warning, if the subject fails a case only by agreeing with the standard.
    fn doubt(&self, program: &Program, mismatch: &Mismatch, source: &Source) -> Option<String> {
        let standard = self.oracle.standard();
        let Source::Case { .. } = source else { return None };
        let own = program.run(standard, Standard::FUEL).answer;
        let is_expected = mismatch.expected.iter().any(|expected| expected.agrees_with(&own));
        (!is_expected && own.agrees_with(&mismatch.actual)).then(|| {
            format!(
                "{} gives this answer too, so the case's expectation may be wrong",
                standard.name
            )
        })
    }

    fn cause(&self, core: &Failing, constructs: Option<&BTreeSet<Construct>>) -> String {
        if let Some(difference) = core.mismatch.difference {
            return difference.to_owned();
        }
        let symptom = family(&core.mismatch).map_or("wrong answer", Class::name);
        match constructs {
            None => format!("{symptom}, {}", self.unshrunk),
            Some(_) if core.mismatch.manner().0 == Some(Class::SyntaxError) => {
                format!("{symptom} on a text that does not parse")
            }
            Some(none) if none.is_empty() => format!("{symptom} on the simplest programs"),
            Some(some) => {
                let most_telling = some.iter().rev().take(NAMED_CONSTRUCTS);
                format!(
                    "{symptom} with {}",
                    most_telling.map(|construct| construct.name).join(", ")
                )
            }
        }
    }

    fn attribute(&mut self) {
        let Some(doctor) = &self.doctor else { return };
        for group in &mut self.groups {
            group.mistakes = doctor.explain(&group.witness);
        }
    }

    /// One finding for each cause so far, in order of discovery.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        let mut findings: Vec<Finding> = Vec::new();
        for group in &self.groups {
            let mut finding = group.finding.clone();
            if !group.mistakes.is_empty() {
                finding.cause = group.mistakes.join(" and ");
                finding.mistakes = group.mistakes.iter().map(|&name| name.to_owned()).collect();
            }
            match findings
                .iter_mut()
                .find(|known| (&known.subject, &known.cause) == (&finding.subject, &finding.cause))
            {
                Some(known) => {
                    known.count += finding.count;
                    known.cases.extend(finding.cases);
                }
                None => findings.push(finding),
            }
        }
        findings
    }

    /// Whether there are at least so many findings.
    pub(crate) fn findings_reach(&self, count: usize) -> bool {
        let causes = self.groups.iter().map(|group| match group.mistakes.as_slice() {
            [] => (&group.finding.subject, vec![group.finding.cause.as_str()]),
            mistakes => (&group.finding.subject, mistakes.to_vec()),
        });
        self.groups.len() >= count && causes.unique().count() >= count
    }

    /// From now on, failures are only counted, and nobody is asked anything.
    pub(crate) fn stop_shrinking(&mut self) {
        self.shrinks_left = 0;
    }

    /// The subject passes nothing, so there is nothing to learn from asking it more.
    pub(crate) fn nothing_works(&mut self) {
        self.stop_shrinking();
        self.unshrunk = "and no program passes";
    }

    /// The findings and diagnoses, on all the evidence.
    pub(crate) fn conclude(mut self) -> (Vec<Finding>, Vec<Diagnosis>) {
        self.doctor.iter_mut().for_each(Doctor::review);
        self.attribute();
        (self.findings(), self.doctor.as_ref().map(Doctor::diagnoses).unwrap_or_default())
    }

    fn program(&self, failing: &Failing) -> Program {
        Program::new(self.oracle.language(), &*failing.text)
    }
}

impl Group {
    fn count(&mut self, source: Source) {
        self.finding.count += 1;
        if let Source::Case { name, .. } = source {
            self.finding.cases.push(name);
        }
    }
}
