//! Draws programs with what the standard expects of them, and spares a solution those that it
//! would surely crash or hang on, as each of these is slow to find out.

use std::collections::{BTreeMap, BTreeSet};

use funcheck_compare::{Construct, Expectation, Skip, Standard};
use rayon::prelude::*;

use crate::Programs;

/// What is avoided changes only between batches, so the programs do not depend on timing.
const BATCH: u64 = 64;
const BATCH_FOR_A_SOLUTION: u64 = 16;
/// A construct is avoided once its faults outweigh its answers by so much, of which each weighs so much.
const FAULTS_AHEAD: isize = 6;
const ANSWER_WEIGHT: isize = 3;

/// A program that a solution was asked.
struct Asked {
    constructs: BTreeSet<Construct>,
    is_fault: bool,
}

impl Programs {
    /// Of the first `tries` programs, the text and the expectation of each that is worth asking.
    #[doc(hidden)]
    pub fn expected<'a>(
        &'a self,
        standard: &'a Standard,
        seed: u64,
        tries: u64,
    ) -> impl Iterator<Item = (String, Result<Expectation, Skip>)> + 'a {
        let solution = standard.solution();
        let batch = if solution.is_some() { BATCH_FOR_A_SOLUTION } else { BATCH };
        let mut history = Vec::new();
        (0..tries).step_by(batch as usize).flat_map(move |first| {
            let avoided = avoided(&history);
            let draw = |index| {
                let program = self.get(seed, index);
                let text = program.text().to_owned();
                let Some(solution) = solution else {
                    return Some(((text, standard.expect(&program)), None));
                };
                let constructs =
                    Some(program.constructs()).filter(|it| it.is_disjoint(&avoided))?;
                let mut expectation = standard.expect(&program);
                if expectation.is_ok() && solution.is_erratic() {
                    expectation = standard.doubt(&program).map_or(expectation, Err);
                }
                let is_fault = solution.fault(&program).is_some();
                let asked =
                    (is_fault || expectation.is_ok()).then_some(Asked { constructs, is_fault });
                Some(((text, expectation), asked))
            };
            let (drawn, asked): (Vec<_>, Vec<_>) =
                (first..tries.min(first + batch)).into_par_iter().filter_map(draw).unzip();
            history.extend(asked.into_iter().flatten());
            drawn
        })
    }
}

/// The constructs that account for the faults. Each is missing from some program that was answered.
fn avoided(history: &[Asked]) -> BTreeSet<Construct> {
    let mut avoided = BTreeSet::new();
    loop {
        let left = || history.iter().filter(|it| it.constructs.is_disjoint(&avoided));
        let mut leads = BTreeMap::new();
        for Asked { constructs, is_fault } in left() {
            for &construct in constructs {
                *leads.entry(construct).or_insert(0) += if *is_fault { 1 } else { -ANSWER_WEIGHT };
            }
        }
        leads.retain(|construct, lead| {
            *lead >= FAULTS_AHEAD
                && left().any(|it| !it.is_fault && !it.constructs.contains(construct))
        });
        match leads.into_iter().max_by_key(|&(_, lead)| lead) {
            Some((worst, _)) => avoided.insert(worst),
            None => return avoided,
        };
    }
}
