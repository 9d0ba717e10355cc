//! A course that uses K.

use crate::course::{Course, assert_holds, ends_with};

#[test]
fn k_definitions_are_graded_on_k_folders() {
    let course = Course::new();
    let settings = "command: ./run\nanswers: krun\nbuiltin: false\ngenerated: {count: 0}";
    course.write("assignment.yaml", format!("{settings}\nsuites: [programs, tests]"));
    for n in 0..10 {
        course.write(format!("programs/{n}.fun"), n.to_string());
        course.write(format!("tests/{n}.fun.out"), format!("V ==K {n}"));
    }
    course.write("programs/new.fun", "1");
    course.submit("right", "echo '<k>'; cat \"$1\"; echo '~> .K </k>'");
    course.submit("stuck", "echo '<k>'; cat \"$1\"; echo '~> setEnv ( .Map ) </k>'");
    assert_holds(&ends_with(0, &mut course.grader("out")), "new.fun is skipped");
    assert_eq!([course.score("right"), course.score("stuck")], [100.0, 0.0]);

    course.write("assignment.yaml", format!("{settings}\nsuites: [programs]"));
    assert_holds(&ends_with(2, &mut course.grader("out")), "none of K's files can be checked");
}
