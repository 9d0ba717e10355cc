//! `summary.md`, for the summary of a GitHub job.

use itertools::Itertools;

use crate::Diagnosis;
use crate::Grade;
use crate::class::Class;
use crate::overview::Overview;
use crate::record::{Finding, Record};
use crate::statistics::Statistics;
use crate::text::{code_spans, counted, excerpt, grouped, one_line, some_of};

/// GitHub drops a summary of over 1 MiB.
const MOST_BYTES: usize = 1_000_000;
const MOST_FINDINGS: usize = 50;
const TEXT_CHARACTERS: usize = 2_000;

pub(super) fn record(record: &Record) -> String {
    let mut page = Page::default();
    page.block(&format!("## funcheck: {}", record.summary.line()));
    record.gaps().iter().for_each(|gap| page.block(&format!("> **Warning:** {}.", inline(gap))));
    record.grade.iter().for_each(|each| grade(&mut page, record, each));
    if let Some(statistics) = Statistics::of(record) {
        page.block(&format!("{}.", inline(&statistics.sentence())));
    }
    let subjects = record.subjects().into_iter().map(|(subject, counts)| {
        [
            subject.to_owned(),
            grouped(counts.passed),
            grouped(counts.failed),
            grouped(counts.skipped),
        ]
    });
    page.table(
        "| Implementation | Passed | Failed | Skipped |\n| --- | --: | --: | --: |",
        subjects,
    );
    overview(&mut page, record);
    record.loose_diagnoses().for_each(|each| diagnosis(&mut page, each));
    for (index, each) in record.findings_by_urgency().into_iter().take(MOST_FINDINGS).enumerate() {
        finding(&mut page, index + 1, each, record);
    }
    if record.findings.len() > MOST_FINDINGS {
        let more = counted(record.findings.len() - MOST_FINDINGS, "more finding");
        page.block(&format!("`record.json` has {more}."));
    }
    let coverage = record.coverage.iter().map(|coverage| {
        let unused = coverage.rules.iter().filter(|rule| rule.count == 0).map(|rule| &rule.name);
        let fired = format!("{} of {}", coverage.fired(), coverage.rules.len());
        [coverage.engine.clone(), fired, some_of(&unused.collect_vec(), 8)]
    });
    page.table("| Engine | Rules fired | Never fired |\n| --- | --: | --- |", coverage);
    page.text
}

pub(super) fn class(class: &Class) -> String {
    let mut page = Page::default();
    page.block(&format!("## funcheck: {}", inline(class.title())));
    page.block(&format!("{}.", class.sentence()));
    let mistakes = class.mistakes().into_iter().take(10).map(|(diagnosis, makers)| {
        [diagnosis.mistake.clone(), makers.len().to_string(), diagnosis.symptom.clone()]
    });
    page.table("| Commonest mistakes | Made by | Symptom |\n| --- | --: | --- |", mistakes);
    let students = (class.students.iter()).map(|student| {
        [student.grade.submission.clone(), student.grade.fraction(), student.remark()]
    });
    page.table("| Submission | Score | Remarks |\n| --- | --: | --- |", students);
    page.text
}

fn grade(page: &mut Page, record: &Record, grade: &Grade) {
    page.block(&format!("**Score of** {}: {}", inline(&grade.submission), grade.fraction()));
    if let Some(problem) = &grade.problem {
        page.block(&fenced("text", &excerpt(problem, TEXT_CHARACTERS)));
    }
    if let Some(review) = &record.suite_review {
        page.block(&fenced("text", &excerpt(review, 10 * TEXT_CHARACTERS)));
    }
    let groups =
        grade.scored_groups().iter().map(|g| [g.name.clone(), g.sentence(record), g.fraction()]);
    page.table("| Group | Cases | Points |\n| --- | --- | --: |", groups);
}

fn overview(page: &mut Page, record: &Record) {
    let Overview { works, missing, bugs, unexamined } = record.overview(MOST_FINDINGS);
    works.iter().for_each(|forms| page.block(&format!("**Works:** {}.", prose(forms))));
    missing.iter().for_each(|it| page.block(&format!("**Not implemented yet:** {}.", prose(it))));
    if !bugs.is_empty() {
        let lines = bugs.iter().map(|(number, bug)| format!("- Finding {number}: {}", prose(bug)));
        page.block(&format!("**Bugs, the most basic first:**\n\n{}", lines.format("\n")));
    }
    unexamined.iter().for_each(|count| page.block(&format!("{count}.")));
}

fn diagnosis(page: &mut Page, diagnosis: &Diagnosis) {
    let (symptom, advice) = (prose(&diagnosis.symptom), prose(&diagnosis.advice));
    page.block(&format!("**Diagnosis:** {symptom} ({}). {advice}", inline(&diagnosis.mistake)));
}

fn finding(page: &mut Page, number: usize, finding: &Finding, record: &Record) {
    let new = if finding.new { " (**new**)" } else { "" };
    page.block(&format!("### {number}. {}{new}", inline(&finding.title())));
    if !finding.circumstances().is_empty() {
        page.block(&format!("**Found in:** {}", inline(&finding.circumstances().join(", "))));
    }
    record.diagnoses_of(finding).for_each(|each| diagnosis(page, each));
    page.block(&fenced("text", &excerpt(&finding.program, TEXT_CHARACTERS)));
    let side = |lead: &str, answer: &str| {
        excerpt(answer, TEXT_CHARACTERS).split('\n').map(|line| format!("{lead} {line}")).join("\n")
    };
    let (expected, actual) =
        (side("- expected", &finding.expected), side("+ actual  ", &finding.actual));
    page.block(&fenced("diff", &format!("{expected}\n{actual}")));
    finding.other_examples().for_each(|it| page.block(&format!("**Also:** {}", prose(&it))));
    let facts = [
        ("Rule", record.rule_of(finding).map(prose)),
        ("Note", finding.note.as_deref().map(inline)),
        ("Cases", (!finding.cases.is_empty()).then(|| inline(&some_of(&finding.cases, 4)))),
    ];
    for (name, value) in facts {
        value.iter().for_each(|value| page.block(&format!("**{name}:** {value}")));
    }
    if let Some(replay) = &finding.replay {
        page.block(&fenced("sh", &excerpt(replay, 2 * TEXT_CHARACTERS)));
    }
}

/// A text that stops growing, and says so, before it is too long.
#[derive(Default)]
struct Page {
    text: String,
    is_full: bool,
}

impl Page {
    fn block(&mut self, block: &str) {
        self.lines(&format!("{}{block}", if self.text.is_empty() { "" } else { "\n" }));
    }

    /// Nothing, if there are no rows.
    fn table<const N: usize>(&mut self, heading: &str, rows: impl Iterator<Item = [String; N]>) {
        for (index, cells) in rows.enumerate() {
            if index == 0 {
                self.block(heading);
            }
            self.lines(&format!("| {} |", cells.iter().map(|cell| inline(cell)).format(" | ")));
        }
    }

    fn lines(&mut self, lines: &str) {
        if self.is_full {
            return;
        }
        self.is_full = self.text.len() + lines.len() > MOST_BYTES;
        self.text += if self.is_full { "\nThe rest is cut; see `report.html`." } else { lines };
        self.text.push('\n');
    }
}

/// As [`inline`], but `code` is set as code.
fn prose(sentence: &str) -> String {
    let sentence = one_line(sentence, 1_000);
    let spans = code_spans(&sentence).into_iter().zip([false, true].into_iter().cycle());
    spans.map(|(span, is_code)| if is_code { format!("`{span}`") } else { inline(span) }).collect()
}

/// Text that means nothing to Markdown anywhere but at the start of a line.
fn inline(text: &str) -> String {
    let mut escaped = String::new();
    for c in one_line(text, 1_000).chars() {
        match c {
            // A table finds its cells before it reads any backslash.
            '|' => escaped += "&#124;",
            '\\' | '`' | '*' | '_' | '~' | '[' | ']' | '<' | '>' | '&' | '#' | '$' | '@' => {
                escaped.extend(['\\', c]);
            }
            _ => escaped.push(c),
        }
    }
    // GitHub would make links of these.
    escaped.replace("://", "\\://").replace("www.", "www\\.")
}

/// A code block, whose fence is longer than any run of backticks in it.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}
