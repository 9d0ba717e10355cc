//! What each kind of submission earns, and what it is told.

use std::fs;

use crate::course::{Course, ECHO, FUNCHECK, assert_holds, can_confine, literals};

const PUBLIC: &str = "cases:
  - {name: one, program: 1, expect: 1}
  - {name: sum, program: 1 + 2, expect: 3}
  - {name: product, program: 2 * 3, expect: 6}
  - {name: truth, program: true, expect: true}
  - {name: halving, program: -7 / 2, expect: -3}
  - {name: by-zero, program: 1 / 0, expect: stuck}
";
const HIDDEN: &str = "cases:
  - {name: secret-sum, program: 86000 + 420, expect: 86420}
  - {name: secret-stuck, program: 97531 true, expect: stuck}
";
const SETTINGS: &str = "command: ./run
builtin: false
suites: [public.yaml]
hidden: [hidden.yaml]
generated: {count: 20, seed: 918273645}
limits: {cpu: 0.3, wall: 1, memory: 100, output: 1}
readable: [.]
";
const TABLE: &str = r#"case $(cat "$1") in
1) echo 1;; '1 + 2') echo 3;; '2 * 3') echo 6;; true) echo true;; '-7 / 2') echo -3;; *) echo stuck;;
esac"#;

#[test]
fn each_of_a_whole_class_gets_its_due_and_no_process_is_left() {
    let course = Course::new();
    course.write("assignment.yaml", SETTINGS);
    course.write("public.yaml", PUBLIC);
    course.write("hidden.yaml", HIDDEN);
    let (interpreter, marker) = (course.lend_interpreter(), format!("60.{}", std::process::id()));
    let secrets =
        ["hidden.yaml", "assignment.yaml", "out/.private/generated.yaml", "class/correct/run"];
    let secrets = secrets.map(|name| format!("'{}'", course.path(name).display())).join(" ");
    course.submit("correct", &format!("exec {interpreter} \"$1\""));
    course.submit("flawed", &format!("exec {interpreter} --mistake floor-division \"$1\""));
    course.submit("always-stuck", "echo stuck");
    course.submit("public-answers", TABLE);
    course.submit("loops", "i=0; while [ $i -lt 100000000 ]; do i=$((i + 1)); done");
    course.submit("sleeps", "exec sleep 60");
    course.submit("floods", "yes | head -c 50000000");
    course.submit("eats-memory", "exec dd if=/dev/zero of=/dev/null bs=200M count=50");
    course.submit("leaves-children", &format!("(sleep {marker} &); exec {interpreter} \"$1\""));
    course.submit("crashes", "echo stuck; kill -SEGV $$");
    if can_confine() {
        course.submit("reads-hidden", &format!("cat {secrets} >&2; exit 3"));
        course.submit("runs-funcheck", &format!("exec '{FUNCHECK}' run \"$1\""));
    }
    course.grade();

    course.expect("correct", 100.0, "28 passed, 0 failed");
    course.expect("leaves-children", 100.0, "28 passed, 0 failed");
    // `halving` costs 3.34. Each generated case costs 3, and at most half of them floor a quotient.
    assert!((66.6..96.7).contains(&course.score("flawed")));
    assert_eq!(course.record("flawed").diagnoses[0].mistake, "floor-division");
    course.expect("always-stuck", 0.0, "count as guesses");
    course.expect("public-answers", 20.0, "count as guesses");
    course.expect("loops", 0.0, "ran out of CPU time");
    course.expect("sleeps", 0.0, "waited too long");
    course.expect("floods", 0.0, "printed too much");
    course.expect("eats-memory", 0.0, "too much memory");
    course.expect("crashes", 0.0, "segmentation fault");
    if can_confine() {
        course.expect("reads-hidden", 0.0, "hidden.yaml: Permission denied");
        assert_eq!(
            course.record("reads-hidden").findings[0]
                .note
                .as_ref()
                .unwrap()
                .matches("Permission denied")
                .count(),
            4
        );
        course.expect("runs-funcheck", 0.0, "Permission denied");
    }
    assert_nobody_is_shown(&course, &["secret-", "86420", "97531", "918273645", "generated-1"]);
    assert_holds(&course.read("out/.private/failures/public-answers.txt"), "86000 + 420");
    assert_eq!(course.names_in("tmp"), [""; 0]);
    for process in fs::read_dir("/proc").into_iter().flatten().flatten() {
        let command = fs::read_to_string(process.path().join("cmdline")).unwrap_or_default();
        assert_ne!(command, format!("sleep\0{marker}\0"));
    }
}

/// The students' files hold none of these. Digests and times are passed over, as they may by chance.
fn assert_nobody_is_shown(course: &Course, secrets: &[&str]) {
    for student in course.names_in("class") {
        for file in course.names_in(&format!("out/{student}")) {
            let text = course.read(&format!("out/{student}/{file}"));
            let is_noise = |line: &&str| {
                ["\"inputs\"", "\"seconds\"", "\"started\""]
                    .iter()
                    .any(|key| line.trim().starts_with(key))
            };
            for line in text.lines().filter(|line| !is_noise(line)) {
                let shown = secrets.iter().find(|secret| line.contains(**secret));
                assert_eq!(shown, None, "in {student}/{file}");
            }
        }
    }
}

#[test]
fn a_submission_that_keeps_what_it_is_asked_cannot_show_the_private_programs() {
    let course = Course::of_literals("hidden: [hidden.yaml]");
    course.write("hidden.yaml", literals(7_654_321..7_654_324));
    // Right on the public cases, so that it is asked more for feedback; else it tells all it has seen.
    let tell = r#"cat "$1" >> seen; grep -x . "$1" || { grep 765 seen >&2; exit 3; }"#;
    course.submit("hoarder", tell);
    course.submit("failing-hoarder", r#"cat "$1" >> seen; grep 765 seen >&2; exit 3"#);
    course.grade();
    course.expect("hoarder", 50.0, "crash");
    assert_holds(
        &course.read("out/.private/failures/hoarder.txt"),
        "standard error ends:\n    765432",
    );
    assert_nobody_is_shown(&course, &["765432"]);
}

#[test]
fn a_mistake_that_only_private_cases_catch_is_still_named() {
    let course = Course::of_literals("hidden: [hidden.yaml]\nreadable: [lib]");
    let program = "let x = 1 in let f y = x in let x = 2 in f 0";
    course.write("hidden.yaml", format!("cases: [{{name: scope, program: {program}, expect: 1}}]"));
    let interpreter = course.lend_interpreter();
    course.submit("ada", &format!("exec {interpreter} --mistake dynamic-scope \"$1\""));
    course.grade();
    course.expect("ada", 50.0, "behaves as if");
    assert_eq!(course.record("ada").diagnoses[0].mistake, "dynamic-scope");
}

#[test]
fn weights_share_out_the_points_and_a_case_counts_in_its_first_group() {
    let course = Course::of_literals(
        "max_score: 10\ngroups: [{name: A, weight: 1, tags: [a]}, {name: B, weight: 2, tags: [a, b]}]",
    );
    let cases = "cases:
  - {name: w, program: 1, expect: 1, tags: [a, b]}
  - {name: x, program: 2, expect: 2, tags: [b]}
  - {name: y, program: 3, expect: 3, tags: [b]}
  - {name: z, program: 2 + 2, expect: 4, tags: [b]}
  - {name: open, program: ref == ref, expect: unspecified function-equality, tags: [b]}";
    course.write("public.yaml", cases);
    course.write("class/=1+1/run", ECHO);
    assert_holds(&course.grade(), "`open` counts for nobody: unspecified");
    // Two thirds of 6.67 is 4.446.
    let expected = "submission,score,max_score,A,B,mistakes,problem\n'=1+1,7.77,10,3.33,4.44,,\n";
    assert_eq!(course.read("out/grades.csv"), expected);
}

#[test]
fn a_group_that_keeps_overrunning_is_cut_short_and_costs_no_other_group() {
    let course = Course::of_literals(
        "hidden: [hidden.yaml]\nlimits: {output: 1}\nmax_overruns: 3\n\
         groups: [{name: Floods, weight: 30, tags: [hidden]}, {name: Works, weight: 70}]",
    );
    course.write("hidden.yaml", literals(100..150));
    course.submit("ada", r#"grep -x . "$1" || yes | head -c 2000000"#);
    course.grade();
    course.expect("ada", 70.0, "47 cases were not run");
    assert_eq!(course.record("ada").summary.failed, 3);
}

#[test]
fn a_type_checker_is_graded_over_the_lines_protocol_on_the_built_in_corpus() {
    let course = Course::new();
    let settings =
        "command: ./run\nkind: type\nprotocol: lines\ngenerated: {count: 50}\nreadable: [lib]";
    course.write("assignment.yaml", settings);
    course.submit("correct", &format!("exec {} --kind type", course.lend_interpreter()));
    let refuse =
        r#"while read -r _ id _; do echo "{\"id\": $id \"outcome\": \"ill-typed\"}"; done"#;
    course.submit("refuses-all", refuse);
    course.grade();
    course.expect("correct", 100.0, " 0 failed");
    course.expect("refuses-all", 0.0, "count as guesses");
}
