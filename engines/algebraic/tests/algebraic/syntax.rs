use funcheck_algebraic::{Level, parse, read};

use crate::check;

#[track_caller]
fn check_error(source: &str, at: &str, mentions: &str) {
    let error = parse(source).expect_err(source);
    let text = format!("{} {}", error.message, error.hint.unwrap_or_default());
    assert_eq!(&source[error.span.range()], at, "{text}");
    assert!(text.contains(mentions), "{text}");
}

#[test]
fn source_prints_back_with_its_level() {
    let source = read("#lang algebraic/model/ext ; note\n[f {a} #;b \"x\\n\"] ()").unwrap();
    assert_eq!(source.level, Level::Ext);
    assert_eq!(source.to_string(), "#lang algebraic/model/ext\n(f (a) \"x\\n\")\n()");
    assert_eq!(read(&source.to_string()).unwrap(), source);
}

#[test]
fn a_variable_called_if_does_not_print_as_a_guard() {
    for clause in ["(φ (a (if g)) a)", "(φ (a b (if)) a)", "(φ (if g) g)", "(φ (a if a) a)"] {
        check(clause, clause);
    }
}

#[test]
fn files_run_as_people_save_them() {
    check("\u{feff}#lang algebraic/model/core \r\n(S\u{a0}(S Z)) ; two\r\nZ", "(S (S Z))\nZ");
}

#[test]
fn free_variables_leave_out_built_ins() {
    let program = parse("(let ([x y] [(z if g z) x]) not fix x z w)").unwrap();
    assert!(program.free_variables().iter().eq(["g", "w", "y"]));
}

#[test]
fn unfinished_text_is_shown_where_it_starts() {
    check_error("(a [b c)", ")", "expected `]`");
    check_error("(a;b)", "(", "starts a comment");
    check_error("a)", ")", "closes nothing");
    check_error("#| #| |# a", "#|", "`|#`");
    check_error("(a #;)", "#;", "an s-expression");
    check_error("\"ab\\", "\"", "close this string");
    check_error("\"\\é\"", "\\é", "escapes");
}

#[test]
fn pasted_characters_are_named() {
    check_error("(++ “a”)", "“a”", "curly quotes");
    check_error("(++ \"a”)", "\"", "curly quotes");
    check_error("(+ −1)", "−1", "dash");
    check_error("\u{200b}A", "\u{200b}A", "zero-width");
}

#[test]
fn language_line_must_be_known_and_first() {
    check_error("#lang racket\n1", "#lang racket", "algebraic/model/host");
    check_error("1\n#lang algebraic/model/host", "#lang", "first line");
}

#[test]
fn misused_forms_say_what_was_expected() {
    check_error("(+ 1.5 1)", "1.5", "fraction");
    check_error("(P $ A φ x x)", "φ", "reserved");
    check_error("(φ let A)", "let", "reserved");
    check_error("(f fun)", "fun", "reserved");
    check_error("(φ x)", "(φ x)", "a body");
    check_error("(fun x)", "x", "a clause");
    check_error("(let (x 1) x)", "x", "a binding");
    check_error("(let ([x 1]))", "(let ([x 1]))", "a body");
    check_error("(φ (x if) x)", "if", "a guard");
    check_error("(φ (x ($ y x)) x)", "x", "twice");
}

#[test]
fn guard_may_not_use_a_sibling_on_either_side() {
    check_error("(φ (a b if a) 1)", "a", "cannot see");
    check_error("(φ b φ ((a if b) b) 1)", "b", "cannot see");
}
