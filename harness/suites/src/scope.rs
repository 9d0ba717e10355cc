//! The mistakes in scope: those that some case which would count is known to catch.

use funcheck_compare::{HarnessError, Mistake, Program, Standard};
use funcheck_corpus::Case;
use funcheck_options::Caps;
use itertools::Itertools;
use rayon::prelude::*;

use crate::catching::caught;
use crate::validity::size;

/// So many programs are tried at once on the mistakes that none before them caught.
const BATCH: usize = 64;

/// A mistake that a suite should catch.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Target {
    /// The mistake.
    pub mistake: Mistake,
    /// Its topic's name.
    pub topic: String,
    /// What the topic covers.
    pub about: &'static str,
    /// A program that catches it, which is not for students' eyes.
    pub witness: String,
}

/// Tries each mistake's own example, and then the built-in cases from the shortest on.
pub(crate) fn targets(
    standard: &Standard,
    mut mistakes: Vec<Mistake>,
    caps: Caps,
    builtin: &[Case],
) -> Result<Vec<Target>, HarnessError> {
    // `let throw = 1 in throw` is in a calculator's scope, but its students have not heard of `throw`.
    mistakes.retain(|mistake| standard.has_feature(&standard.language.topic(mistake).0));
    let shown_by = |text: &str, open: &[(usize, &Mistake)]| {
        let program = Program::new(standard.language, text);
        let right = (size(text) <= caps.size()).then(|| standard.expect(&program));
        let Some(Ok(right)) = right else { return Ok(Vec::new()) };
        caught(standard, &program, right.answers(), open.iter().copied())
    };
    let example = |mistake: &Mistake| {
        Ok((!shown_by(mistake.example, &[(0, mistake)])?.is_empty()).then_some(mistake.example))
    };
    let mut witnesses: Vec<_> =
        mistakes.par_iter().map(example).collect::<Result<_, HarnessError>>()?;

    let cases = builtin.iter().filter(|case| case.language == standard.language.name());
    let texts = cases.map(|case| case.program.trim()).sorted_by_key(|it| it.len()).collect_vec();
    for batch in texts.chunks(BATCH) {
        let open = mistakes.iter().enumerate().filter(|(at, _)| witnesses[*at].is_none());
        let open = open.collect_vec();
        if open.is_empty() {
            break;
        }
        let shown: Result<Vec<_>, _> = batch.par_iter().map(|text| shown_by(text, &open)).collect();
        for (text, numbers) in batch.iter().zip(shown?) {
            for number in numbers {
                witnesses[number].get_or_insert(text);
            }
        }
    }
    let target = |(mistake, witness): (Mistake, Option<&str>)| {
        let (topic, about) = standard.language.topic(&mistake);
        Some(Target { mistake, topic, about, witness: witness?.to_owned() })
    };
    Ok(mistakes.into_iter().zip(witnesses).filter_map(target).collect())
}
