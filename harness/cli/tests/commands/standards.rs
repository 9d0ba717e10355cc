//! `--variant` and `--reference`.

use serde_json::Value;

use crate::{Desk, each, imitation};

const FIVE: [&str; 5] =
    ["call-by-name", "call-by-need", "call-by-reference", "dynamic-scope", "dynamic-throw"];
const SCOPED: &str = "let x = 1 in let f y = x in let x = 2 in f 0";

#[test]
fn a_program_runs_under_a_variant() {
    let run = |variant, text| Desk::new().run(&["run", "--variant", variant, "-e", text]);
    run("dynamic-scope", SCOPED).prints(0, "2");
    run("call-by-name", "(fun x -> 1) (1 / 0)").prints(0, "1");
    run("call-by-name", "let x = 1 / 0 in 1").prints(1, "stuck division-by-zero");
    run("floor-division,dynamic-scope", "let f y = x / 2 in let x = -7 in f 0").prints(0, "-4");
}

#[test]
fn what_means_nothing_is_refused() {
    for (flags, reason) in [
        ("--variant call-by-name,call-by-need", "change the same rule"),
        ("--variant call-by-need,call-by-reference", "change the same rule"),
        ("--variant lazy", "there is no variant `lazy`"),
        ("--variant call-by-name --any-order", "any-order"),
        ("--variant call-by-name --kind type", "this is a type checker"),
        ("--variant dynamic-scope --standard subst", "`subst`"),
        ("--variant dynamic-scope --only arithmetic,let", "`functions`"),
        ("--variant dynamic-scope --language lambda", "variants"),
        ("--standard solution", "--reference"),
        ("--standard Solution", "algebraic, solution"),
    ] {
        let arguments: Vec<_> = ["gen"].into_iter().chain(flags.split(' ')).collect();
        Desk::new().run(&arguments).exits(2).says(reason);
    }
}

#[test]
fn the_two_definitions_of_each_variant_agree() {
    let combined = ["call-by-need,dynamic-throw", "call-by-reference,dynamic-scope"];
    for variant in FIVE.into_iter().chain(combined) {
        let desk = Desk::new();
        desk.run(&["fuzz", "--variant", variant, "--count", "200", "--out", "out"]).exits(0);
        assert!(desk.record("out")["summary"]["passed"].as_u64().unwrap() >= 190, "{variant}");
    }
}

#[test]
fn every_second_program_tells_the_variant_from_plain_fun() {
    // The last is too rare to turn up among the generator's own programs.
    for variant in FIVE.into_iter().chain(["floor-division", "exact-quotient-adjusted"]) {
        let desk = Desk::new();
        let lines =
            desk.run(&["gen", "--variant", variant, "--count", "20"]).exits(0).stdout.clone();
        for line in lines.lines().skip(1).step_by(2) {
            let line: Value = serde_json::from_str(line).unwrap();
            let plain = desk.run_on(&["run", "-"], line["program"].as_str().unwrap());
            assert_ne!(plain.stdout.trim(), line["outcome"], "{variant}: {line}");
        }
    }
}

#[test]
fn a_wrong_expectation_of_a_variant_fails() {
    let desk = Desk::new();
    let suite = |answer| {
        format!("cases: [{{name: a, program: {SCOPED}, engines: {{dynamic-scope: {answer}}}}}]")
    };
    desk.write("s.yaml", suite(2))
        .run(&["check", "s.yaml"])
        .ends(0, "1 passed, 0 failed, 0 skipped");
    desk.write("s.yaml", suite(1)).run(&["check", "s.yaml"]).exits(1).says("`dynamic-scope`");
}

fn check(desk: &Desk, mistakes: &str, more: &[&str]) -> crate::Ran {
    let command = imitation(mistakes);
    let arguments = ["check", "--impl", &command, "--protocol", "lines", "--out", "out"];
    desk.run(&[&arguments, more].concat())
}

#[test]
fn one_who_changes_no_rule_behaves_as_plain_fun() {
    let (desk, flags) =
        (Desk::new(), ["--variant", "call-by-name", "--only", "functions,arithmetic"]);
    check(&desk, "--mistake call-by-name", &flags).exits(0);
    check(&desk, "", &flags).exits(1).says("behaves as plain FUN");
    let record = desk.record("out");
    assert_eq!(each(&record, "diagnoses", "mistake"), ["plain-fun"]);
    assert_eq!(record["findings"].as_array().unwrap().len(), 1);
    assert!(record["findings"][0]["trace"].is_null());
}

#[test]
fn another_mistake_is_named_under_a_variant() {
    let (desk, flags) =
        (Desk::new(), ["--variant", "call-by-name", "--only", "functions,arithmetic"]);
    check(&desk, "--mistake call-by-name,floor-division", &flags).exits(1);
    assert_eq!(each(&desk.record("out"), "diagnoses", "mistake"), ["floor-division"]);
}

#[test]
fn a_reference_has_the_last_word_and_its_author_is_told_how_it_differs() {
    let (desk, reference) = (Desk::new(), imitation("--mistake floor-division"));
    let flags = ["--reference", &reference, "--only", "arithmetic"];
    let twin = check(&desk, "--mistake floor-division", &flags);
    twin.exits(0).says("the solution differs from FUN").says("(floor-division)");
    check(&desk, "", &flags).exits(1).says("behaves as plain FUN");
}

#[test]
fn shrinking_and_replaying_go_by_the_reference() {
    let (desk, plain, reference) =
        (Desk::new(), imitation(""), imitation("--mistake floor-division"));
    let run = |command, subject: &str| {
        let text = "let a = 3 in a * 10 + -7 / 2";
        desk.run(&[
            command,
            "-e",
            text,
            "--impl",
            subject,
            "--reference",
            &reference,
            "--protocol",
            "lines",
        ])
    };
    run("replay", &reference).prints(0, "passed");
    run("replay", &plain).exits(1).says("expected: 26");
    let smallest = run("shrink", &plain).exits(0).stdout.clone();
    assert!(smallest.contains('/') && smallest.len() < 10, "{smallest}");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_reference_that_agrees_with_fun_is_asked_each_program_once() {
    let desk = Desk::new();
    desk.write("solution.sh", "cat \"$1\" | tee -a asked");
    desk.write(
        "s.yaml",
        "cases: [{name: a, program: 1}, {name: b, program: 2}, {name: c, program: 2}]",
    );
    let flags = ["--impl", "sh -c 'echo 2'", "--reference", "sh solution.sh"];
    desk.run(&[&["check", "s.yaml"][..], &flags].concat()).ends(1, "2 passed, 1 failed, 0 skipped");
    let asked = desk.read("asked");
    let count = |text| asked.lines().filter(|it| *it == text).count();
    assert_eq!([count("1"), count("2")], [1, 1]);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn under_a_reference_an_expectation_is_any_text() {
    let desk = Desk::new();
    desk.write("s.yaml", r##"cases: [{name: a, program: "(< 1 2)", expect: "#t"}]"##);
    let answer = "sh -c \"echo '#t'\"";
    let ran = desk.run(&["check", "s.yaml", "--impl", answer, "--reference", answer]);
    ran.ends(0, "1 passed, 0 failed, 0 skipped");
    desk.run(&["check", "s.yaml", "--impl", answer]).exits(2).says("YAML removes the quotes");
}

#[test]
fn a_reference_that_cannot_run_is_an_error() {
    let desk = Desk::new();
    check(&desk, "", &["--reference", "./missing", "--only", "arithmetic"])
        .exits(2)
        .says("the solution");
}
