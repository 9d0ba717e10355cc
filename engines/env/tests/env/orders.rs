//! The search, from "Any order" in docs/language.md.

use funcheck_env::{Search, search};
use funcheck_syntax::outcome::Outcome;

use crate::program;

const FUEL: u64 = 40_000_000;
const FIB: &str = "letrec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in";

#[track_caller]
fn check_on(fuel: u64, text: &str, expected: &[&str], complete: bool) -> Search {
    let found = search(&program(text), fuel);
    let mut expected: Vec<Outcome> = expected.iter().map(|line| line.parse().unwrap()).collect();
    expected.sort();
    assert_eq!((&found.outcomes, found.complete), (&expected, complete), "{text:.200}");
    found
}

#[track_caller]
fn check(text: &str, expected: &[&str]) -> Search {
    check_on(FUEL, text, expected, true)
}

#[test]
fn a_row_splits_into_its_first_and_the_rest() {
    let next = "let r = ref 0 in let next u = r := @r + 1 in";
    check(
        &format!("{next} [next 0, next 0, next 0]"),
        &["[1, 2, 3]", "[1, 3, 2]", "[3, 1, 2]", "[3, 2, 1]"],
    );
    check(&format!("{next} let a = next 0 and b = next 0 in C(a, b)"), &["C(1, 2)", "C(2, 1)"]);
}

#[test]
fn either_side_of_an_application_or_assignment_may_come_first() {
    check("let r = ref 0 in (r := 1; fun x -> x) @r", &["0", "1"]);
    check("let r = ref 0 in (r := 1; r) := @r + 5", &["5", "6"]);
    check("let r = ref 0 in (r := 1) == 1 && @r == 1", &["true"]);
}

#[test]
fn stuck_and_unspecified_operands_count() {
    let outcomes = ["stuck division-by-zero", "stuck no-match", "unspecified location-as-integer"];
    check("{1 / 0, head [], @5}", &outcomes);
    check("try throw 1 + y catch (e) e", &["1", "stuck unbound-variable"]);
}

#[test]
fn a_variable_can_change_through_its_address() {
    check("let x = 1 in x + (&x := 10)", &["11", "20"]);
}

#[test]
fn re_entry_makes_a_new_location_only_if_that_comes_after_the_capture() {
    for location in ["ref 0", "let x = 0 in &x", "(fun x -> &x) 0", "letrec x = 0 in &x"] {
        let text = format!(
            "(fun [new, {{old}}] -> new == old | [old, k] -> k {{old}}) [{location}, callcc (fun k -> k)]"
        );
        check(&text, &["true", "false"]);
    }
}

#[test]
fn nothing_branches_where_order_cannot_matter() {
    let calls = "fib 3 + @r, ".repeat(1000);
    let local =
        "letrec f n = if n < 2 then (let l = ref 0 in l := n) else f (n - 1) + f (n - 2) in";
    for text in [
        format!("{FIB} let r = ref 0 in (r := 1; fib 20 - 6155)"),
        format!("{FIB} let r = ref 0 in (r := 608; head [{calls}0])"),
        format!("{FIB} let r = ref 0 in (r := 0) + fib 15"),
        format!("{local} f 15"),
    ] {
        assert_eq!(check(&text, &["610"]).states, 1);
    }
}

#[test]
fn orders_that_meet_again_are_merged() {
    let bump = "let r = ref 0 in let bump u = (r := @r + @(ref 1); 0) in";
    check(&format!("{FIB} {bump} ([{}0]; fib @r)", "bump 0, ".repeat(10)), &["55"]);
    check(&format!("{bump} ({}@r)", "bump 0 + bump 0; ".repeat(100)), &["200"]);
}

#[test]
fn an_endless_order_hides_no_other_and_is_not_complete() {
    for endless in ["f (n + 1)", "1 + f n", "f n + f n", "((r := 1) + (r := 1); f n)"] {
        let setting = format!("let r = ref 0 in letrec f n = {endless} in");
        let stuck = ["stuck division-by-zero"];
        check_on(10_000_000, &format!("{setting} [f 0, f 1, f 2, 1 / 0]"), &stuck, false);
        let race = format!("{setting} (r := 5) + (if @r == 5 then f 0 else 1)");
        check_on(2_000_000, &race, &["6"], false);
        let race = format!("{setting} (r := 5) + (if @r == 5 then 1 else f 0)");
        check_on(2_000_000, &race, &["6"], false);
    }
}

#[test]
fn an_endless_order_does_not_hide_a_long_one() {
    let setting = format!("{FIB} let r = ref 0 in letrec f n = f (n + 1) in");
    let race = format!("{setting} (r := 5) + (if @r == 5 then f 0 else fib 12)");
    check_on(10_000_000, &race, &["149"], false);
}

#[test]
fn a_search_that_is_cut_short_says_so_and_has_the_left_to_right_outcome() {
    let items: Vec<_> = (1..=50).map(|n| n.to_string()).collect();
    let text = format!("let r = ref 0 in [{}]", ["r := @r + 1"; 50].join(", "));
    let found = search(&program(&text), 1_000_000);
    assert!(!found.complete);
    assert!(found.outcomes.contains(&format!("[{}]", items.join(", ")).parse().unwrap()));
    check_on(0, "1", &[], false);
}
