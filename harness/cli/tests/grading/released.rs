//! What scripts rely on in the first release. A later one may add to it, and take nothing away.
//!
//! The assignment's keys are held by `fixtures/version-1.yaml`, and the crates' items by `make compat`.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::course::{Course, FUNCHECK, assert_holds, ends_with};

const IMPL_FLAGS: &str = "--impl= --protocol= --input= --standard= --any-order --stuck-kinds \
                          --timeout= --memory= --kind= --without=";

#[test]
fn every_command_takes_its_flags() {
    let course = Course::new();
    for line in include_str!("fixtures/released-flags.txt").replace("IMPL", IMPL_FLAGS).lines() {
        let mut words = line.split(' ');
        let command = words.next().unwrap();
        ends_with(0, &mut course.funcheck(&format!("{command} --help")));
        // Used wrongly, a flag shows that it is known, and whether it takes a value.
        for flag in words {
            let (misuse, complaint) = match flag.strip_suffix('=') {
                None if flag.starts_with("--") => (&*format!("{flag}=1"), "unexpected value"),
                name => (name.unwrap_or(flag), "a value is required"),
            };
            let refusal = ends_with(2, &mut course.funcheck(&format!("{command} {misuse}")));
            assert_holds(&refusal, complaint);
        }
    }
}

#[test]
fn exit_statuses_keep_their_meanings() {
    let course = Course::of_literals("");
    course.submit("ada", "echo 0");
    course.write("wrong.yaml", "cases: [{name: a, program: 1, expect: 2}]");
    let statuses = [
        (0, "run -e 1"),
        (1, "run -e 1/0"),
        (2, "run -e 1+"),
        (2, "run missing.fun"),
        (0, "type -e 1"),
        (1, "type -e !1"),
        (0, "diff -e 1"),
        (1, "diff -e [y]"),
        (0, "check public.yaml --out passed"),
        (1, "check wrong.yaml --out failed"),
        (0, "check public.yaml --impl cat --protocol file --input text --kind value"),
        (1, "check public.yaml --impl true"),
        (2, "check public.yaml --impl ./missing"),
        (2, "check public.yaml --stuck-kinds"),
        (0, "fuzz --count 5 --kind type --without deep"),
        (2, "fuzz --count 5 --standard cek"),
        (2, "fuzz --count 5 --timeout 1"),
        (2, "fuzz --count 5 --impl cat --differences"),
        (0, "replay -e 1 --impl cat"),
        (1, "replay -e 1+1 --impl cat"),
        (0, "shrink -e 1+1 --impl cat"),
        (1, "shrink -e 1 --impl cat"),
        (0, "report passed"),
        (1, "report failed"),
        (2, "report class"),
        (2, "grade class --config missing.yaml --out out"),
    ];
    for (status, arguments) in statuses {
        ends_with(status, &mut course.funcheck(arguments));
    }
    ends_with(0, &mut course.grader("out"));
}

/// Every field's path, as in `findings.origin.seed`.
fn fields(path: &str, value: &Value, found: &mut BTreeSet<String>) {
    found.insert(path.trim_start_matches('.').to_owned());
    match value {
        Value::Array(items) => items.iter().for_each(|item| fields(path, item, found)),
        Value::Object(map) => {
            map.iter().for_each(|(key, inner)| fields(&format!("{path}.{key}"), inner, found));
        }
        _ => {}
    }
}

#[test]
fn records_and_grades_keep_their_fields() {
    let course = Course::of_literals("");
    course.submit("ada", "exit 3");
    course.grade();
    let header = "submission,score,max_score,Public cases,mistakes,problem";
    assert!(course.read("out/grades.csv").starts_with(header));

    let wrong = format!("--impl='{FUNCHECK}' imitate --mistake floor-division");
    for run in ["check --tag arithmetic --out all/0", "fuzz --count 900 --shard 1/2 --out all/1"] {
        ends_with(1, course.funcheck(run).args([&wrong, "--protocol=lines"]));
    }
    ends_with(1, &mut course.funcheck("fuzz --seed 2 --count 300 --differences --out all/2"));
    ends_with(1, &mut course.funcheck("report all --out merged"));
    let mut found = BTreeSet::new();
    for folder in ["out/ada", "merged"] {
        let record = serde_json::from_str(&course.read(&format!("{folder}/record.json"))).unwrap();
        fields("", &record, &mut found);
    }
    for line in include_str!("fixtures/released-fields.txt").lines() {
        let (parent, names) = line.split_once(": ").unwrap();
        for name in names.split(' ') {
            assert!(found.contains(&format!("{parent}.{name}")), "{parent}.{name}");
        }
    }
    assert!(found.contains("version"));
}

#[test]
fn a_replay_command_in_feedback_runs_under_the_assignments_limits() {
    let replay = |limits: &str, script: &str| {
        let course = Course::of_literals(limits);
        course.submit("ada", &format!("grep -x '[1-9]' \"$1\" || {{ {script}; cat \"$1\"; }}"));
        course.grade();
        let command = course.record("ada").findings[0].replay.clone().unwrap();
        let words = shlex::split(&command.replace("./run", "'sh class/ada/run'")).unwrap();
        let output = course.funcheck("replay").args(&words[2..]).output().unwrap();
        (command, String::from_utf8(output.stdout).unwrap())
    };
    let (command, _) = replay("", "exit 3");
    assert_eq!(command, "funcheck replay -e 0 --impl ./run --timeout 3 --memory 1024");
    // Each of these passes under the flags' own defaults.
    assert_holds(&replay("limits: {wall: 200ms}", "sleep 2").1, "waited too long");
    assert_holds(&replay("limits: {output: 1}", "yes | head -c 2000000").1, "printed too much");
}
