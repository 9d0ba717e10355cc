//! The assignment file, and `init`.

use crate::course::{Course, ECHO, assert_holds, can_confine, ends_with, literals};

#[test]
fn one_line_is_an_assignment_out_of_100() {
    let course = Course::new();
    course.write("assignment.yaml", "command: sh fun.sh");
    course.write("class/ada/other.sh", ECHO);
    let notes = course.grade();
    assert_holds(&notes, "80 points   300 cases  Generated cases");
    assert_holds(&notes, "private `seed`");
    assert_holds(&notes, "all scored 0");
    assert_eq!(course.grade_of("ada").max_score, 100.0);
    course.expect("ada", 0.0, "cannot start `sh fun.sh`");
}

#[test]
fn a_version_1_assignment_with_every_key_still_opens() {
    let course = Course::of_literals("");
    course.write("assignment.yaml", include_str!("fixtures/version-1.yaml"));
    course.write("hidden.yaml", "cases: [{name: sum, program: 20 + 22, expect: 42}]");
    course.write("lib/run", ECHO);
    course.write("class/ada/main.sh", "echo 7");
    course.grade();
    let grade = course.grade_of("ada");
    let groups: Vec<_> =
        grade.groups.iter().map(|it| (&*it.name, it.max_score, it.total)).collect();
    assert_eq!(groups, [("Hidden", 10.0, 1), ("Public", 15.0, 10), ("Generated cases", 25.0, 5)]);
    assert_eq!((&*grade.assignment, grade.groups[1].score), ("Homework 3", 1.5));
}

#[test]
fn a_mistake_in_the_assignment_is_named_before_anyone_is_graded() {
    let mistakes = [
        ("hiden: [a.yaml]", "assignment.yaml:5: unknown key `hiden`"),
        ("version: 2\nnovelty: 1", "of version 2"),
        ("hidden: [missing.yaml]", "missing.yaml"),
        ("readable: [missing]", "missing"),
        ("hidden: [public.yaml]", "both `suites` and `hidden`"),
        ("hidden: [wrong.yaml]", "wrong.yaml:1: case `half` expects `-4`, but env gives `-3`"),
        ("hidden: [blank.yaml]", "expects nothing"),
        ("without: [calcc]", "no feature `calcc`"),
        ("language: ocaml", "no language `ocaml`"),
        ("standard: fast", "engine `fast`"),
        ("groups: [{name: A, weight: 1, tags: [lsts]}]", "no tag `lsts`"),
        ("groups: [{name: A, weight: 1}, {name: B, weight: 1}]", "`B` has no cases"),
        ("groups: [{name: A, weight: -1}]", "-1 is not a number above 0"),
        ("groups: [{name: A, weight: .nan}]", "not a number above 0"),
        ("hidden: [fine.yaml]\ngroups: [{name: A, weight: 1, tags: [hidden]}]", "in no group"),
        ("limits: {cpu: soon}", "`soon` is not a time"),
        ("build: make “all”", "curly quotes"),
    ];
    for (settings, message) in mistakes {
        let course = Course::of_literals(settings);
        course.write("wrong.yaml", "cases: [{name: half, program: -7 / 2, expect: -4}]");
        course.write("blank.yaml", "cases: [{name: blank, program: 1}]");
        course.write("fine.yaml", "cases: [{name: fine, program: 1, expect: 1}]");
        course.write("class/ada/run", ECHO);
        assert_holds(&ends_with(2, &mut course.grader("out")), message);
        assert!(!course.path("out").exists());
    }
}

#[test]
fn a_tool_that_the_machine_lacks_is_an_error_and_no_score() {
    let course = Course::of_literals("build: if true; then :; fi");
    course.write("class/ada/run", ECHO);
    let settings = course.read("assignment.yaml");
    course.write("assignment.yaml", settings.replace("./run", "no-such-tool run"));
    assert_holds(&ends_with(2, &mut course.grader("out")), "`command` starts with `no-such-tool`");
    assert_eq!(course.names_in("out"), [".private"]);
    course.write("assignment.yaml", settings.replace("./run", "exec sh run"));
    course.grade();
    assert_eq!(course.score("ada"), 100.0);
}

#[test]
fn a_file_that_submissions_cannot_read_is_an_error_and_no_score() {
    let course = Course::of_literals("");
    course.write("driver.sh", ECHO);
    course.write("class/ada/run", ECHO);
    let command = format!("sh {}", course.path("driver.sh").display());
    let settings = course.read("assignment.yaml").replace("./run", &command);
    course.write("assignment.yaml", &settings);
    if can_confine() {
        assert_holds(&ends_with(2, &mut course.grader("out")), "list it under `readable`");
    }
    course.write("assignment.yaml", settings + "\nreadable: [driver.sh]");
    course.grade();
    assert_eq!(course.score("ada"), 100.0);
}

#[test]
fn the_table_says_why_a_submission_did_nothing() {
    let course = Course::of_literals("");
    course.submit("broken", "echo 'line 1: oops' >&2; exit 3");
    course.write("class/misnamed/Run.txt", ECHO);
    course.grade();
    let table = course.read("out/grades.csv");
    assert_holds(&table, "it gave no readable answer to any program");
    assert_holds(&table, "the submission holds: Run.txt");
    course.expect("broken", 0.0, "line 1: oops");
}

#[test]
fn a_case_tagged_hidden_is_hidden_even_in_a_public_suite() {
    let course = Course::of_literals("");
    let secret = "  - {name: secret, program: 86000 + 420, expect: 86420, tags: [hidden]}\n";
    course.write("public.yaml", literals(0..10) + secret);
    course.write("class/ada/run", ECHO);
    course.grade();
    assert_eq!(course.score("ada"), 50.0);
    assert_holds(&course.read("out/.private/failures/ada.txt"), "86000 + 420");
    for file in course.names_in("out/ada") {
        assert!(!course.read(&format!("out/ada/{file}")).contains("86000 + 420"), "{file}");
    }
}

#[test]
fn a_class_of_nobody_is_an_error() {
    let course = Course::of_literals("");
    course.write("class/fun.py", "");
    assert_holds(&ends_with(2, &mut course.grader("out")), "no submissions here");
}

#[test]
fn init_writes_an_assignment_that_grades_with_a_seed_of_its_own_and_overwrites_nothing() {
    let course = Course::new();
    ends_with(0, &mut course.funcheck("init ."));
    ends_with(0, &mut course.funcheck("init other"));
    assert_ne!(course.read("assignment.yaml"), course.read("other/assignment.yaml"));
    assert_holds(&course.read("starter/language.md"), "## Grammar");

    // Every key that is shown in a comment is one that funcheck knows.
    let is_key = |line: &str| {
        line.split_once(": ")
            .is_some_and(|(key, _)| key.trim().chars().all(|c| c.is_lowercase() || c == '_'))
    };
    let uncomment = |line: &str| {
        Some(line.replacen("# ", "", 1)).filter(|bare| line.trim().starts_with('#') && is_key(bare))
    };
    let template = course.read("assignment.yaml");
    let lines = template.lines().map(|line| uncomment(line).unwrap_or(line.to_owned()));
    // The template's own tools may not be installed.
    let lines = lines.map(|line| match line.split_once(": ") {
        Some((key @ ("build" | "command"), _)) => format!("{key}: sh missing.sh"),
        Some(("solution", _)) => String::new(),
        _ => line,
    });
    course.write("assignment.yaml", lines.collect::<Vec<_>>().join("\n"));
    course.write("public.yaml", literals(0..1));
    course.write("lib/nothing", "");
    course.write("class/ada/nothing", "");
    assert!(!course.grade().contains("private `seed`"));
    course.expect("ada", 0.0, "the build failed");

    std::fs::remove_file(course.path("other/assignment.yaml")).unwrap();
    course.write("other/starter/fun.py", "mine");
    assert_holds(&ends_with(2, &mut course.funcheck("init other")), "exists already");
    assert_eq!(course.read("other/starter/fun.py"), "mine");
    assert!(!course.path("other/assignment.yaml").exists());
}
