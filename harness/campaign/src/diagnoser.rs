//! Fresh programs that tell whether an implementation makes one particular mistake.

use std::sync::OnceLock;

use funcheck_compare::{Answer, Class, Mistake, MistakeTraits, Program, Standard, UsageError};
use itertools::Itertools;

use crate::{Imitation, Programs};

/// Probes are made from programs of their own, which no campaign is likely to have shown.
const SEED: u64 = u64::from_be_bytes(*b"diagnose");
/// So many probes are looked for, among so many programs.
const WANTED: (usize, u64) = (12, 1_500);
/// For a rare mistake, the search goes on for these.
const NEEDED: (usize, u64) = (4, 20_000);
const CONTROLS: usize = 6;
/// A larger probe is likely to meet the implementation's other mistakes too.
const LARGEST_EXTRA: usize = 30;

/// The catalogue of mistakes under one standard. Its probes are made once, so a class can share one.
pub struct Diagnoser {
    standard: Standard,
    programs: Programs,
    mistakes: Vec<(Mistake, OnceLock<Probes>)>,
    traits: Vec<MistakeTraits>,
}

/// The programs for one mistake.
#[derive(Default)]
pub(crate) struct Probes {
    /// Small ones that the mistake gets wrong.
    pub(crate) telling: Vec<String>,
    /// Their neighbours that it gets right. One who fails these has some broader fault.
    pub(crate) controls: Vec<String>,
}

impl Diagnoser {
    /// A diagnoser for implementations held to this standard.
    pub fn new(standard: Standard) -> Result<Diagnoser, UsageError> {
        let programs = Programs::new(standard.language, &standard.recipe())?;
        let mistakes = standard.mistakes();
        let traits = mistakes.iter().map(|mistake| standard.language.traits(mistake)).collect();
        let mistakes = mistakes.into_iter().map(|mistake| (mistake, OnceLock::new())).collect();
        Ok(Diagnoser { standard, programs, mistakes, traits })
    }

    /// The standard.
    pub fn standard(&self) -> &Standard {
        &self.standard
    }

    /// Whether a program may be asked, and one who makes this mistake fails it.
    pub fn shows(&self, mistake: &Mistake, text: &str) -> bool {
        let imitation = Imitation { standard: &self.standard, mistakes: vec![mistake] };
        self.wrong_answer(&imitation, &self.program(text)).is_some()
    }

    pub(crate) fn len(&self) -> usize {
        self.mistakes.len()
    }

    pub(crate) fn mistake(&self, index: usize) -> &Mistake {
        &self.mistakes[index].0
    }

    pub(crate) fn traits(&self, index: usize) -> MistakeTraits {
        self.traits[index]
    }

    pub(crate) fn imitation(&self, indices: impl IntoIterator<Item = usize>) -> Imitation<'_> {
        Imitation {
            standard: &self.standard,
            mistakes: indices.into_iter().map(|index| self.mistake(index)).collect(),
        }
    }

    pub(crate) fn program(&self, text: &str) -> Program {
        Program::new(self.standard.language, text)
    }

    pub(crate) fn probes(&self, index: usize) -> &Probes {
        self.mistakes[index].1.get_or_init(|| {
            let imitation = self.imitation([index]);
            let mut probes = Probes::default();
            self.collect(&imitation, &self.program(self.mistake(index).example), &mut probes);
            for number in 0..NEEDED.1 {
                let enough = if number < WANTED.1 { WANTED.0 } else { NEEDED.0 };
                if probes.telling.len() >= enough {
                    break;
                }
                self.collect(&imitation, &self.programs.get(SEED, number), &mut probes);
            }
            probes.controls.truncate(CONTROLS);
            probes
        })
    }

    /// The imitation's answer, if it is one that the standard would fail.
    pub(crate) fn wrong_answer(&self, imitation: &Imitation, program: &Program) -> Option<Answer> {
        imitation.predict(program).filter(|predicted| self.is_wrong(program, predicted))
    }

    /// Whether the program may be asked, and this answer would fail it.
    pub(crate) fn is_wrong(&self, program: &Program, answer: &Answer) -> bool {
        let is_accepted = |right: &Answer| self.standard.accepts(right, answer);
        !is_accepted(&self.standard.reference().run(program).answer)
            && self.standard.expect(program).is_ok_and(|it| !it.answers().iter().any(is_accepted))
    }

    /// Up to `most` programs a small step from this one that a mistake gets wrong too.
    pub(crate) fn near(&self, index: usize, text: &str, most: usize) -> Vec<String> {
        let imitation = self.imitation([index]);
        let tells = |it: &String| self.wrong_answer(&imitation, &self.program(it)).is_some();
        let all = self
            .standard
            .language
            .neighbours(text)
            .into_iter()
            .unique()
            .filter(tells)
            .collect_vec();
        let stride = all.len().div_ceil(most).max(1);
        all.into_iter().step_by(stride).collect()
    }

    /// If the imitation gets `program` wrong, shrinks it and keeps the best of what that turns up.
    fn collect(&self, imitation: &Imitation, program: &Program, probes: &mut Probes) {
        let Some(first) = self.wrong_answer(imitation, program) else { return };
        let (mut wrong, mut others) = (vec![program.text().to_owned()], Vec::new());
        // An endless run is slow to find out, so it is not sought where there is another way to be wrong.
        let mut endless_left = if first == Answer::OutOfFuel { 150 } else { 0 };
        let smallest = self.standard.language.shrink(program.text(), &mut |candidate| {
            let is_wrong = match self.wrong_answer(imitation, &self.program(candidate)) {
                Some(Answer::OutOfFuel) if endless_left == 0 => return false,
                Some(Answer::OutOfFuel) => {
                    endless_left -= 1;
                    true
                }
                answer => answer.is_some(),
            };
            if is_wrong { &mut wrong } else { &mut others }.push(candidate.to_owned());
            is_wrong
        });
        // The first small enough and one half-way keep some variety, which the smallest have lost.
        let small = wrong
            .into_iter()
            .filter(|text| self.program(text).size() <= LARGEST_EXTRA)
            .collect_vec();
        let extra = [small.first(), small.get(small.len() / 2)].into_iter().flatten().cloned();
        let controls = self.controls(imitation, &smallest, others);
        add_new(&mut probes.controls, controls);
        add_new(&mut probes.telling, [smallest].into_iter().chain(extra));
    }

    /// Of the programs that a probe's shrinking turned down, the two most like it that have a value.
    fn controls(
        &self,
        imitation: &Imitation,
        probe: &str,
        turned_down: Vec<String>,
    ) -> Vec<String> {
        let probe = self.program(probe);
        let (constructs, wrong) = (probe.constructs(), imitation.predict(&probe));
        let has_another_value = |program: &Program| {
            let right = self
                .standard
                .expect(program)
                .ok()
                .and_then(|right| right.answers().first().cloned());
            right.is_some_and(|right| {
                right.class() == Class::Value
                    && Some(&right) != wrong.as_ref()
                    && imitation
                        .predict(program)
                        .is_some_and(|it| self.standard.accepts(&it, &right))
            })
        };
        let near = turned_down
            .iter()
            .rev()
            .take(80)
            .map(|text| self.program(text))
            .filter(has_another_value);
        near.sorted_by_cached_key(|program| {
            (constructs.difference(&program.constructs()).max().copied(), program.size())
        })
        .take(2)
        .map(|program| program.text().to_owned())
        .collect()
    }
}

fn add_new(known: &mut Vec<String>, more: impl IntoIterator<Item = String>) {
    for text in more {
        if !known.contains(&text) {
            known.push(text);
        }
    }
}
