//! Text that is safe to show, and numbers as people read them.

use std::borrow::Cow;

use itertools::Itertools;

/// Makes control characters visible, as in `\u{1b}`, and with them terminal escapes and the marks
/// that reverse the direction of text. Line feeds and tabs are kept.
pub fn plain(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_hidden(c) { shown.extend(c.escape_unicode()) } else { shown.push(c) }
    }
    shown
}

fn is_hidden(c: char) -> bool {
    match c {
        '\n' | '\t' => false,
        // Marks of direction.
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            true
        }
        // Spaces of no width, Unicode's own line ends, and the two characters that XML forbids.
        '\u{200b}' | '\u{feff}' | '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}' => true,
        _ => c.is_control(),
    }
}

/// At most about `most` characters of a text, made [`plain`], on one line.
pub(crate) fn one_line(text: &str, most: usize) -> String {
    plain(&clip(text, most)).replace('\n', "\\n").replace('\t', "\\t")
}

/// The first `most` characters, and an ellipsis if there are more.
pub(crate) fn clip(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// The start and end of a long text, made [`plain`]. A log has its verdict at one or the other.
pub(crate) fn excerpt(text: &str, most: usize) -> String {
    let text = text.trim_end_matches('\n');
    let length = text.chars().count();
    if length <= most {
        return plain(text);
    }
    let (head, tail) = (first_chars(text, most / 2), last_chars(text, most / 2));
    plain(&format!("{head} … {} cut … {tail}", counted(length - most / 2 * 2, "character")))
}

pub(crate) fn first_chars(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

pub(crate) fn last_chars(text: &str, count: usize) -> &str {
    text.char_indices().rev().take(count).last().map_or("", |(start, _)| &text[start..])
}

/// A sentence as prose and `code` in turn, beginning with prose. With stray backticks, it is all prose.
pub(crate) fn code_spans(sentence: &str) -> Vec<&str> {
    let parts = sentence.split('`').collect_vec();
    let is_paired = parts.len() % 2 == 1 && !sentence.contains("``");
    if is_paired { parts } else { vec![sentence] }
}

/// "a, b and 3 more".
pub(crate) fn some_of(names: &[impl AsRef<str>], most: usize) -> String {
    let shown = names.iter().take(most).map(|name| one_line(name.as_ref(), 80)).join(", ");
    match names.len().saturating_sub(most) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// "1 case", "1,200 cases".
pub(crate) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// "1,234,567".
pub(crate) fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// Points, to two decimals at most.
pub(crate) fn points(score: f64) -> String {
    // Adding zero turns -0, the sum of no numbers, into 0.
    ((score * 100.0).round() / 100.0 + 0.0).to_string()
}

/// A share as a percentage, which is 0% only for none and 100% only for all.
pub(crate) fn percent(share: f64) -> String {
    match share * 100.0 {
        p if p > 0.0 && p < 0.1 => "<0.1%".to_owned(),
        p if p > 99.0 && p < 100.0 => "99%".to_owned(),
        p if p > 0.0 && p < 9.95 => format!("{p:.1}%"),
        p => format!("{p:.0}%"),
    }
}

/// The day and minute of a time in seconds since 1970.
pub(crate) fn date(seconds: u64) -> String {
    let time = seconds.try_into().ok().and_then(|s| chrono::DateTime::from_timestamp(s, 0));
    time.map_or_else(|| seconds.to_string(), |time| time.format("%Y-%m-%d %H:%M UTC").to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_percentage_never_rounds_to_all_or_nothing() {
        let shown = [0.0, 0.00001, 0.034, 0.5, 0.9999, 1.0].map(percent);
        assert_eq!(shown, ["0%", "<0.1%", "3.4%", "50%", "99%", "100%"]);
    }

    #[test]
    fn an_excerpt_keeps_both_ends() {
        assert_eq!(excerpt("αβγδεζηθ", 4), "αβ … 4 characters cut … ηθ");
        assert_eq!(excerpt("αβγδ\n", 4), "αβγδ");
    }

    #[test]
    fn numbers_are_written_for_people() {
        assert_eq!(counted(10_002_003, "case"), "10,002,003 cases");
        assert_eq!([points(100.0), points(2.0 / 3.0), points(-0.0)], ["100", "0.67", "0"]);
        assert_eq!(date(86_400 + 3_660), "1970-01-02 01:01 UTC");
    }
}
