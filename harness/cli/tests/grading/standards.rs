//! Courses whose standard is a variant, or the instructor's solution.

use std::fs;

use crate::course::{Course, assert_holds, can_confine, ends_with};
use crate::gradescope::{deploy, run};

/// Evaluates `(+ 1 2)` and `(* 2 3)`, and spells a list in its own way.
const PREFIX: &str = r#"set -f; set -- $(tr -d '()' < "$1")
case $1 in list) echo "($2 . $3)" ;; pair) echo "[$2, $3]" ;; *) echo $(($2 $1 $3)) ;; esac"#;

/// A solution and a twin with these mistakes, and a right interpreter of FUN.
fn imitated(mistakes: &str, settings: &str) -> Course {
    let course = Course::new();
    let interpreter = course.lend_interpreter();
    course.submit("plain", &format!("exec {interpreter}"));
    course.submit("twin", &format!("exec {interpreter} --mistake {mistakes}"));
    course.write("solution/run", course.read("class/twin/run"));
    let common =
        "command: ./run\nprotocol: lines\nreadable: [lib]\ngenerated: {count: 60, seed: 5}";
    course.write("assignment.yaml", format!("{common}\nonly: [arithmetic, functions]\n{settings}"));
    course
}

/// Only these programs are asked, and none has an expectation.
fn written(solution: &str, programs: &[&str]) -> Course {
    let course = Course::new();
    let case = |(n, text)| format!("  - {{name: case-{n}, program: '{text}'}}\n");
    let cases: String = programs.iter().enumerate().map(case).collect();
    course.write("public.yaml", format!("cases:\n{cases}"));
    course.write("solution/run", format!("#!/bin/sh\n{solution}\n"));
    course.write(
        "assignment.yaml",
        format!(
            "command: ./run\nstandard: solution\nsolution: solution\nbuiltin: false\n\
             suites: [public.yaml]\ngenerated: {{count: 0}}\nlimits: {{cpu: 1s, wall: 1s}}\n\
             gradescope: {{allow_unconfined: {}}}\n",
            !can_confine()
        ),
    );
    course
}

#[test]
fn under_a_dynamically_scoped_solution_plain_fun_earns_less_than_70() {
    let course = imitated("dynamic-scope", "standard: solution\nsolution: solution");
    assert_holds(&course.grade(), "it behaves as if scope were dynamic");
    assert_eq!(course.score("twin"), 100.0);
    assert!(course.score("plain") < 70.0);
    assert_holds(&course.read("out/plain/feedback.txt"), "behaves as plain FUN");
}

#[test]
fn under_a_variant_plain_fun_earns_less_than_70() {
    let course = imitated("call-by-name", "variant: [call-by-name]\nsolution: solution");
    course.grade();
    assert_eq!(course.score("twin"), 100.0);
    assert!(course.score("plain") < 70.0);
    assert_holds(&course.read("out/plain/feedback.txt"), "--variant");
}

#[test]
fn a_suite_in_a_prefix_syntax_is_graded_against_a_solution() {
    let course = written(PREFIX, &["(+ 1 2)", "(* 2 3)", "(list 1 2)", "(pair 1 2)"]);
    course.submit("twin", PREFIX);
    course.submit("spaced", &PREFIX.replace("[$2, $3]", "[ $2,$3 ]").replace("$2 . $3", "$2.$3"));
    course.submit("adds", &PREFIX.replace("$2 $1 $3", "$2 + $3"));
    assert_holds(&course.grade(), "taken as text");
    assert_eq!(course.score("twin"), 100.0);
    course.expect("spaced", 75.0, "(1 . 2)");
    course.expect("adds", 75.0, "(* 2 3)");
    ends_with(0, &mut course.funcheck("preview --config assignment.yaml"));
}

#[test]
fn another_syntax_that_happens_to_parse_is_not_shrunk() {
    let course = written("tr -cd 0-9 < \"$1\"", &["(join 1 2)", "(join 3 4)", "5"]);
    course.submit("echo", "cat \"$1\"");
    assert_holds(&course.grade(), "taken as text");
    course.expect("echo", 33.33, "(join 1 2)");
}

#[test]
fn what_the_solution_cannot_answer_counts_for_nobody() {
    let solution = r#"case $(cat "$1") in 1) exit 9 ;; 2) sleep 30 ;; 3) od -An -N4 -tu4 /dev/urandom ;; *) cat "$1" ;; esac"#;
    let course = written(solution, &["1", "2", "3", "4", "5"]);
    course.submit("right", "cat \"$1\"");
    course.submit("half", "echo 4");
    let notes = course.grade();
    for fault in ["the solution crashes", "the solution hangs", "the solution is erratic"] {
        assert_holds(&notes, fault);
    }
    assert_eq!([course.score("right"), course.score("half")], [100.0, 50.0]);
}

#[test]
fn programs_with_a_construct_that_the_solution_fails_on_are_replaced() {
    let random = "od -An -N4 -tu4 /dev/urandom";
    for (answer, fault) in [("exit 9", "crashes"), (random, "is erratic")] {
        let course = Course::new();
        let interpreter = course.lend_interpreter();
        course.submit("right", &format!("exec {interpreter} \"$1\""));
        let solution =
            format!("if grep -q % \"$1\"; then {answer}; else exec {interpreter} \"$1\"; fi");
        course.write("solution/run", format!("#!/bin/sh\n{solution}\n"));
        course.write(
            "assignment.yaml",
            "command: ./run\nstandard: solution\nsolution: solution\nreadable: [lib]\n\
             only: [arithmetic]\nbuiltin: false\ngenerated: {count: 30, seed: 5}",
        );
        assert_holds(&course.grade(), &format!("the solution {fault} on"));
        assert_eq!(course.score("right"), 100.0);
    }
}

#[test]
fn a_solution_that_answers_nothing_grades_nobody() {
    let course = written("exit 9", &["1", "2"]);
    course.submit("right", "cat \"$1\"");
    assert_holds(&ends_with(2, &mut course.grader("out")), "the solution answers no program");
}

#[test]
fn a_changed_answer_of_the_solution_is_graded_anew() {
    let course = written("echo 1", &["1", "2"]);
    course.submit("echo", "cat \"$1\"");
    course.grade();
    assert_eq!(course.score("echo"), 50.0);
    course.write("solution/run", course.read("class/echo/run"));
    course.grade();
    assert_eq!(course.score("echo"), 100.0);
}

#[test]
fn on_gradescope_students_see_nothing_of_the_solution() {
    let solution = format!("grep -q 9 \"$1\" && echo classified >&2 && exit 9\n{PREFIX}");
    let course = written(&solution, &["(+ 1 2)", "(* 2 3)", "(+ 9 9)"]);
    deploy(&course, "assignment.yaml");
    fs::remove_dir_all(course.path("solution")).unwrap();
    course.write("root/submission/run", PREFIX.replace("$2 $1 $3", "$2 + $3"));
    let results = run(&course, 0);
    assert_eq!(results["score"], 50.0);
    assert!(!results.to_string().contains("classified"));

    if can_confine() {
        let source = course.path("root/source/assignment");
        let prying = format!(
            "cat '{0}'/solution/run '{0}'/.solution-answers.json >&2; exit 3",
            source.display()
        );
        course.write("root/submission/run", prying);
        let results = run(&course, 0).to_string();
        assert_holds(&results, "Permission denied");
        assert!(!results.contains("classified"));
    }
}

#[test]
fn suites_are_judged_by_the_variant_or_the_solution() {
    for standard in ["variant: [dynamic-scope]", "standard: solution\nsolution: solution"] {
        let course = imitated("dynamic-scope", &format!("kind: tests\n{standard}"));
        fs::remove_dir_all(course.path("class")).unwrap();
        for (student, answer) in [("static", 1), ("dynamic", 2)] {
            let program = "let x = 1 in let f y = x in let x = 2 in f 0";
            let suite = format!("cases: [{{name: a, program: {program}, expect: {answer}}}]");
            course.write(format!("class/{student}/tests.yaml"), suite);
        }
        course.grade();
        course.expect("static", 0.0, "the right answer is `2`");
        assert!(course.score("dynamic") > 0.0);
    }
}

#[test]
fn the_starter_states_the_changed_rule() {
    let course = Course::new();
    let init = "init hw --only arithmetic,functions --variant dynamic-scope,floor-division";
    ends_with(0, &mut course.funcheck(init));
    let page = course.read("hw/starter/language.md");
    for part in ["A function keeps no scope.", "### `floor-division`"] {
        assert_holds(&page, part);
    }
    assert!(!page.contains("Scope is static") && !page.contains("call-by-name"));
    assert_holds(&course.read("hw/assignment.yaml"), "variant: [dynamic-scope, floor-division]");
}
