//! What an observer is told.

use funcheck_syntax::limits::DEFAULT_FUEL;
use funcheck_syntax::observe::{Lazy, Observer};
use funcheck_types::{Mode, Rejection, infer, infer_observed, rules};

use crate::{MODES, program};

struct Trace {
    mode: Mode,
    steps: Vec<(&'static str, String)>,
}

impl Observer for Trace {
    fn start(&mut self, state: Lazy<'_>) {
        self.steps.push(("start", state()));
    }

    fn step(&mut self, rule: usize, _depth: usize, state: Lazy<'_>) {
        self.steps.push((rules(self.mode)[rule].name, state()));
    }
}

fn trace(source: &str, mode: Mode) -> Vec<(&'static str, String)> {
    let mut trace = Trace { mode, steps: Vec::new() };
    infer_observed(&program(source), mode, DEFAULT_FUEL, &mut trace).unwrap();
    trace.steps
}

const EVERY_FORM: &str = r#"datatype 'a t = A | B('a)
    letrec f = fun {0, [], A} -> 1 | {n, [h | t], B(b)} -> n * h / 2 + b - 1 in
    let g x = &x := @(ref 1) in
    if 1 <= 2 && 1 > 2 || "a" ^ "b" == "c" then (true; f {1, [g 2], B(3)}) else (mu m -> m)"#;

#[test]
fn every_rule_can_fire() {
    for mode in MODES {
        let steps = trace(EVERY_FORM, mode);
        for rule in rules(mode) {
            assert!(steps.iter().any(|step| step.0 == rule.name), "{mode:?}: {}", rule.name);
        }
    }
}

#[test]
fn mono_shows_the_tasks_and_the_unifier() {
    let main = "<task> <k> 't1 --> 't2 </k> </task>";
    let (empty, solved) = ("<mgu> .Map </mgu>", "<mgu> 't2 ↦ 't1 </mgu>");
    let expected = [
        ("start", format!("<task> <k> fun x -> x </k> </task> {empty}")),
        (
            "lambda",
            format!("<task> <k> x = 't2 </k> <tenv> x ↦ 't1 </tenv> </task> {main} {empty}"),
        ),
        ("variable", format!("<task> <k> 't1 = 't2 </k> </task> {main} {empty}")),
        ("equation", format!("<task> <k> .K </k> </task> {main} {solved}")),
        ("dissolve", format!("{main} {solved}")),
        ("result", "<task> <k> 't1 --> 't1 </k> </task>".to_owned()),
    ];
    assert_eq!(trace("fun x -> x", Mode::Mono), expected);
}

#[test]
fn poly_shows_each_subterm_with_its_type() {
    let expected = [
        ("start", "ref 1"),
        ("primitive", "ref : 'a --> 'a ref"),
        ("literal", "1 : int"),
        ("apply", "ref 1 : int ref"),
    ];
    assert_eq!(trace("ref 1", Mode::Poly), expected.map(|(rule, state)| (rule, state.to_owned())));
}

#[test]
fn states_are_short_lines_however_large_the_program() {
    let name = "x".repeat(500);
    let link = format!("let {name} = {{{name}, \"\\n\"}} in\n");
    let source = format!("let {name} = 1 in {} {name}", link.repeat(200));
    for mode in MODES {
        for (_, state) in trace(&source, mode) {
            assert!(state.chars().count() < 1500 && !state.contains('\n'), "{state}");
        }
    }
}

#[test]
fn watching_costs_no_fuel() {
    let program = program(EVERY_FORM);
    for mode in MODES {
        let budgets: Vec<u64> = (0..20_000).collect();
        let least = budgets.partition_point(|&fuel| infer(&program, mode, fuel).is_err()) as u64;
        let watched =
            |fuel| infer_observed(&program, mode, fuel, &mut Trace { mode, steps: vec![] });
        assert_eq!(watched(least).unwrap().to_string(), "int");
        assert_eq!(watched(least - 1), Err(Rejection::OutOfFuel));
    }
}
