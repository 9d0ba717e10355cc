//! Puts each case in a group, and shares the points among the groups.

use std::collections::BTreeSet;

use funcheck_campaign::Test;
use funcheck_compare::{GoldenCase, Standard, UsageError};
use funcheck_corpus::{Case, Format};
use itertools::Itertools;

use super::Settings;
use super::cases::HIDDEN;
use super::settings::{GroupSettings, Weight};

const GENERATED: &str = "Generated cases";
/// Where the file has no groups, the percentage for the public cases, and again for the hidden ones.
const WRITTEN_PERCENT: f64 = 20.0;
/// How many programs are generated, unless the file says: for the whole assignment, and for a group.
const COUNT: u16 = 300;
const GROUP_COUNT: u16 = 100;

/// Cases that are scored together.
pub(crate) struct Group {
    pub(crate) name: String,
    /// Points are counted in hundredths, so that they add up exactly.
    pub(crate) hundredths: u64,
    /// How many programs are generated for it, and in what scope.
    pub(super) generated: (usize, Standard),
}

impl Group {
    pub(crate) fn points(&self) -> f64 {
        self.hundredths as f64 / 100.0
    }
}

/// The groups, that of the assignment's generated cases last, and the public and hidden cases that are in any.
pub(super) fn arrange(
    settings: &Settings,
    standard: &Standard,
    tags: &BTreeSet<String>,
    [public, hidden]: [Vec<Test>; 2],
) -> Result<(Vec<Group>, [Vec<Test>; 2]), UsageError> {
    if settings.judging.wants_tests() {
        return Ok(Default::default());
    }
    let (written, generated_weight) = match &settings.groups {
        Some(groups) if !groups.is_empty() => {
            let others = groups.iter().map(|group| group.weight.0).sum();
            (groups.clone(), settings.generated.weight.map_or(others, |weight| weight.0))
        }
        _ => default_groups(settings, !public.is_empty(), !hidden.is_empty())?,
    };
    if let Some(tag) = written.iter().flat_map(|group| &group.tags).find(|it| !tags.contains(*it)) {
        return Err(UsageError::unknown("tag", tag, tags.iter().map(String::as_str)));
    }
    let mut groups = Vec::new();
    let mut scopes = Vec::new();
    for group in &written {
        let (scope, generating) = scopes_of(group, standard)?;
        let count = group.generated.as_ref().map_or(0, |it| it.count.unwrap_or(GROUP_COUNT));
        let generated = (count.into(), generating);
        scopes.push(scope);
        groups.push(Group { name: group.name.clone(), hundredths: 0, generated });
    }
    let placed = [place(public, &written, &scopes)?, place(hidden, &written, &scopes)?];
    let used: BTreeSet<_> = placed.iter().flatten().map(|test| test.group).collect();
    let mut numbered = groups.iter().enumerate();
    if let Some((_, empty)) = numbered.find(|(at, it)| !used.contains(at) && it.generated.0 == 0) {
        return Err(UsageError(format!(
            "the group `{}` has no cases: those with its tags are in an earlier group, or count \
             for nobody",
            empty.name
        )));
    }
    let mut weights = written.iter().map(|group| group.weight.0).collect_vec();
    let is_left_to_groups =
        settings.generated.weight.is_none() && written.iter().any(|it| it.generated.is_some());
    let count = settings.generated.count.unwrap_or(if is_left_to_groups { 0 } else { COUNT });
    if count > 0 {
        let generated = (count.into(), standard.clone());
        groups.push(Group { name: GENERATED.to_owned(), hundredths: 0, generated });
        weights.push(generated_weight);
    }
    share(&mut groups, &weights, settings.max_score())?;
    Ok((groups, placed))
}

/// The cases that are in any of these groups.
pub(super) fn taken(
    cases: Vec<GoldenCase>,
    groups: &[GroupSettings],
    standard: &Standard,
) -> Result<Vec<Case>, UsageError> {
    let scopes: Vec<_> = groups.iter().map(|it| Ok(scopes_of(it, standard)?.0)).try_collect()?;
    let taken = cases.into_iter().filter(|golden| group_of(golden, groups, &scopes).is_some());
    Ok(taken.map(|golden| golden.case).collect())
}

/// The scope of a group's written cases, and that of its generated ones.
fn scopes_of(
    group: &GroupSettings,
    standard: &Standard,
) -> Result<(Standard, Standard), UsageError> {
    let in_group = |UsageError(why)| UsageError(format!("the group `{}`: {why}", group.name));
    let own = narrowed(standard, &group.only, &group.without).map_err(in_group)?;
    let generating = match &group.generated {
        Some(it) => narrowed(&own, &it.only, &it.without).map_err(in_group)?,
        None => own.clone(),
    };
    // Where no tags say what a group is about, its generated programs do.
    Ok((if group.tags.is_empty() { generating.clone() } else { own }, generating))
}

fn group_of(golden: &GoldenCase, groups: &[GroupSettings], scopes: &[Standard]) -> Option<usize> {
    groups.iter().zip(scopes).position(|(group, scope)| {
        (group.tags.is_empty() || group.tags.iter().any(|tag| golden.case.has_tag(tag)))
            && (!group.is_narrower() || scope.expect_case(golden, &golden.program()).is_ok())
    })
}

fn narrowed(
    outer: &Standard,
    only: &Option<Vec<String>>,
    without: &[String],
) -> Result<Standard, UsageError> {
    let Some(only) = only else { return outer.clone().without(without) };
    let inner = outer.clone().only(only)?;
    match only.iter().find(|feature| !inner.has_feature(feature)) {
        Some(feature) => Err(UsageError(format!("`{feature}` is outside the assignment's scope"))),
        None => inner.without(without),
    }
}

/// Weights are percentages here. A table of the public answers should earn little.
fn default_groups(
    settings: &Settings,
    has_public: bool,
    has_hidden: bool,
) -> Result<(Vec<GroupSettings>, f64), UsageError> {
    let count = f64::from(u8::from(has_public) + u8::from(has_hidden));
    let generated = settings.generated.weight.map_or(100.0 - count * WRITTEN_PERCENT, |it| it.0);
    if generated > 100.0 && count > 0.0 {
        let problem = "without `groups`, the `weight` of `generated` is a percentage, up to 100";
        return Err(UsageError(problem.to_owned()));
    }
    let group = |name: &str, tags| GroupSettings {
        name: name.to_owned(),
        weight: Weight((100.0 - generated) / count),
        tags,
        ..GroupSettings::default()
    };
    let groups = [
        has_hidden.then(|| group("Hidden cases", vec![HIDDEN.to_owned()])),
        has_public.then(|| group("Public cases", Vec::new())),
    ];
    Ok((groups.into_iter().flatten().collect(), generated))
}

/// A built-in case may be in no group. One of the assignment's own was surely meant to count.
fn place(
    tests: Vec<Test>,
    groups: &[GroupSettings],
    scopes: &[Standard],
) -> Result<Vec<Test>, UsageError> {
    let mut placed = Vec::new();
    for mut test in tests {
        let case = &test.golden.case;
        match group_of(&test.golden, groups, scopes) {
            Some(group) => {
                test.group = group;
                placed.push(test);
            }
            None if case.origin.format == Format::Builtin => {}
            None => {
                return Err(UsageError(format!(
                    "{}: case `{}` is in no group; give it a group's tag, or add a last group \
                     without `tags`",
                    case.origin, case.name
                )));
            }
        }
    }
    Ok(placed)
}

/// Rounds the running total rather than each share, so that the shares add up to `max_score`.
fn share(groups: &mut [Group], weights: &[f64], max_score: f64) -> Result<(), UsageError> {
    let total: f64 = weights.iter().sum();
    if groups.is_empty() {
        return Err(UsageError("there are no cases to grade on".to_owned()));
    } else if total == 0.0 {
        return Err(UsageError("every weight is 0, so there are no points to earn".to_owned()));
    } else if let Some(name) = groups.iter().map(|group| &group.name).duplicates().next() {
        return Err(UsageError(format!("two groups are called `{name}`")));
    }
    let (mut weight_so_far, mut given) = (0.0, 0);
    for (Group { name, hundredths, .. }, &weight) in groups.iter_mut().zip(weights) {
        weight_so_far += weight;
        *hundredths = (weight_so_far / total * max_score * 100.0).round() as u64 - given;
        given += *hundredths;
        if name.trim().is_empty() {
            return Err(UsageError("a group has no name".to_owned()));
        } else if *hundredths == 0 && weight > 0.0 {
            return Err(UsageError(format!("the group `{name}` is worth less than 0.01 points")));
        }
    }
    Ok(())
}
