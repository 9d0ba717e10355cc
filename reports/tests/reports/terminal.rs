//! Records, traces and comparisons on the terminal.

use funcheck_reports::*;

use crate::samples::*;

fn answers(expected: &str, actual: &str) -> String {
    let finding = Finding { expected: expected.into(), actual: actual.into(), ..finding("x") };
    terminal::record(&Record { findings: vec![finding], ..Record::default() }, PLAIN)
}

#[test]
fn diagnoses_come_first_and_the_summary_last() {
    let finding = Finding {
        program: "let x = -7 in\nx / 2".into(),
        count: 12,
        rule: Some("Division rounds towards zero.".into()),
        note: Some("exit status 0".into()),
        cases: ["a", "b", "c", "d", "e", "f"].map(String::from).into(),
        replay: Some("funcheck shrink x.fun".into()),
        origin: Some(Origin { seed: 7, index: 14 }),
        ..finding("floor-division")
    };
    let diagnoses = vec![diagnosis("floor-division")];
    assert_eq!(
        terminal::record(
            &Record { findings: vec![finding], diagnoses, ..campaign(7, None) },
            PLAIN
        ),
        "\
diagnosis: behaves as if division rounded down (floor-division, confirmed on 8 fresh programs)
  Round towards zero.

finding 1: floor-division
  python3 fun.py, 12 failures, program 14 of seed 7
    program   let x = -7 in
              x / 2
  - expected  -3
  + actual    -4
    rule      Division rounds towards zero.
    note      exit status 0
    cases     a, b, c, d and 2 more
    replay    funcheck shrink x.fun

100 programs, median size 13 nodes: 77% value, 15% stuck, 8.0% out-of-fuel; 8 inconclusive
rules fired: cek 1/2, env 1/2
1 finding
77 passed, 15 failed, 8 skipped
"
    );
}

#[test]
fn feedback_has_the_groups_and_the_score() {
    assert_eq!(
        terminal::record(&Record { summary: summary(1_250, 75, 0), ..graded("a", 62.5) }, PLAIN),
        "\
Homework 3: a

group        cases     points
core     100 / 100    50 / 50
control   25 / 100  12.5 / 50

score: 62.5 / 100
1250 passed, 75 failed, 0 skipped
"
    );
}

#[test]
fn a_difference_deep_in_a_long_answer_is_shown_and_pointed_at() {
    let (before, after) = ("1, ".repeat(2_000), ", 1".repeat(2_000));
    let shown = answers(&format!("[{before}7{after}]"), &format!("[{before}8{after}]"));
    let lines: Vec<&str> = shown.lines().skip(3).take(3).collect();
    let column = |line: usize, c| lines[line].chars().position(|other| other == c).unwrap();
    assert_eq!([column(0, '7'), column(1, '8')], [column(2, '^'); 2]);
    assert!(shown.len() < 600, "{shown}");
}

#[test]
fn colour_marks_the_words_that_differ() {
    let finding = Finding { expected: "[1, 22]".into(), actual: "[1, 23]".into(), ..finding("x") };
    let shown = terminal::record(&Record { findings: vec![finding], ..Record::default() }, COLORED);
    assert!(
        shown.contains("\u{1b}[31m[1, \u{1b}[0m\u{1b}[1m\u{1b}[4m\u{1b}[31m23\u{1b}[0m"),
        "{shown:?}"
    );
}

#[test]
fn very_many_findings_are_cut() {
    let shown =
        terminal::record(&Record { findings: vec![finding("x"); 40], ..Record::default() }, PLAIN);
    assert_eq!(shown.matches("+ actual").count(), 5);
    assert!(shown.contains("  25. x: -7 / 2\n") && !shown.contains("  26. "));
    assert!(shown.contains("… and 35 more findings; `--out DIR` writes a page with them all"));
}

#[test]
fn a_trace_says_where_it_was_cut() {
    let step = |number, rule: &str, state: &str| TraceStep {
        number,
        rule: rule.into(),
        state: state.into(),
    };
    let steps = vec![step(1, "β", "b\nc"), step(12, "if-true", "d")];
    assert_eq!(
        terminal::trace(&Trace { start: "a".into(), steps, ..Trace::default() }, PLAIN),
        " 0  start    a\n 1  β        b\n             c\n    … 10 steps cut …\n12  if-true  d\n"
    );
}

#[test]
fn a_comparison_shows_where_engines_part() {
    let result = |engine: &str, outcome: &str, steps| EngineResult {
        engine: engine.into(),
        outcome: outcome.into(),
        steps,
    };
    let comparison = Comparison {
        results: vec![result("env", "2", 1_200), result("subst", "1", 9)],
        partings: vec![Parting {
            standard: "env".into(),
            engine: "subst".into(),
            difference: Some("address-of".into()),
            shared_actions: Some(2),
            standard_action: Some(Label { range: 15..22, text: "writes 2".into() }),
            engine_action: None,
        }],
    };
    assert_eq!(
        terminal::comparison("x.fun", "let x = 1 in\n  &x := 2; x", &comparison, PLAIN),
        "\
engine  steps  outcome
env     1,200  2
subst       9  1

subst parts from env after 2 calls and store operations in common
  env writes 2, at x.fun:2:3: &x := 2
  subst makes no more
  known difference: address-of
"
    );
}
