//! A whole record, with the summary last, where the eye lands.

use itertools::Itertools;

use super::finding::finding;
use super::table::Align::{Left, Right};
use super::table::{flagged, table};
use super::{BAD, GOOD, STRONG, Style, WARNING, hanging, sections};
use crate::record::Record;
use crate::statistics::Statistics;
use crate::text::{counted, excerpt, one_line};
use crate::{Diagnosis, Grade, Status};

const MOST_FINDINGS: usize = 25;
const MOST_REASONS: usize = 12;

/// Diagnoses, findings and statistics, ending in the line `N passed, N failed, N skipped`.
///
/// For a graded record, this is the student's feedback.
pub fn text(record: &Record, style: Style) -> String {
    let mut parts = Vec::new();
    parts.extend(record.grade.iter().flat_map(|grade| opening(grade, style)));
    parts.extend(record.diagnoses.iter().map(|each| diagnosis(each, style)));
    let shown = record.findings_by_urgency().into_iter().take(MOST_FINDINGS);
    parts.extend(shown.enumerate().map(|(index, each)| finding(index + 1, each, style)));
    if record.findings.len() > MOST_FINDINGS {
        let more = counted(record.findings.len() - MOST_FINDINGS, "more finding");
        parts.push(format!("… and {more}; `--out DIR` writes them all\n"));
    }
    parts.push(match &record.grade {
        Some(grade) => groups(grade, style),
        None => subjects(record, style),
    });
    parts.push(summary(record, style));
    sections(parts)
}

fn opening(grade: &Grade, style: Style) -> [String; 2] {
    let names = [&grade.assignment, &grade.submission].into_iter().filter(|name| !name.is_empty());
    let title = names.map(|name| one_line(name, 200)).join(": ");
    let problem = grade.problem.as_ref().map(|problem| {
        hanging(&style.paint(BAD.bold(), "problem: "), 2, &excerpt(problem, 10_000))
    });
    [style.paint(STRONG, title) + "\n", problem.unwrap_or_default()]
}

fn diagnosis(diagnosis: &Diagnosis, style: Style) -> String {
    format!(
        "{}{} ({}, confirmed on {})\n{}",
        style.paint(WARNING.bold(), "diagnosis: "),
        style.paint(STRONG, one_line(&diagnosis.symptom, 300)),
        one_line(&diagnosis.mistake, 100),
        counted(diagnosis.confirmations, "fresh program"),
        hanging("  ", 2, &excerpt(&diagnosis.advice, 2_000)),
    )
}

fn groups(grade: &Grade, style: Style) -> String {
    let rows = grade.scored_groups().iter().map(|group| {
        let cases = format!("{} / {}", group.passed, group.total);
        ([one_line(&group.name, 60), cases, group.fraction()], flagged(!group.is_perfect(), BAD))
    });
    table([("group", Left), ("cases", Right), ("points", Right)], rows, style)
}

/// With one subject, the summary says it all.
fn subjects(record: &Record, style: Style) -> String {
    let subjects = Some(record.subjects()).filter(|all| all.len() > 1).unwrap_or_default();
    let rows = subjects.into_iter().map(|(subject, counts)| {
        let [passed, failed, skipped] =
            [counts.passed, counts.failed, counts.skipped].map(|count| count.to_string());
        ([one_line(subject, 60), passed, failed, skipped], flagged(counts.failed > 0, BAD))
    });
    table([("", Left), ("passed", Right), ("failed", Right), ("skipped", Right)], rows, style)
}

/// Why cases were skipped, so that nobody takes a skip for a fault.
fn skips(record: &Record) -> Option<String> {
    let skipped = record.cases.iter().filter(|case| case.status() == Status::Skipped);
    let reasons =
        skipped.filter_map(|case| case.checks.first()?.note.as_deref()).sorted().dedup_with_count();
    let reasons = reasons
        .take(MOST_REASONS)
        .map(|(count, reason)| format!("{count} {}", one_line(reason, 80)))
        .join("; ");
    (!reasons.is_empty()).then(|| format!("skipped, and held against nobody: {reasons}"))
}

fn summary(record: &Record, style: Style) -> String {
    let mut lines = Vec::new();
    lines.extend(Statistics::of(record).map(|statistics| statistics.sentence()));
    lines.extend(skips(record));
    if !record.coverage.is_empty() {
        let engines = record.coverage.iter().map(|coverage| {
            format!(
                "{} {}/{}",
                one_line(&coverage.engine, 60),
                coverage.fired(),
                coverage.rules.len()
            )
        });
        lines.push(format!("rules fired: {}", engines.format(", ")));
    }
    lines.extend(record.gaps().iter().map(|gap| style.paint(WARNING, format!("warning: {gap}"))));
    if !record.findings.is_empty() {
        let findings = counted(record.findings.len(), "finding");
        lines.push(match record.findings.iter().filter(|finding| finding.new).count() {
            0 => findings,
            new => format!("{findings}, {new} new"),
        });
    }
    lines.extend(record.grade.as_ref().map(|grade| match grade.score {
        Some(_) => style.paint(STRONG, format_args!("score: {}", grade.fraction())),
        None => style.paint(WARNING, "not graded: the harness failed, which is not a score"),
    }));
    let look = if record.summary.failed > 0 { BAD } else { GOOD };
    lines.push(style.paint(look.bold(), record.summary.line()));
    lines.join("\n") + "\n"
}
