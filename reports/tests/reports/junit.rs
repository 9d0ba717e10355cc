//! What a CI server reads.

use funcheck_reports::{Finding, Record, Status};

use crate::samples::*;

/// Each test as `suite/name`, and the element inside it that gives its verdict.
fn tests(xml: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let describe = |test: roxmltree::Node| {
        let mut inner = test.children().map(|child| child.tag_name().name());
        let verdict = inner.find(|name| ["failure", "error", "skipped"].contains(name));
        let [suite, name] = ["classname", "name"].map(|key| test.attribute(key).unwrap());
        format!("{suite}/{name} {}", verdict.unwrap_or("passed"))
    };
    document.descendants().filter(|node| node.has_tag_name("testcase")).map(describe).collect()
}

#[test]
fn each_case_is_one_test() {
    let record = Record {
        cases: vec![
            case("lists", "a", Status::Passed),
            case("arithmetic", "b", Status::Failed),
            case("lists", "c", Status::Skipped),
        ],
        findings: vec![Finding { cases: vec!["b".into()], ..finding("division") }],
        ..Record::default()
    };
    let xml = rendered(&record).junit;
    assert_eq!(tests(&xml), ["arithmetic/b failure", "lists/a passed", "lists/c skipped"]);
    assert!(xml.contains(r#"message="expected -3, got -4""#) && xml.contains("-7 / 2"), "{xml}");
}

#[test]
fn a_campaign_fails_by_its_findings_or_else_by_its_count() {
    let mut record = campaign(7, None);
    let expected = ["c", "b", "a"].map(|cause| format!("findings/python3 fun.py: {cause} failure"));
    assert_eq!(tests(&rendered(&record).junit), expected);
    record.findings.clear();
    assert_eq!(tests(&rendered(&record).junit), ["run/all programs failure"]);
    record.summary = summary(100, 0, 0);
    assert_eq!(tests(&rendered(&record).junit), ["run/all programs passed"]);
}

#[test]
fn a_failure_of_the_harness_is_an_error_and_a_lost_point_a_failure() {
    let xml = rendered_class(&[graded("a", 70.0), ungraded("c")]).junit;
    assert_eq!(tests(&xml), ["a/core passed", "a/control failure", "c/submission error"]);
}
