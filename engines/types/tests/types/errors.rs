//! What an error says, and where it points.

use funcheck_types::{Mode, Rejection, TypeError};

use crate::{MODES, type_of};

#[track_caller]
fn error(source: &str, mode: Mode) -> TypeError {
    match type_of(source, mode) {
        Err(Rejection::IllTyped(error)) => error,
        other => panic!("{source}: {other:?}"),
    }
}

/// `places` are the texts that the labels point at.
#[track_caller]
fn check(source: &str, message: &str, places: &[&str]) {
    for mode in MODES {
        let error = error(source, mode);
        assert_eq!(error.message, message, "{mode:?}");
        let labelled: Vec<_> = error.labels.iter().map(|(at, _)| &source[at.range()]).collect();
        assert_eq!(labelled, places, "{mode:?}");
    }
}

#[test]
fn a_mismatch_shows_both_types_and_where_they_met() {
    check("1 + true", "expected `int`, found `bool`", &["true", "1 + true"]);
    check(r#"if true then 1 else "s""#, "expected `int`, found `string`", &[r#""s""#, "1"]);
    check("let f x = x + 1 in f []", "expected `int`, found `'a list`", &["[]", "f"]);
    check("1 2", "expected `'a --> 'b`, found `int`", &["1", "1 2"]);
    check(
        "[1] == [true]",
        "expected `int list`, found `bool list`: `bool` is not `int`",
        &["[true]", "[1]"],
    );
}

#[test]
fn both_types_agree_on_the_names_of_variables() {
    check(
        "fun x y -> {x, y} == [{y, x}]",
        "expected `{'a, 'b}`, found `{'b, 'a} list`",
        &["[{y, x}]", "{x, y}"],
    );
}

#[test]
fn the_occurs_check_names_the_circle() {
    check(
        "fun x -> x == [x]",
        "expected `'a`, found `'a list`: no type contains itself, so `'a` cannot be `'a list`",
        &["[x]", "x"],
    );
}

#[test]
fn faults_of_scope_and_form_are_named() {
    check("1 + y", "the name `y` is not bound", &["y"]);
    check("[Nil]", "the constructor `Nil` is not declared", &["Nil"]);
    check("datatype t = A(int) A(1, 2)", "the constructor `A` takes 1 argument", &["A(1, 2)", "t"]);
    check("datatype t = A(u) 1", "the type `u` is not declared", &["u"]);
    check("datatype t = A(list) 1", "the type `list` takes 1 argument", &["list"]);
    check("datatype t = A('a) 1", "`'a` is not a parameter of this datatype", &["'a"]);
    check("fun {x, x} -> 1", "the name `x` is bound twice", &["x"]);
    check("mu x -> &x", "`x` has no address, as `mu` binds it", &["&x"]);
    check("let [a] = 1 in a", "the left side of a binding must start with a name", &["[a]"]);
    check("fun 1 + 1 -> 0", "this pattern can match nothing", &["1 + 1"]);
}

#[test]
fn datatypes_of_one_name_are_told_apart() {
    let source = "datatype t = A datatype t = B A == B";
    check(source, "expected `t`, found `t`", &["B", "A", "t", "t"]);
    let error = error(source, Mode::Poly);
    assert_eq!((error.labels[2].0.start, error.labels[3].0.start), (9, 24));
    assert!(error.hint.unwrap().contains("makes a new type"));
}

#[test]
fn the_value_restriction_is_blamed_only_when_it_is_the_cause() {
    let hint = |source| error(source, Mode::Poly).hint;
    assert_eq!(
        hint("let a = ref 1 and r = ref [] and z = ref 2 in (r := [1]; r := [true]; 1 + true)")
            .unwrap(),
        "the value restriction: as its right side is not a syntactic value, `r` has one type"
    );
    assert_eq!(
        hint("letrec f x = x and n = 1 in (&n; f 1; f true)").unwrap(),
        "the value restriction: as its address is taken with `&`, `n` has one type, \
         and so has each name of its `letrec`"
    );
    assert_eq!(hint("let r = ref 1 in r := true"), None);
    assert_eq!(hint("let r = ref [] in fun f -> {f 1, f true}"), None);
}

#[test]
fn large_types_and_names_are_abbreviated() {
    let wide = format!("1 + {{{}}}", ["1"; 1000].join(", "));
    let deep = format!("1 + {}{}", "[".repeat(1000), "]".repeat(1000));
    for source in [wide, deep, "x".repeat(1000)] {
        for mode in MODES {
            let message = error(&source, mode).message;
            assert!(message.contains('…') && message.len() < 200, "{message}");
        }
    }
}
