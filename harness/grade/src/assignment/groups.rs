//! Puts each case in a group, and shares the points among the groups.

use std::collections::BTreeSet;

use funcheck_campaign::Test;
use funcheck_compare::UsageError;
use funcheck_corpus::Format;
use itertools::Itertools;

use super::Settings;
use super::cases::HIDDEN;
use super::settings::{GroupSettings, Positive};

const GENERATED: &str = "Generated cases";
/// Where the file has no groups, the percentage for the public cases, and again for the hidden ones.
const WRITTEN_PERCENT: f64 = 20.0;

/// Cases that are scored together.
pub(crate) struct Group {
    pub(crate) name: String,
    /// Points are counted in hundredths, so that they add up exactly.
    pub(crate) hundredths: u64,
}

impl Group {
    pub(crate) fn points(&self) -> f64 {
        self.hundredths as f64 / 100.0
    }
}

/// The groups, the generated one last, and the public and hidden cases that are in any.
pub(super) fn arrange(
    settings: &Settings,
    tags: &BTreeSet<String>,
    [public, hidden]: [Vec<Test>; 2],
) -> Result<(Vec<Group>, [Vec<Test>; 2]), UsageError> {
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
    let placed = [place(public, &written)?, place(hidden, &written)?];
    let used: BTreeSet<_> = placed.iter().flatten().map(|test| test.group).collect();
    if let Some((_, empty)) = written.iter().enumerate().find(|(index, _)| !used.contains(index)) {
        return Err(UsageError(format!(
            "the group `{}` has no cases: those with its tags are in an earlier group, or count \
             for nobody",
            empty.name
        )));
    }
    let mut weights = written.into_iter().map(|group| (group.name, group.weight.0)).collect_vec();
    if settings.generated.count > 0 {
        weights.push((GENERATED.to_owned(), generated_weight));
    }
    Ok((share(weights, settings.max_score.map_or(100.0, |points| points.0))?, placed))
}

/// Weights are percentages here. A table of the public answers should earn little.
fn default_groups(
    settings: &Settings,
    has_public: bool,
    has_hidden: bool,
) -> Result<(Vec<GroupSettings>, f64), UsageError> {
    let count = f64::from(u8::from(has_public) + u8::from(has_hidden));
    let generated = settings.generated.weight.map_or(100.0 - count * WRITTEN_PERCENT, |it| it.0);
    if generated >= 100.0 && count > 0.0 {
        let problem = "without `groups`, the `weight` of `generated` is a percentage below 100";
        return Err(UsageError(problem.to_owned()));
    }
    let group = |name: &str, tags| GroupSettings {
        name: name.to_owned(),
        weight: Positive((100.0 - generated) / count),
        tags,
    };
    let groups = [
        has_hidden.then(|| group("Hidden cases", vec![HIDDEN.to_owned()])),
        has_public.then(|| group("Public cases", Vec::new())),
    ];
    Ok((groups.into_iter().flatten().collect(), generated))
}

/// A built-in case may be in no group. One of the assignment's own was surely meant to count.
fn place(tests: Vec<Test>, groups: &[GroupSettings]) -> Result<Vec<Test>, UsageError> {
    let mut placed = Vec::new();
    for mut test in tests {
        let case = &test.golden.case;
        let takes = |group: &GroupSettings| {
            group.tags.is_empty() || group.tags.iter().any(|tag| case.has_tag(tag))
        };
        match groups.iter().position(takes) {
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
fn share(weights: Vec<(String, f64)>, max_score: f64) -> Result<Vec<Group>, UsageError> {
    if weights.is_empty() {
        return Err(UsageError("there are no cases to grade on".to_owned()));
    }
    if let Some(name) = weights.iter().map(|(name, _)| name).duplicates().next() {
        return Err(UsageError(format!("two groups are called `{name}`")));
    }
    let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
    let (mut weight_so_far, mut given) = (0.0, 0);
    let group = |(name, weight): (String, f64)| {
        weight_so_far += weight;
        let hundredths = (weight_so_far / total * max_score * 100.0).round() as u64 - given;
        given += hundredths;
        match hundredths {
            _ if name.trim().is_empty() => Err(UsageError("a group has no name".to_owned())),
            0 => Err(UsageError(format!("the group `{name}` is worth less than 0.01 points"))),
            _ => Ok(Group { name, hundredths }),
        }
    };
    weights.into_iter().map(group).collect()
}
