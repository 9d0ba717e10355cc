use crate::Desk;

#[test]
fn the_status_tells_a_value_from_a_verdict_from_bad_input() {
    let desk = Desk::new();
    desk.run(&["run", "-e", "-7 / 2"]).prints(0, "-3");
    desk.run(&["run", "-e", "1 / 0"])
        .prints(1, "stuck division-by-zero")
        .says("this meets 1 and 0");
    desk.run(&["run", "-e", "cons == cons"]).prints(1, "unspecified function-equality");
    desk.run(&["run", "--fuel", "1000", "-e", "mu x -> x"]).prints(1, "out-of-fuel");
    desk.run(&["run", "--engine", "subst", "-e", "let x = 1 in &x"])
        .prints(1, "unsupported address-of");
    desk.run(&["run", "-e", "(1, 2)"]).prints(2, "syntax-error").says("{a, b}");
    desk.run(&["run", "missing.fun"]).prints(2, "").says("missing.fun");
    desk.run(&["run", "--engine", "cke", "-e", "1"])
        .prints(2, "")
        .says("choose from env, cek, subst");
}

#[test]
fn the_ending_chooses_the_language_however_the_file_was_saved() {
    let desk = Desk::new();
    let utf16: Vec<u8> =
        "\u{feff}(lambda X . X + 1)\r\n-3".encode_utf16().flat_map(u16::to_le_bytes).collect();
    desk.write("a.LAMBDA", utf16).run(&["run", "a.LAMBDA"]).prints(0, "-2");
    desk.write("a.fun", b"// caf\xe9\r\n1 + 1").run(&["run", "a.fun"]).prints(0, "2");
    desk.write("a.alg", "(+ 1 2)\n(A B)\n(A B C) (1 A)")
        .run(&["run", "a.alg"])
        .exits(1)
        .says("3\n(A B)\n(A B C)\nstuck");
    desk.run_on(&["run", "-"], "[1, 2]").prints(0, "[1, 2]");
    desk.run_on(&["run", "-"], "#lang algebraic/model/core\n(S (S Z))").prints(0, "(S (S Z))");
}

#[test]
fn a_million_calls_deep_gives_its_answer() {
    let program = "letrec f n = if n == 0 then 0 else 1 + f (n - 1) in f 1000000";
    for engine in ["env", "cek"] {
        Desk::new().run(&["run", "--engine", engine, "-e", program]).prints(0, "1000000");
    }
}

#[test]
fn a_stuck_state_shows_the_calls_under_way_and_not_those_that_returned() {
    let program =
        "let done x = x and inner y = head y in let outer z = [done 1, inner z] in outer []";
    let ran = Desk::new().run(&["run", "-e", program]);
    ran.prints(1, "stuck no-match").says(": inner z (on [])").says(": outer [] (on [])");
    assert!(!ran.stderr.contains("(on 1)"), "{ran:#?}");
}

#[test]
fn search_lists_every_order_and_says_when_it_was_cut_short() {
    let desk = Desk::new();
    let program = "let f x = x := @x + 1 and x = 7 in [x, f &x; x, f &x; x]";
    desk.run(&["run", "--search", "-e", program])
        .prints(0, "[7, 8, 9]\n[7, 9, 8]\n[9, 8, 9]\n[9, 9, 8]");
    let endless_one_way = "callcc (fun k -> k 1 + (mu x -> x))";
    desk.run(&["run", "--search", "--fuel", "100000", "-e", endless_one_way])
        .prints(1, "1\nout-of-fuel")
        .says("cut");
}

#[test]
fn only_the_default_checker_generalizes() {
    let (desk, program) = (Desk::new(), "let id x = x in {id 1, id true}");
    desk.run(&["type", "-e", program]).prints(0, "type {int, bool}");
    desk.run(&["type", "--mono", "-e", program])
        .prints(1, "ill-typed")
        .says("`int`")
        .says("`bool`");
}

#[test]
fn a_long_trace_keeps_its_two_ends() {
    // Rule 1 for each `+` and 13 for the first number; then 2, 13 and 3 for each of the others.
    let ran = Desk::new().run(&["run", "--trace", "--json", "--steps", "4", "-e", "1 + 2 + 3"]);
    let trace: serde_json::Value = serde_json::from_str(&ran.stdout).unwrap();
    let numbers: Vec<_> = trace["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| step["number"].as_u64().unwrap())
        .collect();
    assert_eq!(
        (numbers, crate::each(&trace, "steps", "rule")),
        (vec![1, 2, 8, 9], vec!["1", "1", "13", "3"])
    );
    assert_eq!(trace["outcome"], "6");
}

#[test]
fn diff_names_the_known_difference_and_where_it_shows() {
    let desk = Desk::new();
    let program = "let c = ref 0 in letrec f = (c := @c + 1; fun n -> if n == 0 then @c else f (n - 1)) in f 2";
    desk.run(&["diff", "-e", program]).exits(1).says("letrec-value").says("subst reads 1");
    desk.run(&["diff", "-e", "@(ref 1)"]).exits(0).says("type int");
}

#[test]
fn diff_takes_running_out_of_fuel_for_no_disagreement() {
    let count = "letrec f n = if n == 0 then 7 else f (n - 1) in f 1000";
    let run = Desk::new().run(&["diff", "--fuel", "20000", "-e", count]);
    run.exits(0).says("out-of-fuel").says("  7\n").says("--fuel");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let desk = Desk::new();
    let mut child = desk.command(&["gen", "--count", "100000000"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
fn a_beginners_slip_gets_the_fix() {
    let slips = [
        ("run", "let x = 1 in x := 2", "`&x := e`"),
        ("run", "let x = true in @x", "needs no `@`"),
        ("run", "let r = ref 1 in r + 1", "`@r`"),
        ("run", "let x = 1 in x; x", "stops at `;`"),
        ("type", "let y = 0 in let x = 1 in x; y", "stops at `;`"),
        ("run", "let f x = f x in f 1", "Those of a `letrec` do"),
        ("run", "throw 3", "Only `try"),
        ("run", "not true", "`!`"),
        ("run", "let f x = x in f -1", "`f (-1)`"),
        ("run", "Some 3", "`Some(3)`"),
        ("run", "[1 | [2]]", "`cons h t`"),
        ("type", "try throw 1 catch (x) !x", "what `e` throws"),
    ];
    for (command, program, fix) in slips {
        Desk::new().run(&[command, "-e", program]).exits(1).says(fix);
    }
}

#[test]
fn the_calls_shown_are_those_that_were_written() {
    let ran = Desk::new().run(&["run", "-e", "let f x = 1 / x in try f 0 catch (e) e"]);
    assert_eq!(ran.exits(1).says("f 0 (on 0)").stderr.matches("call").count(), 1, "{ran:#?}");
}
