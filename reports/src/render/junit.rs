//! `junit.xml`. Whatever would make a run fail is a failed test here too.

use std::time::Duration;

use itertools::Itertools;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::class::{Class, Student};
use crate::record::{Finding, Record};
use crate::statistics::Statistics;
use crate::terminal::{Style, details};
use crate::text::{excerpt, one_line};
use crate::{CaseResult, Check, Status};

/// A test for each case, and one for each finding that no case accounts for.
pub(super) fn record(record: &Record) -> String {
    let suites = record.cases.iter().into_group_map_by(|case| case.suite.as_str());
    let suites = (suites.into_iter().sorted_by_key(|&(name, _)| name))
        .map(|(name, cases)| suite(name, cases.into_iter().map(case)));
    let others = [suite("findings", loose_findings(record)), suite("run", whole_run(record))];
    let graded = Class::new(std::slice::from_ref(record));
    let seconds = record.runs.iter().map(|run| run.seconds).sum();
    report(suites.chain(others).chain(graded.students.iter().map(student)), seconds)
}

/// A suite for each student, and in it a test for each group.
pub(super) fn class(class: &Class) -> String {
    let runs = class.students.iter().flat_map(|student| &student.record.runs);
    report(class.students.iter().map(student), runs.map(|run| run.seconds).sum())
}

fn report(suites: impl Iterator<Item = TestSuite>, seconds: f64) -> String {
    let mut report = Report::new("funcheck");
    report.set_time(Duration::try_from_secs_f64(seconds).unwrap_or_default());
    report.add_test_suites(suites.filter(|suite| suite.tests > 0));
    report.to_string().expect("memory takes any write")
}

fn suite(name: &str, tests: impl IntoIterator<Item = TestCase>) -> TestSuite {
    let name = one_line(name, 300);
    let mut suite = TestSuite::new(&name);
    for mut test in tests {
        test.set_classname(&name);
        suite.add_test_case(test);
    }
    suite
}

fn case(case: &CaseResult) -> TestCase {
    let status = match case.status() {
        Status::Passed => TestCaseStatus::success(),
        Status::Skipped => {
            let reasons = case.checks.iter().filter_map(|check| check.note.as_ref()).unique();
            let mut skipped = TestCaseStatus::skipped();
            skipped.set_message(one_line(&{ reasons }.join("; "), 300));
            skipped
        }
        Status::Failed => {
            let failed = case.checks.iter().filter(|check| check.status == Status::Failed);
            let findings = failed.map(|check| as_finding(case, check)).collect_vec();
            let describe = |finding: &Finding| {
                format!(
                    "{}\n{}",
                    one_line(&finding.subject, 300),
                    details(finding, Style::default())
                )
            };
            let description = findings.iter().map(describe).join("\n");
            unsuccessful(NonSuccessKind::Failure, &message(&findings[0]), &description)
        }
    };
    TestCase::new(one_line(&case.name, 300), status)
}

fn as_finding(case: &CaseResult, check: &Check) -> Finding {
    Finding {
        program: case.program.clone().unwrap_or_default(),
        expected: check.expected.clone().unwrap_or_default(),
        actual: check.actual.clone().unwrap_or_default(),
        subject: check.subject.clone(),
        note: check.note.clone(),
        ..Finding::default()
    }
}

fn loose_findings(record: &Record) -> impl Iterator<Item = TestCase> {
    let is_loose = |finding: &&Finding| finding.cases.is_empty() || record.cases.is_empty();
    record.findings.iter().filter(is_loose).map(|finding| {
        // The name is the same each night, so that a CI server can follow the finding.
        let cause = if finding.cause.is_empty() { &finding.program } else { &finding.cause };
        let name = [&finding.subject, cause].into_iter().filter(|part| !part.is_empty()).join(": ");
        let description = details(finding, Style::default());
        let status = unsuccessful(NonSuccessKind::Failure, &message(finding), &description);
        TestCase::new(one_line(&name, 300), status)
    })
}

/// An error for each gap in the record, and a test for the programs that are only counted.
fn whole_run(record: &Record) -> Vec<TestCase> {
    let gap = |gap: String| TestCase::new(&gap, unsuccessful(NonSuccessKind::Error, &gap, &gap));
    let mut tests = record.gaps().into_iter().map(gap).collect_vec();
    if record.cases.is_empty() && record.grade.is_none() || !record.campaigns.is_empty() {
        let line = record.summary.line();
        let status = match (record.summary.failed, record.findings.is_empty()) {
            (0, true) => TestCaseStatus::success(),
            (_, true) => unsuccessful(NonSuccessKind::Failure, &line, &line),
            // The findings are the failures.
            (_, false) => return tests,
        };
        let mut test = TestCase::new("all programs", status);
        test.set_system_out(Statistics::of(record).map_or(line, |all| all.sentence()));
        tests.push(test);
    }
    tests
}

fn student(student: &Student) -> TestSuite {
    let grade = student.grade;
    let groups = grade.scored_groups().iter().map(|group| {
        let status = if group.is_perfect() {
            TestCaseStatus::success()
        } else {
            unsuccessful(
                NonSuccessKind::Failure,
                &group.sentence(student.record),
                &student.remark(),
            )
        };
        TestCase::new(one_line(&group.name, 300), status)
    });
    let problem = (grade.problem.is_some() || grade.score.is_none()).then(|| {
        let kind = grade.score.map_or(NonSuccessKind::Error, |_| NonSuccessKind::Failure);
        let message = student.problem(200).unwrap_or_else(|| grade.fraction());
        let log = excerpt(grade.problem.as_deref().unwrap_or_default(), 4_000);
        TestCase::new("submission", unsuccessful(kind, &message, &log))
    });
    let mut suite = suite(&grade.submission, problem.into_iter().chain(groups));
    suite.add_property(("score", grade.fraction().as_str()));
    suite
}

fn message(finding: &Finding) -> String {
    let (expected, actual) = (one_line(&finding.expected, 200), one_line(&finding.actual, 200));
    format!("expected {expected}, got {actual}")
}

fn unsuccessful(kind: NonSuccessKind, message: &str, description: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    // quick-junit drops tabs.
    status.set_message(message).set_description(description.replace('\t', "\\t"));
    status
}
