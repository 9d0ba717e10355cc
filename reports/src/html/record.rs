//! The page of one record: a check, a campaign, a grade, or a merge.

use itertools::Itertools;
use minijinja::context;
use minijinja::value::Serde;

use super::campaign::{campaign, coverage};
use super::cases::cases;
use super::charts::length;
use super::findings::Feedback;
use super::templates::render;
use super::traces::Traces;
use crate::Summary;
use crate::record::Record;
use crate::statistics::share;
use crate::text::{counted, grouped};

const FINDINGS_BYTES: usize = 3_000_000;
const CASES_BYTES: usize = 3_000_000;
const CHARACTERS: usize = 8_000;
const MOST_GAPS: usize = 50;
const MOST_RUNS: usize = 50;

pub(crate) fn record(record: &Record) -> String {
    let findings = record.findings_by_urgency();
    let traces = Traces::new(findings.iter().filter_map(|finding| finding.trace.as_ref()));
    let feedback = Feedback { traces: &traces, characters: CHARACTERS, originals: true };
    let Summary { total, passed, failed, .. } = record.summary;
    let gaps = record.gaps();
    let view = context! {
        kind => kind(record),
        headline => headline(record),
        summary => Serde(record.summary),
        passed_length => length(share(passed, total)),
        failed_length => length(share(failed, total)),
        gap_count => gaps.len(),
        gaps => gaps.into_iter().take(MOST_GAPS).collect_vec(),
        feedback => feedback.of(record, FINDINGS_BYTES),
        cases => cases(record, CASES_BYTES),
        campaign => campaign(record),
        coverage => record.coverage.iter().map(coverage).collect_vec(),
        run_count => record.runs.len(),
        runs => Serde(record.runs.iter().rev().take(MOST_RUNS).collect_vec()),
        traces => traces.data(&record.coverage),
    };
    render("record.html", view)
}

fn kind(record: &Record) -> String {
    match (&record.grade, record.cases.len(), &record.campaigns[..]) {
        (Some(grade), ..) => grade.assignment.clone(),
        (None, 0, []) => "Run".to_owned(),
        (None, 0, [only]) => format!("Fuzzing campaign, seed {}", only.seed),
        (None, 0, several) => counted(several.len(), "fuzzing campaign"),
        (None, _, []) => "Conformance check".to_owned(),
        (None, ..) => "Conformance check and fuzzing".to_owned(),
    }
}

fn headline(record: &Record) -> String {
    let Summary { total, passed, failed, .. } = record.summary;
    let noun = if record.campaigns.is_empty() { "case" } else { "program" };
    match (&record.grade, record.findings.len()) {
        (Some(grade), _) => grade.submission.clone(),
        (None, 0) if failed > 0 => {
            format!("{} of {} failed", grouped(failed), counted(total, noun))
        }
        (None, 0) if passed > 0 => format!("No failures in {}", counted(total, noun)),
        (None, 0) => "Nothing was judged".to_owned(),
        (None, found) => format!("{} in {}", counted(found, "finding"), counted(total, noun)),
    }
}
