//! The shrinker for FUN, on predicates whose smallest programs are known.

use std::collections::HashSet;

use funcheck_shrink::shrink_fun;
use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, free_names, parse};

fn outcome(expr: &Expr) -> String {
    funcheck_cek::evaluate(&Program::new(expr), 100_000).outcome().to_string()
}

fn shrunk(source: &str, mut still_fails: impl FnMut(&Expr) -> bool) -> String {
    let failing = parse(source, Dialect::Fun).unwrap();
    assert!(still_fails(&failing));
    shrink_fun(failing, &mut still_fails).to_string()
}

const SORT: &str = "letrec insert x = fun [] -> [x] | [h | t] -> if 100 / (x - h) < 0 then cons x (cons h t) \
                    else cons h (insert x t) and sort = fun [] -> [] | [h | t] -> insert h (sort t) \
                    in {\"sorted\", sort [5, 3, 9, 3]}";

#[test]
fn a_fault_deep_in_a_recursion_comes_out_alone() {
    assert_eq!(shrunk(SORT, |expr| outcome(expr) == "stuck division-by-zero"), "0 / 0");
}

#[test]
fn no_free_name_is_added_and_no_text_is_tried_twice() {
    let mut tried = HashSet::new();
    let smallest = shrunk(SORT, |expr| {
        assert!(free_names(&Program::new(expr)).is_empty(), "{expr}");
        assert!(tried.insert(expr.to_string()), "{expr}");
        expr.to_string().contains("head") || expr.to_string().contains("[h | t]")
    });
    assert_eq!(smallest, "fun [h | t] -> 0");
}

#[test]
fn names_become_short_and_shadowing_stays() {
    let shadows =
        |expr: &Expr| outcome(expr) == "1" && expr.to_string().matches("let ").count() == 2;
    let source = "let counter = 5 - 5 in let counter = counter + 1 in counter";
    assert_eq!(shrunk(source, shadows), "let x = 0 in let x = 0 in 1");
}

#[test]
fn an_integer_stops_at_the_boundary() {
    let is_large = |expr: &Expr| outcome(expr).parse::<i128>().is_ok_and(|n| n > i64::MAX.into());
    assert_eq!(
        shrunk("let big = 123456789012345678901234567890 in big + 1", is_large),
        "9223372036854775808"
    );
}

#[test]
fn a_failure_that_hangs_on_spelling_keeps_it() {
    let program = "let f x = /* a **/ x-1 in [f 007, \"\\x41\\x7A\", f 3] // end";
    for (spelling, smallest) in [("**/", "/* **/0"), ("007", "007"), ("\\x7A", "\"\\x7A\"")] {
        let fails = &mut |text: &str| text.contains(spelling);
        assert_eq!(funcheck_shrink::shrink_fun_text(program, Dialect::Fun, fails), smallest);
    }
}

#[test]
fn parts_that_must_stay_equal_shrink_together() {
    let has_equal_branches = |program: &Expr| {
        program.descendants().any(|expr| matches!(expr.kind(), ExprKind::If(_, a, b) if a == b))
    };
    let failing = parse("if true then [1, 2] else [1, 2]", Dialect::Fun).unwrap();
    let smallest = shrink_fun(failing, &mut |program| has_equal_branches(program));
    assert_eq!(smallest.to_string(), "if 0 then 0 else 0");
}

#[test]
fn later_arguments_go_although_the_first_must_stay() {
    let rebinds_a_parameter = |expr: &Expr| {
        let text = expr.to_string();
        text.starts_with("(fun f") && text.contains("let f = f in") && outcome(expr) == "0"
    };
    let source = "(fun f x y -> fun g z -> fun h -> let f = f in 0) 0 0 0 0 0 0";
    assert_eq!(shrunk(source, rebinds_a_parameter), "(fun f -> let f = f in 0) 0");
}
