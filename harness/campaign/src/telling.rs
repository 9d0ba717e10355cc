//! Chooses, among the programs that a generator draws, one that tells a standard from plain FUN.
//!
//! Such programs may be rare, and a solution is slow to ask. So each difference has an example, whose
//! features narrow the draws, and a sign that is cheap to look for before the standard is asked.

use std::collections::BTreeSet;

use funcheck_compare::{
    Answer, Class, Construct, Generator, Program, Recipe, Standard, UsageError, Variant,
};
use itertools::Itertools;

use crate::programs::Draws;

/// For one program: so many are drawn at most, and of those, so many are put to a solution.
const MOST_DRAWN: usize = 3_000;
const MOST_ASKED: usize = 60;
/// Once one without a value is found, so many more are drawn in search of one with.
const DRAWN_FOR_A_VALUE: usize = 300;
/// A difference is sought only if one of so many searches from a fixed seed finds it.
const TRIALS: u64 = 3;
const TRIAL_SEED: u64 = u64::from_be_bytes(*b"tellings");
/// Enough for nearly all generated programs.
const FUEL: u64 = 100_000;

pub(crate) struct Telling {
    standard: Standard,
    differences: Vec<Difference>,
}

struct Difference {
    sign: Sign,
    /// They take turns.
    generators: Vec<Generator>,
}

enum Sign {
    /// The answer is not that of this variant, which lacks one of the standard's changes.
    Unlike(Variant),
    /// It has these constructs.
    Has(BTreeSet<Construct>),
}

impl Telling {
    /// `None` if no program in scope is found that tells the two apart.
    pub(crate) fn new(standard: &Standard, recipe: &Recipe) -> Result<Option<Telling>, UsageError> {
        let (variant, read) = (standard.variant(), |text| Program::new(standard.language, text));
        let changed = variant.changes().iter();
        let changed = changed.map(|it| (Sign::Unlike(variant.without(it)), read(it.example)));
        let witnesses = standard.solution().and_then(|solution| solution.witnesses.get());
        let others = witnesses.into_iter().flatten().map(|text| read(text));
        let others = others.map(|example| (Sign::Has(example.constructs()), example));
        let difference = |(sign, example)| {
            Ok::<_, UsageError>(Difference {
                sign,
                generators: generators(standard, recipe, &example)?,
            })
        };
        let mut differences: Vec<_> = changed.chain(others).map(difference).try_collect()?;
        differences.retain(|it| {
            let mut trials = (0..TRIALS).map(|trial| Draws::new(TRIAL_SEED, trial));
            trials.any(|draws| it.find(standard, draws, false).is_some())
        });
        Ok((!differences.is_empty()).then(|| Telling { standard: standard.clone(), differences }))
    }

    /// The differences take turns. Three in four should have a value, which cannot be guessed.
    pub(crate) fn find(&self, number: u64, draws: Draws) -> Option<Program> {
        let count = self.differences.len() as u64;
        let wants_value = number / count % 4 != 3;
        self.differences[(number % count) as usize].find(&self.standard, draws, wants_value)
    }
}

impl Difference {
    fn find(&self, standard: &Standard, mut draws: Draws, wants_value: bool) -> Option<Program> {
        let (variant, mut second_best) = (standard.variant(), None);
        let (mut draws_left, mut questions_left) = (MOST_DRAWN, MOST_ASKED);
        for generator in self.generators.iter().cycle() {
            if draws_left == 0 || questions_left == 0 {
                break;
            }
            draws_left -= 1;
            let program = draws.next(generator);
            let Some(likely) = self.sign.shown_by(&program, standard, &variant) else { continue };
            let will_do = !wants_value || likely.class() == Class::Value;
            if !will_do && second_best.is_some() {
                continue;
            }
            if standard.solution().is_some() {
                if standard.model().expect(&program).is_err() {
                    continue;
                }
                questions_left -= 1;
            }
            if standard.tells_from_plain(&program) {
                if will_do {
                    return Some(program);
                }
                (second_best, draws_left) = (Some(program), draws_left.min(DRAWN_FOR_A_VALUE));
            }
        }
        second_best
    }
}

impl Sign {
    /// The variant's answer, if the program shows the sign.
    fn shown_by(
        &self,
        program: &Program,
        standard: &Standard,
        variant: &Variant,
    ) -> Option<Answer> {
        let answer = |variant: &Variant| variant.answer(program, FUEL);
        match self {
            Sign::Unlike(other) => {
                let own = answer(variant).filter(|own| *own != Answer::OutOfFuel)?;
                (!standard.accepts(&own, &answer(other)?)).then_some(own)
            }
            Sign::Has(constructs) => constructs.is_subset(&program.constructs()).then(|| {
                answer(variant).unwrap_or_else(|| standard.model().reference().run(program).answer)
            }),
        }
    }
}

/// For the whole scope, and for each scope of the example's features and one more.
fn generators(
    standard: &Standard,
    recipe: &Recipe,
    example: &Program,
) -> Result<Vec<Generator>, UsageError> {
    let needed = example.tree().map(|tree| tree.features()).unwrap_or_default();
    let features = standard.language.features();
    let narrow = features.iter().filter(|it| standard.has_feature(it)).map(|more| {
        let only = needed.iter().chain([more]).map(|&it| it.to_owned()).collect_vec();
        standard.plain().only(&only).map(|narrow| narrow.recipe().without)
    });
    let scopes: Vec<_> = narrow.chain([Ok(recipe.without.clone())]).try_collect()?;
    // What is stuck in plain FUN may well have a value here.
    let scopes = scopes.into_iter().update(|without| without.retain(|it| it != "stuck")).unique();
    scopes
        .map(|without| standard.language.generator(&Recipe { without, ..recipe.clone() }))
        .collect()
}
