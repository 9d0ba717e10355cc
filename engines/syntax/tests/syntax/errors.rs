use funcheck_syntax::{Dialect, ml_slip, parse};

use crate::fun;

#[test]
fn an_error_points_at_the_token_and_says_what_was_expected() {
    for (source, at, message) in [
        ("if a b", "", "expected `then`, found the end of the text"),
        ("let x 1 in x", "in", "expected `=`, found `in`"),
        ("[1, ]", "]", "expected an expression, found `]`"),
        ("a < b == c", "==", "expected parentheses: comparisons do not chain"),
        (r#""a\qb""#, r"\q", r"`\q` is not an escape"),
        (r#""\ud800""#, r"\u", "U+D800 is not a Unicode scalar value"),
        (r#""\x+1""#, r"\x", r"expected 2 hexadecimal digits after `\x`"),
        ("\"a\nb\"", "\"", "expected `\"` to close this string on its line"),
        ("1 /* 2", "/*", "expected `*/` to close this comment"),
        ("datatype t = A('a 1", "1", "expected `,` or `)`, found `1`"),
    ] {
        let error = parse(source, Dialect::Fun).unwrap_err();
        assert_eq!((&source[error.span.range()], error.message.as_str()), (at, message));
    }
}

#[test]
fn slips_get_a_hint() {
    for (source, hint) in [
        ("fun _ -> 1", "wildcard"),
        ("1 :: []", "cons h t"),
        ("(* note *) 1", "/* … */"),
        ("(1, 2)", "{a, b}"),
        ("f ()", "{}"),
        ("if a = b then 1 else 2", "=="),
        ("match x with [] -> 1", "no `match`"),
        ("“a”", "curly quote"),
        ("\"a”", "curly quote"),
        ("1\u{a0}+ 1", "non-breaking space"),
    ] {
        let found = parse(source, Dialect::Fun).unwrap_err().hint.unwrap_or_default();
        assert!(found.contains(hint), "`{source}`: {found}");
    }
}

#[test]
fn let_rec_parses_but_is_pointed_out() {
    let source = "let rec f x = f x in f 1";
    let slip = ml_slip(&fun(source)).unwrap();
    assert_eq!((&source[slip.span.range()], slip.hint.unwrap().contains("letrec")), ("rec", true));
    assert_eq!(ml_slip(&fun("let rec = 1 in rec")), None);
}
