use std::process::Command;
use std::time::Duration;

use crate::{Desk, each, imitation};

#[test]
fn the_engines_agree_in_every_language() {
    for language in ["fun", "lambda", "algebraic"] {
        let desk = Desk::new();
        desk.run(&[
            "fuzz",
            "--language",
            language,
            "--count",
            "1000",
            "--laws",
            "1",
            "--out",
            "out",
        ])
        .exits(0);
        assert!(desk.record("out")["summary"]["passed"].as_u64() > Some(950), "{language}");
    }
}

#[test]
fn program_i_depends_only_on_the_seed_and_i() {
    let generate = |seed, count, jobs| {
        Desk::new().run(&["gen", "--seed", seed, "--count", count, "--jobs", jobs]).stdout
    };
    let (few, many) = (generate("5", "20", "1"), generate("5", "600", "3"));
    assert_eq!((few.lines().count(), many.lines().count()), (20, 600));
    assert!(many.starts_with(&few) && generate("6", "20", "1") != few);
}

#[test]
fn a_feature_that_is_left_out_is_never_written() {
    let desk = Desk::new();
    assert!(desk.run(&["gen", "--count", "300"]).stdout.contains("callcc"));
    let without = desk.run(&["gen", "--count", "300", "--without", "callcc"]).stdout;
    assert!(
        without.lines().count() == 300
            && !without.contains("callcc")
            && !without.contains(" catch (")
    );
    desk.run(&["gen", "--without", "calcc"]).exits(2).says("choose from");
}

#[test]
#[cfg_attr(windows, ignore = "splits a line as sh does")]
fn the_differences_are_rediscovered_saved_and_replayed() {
    let desk = Desk::new();
    desk.run(&["fuzz", "--differences", "--count", "1500", "--out", "out"]).exits(1);
    let record = desk.record("out");
    let mut causes = each(&record, "findings", "cause");
    causes.sort_unstable();
    assert_eq!(causes, ["free-variable", "letrec-value"]);
    for replay in each(&record, "findings", "replay") {
        let words = shlex::split(replay).unwrap();
        desk.run(&words.iter().skip(1).map(String::as_str).collect::<Vec<_>>())
            .exits(1)
            .says("failed: subst");
    }
    desk.run(&["check", "out/findings.yaml"]).ends(0, "2 passed, 0 failed, 0 skipped");
}

#[test]
fn four_merged_shards_equal_one_run() {
    let desk = Desk::new();
    let fuzz = |more: &[&str]| {
        desk.run(&[&["fuzz", "--differences", "--count", "1200"], more].concat()).status
    };
    assert_eq!(fuzz(&["--out", "whole", "--jobs", "1"]), 1);
    for index in 0..4 {
        if index == 3 {
            desk.run(&["report", "shards", "--out", "partial"]).exits(1).says("shard 3/4");
        }
        fuzz(&["--shard", &format!("{index}/4"), "--out", &format!("shards/{index}")]);
    }
    desk.run(&["report", "shards", "--out", "merged"]).exits(1);
    assert_eq!(desk.record("merged"), desk.record("whole"));
}

#[test]
fn a_frequent_bug_does_not_hide_a_rare_one() {
    let (desk, wrong) =
        (Desk::new(), imitation("--mistake let-is-sequential,remainder-by-zero-is-dividend"));
    desk.run(&["fuzz", "--impl", &wrong, "--protocol", "lines", "--count", "3000", "--out", "out"])
        .exits(1);
    let record = desk.record("out");
    let mut named = each(&record, "diagnoses", "mistake");
    named.sort_unstable();
    assert_eq!(named, ["let-is-sequential", "remainder-by-zero-is-dividend"]);
    assert!(each(&record, "findings", "program").len() <= 3, "{record:#}");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn ctrl_c_leaves_a_whole_record() {
    let desk = Desk::new();
    let mut child =
        desk.command(&["fuzz", "--differences", "--time", "60s", "--out", "out"]).spawn().unwrap();
    // The first finding is saved at once, which shows that the campaign is under way.
    while !desk.path("out/record.json").exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    // `timeout` sends its signal twice.
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {0} && (kill -INT {0}; true)", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1));
    let record: serde_json::Value = serde_json::from_str(&desk.read("out/record.json")).unwrap();
    assert!(record["runs"][0]["interrupted"] == true && desk.path("out/report.html").exists());
}

#[test]
fn any_saved_bytes_show_as_a_program() {
    let desk = Desk::new();
    let ran = desk.write("crash", [7, 200, 13, 99, 255]).run(&["gen", "--bytes", "crash"]);
    let line: serde_json::Value = serde_json::from_str(&ran.stdout).unwrap();
    let again = desk.run(&["run", "--engine", "env", "-e", line["program"].as_str().unwrap()]);
    assert_eq!(again.stdout.trim_end(), line["outcome"]);
}

#[test]
fn mutants_shows_what_catches_each() {
    Desk::new()
        .run(&["mutants", "--name", "floor-division"])
        .exits(0)
        .says("catches 1 of 1")
        .says("gives -1, not 0");
}
