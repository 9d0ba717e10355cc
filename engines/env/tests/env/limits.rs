//! Depth, growth, garbage and fuel.

use funcheck_env::evaluate;
use funcheck_syntax::outcome::Outcome;

use crate::{check, program};

fn outcome_on(fuel: u64, text: &str) -> Outcome {
    evaluate(&program(text), fuel).outcome()
}

#[test]
fn a_recursion_a_million_calls_deep_gives_its_answer() {
    check("letrec f n = if n == 0 then 0 else 1 + f (n - 1) in f 1000000", "1000000");
}

#[test]
fn deep_values_are_compared_and_printed() {
    let nest = "letrec nest n v = if n == 0 then v else nest (n - 1) [v] in";
    check(&format!("{nest} nest 100000 1 == nest 100000 1"), "true");
    check(
        &format!("{nest} nest 100000 1"),
        &format!("{}1{}", "[".repeat(100_000), "]".repeat(100_000)),
    );
}

#[test]
fn every_kind_of_value_survives_the_collection_of_garbage() {
    check(
        r#"letrec churn n = if n == 0 then 0 else (ref ["x" ^ "y", n * 99999999999999999999]; churn (n - 1)) in
           let a = churn 9000 and r = ref ("a" ^ "b") and big = 99999999999999999999 + 1 in
           let c = cons C({r}) and f u = big and k = callcc (fun k -> k) in
           letrec x = churn 9000 and y = churn 9000 + 1 in
           (fun 7 -> (fun [C({s})] -> [@s, s == r, f 0, x, y]) (c []) | k -> k 7) k"#,
        r#"["ab", true, 100000000000000000000, 0, 1]"#,
    );
}

#[test]
fn long_programs_take_fuel_in_proportion() {
    let deep_callcc = "letrec spin n = if n == 0 then 1 else (callcc (fun k -> k 0); spin (n - 1))
         and dive n = if n == 0 then spin 10000 else 0 + dive (n - 1) in dive 10000";
    for text in [
        format!("head [{}1]", "0 + 1, ".repeat(20_000)),
        format!("let a = 1 in {}a", "let b = a in ".repeat(19_000)),
        format!("1{}", " + 0".repeat(19_000)),
        format!("(fun [{}h | t] -> h) [{}1]", "0, ".repeat(10_000), "0, ".repeat(10_000)),
        deep_callcc.to_owned(),
    ] {
        assert_eq!(outcome_on(4_000_000, &text), "1".parse().unwrap(), "{text:.60}");
    }
}

#[test]
fn what_never_ends_or_grows_too_large_is_out_of_fuel() {
    let double = |step| format!("letrec d n v = if n == 0 then v else d (n - 1) ({step}) in");
    for text in [
        "mu x -> x".to_owned(),
        "callcc callcc (callcc callcc)".to_owned(),
        "letrec f n = 1 + f n in f 0".to_owned(),
        format!("{} d 100 3", double("v * v")),
        format!(r#"{} d 100 "a""#, double("v ^ v")),
        format!("{} d 100 0", double("[v, v]")),
        format!("{} d 100 0 == d 100 0", double("[v, v]")),
    ] {
        assert_eq!(outcome_on(1_000_000, &text), Outcome::OutOfFuel, "{text}");
    }
    assert_eq!(outcome_on(0, "1"), Outcome::OutOfFuel);
}

#[test]
fn only_live_memory_counts_against_the_limit() {
    let strings = |kept| {
        format!(
            r#"letrec d n v = if n == 0 then v else d (n - 1) (v ^ v) in let s = d 22 "a" in
               letrec f n l = if n == 0 then 0 else f (n - 1) (cons (s ^ "") {kept}) in f 140 []"#
        )
    };
    assert_eq!(outcome_on(u64::MAX, &strings("[]")), "0".parse().unwrap());
    assert_eq!(outcome_on(u64::MAX, &strings("l")), Outcome::OutOfFuel);
}

#[test]
fn large_integers_count_against_the_limit_by_their_size() {
    // Each takes 128 KiB.
    let integers = |count| {
        format!(
            "letrec d n v = if n == 0 then v else d (n - 1) (v * v) in let big = d 20 2 in
             letrec f n l = if n == 0 then 0 else f (n - 1) (cons (big + 1) l) in f {count} []"
        )
    };
    assert_eq!(outcome_on(u64::MAX, &integers(100)), "0".parse().unwrap());
    assert_eq!(outcome_on(u64::MAX, &integers(4200)), Outcome::OutOfFuel);
}

#[test]
fn small_objects_count_against_the_limit() {
    // The strings take nine tenths of it, which leaves fewer lists to build.
    let with_lists = |count| {
        format!(
            r#"letrec d n v = if n == 0 then v else d (n - 1) (v ^ v) in let s = d 22 "a" in
               letrec keep make n = if n == 0 then [] else cons (make 0) (keep make (n - 1)) in
               [keep (fun u -> [{}0]) {count}, keep (fun u -> s ^ "") 90]; 0"#,
            "0, ".repeat(1000)
        )
    };
    assert_eq!(outcome_on(u64::MAX, &with_lists(10)), "0".parse().unwrap());
    assert_eq!(outcome_on(u64::MAX, &with_lists(5000)), Outcome::OutOfFuel);
}
