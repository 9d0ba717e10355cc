use std::fs;

use funcheck_corpus::{Blessing, Error, Field, bless};

use crate::{assert_fails, folder};

/// The suite after blessing its case `a`. On an error, the file must be as it was.
fn blessed(suite: &str, fields: &[Field]) -> Result<String, Error> {
    let root = folder(&[("s.yaml", suite)]);
    let path = root.path().join("s.yaml");
    let blessing = |field: &Field| Blessing { case: "a".into(), field: field.clone() };
    let result = bless(&path, &fields.iter().map(blessing).collect::<Vec<_>>());
    let after = fs::read_to_string(path).unwrap();
    assert!(result.is_ok() || after == suite);
    result.map(|()| after)
}

/// Checks a case that ends the file, and one in a file with a byte-order mark, CRLF and a sequel.
#[track_caller]
fn check(before: &str, fields: &[Field], after: &str) {
    let last = |body: &str| format!("cases:\n  - name: a\n    {}", body.replace('\n', "\n    "));
    let windows = |body| {
        format!("\u{feff}# é\n{}\n\n  # b\n  - {{name: b, program: 2}}\n", last(body))
            .replace('\n', "\r\n")
    };
    assert_eq!(blessed(&last(before), fields).unwrap(), last(after));
    assert_eq!(blessed(&windows(before), fields).unwrap(), windows(after));
}

fn expect(text: &str) -> Field {
    Field::Expect(text.into())
}

fn outcomes(texts: &[&str]) -> Field {
    Field::Outcomes(texts.iter().map(ToString::to_string).collect())
}

fn engine(name: &str, outcome: &str) -> Field {
    Field::Engine { name: name.into(), outcome: outcome.into() }
}

#[test]
fn only_the_value_changes_however_it_was_written() {
    for old in [" 0", " 'it''s'", " \"\\\"é\\\"\"", " [0,\n  1]", " {0}", " stuck\n  no-match", ""]
    {
        let before = format!("program: 1\nexpect:{old}  # why");
        check(&before, &[expect("\"x\"")], "program: 1\nexpect: '\"x\"'  # why");
    }
    check("expect: | # why\n  0\nprogram: 1", &[expect("1")], "expect: 1 # why\nprogram: 1");
}

#[test]
fn missing_keys_are_added_at_the_end_of_the_case() {
    let fields =
        [expect("1"), Field::PolyType("'a".into()), engine("env", "2"), engine("cek", "3")];
    let added = "\nexpect: 1\ntype: '''a'\nengines: {cek: 3, env: 2}";
    for program in ["program: 1 # one", "program: |\n  1\n  + 0"] {
        check(program, &fields, &format!("{program}{added}"));
    }
    let fields = [expect("1"), Field::MonoType("int".into())];
    check("program: 1\nmono:", &fields, "program: 1\nmono: int\nexpect: 1");
}

#[test]
fn a_list_of_outcomes_keeps_its_style_and_comments() {
    let before = "program: 1\noutcomes:\n- 1 # a\n- 2 # b\n- 3";
    let longer = "program: 1\noutcomes:\n- 1 # a\n- 5 # b\n- 3\n- 4\nexpect: 1";
    check(before, &[expect("1"), outcomes(&["1", "5", "3", "4"])], longer);
    check(before, &[outcomes(&["1"])], "program: 1\noutcomes:\n- 1 # a\n # b");
    check(
        "program: 1\noutcomes: [1]",
        &[outcomes(&["[2]", "3"])],
        "program: 1\noutcomes: ['[2]', 3]",
    );
}

#[test]
fn an_engine_joins_the_others() {
    let fields = [engine("env", "P(1, 2)"), engine("subst", "3")];
    let flow = "program: 1\nengines: {subst: 3, env: 'P(1, 2)'}";
    check("program: 1\nengines: {subst: 0}", &fields, flow);
    let block = "program: 1\nengines:\n  subst: 3\n  env: P(1, 2)";
    check("program: 1\nengines:\n  subst: 0", &fields, block);
}

#[test]
fn a_case_in_braces_stays_in_braces() {
    let after = blessed("cases: [{name: a, program: f}]", &[expect("P(1, 2)")]).unwrap();
    assert_eq!(after, "cases: [{name: a, program: f, expect: 'P(1, 2)'}]");
}

#[test]
fn a_blessing_that_would_touch_another_case_is_refused() {
    let shared =
        "cases:\n- {name: a, program: 1, expect: &e 0}\n- {name: b, program: 0, expect: *e}";
    assert_fails(blessed(shared, &[expect("1")]), &["unchanged"]);
    assert_fails(blessed("cases: [{name: b, program: 1}]", &[expect("1")]), &["no case `a`"]);
}
