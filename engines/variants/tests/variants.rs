//! Programs whose outcomes were worked out from the language's page.

use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, limits, parse};
use funcheck_variants::evaluate;

const NAME: &str = "call-by-name";
const NEED: &str = "call-by-need";
const REFERENCE: &str = "call-by-reference";
const SCOPE: &str = "dynamic-scope";
const THROW: &str = "dynamic-throw";

fn run(variants: &[&str], source: &str, fuel: u64) -> String {
    let expr = parse(source, Dialect::Fun).unwrap_or_else(|error| panic!("{source}: {error}"));
    evaluate(&Program::new(&expr), variants, fuel).to_string()
}

#[track_caller]
fn check(variants: &[&str], source: &str, expected: &str) {
    assert_eq!(run(variants, source, limits::DEFAULT_FUEL), expected, "{variants:?}: {source}");
}

#[test]
fn rules_that_no_variant_mentions_stay() {
    let cases = [
        ("{-7 / 2, -7 % 2, \"a\" ^ \"b\", true && 5, C, C()}", "{-3, -1, \"ab\", 5, C, C()}"),
        ("letrec f n = if n == 0 then 1 else n * f (n - 1) in f 21", "51090942171709440000"),
        ("letrec a = 1 and b = 2 in let a = b and b = a in [a, b]", "[2, 1]"),
        (
            "(fun [] -> 0 | [a] -> 1 | [P(a, {b}) | t] -> cons a (cons b t)) [P(1, {2}), 3]",
            "[1, 2, 3]",
        ),
        (
            "[[ref, 1] == [ref, 2], C == C(), [1] == {1}, [1] != [1, 2]]",
            "[false, false, false, true]",
        ),
        ("[ref 0, ref, ref 0] == [0, ref, 0]", "unspecified function-equality"),
        ("(fun {0, 1} -> 1 | x -> 2) {ref 0, 2}", "2"),
        ("(fun {0, x, x} -> 1) {ref 0, 2, 2}", "unspecified location-as-integer"),
        ("(fun {x, x} -> 1) {2, 2}", "stuck bad-binding"),
        ("let x = 1 and x = 1 / 0 in x", "stuck division-by-zero"),
        ("ref 0 / 0", "unspecified location-as-integer"),
        ("letrec x = 2 and y = x in y", "stuck uninitialized-variable"),
        ("letrec x = &x := 1 in x", "stuck uninitialized-variable"),
        ("letrec k = callcc (fun c -> c) in k 1", "unspecified letrec-reentry"),
        ("mu x -> &x", "stuck bad-expression"),
        ("cons 1 2", "stuck bad-operand"),
        ("5 (1 / 0)", "stuck division-by-zero"),
        ("null? 5", "stuck no-match"),
        ("1 + (try 10 + throw 2 catch (x) x * 2)", "5"),
        ("try (try throw 1 catch (x) throw (x + 1)) catch (y) y * 10", "20"),
    ];
    for call in [None, Some(NAME), Some(NEED), Some(REFERENCE)] {
        for others in [&[][..], &[SCOPE], &[THROW], &[SCOPE, THROW]] {
            let variants = [call.as_slice(), others].concat();
            cases.iter().for_each(|(source, expected)| check(&variants, source, expected));
        }
    }
}

#[test]
fn an_argument_is_evaluated_once_at_each_read_or_at_the_first() {
    for (source, expected) in [
        ("let r = ref 0 in (fun y -> @r) (r := 1)", ["1", "0", "0"]),
        ("let r = ref 0 in (fun y -> y + y) (r := @r + 1)", ["2", "3", "2"]),
        ("let r = ref 0 in (fun 9 -> 0 | y -> y + y) (r := @r + 1)", ["2", "2", "2"]),
        ("let r = ref 0 in (fun y -> @ &y + @ &y) (r := @r + 1)", ["2", "3", "2"]),
        ("let x = 1 in (fun y -> &x := 2; y) x", ["1", "2", "2"]),
    ] {
        for (variants, expected) in [&[][..], &[NAME], &[NEED]].into_iter().zip(expected) {
            check(variants, source, expected);
        }
    }
}

#[test]
fn only_a_function_that_takes_a_name_delays() {
    for lazy in [NAME, NEED] {
        check(&[lazy], "(fun x -> 1) (1 / 0)", "1");
        check(&[lazy], "(fun x -> &x := 2; x) (1 / 0)", "2");
        check(&[lazy], "let x = 1 / 0 in 1", "stuck division-by-zero");
        check(&[lazy], "cons (1 / 0); 1", "stuck division-by-zero");
        check(&[lazy], "try throw (1 / 0) catch (x) 1", "stuck division-by-zero");
        check(&[lazy], "callcc (fun k -> (fun x -> 1) (k 2))", "1");
    }
}

#[test]
fn need_stores_each_time_that_the_argument_ends() {
    let overwritten = "let p = ref 0 in (fun x -> p := &x; [x, x]) (@p := 5; 1)";
    check(&[NEED], overwritten, "[1, 1]");
    check(&[NAME], overwritten, "[1, 5]");
    let reentered =
        "let r = ref 0 in (fun x -> if x == 1 then @r 2 else x) (callcc (fun k -> r := k; 1))";
    check(&[NEED], reentered, "2");
    check(&[NAME], reentered, "1");
}

#[test]
fn need_starts_afresh_after_a_jump() {
    let source = "let n = ref 0 in (fun x -> (try x catch (e) 0); [x, x]) \
                  (if (n := @n + 1) == 1 then throw 0 else @n)";
    check(&[NEED, THROW], source, "[2, 2]");
    check(&[NAME, THROW], source, "[2, 3]");
}

#[test]
fn reference_shares_the_location_of_a_name() {
    check(&[REFERENCE], "let x = 1 in ((fun y -> &y := 2) x; x)", "2");
    check(&[REFERENCE], "let x = 1 in (fun a b -> &a == &b) x (x)", "true");
    check(&[REFERENCE], "(fun y -> 1) x", "stuck unbound-variable");
    check(&[REFERENCE], "letrec x = (fun y -> 1) x in x", "stuck uninitialized-variable");
}

#[test]
fn reference_passes_all_else_by_value() {
    check(&[REFERENCE], "let x = 1 in ((fun y -> &y := 2) (@ &x); x)", "1");
    check(&[REFERENCE], "let x = 1 in ((fun 0 -> 0 | y -> &y := 2) x; x)", "1");
    check(&[REFERENCE], "let x = 1 in ((let y = x in &y := 2); x)", "1");
    check(&[REFERENCE], "let x = 1 in ((try throw x catch (y) &y := 2); x)", "1");
    check(&[REFERENCE], "(mu f -> fun n -> (fun g -> &g := n) f) 3", "3");
}

#[test]
fn dynamic_scope_is_that_of_the_application() {
    let source = "let x = 1 in let f y = x in let x = 2 in f 0";
    check(&[], source, "1");
    check(&[SCOPE], source, "2");
    check(&[SCOPE], "(fun x y -> x) 1 2", "stuck unbound-variable");
    check(&[SCOPE], "let f n = if n == 0 then 0 else n + f (n - 1) in f 4", "10");
    check(&[SCOPE], "let f k = x in let x = 3 in callcc f", "3");
    check(&[SCOPE], "let x = 1 in callcc (fun k -> let x = 5 in k x) + x", "6");
    check(
        &[SCOPE],
        "let n = ref 0 and x = 1 in (mu m -> if (n := @n + 1) == 2 then x else let x = 2 in m)",
        "1",
    );
}

#[test]
fn dynamic_scope_finds_throw_like_any_name() {
    check(&[SCOPE], "let f x = throw x in try f 1 catch (e) e + 1", "2");
    check(&[SCOPE], "let x = 1 in try (let x = 2 in throw 0) catch (e) x", "1");
    check(&[SCOPE], "throw 1", "stuck unbound-variable");
}

#[test]
fn a_throw_belongs_to_its_try_unless_it_is_dynamic() {
    let nested = "try (let t = throw in try t 1 catch (e) 10) catch (e) 20";
    let returned = "let t = try throw catch (e) e in if t == 7 then 8 else t 7";
    for variants in [&[][..], &[NAME], &[NEED], &[REFERENCE], &[SCOPE]] {
        check(variants, nested, "20");
        check(variants, returned, "8");
    }
    check(&[THROW], nested, "10");
    check(&[THROW], returned, "stuck");
}

#[test]
fn dynamic_throw_is_an_ordinary_name_bound_around_the_program() {
    check(&[THROW], "let f x = throw x in try f 1 catch (e) e + 1", "2");
    check(&[THROW], "try throw 1 catch (e) throw e", "stuck");
    check(&[THROW], "let throw = 5 in [throw, try throw 1 catch (e) throw + e]", "[5, 6]");
    check(&[THROW], "&throw := 3; throw", "3");
}

#[test]
fn a_continuation_has_its_own_running_tries() {
    check(&[THROW], "callcc (fun k -> try k 1 catch (e) 2); throw 3", "stuck");
    let source = "let r = ref 0 in let v = try callcc (fun k -> r := k; fun x -> x) 1 catch (e) 7 \
                  in if v == 1 then @r throw else v";
    check(&[THROW], source, "7");
}

#[test]
fn variants_combine() {
    let delayed_throw = "try (fun x -> try x catch (e) 1) (throw 0) catch (e) 2";
    check(&[NAME], delayed_throw, "2");
    check(&[NAME, SCOPE], delayed_throw, "2");
    check(&[NAME, THROW], delayed_throw, "1");
    check(&[NEED, SCOPE, THROW], delayed_throw, "1");
    check(&[NEED, SCOPE], "let x = 1 in (fun y -> let x = 2 in y) x", "1");
    check(&[REFERENCE, SCOPE], "let f u = (fun y -> &y := 2) x in let x = 1 in (f 0; x)", "2");
}

#[test]
fn unknown_and_excluded_names_are_unsupported() {
    check(&["lazy"], "1", "unsupported lazy");
    check(&[NAME, NEED], "1", "unsupported call-by-need");
    check(&[NAME, NAME], "1", "1");
}

#[test]
fn depth_stays_off_the_native_stack() {
    let nest = "letrec f n = if n == 0 then [] else [f (n - 1)] in let v = f 100000 in";
    check(&[NEED], &format!("{nest} v == v"), "true");
    check(&[], &format!("{nest} v"), &("[".repeat(100_001) + &"]".repeat(100_001)));
}

#[test]
fn endless_work_runs_out_of_fuel() {
    for source in [
        "mu x -> x",
        "callcc callcc (callcc callcc)",
        "letrec f n = f (n * n) in f 2",
        "letrec f s = f (s ^ s) in f \"a\"",
        "letrec f {n, v} = if n == 0 then v == v else f {n - 1, [v, v]} in f {99, 0}",
    ] {
        for variants in [&[][..], &[NAME, SCOPE], &[NEED, THROW]] {
            assert_eq!(run(variants, source, 1_000_000), "out-of-fuel", "{source}");
        }
    }
}

#[test]
fn memory_runs_out_whatever_the_fuel() {
    assert_eq!(run(&[], "mu x -> 1 + x", u64::MAX), "out-of-fuel");
}
