//! Cases made from a seed, the same for the whole class.

use std::collections::HashSet;

use funcheck_campaign::Programs;
use funcheck_compare::{GoldenCase, Question, Standard, UsageError};
use funcheck_corpus::Case;
use rayon::prelude::*;

use super::Task;

const BATCH: u64 = 64;
/// A generator is given up on once it has had so many tries for each case wanted.
const TRIES: u64 = 50;

/// Exactly `count` cases for the score.
pub(super) fn counted<'t>(
    standard: &Standard,
    seed: u64,
    count: usize,
    known: impl Iterator<Item = &'t Task>,
) -> Result<Vec<Task>, UsageError> {
    let found = tasks(standard, "generated", seed, count, known)?;
    if found.len() < count {
        let found = found.len();
        let problem = format!("only {found} cases could be generated in scope; lower `count`");
        return Err(UsageError(problem));
    }
    Ok(found)
}

/// Up to `count` programs that anyone can be held to, all different, and none among `known`.
pub(super) fn tasks<'t>(
    standard: &Standard,
    prefix: &str,
    seed: u64,
    count: usize,
    known: impl Iterator<Item = &'t Task>,
) -> Result<Vec<Task>, UsageError> {
    let programs = Programs::new(standard.language, &standard.recipe())?;
    let mut seen: HashSet<_> =
        known.map(|task| task.golden.case.program.trim().to_owned()).collect();
    let draw = |index| {
        let program = programs.get(seed, index);
        Some((program.text().to_owned(), standard.expect(&program).ok()?))
    };
    let batches = (0..count as u64 * TRIES).step_by(BATCH as usize).flat_map(|first| {
        (first..first + BATCH).into_par_iter().filter_map(draw).collect::<Vec<_>>()
    });
    let fresh = batches.filter(|(text, _)| seen.insert(text.trim().to_owned()));
    let task = |(number, (text, expectation))| {
        let mut case = Case::new(format!("{prefix}-{number}"), text);
        case.language = standard.language.name().to_owned();
        Ok(Task { golden: GoldenCase::new(case, &[standard.language])?, expectation })
    };
    (1..=count).zip(fresh).map(task).collect()
}

impl Task {
    /// A generated case as a suite would hold it, with its answer written in.
    pub(crate) fn to_case(&self, question: Question) -> Case {
        let mut case = self.golden.case.clone();
        *match question {
            Question::Outcome => &mut case.expect,
            Question::Type => &mut case.poly_type,
            Question::MonoType => &mut case.mono_type,
        } = self.expectation.answers().first().map(ToString::to_string);
        case
    }
}
