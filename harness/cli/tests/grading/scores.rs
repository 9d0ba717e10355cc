//! Stages, guesses, and what `preview` says of them.

use serde_json::Value;

use crate::course::{Course, assert_holds, ends_with};

fn constant(answer: &str) -> String {
    format!(r#"while read -r _ id _; do echo "{{\"id\": $id \"outcome\": \"{answer}\"}}"; done"#)
}

fn course(settings: &str) -> Course {
    let course = Course::new();
    course.write("assignment.yaml", format!("command: ./run\nprotocol: lines\n{settings}"));
    course
}

fn preview(course: &Course) -> Value {
    let output = course.funcheck("preview --config assignment.yaml --json").output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn no_constant_earns_over_a_tenth() {
    for (scope, answer) in [("kind: type", "type int"), ("only: [booleans]", "true")] {
        let course = course(&format!("{scope}\ngenerated: {{count: 60}}"));
        course.submit("ada", &constant(answer));
        course.grade();
        assert!(course.score("ada") > 0.0 && course.score("ada") <= 10.0, "{scope}");
        assert_holds(&course.read("out/ada/feedback.txt"), "count as guesses");
    }
}

#[test]
fn a_stage_with_one_answer_to_everything_is_refused() {
    let course = course("kind: type\nonly: [arithmetic]\ngenerated: {count: 20}");
    let message = ends_with(2, &mut course.funcheck("preview --config assignment.yaml"));
    assert_holds(&message, "always answering `type int` would earn 100 of 100");
}

#[test]
fn points_follow_topics_and_preview_predicts_them() {
    let course = course(
        "only: [arithmetic, let]\nreadable: [lib]\ngenerated: {seed: 5}\ngroups:\n\
         - {name: Sums, weight: 1, generated: {count: 40, only: [arithmetic]}}\n\
         - {name: Names, weight: 3, generated: {count: 60}}",
    );
    let interpreter = course.lend_interpreter();
    course.submit("ada", &format!("exec {interpreter} --mistake let-is-sequential"));
    course.grade();
    let groups = course.grade_of("ada").groups;
    assert_eq!((groups.len(), groups[0].score, groups[1].max_score), (2, 25.0, 75.0));
    assert!(groups[1].score < 75.0);
    assert_eq!(course.read("out/.private/generated.yaml").matches("- name:").count(), 100);

    let preview = preview(&course);
    let score = |name: &str| {
        let found = preview["mistakes"].as_array().unwrap().iter().find(|it| it["name"] == name);
        found.map(|it| it["score"].as_f64().unwrap())
    };
    assert_eq!(score("let-is-sequential"), Some(course.score("ada")));
    assert_eq!(score("dynamic-scope"), None);
    assert!(preview["constant"]["score"].as_f64().unwrap() <= 10.0);
}

#[test]
fn preview_warns_of_a_mistake_that_costs_nothing() {
    let course = Course::of_literals("only: [arithmetic]");
    let warning = ends_with(0, &mut course.funcheck("preview --config assignment.yaml"));
    assert_holds(warning.split_once("cost nothing").unwrap().1, "floor-division");
    assert!(!warning.contains("let-is-sequential"));
}

#[test]
fn a_group_cannot_reach_outside_the_assignments_scope() {
    let course = course("only: [arithmetic]\ngroups: [{name: A, weight: 1, only: [lists]}]");
    let message = ends_with(2, &mut course.funcheck("preview --config assignment.yaml"));
    assert_holds(&message, "the group `A`: `lists` is outside");
}
