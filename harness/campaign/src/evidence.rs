//! Weighs one implementation's answers, to name the catalogued mistakes that it makes and no others.
//!
//! A mistake is suspected when it gives the same wrong answer on a shrunk program. It is named when,
//! together with the others named, it predicts the answers to fresh programs made to show it, and
//! is not contradicted by what the implementation gets right.

use std::collections::{BTreeSet, HashMap};
use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{Answer, HarnessError, Subject, Timeout};
use funcheck_reports::Diagnosis;
use itertools::Itertools;

use crate::{Diagnoser, Failing};

/// The fewest fresh programs that must bear a mistake out.
const CONFIRMATIONS: usize = 3;
/// Of the programs that a mistake gets wrong, the percentage that it must predict. Less than all, as
/// two people who make one mistake seldom make it in quite the same way.
const PREDICTED_PERCENT: usize = 85;
const PASSES_KEPT: usize = 600;

pub(crate) struct Evidence<'a> {
    diagnoser: &'a Diagnoser,
    subject: &'a dyn Subject,
    /// Once it is set, the subject is asked nothing more.
    abandon: &'a AtomicBool,
    answers: HashMap<String, Answer>,
    /// Whether it answers an easy program within the short timeout; `None` until that has been tried.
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

impl<'a> Evidence<'a> {
    pub(crate) fn new(
        diagnoser: &'a Diagnoser,
        subject: &'a dyn Subject,
        abandon: &'a AtomicBool,
    ) -> Evidence<'a> {
        Evidence {
            diagnoser,
            subject,
            abandon,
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
    pub(crate) fn note_pass(&mut self, text: String) {
        if self.passes.len() < PASSES_KEPT {
            self.passes.push(text);
        }
    }

    /// Thinks again, in the light of a shrunk failure.
    pub(crate) fn consider(&mut self, witness: &Failing) -> Result<(), HarnessError> {
        self.answers.insert(witness.text.clone(), witness.mismatch.actual.clone());
        self.witnesses.push(witness.text.clone());
        let (program, actual) = (self.diagnoser.program(&witness.text), &witness.mismatch.actual);
        let explained = self.diagnoser.imitation(self.named()).predicts(&program, actual);
        let suspects = (0..self.diagnoser.len())
            .filter(|mistake| !self.suspected.contains(mistake))
            .filter(|&mistake| {
                let with_named = || {
                    self.diagnoser
                        .imitation(self.named().chain([mistake]))
                        .predicts(&program, actual)
                };
                self.diagnoser.imitation([mistake]).predicts(&program, actual)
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
                Some(contradicted) => candidates.retain(|&mistake| mistake != chosen[contradicted]),
                None => {
                    return self.named =
                        chosen.into_iter().zip(confirmations.into_iter().flatten()).collect();
                }
            }
        }
    }

    /// The named mistakes that account for a failure: one if one is enough, and none if they do not.
    pub(crate) fn explain(&self, failing: &Failing) -> Vec<&'static str> {
        let program = self.diagnoser.program(&failing.text);
        let suffice = |mistakes: &Vec<usize>| {
            self.diagnoser
                .imitation(mistakes.iter().copied())
                .predicts(&program, &failing.mismatch.actual)
        };
        let sets = self
            .named()
            .map(|mistake| vec![mistake])
            .chain((self.named.len() > 1).then(|| self.named().collect()));
        let found = sets.into_iter().find(suffice).unwrap_or_default();
        found.into_iter().map(|mistake| self.diagnoser.mistake(mistake).name).collect()
    }

    pub(crate) fn diagnoses(&self) -> Vec<Diagnosis> {
        let diagnosis = |&(index, confirmations): &(usize, usize)| {
            let mistake = self.diagnoser.mistake(index);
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
        let diagnoser = self.diagnoser;
        let example = diagnoser.mistake(mistake).example;
        // The example needs no search, and clears most suspects.
        let shows = diagnoser
            .wrong_answer(&diagnoser.imitation([mistake]), &diagnoser.program(example))
            .is_some();
        if shows && self.ask(example).map(|()| self.is_predicted(example, &[]))? {
            return Ok(false);
        }
        let probes = diagnoser.probes(mistake);
        let mut misses = 0;
        for text in &probes.telling {
            self.ask(text)?;
            misses += usize::from(!self.is_predicted(text, &[mistake]));
            if 3 * misses > 2 * probes.telling.len() {
                return Ok(false);
            }
        }
        probes.controls.iter().try_for_each(|text| self.ask(text))?;
        Ok(true)
    }

    /// Probes are short, so a subject that starts quickly is not waited for long.
    fn ask(&mut self, text: &str) -> Result<(), HarnessError> {
        if self.answers.contains_key(text) || self.abandon.load(Ordering::Relaxed) {
            return Ok(());
        }
        if let (None, Some(pass)) =
            (self.is_quick, self.passes.iter().min_by_key(|pass| pass.len()))
        {
            let answer =
                self.subject.answer_within(&self.diagnoser.program(pass), Timeout::SHORT)?;
            self.is_quick = Some(!matches!(answer, Answer::Failed(..)));
        }
        let timeout = if self.is_quick == Some(true) { Timeout::SHORT } else { Timeout::FULL };
        let answer = self.subject.answer_within(&self.diagnoser.program(text), timeout)?;
        self.answers.insert(text.to_owned(), answer);
        Ok(())
    }

    fn is_predicted(&self, text: &str, mistakes: &[usize]) -> bool {
        let imitation = self.diagnoser.imitation(mistakes.iter().copied());
        self.answers
            .get(text)
            .is_some_and(|actual| imitation.predicts(&self.diagnoser.program(text), actual))
    }

    /// Adds candidates while each predicts more of the evidence, then drops those made needless.
    fn best_fit(&self, candidates: &[usize]) -> Vec<usize> {
        let probes = self.plausible.iter().map(|&mistake| self.diagnoser.probes(mistake));
        let evidence = probes
            .flat_map(|p| p.telling.iter().chain(&p.controls))
            .chain(&self.witnesses)
            .unique()
            .collect_vec();
        let fit = |mistakes: &[usize]| {
            evidence.iter().filter(|text| self.is_predicted(text, mistakes)).count()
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
        let probes = self.diagnoser.probes(mistake);
        let rest = without(chosen, mistake);
        let predicted =
            |texts: &[String]| texts.iter().filter(|text| self.is_predicted(text, chosen)).count();
        let needs_it =
            |text: &&String| self.is_predicted(text, chosen) && !self.is_predicted(text, &rest);
        let confirmations = probes.telling.iter().filter(needs_it).count();
        let (all, others) = (
            self.diagnoser.imitation(chosen.iter().copied()),
            self.diagnoser.imitation(rest.iter().copied()),
        );
        let contradicting =
            self.passes.iter().map(|text| self.diagnoser.program(text)).filter(|program| {
                self.diagnoser.wrong_answer(&all, program).is_some()
                    && self.diagnoser.wrong_answer(&others, program).is_none()
            });
        let tried = probes.telling.len() + contradicting.take(probes.telling.len()).count();
        let holds = confirmations >= CONFIRMATIONS
            && 100 * predicted(&probes.telling) >= PREDICTED_PERCENT * tried
            && 3 * predicted(&probes.controls) >= 2 * probes.controls.len();
        holds.then_some(confirmations)
    }
}

fn without(mistakes: &[usize], dropped: usize) -> Vec<usize> {
    mistakes.iter().copied().filter(|&mistake| mistake != dropped).collect()
}
