use funcheck_corpus::{Case, Error, Filter, Format, builtin, find, load};

use crate::{assert_fails, folder};

fn one_case(name: &str) -> String {
    format!("cases: [{{name: {name}, program: 1}}]")
}

fn names(cases: Result<Vec<Case>, Error>) -> Vec<String> {
    cases.unwrap().into_iter().map(|case| case.name).collect()
}

#[test]
fn a_folder_is_read_recursively_in_order_and_once() {
    let root = folder(&[
        ("b/c.YML", &one_case("second")),
        ("a.yaml", &one_case("first")),
        (".git/x.yaml", "not a suite"),
        ("scratch.fun", "1"),
        ("k/third.FUN", "1"),
        ("k/third.fun.OUT", "1"),
    ]);
    let paths = [root.path().into(), root.path().join("a.yaml")];
    assert_eq!(names(load(&paths)), ["first", "second", "third"]);
}

#[test]
fn a_folder_that_would_check_too_little_is_an_error() {
    let fails = |files, part| assert_fails(load(&[folder(files).path().into()]), &[part]);
    fails(&[("notes.txt", "")], "no cases");
    fails(&[("a.fun", "1")], "a.fun.out is missing");
    fails(&[("a.fun", "1"), ("a.fun.out", "1"), ("b.fun", "2")], "b.fun.out is missing");
    fails(&[("a.fun.out", "1")], "not beside it");
    assert_fails(load(&["no-such.yaml".into()]), &["cannot read no-such.yaml"]);
}

#[test]
fn a_name_may_not_repeat_across_suites() {
    let root = folder(&[("a.yaml", &one_case("x")), ("b.yaml", &one_case("x"))]);
    assert_fails(load(&[root.path().into()]), &["b.yaml:1", "a.yaml:1"]);
}

#[test]
fn k_programs_of_one_name_go_by_their_paths() {
    let root =
        folder(&[("a/x.fun", "1"), ("a/x.fun.out", "1"), ("b/x.fun", "2"), ("b/x.fun.out", "2")]);
    let names = names(load(&[root.path().into()]));
    assert!(names[0].ends_with("x.fun") && names[0] != names[1], "{names:?}");
}

#[test]
fn an_output_finds_the_nearest_program_of_its_name() {
    let root = folder(&[
        ("fun/programs/x.fun", "1"),
        ("fun/untyped/env/tests/x.fun.out", "1"),
        ("fun/untyped/env/exercises/own/tests/x.fun", "2"),
        ("fun/untyped/env/exercises/own/tests/x.fun.out", "2"),
        ("fun/untyped/subst/tests/x.fun.out", "1"),
        ("other/programs/x.fun", "3"),
        ("other/tests/x.fun.out", "3"),
    ]);
    let cases = load(&[root.path().into()]).unwrap();
    let pairs: Vec<_> =
        cases.iter().map(|it| (&*it.program, it.expect.as_deref().unwrap())).collect();
    assert_eq!(pairs, [("2", "2"), ("1", "1"), ("1", "1"), ("3", "3")]);
}

#[test]
fn an_output_between_two_programs_is_paired_only_if_they_are_alike() {
    let reason = |second| {
        let root = folder(&[("a/x.fun", "1 + 1"), ("b/x.fun", second), ("c/x.fun.out", "2")]);
        let mut found = find(&[root.path().into()]).unwrap();
        found.unusable.remove(&found.cases.last().unwrap().name).map(|it| it.reason)
    };
    assert_eq!(reason("1 +\n1\n"), None);
    assert!(reason("3").unwrap().starts_with("its program may be"));
}

#[test]
fn a_filter_takes_any_name_and_any_tag_and_refuses_a_slip() {
    let tagged = |name, tag: &str| Case { tags: vec![tag.into()], ..Case::new(name, "1") };
    let cases = vec![tagged("one", "lists"), tagged("two", "lists"), tagged("twelve", "scope")];
    let apply = |names: &[&str], tags: &[&str]| {
        let owned = |words: &[&str]| words.iter().map(ToString::to_string).collect();
        Filter { names: owned(names), tags: owned(tags) }.apply(cases.clone())
    };
    assert_eq!(names(apply(&[], &[])).len(), 3);
    assert_eq!(names(apply(&["on", "elv"], &[])), ["one", "twelve"]);
    assert_eq!(names(apply(&["tw"], &["lists"])), ["two"]);
    assert_fails(apply(&[], &["scope", "list"]), &["did you mean `lists`?"]);
    assert_fails(apply(&["six"], &[]), &["`six`"]);
    assert_fails(apply(&["one"], &["scope"]), &["both"]);
}

#[test]
fn the_embedded_corpus_is_the_suites_folder() {
    let on_disk = load(&[concat!(env!("CARGO_MANIFEST_DIR"), "/suites").into()]);
    assert_eq!(names(builtin()), names(on_disk));
    for case in builtin().unwrap() {
        assert_eq!(case.origin.format, Format::Builtin);
        assert!(case.has_expectation() && !case.tags.is_empty(), "{}", case.origin);
    }
}
