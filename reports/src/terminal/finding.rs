//! One finding: the program, both answers, and what decides between them.

use unicode_width::UnicodeWidthStr;

use super::{ACCENT, BAD, GOOD, QUIET, STRONG, Style, WARNING, hanging};
use crate::Diagnosis;
use crate::diff::{Diff, Piece};
use crate::record::{Finding, Record};
use crate::text::{counted, excerpt, one_line, plain, some_of};

const INDENT: usize = 14;
const ANSWER_CHARACTERS: usize = 400;
const TEXT_CHARACTERS: usize = 2_000;
/// Answers shorter than this are compared at a glance, with no pointer.
const SHORT_ANSWER: usize = 16;

pub(super) fn finding(number: usize, finding: &Finding, record: &Record, style: Style) -> String {
    let mut text = style.paint(BAD.bold(), format_args!("finding {number}: "));
    text += &style.paint(STRONG, finding.title());
    if finding.new {
        text += &style.paint(WARNING.bold(), " (new)");
    }
    let circumstances = finding.circumstances().join(", ");
    if !circumstances.is_empty() {
        text += &format!("\n  {}", style.paint(QUIET, circumstances));
    }
    let diagnoses = record.diagnoses_of(finding).map(|each| diagnosis("  ", each, style));
    text + "\n" + &diagnoses.collect::<String>() + &fields(finding, record.rule_of(finding), style)
}

pub(super) fn diagnosis(margin: &str, diagnosis: &Diagnosis, style: Style) -> String {
    let indent = format!("{margin}  ");
    format!(
        "{margin}{}{} ({}, confirmed on {})\n{}",
        style.paint(WARNING.bold(), "diagnosis: "),
        style.paint(STRONG, one_line(&diagnosis.symptom, 300)),
        one_line(&diagnosis.mistake, 100),
        counted(diagnosis.confirmations, "fresh program"),
        hanging(&indent, indent.len(), &excerpt(&diagnosis.advice, TEXT_CHARACTERS)),
    )
}

/// The finding without its heading.
pub(crate) fn details(finding: &Finding, style: Style) -> String {
    fields(finding, finding.rule.as_deref(), style)
}

fn fields(finding: &Finding, rule: Option<&str>, style: Style) -> String {
    let mut text = field("  program", QUIET, &excerpt(&finding.program, TEXT_CHARACTERS), style);
    text += &answers(finding, style);
    text.extend(finding.other_examples().map(|example| field("  also", QUIET, &example, style)));
    let prose = |text: Option<&str>| text.map(|text| excerpt(text, TEXT_CHARACTERS));
    let optional = [
        ("  rule", prose(rule)),
        ("  note", prose(finding.note.as_deref())),
        ("  cases", (!finding.cases.is_empty()).then(|| some_of(&finding.cases, 4))),
        // A command that was cut would be of no use.
        ("  replay", finding.replay.as_ref().map(|command| style.paint(ACCENT, plain(command)))),
    ];
    for (name, value) in optional {
        text.extend(value.map(|value| field(name, QUIET, &value, style)));
    }
    text
}

fn answers(finding: &Finding, style: Style) -> String {
    let diff = Diff::new(&finding.expected, &finding.actual, ANSWER_CHARACTERS);
    let side = |name, look: anstyle::Style, pieces: &[Piece]| {
        let marked = look.bold().underline();
        let paint = |p: &Piece| style.paint(if p.changed { marked } else { look }, &p.text);
        field(name, look, &pieces.iter().map(paint).collect::<String>(), style)
    };
    let mut text = side("- expected", GOOD, &diff.expected) + &side("+ actual", BAD, &diff.actual);
    if let Some(column) = first_difference(&diff).filter(|_| !style.color) {
        text += &format!("{:width$}^\n", "", width = INDENT + column);
    }
    text
}

/// Where to point, if the answers are long and begin alike.
fn first_difference(diff: &Diff) -> Option<usize> {
    let whole: String = diff.actual.iter().map(|piece| piece.text.as_str()).collect();
    let (expected, actual) = (diff.expected.first()?, diff.actual.first()?);
    let begin_alike = !expected.changed && !actual.changed && expected.text == actual.text;
    let differ = diff.expected.len() + diff.actual.len() > 2;
    (begin_alike && differ && whole.width() >= SHORT_ANSWER && !whole.contains(['\n', '\t']))
        .then(|| actual.text.width())
}

fn field(name: &str, look: anstyle::Style, value: &str, style: Style) -> String {
    let name = style.paint(look, format_args!("  {name:width$}", width = INDENT - 2));
    hanging(&name, INDENT, value)
}
