//! A message with its places underlined in the source.
//!
//! Ariadne draws whole lines, and a line may be megabytes long. It is therefore shown only small
//! windows on the source, and the true lines and columns are written here.

use std::ops::{Range, RangeInclusive};

use ariadne::{Color, Config, IndexType, LabelAttach, Report, ReportKind};

use super::source::Source;
use super::{ACCENT, BAD, QUIET, STRONG, Style, hanging};
use crate::text::{counted, excerpt, first_chars, last_chars, one_line, plain};
use crate::{Explanation, Label};

/// The most that the places in one window may span, in lines and in characters of a line.
const MOST_LINES: usize = 6;
const MOST_COLUMNS: usize = 100;
/// The characters shown before and after them.
const MARGIN: usize = 50;
const MOST_LABELS: usize = 8;
const MOST_CALLS: usize = 12;

/// The message, the source with its places underlined, the calls that led there, and the help.
pub fn explanation(name: &str, source: &str, explanation: &Explanation, style: Style) -> String {
    let source = Source { name, text: source };
    let place = match explanation.labels.first() {
        Some(label) => source.place(&label.range),
        None => one_line(name, 4_096),
    };
    let message = style.paint(BAD.bold(), excerpt(&explanation.message, 1_000));
    let mut text = hanging(&style.paint(STRONG, format_args!("{place}: ")), 2, &message);
    for (index, window) in windows(source, &explanation.labels).iter().enumerate() {
        if index > 0 {
            text += &format!("{}:\n", source.place(&window.labels[0].range));
        }
        text += &window.draw(source, index == 0, style);
    }
    text += &calls(source, explanation, style);
    if let Some(help) = &explanation.help {
        text += &hanging(&style.paint(ACCENT.bold(), "help: "), 6, &excerpt(help, 2_000));
    }
    text
}

fn calls(source: Source, explanation: &Explanation, style: Style) -> String {
    let mut text = String::new();
    for Label { range, text: remark } in explanation.calls.iter().take(MOST_CALLS) {
        let place = style.paint(QUIET, format_args!("in the call at {}:", source.place(range)));
        text += &format!("  {place} {}", source.quote(range));
        if !remark.is_empty() {
            text += &format!(" ({})", one_line(remark, 200));
        }
        text.push('\n');
    }
    let unshown = explanation.calls.len().saturating_sub(MOST_CALLS);
    let earlier = explanation.earlier_calls.saturating_add(unshown);
    if earlier > 0 {
        let more = format!("  … and {}", counted(earlier, "earlier call"));
        text += &(style.paint(QUIET, more) + "\n");
    }
    text
}

/// Places that are near enough to be drawn together.
struct Window {
    span: Range<usize>,
    labels: Vec<Label>,
}

fn windows(source: Source, labels: &[Label]) -> Vec<Window> {
    let mut windows: Vec<Window> = Vec::new();
    for label in labels.iter().take(MOST_LABELS).map(|label| shortened(source, label)) {
        let widened =
            |span: &Range<usize>| span.start.min(label.range.start)..span.end.max(label.range.end);
        match windows.iter_mut().find(|window| fits(&source.text[widened(&window.span)])) {
            Some(window) => {
                window.span = widened(&window.span);
                window.labels.push(label);
            }
            None => windows.push(Window { span: label.range.clone(), labels: vec![label] }),
        }
    }
    windows
}

fn fits(text: &str) -> bool {
    text.split('\n').nth(MOST_LINES).is_none()
        && text.split('\n').all(|line| line.chars().nth(MOST_COLUMNS).is_none())
}

/// A label that fits a window. Of a long place only the start is underlined, and the end is named.
fn shortened(source: Source, label: &Label) -> Label {
    let Range { start, end } = source.clamp(&label.range);
    let whole = source.text[start..end].trim_end();
    // Ariadne underlines only what has a remark.
    let remark = if label.text.is_empty() { "here".to_owned() } else { one_line(&label.text, 300) };
    if fits(whole) {
        return Label { range: start..start + whole.len(), text: remark };
    }
    let head = first_chars(&source.text[start..source.line_end(start).min(end)], MARGIN);
    let (line, column) = source.position(start + whole.len());
    Label {
        range: start..start + head.len(),
        text: format!("{remark} (up to line {line}, column {})", column - 1),
    }
}

impl Window {
    fn draw(&self, source: Source, is_main: bool, style: Style) -> String {
        let Range { start, end } = self.span;
        let before = &source.text[source.line_start(start)..start];
        let after = &source.text[end..source.line_end(end)];
        let (left, right) = (last_chars(before, MARGIN), first_chars(after, MARGIN));
        let ellipsis = |kept: &str, all: &str| if kept.len() < all.len() { "…" } else { "" };
        let lead = format!("{}{}", ellipsis(left, before), plain(left));
        let middle = plain(&source.text[start..end]);
        // The last space is there to be underlined, when the place is the end of the line.
        let shown = format!("{lead}{middle}{}{} ", plain(right), ellipsis(right, after));

        let column = |at| lead.chars().count() + plain(&source.text[start..at]).chars().count();
        let labels = self.labels.iter().enumerate().map(|(index, label)| {
            let (from, to) = (column(label.range.start), column(label.range.end));
            let drawn = ariadne::Label::new(from..to.max(from + 1)).with_message(&label.text);
            match (style.color, is_main && index == 0) {
                (false, _) => drawn,
                (true, true) => drawn.with_color(Color::Red),
                (true, false) => drawn.with_color(Color::Cyan),
            }
        });
        // The middle of one place may lie within another.
        let attach = if self.labels.len() > 1 { LabelAttach::Start } else { LabelAttach::Middle };
        let config = Config::new()
            .with_color(style.color)
            .with_index_type(IndexType::Char)
            .with_label_attach(attach);
        let mut labels: Vec<_> = self.labels.iter().map(|l| l.range.start).zip(labels).collect();
        labels.sort_by_key(|&(start, _)| start);
        let report = Report::build(ReportKind::Error, 0..0)
            .with_config(config)
            .with_labels(labels.into_iter().map(|(_, label)| label));
        let (lines, mut drawn) = (ariadne::Source::from(shown), Vec::new());
        report.finish().write(lines, &mut drawn).expect("memory takes any write");
        let line_numbers = source.position(start).0..=source.position(end).0;
        renumbered(&String::from_utf8_lossy(&drawn), line_numbers, style)
    }
}

/// Ariadne's drawing without its frame, and with the source's line numbers in place of the window's.
fn renumbered(drawing: &str, numbers: RangeInclusive<usize>, style: Style) -> String {
    let width = numbers.end().to_string().len();
    let redrawn = |line: &str| {
        let (gutter, rest) = line.split_once(['│', '┆'])?;
        // A window has fewer than ten lines.
        let digit = gutter.trim_end().chars().next_back().and_then(|c| c.to_digit(10));
        let number = digit.map(|digit| (numbers.start() + digit as usize - 1).to_string());
        let bar = line[gutter.len()..].chars().next()?;
        let gutter = format!(" {:>width$} {bar}", number.unwrap_or_default());
        Some(format!("{}{}\n", style.paint(QUIET, gutter), rest.trim_end()))
    };
    drawing.lines().skip(3).filter_map(redrawn).collect()
}
