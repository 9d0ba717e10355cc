//! `funcheck.yaml`: a student's bare `check` and `fuzz` judge as `grade` does.

use std::collections::BTreeSet;
use std::process::Command;

use funcheck_reports::Status;
use funcheck_reports::record::Record;

use crate::course::{Course, ECHO, assert_holds, ends_with, literals};

fn in_starter(course: &Course, arguments: &str) -> Command {
    let mut command = course.funcheck(arguments);
    command.current_dir(course.path("starter"));
    command
}

fn names(record: &Record, status: Status) -> BTreeSet<String> {
    let cases = record.cases.iter().filter(|it| it.checks.iter().any(|it| it.status == status));
    cases.map(|case| case.name.clone()).collect()
}

/// Gives the script to `grade` and to a bare `check`, and returns the public cases that both fail.
#[track_caller]
fn failed_by_both(course: &Course, script: &str) -> BTreeSet<String> {
    ends_with(0, &mut course.funcheck("init --refresh"));
    for folder in ["class/ann", "starter"] {
        course.write(format!("{folder}/run"), script);
    }
    course.grade();
    let notes = ends_with(1, &mut in_starter(course, "check --out ../own"));
    assert_holds(&notes, "using funcheck.yaml");
    let (graded, own) = (course.record("ann"), Record::load(&course.path("own")).unwrap());
    for status in [Status::Passed, Status::Failed] {
        assert_eq!(names(&own, status), names(&graded, status), "{status:?}");
    }
    names(&own, Status::Failed)
}

fn course_of(settings: &str) -> (Course, String) {
    let course = Course::new();
    let interpreter = course.lend_interpreter();
    let common = "command: sh run\nprotocol: lines\nreadable: [lib]\ngenerated: {count: 0}";
    course.write("assignment.yaml", format!("{common}\n{settings}"));
    (course, interpreter)
}

#[test]
fn check_fails_the_cases_that_grade_fails_under_groups_suites_and_a_variant() {
    let (course, interpreter) = course_of(
        "variant: [dynamic-scope]\nonly: [arithmetic, functions]\nsuites: [own.yaml]\n\
         hidden: [secret.yaml]\ngroups:\n  - {name: Own, weight: 1, tags: [own]}\n  \
         - {name: Unseen, weight: 1, tags: [hidden]}\n  - {name: Sums, weight: 1, only: [arithmetic]}",
    );
    let scope = "let x = 1 in let f y = x in let x = 2 in f 0";
    let own = format!(
        "tags: [own]\ncases:\n  - {{name: scope, program: {scope}, expect: 2}}\n  \
         - {{name: tagged, program: 4711, expect: 4711, tags: [hidden]}}"
    );
    course.write("own.yaml", own);
    course.write("secret.yaml", literals(4712..4713));
    let failed = failed_by_both(&course, &format!("{interpreter} --mistake floor-division"));
    assert!(failed.contains("scope") && failed.len() > 1, "{failed:?}");
    let given = course.read("starter/funcheck.yaml") + &course.read("starter/funcheck-cases.yaml");
    assert!(!given.contains("471") && !given.contains("Unseen") && !given.contains("secret"));
}

#[test]
fn every_hang_is_waited_for_and_fails() {
    let course = Course::of_literals("limits: {cpu: 1500ms}").with_command("sh run");
    let failed = failed_by_both(&course, "grep -q '^[789]$' \"$1\" && sleep 20; cat \"$1\"");
    assert_eq!(failed, ["literal-7", "literal-8", "literal-9"].map(String::from).into());
}

#[test]
fn a_solutions_answers_are_given_in_writing_and_the_solution_is_not() {
    let (course, interpreter) = course_of("standard: solution\nsolution: mine\nonly: [arithmetic]");
    course.write("mine/run", format!("{interpreter} --mistake floor-division"));
    assert!(!failed_by_both(&course, &interpreter).is_empty());
    let given = course.read("starter/funcheck.yaml");
    assert!(!given.contains("solution") && !given.contains("mine"), "{given}");
    // Such a command would judge by FUN, and pass.
    let findings = Record::load(&course.path("own")).unwrap().findings;
    assert!(!findings.is_empty() && findings.iter().all(|it| it.replay.is_none()));
    let notes = ends_with(0, &mut in_starter(&course, "fuzz --count 3"));
    assert_holds(&notes, "the grader goes by your course's own solution");
}

#[test]
fn a_solutions_cases_may_be_in_any_syntax() {
    let course = Course::new();
    course.write(
        "assignment.yaml",
        "command: sh run\nstandard: solution\nsolution: mine\nbuiltin: false\n\
         generated: {count: 0}\nsuites: [own.yaml]",
    );
    course.write("own.yaml", "cases: [{name: low, program: '#a )'}, {name: up, program: '#B )'}]");
    course.write("mine/run", "tr a-z A-Z <\"$1\"");
    assert_eq!(failed_by_both(&course, "cat \"$1\""), ["low".to_owned()].into());
}

#[test]
fn a_new_starter_holds_no_secret_and_goes_stale_when_the_assignment_changes() {
    let course = Course::new();
    ends_with(
        0,
        &mut course.funcheck("init . --only functions,arithmetic --variant dynamic-scope"),
    );
    let (assignment, public) =
        (course.read("assignment.yaml"), course.read("starter/funcheck.yaml"));
    let seed = assignment.lines().find_map(|line| line.strip_prefix("  seed: ")).unwrap();
    assert!(!public.contains(seed) && !public.contains("hidden"), "{public}");
    assert_holds(&public, "variant:\n- dynamic-scope\n");
    let is_stale = || {
        let notes =
            ends_with(2, &mut course.funcheck("autograder --config assignment.yaml --binary none"));
        notes.contains("no longer fits")
    };
    assert!(!is_stale());
    course.write("assignment.yaml", assignment + "limits: {cpu: 7s}\n");
    assert!(is_stale());
    ends_with(0, &mut course.funcheck("init --refresh"));
    assert!(!is_stale());
}

/// Its command is right on the integers 0 to 2, and on nothing else that the tests ask.
fn student(more_settings: &str) -> Course {
    let course = Course::new();
    course.write("starter/run", ECHO);
    course.write("starter/own.yaml", literals(0..3));
    let settings = "command: sh run\nbuiltin: false\nsuites: [own.yaml]\nonly: [arithmetic]";
    course.write("starter/funcheck.yaml", format!("{settings}\n{more_settings}"));
    course
}

#[test]
fn fuzz_uses_the_file_and_flags_override_it() {
    let course = student("limits: {cpu: 9s, memory: 900}");
    let words = "fuzz --count 5 --max-findings 1 --memory 800 --out ../out";
    assert_holds(&ends_with(1, &mut in_starter(&course, words)), "but for --memory");
    let replay = Record::load(&course.path("out")).unwrap().findings[0].replay.clone().unwrap();
    assert_holds(&replay, "--impl 'sh run' --timeout 9 --wall 3 --memory 800 --only arithmetic");
}

#[test]
fn a_line_that_names_an_implementation_an_engine_or_a_path_ignores_the_file() {
    let course = student("this is no: key");
    for words in [
        "check own.yaml",
        "check .",
        "check --engine cek --tag mu",
        "check own.yaml --impl cat",
        "fuzz --engine cek --count 1",
    ] {
        assert!(
            !ends_with(0, &mut in_starter(&course, words)).contains("funcheck.yaml"),
            "{words}"
        );
    }
    assert_holds(&ends_with(2, &mut in_starter(&course, "check")), "funcheck.yaml:5");
}

#[test]
fn the_build_runs_first_and_its_failure_is_shown() {
    let course = student("build: cp source run");
    course.write("starter/run", "exit 3");
    assert_holds(&ends_with(2, &mut in_starter(&course, "check")), "the build failed");
    course.write("starter/source", ECHO);
    ends_with(0, &mut in_starter(&course, "check"));
}

#[test]
fn grade_ignores_a_submissions_copy() {
    let course = Course::of_literals("");
    course.submit("ann", "echo 0");
    course.write("class/ann/funcheck.yaml", "command: cat\nbuiltin: false");
    course.grade();
    assert!(course.score("ann") <= 10.0);
}
