//! Shortcuts change nothing: [`run`] compares outcome, redex and step count with and without them.

use crate::{FUEL, run, steps};

/// Every expression of these forms, with the holes filled from `OPERANDS`.
#[test]
fn shortcuts_agree_with_the_rules_on_every_kind_of_operand() {
    const FORMS: &[&str] = &[
        "# - #",
        "# < # * 2",
        "# == #",
        "@# + #",
        "if # then # else 0",
        "let z = # in [z, #]",
        "# && #",
        "# || #",
        "# := #; @r",
        "# # 1",
        "pair # #",
        "pair 1 2 3 # #",
        "cases # #",
        "cons # #",
        "id # / #",
        "head # <= head (tail #)",
        "null? # || # [1]",
    ];
    const OPERANDS: &[&str] = &[
        "n",
        "0",
        "low",
        "big",
        "true",
        "r",
        "@r",
        "(n - 1)",
        "[]",
        "two",
        "\"s\"",
        "pair",
        "head",
        "callcc",
        "(fun x -> n)",
        "(id n)",
        "(id pair)",
        "far",
        "again",
        "empty",
        "&empty",
        "unbound",
    ];
    for form in FORMS {
        for (a, b) in OPERANDS.iter().flat_map(|a| OPERANDS.iter().map(move |b| (a, b))) {
            let e = form.replacen('#', a, 1).replacen('#', b, 1);
            let source = format!(
                "let far = 3 in let w = 0 and y = 0 and z = 0 in
                 let n = 5 and low = -576460752303423488 and big = 576460752303423488 and r = ref 1 and two = [1, 2]
                 and id x = x and pair x y = {{x, y}} and cases x [] = x and first = ref true
                 in (mu again -> if !@first then 4 else (first := false; letrec empty = {e} in empty))"
            );
            assert_eq!(run(&source, FUEL).steps, steps(&source).len() as u64, "{e}");
        }
    }
}

#[test]
fn long_calls_and_long_sums_agree() {
    for length in 1..12 {
        let parameters: String = (0..length).map(|n| format!(" x{n}")).collect();
        let argument = format!(" (n{})", " + n".repeat(length));
        let source = format!("let n = 1 and f{parameters} = x0 in f{}", argument.repeat(length));
        assert_eq!(run(&source, FUEL).outcome().to_string(), (length + 1).to_string());
    }
}

#[test]
fn fuel_runs_out_at_the_same_step() {
    let source =
        "letrec f n l = if n == 0 then f 50 [] else f (n - 1) (cons {n, n + 1} l) in f 0 []";
    for fuel in (0..300).chain((300..200_000).step_by(9973)) {
        assert_eq!(run(source, fuel).outcome().to_string(), "out-of-fuel");
    }
}

#[test]
fn more_fuel_never_takes_an_answer_away() {
    let source = "letrec f n = if n == 0 then 0 else 2 + f (n - 1) in f 20";
    let outcomes: Vec<_> = (0..400).map(|fuel| run(source, fuel).outcome().to_string()).collect();
    let enough =
        outcomes.iter().position(|outcome| outcome != "out-of-fuel").expect("400 is enough");
    assert!(outcomes[enough..].iter().all(|outcome| outcome == "40"));
}
