//! A new assignment that asks for tests, and a suite to start from.

use std::num::NonZeroU16;
use std::path::Path;

use funcheck_compare::{Program, Standard};
use funcheck_corpus::{Case, render_suite};
use funcheck_options::{Caps, flags};
use funcheck_suites::Reviewer;
use itertools::Itertools;
use minijinja::context;
use minijinja::value::Serde;

use super::plan::Plan;
use super::render::{filled, language_page};
use super::starters::{Template, template};
use crate::Error;
use crate::suites::NOTHING_TO_CATCH;

const ASSIGNMENT: Template = template!("tests/assignment.yaml.jinja");
const README: Template = template!("tests/README.md.jinja");
const HEAD: &str = "# Add your cases below. README.md says how they are scored.\n";
/// They show the format, and catch next to nothing.
const SAMPLES: [(&str, &str); 4] = [
    ("a-literal-is-its-own-value", "7"),
    ("a-sum", "1 + 2"),
    ("a-name-stands-for-its-value", "let x = 4 in\nx\n"),
    ("a-function-returns-its-argument", "(fun x -> x) 5"),
];

/// Each file's path in the assignment's folder, and its text.
pub(super) fn files(
    folder: &Path,
    plan: &Plan,
    standard: &Standard,
) -> Result<Vec<(String, String)>, Error> {
    let reviewer = Reviewer::new(standard.clone(), plan.caps.or_defaults(), |_| true);
    let reviewer = reviewer.map_err(|why| Error::invalid(folder, why))?;
    let targets = reviewer.targets();
    if targets.is_empty() {
        return Err(Error::invalid(folder, NOTHING_TO_CATCH));
    }
    let caps = fitted(plan.caps, targets.len());
    let counts = targets.iter().counts_by(|it| &it.topic);
    let topics = targets.iter().unique_by(|it| &it.topic);
    let topics = topics.map(|it| (&it.topic, it.about, counts[&it.topic])).collect_vec();
    let values = context! {
        title => "Tests for FUN",
        judging => Serde(plan.judging),
        caps => Serde(caps),
        flags => [flags(plan.judging), flags(&caps)].concat().join(" "),
        mistakes => targets.len(),
        topics => Serde(topics),
    };
    let is_in_scope = |text: &str| standard.expect(&Program::new(standard.language, text)).is_ok();
    let samples = SAMPLES.into_iter().filter(|(_, text)| is_in_scope(text));
    let samples = samples.map(|(name, text)| standard.answered(Case::new(name, text)));
    let files = [
        ("assignment.yaml", filled(plan, ASSIGNMENT, &values)),
        ("starter/README.md", filled(plan, README, &values)),
        ("starter/language.md", language_page(plan)),
        ("starter/tests.yaml", HEAD.to_owned() + &render_suite(&samples.collect_vec())),
    ];
    Ok(files.map(|(name, text)| (name.to_owned(), text)).into())
}

/// About two cases for each mistake, so that a small scope is not won by sheer numbers.
fn fitted(mut caps: Caps, mistakes: usize) -> Caps {
    let usual = Caps::default().or_defaults().cases();
    let most = (2 * mistakes).next_multiple_of(10).clamp(20, usual);
    caps.max_cases = caps.max_cases.or(NonZeroU16::new(most as u16));
    caps.or_defaults()
}
