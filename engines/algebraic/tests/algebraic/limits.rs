use funcheck_algebraic::{End, Evaluator, parse};
use funcheck_syntax::limits::{DEFAULT_FUEL, NESTING};

use crate::{agreed, check, lines, run};

fn on_machine(source: &str) -> String {
    lines(run(source, Evaluator::Machine, DEFAULT_FUEL))
}

#[test]
fn default_fuel_pays_for_fib_25() {
    let fib = "(letrec ([fib fun [(n if < n 2) 1] [n + (fib - n 1) fib - n 2]]) fib 25)";
    assert_eq!(on_machine(fib), "121393");
}

#[test]
fn deep_recursion_and_nested_guards_need_no_native_stack() {
    assert_eq!(on_machine("(letrec ([f fun [0 0] [n + 1 f - n 1]]) f 100000)"), "100000");
    assert_eq!(on_machine("(letrec ([f fun [0 #t] [(n if f - n 1) n]]) f 100000)"), "100000");
}

#[test]
fn deep_values_print_and_drop() {
    let numeral = on_machine("(letrec ([f fun [0 Z] [n S f - n 1]]) f 100000)");
    assert_eq!(numeral, format!("({}Z)", "S ".repeat(100_000)));
    let closures = "(letrec ([f fun [(0 _) Done] [(n k) f (- n 1) φ (x if k) x]]) f 50000 A)";
    for evaluator in [Evaluator::Stepper, Evaluator::Machine] {
        assert_eq!(lines(run(closures, evaluator, DEFAULT_FUEL)), "Done");
    }
}

#[test]
fn runaway_programs_run_out_of_fuel() {
    let doubling = |start, double| {
        format!("(letrec ([f fun [(0 x) x] [(n x) f (- n 1) {double}]]) f 100 {start})")
    };
    check("((φ w w w) φ w w w)", "out-of-fuel");
    check("(letrec ([f φ n S f n]) f 0)", "out-of-fuel");
    check("(letrec ([f φ (n if f n) n]) f 0)", "out-of-fuel");
    check(&doubling("3", "* x x"), "out-of-fuel");
    check(&doubling("2/3", "* x x"), "out-of-fuel");
    check(&doubling("\"ab\"", "++ x x"), "out-of-fuel");
    check(&doubling("A", "P $ x x"), "out-of-fuel");
}

#[test]
fn huge_stuck_term_is_cut_short() {
    let source = "(letrec ([f fun [(0 x) $ A x] [(n x) f (- n 1) φ _ x x]]) f 100 A)";
    let End::Stuck(stuck) = agreed(source).end else { panic!("it is a bare sequence") };
    assert!(stuck.term.ends_with('…') && stuck.term.len() < 101_000);
}

#[test]
fn long_lists_are_not_deep() {
    assert_eq!(on_machine(&format!("(+ {})", "1 ".repeat(100_000))), "100000");
    assert_eq!(on_machine(&format!("(let ([x 0] {}) x)", "[x + x 1]".repeat(50_000))), "50000");
}

#[test]
fn nesting_is_limited_with_or_without_brackets() {
    let brackets = |depth| format!("{}A{}", "(".repeat(depth), ")".repeat(depth));
    check(&brackets(NESTING), "A");
    for source in [brackets(100_000), format!("({}x)", "φ x ".repeat(100_000))] {
        assert!(parse(&source).is_err_and(|error| error.message.contains("nested")));
    }
}
