//! The mistakes in scope: those that some case which would count is known to catch.

use funcheck_campaign::Programs;
use funcheck_compare::{HarnessError, Mistake, Program, Standard};
use funcheck_corpus::Case;
use funcheck_options::Caps;
use itertools::Itertools;
use rayon::prelude::*;

use crate::catching::{caught, changed_answers};
use crate::validity::size;

const SEED: u64 = 1;
const GENERATED: usize = 3_000;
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

/// Tries each mistake's own example, then the built-in cases, and then generated programs.
pub(crate) fn targets(
    standard: &Standard,
    mistakes: Vec<Mistake>,
    caps: Caps,
    builtin: &[Case],
    programs: &Programs,
) -> Result<Vec<Target>, HarnessError> {
    let on_written = |text: &str, open: &[(usize, &Mistake)]| {
        let program = Program::new(standard.language, text);
        let right = (size(text) <= caps.size()).then(|| standard.expect(&program));
        let Some(Ok(right)) = right else { return Ok(Vec::new()) };
        let changed = changed_answers(standard, &program, open.iter().copied())?;
        Ok::<_, HarnessError>(caught(standard, right.answers(), changed))
    };
    let example = |mistake: &Mistake| {
        let shows = !on_written(mistake.example, &[(0, mistake)])?.is_empty();
        Ok(shows.then(|| mistake.example.to_owned()))
    };
    let mut witnesses: Vec<_> =
        mistakes.par_iter().map(example).collect::<Result<_, HarnessError>>()?;

    let written = builtin.iter().filter(|case| case.language == standard.language.name());
    let written =
        written.map(|case| case.program.trim()).sorted_by_key(|it| it.len()).collect_vec();
    for batch in (0..written.len() + GENERATED).collect_vec().chunks(BATCH) {
        let open = mistakes.iter().enumerate().filter(|(at, _)| witnesses[*at].is_none());
        let open = open.collect_vec();
        if open.is_empty() {
            break;
        }
        let attempt = |&index: &usize| {
            if let Some(text) = written.get(index) {
                return Ok((on_written(text, &open)?, (*text).to_owned()));
            }
            // Few of these show anything new, and the standard may be slow to ask.
            let program = programs.get(SEED, (index - written.len()) as u64);
            let may_show = !changed_answers(standard, &program, open.iter().copied())?.is_empty();
            let shown = if may_show { on_written(program.text(), &open)? } else { Vec::new() };
            Ok((shown, program.text().to_owned()))
        };
        let attempts: Result<Vec<_>, HarnessError> = batch.par_iter().map(attempt).collect();
        for (shown, text) in attempts? {
            for number in shown {
                witnesses[number].get_or_insert_with(|| text.clone());
            }
        }
    }
    let target = |(mistake, witness): (Mistake, Option<String>)| {
        let (topic, about) = standard.language.topic(&mistake);
        Some(Target { mistake, topic, about, witness: witness? })
    };
    Ok(mistakes.into_iter().zip(witnesses).filter_map(target).collect())
}
