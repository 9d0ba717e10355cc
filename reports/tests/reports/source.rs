//! Places underlined in the source.

use std::ops::Range;

use funcheck_reports::{Explanation, Label, terminal};
use unicode_width::UnicodeWidthStr;

use crate::samples::*;

fn label(range: Range<usize>, text: &str) -> Label {
    Label { range, text: text.into() }
}

fn explain(source: &str, labels: &[Label]) -> String {
    let explanation =
        Explanation { message: "stuck".into(), labels: labels.into(), ..Default::default() };
    terminal::explanation("x.fun", source, &explanation, PLAIN)
}

/// Checks the heading, and that the underline lies under `text` and nothing else.
#[track_caller]
fn check(source: &str, range: Range<usize>, place: &str, text: &str) {
    let shown = explain(source, &[label(range, "")]);
    let lines: Vec<&str> = shown.lines().collect();
    assert_eq!(lines[0], format!("x.fun:{place}: stuck"));
    assert!(lines[1].starts_with(&format!(" {} │", place.split(':').next().unwrap())), "{shown}");
    let start = lines[2].find(['─', '┬']).unwrap();
    let (column, width) = (lines[2][..start].width(), lines[2][start..].width());
    let padded = format!("{}  ", lines[1]);
    let is_under =
        |&(at, _): &(usize, char)| (column..column + width).contains(&padded[..at].width());
    let underlined: String = padded.char_indices().filter(is_under).map(|(_, c)| c).collect();
    assert_eq!(underlined, text, "{shown}");
    assert!(shown.len() < 2_000, "{shown}");
}

#[test]
fn an_explanation_has_the_place_the_calls_and_the_help() {
    let explanation = Explanation {
        message: "stuck: `+` needs integers".into(),
        labels: vec![label(10..18, "1 + true")],
        calls: vec![label(22..25, "")],
        earlier_calls: 2,
        help: Some("No rule adds a Boolean.".into()),
    };
    assert_eq!(
        terminal::explanation("x.fun", "let f x = x + true\nin f 1\n", &explanation, PLAIN),
        "\
x.fun:1:11: stuck: `+` needs integers
 1 │ let f x = x + true
   │           ────┬───
   │               ╰───── 1 + true
  in the call at x.fun:2:4: f 1
  … and 2 earlier calls
help: No rule adds a Boolean.
"
    );
}

#[test]
fn tabs_wide_characters_and_escapes_do_not_shift_the_underline() {
    check("1;\n\tx\t+ y", 8..9, "2:6", "y");
    check("\"日本語\" ^ oops", 14..18, "1:9", "oops");
    check("1 + \"日本\"", 4..12, "1:5", "\"日本\"");
    check("\u{1b}\r\u{2028} z", 6..7, "1:5", "z");
}

#[test]
fn empty_places_and_the_end_of_the_file_are_pointed_at() {
    check("1 + )", 4..4, "1:5", ")");
    check("1 +\n2", 3..3, "1:4", " ");
    check("1 +", 3..3, "1:4", " ");
    check("1 +\n\n", 5..5, "1:4", " ");
    check("", 0..0, "1:1", " ");
}

#[test]
fn a_line_of_four_megabytes_is_shown_through_a_window() {
    let source = format!("{}oops{}", "1 + ".repeat(500_000), " + 1".repeat(500_000));
    check(&source, 2_000_000..2_000_004, "1:2000001", "oops");
    check(&source, 0..source.len(), "1:1", &source[..50]);
}

#[test]
fn of_a_place_that_covers_a_long_file_only_the_start_is_shown() {
    let source = "1 +\n".repeat(100_000) + "oops\n";
    check(&source, 400_000..400_004, "100001:1", "oops");
    check(&source, 0..source.len(), "1:1", "1 +");
    assert!(
        explain(&source, &[label(0..source.len(), "all")])
            .contains("all (up to line 100001, column 4)")
    );
}

#[test]
fn places_far_apart_each_get_a_window() {
    let source = format!("(1 +{}]", "\n".repeat(50));
    let shown = explain(&source, &[label(54..55, "found this"), label(0..1, "opened here")]);
    let order =
        ["x.fun:51:1: stuck", "51 │ ]", "found this", "x.fun:1:1:\n", "1 │ (1 +", "opened here"];
    assert!(order.map(|part| shown.find(part).expect(part)).is_sorted(), "{shown}");
}

#[test]
fn any_two_ranges_are_drawn_even_if_backwards_outside_or_within_a_character() {
    let source = "é\n\n\t日\u{301}x\n";
    let ranges = || (0..14).flat_map(|start| (0..14).map(move |end| start..end));
    for (first, second) in ranges().flat_map(|a| ranges().step_by(5).map(move |b| (a.clone(), b))) {
        let shown = explain(source, &[label(first.clone(), "one"), label(second.clone(), "two")]);
        assert!(shown.contains("one") && shown.contains("two"), "{first:?} {second:?}\n{shown}");
    }
}

#[test]
fn lines_keep_their_numbers_with_and_without_colour() {
    let source = "\n".repeat(8) + "(1,\n 2,\n 3)";
    let explanation = Explanation { labels: vec![label(8..19, "")], ..Explanation::default() };
    for style in [PLAIN, COLORED] {
        let shown = terminal::explanation("x.fun", &source, &explanation, style);
        assert!(shown.contains("  9 │") && shown.contains(" 11 │"), "{shown}");
    }
}
