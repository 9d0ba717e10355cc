use anf_compiler::bugs::{BUGS, Bug};
use anf_compiler::outcome;

/// The kind after `stuck` is not compared.
fn agrees(source: &str, bug: Option<Bug>, right: &str) -> bool {
    let found = outcome(source, bug);
    found == right || (found.starts_with("stuck ") && right.starts_with("stuck "))
}

#[test]
fn every_witness_is_right_with_no_bug_on() {
    for entry in BUGS {
        assert_eq!(outcome(entry.witness, None), entry.outcome, "{}", entry.name());
    }
}

#[test]
fn every_witness_is_wrong_with_its_bug_on() {
    let hidden = BUGS.iter().filter(|entry| agrees(entry.witness, Some(entry.bug), entry.outcome));
    assert_eq!(hidden.map(|entry| entry.name()).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_bug_leaves_most_witnesses_right() {
    for entry in BUGS {
        let wrong = BUGS.iter().filter(|other| !agrees(other.witness, Some(entry.bug), other.outcome));
        assert!(wrong.count() < BUGS.len() / 5, "{}", entry.name());
    }
}

#[test]
fn recursion_goes_deep() {
    let sum = "letrec f n = if n == 0 then 0 else n + f (n - 1) in f 100000";
    assert_eq!(outcome(sum, None), "5000050000");
    let captures = "letrec f n = if n == 0 then 0 else 1 + callcc (fun k -> [k] == 0 || f (n - 1)) in f 100000";
    assert_eq!(outcome(captures, None), "100000");
}

#[test]
fn bad_syntax_is_reported() {
    for source in ["", "(", "1 +", "\"\\ud800\"", "/*", "é", "1 < 2 < 3", "datatype t = 1", "&1"] {
        assert_eq!(outcome(source, None), "syntax-error", "{source}");
    }
}
