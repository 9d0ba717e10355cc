//! Writes the bugs out as findings.

use std::collections::BTreeSet;

use funcheck_compare::{Answer, Class, Construct, Question, Standard, Subject, trace};
use funcheck_reports::record::{Cause, Example, Finding, Record};
use itertools::Itertools;

use super::bugs::{Bug, Kind};
use super::{Failure, Place, Source, Triage, Wait};
use crate::grouping::{difference, needs, refusal};
use crate::seen::Seen;
use crate::{command_line, symptom};

const NAMED_FEATURES: usize = 4;
/// Features of a lower rank are in most programs, as the means to show a fault.
const TELLING: u8 = 26;
const TRACE_STEPS: usize = 60;

impl Triage<'_> {
    /// Fills in the findings, the diagnoses, and the count of what was not examined.
    pub(crate) fn report(&self, record: &mut Record, most: usize) {
        let bugs =
            self.bugs().into_iter().filter(|bug| self.is_settled(bug)).take(most).collect_vec();
        record.findings.clear();
        for finding in bugs.iter().filter_map(|bug| self.finding(bug)) {
            // Merging records would make them one.
            let is_same = |it: &&mut Finding| {
                (&it.subject, &it.identity) == (&finding.subject, &finding.identity)
            };
            match record.findings.iter_mut().find(is_same) {
                Some(known) => {
                    known.count += finding.count;
                    known.cases.extend(finding.cases);
                }
                None => record.findings.push(finding),
            }
        }
        let mistakes = bugs.iter().flat_map(|bug| bug.mistakes());
        let diagnoses = mistakes.filter_map(|&it| Some(self.naming.as_ref()?.diagnosis(it)));
        record.diagnoses = diagnoses.sorted_by(|a, b| a.mistake.cmp(&b.mistake)).collect();
        let fails = |it: &&Failure| it.wait != Wait::Short && it.place != Place::Passed;
        let failed =
            self.failures.iter().filter(fails).count() as u64 + self.counted.values().sum::<u64>();
        record.unexamined = failed.saturating_sub(record.findings.iter().map(|it| it.count).sum());
    }

    /// The forms in which no bug was found, if anything failed.
    pub(crate) fn working(&self) -> Vec<String> {
        let bugs = self.bugs();
        let is_told =
            !bugs.is_empty() && self.failures.iter().all(|it| it.place != Place::Unexamined);
        let shown = bugs
            .iter()
            .filter(|it| !matches!(it.kind, Kind::Unrepeatable))
            .flat_map(|it| &it.shown);
        if is_told {
            self.forms.working(&shown.map(|seen| &**seen).collect_vec())
        } else {
            Vec::new()
        }
    }

    fn finding(&self, bug: &Bug) -> Option<Finding> {
        let failures =
            bug.failures.iter().map(|&it| &self.failures[it]).filter(|it| it.wait != Wait::Short);
        let failures = failures.sorted_by_key(|failure| failure.plainness()).collect_vec();
        let is_sure =
            |seen: &Seen| self.outside.is_none() || !seen.timed_out() || self.is_confirmed(seen);
        let seen =
            bug.shown.iter().find(|it| is_sure(it)).or(failures.first().map(|it| &it.seen))?;
        let (program, confirmed) = (&seen.program, self.confirmed.get(seen.text()));
        let confirmed = confirmed.filter(|_| !matches!(bug.kind, Kind::Unrepeatable));
        let mismatch = confirmed.map(|(mismatch, _)| mismatch).or(seen.wrong.as_ref())?;
        let diagnoses =
            bug.mistakes().iter().filter_map(|&it| Some(self.naming.as_ref()?.diagnosis(it)));
        let diagnoses = diagnoses.collect_vec();
        let first = match &bug.kind {
            Kind::Unnamed(all) => failures.iter().find(|it| it.place == Place::Witness(all[0])),
            _ => None,
        };
        let first = first.or(failures.first()).copied();

        let mistakes = diagnoses.iter().map(|it| it.mistake.clone()).collect_vec();
        let mut finding = Finding::new(self.cause(bug, seen, &mismatch.actual, &mistakes));
        if finding.identity == Some(Cause::Unimplemented) {
            finding.cause += &format!(": {}", self.forms.missing().join(", "));
        }
        finding.program = seen.text().to_owned();
        (finding.expected, finding.actual) = (mismatch.expected_text(), mismatch.actual_text());
        finding.subject.clone_from(&mismatch.subject);
        finding.language = program.language().name().to_owned();
        finding.level = Some(self.forms.level(seen) as u32);
        finding.count = failures.len() as u64 + bug.counted;
        finding.original = first.map(|it| it.seen.text().to_owned()).filter(|it| it != seen.text());
        for failure in &failures {
            match &failure.source {
                Source::Case { name, .. } => finding.cases.push(name.clone()),
                Source::Generated(origin) => _ = finding.origin.get_or_insert(*origin),
            }
        }
        if let Some(Failure { source: Source::Generated(origin), .. }) = first {
            finding.origin = Some(*origin);
        }
        finding.rule = match &bug.kind {
            Kind::Mistakes(_) => diagnoses.first().map(|it| it.advice.clone()),
            Kind::Unnamed(all) => {
                let needs = needs(all.iter().map(|&it| &self.witnesses[it]));
                about(&failures, seen).or_else(|| self.rule(seen, &needs))
            }
            _ => None,
        };
        let is_erratic = confirmed.is_some_and(|(_, is_steady)| !is_steady);
        let remarks = [
            self.circumstance(bug),
            is_erratic
                .then(|| "the wrong answer is erratic: it changes from run to run".to_owned()),
            first.and_then(|it| self.doubt(it, seen)).or_else(|| mismatch.note.clone()),
        ];
        finding.note = Some(remarks.into_iter().flatten().join("\n")).filter(|it| !it.is_empty());
        let others = mistakes
            .iter()
            .zip(&bug.shown)
            .filter(|(_, it)| it.text() != seen.text() && is_sure(it));
        finding.others = others.filter_map(|(name, it)| example(name, it)).collect();
        finding.mistakes = mistakes;
        finding.replay = self.replay(bug, seen);
        let standard = self.oracle().standard();
        let usual = (program.language().default_engine(standard.question).ok())
            .filter(|it| !it.rules.is_empty() && program.differences(standard).is_empty());
        finding.trace = (program.tree())
            .filter(|_| self.oracle().reference().follows_engine(program))
            .map(|_| trace(program, usual.unwrap_or(standard), Standard::FUEL, TRACE_STEPS));
        Some(finding)
    }

    fn cause(&self, bug: &Bug, seen: &Seen, actual: &Answer, mistakes: &[String]) -> Cause {
        let symptom = symptom::name(actual).to_owned();
        match (&bug.kind, difference(seen), refusal(seen)) {
            (Kind::Mistakes(_), ..) => Cause::Mistakes { names: mistakes.to_vec() },
            (Kind::Unimplemented, ..) if !self.forms.lacks_all() => Cause::Unimplemented,
            (Kind::Unimplemented | Kind::NothingPasses, ..) => Cause::NothingPasses { symptom },
            (Kind::Unrepeatable, ..) if self.sequence.is_some() => Cause::EarlierPrograms,
            (Kind::Unrepeatable, ..) => Cause::Erratic,
            (_, Some(feature), _) => Cause::Difference { feature: feature.to_owned() },
            (_, _, Some(reason)) => Cause::BadSyntax { symptom, reason },
            (Kind::Unnamed(all), ..) => {
                let needs = needs(all.iter().map(|&it| &self.witnesses[it]));
                let telling = needs.iter().rev().take(NAMED_FEATURES);
                Cause::Constructs {
                    symptom,
                    constructs: telling.map(|it| it.name.into()).collect(),
                }
            }
        }
    }

    /// The rule that decides the witness, if one alone does.
    fn rule(&self, seen: &Seen, needs: &BTreeSet<Construct>) -> Option<String> {
        let (expected, actual) = seen.wrong.as_ref()?.manner();
        let reference = self.oracle().reference();
        if self.oracle().standard().question != Question::Outcome
            || expected == Some(Class::SyntaxError)
            || !reference.follows_engine(&seen.program)
        {
            return reference.deciding_rule(&seen.program);
        }
        // The rules say how a program runs, and not how it is read or its value printed.
        let is_in_running = !matches!(actual.name(), "syntax-error" | "unreadable");
        let top = needs.last()?;
        let is_alone =
            seen.features().iter().all(|it| it == top || it.rank < TELLING.min(top.rank));
        let is_stuck_there = expected == Some(Class::Stuck) && seen.program.size() <= 4;
        if is_stuck_there && is_in_running {
            return reference.deciding_rule(&seen.program);
        }
        (is_alone || is_in_running && self.rarity.never_passes(top)).then(|| top.rule.to_owned())
    }

    /// What it takes for the witness to fail, beyond being run.
    fn circumstance(&self, bug: &Bug) -> Option<String> {
        let Kind::Unrepeatable = bug.kind else { return None };
        let Some(sequence) = &self.sequence else {
            return Some(
                "the answer is erratic: asked again in a fresh process, this program can pass"
                    .to_owned(),
            );
        };
        let earlier = match &sequence.earlier[..] {
            [one] => format!("`{one}`"),
            [one, ..] if sequence.earlier.iter().all_equal() => {
                format!("`{one}` {} times", sequence.earlier.len())
            }
            all => format!("the {} earlier programs of the replay command", all.len()),
        };
        Some(format!(
            "it passes alone, and fails once the same process has answered {earlier}: reset all state for each program"
        ))
    }

    fn replay(&self, bug: &Bug, seen: &Seen) -> Option<String> {
        let sequence = self.sequence.as_ref().filter(|_| matches!(bug.kind, Kind::Unrepeatable));
        let earlier = match sequence.map_or(&[][..], |it| &it.earlier) {
            all @ [one, _, ..] if all.iter().all_equal() => {
                vec![format!("--after={one}"), format!("--repeat={}", all.len())]
            }
            all => all.iter().map(|text| format!("--after={text}")).collect(),
        };
        let flags = earlier.iter().chain(self.pipeline.replay?).map(String::as_str);
        Some(command_line(["replay", "-e", seen.text()].into_iter().chain(flags)))
    }

    /// A word of warning, if the subject fails a case only by agreeing with the reference.
    fn doubt(&self, failure: &Failure, witness: &Seen) -> Option<String> {
        let Source::Case { .. } = failure.source else { return None };
        let (reference, mismatch) = (self.oracle().reference(), witness.wrong.as_ref()?);
        let own = reference.run(&witness.program).answer;
        let is_expected = mismatch.expected.iter().any(|expected| expected.agrees_with(&own));
        (!is_expected && own.agrees_with(&mismatch.actual)).then(|| {
            let name = reference.name();
            format!("{name} gives this answer too, so the case's expectation may be wrong")
        })
    }
}

/// A case's own sentence, which may no longer fit once much of its program is gone.
fn about(failures: &[&Failure], witness: &Seen) -> Option<String> {
    failures.iter().find_map(|failure| {
        let Source::Case { about: Some(about), .. } = &failure.source else { return None };
        let is_general = !about.contains(|c: char| c.is_ascii_digit());
        let is_alike =
            witness.program.tree().is_some() && witness.features() == failure.seen.features();
        (witness.text() == failure.seen.text() || is_alike && is_general).then(|| about.clone())
    })
}

fn example(mistake: &str, seen: &Seen) -> Option<Example> {
    let (wrong, mut example) = (seen.wrong.as_ref()?, Example::default());
    (example.mistake, example.program) = (mistake.to_owned(), seen.text().to_owned());
    (example.expected, example.actual) = (wrong.expected_text(), wrong.actual_text());
    Some(example)
}
