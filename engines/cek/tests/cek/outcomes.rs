//! Outcomes, as docs/language.md gives them.

use crate::{FUEL, check, run};

#[track_caller]
fn halts(source: &str, outcome: &str, redex: &str, operands: &[&str]) {
    let evaluation = run(source, FUEL);
    assert_eq!(evaluation.outcome().to_string(), outcome, "{source}");
    let found = evaluation.redex().expect("it halted at a redex");
    assert_eq!(&source[found.span.range()], redex);
    assert_eq!(found.operands, operands);
}

#[test]
fn division_rounds_toward_zero() {
    check("[7 / 2, -7 / 2, 7 / -2, 7 % -2, -7 % 2]", "[3, -3, -3, 1, -1]");
    check(
        "[-100000000000000000001 / 10, -100000000000000000001 % 10]",
        "[-10000000000000000000, -1]",
    );
}

/// 2^59 is the least integer that does not fit in a word.
#[test]
fn integers_cross_the_edge_of_a_word() {
    let with_edges =
        |e| format!("let top = 576460752303423487 and low = -576460752303423488 in {e}");
    check(&with_edges("[top + 1, low - 1]"), "[576460752303423488, -576460752303423489]");
    for minus_low in ["-low", "low / -1", "low * -1", "0 - low"] {
        check(&with_edges(minus_low), "576460752303423488");
    }
    check(&with_edges("[low % -1, [top + 1 - 1] == [top], top < top + 1]"), "[0, true, true]");
    check(&with_edges("(fun 0 -> 0 | 576460752303423488 -> 1) (top + 1)"), "1");
    check("4294967296 * 4294967296", "18446744073709551616");
}

#[test]
fn values_of_every_kind_print() {
    check(r#"{"a" ^ "b", [], {}, A, A(), B(1, [2])}"#, r#"{"ab", [], {}, A, A(), B(1, [2])}"#);
    check(
        "[cons, cons 1, head, callcc (fun k -> k), ref 0]",
        "[<fun>, <fun>, <fun>, <fun>, <ref>]",
    );
}

#[test]
fn scope_is_static() {
    check("let x = 1 in let f y = x in let x = 2 in f 0", "1");
    check("let x = 1 and y = 2 in let x = y and y = x in [x, y]", "[2, 1]");
    check("let x = 1 in (fun {x, 0} -> x | y -> x) {5, 1}", "1");
    check("let x = 1 in (mu f -> fun 0 -> x | x -> f (x - 1)) 3", "1");
}

#[test]
fn each_name_is_found_at_any_distance() {
    for length in [11, 12, 13, 64, 100, 257] {
        let numbers: Vec<_> = (0..length).map(|n| n.to_string()).collect();
        let lets: String = numbers.iter().map(|n| format!("let x{n} = {n} in ")).collect();
        let names = format!("[x{}]", numbers.join(", x"));
        let list = format!("[{}]", numbers.join(", "));
        check(&format!("{lets} {{{names}, {names}}}"), &format!("{{{list}, {list}}}"));
    }
}

#[test]
fn address_is_the_bindings_location() {
    check("let x = 1 in let f y = x in (&x := 2; f 0)", "2");
    check("let x = 1 in let y = x in (&y := 2; [x, &x == &x, &x == &y])", "[1, true, false]");
    check("let l = [1] in ((fun [h] -> &h := 2) l; l)", "[1]");
    check("letrec p = &x and x = 5 in @p", "5");
}

#[test]
fn a_definite_difference_beats_an_undecided_pair() {
    check("[[head, 1] == [head, 2], [head] == [head, 1], head == 1]", "[false, false, false]");
    check(
        "[[1] == {1}, A == A(), A(1) == B(1), [[1], 2] == [[1], 3]]",
        "[false, false, false, false]",
    );
    check(r#"[A("a", [{}]) == A("a", [{}]), "a" != "b", [[]] == [[], []]]"#, "[true, true, false]");
    check("let l = [head] in l == l", "unspecified function-equality");
    check("[ref 0, cons, 1] == [0, ref, ref 0]", "unspecified function-equality");
    check("[ref 0] != [0]", "unspecified location-as-integer");
}

#[test]
fn first_matching_case_is_taken() {
    let f = r#"fun [] -> 0 | [[a], b] -> a + b | [h|t] -> t | {a} -> a | A -> 4 | A() -> 5
                 | B("s", true) -> 6 | 1 + 1 -> 7 | x -> 8"#;
    check(
        &format!(
            r#"let f = {f} in [f [], f [[1], 2], f [[], 2], f {{3}}, f A, f A(), f B("s", true), f 2]"#
        ),
        "[0, 3, [2], 3, 4, 5, 6, 8]",
    );
    check("(fun {0, 1} -> 1 | x -> 2) {ref 0, 2}", "2");
    check("(fun {x, x, 1} -> 1 | x -> 2) {0, 0, 2}", "2");
    check("(fun {x, x, 0} -> 1) {0, 0, ref 0}", "unspecified location-as-integer");
}

#[test]
fn reentry_leaves_earlier_passes_alone() {
    let twice = |row| {
        format!(
            "let k = ref 0 and seen = ref [] in let v = {row} in
             (seen := cons v @seen; if null? (tail @seen) then @k 5 else @seen)"
        )
    };
    check(&twice("[1, callcc (fun c -> k := c; 2), 3]"), "[[1, 5, 3], [1, 2, 3]]");
    let binder = twice("let a = 1 and b = callcc (fun c -> k := c; 2) in &a");
    check(&format!("(fun [p, q] -> p == q) ({binder})"), "false");
    check("try 1 + throw 2 catch (x) x * 10", "20");
    check("callcc callcc (fun x -> 7)", "7");
}

#[test]
fn stuck_names_and_binders_are_blamed() {
    halts("1 + y", "stuck unbound-variable", "y", &[]);
    halts("[&y]", "stuck unbound-variable", "&y", &[]);
    halts("letrec x = 2 and y = x + 1 in y", "stuck uninitialized-variable", "x", &[]);
    halts("letrec x = @&x in 0", "stuck uninitialized-variable", "@&x", &["<ref>"]);
    halts("letrec x = &x := 1 in 0", "stuck uninitialized-variable", "&x := 1", &["<ref>", "1"]);
    halts("mu x -> &x", "stuck bad-expression", "&x", &[]);
    halts("{[y | z]}", "stuck bad-expression", "[y | z]", &[]);
    halts("[let 1 = y in 2]", "stuck bad-binding", "let 1 = y in 2", &[]);
    halts("[let x = 1 and x = 2 in x]", "stuck bad-binding", "let x = 1 and x = 2 in x", &[]);
    halts("letrec x = 1 and x = 1 / 0 in x", "stuck division-by-zero", "1 / 0", &["1", "0"]);
    check("letrec x = 1 and x = 2 in x", "stuck bad-binding");
    let reentered = "letrec k = callcc (fun k -> k) in k 1";
    halts(&format!("[{reentered}]"), "unspecified letrec-reentry", reentered, &[]);
}

#[test]
fn stuck_operators_are_blamed() {
    halts("[true + 1]", "stuck bad-operand", "true + 1", &["true", "1"]);
    halts("true + 1 % 0", "stuck division-by-zero", "1 % 0", &["1", "0"]);
    halts("[1 ^ 2]", "stuck bad-operand", "1 ^ 2", &["1", "2"]);
    halts("[!1]", "stuck bad-operand", "!1", &["1"]);
    halts("[@A]", "stuck bad-operand", "@A", &["A"]);
    halts("[1 || true]", "stuck bad-condition", "1 || true", &["1"]);
    halts("[if 1 then 2 else 3]", "stuck bad-condition", "if 1 then 2 else 3", &["1"]);
    halts("[ref 0 / 0]", "unspecified location-as-integer", "ref 0 / 0", &["<ref>", "0"]);
    halts("[- ref 0]", "unspecified location-as-integer", "- ref 0", &["<ref>"]);
    halts("[5 := 1]", "unspecified location-as-integer", "5 := 1", &["5", "1"]);
    check(r#"ref 0 + "a""#, "stuck bad-operand");
    check("true && 5", "5");
}

#[test]
fn failed_applications_are_blamed() {
    halts("(fun x y -> y) 1 2 3 4", "stuck not-a-function", "(fun x y -> y) 1 2 3", &["2", "3"]);
    halts("[callcc 1]", "stuck not-a-function", "callcc 1", &["1", "<fun>"]);
    halts("head [] 1", "stuck no-match", "head []", &["[]"]);
    halts("cons 1 2 3", "stuck bad-operand", "cons 1 2", &["1", "2"]);
    halts("let f [x, x] = 0 in f [1, 1]", "stuck bad-binding", "f [1, 1]", &["[1, 1]"]);
}
