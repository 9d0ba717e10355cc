use funcheck_algebraic::{Cause, End, Evaluator, Run, evaluate, read};

use super::*;

/// The shrunk file, without the start of its `#lang` line.
fn shrunk(text: &str, fails: impl Fn(&str, Run) -> bool) -> String {
    let mut still_fails = |source: &Source| {
        let program = Program::new(source).expect("only programs are tried");
        assert!(program.free_variables().is_empty(), "{source}");
        fails(&source.to_string(), evaluate(&program, Evaluator::Machine, 100_000))
    };
    let source = read(text).expect("it reads");
    assert!(still_fails(&source));
    shrink_algebraic(source, &mut still_fails).to_string().replace("#lang algebraic/model/", "")
}

#[test]
fn a_call_is_lifted_out_with_the_values_that_it_met() {
    let text = "A (letrec ([go fun [($ n Z) / 12 n] [($ n (S k)) go $ (- n 1) k]]) go $ 2 (S S Z))";
    let divides_by_zero = |_: &str, run: Run| matches!(run.end, End::Stuck(why) if why.cause == Cause::DivisionByZero);
    assert_eq!(shrunk(text, divides_by_zero), "host\n(/ 0)");
}

#[test]
fn the_level_goes_down_and_names_become_plain() {
    let text = "(let ([item 5] [other 6]) Pair $ other (μ thing thing))";
    let gives_a_macro = |_: &str, run: Run| run.values.iter().any(|value| value.contains('μ'));
    assert_eq!(shrunk(text, gives_a_macro), "core\n(μ _ A)");
}

#[test]
fn literals_become_small() {
    let gives_a_fraction = |_: &str, run: Run| {
        run.values.iter().any(|value| value.contains('/') && !value.contains('('))
    };
    assert_eq!(shrunk("(+ 100 (* 7 -355/113))", gives_a_fraction), "host\n1/2");
}
