//! What an observer is told.

use std::collections::BTreeSet;

use funcheck_cek::{RULES, evaluate_observed};
use funcheck_syntax::Span;
use funcheck_syntax::observe::{Action, Lazy, Observer};

use crate::{FUEL, program, steps};

#[derive(Default)]
struct Trace {
    lines: Vec<String>,
    actions: Vec<(Action, Span, String)>,
}

impl Observer for Trace {
    fn start(&mut self, state: Lazy<'_>) {
        self.lines.push(format!("start {}", state()));
    }

    fn step(&mut self, rule: usize, _: usize, state: Lazy<'_>) {
        self.lines.push(format!("{} {}", RULES[rule].name, state()));
    }

    fn action(&mut self, action: Action, site: Span, operand: Lazy<'_>) {
        self.actions.push((action, site, operand()));
    }
}

fn trace(source: &str, fuel: u64) -> Trace {
    let mut trace = Trace::default();
    evaluate_observed(&program(source), fuel, &mut trace);
    trace
}

fn rules(source: &str) -> String {
    steps(source).iter().map(|(rule, _)| *rule).collect::<Vec<_>>().join(" ")
}

/// Each line follows from the one before by the paper's rule of that number.
#[test]
fn golden_trace_is_the_papers() {
    let body = "Bapp(Plus, Var(x), Num(1))";
    let test = "Bapp(LT, App(Var(f), Num(1)), Num(3))";
    let closure = format!("FUN(x, {body}, [])");
    let (f, x) = ("[f = FUN(x, …)]", "[x = NUM(1)]");
    // Inside a frame, an expression is cut after 48 characters.
    let in_let = format!("Let(f, [], If({test}, Num(1)…, []) :: nil");
    let in_if = format!("If([], Num(1), Num(0), {f}) :: nil");
    let in_test = format!("Bapp(LT, [], Num(3), {f}) :: {in_if}");
    let expected = [
        format!("start (Let(f, Fun(x, {body}), If({test}, Num(1), Num(0))), [], nil)"),
        format!("4 (Fun(x, {body}), [], {in_let})"),
        format!("15 ({closure}, {in_let})"),
        format!("5 (If({test}, Num(1), Num(0)), {f}, nil)"),
        format!("6 ({test}, {f}, {in_if})"),
        format!("1 (App(Var(f), Num(1)), {f}, {in_test})"),
        format!("9 (Var(f), {f}, App([], Num(1), {f}) :: {in_test})"),
        format!("12 ({closure}, App([], Num(1), {f}) :: {in_test})"),
        format!("10 (Num(1), {f}, App*({closure}, []) :: {in_test})"),
        format!("13 (NUM(1), App*({closure}, []) :: {in_test})"),
        format!("11 ({body}, {x}, {in_test})"),
        format!("1 (Var(x), {x}, Bapp(Plus, [], Num(1), {x}) :: {in_test})"),
        format!("12 (NUM(1), Bapp(Plus, [], Num(1), {x}) :: {in_test})"),
        format!("2 (Num(1), {x}, Bapp*(Plus, NUM(1), []) :: {in_test})"),
        format!("13 (NUM(1), Bapp*(Plus, NUM(1), []) :: {in_test})"),
        format!("3 (NUM(2), {in_test})"),
        format!("2 (Num(3), {f}, Bapp*(LT, NUM(2), []) :: {in_if})"),
        format!("13 (NUM(3), Bapp*(LT, NUM(2), []) :: {in_if})"),
        format!("3 (BOOL(true), {in_if})"),
        format!("7 (Num(1), {f}, nil)"),
        "13 (NUM(1), nil)".to_owned(),
    ];
    let source = "let f = fun x -> x + 1 in if f 1 < 3 then 1 else 0";
    assert_eq!(trace(source, FUEL).lines, expected);
}

#[test]
fn papers_fragment_takes_only_its_rules() {
    assert_eq!(rules("if false then 1 else 2 == 2"), "6 14 8 1 13 2 13 3");
    assert_eq!(rules("(fun x y -> x) 1 true"), "9 9 15 10 13 11 15 10 14 11 12");
    assert_eq!(rules("100000000000000000000 != 100000000000000000000"), "1 13 2 13 3");
    let numbers: Vec<_> = (1..=15).map(|n| n.to_string()).collect();
    assert_eq!(RULES[..15].iter().map(|rule| rule.name).collect::<Vec<_>>(), numbers);
}

#[test]
fn every_rule_fires() {
    let sources = [
        "let f = fun x -> x + 1 in if f 1 < 3 then (if false then 0 else 1) else 0",
        r#"datatype t = A let x = "a" ^ "b" and y = -(1) in [x == A, !true, &y := @ &y]"#,
        "letrec f = fun [] -> ref 0 | [h|t] -> f t in f (cons 1 (tail [2])); false && true || true",
        "callcc (fun k -> k ((mu f -> fun 0 -> 0 | n -> f 0) 1))",
    ];
    let fired: BTreeSet<_> = sources.into_iter().flat_map(steps).map(|(rule, _)| rule).collect();
    assert_eq!(fired, RULES.iter().map(|rule| rule.name).collect());
    assert_eq!(fired.len(), RULES.len(), "two rules share a name");
}

#[test]
fn further_frames_follow_the_papers_notation() {
    let shows = |source: &str, line: &str| {
        let lines = trace(source, FUEL).lines;
        assert!(lines.iter().any(|shown| shown == line), "{lines:#?}");
    };
    shows("[1, 2, 3]", "row-next (Num(2), [], List(NUM(1), [], Num(3), []) :: nil)");
    shows("letrec x = 1 in x", "13 (NUM(1), Letrec([], Var(x), [x = undef]) :: nil)");
    shows("let x = 1 and y = 2 in x", "let-all (Var(x), [x = NUM(1), y = NUM(2)], nil)");
    shows("(fun {a, b} -> a) {1, A}", "match (Var(a), [b = CON(A), a = NUM(1)], nil)");
    shows("callcc ref", "callcc (CONT(nil), App*(REF, []) :: nil)");
    shows("-(1); 2", "13 (NUM(1), Uapp(Neg, []) :: Seq([], Num(2), []) :: nil)");
}

#[test]
fn huge_states_take_one_short_line() {
    let name = "n".repeat(500);
    let items = vec![format!("\"{}\"", "a\\n".repeat(100)); 50].join(", ");
    let source = format!("letrec f {name} = {{{items}, 1 + f [{name}, {name}]}} in f 0");
    let lines = trace(&source, 700).lines;
    assert!(lines.len() > 900);
    for line in lines {
        assert!(line.chars().count() < 600 && !line.contains('\n'), "{line}");
    }
}

#[test]
fn actions_name_their_site_and_operand() {
    let source = "let r = ref 1 in callcc (fun k -> k (r := head (cons @r [])))";
    let actions = trace(source, FUEL).actions;
    let actions: Vec<_> = (actions.iter())
        .map(|(action, site, operand)| (*action, &source[site.range()], operand.as_str()))
        .collect();
    let expected = [
        (Action::Allocate, "ref 1", "1"),
        (Action::Call, "callcc (fun k -> k (r := head (cons @r [])))", "<fun>"),
        (Action::Read, "@r", "1"),
        (Action::Call, "head (cons @r [])", "[1]"),
        (Action::Write, "r := head (cons @r [])", "1"),
        (Action::Jump, "k (r := head (cons @r []))", "1"),
    ];
    assert_eq!(actions, expected);
}

#[test]
fn depth_counts_frames_through_capture_and_jump() {
    let depths: Vec<_> = steps("1 + callcc (fun k -> - k 2)").iter().map(|step| step.1).collect();
    assert_eq!(depths, [1, 1, 1, 2, 2, 2, 2, 2, 1, 2, 3, 3, 3, 3, 1, 0]);
}

#[test]
fn tail_calls_push_nothing() {
    let deepest = |turns: u32| {
        let source = format!(
            "letrec f = fun 0 -> true | n -> let m = n - 1 in (0; true && (false || f m)) in f {turns}"
        );
        steps(&source).iter().map(|step| step.1).max()
    };
    assert_eq!(deepest(1000), deepest(1));
}
