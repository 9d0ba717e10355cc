//! Cuts a Markdown page down to the parts whose conditions hold.
//!
//! Conditions are HTML comments, which readers of the whole page do not see. One is words joined by
//! `and` and `or`, of which `and` binds tighter, each perhaps after `not`. `docs/starters.md` shows the three places for one.

use itertools::Itertools;

const OPEN: &str = "<!-- ";
const CLOSE: &str = " -->";
const WIDTH: usize = 100;

type Holds<'h> = &'h dyn Fn(&str) -> bool;

pub(super) fn excerpt(page: &str, holds: Holds) -> String {
    // Each is a heading, a row, a bullet, a paragraph or a blank line.
    let mut blocks: Vec<String> = Vec::new();
    let (mut keeps_section, mut keeps_bullet) = (true, true);
    for line in page.lines() {
        let (line, mut keeps) = split_condition(line, holds);
        match line.chars().next() {
            Some('#') => keeps_section = keeps,
            Some('-') => keeps_bullet = keeps,
            Some(' ') => keeps &= keeps_bullet,
            _ => {}
        }
        if !(keeps && keeps_section) {
            continue;
        }
        let line = cut_phrases(line, holds);
        match blocks.last_mut() {
            Some(block) if !block.is_empty() && continues(&line) => {
                *block = format!("{block} {}", line.trim_start());
            }
            Some(block) if block.is_empty() && line.is_empty() => {}
            _ => blocks.push(line),
        }
    }
    blocks.iter().map(|block| wrap(block)).join("\n").trim_end().to_owned() + "\n"
}

fn continues(line: &str) -> bool {
    !line.is_empty() && !line.starts_with(['#', '|', '-'])
}

fn is_met(condition: &str, holds: Holds) -> bool {
    let is_so =
        |term: &str| term.strip_prefix("not ").map_or_else(|| holds(term), |word| !holds(word));
    condition.split(" or ").any(|all| all.split(" and ").all(is_so))
}

/// A line without the condition at its end, and whether that is met.
fn split_condition<'l>(line: &'l str, holds: Holds) -> (&'l str, bool) {
    match line.strip_suffix(CLOSE).and_then(|line| line.rsplit_once(OPEN)) {
        Some((text, condition)) if text.ends_with(' ') && condition != "end" => {
            (text.trim_end(), is_met(condition, holds))
        }
        _ => (line, true),
    }
}

fn cut_phrases(line: &str, holds: Holds) -> String {
    let mut pieces = line.split(OPEN);
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    // Where each unfinished phrase starts, and whether it stays.
    let mut phrases = Vec::new();
    for piece in pieces {
        let (mark, mut text) = piece.split_once(CLOSE).expect("a comment ends on its line");
        if let Some(condition) = mark.strip_prefix("if ") {
            phrases.push((kept.len(), is_met(condition, holds)));
        } else if mark == "end" {
            let (start, stays) = phrases.pop().expect("an `end` follows an `if`");
            kept.truncate(if stays { kept.len() } else { start });
        } else if !is_met(mark, holds) {
            drop_code_span(&mut kept);
            if kept.ends_with('|') {
                text = text.trim_start_matches(',');
            }
        }
        kept += text;
    }
    kept
}

/// Drops the last item of a list of code spans, with what separates it from the one before.
fn drop_code_span(text: &mut String) {
    let start = text.strip_suffix('`').and_then(|text| text.rfind('`'));
    let before = &text[..start.expect("a condition within a line follows a code span")];
    text.truncate(before.trim_end_matches([',', ' ']).len());
}

/// Breaks a bullet or a paragraph into lines, never inside a code span.
fn wrap(block: &str) -> String {
    if block.starts_with(['#', '|']) {
        return block.to_owned();
    }
    let indent = if block.starts_with('-') { "  " } else { "" };
    let words = block.split(' ').map(str::to_owned).coalesce(|word, next| {
        let is_in_code = word.matches('`').count() % 2 == 1;
        if is_in_code { Ok(format!("{word} {next}")) } else { Err((word, next)) }
    });
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line = format!("{line} {word}");
            }
            Some(_) => lines.push(format!("{indent}{word}")),
            None => lines.push(word),
        }
    }
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::excerpt;

    #[track_caller]
    fn check(page: &str, kept: &str) {
        assert_eq!(excerpt(page, &|word| word == "yes").trim_end(), kept);
    }

    #[test]
    fn a_condition_at_the_end_governs_its_line_bullet_or_section() {
        check("One. <!-- no -->\nTwo. <!-- yes -->\nThree.", "Two. Three.");
        check("| a | <!-- no -->\n| b |", "| b |");
        check("- A <!-- no -->\n  a.\n- B\n  b. <!-- no -->\n  c.", "- B c.");
        check("# A <!-- no -->\n\nOne. <!-- yes -->\n\n# B\n\nTwo. <!-- no -->\n\nC", "# B\n\nC");
    }

    #[test]
    fn and_binds_tighter_than_or() {
        check("A <!-- no and no or yes -->\nB <!-- yes and no -->", "A");
    }

    #[test]
    fn not_turns_one_word() {
        check("A <!-- not no and yes -->\nB <!-- not yes or no -->", "A");
    }

    #[test]
    fn phrases_nest() {
        check("a<!-- if yes -->b<!-- if no -->c<!-- end -->d<!-- end -->", "abd");
        check("a<!-- if no -->b<!-- if yes -->c<!-- end -->d<!-- end -->.", "a.");
    }

    #[test]
    fn a_code_span_takes_its_comma_with_it() {
        check("| `a`<!-- no -->, `b`<!-- no -->, `c`, `d`<!-- no -->, `e` |", "| `c`, `e` |");
    }

    #[test]
    fn a_long_bullet_is_broken_outside_code() {
        let start = format!("- {}", "a".repeat(94));
        check(&format!("{start} `b - c`"), &format!("{start}\n  `b - c`"));
    }
}
