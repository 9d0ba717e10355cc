//! Finding and reading records.

use std::fs;
use std::path::{Path, PathBuf};

use funcheck_reports::{Record, Summary, load_all, terminal};

use crate::samples::*;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

fn refusal(json: &str) -> String {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("record.json"), json).unwrap();
    Record::load(dir.path()).unwrap_err().to_string()
}

#[test]
fn version_1_records_open_with_nothing_lost() {
    for name in ["check", "fuzz", "graded"] {
        let file = fixture(name).join("record.json");
        let written: serde_json::Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        assert_eq!(serde_json::to_value(Record::load(&file).unwrap()).unwrap(), written, "{name}");
    }
}

#[test]
fn version_1_records_render_their_findings_everywhere() {
    for name in ["check", "fuzz", "graded", "minimal"] {
        let record = Record::load(&fixture(name)).unwrap();
        let (files, shown) = (rendered(&record), terminal::record(&record, PLAIN));
        assert_eq!(files.html.matches("class=\"card finding\"").count(), record.findings.len());
        assert!(files.junit.contains("<failure"), "{name}");
        for finding in &record.findings {
            let first_line = finding.program.lines().next().unwrap();
            assert!(shown.contains(first_line) && files.markdown.contains(first_line), "{name}");
        }
    }
}

#[test]
fn the_minimal_record_opens() {
    let record = Record::load(&fixture("minimal")).unwrap();
    assert_eq!(record.summary, Summary::default());
    let finding = &record.findings[0];
    assert_eq!([&finding.program, &finding.expected, &finding.actual], ["shrunk text", "-3", "-4"]);
}

#[test]
fn a_saved_record_is_read_back_the_same() {
    let (dir, record) = (tempfile::tempdir().unwrap(), campaign(7, Some((1, 4))));
    record.save(&dir.path().join("new")).unwrap();
    assert_eq!(fs::read_dir(dir.path().join("new")).unwrap().count(), 1);
    assert_eq!(Record::load(&dir.path().join("new")).unwrap(), record);
}

#[test]
fn a_later_version_is_refused_as_such_whatever_its_shape() {
    let message = refusal(r#"{"version": 2, "summary": "changed"}"#);
    assert!(message.contains("version 2") && message.contains("upgrade"), "{message}");
}

#[test]
fn what_is_not_a_record_is_refused_with_the_reason() {
    let impossible_shard = serde_json::to_string(&campaign(7, Some((5, 4)))).unwrap();
    for (json, reason) in [
        ("", "EOF"),
        (r#"{"version": 1, "summ"#, "line 1"),
        ("3", "an object with a version"),
        (r#"{"version": 0}"#, "versions begin at 1"),
        (r#"{"version": 1, "findings": []}"#, "missing field `summary`"),
        (&impossible_shard, "no shard 5/4"),
    ] {
        let message = refusal(json);
        assert!(message.contains("record.json is not a funcheck record"), "{message}");
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn records_below_a_folder_are_found_in_order_unless_it_has_its_own() {
    let dir = tempfile::tempdir().unwrap();
    let names = || -> Vec<String> {
        load_all(dir.path()).unwrap().into_iter().map(|r| r.grade.unwrap().submission).collect()
    };
    assert!(load_all(dir.path()).unwrap_err().to_string().contains("no record.json in"));
    for path in ["c", "a/deep/er", "b", "b/inner"] {
        graded(path, 70.0).save(&dir.path().join(path)).unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink(dir.path(), dir.path().join("circle")).unwrap();
    assert_eq!(names(), ["a/deep/er", "b", "c"]);
    graded("own", 70.0).save(dir.path()).unwrap();
    assert_eq!(names(), ["own"]);
}
