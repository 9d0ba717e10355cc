//! Small records to test with, and the files that they render to.

use std::fs;
use std::path::Path;

use funcheck_reports::terminal::Style;
use funcheck_reports::*;

pub(crate) const PLAIN: Style = Style { color: false };
pub(crate) const COLORED: Style = Style { color: true };

/// What `write_reports` or `write_class_reports` wrote.
pub(crate) struct Files {
    pub(crate) html: String,
    pub(crate) junit: String,
    pub(crate) markdown: String,
}

pub(crate) fn rendered(record: &Record) -> Files {
    files(|dir| write_reports(record, dir))
}

pub(crate) fn rendered_class(records: &[Record]) -> Files {
    files(|dir| write_class_reports(records, dir))
}

fn files(write: impl Fn(&Path) -> Result<(), Error>) -> Files {
    let dir = tempfile::tempdir().unwrap();
    write(dir.path()).unwrap();
    let read = |name| fs::read_to_string(dir.path().join(name)).unwrap();
    Files { html: read("report.html"), junit: read("junit.xml"), markdown: read("summary.md") }
}

pub(crate) fn summary(passed: u64, failed: u64, skipped: u64) -> Summary {
    Summary { total: passed + failed + skipped, passed, failed, skipped }
}

pub(crate) fn finding(cause: &str) -> Finding {
    Finding {
        program: "-7 / 2".into(),
        expected: "-3".into(),
        actual: "-4".into(),
        subject: "python3 fun.py".into(),
        cause: cause.into(),
        language: "fun".into(),
        count: 1,
        ..Finding::default()
    }
}

pub(crate) fn diagnosis(mistake: &str) -> Diagnosis {
    Diagnosis {
        mistake: mistake.into(),
        symptom: "behaves as if division rounded down".into(),
        advice: "Round towards zero.".into(),
        confirmations: 8,
    }
}

pub(crate) fn case(suite: &str, name: &str, status: Status) -> CaseResult {
    let if_failed = |text: &str| (status == Status::Failed).then(|| text.to_owned());
    let (expected, actual) = (if_failed("-3"), if_failed("-4"));
    CaseResult {
        name: name.into(),
        suite: suite.into(),
        tags: Vec::new(),
        checks: vec![Check {
            subject: "python3 fun.py".into(),
            status,
            expected,
            actual,
            note: None,
        }],
        program: if_failed("-7 / 2"),
    }
}

pub(crate) fn run(started: u64) -> RunInfo {
    RunInfo { command: "funcheck".into(), started, seconds: 1.5, ..RunInfo::default() }
}

/// A submission with two groups of 50 points, the first of them perfect.
pub(crate) fn graded(name: &str, score: f64) -> Record {
    let group = |name: &str, score: f64| GroupScore {
        name: name.into(),
        score,
        max_score: 50.0,
        passed: (2.0 * score) as u64,
        total: 100,
    };
    let grade = Grade {
        assignment: "Homework 3".into(),
        submission: name.into(),
        score: Some(score),
        max_score: 100.0,
        groups: vec![group("core", 50.0), group("control", score - 50.0)],
        ..Grade::default()
    };
    Record { grade: Some(grade), ..Record::default() }
}

/// A submission on which the harness failed, after some groups had been marked.
pub(crate) fn ungraded(name: &str) -> Record {
    let mut record = graded(name, 60.0);
    let grade = record.grade.as_mut().unwrap();
    (grade.score, grade.problem) = (None, Some("the disk is full:\nmore detail".into()));
    record
}

/// A made-up campaign over programs 0 to 99. Those that 7 divides fail, for one of three causes.
pub(crate) fn campaign(seed: u64, shard: Option<(u32, u32)>) -> Record {
    let shards = shard.map(|(index, of)| Shard { index, of }).into_iter().collect();
    let mut campaign = Campaign { seed, language: "fun".into(), shards, ..Campaign::default() };
    let mut record = Record { runs: vec![run(1_000 * seed)], ..Record::default() };
    let (first, stride) = shard.map_or((0, 1), |(index, of)| (index % of, of));
    for index in (u64::from(first)..100).step_by(stride as usize) {
        let (outcome, status) = match index {
            _ if index % 7 == 0 => ("stuck no-match", Status::Failed),
            _ if index % 10 == 1 => ("out-of-fuel", Status::Skipped),
            _ => ("value", Status::Passed),
        };
        record.summary.count(status);
        *campaign.outcomes.entry(outcome.into()).or_default() += 1;
        *campaign.sizes.entry(1 + index / 4).or_default() += 1;
        match status {
            Status::Skipped => {
                *campaign.skipped.entry("inconclusive: out of fuel".into()).or_default() += 1
            }
            _ => *campaign.compared.entry("cek".into()).or_default() += 1,
        }
        if status == Status::Failed {
            add_failure(&mut record, ["c", "b", "a"][index as usize % 3], Origin { seed, index });
        }
    }
    let rule = |name: &str, count| RuleCount { name: name.into(), summary: String::new(), count };
    let rules = vec![rule("beta", 3 * record.summary.total), rule("alpha", 0)];
    record.coverage =
        ["cek", "env"].map(|e| Coverage { engine: e.into(), rules: rules.clone() }).into();
    Record { campaigns: vec![campaign], ..record }
}

pub(crate) fn add_failure(record: &mut Record, cause: &str, origin: Origin) {
    match record.findings.iter_mut().find(|known| known.cause == cause) {
        Some(known) => known.count += 1,
        None => {
            let program = format!("program {}", origin.index);
            record.findings.push(Finding { program, origin: Some(origin), ..finding(cause) });
        }
    }
}
