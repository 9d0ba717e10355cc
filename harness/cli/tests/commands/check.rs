use serde_json::json;

use crate::{Desk, each};

#[test]
fn the_built_in_corpus_needs_no_files_and_can_be_filtered() {
    let desk = Desk::new();
    desk.run(&["check", "--name", "deep-sum", "--engine", "cek"])
        .ends(0, "1 passed, 0 failed, 0 skipped");
    desk.run(&["check", "--tag", "no-such-tag"]).exits(2).says("no-such-tag");
    desk.run(&["check", "--tag", "algebraic", "--engine", "subst"]).exits(2);
}

#[test]
fn a_wrong_expectation_is_one_finding_with_its_place() {
    let desk = Desk::new();
    desk.write("s.yaml", "cases:\n  - name: right\n    program: '[1,2]'\n    expect: [ 1 , 2 ]\n  - name: wrong\n    program: -7 / 2\n    expect: -4\n");
    desk.run(&["check", "s.yaml", "--out", "out"])
        .ends(1, "1 passed, 1 failed, 0 skipped")
        .says("s.yaml:5");
    let record = desk.record("out");
    assert_eq!(record["summary"], json!({"total": 2, "passed": 1, "failed": 1, "skipped": 0}));
    assert_eq!(
        (each(&record, "findings", "expected"), each(&record, "findings", "actual")),
        (vec!["-4"], vec!["-3"])
    );
}

#[test]
fn a_senseless_case_is_never_a_green_run() {
    for (case, status, message) in [
        ("program: '1'", 2, "expects nothing"),
        ("program: '1'\n    expect: stuck oops", 2, "a kind of stuck"),
        ("program: '1'\n    expect: 1\n    language: ml", 2, "no language `ml`"),
        ("program: '1'\n    expect: 1\n    engines: {sbust: 1}", 2, "engine `sbust`"),
        ("program: mu x -> x\n    expect: 1", 1, "out-of-fuel"),
        ("program: '\"42\"'\n    expect: \"42\"", 1, "YAML removed the double quotes"),
        ("program: let r = ref 0 in [r := 1, @r]\n    outcomes: ['[1, 1]']", 1, "[1, 0]"),
    ] {
        let desk = Desk::new();
        desk.write("s.yaml", format!("cases:\n  - name: a\n    {case}\n"));
        desk.run(&["check", "s.yaml", "--fuel", "100000"]).exits(status).says(message);
    }
}

#[test]
fn bless_changes_only_what_the_engines_agree_on() {
    let suite = |sum: &str, type_: &str| {
        format!(
            "# mine\ncases:\n  - name: sum\n    program: 1 + 1\n    expect: {sum} # kept\n    type: {type_}\n  \
             - name: typo\n    program: 1 +\n    expect: 3\n"
        )
    };
    let desk = Desk::new();
    desk.write("s.yaml", suite("3", "bool"));
    desk.run(&["check", "s.yaml", "--bless"])
        .ends(1, "1 passed, 1 failed, 0 skipped")
        .says("`typo` is not blessed");
    assert_eq!(desk.read("s.yaml"), suite("2", "int"));
}
