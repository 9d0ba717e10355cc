//! Whatever the mistake, a run ends with an answer.

use funcheck_mutants::{Prepared, TypeAnswer, catalogue, evaluate, type_check};
use funcheck_syntax::parse_type;

use crate::{FUEL, named};

#[test]
fn deep_values_are_built_compared_printed_and_dropped() {
    let nest = "letrec f = fun 0 -> [] | n -> [f (n - 1)] in";
    let printed = evaluate(&format!("{nest} f 50000"), &[], FUEL).to_string();
    assert_eq!(printed, "[".repeat(50_001) + &"]".repeat(50_001));
    assert_eq!(evaluate(&format!("{nest} f 50000 == f 50000"), &[], FUEL).to_string(), "true");
}

#[test]
fn a_handler_at_each_level_of_a_recursion_costs_little() {
    let source = "letrec f = fun 0 -> 0 | n -> 1 + (try f (n - 1) catch (x) x) in f 5000";
    assert_eq!(evaluate(source, &[], 1_000_000).to_string(), "5000");
}

#[test]
fn deep_programs_need_no_deep_stack() {
    let source = "[".repeat(9000) + &"]".repeat(9000);
    assert_eq!(evaluate(&source, &[named("flat-logic")], FUEL).to_string(), source);
    let sum = vec!["1"; 9000].join(" + ");
    assert_eq!(type_check(&sum, &[], FUEL).to_string(), "type int");
}

#[test]
fn memory_runs_out_even_if_fuel_does_not() {
    let source = format!(r#"letrec f s = f (s ^ "") in f "{}""#, "a".repeat(100_000));
    assert_eq!(evaluate(&source, &[], u64::MAX).to_string(), "out-of-fuel");
}

#[test]
fn runaway_programs_end_with_a_readable_answer_under_every_mistake() {
    let runaways = [
        "letrec f x = 1 + f x in f 0",
        "letrec f x = f (x * x) in f 3",
        r#"letrec f s = f (s ^ s) in f "a""#,
        "mu x -> x",
        "callcc callcc (callcc callcc)",
        "letrec f x = (try throw x catch (e) f e) in f 0",
        "let r = ref 0 and s = ref 0 in (r := [r, r]; s := [s, s]; {r == s, r})",
        "let d x = {x, x} in let e x = d (d (d x)) in let f x = e (e (e x)) in f (f (f (f 0)))",
    ];
    let everything: Vec<_> = catalogue().iter().collect();
    for source in runaways {
        let program = Prepared::new(source);
        for mistakes in everything.chunks(1).chain(everything.chunks(7)) {
            let outcome = program.evaluate(mistakes, 50_000);
            assert_eq!(outcome.to_string().parse(), Ok(outcome), "{source}");
            if let TypeAnswer::Type(written) = program.type_check(mistakes, false, 50_000) {
                assert!(parse_type(&written).is_ok(), "{source}: {written}");
            }
        }
    }
}
