//! Programs and their types.

use funcheck_syntax::limits::DEFAULT_FUEL;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, parse};
use funcheck_types::{Mode, infer, infer_in_order};

use crate::{ILL, program, verdict};

#[track_caller]
fn check_program(program: &Program, source: &str, mono: &str, poly: &str) {
    assert_eq!(verdict(infer(program, Mode::Poly, DEFAULT_FUEL)), poly, "poly: {source}");
    assert_eq!(verdict(infer(program, Mode::Mono, DEFAULT_FUEL)), mono, "mono: {source}");
    for seed in 0..8 {
        assert_eq!(verdict(infer_in_order(program, DEFAULT_FUEL, seed)), mono, "{seed}: {source}");
    }
}

#[track_caller]
fn check(source: &str, mono: &str, poly: &str) {
    check_program(&program(source), source, mono, poly);
}

#[track_caller]
fn both(source: &str, expected: &str) {
    check(source, expected, expected);
}

#[test]
fn operators_have_fixed_types() {
    both("1 + 2 * 3 - 4 / 5 % - (6)", "int");
    both("fun a b -> {a < b, a <= b, a > b, a >= b}", "int --> int --> {bool, bool, bool, bool}");
    both(r#"fun s -> s ^ "!""#, "string --> string");
    both("fun a b c -> !a && b || c", "bool --> bool --> bool --> bool");
    both("fun a b -> a == b", "'a --> 'a --> bool");
    both("fun f -> f != fun x -> x + 1", "(int --> int) --> bool");
    both("1; true", "bool");
    both("fun c a b -> if c then a else b", "bool --> 'a --> 'a --> 'a");
}

#[test]
fn wrong_operands_are_ill_typed_even_where_they_would_run() {
    for source in [
        "true && 5",
        "1 || true",
        "1 == true",
        r#""a" < "b""#,
        "1 ^ 2",
        "!1",
        "- true",
        "(1 + true); 2",
        "if 1 then 2 else 3",
        "if true then 1 else false",
        "1 2",
        "@1",
        "1 := 2",
    ] {
        both(source, ILL);
    }
}

#[test]
fn functions_have_their_most_general_types() {
    both("fun x y -> x", "'a --> 'b --> 'a");
    both("fun f g x -> f (g x)", "('a --> 'b) --> ('c --> 'a) --> 'c --> 'b");
    both("fun x y z -> x z (y z)", "('a --> 'b --> 'c) --> ('a --> 'b) --> 'a --> 'c");
    both("fun x x -> x", "'a --> 'b --> 'b");
    both("fun f -> {f 1, f true}", ILL);
}

#[test]
fn no_type_contains_itself() {
    both("fun x -> x x", ILL);
    both("fun f -> (fun x -> f (x x)) (fun x -> f (x x))", ILL);
    both("fun x -> [x, [x]]; 1", ILL);
    both("fun x y -> {x == [y], y == ref x}", ILL);
    both("letrec f x = f in 1", ILL);
    both("mu x -> [x]", ILL);
    both("callcc (fun k -> k)", ILL);
}

#[test]
fn lists_tuples_and_built_ins() {
    both("{[], [], {}, {1}}", "{'a list, 'b list, {}, {int}}");
    both("[[], [1]]", "int list list");
    both("[1, true]", ILL);
    both("{1, 2} == {1, 2, 3}", ILL);
    both("cons", "'a --> 'a list --> 'a list");
    both("ref", "'a --> 'a ref");
    both("callcc", "(('a --> 'b) --> 'a) --> 'a");
    both("{head, tail, null?}", "{'a list --> 'a, 'b list --> 'b list, 'c list --> bool}");
    both("{cons 1 [], cons true [], head [1], head [true]}", "{int list, bool list, int, bool}");
    both("[fun x -> x]", "('a --> 'a) list");
}

#[test]
fn patterns_constrain_the_argument() {
    both("fun [] -> 0 | [h | t] -> h", "int list --> int");
    both("fun [a, b | t] -> {b, t}", "'a list --> {'a, 'a list}");
    both(r#"fun {0, true, "s", x} -> x"#, "{int, bool, string, 'a} --> 'a");
    both("fun {x, 0} -> x | {true, x} -> x == 1", "{bool, int} --> bool");
    both("fun 0 -> 1 | true -> 2", ILL);
    both("fun 0 -> 1 | 1 -> true", ILL);
    both("fun [x | 1] -> x", ILL);
    both("fun [x] -> 0 | [] -> x", ILL);
}

#[test]
fn references_and_addresses() {
    both("fun r -> r := @r + 1", "int ref --> int");
    both("fun x -> &x", "'a --> 'a ref");
    both("let x = 1 in &x := 2", "int");
    both("let r = ref [] in (r := [1]; r)", "int list ref");
    both("ref 1 := true", ILL);
    both("mu x -> fun x -> @ &x", "'a --> 'a");
}

#[test]
fn continuations_and_exceptions() {
    both("callcc (fun k -> 1 + k 2)", "int");
    both("callcc (fun k -> if k 1 then 2 else 3)", "int");
    both("callcc (fun k -> 1 + k true)", ILL);
    both("try 1 + throw true catch (b) if b then 1 else 0", "int");
    both("try 1 catch (x) true", ILL);
    both("try (throw 1; throw true) catch (x) 0", ILL);
    both("try (try throw 1 catch (n) throw (n == 1)) catch (b) b", "bool");
    both("throw 1", ILL);
}

#[test]
fn recursion() {
    both("mu x -> x", "'a");
    both("mu f -> fun n -> if n <= 0 then 1 else n * f (n - 1)", "int --> int");
    both("letrec f x = f x in f", "'a --> 'b");
    both("letrec e = fun 0 -> true | n -> o (n - 1) and o n = !(e n) in o", "int --> bool");
    both(
        "letrec map f = fun [] -> [] | [h | t] -> cons (f h) (map f t) in map",
        "('a --> 'b) --> 'a list --> 'b list",
    );
    both("let x = true in letrec x = 2 and y = x in y", "int");
    both("let x = true in let x = 2 and y = x in y", "bool");
    both("let f x = f x in f", ILL);
    both("letrec f x = (f 1; f true; x) in f", ILL);
}

#[test]
fn only_poly_generalizes() {
    check("let i x = x in {i 1, i true}", ILL, "{int, bool}");
    check("let i x = x in i i", ILL, "'a --> 'a");
    check("let i x = x in (i 1; i)", "int --> int", "'a --> 'a");
    check("letrec f x = g x and g x = x in {f 1, f true, g []}", ILL, "{int, bool, 'a list}");
    check("let f x = let g y = {x, y} in {g 1, g true} in f 0", ILL, "{{int, int}, {int, bool}}");
}

#[test]
fn every_syntactic_value_is_generalized() {
    let uses = |right: &str, to_list: &str| {
        format!(
            "datatype 'a o = N | S('a) let n = [] in let v = {right} in let l = {to_list} in \
             {{cons 1 (l v), cons true (l v)}}"
        )
    };
    for (right, to_list) in [
        ("[]", "fun x -> x"),
        ("n", "fun x -> x"),
        ("[[]]", "head"),
        (r#"{-1, true, "s", []}"#, "fun {a, b, c, d} -> d"),
        ("S([])", "fun S(x) -> x"),
        ("N", "fun S(x) -> x"),
        ("tail", "fun f -> f []"),
        ("ref", "fun f -> @(f [])"),
    ] {
        check(&uses(right, to_list), ILL, "{int list, bool list}");
    }
}

#[test]
fn nothing_else_is_generalized() {
    for right in [
        "(fun x -> x) (fun x -> x)",
        "mu f -> fun x -> x",
        "let y = 1 in fun x -> x",
        "if true then (fun x -> x) else (fun x -> x)",
        "(1; fun x -> x)",
        "(datatype t = A fun x -> x)",
    ] {
        both(&format!("let f = {right} in f 1"), "int");
        both(&format!("let f = {right} in {{f 1, f true}}"), ILL);
    }
    both("let p = {[], 1 + 1} in {p == {[1], 2}, p == {[true], 2}}", ILL);
}

#[test]
fn variables_of_the_environment_are_not_generalized() {
    both("fun f -> let g = f in {g 1, g true}", ILL);
    both("fun f -> let g x = f x in {g 1, g true}", ILL);
    both("fun x -> let g y = x == [y] in g", "'a list --> 'a --> bool");
    both("let r = ref [] in let s = r in (s := [1]; s := [true])", ILL);
    both("let r = ref [] in let put x = r := [x] in (put 1; put true)", ILL);
}

#[test]
fn an_address_keeps_its_own_binding_monomorphic() {
    let pair = "{int, bool}";
    both("let f x = x in (&f; {f 1, f true})", ILL);
    both("let f x = x in {f 1, f true, fun y -> &f}", ILL);
    both("letrec f x = (&f; x) in {f 1, f true}", ILL);
    both("let f x = x in let f = &f and p = {f 1, f true} in p", ILL);
    check("let f x = x in ((fun f -> &f); {f 1, f true})", ILL, pair);
    check("let f x = x in ((let f = 1 in &f); {f 1, f true})", ILL, pair);
    check("let f x = x in ((try 1 catch (f) @ &f); {f 1, f true})", ILL, pair);
    check("let f = 1 in let f x = (&f; x) in {f 1, f true}", ILL, pair);
    check("let f x = x in let g = f in (&g; {f 1, f true})", ILL, pair);
}

#[test]
fn let_generalizes_one_by_one_and_letrec_all_or_nothing() {
    check("let f x = x and r = ref 1 and n = 1 in (&n; {f 1, f true})", ILL, "{int, bool}");
    check("letrec f x = x and n = 1 in {f n, f true}", ILL, "{int, bool}");
    both("letrec f x = x and r = ref 1 in {f 1, f true}", ILL);
    both("letrec f x = x and n = 1 in (&n; {f 1, f true})", ILL);
    both("letrec f x = x and g y = {f 1, f true} in 0", ILL);
}

#[test]
fn constructors_are_polymorphic_in_both_modes() {
    both("datatype 'a o = N | S('a) {S(1), S(true), N}", "{int o, bool o, 'a o}");
    both("datatype ('a, 'b) p = P('a, 'b) fun P(x, y) -> P(y, x)", "('a, 'b) p --> ('b, 'a) p");
    both("datatype 'a t = L | B('a t, 'a) B(B(L, 1), 2)", "int t");
    both("datatype 'a t = L | B('a t, 'a) B(B(L, 1), true)", ILL);
    both(
        "datatype 'a t = F('a --> {int, 'a list ref}) fun F(f) -> f",
        "'a t --> 'a --> {int, 'a list ref}",
    );
    both("datatype 'a phantom = P P", "'a phantom");
    both("datatype t = F(t --> int) fun F(f) -> f F(f)", "t --> int");
}

#[test]
fn a_constructor_is_used_exactly_as_declared() {
    let with = |body: &str| format!("datatype t = A | B() | C(int, int) {body}");
    both(&with("[A, B(), C(1, 2)]"), "t list");
    both(&with("fun A -> 0 | B() -> 1 | C(m, n) -> m"), "t --> int");
    for misuse in ["A()", "A(1)", "B", "B(1)", "C", "C()", "C(1)", "C(1, 2, 3)", "C(1, true)", "D"]
    {
        both(&with(&format!("[{misuse}]")), ILL);
        both(&with(&format!("fun {misuse} -> 0")), ILL);
    }
}

#[test]
fn each_datatype_is_new_and_scoped() {
    both("datatype t = A let a = A in (datatype t = A a == A)", ILL);
    both("datatype t = A datatype t = B [A, B]", ILL);
    both("datatype t = A(int) let a = A(1) in (datatype u = A(bool) (fun A(b) -> b) a)", ILL);
    both("datatype t = A | B datatype u = A {A, B}", "{u, t}");
    both("datatype t = A {(datatype u = A A), A}", "{u, t}");
    both("datatype t = A datatype u = U(t) datatype t = B U(A)", "u");
    both("datatype t = A datatype u = U(t) datatype t = B U(B)", ILL);
    both("datatype t = A datatype t = B(t) B(A)", ILL);
    both("{(datatype t = A 1), A}", ILL);
    both("{(datatype t = A 1), (datatype u = U(t) 1)}", ILL);
    both("let f x = (datatype 'a t = A('a) A(x)) in [f 1, f 2]", "int t list");
}

#[test]
fn malformed_declarations_are_ill_typed_even_if_unused() {
    for declaration in [
        "t = A | A",
        "('a, 'a) t = A",
        "int = A",
        "bool = A",
        "string = A",
        "'a list = A",
        "'a ref = A",
        "'a = A",
        "int t = A",
        "{'a} = A",
        "t --> t = A",
        "t = A('a)",
        "t = A(u) datatype u = B",
        "t = A(list)",
        "t = A(int int)",
        "t = A((int, int) list)",
        "'a t = A(t)",
        "'a t = A datatype u = B('a)",
    ] {
        both(&format!("datatype {declaration} 1"), ILL);
    }
}

#[test]
fn what_could_be_stuck_by_its_form_is_ill_typed() {
    for source in [
        "x",
        "&x",
        "let 1 = 1 in 2",
        "let {a, b} = {1, 2} in a",
        "letrec [f] x = 1 in 2",
        "let x = 1 and x = 2 in x",
        "letrec f x = 1 and f y = 2 in f",
        "fun {x, x} -> 1",
        "fun [x, y | x] -> 1",
        "fun x -> [1 | x]",
        "mu x -> @ &x",
        "fun 1 + 1 -> 2",
        "fun [head] -> 2",
    ] {
        both(source, ILL);
    }
}

#[test]
fn lambda_files_have_the_same_types() {
    let lambda = |source: &str, mono, poly| {
        check_program(&Program::new(&parse(source, Dialect::Lambda).unwrap()), source, mono, poly);
    };
    lambda("letrec f x = if x <= 1 then 1 else x * f (x + -1) in f", "int --> int", "int --> int");
    lambda("let id = lambda x . x in if id true then id 1 else 2", ILL, "int");
    lambda(
        "let k = lambda x . lambda y . x in let kk = lambda x . k (k x) in lambda x . kk (kk x)",
        ILL,
        "'a --> 'b --> 'c --> 'd --> 'e --> 'a",
    );
}
