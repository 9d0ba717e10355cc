//! Deep, long and endless programs.

use funcheck_cek::evaluate;
use funcheck_syntax::limits::DEFAULT_FUEL;

use crate::{check, program, run};

const BUILD: &str = "letrec build f n x = if n == 0 then x else build f (n - 1) (f x) in";

#[track_caller]
fn check_within(fuel: u64, source: &str, outcome: &str) {
    assert_eq!(evaluate(&program(source), fuel).outcome().to_string(), outcome, "{source:.200}");
}

#[test]
fn recursion_a_million_deep_answers() {
    let source = "letrec sum n = if n == 0 then 0 else n + sum (n - 1) in sum 1000000";
    check_within(DEFAULT_FUEL, source, "500000500000");
}

#[test]
fn a_hundredth_of_the_default_fuel_pays_for_a_hundredth_of_ten_million_turns() {
    let source = "letrec loop n sum = if n == 0 then sum else
                    let r = ref n in letrec add x = x + @r in loop (n - 1) (add sum)
                  in loop 100000 0";
    check_within(DEFAULT_FUEL / 100, source, "5000050000");
}

#[test]
fn deep_values_compare_and_print() {
    let nest = "build (fun x -> [x]) 100000 0";
    check(&format!("{BUILD} {nest} == {nest}"), "true");
    check(&format!("{BUILD} {nest}"), &format!("{}0{}", "[".repeat(100_000), "]".repeat(100_000)));
}

/// Each of these is reachable in one way only while `churn` brings on collections.
#[test]
fn collection_keeps_what_is_reachable() {
    let churn = r#"build (fun x -> ["a" ^ "b", callcc (fun k -> k)]) 10000 0"#;
    let survives =
        |e: &str, outcome| check(&format!("{BUILD} {}", e.replace("churn", churn)), outcome);
    survives(r#"("x" ^ "y") ^ (churn; "z")"#, r#""xyz""#);
    survives("99999999999999999999 * 2 + (churn; 100000000000000000000)", "299999999999999999998");
    survives("[A([1], {2}), (churn; 3)]", "[A([1], {2}), 3]");
    survives("cons [1] (churn; [])", "[[1]]");
    survives("(let x = [1] in fun y -> x) (churn)", "[1]");
    survives("(let x = [1] in fun [a, b] -> x) (churn)", "[1]");
    survives("let r = ref [1] in (churn; @r)", "[1]");
    survives(r#"(churn; (fun "lit" -> 1) ("l" ^ "it"))"#, "1");
    survives("(fun {l, 0} -> l | {l, k} -> churn; k 0) {[1], callcc (fun k -> k)}", "[1]");
    survives("{[1], callcc (fun k -> 2); churn; 3}", "{[1], 3}");
}

#[test]
fn long_programs_take_fuel_in_proportion() {
    let items = vec!["1"; 100_000].join(", ");
    check_within(3_000_000, &format!("(fun [{items}, x] -> x) [{items}, 2]"), "2");
    check_within(100_000, &vec!["1"; 19_000].join(" + "), "19000");
    let lets: String = (1..19_000).map(|n| format!("let x{n} = x0 in ")).collect();
    check_within(2_000_000, &format!("let x0 = 7 in {lets} x18999"), "7");
}

#[test]
fn capturing_a_deep_stack_again_is_cheap() {
    let source = "letrec spin n = if n == 0 then 0 else spin (callcc (fun k -> k (n - 1)))
                  and dive n = if n == 0 then spin 20000 else 1 + dive (n - 1) in dive 20000";
    check_within(2_000_000, source, "20000");
}

#[test]
fn endless_work_runs_out_of_fuel() {
    let doubled = "build (fun l -> [l, l]) 100 0";
    for source in [
        "mu x -> x".to_owned(),
        "letrec f n = 1 + f n in f 0".to_owned(),
        "let k = callcc (fun k -> k) in k k".to_owned(),
        format!("{BUILD} build (fun n -> n * n) 100 2"),
        format!(r#"{BUILD} build (fun s -> s ^ s) 100 "a""#),
        format!("{BUILD} {doubled}"),
        format!("{BUILD} let l = {doubled} in l == l"),
    ] {
        assert_eq!(run(&source, 300_000).outcome().to_string(), "out-of-fuel", "{source}");
    }
}

#[test]
fn only_live_memory_counts_against_the_limit() {
    // 64 strings of 8 MiB, which together pass the limit.
    let strings = |keep| {
        format!(
            r#"{BUILD} let s = build (fun s -> s ^ s) 22 "a" in
               null? (build (fun l -> cons (s ^ s) {keep}) 64 [])"#
        )
    };
    check_within(u64::MAX, &strings("[]"), "false");
    check_within(u64::MAX, &strings("l"), "out-of-fuel");
}

#[test]
fn a_loop_frees_the_cycles_of_its_earlier_turns() {
    // Each turn ties 8 MiB into a cycle of each kind.
    let source = format!(
        r#"{BUILD} let s = build (fun s -> s ^ s) 22 "a" in
           let turn n = let t = s ^ s in letrec f x = f t in let r = ref 0 in (r := {{r, t}}; n + 1)
           in build turn 64 0"#
    );
    check_within(u64::MAX, &source, "64");
}

#[test]
fn large_integers_count_against_the_limit_by_their_size() {
    // Each takes 128 KiB.
    let integers = |count| {
        format!(
            "{BUILD} let n = build (fun n -> n * n) 20 2 in
             null? (build (fun l -> cons (n + 1) l) {count} [])"
        )
    };
    check_within(u64::MAX, &integers(100), "false");
    check_within(u64::MAX, &integers(4200), "out-of-fuel");
}

#[test]
fn no_fuel_pays_for_a_product_past_the_limit_on_bits() {
    let squared = |times| format!("{BUILD} build (fun n -> n * n) {times} 2 > 0");
    check_within(u64::MAX, &squared(20), "true");
    check_within(u64::MAX, &squared(21), "out-of-fuel");
}

#[test]
fn garbage_made_of_small_cells_is_collected() {
    // The lists together pass the limit.
    let source = format!("{BUILD} build (fun n -> [{}0]; n + 1) 15000 0", "0, ".repeat(1000));
    check_within(u64::MAX, &source, "15000");
}
