use std::path::Path;

use funcheck_corpus::{Case, Error, Origin, from_yaml, parse_suite, render_suite};

use crate::assert_fails;

fn suite(text: &str) -> Result<Vec<Case>, Error> {
    parse_suite(text, Path::new("s.yaml"))
}

/// A case whose `fields` start on line 3.
fn case(fields: &str) -> Result<Case, Error> {
    let fields = fields.replace('\n', "\n    ");
    Ok(suite(&format!("cases:\n  - name: é # é\n    {fields}\n"))?.remove(0))
}

#[test]
fn a_version_1_suite_opens() {
    let cases = suite(include_str!("../fixtures/version-1.yaml")).unwrap();
    let expected = Case {
        about: Some("A case with every key.".into()),
        tags: vec!["fixture".into(), "order".into()],
        expect: Some("[1, 2]".into()),
        outcomes: vec!["[1, 2]".into(), "[2, 2]".into()],
        poly_type: Some("int list".into()),
        mono_type: Some("type int list".into()),
        engines: [("subst".into(), "[1, 2]".into())].into(),
        origin: cases[0].origin.clone(),
        ..Case::new("everything", "let r = ref 1\nin [@r, r := 2]\n")
    };
    assert_eq!(cases[0], expected);
    assert_eq!(cases[0].origin.to_string(), "s.yaml:6");
    assert_eq!(cases[1].language, "lambda");
}

#[test]
fn unquoted_text_is_never_retyped() {
    let texts = [
        "42",
        "007",
        "-0",
        "1e3",
        "0x10",
        "true",
        "no",
        "null",
        "~",
        "[]",
        "{}",
        "[1, 2]",
        "[\"a\", \"é #\"]",
        "{1, true}",
        "{1, 1}",
        "[[1], {2}]",
        "[&x, !true]",
        "[1,]",
        "{1, }",
        "123456789012345678901234567890",
        "Pair(1, \"a\")",
        "x := 1",
    ];
    for text in texts {
        let case = case(&format!("program: {text}  # note\nexpect: {text}")).unwrap();
        assert_eq!((case.program.as_str(), case.expect.as_deref()), (text, Some(text)));
    }
}

#[test]
fn double_quotes_around_an_outcome_line_are_ordinary_quoting() {
    for text in ["42", "-1", "[1, 2]", "stuck no-match", "Pair(1, 2)", "Nil", "<fun>", "true"] {
        let case = case(&format!("program: \"1 + 1\"\nexpect: \"{text}\"")).unwrap();
        assert_eq!(case.expect.as_deref(), Some(text));
        assert!(case.expect_double_quoted);
    }
    assert_eq!(case("program: \"x\"\nexpect: stuck").unwrap().program, "x");
}

#[test]
fn text_that_yaml_would_change_gets_the_fix() {
    for (fields, fix) in [
        ("expect: \"abc\"\nprogram: f", "'\"abc\"'"),
        ("expect: \"Hello world\"\nprogram: f", "'\"Hello world\"'"),
        ("expect: \"\"\nprogram: f", "'\"\"'"),
        ("outcomes: [\"a\", \"b\"]\nprogram: f", "'\"a\"'"),
        ("program: \"abc\"", "'\"abc\"'"),
        ("program: \"a b\"\nexpect: '\"a b\"'", "'\"a b\"'"),
        ("program: !true", "`program: |`"),
        ("program: !!true", "`program: |`"),
        ("program: ! true", "`program: |`"),
        ("program: &x", "`program: |`"),
        ("program: &x := 1", "`program: |`"),
        ("program: @x", "`program: |`"),
        ("program: - 1", "`program: |`"),
        ("program: f \"a #b\"", "`program: |`"),
        ("program: f \"a: b\"", "`program: |`"),
        ("program: \"a\" ^ \"b\"", "`program: |`"),
        ("program: [1] == [1]", "`program: |`"),
        ("program: 1 // one\n  + 2", "`program: |`"),
        ("expect: #t\nprogram: f", "single quotes"),
        ("outcomes: [Pair(1, 2)]\nprogram: f", "single quotes"),
        ("engines: {subst: Pair(1, 2)}\nprogram: f", "single quotes"),
        ("program:\u{a0}1: 2", "non-breaking space"),
    ] {
        assert_fails(case(fields), &["s.yaml:3: ", fix]);
    }
    assert_fails(case("program: >\n  1 // one\n  + 2"), &["swallow"]);
}

#[test]
fn mistakes_are_errors_with_file_and_line() {
    assert_fails(case("program: 1\nexpected: 1"), &["s.yaml:4", "did you mean `expect`?"]);
    assert_fails(case("program: 1\nprogram: 2"), &["s.yaml:4", "repeated", "line 3"]);
    assert_fails(case("expect: 1"), &["s.yaml:2", "no `program`"]);
    assert_fails(case("program: 1\noutcomes: 1"), &["s.yaml:4", "must be a list"]);
    assert_fails(suite("cases:\n- program: 1"), &["s.yaml:2", "no `name`"]);
    assert_fails(suite("case: []"), &["s.yaml:1", "did you mean `cases`?"]);
    assert_fails(suite("new: 1\nversion: 2"), &["s.yaml:2", "version 2"]);
    assert_fails(suite("cases: []\n---\ncases: []"), &["s.yaml:3", "second"]);
    let twice = "cases:\n- {name: a, program: 1}\n- {name: a, program: 2}";
    assert_fails(suite(twice), &["s.yaml:3", "repeated", "s.yaml:2"]);
    for empty in ["", "# nothing", "cases:", "cases: []", "tags: [a]"] {
        assert_fails(suite(empty), &["s.yaml:1", "empty"]);
    }
}

#[test]
fn a_case_without_an_expectation_loads() {
    assert!(!case("program: 1\nexpect:").unwrap().has_expectation());
}

#[test]
fn an_alias_shares_a_program() {
    let cases = suite("cases:\n- {name: a, program: &p [1, 2]}\n- {name: b, program: *p}").unwrap();
    assert_eq!(cases[1].program, "[1, 2]");
}

#[test]
fn alias_bombs_and_deep_nesting_are_refused() {
    let level = |n: usize| format!("k{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let bomb = "k0: &a0 x\n".to_owned() + &(1..30).map(level).collect::<String>();
    assert_fails(suite(&bomb), &["aliases"]);
    assert_fails(from_yaml::<Vec<String>>(&bomb, Path::new("a.yaml")), &["aliases"]);
    assert_fails(case(&format!("program: {}", "[".repeat(100_000))), &["nested", "`program: |`"]);
    assert_fails(suite(&"- ".repeat(100_000)), &["nested"]);
    assert_fails(suite("cases: &a [*a]"), &["contains it"]);
}

#[test]
fn rendered_cases_load_back_the_same() {
    let texts = [
        "1",
        "-1",
        "- 1",
        "\"a\"",
        "'a list",
        "[1, 2]",
        "!x",
        "&x",
        "@x",
        "a #b",
        "a: b",
        "a:",
        "#t",
        "P(1, 2)",
        "a\n  b // c\n\nd",
        "\"\u{7}\t\u{85}\u{2028}\"",
        "null? x",
        "a\u{1d}",
        "é",
    ];
    let programs = texts.iter().chain(&["", " a", "a\n", "a\n\n", " a\nb", "a\r\nb", "\n"]);
    let cases: Vec<Case> = (programs.zip(texts.iter().cycle()).enumerate())
        .map(|(index, (&program, &text))| Case {
            about: Some(text.into()),
            language: "lambda".into(),
            tags: vec!["a".into(), "b".into()],
            outcomes: vec![text.replace('\n', " "), "2".into()],
            poly_type: Some(text.into()),
            engines: [("subst".into(), text.into())].into(),
            ..Case::new(index.to_string(), program)
        })
        .collect();
    let loaded = suite(&render_suite(&cases)).unwrap();
    assert_eq!(loaded.len(), cases.len());
    for (loaded, case) in loaded.into_iter().zip(cases) {
        assert_eq!(Case { origin: Origin::default(), ..loaded }, case);
    }
}

#[test]
fn other_files_get_the_same_messages() {
    #[derive(Debug, serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Assignment {
        command: String,
    }
    let read = |text| from_yaml::<Assignment>(text, Path::new("a.yaml"));
    assert_eq!(read("command: 007").unwrap().command, "007");
    assert_fails(read("\ncomand: x"), &["a.yaml:2", "did you mean `command`?"]);
    assert_fails(read("command: x\ncommand: y"), &["a.yaml:2", "repeated"]);
    assert_fails(read("command: !x y"), &["a.yaml:1", "single quotes"]);
    assert_fails(read(""), &["empty"]);
    assert_fails(read("title:\u{a0}x\ncommand: y"), &["line 1 has a non-breaking space"]);
}
