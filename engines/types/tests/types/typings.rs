//! What the oracles ask of a typing.

use funcheck_types::Mode;

use crate::{MODES, type_of};

#[track_caller]
fn check(source: &str, admitted: &[&str], refused: &[&str]) {
    for mode in MODES {
        let typing = type_of(source, mode).unwrap();
        for value in admitted {
            assert!(typing.admits(&value.parse().unwrap()), "{value} has type {typing}");
        }
        for value in refused {
            assert!(!typing.admits(&value.parse().unwrap()), "{value} has not type {typing}");
        }
    }
}

#[test]
fn a_type_admits_only_values_of_its_shape() {
    check("1", &["-7"], &["true", r#""1""#, "<ref>", "[]", "x", "A"]);
    check("[[1]]", &["[]", "[[], [1, 2]]"], &["[1]", "[[1], [true]]", "{}"]);
    check(r#"{true, "s"}"#, &[r#"{false, ""}"#], &["{true}", r#"{true, "", 1}"#, r#"{"", true}"#]);
    check("{head, ref 1}", &["{<fun>, <ref>}"], &["{<ref>, <ref>}", "{<fun>, <fun>}"]);
}

#[test]
fn no_value_has_the_type_of_a_variable() {
    check("head []", &[], &["1", "[]", "<fun>", "x"]);
    check("[]", &["[]"], &["[1]"]);
    check("datatype 'a o = N | S('a) N", &["N"], &["S(1)"]);
}

#[test]
fn constructor_fields_are_checked() {
    check(
        "datatype ('a, 'b) t = E | U() | C('a, ('b, 'a) t) C(1, C(true, E))",
        &["E", "U()", "C(1, C(true, C(2, E)))"],
        &["E()", "U", "C", "C(1)", "C(1, E, E)", "C(true, E)", "C(1, C(1, E))", "D"],
    );
    check(
        "datatype 'a n = Z('a) | S({'a, 'a} n) Z(1)",
        &["S(S(Z({{1, 2}, {3, 4}})))"],
        &["S(Z(1))", "S(S(Z({{1, 2}, {3, true}})))"],
    );
}

#[test]
fn a_constructor_is_read_by_its_own_datatype() {
    check(
        "datatype t = A(int) let a = A(1) in (datatype t = A(bool) | B {a, A(true)})",
        &["{A(1), A(true)}", "{A(1), B}"],
        &["{A(true), A(true)}", "{A(1), A(1)}", "{B, B}"],
    );
}

#[test]
fn generality_is_substitution() {
    let typing = |source| type_of(source, Mode::Poly).unwrap();
    let ever_less_general =
        ["head []", "fun x -> head []", "fun x -> x", "fun [x] -> [x]", "fun [1] -> [1]"]
            .map(typing);
    for (i, a) in ever_less_general.iter().enumerate() {
        for (j, b) in ever_less_general.iter().enumerate() {
            assert_eq!(a.is_at_least_as_general_as(b), i <= j, "{a} and {b}");
        }
    }
    assert!(!typing("fun x -> x").is_at_least_as_general_as(&typing("fun 1 -> true")));
    assert!(!typing("{1}").is_at_least_as_general_as(&typing("{1, 1}")));
    assert_ne!(
        typing("datatype t = A datatype t = B A"),
        typing("datatype t = A datatype t = B B")
    );
}

#[test]
fn generality_holds_across_modes() {
    let source = "datatype 'a o = N | S('a) let n = N in (n == S(1); n)";
    let [mono, poly] = MODES.map(|mode| type_of(source, mode).unwrap());
    assert!(poly.is_at_least_as_general_as(&mono));
    assert!(!mono.is_at_least_as_general_as(&poly));
}
