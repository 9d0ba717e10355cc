use funcheck_reports::record::{Cause, Record, merge};
use serde_json::{Value, json};

/// A night's record with one finding.
fn night(seed: u64, cause: &str, identity: Value) -> Record {
    let finding = json!({
        "program": seed.to_string(), "expected": "1", "actual": "2", "count": 1,
        "origin": {"seed": seed, "index": seed}, "cause": cause, "identity": identity,
    });
    let summary = json!({"total": 1, "passed": 0, "failed": 1, "skipped": 0});
    let campaigns = json!([{"seed": seed, "started": seed}]);
    let record =
        json!({"version": 1, "summary": summary, "findings": [finding], "campaigns": campaigns});
    serde_json::from_value(record).unwrap()
}

fn crash_with(construct: &str) -> Value {
    json!({"kind": "constructs", "symptom": "crash", "constructs": [construct]})
}

fn counts(records: Vec<Record>) -> Vec<u64> {
    merge(records).unwrap().record.findings.iter().map(|finding| finding.count).collect()
}

#[test]
fn one_cause_is_one_finding_however_it_is_worded() {
    let nights =
        [(1, "crash with `/`", "`/`"), (2, "`/` crashes", "`/`"), (3, "`/` crashes", "`%`")];
    let nights = nights.map(|(seed, words, construct)| night(seed, words, crash_with(construct)));
    assert_eq!(counts(nights.into()), [2, 1]);
}

#[test]
fn a_finding_with_only_words_takes_the_cause_that_reads_the_same() {
    let old = night(1, "crash with `/`", Value::Null);
    let history = merge(vec![old, night(2, "crash with `/`", crash_with("`/`"))]).unwrap().record;
    let cause = Cause::Constructs { symptom: "crash".into(), constructs: vec!["`/`".into()] };
    assert_eq!(cause.to_string(), "crash with `/`");
    assert_eq!(history.findings[0].identity, Some(cause));
    assert_eq!(counts(vec![history, night(3, "reworded", crash_with("`/`"))]), [3]);
}

#[test]
fn causes_of_a_later_release_are_told_apart_by_their_words() {
    let later = |seed, words| night(seed, words, json!({"kind": "new", "detail": words}));
    assert_eq!(counts(vec![later(1, "a"), later(2, "b"), later(3, "a")]), [2, 1]);
}

#[test]
fn one_wrong_answer_to_one_program_is_one_finding_however_it_is_described() {
    let again = |actual: &str| {
        let mut record = night(2, "crash with `%`", crash_with("`%`"));
        (record.findings[0].program, record.findings[0].actual) = ("1".into(), actual.into());
        counts(vec![night(1, "crash with `/`", crash_with("`/`")), record])
    };
    assert_eq!((again("2"), again("3")), (vec![2], vec![1, 1]));
}
