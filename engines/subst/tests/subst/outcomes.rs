//! Values, stuck kinds and redexes, as docs/language.md gives them.

use crate::{check, run};

#[track_caller]
fn check_stop(source: &str, outcome: &str, redex: &str, operands: &[&str]) {
    check(source, outcome);
    let evaluation = run(source);
    let stopped = evaluation.redex().expect("the run stops at a redex");
    assert_eq!(&source[stopped.span.range()], redex);
    assert_eq!(stopped.operands, operands);
}

#[test]
fn integers_are_unbounded_and_division_rounds_toward_zero() {
    check("[-7 / 2, -7 % 2, 7 % -2, 2 * 3 - 1]", "[-3, -1, 1, 5]");
    check("9223372036854775807 + 1", "9223372036854775808");
    check("let m = -9223372036854775808 in [m / -1, m % -1]", "[9223372036854775808, 0]");
    check("let m = -9223372036854775808 in - m", "9223372036854775808");
    check("9223372036854775808 - 1 == 9223372036854775807", "true");
    check("let n = 9223372036854775808 in [1 < n, n <= n, 1 > n]", "[true, true, false]");
    check("(fun 1 -> 0 | 9223372036854775808 -> 1) 9223372036854775808", "1");
    check("9223372036854775808 / (1 - 1)", "stuck division-by-zero");
}

#[test]
fn substitution_stops_at_a_binder_of_the_same_name() {
    check("let x = 1 in let f y = x in let x = 2 in f 0", "1");
    check("let x = 1 and y = 2 in let x = y and y = x in [x, y]", "[2, 1]");
    check("(fun x -> (fun [x] -> x | y -> x) 5) 7", "7");
    check("let x = 1 in letrec x n = if n == 0 then 0 else x (n - 1) in x 3", "0");
    check("let x = 1 in (mu x -> fun 0 -> 9 | n -> x 0) x", "9");
}

#[test]
fn a_term_put_under_binders_keeps_its_own() {
    check("let k = fun a -> fun b -> a in (fun a -> fun b -> k b a) 1 2", "2");
    check("let twice f x = f (f x) in twice twice twice (fun x -> x + 1) 0", "16");
    check("(mu f -> fun a -> mu g -> fun 0 -> a | b -> f (a + b) (b - 1)) 0 4", "10");
}

#[test]
fn a_free_name_is_a_value_and_is_never_captured() {
    check("[y]", "[y]");
    check("(fun x -> fun y -> [x, y]) y 1", "[y, 1]");
    check("let f a = y in let y = 1 in f y", "y");
    check("[y == y, y == z, y == 1, y == cons, y == ref 0]", "[true, false, false, false, false]");
    check("(fun 0 -> 0 | x -> x) y", "y");
    check_stop("1 + y", "stuck bad-operand", "1 + y", &["1", "y"]);
    check_stop("[y 1]", "stuck not-a-function", "y 1", &["y", "1"]);
    check_stop("y || true", "stuck bad-condition", "y || true", &["y"]);
}

#[test]
fn letrec_of_a_value_evaluates_it_again_at_each_use() {
    check(
        "let c = ref 0 in letrec f = (c := @c + 1; fun n -> if n == 0 then @c else f (n - 1)) in f 2",
        "3",
    );
}

#[test]
fn letrec_binds_several_functions() {
    check(
        "let no = false in letrec even = fun 0 -> true | n -> odd (n - 1)
         and odd = fun 0 -> no | n -> even (n - 1) in [even 10, odd 10, odd 7]",
        "[true, false, true]",
    );
}

#[test]
fn unsupported_features_are_refused_even_where_no_run_meets_them() {
    check("if true then 1 else &x", "unsupported address-of");
    check("fun z -> letrec f x = x and y = 1 in y", "unsupported letrec-value");
    check("letrec a = 1 and b = 2 in &a", "unsupported address-of");
    check("(fun &x -> 1 | y -> 2) 0", "2");
}

#[test]
fn a_repeated_name_is_stuck_at_its_binder_after_the_right_sides() {
    let twice = "let x = 1 and x = 2 in x";
    check_stop(&format!("[{twice}]"), "stuck bad-binding", twice, &[]);
    let twice = "letrec f x = 1 and f y = 2 in 3";
    check_stop(&format!("[{twice}]"), "stuck bad-binding", twice, &[]);
    check("let x = 1 and x = 1 / 0 in x", "stuck division-by-zero");
    check("(fun {x, x} -> 1) {1, 1}", "stuck bad-binding");
    check("(fun {x, x, 0} -> 1 | y -> 2) {1, 1, 1}", "2");
}

#[test]
fn a_stuck_run_names_its_redex_and_operands() {
    check_stop("let f x = 6 / x in f 0", "stuck division-by-zero", "6 / x", &["6", "0"]);
    check_stop("let f = fun 0 -> 0 | 1 -> 1 in f 2", "stuck no-match", "f 2", &["2"]);
    check_stop("[cons 1 2]", "stuck bad-operand", "cons 1 2", &["1", "2"]);
    check_stop("[callcc 5]", "stuck not-a-function", "callcc 5", &["5", "<fun>"]);
    check_stop("[!0]", "stuck bad-operand", "!0", &["0"]);
    check_stop("[true := 1]", "stuck bad-operand", "true := 1", &["true", "1"]);
    check_stop("[if 0 then 1 else 2]", "stuck bad-condition", "if 0 then 1 else 2", &["0"]);
    check_stop("{[1 / 0 | 2]}", "stuck bad-expression", "[1 / 0 | 2]", &[]);
    check_stop("[let 1 = 1 / 0 in 2]", "stuck bad-binding", "let 1 = 1 / 0 in 2", &[]);
}

#[test]
fn a_location_used_as_an_integer_is_unspecified() {
    for source in ["ref 0 / 0", "1 < ref 0", "- ref 0", "@5", "5 := 1", "ref 0 == 0"] {
        check(source, "unspecified location-as-integer");
    }
    check("(fun {0, x, x} -> 1) {ref 0, 1, 1}", "unspecified location-as-integer");
    check("(fun {0, 0} -> 1 | x -> 2) {ref 0, 1}", "2");
    check("ref 0 + \"a\"", "stuck bad-operand");
}

#[test]
fn a_definite_difference_wins_over_an_undecided_pair() {
    check("[head, 1] == [head, 2]", "false");
    check("[head] == [head, 2]", "false");
    check("let l = [head] in l == l", "unspecified function-equality");
    check("{ref 0, cons 1, ref 0} != {0, ref, 0}", "unspecified function-equality");
    check("[C == C(), [] == {}, C(1) == D(1), head == 1]", "[false, false, false, false]");
    check("let r = ref 0 in [r == r, r == ref 0, \"a\" ^ \"b\" == \"ab\"]", "[true, false, true]");
}

#[test]
fn patterns_match_their_like_of_the_same_length() {
    check("(fun [a] -> 0 | [a, b, c] -> 1 | [a, b | t] -> {b, a, t}) [1, 2]", "{2, 1, []}");
    check("(fun C -> 0 | D() -> 1 | C() -> 2) C()", "2");
    check("(fun {\"a\", true} -> 0 | {\"b\", false} -> 1 | {\"b\", true} -> 2) {\"b\", true}", "2");
}

#[test]
fn a_row_entered_again_keeps_the_items_before_the_hole() {
    check(
        "let k = ref 0 and seen = ref [] in
         let row = [1, callcc (fun c -> k := c; 2), 3] in
         (seen := cons row @seen; if head (tail row) == 2 then @k 5 else @seen)",
        "[[1, 5, 3], [1, 2, 3]]",
    );
    check("1 + (try 10 + throw 5 catch (x) x * 2)", "11");
}
