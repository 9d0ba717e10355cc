//! Stopping, resuming and repeating a run, and where its results go.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::course::{Course, ECHO, assert_holds, ends_with, literals};

#[test]
fn a_second_run_grades_only_what_has_changed() {
    let course = Course::of_literals("");
    course.write("class/ada/run", ECHO);
    course.submit("bob", "echo 1");
    course.grade();
    let first = course.record("ada");
    course.write("class/bob/run", ECHO);
    assert_holds(&course.grade(), "1 of 2 are unchanged");
    assert_eq!((course.record("ada"), course.score("bob")), (first, 100.0));

    fs::remove_file(course.path("out/ada/feedback.txt")).unwrap();
    assert_holds(&course.grade(), "1 of 2 are unchanged");
    assert!(!ends_with(0, course.grader("out").arg("--regrade")).contains("unchanged"));
    course.write("public.yaml", literals(0..11));
    course.grade();
    course.expect("ada", 100.0, "11 passed");
}

#[test]
fn the_results_of_a_student_who_has_gone_are_pointed_out_and_kept() {
    let course = Course::of_literals("");
    course.write("class/ada/run", ECHO);
    course.write("class/bob/run", ECHO);
    course.grade();
    fs::remove_dir_all(course.path("class/bob")).unwrap();
    let notes = course.grade();
    assert_holds(&notes, "`bob` is no longer among the submissions");
    assert!(!notes.contains("`ada`"));
    assert_eq!((course.read("out/grades.csv").lines().count(), course.score("bob")), (2, 100.0));
}

/// Starts grading `ada`, then `bob`, who takes a while, and returns once `ada` is done.
fn start_slow_run(course: &Course) -> Child {
    course.write("class/ada/run", ECHO);
    course.submit("bob", "sleep 0.2; cat \"$1\"");
    let mut grader = course.grader("out");
    let run = grader.arg("--jobs=1").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut waits = 0..6_000;
    while !course.path("out/grades.csv").exists() && waits.next().is_some() {
        std::thread::sleep(Duration::from_millis(10));
    }
    run
}

#[test]
fn an_interrupted_or_killed_run_keeps_what_it_had_and_resumes() {
    for (signal, status) in [("INT", Some(130)), ("KILL", None)] {
        let course = Course::of_literals("");
        let mut run = start_slow_run(&course);
        ends_with(0, Command::new("sh").args(["-c", &format!("kill -{signal} {}", run.id())]));
        assert_eq!(run.wait().unwrap().code(), status);
        assert_eq!(course.read("out/grades.csv").lines().count(), 2);
        assert!(!course.path("out/bob").exists());

        assert_holds(&course.grade(), "1 of 2 are unchanged");
        assert_eq!([course.score("ada"), course.score("bob")], [100.0; 2]);
        assert!(!course.names_in("tmp").iter().any(|name| name.starts_with("funcheck-grade-")));
    }
}

#[test]
fn the_same_inputs_give_the_same_grades_however_many_jobs_run() {
    let course = Course::of_literals("");
    let settings = course.read("assignment.yaml").replace("count: 0", "count: 30");
    course.write("assignment.yaml", &settings);
    for (student, answer) in [("ada", "0"), ("bob", "true"), ("cy", "[]")] {
        course.submit(student, &format!("grep -x . \"$1\" || echo '{answer}'"));
    }
    ends_with(0, course.grader("out").arg("--jobs=1"));
    // As another editor would save it.
    course.write(
        "assignment.yaml",
        "\u{feff}# again\r\n".to_owned() + &settings.replace('\n', " \r\n"),
    );
    ends_with(0, course.grader("again").arg("--jobs=3"));
    for file in ["grades.csv", ".private/generated.yaml"] {
        assert_eq!(course.read(&format!("out/{file}")), course.read(&format!("again/{file}")));
    }
    ends_with(0, &mut course.funcheck("check out/.private/generated.yaml"));
}

#[test]
fn results_may_lie_beside_the_submissions_but_not_in_one() {
    let course = Course::of_literals("");
    course.write("class/ada/run", ECHO);
    for _ in 0..2 {
        ends_with(0, &mut course.grader("class/results"));
        assert_eq!(course.read("class/results/grades.csv").lines().count(), 2);
    }
    assert_holds(&course.grade(), "`results` is not graded");
    for out in ["class", "class/ada", "class/ada/results", "new/../class/ada"] {
        assert_holds(&ends_with(2, &mut course.grader(out)), "among a student's files");
    }
    assert_eq!(course.names_in("class/ada"), ["run"]);
}

#[test]
fn a_failure_of_the_harness_is_no_score_and_is_tried_again() {
    let course = Course::of_literals("");
    course.write("class/ada/run", ECHO);
    course.write("class/bob/big", "0".repeat(2 << 20));
    course.write("class/bob/run", ECHO);
    // As on a full disk, the grader cannot write the scratch copy.
    let grader = course.grader("out");
    let mut limited = Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -S -f 1024; exec \"$@\"", "sh"]);
    limited.arg(grader.get_program()).args(grader.get_args()).current_dir(course.path(""));
    assert_holds(&ends_with(2, &mut limited), "no score for bob");
    assert_eq!((course.score("ada"), course.grade_of("bob").score), (100.0, None));
    assert_holds(&course.read("out/grades.csv"), "\nbob,,100,");
    assert!(!course.read("out/bob/results.json").contains("\"score\""));
    course.grade();
    assert_eq!(course.score("bob"), 100.0);
}
