use crate::{Desk, FUNCHECK, each, imitation};

/// Puts one case to a shell script, and gives the failure's `actual` and `note`; `None` if it passed.
fn ask(program: &str, expect: &str, script: &str, flags: &[&str]) -> Option<(String, String)> {
    let desk = Desk::new();
    desk.write(
        "s.yaml",
        format!("cases:\n  - name: a\n    program: '{program}'\n    expect: '{expect}'\n"),
    );
    let ran = desk
        .write("impl.sh", script)
        .run(&[&["check", "s.yaml", "--impl", "sh impl.sh", "--out", "out"], flags].concat());
    let check = &desk.record("out")["cases"][0]["checks"][0];
    let text = |field: &str| check[field].as_str().unwrap_or_default().to_owned();
    ran.exits(i32::from(check["status"] == "failed"));
    assert_ne!(check["status"], "skipped");
    (check["status"] == "failed").then(|| (text("actual"), text("note")))
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn spacing_line_ends_and_debugging_do_no_harm() {
    assert_eq!(
        ask("[1, 2]", "[1, 2]", r"printf 'thinking\r\n [1,2 ]\r\n\r\n'; echo noise >&2", &[]),
        None
    );
    assert_eq!(ask("1 / 0", "stuck division-by-zero", "echo 'stuck: oh no'; exit 1", &[]), None);
    assert_eq!(ask("1 +", "syntax-error", "echo syntax-error; exit 2", &[]), None);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn no_other_failure_passes_for_stuck() {
    let stuck =
        |script, flags| ask("!0", "stuck bad-operand", script, flags).map(|(actual, _)| actual);
    assert_eq!(stuck("echo stuck; exit 2", &[]).unwrap(), "crash");
    assert_eq!(stuck("echo Traceback >&2; exit 1", &[]).unwrap(), "crash");
    assert_eq!(stuck("echo stuck; kill -SEGV $$", &[]).unwrap(), "crash");
    assert_eq!(stuck("echo stuck; sleep 20", &["--timeout", "200ms"]).unwrap(), "timeout");
    assert_eq!(stuck("echo error", &[]).unwrap(), "unreadable");
    assert_eq!(stuck("echo out-of-fuel", &[]).unwrap(), "out-of-fuel");
    assert_eq!(stuck("echo stuck no-match", &["--stuck-kinds"]).unwrap(), "stuck no-match");
    assert_eq!(stuck("echo stuck no-match", &[]), None);
    assert_eq!(stuck("echo stuck bad-operand: !0", &["--stuck-kinds"]), None);
    assert_eq!(ask("0", "0", "echo 0; exit 1", &[]).unwrap().0, "crash");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_server_that_replies_with_no_json_is_unreadable_and_not_slow() {
    let flags = ["--protocol", "lines", "--timeout", "200ms"];
    let (actual, note) = ask("1", "1", "while read -r line; do echo 1; done", &flags).unwrap();
    assert!(actual == "unreadable" && note.contains(r#"`1`, not `{"id": 1"#), "{actual}: {note}");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_crash_keeps_its_message_above_a_long_stack() {
    let script = "echo 'Error: the cause' >&2; yes '    at frame' | head -n 20 >&2; exit 1";
    assert!(ask("1", "1", script, &[]).unwrap().1.contains("Error: the cause"));
}

#[test]
fn agreeing_with_the_standard_casts_doubt_on_the_case() {
    let desk = Desk::new();
    desk.write("s.yaml", "cases: [{name: a, program: 1 + 1, expect: 3}]");
    let ran = desk.run(&["check", "s.yaml", "--impl", &imitation("")]);
    ran.exits(1).says("expectation may be wrong");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn missing_forms_are_one_finding_apart_from_the_bugs() {
    let cases = [("callcc", "<fun>"), ("-1", "-1"), ("7 // 2", "7"), ("9 / 2", "4"), ("1", "1")];
    let case = |(program, expect)| {
        format!("  - {{name: case {program}, program: {program}, expect: {expect}}}\n")
    };
    let partial = format!(
        r#"case $(cat "$1") in
            *callcc* | *-* | *//*) echo syntax-error;;
            */*) echo 100;;
            *) exec '{FUNCHECK}' run "$1";;
        esac"#
    );
    let desk = Desk::new();
    desk.write("s.yaml", format!("cases:\n{}", cases.map(case).concat())).write("impl.sh", partial);
    desk.run(&["check", "s.yaml", "--impl", "sh impl.sh", "--out", "out"]).exits(1);
    let expected = [
        "not implemented yet: negative literals, `callcc`",
        "syntax-error with a comment",
        "wrong answer with `/`",
    ];
    assert_eq!(each(&desk.record("out"), "findings", "cause"), expected);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_near_miss_is_explained() {
    assert!(ask("true", "true", "echo True", &[]).unwrap().1.contains("lower case"));
    assert!(ask("[1, 2]", "[1, 2]", "echo '[1; 2]'", &[]).unwrap().1.contains("commas"));
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn any_order_accepts_what_some_order_gives() {
    let program = "let r = ref 0 in [r := 1, @r]";
    assert!(ask(program, "[1, 1]", "echo '[1, 0]'", &[]).is_some());
    assert!(ask(program, "[1, 1]", "echo '[1, 0]'", &["--any-order"]).is_none());
    assert!(ask(program, "[1, 1]", "echo '[0, 0]'", &["--any-order"]).is_some());
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn nobody_is_asked_what_is_open_endless_too_deep_or_out_of_scope() {
    let cases = [
        ("cons == cons", "unspecified function-equality"),
        ("callcc (fun k -> k 1 + (mu x -> x))", "1"),
        ("letrec f n = n == 0 || f (n - 1) in f 5001", "true"),
        ("head [1]", "1"),
    ];
    let case = |(i, (program, expect))| {
        format!("  - name: c{i}\n    program: {program}\n    expect: {expect}\n")
    };
    let desk = Desk::new();
    desk.write(
        "s.yaml",
        format!("cases:\n{}", cases.into_iter().enumerate().map(case).collect::<String>()),
    );
    desk.run(&["check", "s.yaml", "--impl", "false", "--any-order", "--without", "lists"])
        .ends(0, "0 passed, 0 failed, 4 skipped");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_tree_is_handed_over_without_its_sugar() {
    let gets = |input: &str, tree: &str| {
        let script = format!("read -r line < \"$1\"; [ \"$line\" = '{tree}' ] && echo '<fun>'");
        ask(r#"fun [h | t] x -> C(-1, "\xe9")"#, "<fun>", &script, &["--input", input])
    };
    assert_eq!(
        gets(
            "sexp",
            r#"(fun ((cons (var h) (var t)) (fun ((var x) (constructor C (int -1) (string "\xe9"))))))"#
        ),
        None
    );
    let json = r#"["fun", [["cons", ["var", "h"], ["var", "t"]], ["fun", [["var", "x"], ["constructor", "C", ["int", "-1"], ["string", "\u00e9"]]]]]]"#;
    assert_eq!(gets("json", json), None);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_server_that_dies_fails_one_case_and_is_restarted() {
    let desk = Desk::new();
    let case = |(i, program)| format!("  - name: c{i}\n    program: {program}\n    expect: 1\n");
    desk.write(
        "s.yaml",
        format!(
            "cases:\n{}",
            ["1", "3 % 2", "2 - 1"].into_iter().enumerate().map(case).collect::<String>()
        ),
    );
    let server = r#"while read -r line; do
        case $line in *%*) exit 3;; esac
        id=${line#*: }; echo debugging; echo "{\"outcome\": \"1\", \"id\": ${id%%,*}}"
    done"#;
    let ran = desk.write("impl.sh", server).run(&[
        "check",
        "s.yaml",
        "--impl",
        "sh impl.sh",
        "--protocol",
        "lines",
        "-j",
        "1",
    ]);
    ran.ends(1, "2 passed, 1 failed, 0 skipped").says("status 3");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_command_that_cannot_start_gets_one_message() {
    for command in ["./no-such-interpreter", "sh no-such-script.sh"] {
        let ran = Desk::new().run(&["check", "--impl", command]);
        assert_eq!(ran.prints(2, "").stderr.matches("cannot start").count(), 1, "{ran:#?}");
    }
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn one_that_always_hangs_is_soon_given_up() {
    for (command, most_asked) in [("check", 8), ("fuzz", 60)] {
        let desk = Desk::new();
        desk.run(&[command, "--impl", "echo >> asked; sleep 20 #", "--timeout", "50ms"])
            .exits(1)
            .says("timeout");
        assert!(desk.read("asked").len() <= most_asked, "{command}");
    }
}

#[test]
fn correct_implementations_pass_and_are_not_diagnosed() {
    for kind in ["value", "type", "mono"] {
        let (desk, correct) = (Desk::new(), imitation(&format!("--kind {kind}")));
        let flags = [
            "--impl",
            &correct,
            "--kind",
            kind,
            "--protocol",
            "lines",
            "--stuck-kinds",
            "--out",
            "out",
        ];
        for command in ["check", "fuzz"] {
            desk.run(&[&[command], &flags[..]].concat()).exits(0);
            let record = desk.record("out");
            assert!(
                record["summary"]["passed"].as_u64() > Some(100)
                    && record.get("diagnoses").is_none()
            );
        }
    }
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn the_standard_is_the_environment_definition_unless_another_is_named() {
    let (desk, subst) = (Desk::new(), format!("'{FUNCHECK}' run --engine subst"));
    desk.run(&["replay", "-e", "[y]", "--impl", &subst]).exits(1);
    desk.run(&[
        "replay",
        "-e",
        "[y]",
        "--impl",
        "echo stuck #",
        "--standard",
        "subst",
        "--any-order",
    ])
    .says("skipped");
    desk.run(&["replay", "-e", "[y]", "--impl", &subst, "--standard", "subst"]).prints(0, "passed");
}

#[test]
fn two_mistakes_at_once_are_both_named() {
    let (desk, wrong) = (Desk::new(), imitation("--mistake dynamic-scope,floor-division"));
    let ran = desk.run(&["check", "--impl", &wrong, "--protocol", "lines", "--out", "out"]);
    ran.exits(1).says("behaves as if scope were dynamic");
    let record = desk.record("out");
    let mut named = each(&record, "diagnoses", "mistake");
    named.sort_unstable();
    assert_eq!(named, ["dynamic-scope", "floor-division"]);
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn where_nothing_fits_nothing_is_named() {
    let stuck_on = |pattern| {
        format!(
            "if grep -q '{pattern}' \"$1\"; then echo stuck; else exec '{FUNCHECK}' run \"$1\"; fi"
        )
    };
    for script in [stuck_on("callcc"), stuck_on("")] {
        let desk = Desk::new();
        desk.write("impl.sh", script)
            .run(&["check", "--tag", "callcc,let", "--impl", "sh impl.sh", "--out", "out"])
            .exits(1);
        let record = desk.record("out");
        assert!(
            record.get("diagnoses").is_none() && each(&record, "findings", "program").len() <= 2,
            "{record:#}"
        );
    }
}

#[test]
fn shrink_prints_a_smallest_program_that_fails_the_same_way() {
    let (desk, wrong) = (Desk::new(), imitation("--mistake floor-division"));
    let program = "letrec map f = fun [] -> [] | [h | t] -> cons (f h) (map f t) in {\"x\", map (fun n -> (n - 10) / 4) [30, 18, 3]}";
    desk.run(&["shrink", "-e", program, "--impl", &wrong, "--protocol", "lines"])
        .prints(0, "-1 / 2");
    desk.run(&["shrink", "-e", "7 / 2", "--impl", &wrong]).prints(1, "").says("nothing to shrink");
}
