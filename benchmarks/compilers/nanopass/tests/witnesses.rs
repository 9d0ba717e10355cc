use nanopass_compiler::bugs::BUGS;
use nanopass_compiler::outcome;

/// The kind after `stuck` is not compared.
fn agrees(actual: &str, expected: &str) -> bool {
    actual == expected || (actual.starts_with("stuck ") && expected.starts_with("stuck "))
}

#[test]
fn each_witness_is_right_without_its_bug_and_wrong_with_it() {
    let mut failures = Vec::new();
    for entry in BUGS {
        let (clean, broken) = (outcome(entry.witness, None), outcome(entry.witness, Some(entry.bug)));
        if !agrees(&clean, entry.outcome) || agrees(&broken, entry.outcome) {
            failures.push(format!("{}: expected {}, off {clean}, on {broken}", entry.name, entry.outcome));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn deep_recursion_works_with_a_capture_in_every_frame() {
    let source = "letrec f n = if n == 0 then 0 else 1 + (try f (n - 1) + throw n catch (x) x) in f 100000";
    assert_eq!(outcome(source, None), "100001");
}

#[test]
fn the_collector_keeps_what_is_live() {
    let source = "letrec up n l = if n == 0 then l else up (n - 1) (cons (ref n) l) \
                  and sum = fun [] -> 0 | [h|t] -> @h + sum t in sum (up 300000 [])";
    assert_eq!(outcome(source, None), "45000150000");
}
