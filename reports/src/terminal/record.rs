//! A whole record, with the summary last, where the eye lands.

use itertools::Itertools;

use super::finding::{diagnosis, finding};
use super::table::Align::{Left, Right};
use super::table::{flagged, table};
use super::{BAD, GOOD, STRONG, Style, WARNING, hanging, sections};
use crate::overview::Overview;
use crate::record::Record;
use crate::statistics::Statistics;
use crate::text::{counted, excerpt, one_line, plain};
use crate::{Grade, Status};

/// Findings that get a line each, and those of them that are shown whole.
const MOST_FINDINGS: usize = 25;
const MOST_WHOLE: usize = 5;
const MOST_REASONS: usize = 12;

/// An overview, the first findings and statistics, ending in the line `N passed, N failed, N skipped`.
///
/// For a graded record, this is the student's feedback.
pub fn text(record: &Record, style: Style) -> String {
    let mut parts = Vec::new();
    parts.extend(record.grade.iter().flat_map(|grade| opening(grade, style)));
    parts.extend(record.suite_review.iter().map(|review| plain(review) + "\n"));
    parts.push(overview(record, style));
    parts.extend(record.loose_diagnoses().map(|each| diagnosis("", each, style)));
    // A student may get no page beside this text.
    let whole = if record.grade.is_some() { MOST_FINDINGS } else { MOST_WHOLE };
    let shown = record.findings_by_urgency().into_iter().take(whole);
    parts.extend(shown.zip(1..).map(|(each, number)| finding(number, each, record, style)));
    if record.findings.len() > whole {
        let more = counted(record.findings.len() - whole, "more finding");
        parts.push(format!("… and {more}; `--out DIR` writes a page with them all\n"));
    }
    parts.push(match &record.grade {
        Some(grade) => groups(record, grade, style),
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

fn overview(record: &Record, style: Style) -> String {
    let Overview { works, missing, bugs, unexamined } = record.overview(MOST_FINDINGS);
    let line = |look, label: &str, text: &str| format!("{} {text}\n", style.paint(look, label));
    let mut text = String::new();
    text.extend(works.map(|forms| line(GOOD.bold(), "works:", &forms)));
    text.extend(missing.map(|forms| line(WARNING.bold(), "not implemented yet:", &forms)));
    if !bugs.is_empty() {
        text += &(style.paint(BAD.bold(), "bugs, the most basic first:") + "\n");
    }
    text.extend(bugs.iter().map(|(number, bug)| format!("  {number}. {bug}\n")));
    text.extend(unexamined.map(|count| style.paint(WARNING, count) + "\n"));
    text
}

fn groups(record: &Record, grade: &Grade, style: Style) -> String {
    let rows = grade.scored_groups().iter().map(|group| {
        let cases = format!("{} / {}", group.passed, group.total);
        ([one_line(&group.name, 60), cases, group.fraction()], flagged(!group.is_perfect(), BAD))
    });
    let (name, count) =
        if record.suite_review.is_some() { ("topic", "caught") } else { ("group", "cases") };
    table([(name, Left), (count, Right), ("points", Right)], rows, style)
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
    lines.extend(skips(record).filter(|_| record.suite_review.is_none()));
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
