//! Large programs and values finish, and endless ones run out of fuel.

use funcheck_subst::evaluate;
use funcheck_syntax::outcome::Halt;

use crate::{check, program};

#[track_caller]
fn check_within(fuel: u64, source: &str, outcome: &str) {
    assert_eq!(evaluate(&program(source), fuel).outcome().to_string(), outcome, "{source:.200}");
}

/// Binds `x` to `step`, applied `times` times to `seed`.
fn iterated(times: u32, seed: &str, step: &str, body: &str) -> String {
    format!(
        "letrec go n x = if n == 0 then x else go (n - 1) ({step}) in
         let x = go {times} ({seed}) in {body}"
    )
}

#[test]
fn default_fuel_is_enough_for_real_recursion() {
    check("letrec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 25", "75025");
    check("letrec sum n = if n == 0 then 0 else n + sum (n - 1) in sum 100000", "5000050000");
}

#[test]
fn deep_values_are_compared_printed_and_dropped() {
    check(&iterated(50_000, "[]", "[x]", "x == x"), "true");
    check(&iterated(50_000, "[]", "cons n x", "x == x"), "true");
    check(&iterated(50_000, "0", "fun y -> x", "x"), "<fun>");
    check(&iterated(50_000, "0", "cons x", "x"), "<fun>");
    check(&iterated(50_000, "0", "head [callcc (fun k -> k), x]", "x"), "<fun>");
    check(&iterated(50_000, "[]", "[x]", "x"), &("[".repeat(50_001) + &"]".repeat(50_001)));
}

#[test]
fn long_programs_take_linear_fuel() {
    let lets = "let x = x + one in ".repeat(19_000);
    check_within(5_000_000, &format!("let one = 1 and x = 0 in {lets}x"), "19000");
    check_within(2_000_000, &format!("let x = 1 in 0{}", " + x".repeat(19_000)), "19000");
    check_within(5_000_000, &format!("let x = 1 in head [x{}]", ", x".repeat(100_000)), "1");
}

#[test]
fn callcc_does_not_copy_a_deep_context() {
    let source = "letrec spin n = if n == 0 then 0 else spin (callcc (fun k -> k (n - 1))) in
         letrec dive n = if n == 0 then spin 10000 else 1 + dive (n - 1) in dive 10000";
    check_within(10_000_000, source, "10000");
}

#[test]
fn endless_and_explosive_programs_run_out_of_fuel() {
    for source in [
        "mu x -> x".to_owned(),
        "mu x -> [x]".to_owned(),
        "letrec x = x + 1 in x".to_owned(),
        "(callcc callcc) (callcc callcc)".to_owned(),
        iterated(100, "2", "x * x", "0"),
        iterated(100, "\"ab\"", "x ^ x", "0"),
        iterated(100, "[]", "[x, x]", "x == x"),
        iterated(100, "[]", "[x, x]", "x"),
    ] {
        check_within(1_000_000, &source, "out-of-fuel");
    }
}

#[test]
fn only_live_memory_counts_against_the_limit() {
    let with_megabyte = |body| program(&iterated(20, "\"a\"", "x ^ x", body));
    let hoard = with_megabyte("letrec f n = n == 0 || (ref (x ^ x); f (n - 1)) in f 250");
    let churn = with_megabyte("letrec f n = n == 0 || (x ^ x; f (n - 1)) in f 250");
    assert_eq!(evaluate(&hoard, u64::MAX).result, Err(Halt::OutOfFuel));
    // On the same thread, so this also shows that the first run gave its memory back.
    assert_eq!(evaluate(&churn, u64::MAX).outcome().to_string(), "true");
}

#[test]
fn large_integers_count_against_the_limit_by_their_size() {
    // Each takes 128 KiB.
    let hoard = |count| {
        let body = format!("letrec f n = n == 0 || (ref (x + 1); f (n - 1)) in f {count}");
        iterated(20, "2", "x * x", &body)
    };
    check_within(u64::MAX, &hoard(100), "true");
    check_within(u64::MAX, &hoard(4200), "out-of-fuel");
}

#[test]
fn substituting_into_a_row_takes_fuel_by_its_width() {
    let copying =
        |width| iterated(100, "0", &format!("if true then x else [x{}]", ", x".repeat(width)), "x");
    check_within(500_000, &copying(10), "0");
    check_within(500_000, &copying(10_000), "out-of-fuel");
}
