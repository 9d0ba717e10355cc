//! What an observer is told.

use std::collections::BTreeSet;

use funcheck_subst::{RULES, evaluate, evaluate_observed};
use funcheck_syntax::Span;
use funcheck_syntax::observe::{Action, Lazy, Observer};

use crate::program;

#[derive(Default)]
struct Trace {
    rules: Vec<&'static str>,
    states: Vec<String>,
    deepest: usize,
    actions: Vec<(Action, Span, String)>,
}

impl Observer for Trace {
    fn start(&mut self, state: Lazy<'_>) {
        self.states.push(state());
    }

    fn step(&mut self, rule: usize, depth: usize, state: Lazy<'_>) {
        self.rules.push(RULES[rule].name);
        self.states.push(state());
        self.deepest = self.deepest.max(depth);
    }

    fn action(&mut self, action: Action, site: Span, operand: Lazy<'_>) {
        self.actions.push((action, site, operand()));
    }
}

/// Also checks that watching changes nothing, even where the fuel runs out.
fn trace(source: &str) -> Trace {
    const FUEL: u64 = 200_000;
    let (program, mut trace) = (program(source), Trace::default());
    let observed = evaluate_observed(&program, FUEL, &mut trace);
    assert_eq!(observed, evaluate(&program, FUEL));
    assert_eq!(observed.steps, trace.rules.len() as u64);
    trace
}

#[test]
fn each_step_shows_the_whole_term() {
    let trace = trace("1 + (let x = 2 in x * x)");
    assert_eq!(trace.rules, ["let", "apply", "multiply", "add"]);
    assert_eq!(
        trace.states,
        ["1 + (let x = 2 in x * x)", "1 + (fun {x} -> x * x) {2}", "1 + 2 * 2", "1 + 4", "5"]
    );
}

#[test]
fn letrec_unfolds_by_mu() {
    assert_eq!(
        trace("letrec f x = f in 0").states[1..],
        [
            "let f = (mu f -> fun x -> f) in 0",
            "(fun {f} -> 0) {(mu f -> fun x -> f)}",
            "(fun {f} -> 0) {fun x -> (mu f -> fun x -> f)}",
            "0"
        ]
    );
    let group = "(mu {f, g} -> {fun x -> g, fun y -> f})";
    assert_eq!(
        trace("letrec f x = g and g y = f in 0").states[1],
        format!("let f = {group}.f and g = {group}.g in 0")
    );
}

#[test]
fn a_case_that_does_not_match_is_dropped() {
    assert_eq!(trace("(fun 0 -> 1 | n -> n) 2").states[1..], ["(fun n -> n) 2", "2"]);
}

#[test]
fn locations_and_continuations_have_a_notation() {
    assert_eq!(trace("ref 1 := 2").states[1..], ["#0 := 2  ⟨#0 ↦ 1⟩", "2  ⟨#0 ↦ 2⟩"]);
    assert_eq!(
        trace("[0, 1, callcc (fun k -> k 2), 3]").states[2],
        "[0, 1, cc([0, 1, □, 3]) 2, 3]"
    );
}

#[test]
fn a_binder_that_would_capture_is_shown_renamed() {
    assert_eq!(trace("(fun x -> fun y -> x + y) y").states[1], "fun y' -> y + y'");
}

#[test]
fn a_huge_state_is_a_short_line_around_the_focus() {
    let wide = format!("[{}6 * 7{}]", "1, ".repeat(5000), ", 1".repeat(5000));
    let deep = format!("{}6 * 7{}", "1 + (".repeat(1000), ")".repeat(1000));
    for source in [wide, deep] {
        let state = &trace(&source).states[1];
        assert!(state.contains("42") && state.contains('…'), "{state}");
    }
    let growing = "letrec f x = 1 + f (callcc (fun k -> ref x; {k, x, x})) in f \"text\"";
    let longest = trace(growing).states.iter().map(|state| state.chars().count()).max();
    assert!(longest.is_some_and(|length| length < 700), "{longest:?}");
}

#[test]
fn tail_calls_leave_no_frames() {
    let deepest = |body| trace(&format!("letrec f = fun 0 -> 0 | n -> {body} in f 50")).deepest;
    assert_eq!(deepest("let m = n - 1 in f m"), 2);
    assert_eq!(deepest("1 + f (n - 1)"), 51);
}

#[test]
fn actions_are_calls_jumps_and_store_operations() {
    let source = "let r = ref 1 in (fun 0 -> 0 | n -> callcc (fun k -> k (r := cons n []))) @r";
    let actions = trace(source).actions;
    let actions: Vec<_> = actions
        .iter()
        .map(|(action, site, operand)| (*action, &source[site.range()], operand.as_str()))
        .collect();
    assert_eq!(
        actions,
        [
            (Action::Allocate, "ref 1", "1"),
            (Action::Read, "@r", "1"),
            (Action::Call, &source["let r = ref 1 in ".len()..], "1"),
            (Action::Call, "callcc (fun k -> k (r := cons n []))", "<fun>"),
            (Action::Write, "r := cons n []", "[1]"),
            (Action::Jump, "k (r := cons n [])", "[1]"),
        ]
    );
}

#[test]
fn every_rule_fires() {
    let fired: BTreeSet<_> = [
        "[1 + 2 - 3 * 4 / 5 % 6, -(1), \"a\" ^ \"b\", cons 1 []]",
        "[1 < 2, 1 <= 2, 1 > 2, 1 >= 2, 1 == 2, 1 != 2]",
        "[!true && true, true && true, true || true, false || true]",
        "letrec f n = if n then f false else 0 in f true",
        "letrec f x = g x and g x = null? x in f [1]",
        "let r = ref 0 in (r := 1; try throw @r catch (x) x)",
    ]
    .into_iter()
    .flat_map(|source| trace(source).rules)
    .collect();
    assert_eq!(fired, RULES.iter().map(|rule| rule.name).collect());
}

#[test]
fn malformed_terms_and_patterns_are_shown_as_written() {
    assert_eq!(trace("1 + [2 | 3]").states, ["1 + ([2 | 3])"]);
    assert_eq!(trace("fun [1 + 2] -> 0").states, ["fun [(1 + 2)] -> 0"]);
}
