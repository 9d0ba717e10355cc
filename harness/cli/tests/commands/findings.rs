//! One finding for each bug, under its right name.

use std::process::Command;

use crate::{Desk, FUNCHECK, Ran, each};

/// A suite of programs, each with the outcome that it should have.
fn suite(cases: &[(&str, &str)]) -> String {
    let case = |(number, (program, expect)): (usize, &(&str, &str))| {
        format!("  - {{name: c{number}, program: '{program}', expect: '{expect}'}}\n")
    };
    format!("cases:\n{}", cases.iter().enumerate().map(case).collect::<String>())
}

/// Checks a script, in which `$F` is funcheck.
fn check(desk: &Desk, script: &str, flags: &[&str]) -> Ran {
    desk.write("impl.sh", format!("F='{FUNCHECK}'\n{script}"));
    desk.run(&[&["check", "--impl", "sh impl.sh", "--out", "out"], flags].concat())
}

/// A server that runs `first` on each `$line`, and is otherwise right.
fn server(first: &str) -> String {
    format!(
        r#"reply() {{ id=${{line#*: }}; echo "{{\"id\": ${{id%%,*}}, \"outcome\": \"$1\"}}"; }}
        while read -r line; do
            {first}
            printf '%s\n' "$line" | "$F" imitate
        done"#
    )
}

const SUMS: [(&str, &str); 5] =
    [("1 + 10", "11"), ("2 + 10", "12"), ("3 + 10", "13"), ("4 + 10", "14"), ("5 + 10", "15")];
const SERVED: [&str; 5] = ["s.yaml", "--protocol", "lines", "-j", "1"];

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_crash_where_the_mutant_is_stuck_has_the_mutants_name() {
    let script = r#"wrong=$("$F" imitate --mistake escape-only-continuations "$1")
        case $wrong in stuck*) "$F" run "$1" 2>&1 | grep -q ^stuck || { echo "Fatal error: Jump($$)" >&2; exit 3; };; esac
        echo "$wrong""#;
    let desk = Desk::new();
    check(&desk, script, &["--tag", "callcc"]).exits(1);
    let record = desk.record("out");
    assert_eq!(each(&record, "findings", "cause"), ["escape-only-continuations"]);
    assert_eq!(each(&record, "findings", "actual"), ["crash"]);
}

#[test]
fn no_form_in_a_witness_is_said_to_work() {
    let desk = Desk::new();
    let command = crate::imitation("--mistake floor-division");
    desk.run(&["check", "--impl", &command, "--protocol", "lines", "--only", "arithmetic"])
        .exits(1)
        .says("works: integers, `+`, `*`, `-`, `%`, prefix `-`\n");
}

#[test]
fn a_mistake_in_what_try_stands_for_is_not_also_a_mistake_in_try() {
    let desk = Desk::new();
    let command = crate::imitation("--mistake escape-only-continuations,throw-ends-with-try");
    desk.run(&["check", "--impl", &command, "--protocol", "lines", "--out", "out"]).exits(1);
    assert_eq!(each(&desk.record("out"), "findings", "cause"), ["escape-only-continuations"]);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn each_bug_outside_the_catalogue_is_one_finding() {
    let cases = [
        ("7 % 4", "3"),
        ("[9 % 5, 1]", "[4, 1]"),
        ("let f x = x % 3 in f 8 + 1", "3"),
        (r#""a" ^ "b""#, r#""ab""#),
        (r#"let s = "a" in {s ^ s, 1}"#, r#"{"aa", 1}"#),
        ("[1 + 2, 3]", "[3, 3]"),
        ("let f x = x in f 1", "1"),
        ("8 % 8", "0"),
        (r#""" ^ """#, r#""""#),
    ];
    // `%` adds 1 to a dividend of 7, 8 or 9, and `^` drops a letter.
    let script = r#"sed -e 's/\([79x]\) %/(\1 + 1) %/g' -e '/\^/s/"a"/""/g' "$1" | "$F" run -"#;
    let desk = Desk::new();
    desk.write("s.yaml", suite(&cases));
    check(&desk, script, &["s.yaml"]).ends(1, "4 passed, 5 failed, 0 skipped");
    let record = desk.record("out");
    let programs = each(&record, "findings", "program");
    assert!(
        matches!(programs[..], [a, b] if a.contains('%') != b.contains('%'))
            && record.get("diagnoses").is_none(),
        "{record:#}"
    );
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_parser_that_crashes_on_every_bad_text_has_one_bug() {
    let script = r#"line=$("$F" run "$1" 2> /dev/null)
        [ "$line" != syntax-error ] || { echo 'ParseError: no' >&2; exit 3; }
        echo "$line""#;
    let desk = Desk::new();
    check(&desk, script, &["--tag", "syntax,tuples"]).exits(1);
    assert_eq!(each(&desk.record("out"), "findings", "actual"), ["crash"]);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_failure_that_needs_earlier_programs_has_a_replay_that_fails() {
    let desk = Desk::new();
    desk.write("s.yaml", suite(&SUMS));
    let script = server("n=$((n + 1)); [ $n -le 3 ] || { reply 0; continue; }");
    check(&desk, &script, &SERVED).exits(1).says("it passes alone");
    let record = desk.record("out");
    let [replay] = each(&record, "findings", "replay")[..] else { panic!("{record:#}") };
    assert!(replay.contains("--repeat=3"), "{replay}");
    let line = replay.replacen("funcheck", &format!("'{FUNCHECK}'"), 1);
    let replayed = Command::new("sh").args(["-c", &line]).current_dir(desk.path("")).output();
    assert_eq!(replayed.unwrap().status.code(), Some(1));
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn an_answer_that_comes_and_goes_is_called_erratic() {
    let desk = Desk::new();
    desk.write("s.yaml", suite(&SUMS));
    let script = r#"if rm flag 2> /dev/null; then echo 0; else touch flag; "$F" run "$1"; fi"#;
    check(&desk, script, &["s.yaml", "-j", "1"]).exits(1).says("erratic");
    let record = desk.record("out");
    assert!(each(&record, "findings", "cause").len() == 1 && record.get("diagnoses").is_none());
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_run_that_was_cut_short_and_only_slow_passes() {
    let desk = Desk::new();
    desk.write(
        "s.yaml",
        suite(&[&SUMS.repeat(10)[..], &[("6 * 7", "42"), ("7 * 7", "49")]].concat()),
    );
    let script = server(r"case $line in *\**) sleep 0.8;; esac");
    check(&desk, &script, &SERVED).ends(0, "52 passed, 0 failed, 0 skipped");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn no_case_fails_without_its_full_limit() {
    let products = [("6 * 7", "42"), ("7 * 7", "49"), ("8 * 7", "56")];
    let desk = Desk::new();
    // Its speed is known only after some dozens of answers.
    desk.write("s.yaml", suite(&[&SUMS.repeat(10)[..], &products].concat()));
    let script = server(r"case $line in *\**) sleep 60;; esac");
    let flags = [&SERVED[..], &["--timeout", "10s", "--wall", "1s"]].concat();
    check(&desk, &script, &flags).ends(1, "50 passed, 1 failed, 2 skipped").says("--full-waits");
    check(&desk, &script, &[&flags[..], &["--full-waits"]].concat())
        .ends(1, "50 passed, 3 failed, 0 skipped");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_fault_in_what_surrounds_an_operator_is_not_named_after_the_operator() {
    // A remainder whose value is dropped is never worked out.
    let script = r#"sed -e 's/[0-9]* % 0;/0;/' "$1" | "$F" run -"#;
    let cases = [("5 % 0; 1", "stuck"), ("6 % 0; 2", "stuck"), ("7 % 0; []", "stuck")];
    let desk = Desk::new();
    desk.write("s.yaml", suite(&cases));
    check(&desk, script, &["s.yaml"]).ends(1, "0 passed, 3 failed, 0 skipped");
    let record = desk.record("out");
    assert!(each(&record, "findings", "cause").len() == 1 && record.get("diagnoses").is_none());
}

#[test]
fn a_type_checker_that_accepts_a_form_once_does_not_lack_it() {
    let desk = Desk::new();
    let command = crate::imitation("--kind type --mistake sequence-wants-unit");
    let flags = ["--kind", "type", "--protocol", "lines", "--out", "out"];
    desk.run(&[&["check", "--impl", &command], &flags[..]].concat()).exits(1);
    assert_eq!(each(&desk.record("out"), "findings", "cause"), ["sequence-wants-unit"]);
}
