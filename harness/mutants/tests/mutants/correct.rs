//! With no mistakes, the corners of `docs/language.md` that no example of a mistake reaches.

use funcheck_mutants::{Prepared, evaluate, type_check};

use crate::FUEL;

#[track_caller]
fn gives(source: &str, outcome: &str) {
    assert_eq!(evaluate(source, &[], FUEL).to_string(), outcome, "{source}");
}

#[track_caller]
fn types(source: &str, answer: &str) {
    assert_eq!(type_check(source, &[], FUEL).to_string(), answer, "{source}");
}

#[test]
fn locations_as_integers_are_unspecified() {
    for source in ["ref 0 + 1", "ref 0 / 0", "-(ref 0)", "@1", "1 := 2", "[ref 0] == [1]"] {
        gives(source, "unspecified location-as-integer");
    }
    gives("ref 0 + true", "stuck bad-operand");
    gives("(fun {0, x, x} -> 1) {ref 0, 1, 2}", "unspecified location-as-integer");
    gives("(fun {0, 1} -> 1 | x -> 2) {ref 0, 2}", "2");
}

#[test]
fn undecided_functions_win_over_undecided_locations() {
    gives("{ref 0, head} == {1, cons}", "unspecified function-equality");
    gives("{head, ref 0} != {cons, 1}", "unspecified function-equality");
    gives("head == 1", "false");
}

#[test]
fn filling_a_letrec_twice_is_unspecified() {
    gives("letrec k = callcc (fun k -> k) in k 1", "unspecified letrec-reentry");
}

#[test]
fn bad_bindings_are_stuck_at_the_right_time() {
    gives("let x = 1 / 0 and 1 = 2 in 3", "stuck bad-binding");
    gives("letrec x = 1 / 0 and x = 2 in 3", "stuck division-by-zero");
    gives("[1 / 0 | []]", "stuck bad-expression");
    gives("&x", "stuck unbound-variable");
    gives("(fun x x -> x) 1 2", "2");
}

#[test]
fn callcc_applies_whatever_it_is_given() {
    gives("callcc callcc (fun x -> 1)", "1");
    gives("callcc 1", "stuck not-a-function");
}

#[test]
fn text_that_does_not_parse_is_a_syntax_error() {
    gives("1 +", "syntax-error");
    types("1 +", "syntax-error");
}

#[test]
fn an_address_counts_against_its_own_binding_only() {
    types("let x = [] in {fun x -> &x, x, x}", "type {'a --> 'a ref, 'b list, 'c list}");
    types("let x = [] in {let x = &x in 1, x, x}", "type {int, 'a list, 'a list}");
    types("letrec f x = x and g y = &f in f f", "ill-typed");
    types("mu x -> (&x; 1)", "ill-typed");
}

#[test]
fn malformed_declarations_are_ill_typed() {
    let declarations =
        ["int = A", "('a, 'a) t = A", "t = A | A", "int t = A", "t = A(u)", "t = A(list)"];
    for declaration in declarations {
        types(&format!("datatype {declaration} 1"), "ill-typed");
    }
    types("datatype t = A A()", "ill-typed");
    types("datatype ('a, 'b) p = P('a, 'b) fun x -> P(1, x)", "type 'a --> (int, 'a) p");
}

#[test]
fn mono_generalizes_no_binding_but_keeps_built_ins_general() {
    let mono = |source| Prepared::new(source).type_check(&[], true, FUEL).to_string();
    assert_eq!(mono("let f x = x in f f"), "ill-typed");
    assert_eq!(mono("letrec f x = x in {f 1, f}"), "type {int, int --> int}");
    assert_eq!(mono("{ref 1, ref true}"), "type {int ref, bool ref}");
}
