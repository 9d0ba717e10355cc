//! Corpus cases: features against implementations, and the cases themselves.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{Value, context};

use super::charts::Heat;
use super::templates::render;
use super::within;
use crate::diff::Diff;
use crate::record::Record;
use crate::statistics::share;
use crate::text::excerpt;
use crate::{CaseResult, Check, Status, Summary};

const CHARACTERS: usize = 2_000;

/// What `cases.html` needs, with cases of at most so many bytes; `None` if there are none.
pub(super) fn cases(record: &Record, bytes: usize) -> Option<Value> {
    if record.cases.is_empty() {
        return None;
    }
    let (subjects, features) = (record.subjects(), by_feature(record));
    let names = features.keys().copied().collect_vec();
    let row = |(name, counts): (&&str, &BTreeMap<&str, Summary>)| {
        let cells = subjects.iter().map(|(subject, _)| counts.get(subject).map(cell));
        context! { name => *name, cells => cells.collect_vec() }
    };
    let column = |(name, counts): &(&str, Summary)| context! { name => *name, all => cell(counts) };
    let failed_first = record.cases.iter().sorted_by_key(|case| Reverse(case.status()));
    let shown = within(bytes, failed_first.map(|each| case(each, &names)));
    let mut counts = Summary::default();
    record.cases.iter().for_each(|case| counts.count(case.status()));
    Some(context! {
        subjects => subjects.iter().map(column).collect_vec(),
        features => features.iter().map(row).collect_vec(),
        counts => Serde(counts),
        cut => record.cases.len() - shown.len(),
        shown,
    })
}

/// A case counts under its suite and under each of its tags.
fn features(case: &CaseResult) -> impl Iterator<Item = &str> {
    [&case.suite].into_iter().chain(&case.tags).map(String::as_str).unique()
}

fn by_feature(record: &Record) -> BTreeMap<&str, BTreeMap<&str, Summary>> {
    let mut counts = BTreeMap::<_, BTreeMap<_, Summary>>::new();
    for case in &record.cases {
        for feature in features(case) {
            let row = counts.entry(feature).or_default();
            case.checks
                .iter()
                .for_each(|c| row.entry(c.subject.as_str()).or_default().count(c.status));
        }
    }
    counts
}

fn cell(counts: &Summary) -> Value {
    let judged = counts.passed + counts.failed;
    let heat = Serde(Heat::new(share(counts.passed, judged)));
    context! { passed => counts.passed, skipped => counts.skipped, judged, heat }
}

fn case(case: &CaseResult, all_features: &[&str]) -> String {
    let positions = features(case).filter_map(|feature| all_features.binary_search(&feature).ok());
    let view = context! {
        name => case.name.clone(),
        status => Serde(case.status()),
        features => features(case).join(", "),
        positions => positions.collect_vec(),
        program => case.program.as_ref().map(|program| excerpt(program, CHARACTERS)),
        checks => case.checks.iter().sorted_by_key(|c| Reverse(c.status)).map(check).collect_vec(),
    };
    render("case.html", view)
}

fn check(check: &Check) -> Value {
    let [expected, actual] = [&check.expected, &check.actual].map(|a| a.as_deref().unwrap_or(""));
    context! {
        subject => check.subject.clone(),
        status => Serde(check.status),
        diff => Serde((check.status == Status::Failed).then(|| Diff::new(expected, actual, CHARACTERS))),
        note => check.note.as_ref().map(|note| excerpt(note, CHARACTERS)),
    }
}
