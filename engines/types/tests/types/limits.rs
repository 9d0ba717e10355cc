//! Large programs are typed for fuel in proportion to their size, and huge types are refused.

use funcheck_types::{LARGEST_TYPE, Mode, infer, infer_in_order};

use crate::{ILL, MODES, program, type_of, verdict};

const DEPTH: usize = 19_000;
/// Quadratic work at [`DEPTH`] would take 180 million steps.
const LINEAR_FUEL: u64 = 40_000_000;

#[track_caller]
fn check(source: &str, expected: &str) {
    let program = program(source);
    let results = MODES.map(|mode| infer(&program, mode, LINEAR_FUEL));
    for (run, result) in
        results.into_iter().chain([infer_in_order(&program, LINEAR_FUEL, 1)]).enumerate()
    {
        let verdict = verdict(result);
        assert!(verdict == expected, "run {run}: {verdict:.40}");
    }
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn chains_of_lets() {
    let far: String = (0..DEPTH).map(|i| format!("let x{i} = first in ")).collect();
    check(&format!("let first = 1 in {far} x0"), "int");
    let growing = nest("let x = ref x in ", "x", "", DEPTH);
    check(&format!("fun x -> {growing}"), &nest("", "'a --> 'a", " ref", DEPTH));
}

#[test]
fn nested_lists_and_applications() {
    check(&nest("[", "", "]", DEPTH), &nest("", "'a", " list", DEPTH));
    check(&nest("ref (", "[]", ")", DEPTH / 2), &nest("", "'a list", " ref", DEPTH / 2));
    let options = nest("S(", "N", ")", DEPTH);
    check(&format!("datatype 'a o = N | S('a) {options}"), &nest("", "'a o", " o", DEPTH));
    check(&format!("fun x -> x == {}", nest("[", "x", "]", DEPTH)), ILL);
}

#[test]
fn nested_functions_and_patterns() {
    check(&nest("fun 0 -> ", "1", "", DEPTH), &nest("int --> ", "int", "", DEPTH));
    check(&format!("({}); 1", nest("fun x -> ", "x", "", DEPTH)), "int");
    let pattern = nest("[", "1", "]", DEPTH);
    check(&format!("fun {pattern} -> 1"), &format!("{} --> int", nest("", "int", " list", DEPTH)));
}

#[test]
fn a_long_list() {
    check(&format!("[{}]", vec!["1"; 100_000].join(", ")), "int list");
}

#[test]
fn shared_types_are_unified_once_and_refused_only_when_printed() {
    let doubled = nest("let x = {x, x} and y = {y, y} in ", "", "", 100);
    check(&format!("let x = 1 and y = 1 in {doubled} x == y"), "bool");
    check(&format!("let x = 1 and y = 1 in {doubled} x + y"), ILL);
    check(&format!("let x = 1 and y = 1 in {doubled} x"), "out-of-fuel");
}

#[test]
fn the_largest_type_is_a_limit_of_its_own() {
    let rows = |count| {
        let source =
            format!("let r = {{{}}} in {{{}}}", ["1"; 999].join(","), vec!["r"; count].join(","));
        type_of(&source, Mode::Poly)
    };
    // A row has 1,000 parts, and the outer tuple is one more.
    assert!(rows(LARGEST_TYPE / 1000 - 1).is_ok());
    assert!(rows(LARGEST_TYPE / 1000).is_err());
}

#[test]
fn a_tower_of_lets_gives_its_type_or_runs_out_of_fuel() {
    let tower = |height| {
        let source = format!("let f x = [x] in {} f 1", "let f x = f (f x) in ".repeat(height));
        verdict(infer(&program(&source), Mode::Poly, LINEAR_FUEL))
    };
    assert_eq!(tower(10), nest("", "int", " list", 1024));
    assert_eq!(tower(100), "out-of-fuel");
}
