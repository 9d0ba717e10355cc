use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{Dialect, parse, parse_type};

use crate::fun;

#[test]
fn needless_parentheses_go() {
    for (source, printed) in [
        ("((f x) (y)) + (a * b)", "f x y + a * b"),
        ("(let x = (a; b) in c); (d; e)", "let x = a; b in c; d; e"),
        ("(!(a < b)) && (@(r))", "!a < b && @r"),
        ("f (Nil)", "f Nil"),
        ("[(-1), (fun x -> (fun y -> y))]", "[-1, fun x -> fun y -> y]"),
        ("datatype a = A (datatype b = B 1)", "datatype a = A datatype b = B 1"),
    ] {
        assert_eq!(fun(source).to_string(), printed);
    }
}

#[test]
fn parentheses_stay_where_k_needs_them() {
    for printed in [
        "[(try a catch (x) b)]",
        "let f = (mu x -> x) in (datatype t = A A)",
        "a := (b := c)",
        "1 + (if a then b else c)",
        "a; (fun x -> x)",
        "fun a -> (fun b -> c) | d -> e",
        "[(fun x -> x) | t]",
        "(-1) (-2) (Nil) (@Nil) x",
        "- 1 * 2 + (-x)",
    ] {
        assert_eq!(fun(printed).to_string(), printed);
    }
}

#[test]
fn a_program_prints_in_ascii() {
    assert_eq!(fun(r#""é€😀\x01\f\"\\""#).to_string(), r#""\xe9\u20ac\U0001f600\x01\f\"\\""#);
}

#[test]
fn types_print_with_their_variables_in_order() {
    let mut written = parse_type("(('z --> 'q)) --> ('q ref, {'z}) pair list").unwrap();
    written.normalize();
    assert_eq!(written.to_string(), "('a --> 'b) --> ('b ref, {'a}) pair list");
}

/// Every form in every place of every form, three deep.
#[test]
fn every_nesting_parses_back() {
    let forms: Vec<Expr> = [
        "1",
        "-1",
        "C",
        "&x",
        "C(o)",
        "[o, o | o]",
        "@o",
        "-o",
        "!o",
        "o o",
        "o * o",
        "o - o",
        "o < o",
        "o && o",
        "o || o",
        "o := o",
        "o; o",
        "if o then o else o",
        "let o = o in o",
        "try o catch (x) o",
        "fun o -> o | o -> o",
        "mu x -> o",
        "datatype t = A o",
    ]
    .map(fun)
    .into();
    let nested = |inner: &[Expr]| {
        let mut all = Vec::new();
        for (form, part) in forms.iter().flat_map(|form| inner.iter().map(move |part| (form, part)))
        {
            for place in 0..form.children().len() {
                let mut whole = form.clone();
                *whole.children_mut()[place] = part.clone();
                all.push(whole);
            }
        }
        all
    };
    let trees = nested(&nested(&forms));
    assert!(
        trees.len() > 30_000
            && trees.iter().any(|tree| matches!(tree.kind(), ExprKind::Datatype(..)))
    );
    for tree in trees {
        assert_eq!(parse(&tree.to_string(), Dialect::Fun).as_ref(), Ok(&tree), "`{tree}`");
    }
}
