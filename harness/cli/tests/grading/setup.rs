//! A broken set-up grades nobody.

use crate::course::{Course, ECHO, assert_holds, can_confine, ends_with};

#[test]
fn a_solution_that_falls_short_stops_the_run_with_the_reason() {
    let course = Course::of_literals("solution: mine\nhidden: [hidden.yaml]\nreadable: [.]");
    course.write("hidden.yaml", "cases: [{name: sum, program: 20 + 22, expect: 42}]");
    course.write("mine/run", ECHO);
    course.submit("pries", &format!("exec sh '{}' \"$1\"", course.path("mine/run").display()));
    let message = ends_with(2, &mut course.grader("out"));
    assert_holds(&message, "the `solution` earns 50 of 100");
    assert_holds(&message, "on `20 + 22` it gives");
    assert_eq!(course.names_in("out"), [".private"]);

    course.write("mine/run", "#!/bin/sh\necho $(($(cat \"$1\")))");
    ["a", "b", "c"].iter().for_each(|student| course.write(format!("class/{student}/notes"), ""));
    course.grade();
    assert_eq!(course.score("a"), 0.0);
    assert!(!can_confine() || course.score("pries") == 0.0);
}

#[test]
fn all_that_a_command_names_is_checked_beforehand() {
    let mut faults = vec![
        ("cd . && no-such-tool run", "runs `no-such-tool`"),
        ("A=1 exec no-such-tool", "starts with `no-such-tool`"),
        ("/no/such/tool run", "names /no/such/tool, which does not exist"),
        ("sh \"$ASSIGNMENT/lib/og.sh\"", "og.sh, which does not exist"),
        ("sh run 'oops", "is no line of `sh`"),
    ];
    if can_confine() {
        faults.extend([
            ("sh \"$ASSIGNMENT/lib/go.sh\"", "list it under `readable`"),
            ("LIB=${ASSIGNMENT}/lib:. sh run", "list it under `readable`"),
            ("sh run $ASSIGNMENT/public.yaml", "may never read"),
        ]);
    }
    for (command, message) in faults {
        let course = Course::of_literals("").with_command(command);
        course.write("lib/go.sh", ECHO);
        course.write("class/ada/run", ECHO);
        assert_holds(&ends_with(2, &mut course.grader("out")), message);
        assert_eq!(course.names_in("out"), [".private"]);
    }
}

#[test]
fn what_a_command_can_do_without_is_not_demanded() {
    let course = Course::of_literals("build: no-such-tool || true; PATH=.:$PATH; own-tool");
    course.write("class/ada/run", ECHO);
    course.write("class/ada/own-tool", "#!/bin/sh");
    course.grade();
    assert_eq!(course.score("ada"), 100.0);
}

fn scores(course: &Course) -> Vec<Option<f64>> {
    course.names_in("class").iter().map(|student| course.grade_of(student).score).collect()
}

#[test]
fn three_that_fail_alike_while_none_works_have_no_score() {
    let course = Course::of_literals("build: sh build");
    let submit = |student: &str, log: &str| {
        course.write(
            format!("class/{student}/build"),
            format!("echo \"$PWD/a.c:$$: {log}\"; exit 1"),
        );
    };
    submit("a", "no libm");
    submit("b", "no libm");
    submit("c", "a typing error");
    course.grade();
    assert_eq!(scores(&course), [Some(0.0); 3]);

    submit("d", "no libm");
    let message = ends_with(2, &mut course.grader("out"));
    assert_holds(&message, "3 submissions fail to build or start in the same way");
    assert_holds(&message, "no libm");
    assert_eq!(scores(&course), [None; 4]);
    assert_holds(&course.read("out/grades.csv"), "\na,,100,,,\"not graded, as the set-up");

    ends_with(0, course.grader("out").arg("--trust-setup"));
    assert_eq!(scores(&course), [Some(0.0); 4]);
    course.write("class/e/build", "");
    course.write("class/e/run", ECHO);
    course.grade();
    assert_eq!(scores(&course)[3..], [Some(0.0), Some(100.0)]);
}

#[test]
fn a_forgotten_protocol_costs_nobody_a_grade() {
    let course = Course::of_literals("");
    ["a", "b", "c"]
        .iter()
        .for_each(|student| course.submit(student, "while read -r _; do :; done"));
    assert_holds(&ends_with(2, &mut course.grader("out")), "printed nothing");
    assert_eq!(scores(&course), [None; 3]);
}

#[test]
fn a_tool_that_three_lack_leaves_only_them_without_a_score() {
    let course = Course::of_literals("");
    for student in ["a", "b", "c"] {
        course.submit(student, &format!("exec no-such-tool {student}"));
    }
    course.write("class/d/run", ECHO);
    course.write("class/e/notes", "");
    assert_holds(&ends_with(2, &mut course.grader("out")), "for want of `no-such-tool`");
    assert_eq!(scores(&course), [None, None, None, Some(100.0), Some(0.0)]);
}
