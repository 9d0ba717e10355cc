//! Cases made from a seed, the same for the whole class.

use std::collections::HashSet;

use funcheck_campaign::{Programs, Test};
use funcheck_compare::{GoldenCase, Standard, UsageError};
use funcheck_corpus::Case;
use rayon::prelude::*;

use super::Group;

/// A generator is given up on once it has had so many tries for each case wanted.
const TRIES: u64 = 50;

/// Each group's programs for the score, none of them among `written` or in two groups.
pub(super) fn counted(
    groups: &[Group],
    seed: u64,
    written: [&[Test]; 2],
) -> Result<Vec<Test>, UsageError> {
    let mut all: Vec<Test> = Vec::new();
    let generating = groups.iter().enumerate().filter(|(_, group)| group.generated.0 > 0);
    // The assignment's own group is last, and has the seed itself.
    for (turn, (index, Group { name, generated: (count, scope), .. })) in
        (0..).zip(generating.rev())
    {
        let prefix = if turn == 0 { "generated".to_owned() } else { format!("generated-{index}") };
        let known = written.into_iter().flatten().chain(&all);
        let mut found = tests(scope, &prefix, seed.wrapping_add(turn << 32), *count, known)?;
        if found.len() < *count {
            let found = found.len();
            return Err(UsageError(format!(
                "only {found} cases could be generated in the scope of `{name}`; lower `count`"
            )));
        }
        found.iter_mut().for_each(|test| test.group = index);
        all.extend(found);
    }
    Ok(all)
}

/// What to say if too few of the generated cases tell the standard from the plain language.
pub(super) fn too_alike(standard: &Standard, generated: &[Test]) -> Option<String> {
    let tells = |test: &&Test| standard.tells_from_plain(&test.golden.program());
    let differs = standard.telling_example().is_some();
    let (telling, all) =
        (differs.then(|| generated.par_iter().filter(tells).count())?, generated.len());
    (5 * telling < 2 * all).then(|| {
        format!(
            "only {telling} of the {all} generated cases tell this standard from plain FUN; add cases \
             that do, or features to the scope"
        )
    })
}

/// Up to `count` programs that anyone can be held to, all different, and none among `known`.
pub(super) fn tests<'t>(
    standard: &Standard,
    prefix: &str,
    seed: u64,
    count: usize,
    known: impl Iterator<Item = &'t Test>,
) -> Result<Vec<Test>, UsageError> {
    let programs = Programs::of(standard, &standard.recipe())?;
    let mut seen: HashSet<_> =
        known.map(|test| test.golden.case.program.trim().to_owned()).collect();
    let drawn = programs.expected(standard, seed, count as u64 * TRIES);
    let fresh = (drawn.filter_map(|(text, expectation)| Some((text, expectation.ok()?))))
        .filter(|(text, _)| seen.insert(text.trim().to_owned()));
    let test = |(number, (text, expectation))| {
        let mut case = Case::new(format!("{prefix}-{number}"), text);
        case.language = standard.language.name().to_owned();
        Ok(Test::new(GoldenCase::new(case, &[standard.language])?, Ok(expectation)))
    };
    (1..=count).zip(fresh).map(test).collect()
}
