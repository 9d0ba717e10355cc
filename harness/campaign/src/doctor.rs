//! Names the catalogued mistakes that an implementation makes, and no others.
//!
//! A mistake is suspected when it gives the same wrong answer on a shrunk program. It is named when,
//! together with the others named, it foretells the answers to fresh programs made to show it, and
//! is not belied by what the implementation gets right.

use std::collections::{BTreeSet, HashMap};

use funcheck_compare::{Answer, HarnessError, Subject};
use funcheck_reports::Diagnosis;
use itertools::Itertools;

use crate::{Clinic, Failing};

/// The fewest fresh programs that must bear a mistake out.
const CONFIRMATIONS: usize = 3;
/// Of the programs that a mistake gets wrong, the percentage that it must foretell. Less than all, as
/// two people who make one mistake seldom make it in quite the same way.
const FORETOLD_PERCENT: usize = 85;
const PASSES_KEPT: usize = 600;

pub(crate) struct Doctor<'a> {
    clinic: &'a Clinic,
    subject: &'a dyn Subject,
    answers: HashMap<String, Answer>,
    /// Whether it answers an easy program in haste; `None` until that has been tried.
    is_quick: Option<bool>,
    passes: Vec<String>,
    witnesses: Vec<String>,
    /// Mistakes, by index, that have been tried.
    suspected: BTreeSet<usize>,
    /// Those of them whose probes the implementation mostly gets wrong in their way.
    plausible: Vec<usize>,
    /// Those of them that are named, each with its confirmations.
    named: Vec<(usize, usize)>,
}

impl<'a> Doctor<'a> {
    pub(crate) fn new(clinic: &'a Clinic, subject: &'a dyn Subject) -> Doctor<'a> {
        Doctor {
            clinic,
            subject,
            answers: HashMap::new(),
            is_quick: None,
            passes: Vec::new(),
            witnesses: Vec::new(),
            suspected: BTreeSet::new(),
            plausible: Vec::new(),
            named: Vec::new(),
        }
    }

    /// Notes a program that the implementation got right.
    pub(crate) fn note_pass(&mut self, text: &str) {
        if self.passes.len() < PASSES_KEPT {
            self.passes.push(text.to_owned());
        }
    }

    /// Thinks again, in the light of a shrunk failure.
    pub(crate) fn consider(&mut self, witness: &Failing) -> Result<(), HarnessError> {
        self.answers.insert(witness.text.clone(), witness.mismatch.actual.clone());
        self.witnesses.push(witness.text.clone());
        let (program, actual) = (self.clinic.program(&witness.text), &witness.mismatch.actual);
        let explained = self.clinic.imitation(self.named()).foretells(&program, actual);
        let suspects = (0..self.clinic.len())
            .filter(|mistake| !self.suspected.contains(mistake))
            .filter(|&mistake| {
                let with_named = || {
                    self.clinic.imitation(self.named().chain([mistake])).foretells(&program, actual)
                };
                self.clinic.imitation([mistake]).foretells(&program, actual)
                    || !explained && !self.named.is_empty() && with_named()
            });
        for mistake in suspects.collect_vec() {
            self.suspected.insert(mistake);
            if self.is_plausible(mistake)? {
                self.plausible.push(mistake);
            }
        }
        self.review();
        Ok(())
    }

    /// Settles which mistakes are named, on all the evidence so far.
    pub(crate) fn review(&mut self) {
        let mut candidates = self.plausible.clone();
        loop {
            let chosen = self.best_fit(&candidates);
            let confirmations =
                chosen.iter().map(|&mistake| self.confirmations(mistake, &chosen)).collect_vec();
            match confirmations.iter().rposition(Option::is_none) {
                Some(belied) => candidates.retain(|&mistake| mistake != chosen[belied]),
                None => {
                    return self.named =
                        chosen.into_iter().zip(confirmations.into_iter().flatten()).collect();
                }
            }
        }
    }

    /// The named mistakes that account for a failure: one if one is enough, and none if they do not.
    pub(crate) fn explain(&self, failing: &Failing) -> Vec<&'static str> {
        let program = self.clinic.program(&failing.text);
        let suffice = |mistakes: &Vec<usize>| {
            self.clinic
                .imitation(mistakes.iter().copied())
                .foretells(&program, &failing.mismatch.actual)
        };
        let sets = self
            .named()
            .map(|mistake| vec![mistake])
            .chain((self.named.len() > 1).then(|| self.named().collect()));
        let found = sets.into_iter().find(suffice).unwrap_or_default();
        found.into_iter().map(|mistake| self.clinic.mistake(mistake).name).collect()
    }

    pub(crate) fn diagnoses(&self) -> Vec<Diagnosis> {
        let diagnosis = |&(index, confirmations): &(usize, usize)| {
            let mistake = self.clinic.mistake(index);
            Diagnosis {
                mistake: mistake.name.to_owned(),
                symptom: format!("behaves as if {}", mistake.symptom),
                advice: mistake.advice.to_owned(),
                confirmations: confirmations as u64,
            }
        };
        self.named.iter().map(diagnosis).sorted_by(|a, b| a.mistake.cmp(&b.mistake)).collect()
    }

    fn named(&self) -> impl Iterator<Item = usize> + '_ {
        self.named.iter().map(|&(mistake, _)| mistake)
    }

    /// Asks a mistake's probes, giving up as soon as it is clearly not the one.
    fn is_plausible(&mut self, mistake: usize) -> Result<bool, HarnessError> {
        let clinic = self.clinic;
        let example = clinic.mistake(mistake).example;
        // The example needs no search, and clears most suspects.
        let shows =
            clinic.wrong_answer(&clinic.imitation([mistake]), &clinic.program(example)).is_some();
        if shows && self.ask(example).map(|()| self.is_foretold(example, &[]))? {
            return Ok(false);
        }
        let probes = clinic.probes(mistake);
        let mut misses = 0;
        for text in &probes.telling {
            self.ask(text)?;
            misses += usize::from(!self.is_foretold(text, &[mistake]));
            if 3 * misses > 2 * probes.telling.len() {
                return Ok(false);
            }
        }
        probes.controls.iter().try_for_each(|text| self.ask(text))?;
        Ok(true)
    }

    /// Probes are short, so a subject that starts quickly is not waited for long.
    fn ask(&mut self, text: &str) -> Result<(), HarnessError> {
        if self.answers.contains_key(text) {
            return Ok(());
        }
        if let (None, Some(pass)) =
            (self.is_quick, self.passes.iter().min_by_key(|pass| pass.len()))
        {
            let answer = self.subject.answer_hastily(&self.clinic.program(pass))?;
            self.is_quick = Some(!matches!(answer, Answer::Failed(..)));
        }
        let program = self.clinic.program(text);
        let answer = match self.is_quick {
            Some(true) => self.subject.answer_hastily(&program)?,
            _ => self.subject.answer(&program)?,
        };
        self.answers.insert(text.to_owned(), answer);
        Ok(())
    }

    fn is_foretold(&self, text: &str, mistakes: &[usize]) -> bool {
        let imitation = self.clinic.imitation(mistakes.iter().copied());
        self.answers
            .get(text)
            .is_some_and(|actual| imitation.foretells(&self.clinic.program(text), actual))
    }

    /// Adds candidates while each foretells more of the evidence, then drops those made needless.
    fn best_fit(&self, candidates: &[usize]) -> Vec<usize> {
        let probes = self.plausible.iter().map(|&mistake| self.clinic.probes(mistake));
        let evidence = probes
            .flat_map(|p| p.telling.iter().chain(&p.controls))
            .chain(&self.witnesses)
            .unique()
            .collect_vec();
        let fit = |mistakes: &[usize]| {
            evidence.iter().filter(|text| self.is_foretold(text, mistakes)).count()
        };
        let (mut chosen, mut best) = (Vec::new(), fit(&[]));
        loop {
            let others = candidates.iter().rev().filter(|mistake| !chosen.contains(*mistake));
            let larger = others.map(|&mistake| [&chosen[..], &[mistake]].concat());
            match larger.map(|set| (fit(&set), set)).max_by_key(|(score, _)| *score) {
                Some((score, set)) if score > best => (best, chosen) = (score, set),
                _ => break,
            }
        }
        for mistake in chosen.clone() {
            let rest = without(&chosen, mistake);
            if fit(&rest) >= best {
                chosen = rest;
            }
        }
        chosen
    }

    /// The probes that bear out `mistake` as one of `chosen`; `None` if the evidence is against it.
    fn confirmations(&self, mistake: usize, chosen: &[usize]) -> Option<usize> {
        let probes = self.clinic.probes(mistake);
        let rest = without(chosen, mistake);
        let foretold =
            |texts: &[String]| texts.iter().filter(|text| self.is_foretold(text, chosen)).count();
        let needs_it =
            |text: &&String| self.is_foretold(text, chosen) && !self.is_foretold(text, &rest);
        let confirmations = probes.telling.iter().filter(needs_it).count();
        let (all, others) = (
            self.clinic.imitation(chosen.iter().copied()),
            self.clinic.imitation(rest.iter().copied()),
        );
        let belying = self.passes.iter().map(|text| self.clinic.program(text)).filter(|program| {
            self.clinic.wrong_answer(&all, program).is_some()
                && self.clinic.wrong_answer(&others, program).is_none()
        });
        let tried = probes.telling.len() + belying.take(probes.telling.len()).count();
        let holds = confirmations >= CONFIRMATIONS
            && 100 * foretold(&probes.telling) >= FORETOLD_PERCENT * tried
            && 3 * foretold(&probes.controls) >= 2 * probes.controls.len();
        holds.then_some(confirmations)
    }
}

fn without(mistakes: &[usize], dropped: usize) -> Vec<usize> {
    mistakes.iter().copied().filter(|&mistake| mistake != dropped).collect()
}
