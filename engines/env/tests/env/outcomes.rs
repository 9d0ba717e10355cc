//! Outcomes and redexes, from docs/language.md.

use crate::{check, run};

#[test]
fn integers_cross_the_size_of_a_word_both_ways() {
    check("9223372036854775807 + 1", "9223372036854775808");
    check("-9223372036854775808 - 1", "-9223372036854775809");
    check("4294967296 * 4294967296", "18446744073709551616");
    check("[-9223372036854775808 / -1, -9223372036854775808 % -1]", "[9223372036854775808, 0]");
    check("let x = -9223372036854775808 in - x", "9223372036854775808");
    check("9223372036854775808 - 1 == 9223372036854775807", "true");
    check("(fun 1 -> 2) (18446744073709551617 - 18446744073709551616)", "2");
    check("(fun 18446744073709551616 -> 2) (4294967296 * 4294967296)", "2");
    check(
        "let b = 18446744073709551616 in [b < b, b <= b, b > 1, 1 >= b]",
        "[false, true, true, false]",
    );
    check("[-7 / 2, -7 % 2, 7 % -2, -18446744073709551617 % 2]", "[-3, -1, 1, -1]");
}

#[test]
fn a_definite_difference_wins_over_an_undecided_pair() {
    check("[head, 1] == [head, 2]", "false");
    check("[head] == [head, 2]", "false");
    check("head == 1", "false");
    check("let l = [head] in l == l", "unspecified function-equality");
    check("{ref 0, cons 1} != {1, ref}", "unspecified function-equality");
    check("{cons 1, ref 0} != {ref, 1}", "unspecified function-equality");
    check("[ref 0] == [0]", "unspecified location-as-integer");
    check("let r = ref 0 in [r == r, r == ref 0, r == true]", "[true, false, false]");
    check(
        r#"[C == C(), [1] == {1}, C(1) == D(1), "a" ^ "b" == "ab"]"#,
        "[false, false, false, true]",
    );
}

#[test]
fn the_first_case_that_matches_is_taken() {
    check("(fun [a] -> 0 | [a, b, c] -> 1 | [a, b | t] -> {a, b, t}) [1, 2]", "{1, 2, []}");
    check(r#"(fun C -> 0 | C() -> 1 | C("a", true) -> 2) C("a", true)"#, "2");
    check("(fun {0, 1} -> 0 | x -> 1) {ref 0, 2}", "1");
    check("(fun {0, x, x} -> 0 | x -> 1) {ref 0, 2, 2}", "unspecified location-as-integer");
    check("(fun {x, x, 1} -> 0 | 1 + 1 -> 1 | x -> 2) {0, 0, 2}", "2");
    check("let a = 1 in (fun {a, 0} -> 0 | {b, c} -> a) {5, 5}", "1");
}

#[test]
fn every_variable_has_a_location_of_its_own() {
    check("let x = 1 in let y = x in (&x := 2; [x, y])", "[2, 1]");
    check("let f x = &x in f 1 == f 1", "false");
    check("let x = 1 in let f u = x in (&x := 2; f 0)", "2");
    check("letrec a = 1 and b = 2 and p = &a in (p := 3; [a, b])", "[3, 2]");
}

#[test]
fn the_environment_is_recovered() {
    check("let x = 1 in (let x = 2 in x) + x", "3");
    check("let x = 1 in let x = 2 and y = x in y", "1");
    check("let x = 1 in callcc (fun k -> let x = 10 in k x) + x", "11");
    check("let y = 1 in (mu f -> fun 0 -> y | y -> f (y - 1)) 3", "1");
}

#[test]
fn each_name_is_found_at_any_distance() {
    let lets: String = (0..70).map(|n| format!("let x{n} = {n} in ")).collect();
    let row = |prefix| (0..70).map(|n| format!("{prefix}{n}")).collect::<Vec<_>>().join(", ");
    check(&format!("{lets}[{}]", row("x")), &format!("[{}]", row("")));
}

#[test]
fn re_entry_leaves_earlier_passes_alone() {
    let twice = |body: &str| {
        format!(
            "let k = ref 0 and seen = ref [] in let here u = callcc (fun c -> k := c; 0) in
             (let v = {body} in seen := cons v @seen; if null? (tail @seen) then @k 5 else @seen)"
        )
    };
    check(&twice("[1, here 0, 2]"), "[[1, 5, 2], [1, 0, 2]]");
    check(&format!("(fun [a, b] -> [@a, @b]) ({})", twice("let x = here 0 in &x")), "[5, 0]");
    check(&twice("letrec x = here 0 in x"), "unspecified letrec-reentry");
}

#[test]
fn a_run_stops_at_its_redex_with_the_values_that_it_met() {
    let cases: &[(&str, &str, &str, &[&str])] = &[
        ("1 + y", "stuck unbound-variable", "y", &[]),
        ("[&y]", "stuck unbound-variable", "&y", &[]),
        ("letrec x = 2 and y = x in y", "stuck uninitialized-variable", "x", &[]),
        ("letrec x = &x := 1 in x", "stuck uninitialized-variable", "&x := 1", &["<ref>", "1"]),
        ("letrec x = @&x in x", "stuck uninitialized-variable", "@&x", &["<ref>"]),
        ("1 + 2 % 0", "stuck division-by-zero", "2 % 0", &["2", "0"]),
        (r#"[ref 0 + "a"]"#, "stuck bad-operand", r#"ref 0 + "a""#, &["<ref>", r#""a""#]),
        ("[1 ^ 2]", "stuck bad-operand", "1 ^ 2", &["1", "2"]),
        ("[!1]", "stuck bad-operand", "!1", &["1"]),
        ("[- true]", "stuck bad-operand", "- true", &["true"]),
        ("[cons 1 2]", "stuck bad-operand", "cons 1 2", &["1", "2"]),
        ("[1 || y]", "stuck bad-condition", "1 || y", &["1"]),
        ("[callcc 5]", "stuck not-a-function", "callcc 5", &["5", "<fun>"]),
        ("[null? 5]", "stuck no-match", "null? 5", &["5"]),
        ("[let 1 = y in 2]", "stuck bad-binding", "let 1 = y in 2", &[]),
        ("[let x = 1 and x = 2 in x]", "stuck bad-binding", "let x = 1 and x = 2 in x", &[]),
        ("letrec x = 1 and x = y in x", "stuck unbound-variable", "y", &[]),
        (
            "[(fun [x, x] -> x) [1, 1]]",
            "stuck bad-binding",
            "(fun [x, x] -> x) [1, 1]",
            &["[1, 1]"],
        ),
        ("{[y | z]}", "stuck bad-expression", "[y | z]", &[]),
        ("mu x -> &x", "stuck bad-expression", "&x", &[]),
        ("[ref 0 / 0]", "unspecified location-as-integer", "ref 0 / 0", &["<ref>", "0"]),
        ("[- ref 0]", "unspecified location-as-integer", "- ref 0", &["<ref>"]),
        ("[5 := 1]", "unspecified location-as-integer", "5 := 1", &["5", "1"]),
    ];
    for &(text, outcome, redex, operands) in cases {
        check(text, outcome);
        let evaluation = run(text);
        let found = evaluation.redex().unwrap();
        assert_eq!(&text[found.span.range()], redex, "{text}");
        assert_eq!(found.operands, operands, "{text}");
    }
}
