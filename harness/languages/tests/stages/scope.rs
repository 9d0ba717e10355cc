//! Which features a scope holds, and which programs it admits.

use funcheck_compare::{Language, Program, Question, Skip};
use funcheck_languages::{ALGEBRAIC, FUN, LAMBDA};

use super::{names, only};

fn scope(language: &dyn Language, only: &str, without: &str) -> String {
    language.scope(Some(&names(only)), &names(without)).join(" ")
}

#[test]
fn a_feature_brings_those_that_it_needs() {
    assert_eq!(scope(FUN, "arithmetic lists", ""), "arithmetic lists");
    assert_eq!(scope(FUN, "address-of", ""), "let functions references address-of");
    assert_eq!(scope(FUN, "exceptions", ""), "let functions callcc exceptions");
    assert_eq!(scope(FUN, "callcc", ""), "let functions callcc bare-callcc exceptions");
    assert_eq!(scope(ALGEBRAIC, "guards", ""), "ext host guards");
}

#[test]
fn leaving_a_feature_out_drops_those_that_need_it() {
    assert_eq!(scope(FUN, "lists address-of callcc letrec", "let"), "lists");
    assert_eq!(scope(ALGEBRAIC, "macros fractions", "ext"), "macros");
}

/// The feature that keeps a program out of a stage.
fn lacking(language: &'static dyn Language, stage: &str, text: &str) -> Option<String> {
    match only(language, Question::Outcome, stage).expect(&Program::new(language, text)) {
        Ok(_) => None,
        Err(Skip::OutOfScope(feature)) => Some(feature),
        Err(other) => panic!("{text}: {other:?}"),
    }
}

#[test]
fn a_form_belongs_to_its_feature() {
    assert_eq!(lacking(FUN, "", "(-1)"), None);
    for (stage, text, feature) in [
        ("", "- 1", "arithmetic"),
        ("arithmetic", "1 == 1", "booleans"),
        ("stuck", "x", "let"),
        ("let", "let f x = 1 in 2", "functions"),
        ("lists", "head [1]", "let"),
        ("lists functions", "null? []", "booleans"),
        ("let", "1; 2", "sequence"),
        ("exceptions", "callcc (fun k -> 1)", "bare-callcc"),
    ] {
        assert_eq!(lacking(FUN, stage, text).as_deref(), Some(feature), "{text}");
    }
}

#[test]
fn an_integer_is_big_from_a_magnitude_of_two_to_the_31st() {
    let stage = "arithmetic booleans patterns";
    for small in [
        "2147483646 + 1",
        "-2147483646 - 1",
        "if true then 1 else 65536 * 65536",
        "(fun x + 1 -> 0 | x -> x) 1",
    ] {
        assert_eq!(lacking(FUN, stage, small), None, "{small}");
    }
    for big in [
        "-2147483648",
        "2147483647 + 1 - 1",
        "-2147483647 - 1",
        "(fun x -> x * x / x) 65536",
        "if true then 1 else 2147483648",
    ] {
        assert_eq!(lacking(FUN, stage, big).as_deref(), Some("big-integers"), "{big}");
    }
    assert_eq!(lacking(LAMBDA, stage, "65536 * 65536 <= 0").as_deref(), Some("big-integers"));
    assert_eq!(lacking(FUN, "arithmetic let stuck", "1 + x"), None);
}
