//! Makes programs that tell a standard from plain FUN.
//!
//! Such programs may be rare among those that a generator draws, and a solution is slow to ask. So
//! each difference has a sign that is cheap to look for before the standard is asked, and examples.
//! If a few draws show nothing, the next ones are spliced with an example.

use std::collections::BTreeSet;

use funcheck_compare::{
    Answer, Class, Construct, Generator, Program, Recipe, Solution, Standard, UsageError, Variant,
};
use itertools::Itertools;

use crate::programs::Draws;

/// For one program: so many are drawn at most, and of those, so many are put to a solution.
const MOST_DRAWN: usize = 300;
const MOST_ASKED: usize = 20;
/// After so many of either, the draws are spliced.
const DRAWN_UNSPLICED: usize = 16;
const ASKED_UNSPLICED: usize = 4;
/// Once one without a value is found, so many more are drawn in search of one with.
const DRAWN_FOR_A_VALUE: usize = 40;
/// A difference is sought only if one of so many searches from a fixed seed finds it.
const TRIALS: u64 = 3;
const TRIAL_SEED: u64 = u64::from_be_bytes(*b"tellings");
/// Enough for nearly all generated programs.
const FUEL: u64 = 100_000;
/// A longer built-in case is no example, as it is about much else.
const LONGEST_EXAMPLE: usize = 200;

pub(crate) struct Telling {
    standard: Standard,
    differences: Vec<Difference>,
}

struct Difference {
    sign: Sign,
    /// There is at least one.
    examples: Vec<String>,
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
        if standard.telling_example().is_none() {
            return Ok(None);
        }
        let (variant, read) =
            (standard.variant(), |text: &str| Program::new(standard.language, text));
        let changed = variant.changes().iter();
        let changed = changed.map(|it| (Sign::Unlike(variant.without(it)), it.example));
        let witnesses = standard.solution().map_or(&[][..], Solution::witnesses);
        let others = witnesses.iter().map(|&text| (Sign::Has(read(text).constructs()), text));
        let builtin = funcheck_corpus::builtin().map_err(|why| UsageError(why.to_string()))?;
        let difference = |(sign, example): (Sign, &str)| {
            let shows = |text: &&str| {
                let program = read(text);
                matches!(sign, Sign::Unlike(_))
                    && sign.shown_by(&program, standard, &variant).is_some()
                    && standard.model().tells_from_plain(&program)
            };
            let cases = builtin.iter().filter(|case| case.language == standard.language.name());
            let cases = cases.filter(|case| !case.has_tag(Standard::ENGINES_ONLY));
            let texts =
                cases.map(|case| case.program.trim()).filter(|it| it.len() <= LONGEST_EXAMPLE);
            let examples = texts.filter(shows).chain([example]).map(str::to_owned).collect();
            let generators = generators(standard, recipe, &read(example))?;
            Ok::<_, UsageError>(Difference { sign, examples, generators })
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
        let (mut drawn, mut most_drawn, mut asked) = (0, MOST_DRAWN, 0);
        while drawn < most_drawn && asked < MOST_ASKED {
            drawn += 1;
            let generator = draws.choose(&self.generators)?;
            let mut program = draws.next(generator);
            if drawn > DRAWN_UNSPLICED || asked >= ASKED_UNSPLICED {
                let example = draws.choose(&self.examples)?;
                let Some(text) = spliced(program.text(), example, &mut draws) else { continue };
                program = Program::new(standard.language, text);
            }
            let Some(likely) = self.sign.shown_by(&program, standard, &variant) else { continue };
            let will_do = !wants_value || likely.class() == Class::Value;
            if !will_do && second_best.is_some() {
                continue;
            }
            if standard.solution().is_some() {
                if standard.model().expect(&program).is_err() {
                    continue;
                }
                asked += 1;
            }
            if standard.tells_from_plain(&program) {
                if will_do {
                    return Some(program);
                }
                (second_best, most_drawn) = (Some(program), drawn + DRAWN_FOR_A_VALUE);
            }
        }
        second_best
    }
}

/// One of the two texts, with the other in place of one of its integers.
fn spliced(one: &str, other: &str, draws: &mut Draws) -> Option<String> {
    let (outer, inner) = *draws.choose(&[(one, other), (other, one)])?;
    // Digits in a string or a comment are no integer.
    let code = ["\"", "//", "/*"].iter().filter_map(|mark| outer.find(mark)).min();
    let words =
        outer[..code.unwrap_or(outer.len())].split(|c: char| !c.is_alphanumeric() && c != '_');
    let integers = words.filter(|it| !it.is_empty() && it.bytes().all(|b| b.is_ascii_digit()));
    let spans = integers.map(|it| (it.as_ptr().addr() - outer.as_ptr().addr(), it.len()));
    // `2 * -3` is in the grammar that students are given, and `2 * -(3)` is not.
    let spans = spans.filter(|&(start, _)| !outer[..start].ends_with('-')).collect_vec();
    let &(start, length) = draws.choose(&spans)?;
    let end = if inner.contains("//") { "\n)" } else { ")" };
    Some([&outer[..start], "(", inner, end, &outer[start + length..]].concat())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_integer_literal_is_replaced() {
        let splice =
            |index| spliced("x1 * -2 + 30 + f \"4\" // 5", "y // 6", &mut Draws::new(1, index));
        let all = (0..20).filter_map(splice).unique().collect_vec();
        assert_eq!(all, ["x1 * -2 + (y // 6\n) + f \"4\" // 5"]);
    }
}
