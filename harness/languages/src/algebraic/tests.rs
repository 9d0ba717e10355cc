use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use funcheck_compare::{
    Crosscheck, EngineFilter, Oracle, Run, Skip, Standard, Tally, TreeFormat, Verdict, trace,
};

use super::*;
use crate::ALGEBRAIC;

const FUEL: u64 = 1_000_000;

fn run(text: &str) -> Run {
    Program::new(ALGEBRAIC, text).run(&engines::ALL[1], FUEL)
}

fn generated(recipe: &Recipe, count: usize) -> impl Iterator<Item = Program> + use<> {
    let generator = ALGEBRAIC.generator(recipe).expect("the recipe is sound");
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    (0..count).map(move |seed| {
        let bytes = (0..512).flat_map(|word| hasher.hash_one((seed, word)).to_le_bytes());
        generator(&bytes.collect::<Vec<_>>())
    })
}

fn is_disputed(text: &str) -> bool {
    disputes::may_arise(&AlgebraicTree::parse(text).expect("it parses"))
}

#[test]
fn values_print_at_their_level_and_compare_in_one_spelling() {
    let run = run("#lang algebraic/model/core\nA\n(S (S Z))");
    assert_eq!(run.printed.as_deref(), Some("A\n(S (S Z))"));
    for line in ["(S S Z)", "'(S [S Z])"] {
        assert_eq!(answers::read(line).as_ref(), Ok(&run.answer));
    }
}

#[test]
fn a_stuck_term_ends_the_run_and_is_pointed_at() {
    let run = run("1 (A (/ 1 0)) 2");
    assert_eq!(run.printed.as_deref(), Some("1\nstuck (/ 1 0)"));
    assert_eq!(run.explanation.expect("it is explained").labels[0].range, 5..12);
    assert!(!run.answer.agrees_with(&self::run("(/ 2 0)").answer));
    assert!(run.answer.agrees_with(&answers::read("stuck: no rule").expect("it reads")));
}

#[test]
fn nobody_is_held_to_clauses_empty_files_or_long_runs() {
    let standard = Standard::new(ALGEBRAIC, Question::Outcome, None).expect("there is an engine");
    let skip = |text: &str| standard.expect(&Program::new(ALGEBRAIC, text)).err();
    let countdown = |n| format!("(letrec ([f fun [0 Z] [n f - n 1]]) f {n})");
    assert_eq!(skip("(A φ x x)"), Some(Skip::NotPortable));
    assert_eq!(skip(""), Some(Skip::NotPortable));
    assert_eq!(skip(&countdown(1_000)), Some(Skip::TooDemanding));
    assert_eq!(skip(&countdown(100)), None);
}

#[test]
fn a_trace_shows_only_the_rules_at_redexes() {
    let trace = trace(&Program::new(ALGEBRAIC, "(A $ B (+ 1 2))"), &engines::ALL[0], FUEL, 10);
    assert_eq!(Vec::from_iter(trace.steps.iter().map(|step| &step.rule)), ["PRO"]);
}

#[test]
fn the_evaluators_agree_and_the_laws_hold_with_every_rule_covered() {
    let mut oracle =
        Crosscheck::new(ALGEBRAIC, &EngineFilter::default()).expect("there are engines");
    oracle.law_period = 1;
    let mut tally = Tally::default();
    for program in generated(&Recipe { differences: true, ..Recipe::default() }, 500) {
        let verdict = oracle.examine(&program, &mut tally).expect("nothing outside is asked");
        assert!(!matches!(verdict, Verdict::Fail(_)), "{verdict:?}: {}", program.text());
    }
    assert!(tally.coverage()[0].rules.iter().all(|rule| rule.count > 0));
}

#[test]
fn a_feature_is_generated_unless_it_is_left_out() {
    for feature in ["ext", "host", "macros", "guards", "strings", "fractions"] {
        let appears = |without: &[&str]| {
            let without = without.iter().map(|&name| name.to_owned()).collect();
            generated(&Recipe { without, ..Recipe::default() }, 400)
                .any(|program| program.tree().expect("it parses").features().contains(&feature))
        };
        assert!(appears(&[]) && !appears(&[feature]), "{feature}");
    }
}

#[test]
fn disputed_points_are_generated_only_on_request() {
    assert!(is_disputed("((mac [A 1] [_ 2]) + 1 2)") && !is_disputed("((mac [A 1] [_ 2]) B 2)"));
    assert!(is_disputed("(φ y φ (x if < x y) x)") && !is_disputed("(φ y φ (x if < x 1) y)"));
    for program in generated(&Recipe::default(), 1_000) {
        assert!(!is_disputed(program.text()), "{}", program.text());
    }
}

#[test]
fn shrinking_keeps_the_brackets_that_a_failure_hangs_on() {
    let text = "#lang algebraic/model/ext\n(let ([x {S Z}]) P $ x x)";
    let shrunk = ALGEBRAIC.shrink(text, &mut |text| text.contains('{'));
    assert_eq!(shrunk, "#lang algebraic/model/ext\n{A}");
}

#[test]
fn a_tree_is_exported_in_binary_forms() {
    let program = Program::new(ALGEBRAIC, r#"(let ([($ (n if #t) _) $ 2/4 <>]) not "\"")"#);
    assert_eq!(
        program.tree().expect("it parses").export(TreeFormat::Sexp),
        r#"(host (apply (phi (seq (guard (var n) (bool true)) (wildcard)) (apply (procedure not) (string "\""))) (seq (number 1/2) (null))))"#
    );
    let program = Program::new(ALGEBRAIC, "#lang algebraic/model/ext\nA (mac [x x] [_ not])");
    assert_eq!(
        program.tree().expect("it parses").export(TreeFormat::Json),
        r#"["ext", ["constructor", "A"], ["seq", ["mu", ["var", "x"], ["var", "x"]], ["mu", ["wildcard"], ["var", "not"]]]]"#
    );
}
