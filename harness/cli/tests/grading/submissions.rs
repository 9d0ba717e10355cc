//! Submissions as students send them.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::course::{Course, ECHO, assert_holds, can_confine, ends_with};

#[test]
fn wrapping_litter_odd_names_and_windows_line_ends_do_no_harm() {
    let course = Course::of_literals("");
    course.write("class/José Ñ/hw 1/final/run", ECHO);
    course.write("class/José Ñ/report.pdf", "");
    course.write("class/crlf/run", "\u{feff}#!/bin/sh\r\ncat \"$1\"\r\n");
    course.write("class/beside/code/run", ECHO);
    course.write("class/beside/notes.txt", "");
    course.write(OsStr::from_bytes(b"class/caf\xe9/run"), ECHO);
    course
        .submit_zip("mac.ZIP", &[("run/run", ECHO), ("__MACOSX/run/._run", ""), (".DS_Store", "")]);
    course.submit_zip("windows.zip", &[("hw\\run", "#!/bin/sh\nexec ./é \"$1\""), ("hw\\é", ECHO)]);
    course.submit_zip("linked.zip", &[("run", "-> bin/echo"), ("bin/echo", ECHO)]);
    course.grade();
    for student in ["José Ñ", "crlf", "beside", "caf%E9", "mac", "windows", "linked"] {
        course.expect(student, 100.0, student);
    }
    assert_holds(&course.read("class/crlf/run"), "\r\n");
    let mode = course.path("class/crlf/run").metadata().unwrap().permissions().mode();
    assert_eq!(mode & 0o111, 0);
}

#[test]
fn a_lone_folder_that_the_command_names_is_no_wrapping() {
    let course = Course::of_literals("");
    let settings = course.read("assignment.yaml").replace("./run", "sh src/main.sh");
    course.write("assignment.yaml", settings);
    course.write("class/bare/src/main.sh", ECHO);
    course.write("class/wrapped/src/src/main.sh", ECHO);
    course.grade();
    assert_eq!([course.score("bare"), course.score("wrapped")], [100.0; 2]);
}

#[test]
fn names_that_clash_are_told_apart_and_stray_files_are_pointed_out() {
    let course = Course::of_literals("");
    course.submit("a", "echo 1");
    course.submit_zip("a.zip", &[("run", ECHO)]);
    course.submit("grades.csv", "echo 2");
    course.write("class/late.py", "");
    let notes = course.grade();
    assert_holds(&notes, "`late.py` is not graded");
    let scores = ["a", "a.zip", "grades.csv (2)"].map(|name| course.score(name));
    assert_eq!(scores, [10.0, 100.0, 10.0]);
    assert_eq!(course.read("out/grades.csv").lines().count(), 4);
}

#[test]
fn a_bad_zip_is_refused_with_the_reason_and_the_rest_go_on() {
    let course = Course::of_literals("max_unpacked: 1");
    let outside = course.path("escaped").display().to_string();
    let big = "0".repeat(2 << 20);
    course.submit_zip("up.zip", &[("run", ECHO), ("../../../../escaped", "")]);
    course.submit_zip("absolute.zip", &[("run", ECHO), (&outside, "")]);
    let link = format!("-> {}", course.path("").display());
    course.submit_zip("through.zip", &[("run", ECHO), ("way", &link), ("way/escaped", "")]);
    course.submit_zip("huge.zip", &[("run", ECHO), ("big", &big)]);
    course.submit_zip("deep.zip", &[("run", ECHO), (&("a/".repeat(100) + "b"), "")]);
    let names: Vec<_> = (0..50_001).map(|number| format!("{number}/")).collect();
    course.submit_zip("many.zip", &names.iter().map(|name| (&**name, "-> x")).collect::<Vec<_>>());
    course.write("class/damaged.zip", "PK, but no more");
    course.write("class/huge-folder/big", big);
    course.write("class/fine/run", ECHO);
    course.grade();
    course.expect("up", 0.0, "leaves its folder");
    course.expect("absolute", 0.0, "leaves its folder");
    course.expect("through", 0.0, "`way` clashes");
    course.expect("huge", 0.0, "more than 1 MiB");
    course.expect("huge-folder", 0.0, "more than 1 MiB");
    course.expect("deep", 0.0, "nested");
    course.expect("many", 0.0, "more than 50000 files");
    course.expect("damaged", 0.0, "not a zip");
    course.expect("fine", 100.0, "10 passed");
    assert!(!course.path("escaped").exists());
}

#[test]
fn an_archive_that_is_no_zip_has_a_row_with_the_reason() {
    let course = Course::of_literals("");
    course.write("class/bob.tar.gz", "");
    course.write("class/cy.7z", "");
    course.submit_zip("cy.zip", &[("run", ECHO)]);
    course.grade();
    let grades = course.read("out/grades.csv");
    let row = grades.lines().find(|row| row.starts_with("bob,")).unwrap();
    assert_holds(row, "a `.tar.gz` archive");
    assert_eq!(["bob", "cy", "cy.7z"].map(|name| course.score(name)), [0.0, 100.0, 0.0]);
}

#[test]
fn pipes_and_links_that_lead_out_are_left_out() {
    let course = Course::of_literals("");
    course.write("solution", ECHO);
    course.write("class/borrower/notes.txt", "");
    symlink(course.path("solution"), course.path("class/borrower/run")).unwrap();
    course.write("class/untidy/run", ECHO);
    symlink("/", course.path("class/untidy/everything")).unwrap();
    ends_with(0, Command::new("mkfifo").arg(course.path("class/untidy/pipe")));
    course.grade();
    course.expect("borrower", 0.0, "or as special files: run");
    course.expect("untidy", 100.0, "10 passed");
}

#[test]
fn a_command_that_cannot_start_gets_one_message() {
    let course = Course::of_literals("");
    course.write("class/ada/Run.txt", ECHO);
    course.grade();
    course.expect("ada", 0.0, "the submission holds: Run.txt");
    assert_eq!(course.read("out/ada/feedback.txt").matches("cannot start").count(), 1);
}

#[test]
fn a_build_runs_confined_in_the_copy_and_its_log_is_the_feedback_if_it_fails() {
    let course = Course::of_literals("build: sh build.sh \"$ASSIGNMENT\"\nreadable: [lib]");
    course.write("lib/skeleton", ECHO);
    course.write("class/builds/build.sh", "cp \"$1/lib/skeleton\" run && chmod +x run");
    course.write("class/fails/build.sh", "echo 'main.c:3: no such type' >&2; seq 9000; exit 4");
    course.write("class/pries/build.sh", "cat \"$1/public.yaml\"; exit 1");
    course.grade();
    course.expect("builds", 100.0, "10 passed");
    assert_eq!(course.names_in("class/builds"), ["build.sh"]);
    for told in ["exited with status 4", "main.c:3: no such type", "9000"] {
        course.expect("fails", 0.0, told);
    }
    if can_confine() {
        course.expect("pries", 0.0, "Permission denied");
    }
}

#[test]
fn a_submission_that_wrecks_its_own_folder_still_has_a_score() {
    let course = Course::of_literals("");
    course.submit("deletes", r#"cat "$1"; rm -rf "$PWD""#);
    course.submit("locks", r#"cat "$1"; mkdir -p a/b; chmod 000 a ."#);
    course.grade();
    assert!(course.score("deletes") < 100.0 && course.score("locks") < 100.0);
    assert_eq!(course.names_in("tmp"), [""; 0]);
}
