//! What an observer is told.

use funcheck_env::{RULES, evaluate, evaluate_observed};
use funcheck_syntax::Span;
use funcheck_syntax::observe::{Action, Lazy, Observer};

use crate::program;

#[derive(Default)]
struct Log {
    rules: Vec<&'static str>,
    states: Vec<String>,
    deepest: usize,
    actions: Vec<(Action, Span, String)>,
}

impl Observer for Log {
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

fn watch(text: &str) -> Log {
    let (program, mut log) = (program(text), Log::default());
    let evaluation = evaluate_observed(&program, 10_000, &mut log);
    assert_eq!(evaluation, evaluate(&program, 10_000));
    assert_eq!(evaluation.steps, log.rules.len() as u64);
    log
}

#[test]
fn states_are_shown_as_cells() {
    let log = watch("let x = 1 in x + x");
    let (empty, bound) = (
        "<env> .Map </env> <store> .Map </store>",
        "<env> x |-> 0 </env> <store> 0 |-> 1 </store>",
    );
    let expected = [
        format!("<k> let x = 1 in x + x </k> {empty}"),
        format!("<k> 1 ~> bindTo(x, □) ~> x + x </k> {empty}"),
        format!("<k> x + x ~> env(.Map) </k> {bound}"),
        format!("<k> 1 ~> □ + x ~> env(.Map) </k> {bound}"),
        format!("<k> 1 ~> 1 + □ ~> env(.Map) </k> {bound}"),
        format!("<k> 2 ~> env(.Map) </k> {bound}"),
        "<k> 2 </k> <env> .Map </env> <store> 0 |-> 1 </store>".to_owned(),
    ];
    assert_eq!(log.states, expected);
    assert_eq!(log.rules, ["heat", "let", "lookup", "lookup", "add", "env-recovery"]);
}

#[test]
fn a_huge_state_is_one_short_line() {
    let name = "n".repeat(2000);
    let items = vec![format!("{name} \"a\\n{name}\""); 50].join(", ");
    let log = watch(&format!("letrec {name} x = if true then [{items}] else 0 in {name} 1"));
    assert!(log.deepest > 100);
    for state in log.states {
        assert!(state.chars().count() < 800 && !state.contains('\n'), "{state}");
    }
}

#[test]
fn every_rule_fires() {
    let log = watch(
        r#"datatype t = C(int)
           letrec f = fun 0 -> 0 | n -> f (n - 1) in let x = ref 1 in
           [1 * 2 / 3 % 4 + - f 1, "a" ^ "b", 1 < 2 && 1 <= 2, 1 > 2 && true, !(1 >= 2) || true,
            1 == 2 || 1 != 2, if true then cons 1 [] else 0, if false then 0 else {C(1)},
            (mu g -> fun 0 -> 0 | n -> g 0) 1, (@ &x := 2; callcc (fun k -> k 1))]"#,
    );
    for rule in RULES {
        assert!(log.rules.contains(&rule.name), "{} did not fire", rule.name);
    }
}

#[test]
fn tail_calls_keep_the_computation_flat() {
    for call in [
        "f (n - 1)",
        "let m = n - 1 in f m",
        "(0; true && f (n - 1))",
        "callcc (fun k -> f (n - 1))",
    ] {
        let depth =
            |n| watch(&format!("letrec f n = if n == 0 then 0 else {call} in f {n}")).deepest;
        assert_eq!(depth(2), depth(50), "{call}");
    }
}

#[test]
fn each_action_is_reported_once_at_its_term() {
    let text =
        "let r = ref 1 in (r := (fun 0 -> 0 | n -> n + 1) @r; callcc (fun k -> k (cons 3 [])); @5)";
    let log = watch(text);
    let actions: Vec<_> =
        log.actions.iter().map(|(action, site, v)| (*action, &text[site.range()], &**v)).collect();
    let expected = [
        (Action::Allocate, "ref 1", "1"),
        (Action::Read, "@r", "1"),
        (Action::Call, "(fun 0 -> 0 | n -> n + 1) @r", "1"),
        (Action::Write, "r := (fun 0 -> 0 | n -> n + 1) @r", "2"),
        (Action::Call, "callcc (fun k -> k (cons 3 []))", "<fun>"),
        (Action::Jump, "k (cons 3 [])", "[3]"),
    ];
    assert_eq!(actions, expected);
}

#[test]
fn a_short_malformed_term_is_shown_whole_in_a_long_program() {
    let malformed = "let 1 + 2 + 3 = 0 in 0";
    let padding = "0, ".repeat(100);
    let log = watch(&format!("[{padding}{malformed}, {padding}0]"));
    let last = log.states.last().unwrap();
    assert!(last.starts_with(&format!("<k> {malformed} ~>")), "{last}");
}
