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
/// The fuel that a probe may use for each step of its mistake's example.
const SLACK: u64 = 20;
/// So many controls are chosen for a program, among so many smaller ones.
const CONTROLS: (usize, usize) = (5, 120);
/// A larger probe is likely to meet the implementation's other mistakes too.
const LARGEST_EXTRA: usize = 30;

/// The catalogue of mistakes under one standard. Its probes are made once, so a class can share one.
pub struct Diagnoser {
    standard: Standard,
    /// A language without a catalogue need have no generator.
    programs: Option<Programs>,
    mistakes: Vec<(Mistake, OnceLock<Vec<String>>)>,
    traits: Vec<MistakeTraits>,
}

impl Diagnoser {
    /// A diagnoser for implementations held to this standard.
    pub fn new(standard: Standard) -> Result<Diagnoser, UsageError> {
        let mistakes = standard.mistakes();
        let programs =
            mistakes.first().map(|_| Programs::of(&standard.model(), &standard.recipe()));
        let programs = programs.transpose()?;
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

    /// Small programs that a mistake gets wrong.
    pub(crate) fn probes(&self, index: usize) -> &[String] {
        self.mistakes[index].1.get_or_init(|| {
            let imitation = self.imitation([index]);
            let mut probes = Vec::new();
            let example = self.program(self.mistake(index).example);
            let fuel = self.fuel_beside(&example);
            self.collect(&imitation, &example, fuel, &mut probes);
            // Only the solution can tell where it differs from the language in a way of its own.
            let own = (self.mistake(index).is_plain() && self.standard.solution().is_some())
                .then(|| Programs::of(&self.standard, &self.standard.recipe()).ok());
            let Some(programs) = own.as_ref().unwrap_or(&self.programs) else { return probes };
            for number in 0..NEEDED.1 {
                let enough = if number < WANTED.1 { WANTED.0 } else { NEEDED.0 };
                if probes.len() >= enough {
                    break;
                }
                self.collect(&imitation, &programs.get(SEED, number), fuel, &mut probes);
            }
            probes
        })
    }

    /// The imitation's answer, if it is one that the standard would fail.
    pub(crate) fn wrong_answer(&self, imitation: &Imitation, program: &Program) -> Option<Answer> {
        let predicted = imitation.may_fail(program).then(|| imitation.predict(program))??;
        self.is_wrong(program, &predicted).then_some(predicted)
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
        let fuel = self.fuel_beside(&self.program(text));
        let tells = |it: &String| self.wrong_soon(&imitation, &self.program(it), fuel).is_some();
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

    /// Enough fuel for programs like this one.
    fn fuel_beside(&self, program: &Program) -> u64 {
        Imitation::FUEL / 2 + self.standard.reference().run(program).steps * SLACK
    }

    /// As [`Self::wrong_answer`], for a program that ends within so much fuel. Many that a search
    /// meets are endless, and this spends little on them.
    fn wrong_soon(&self, imitation: &Imitation, program: &Program, fuel: u64) -> Option<Answer> {
        imitation.without_mistakes(program, fuel).filter(|it| *it != Answer::OutOfFuel)?;
        self.wrong_answer(imitation, program)
    }

    /// If the imitation gets `program` wrong, shrinks it and keeps the best of what that turns up.
    fn collect(
        &self,
        imitation: &Imitation,
        program: &Program,
        fuel: u64,
        probes: &mut Vec<String>,
    ) {
        let Some(first) = self.wrong_soon(imitation, program, fuel) else { return };
        let mut wrong = vec![program.text().to_owned()];
        // An endless run is slow to find out, so it is not sought where there is another way to be wrong.
        let mut endless_left = if first == Answer::OutOfFuel { 150 } else { 0 };
        let smallest = self.standard.language.shrink(program.text(), &mut |candidate| {
            let is_wrong = match self.wrong_soon(imitation, &self.program(candidate), fuel) {
                Some(Answer::OutOfFuel) if endless_left == 0 => return false,
                Some(Answer::OutOfFuel) => {
                    endless_left -= 1;
                    true
                }
                answer => answer.is_some(),
            };
            wrong.extend(is_wrong.then(|| candidate.to_owned()));
            is_wrong
        });
        // The first small enough and one half-way keep some variety, which the smallest have lost.
        let small = wrong
            .into_iter()
            .filter(|text| self.program(text).size() <= LARGEST_EXTRA)
            .collect_vec();
        let extra = [small.first(), small.get(small.len() / 2)].into_iter().flatten().cloned();
        for text in [smallest].into_iter().chain(extra) {
            if !probes.contains(&text) {
                probes.push(text);
            }
        }
    }

    /// Some of the programs a step smaller than this one.
    fn smaller(&self, program: &Program) -> Vec<Program> {
        let mut smaller = Vec::new();
        self.standard.language.shrink(program.text(), &mut |candidate| {
            smaller.extend((smaller.len() < CONTROLS.1).then(|| self.program(candidate)));
            false
        });
        smaller
    }

    /// The smallest part of this program on which a mistake is still made, if it has one.
    pub(crate) fn part(&self, index: usize, program: &Program) -> Option<String> {
        let imitation = self.imitation([index]);
        let parts = self.smaller(program).into_iter().filter(|it| {
            program.text().contains(it.text()) && self.wrong_answer(&imitation, it).is_some()
        });
        parts.min_by_key(Program::size).map(|it| it.text().to_owned())
    }

    /// Programs a step smaller than this one, and as like it as can be, on which a mistake is not made.
    /// One who fails them has some broader fault.
    pub(crate) fn controls(&self, index: usize, program: &Program) -> Vec<String> {
        let imitation = self.imitation([index]);
        let (constructs, wrong) = (program.constructs(), imitation.predict(program));
        let has_another_value = |program: &Program| {
            imitation.without_mistakes(program, Imitation::FUEL).is_some_and(|right| {
                right.class() == Class::Value
                    && Some(&right) != wrong.as_ref()
                    && imitation.within(program, Imitation::FUEL) == Some(right)
                    && self.standard.expect(program).is_ok()
            })
        };
        let lost = |it: &Program| constructs.difference(&it.constructs()).max().copied();
        (self.smaller(program).into_iter().filter(has_another_value))
            .sorted_by_cached_key(|it| (lost(it), it.size()))
            .unique_by(|it| it.constructs().iter().map(|it| it.name).collect_vec())
            .take(CONTROLS.0)
            .map(|it| it.text().to_owned())
            .collect()
    }
}
