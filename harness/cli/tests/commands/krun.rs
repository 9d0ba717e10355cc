//! K's folders, and K definitions under test. The outputs are written here, in `krun`'s forms.

use crate::{Desk, Ran, each};

/// Checks a folder of these programs, each beside its output.
fn check(cases: &[(&str, &str, &str)]) -> Ran {
    let desk = Desk::new();
    for (name, program, output) in cases {
        desk.write(&format!("k/{name}"), program).write(&format!("k/{name}.out"), output);
    }
    desk.run(&["check", "k", "--fuel", "100000"])
}

#[track_caller]
fn is_right(name: &str, program: &str, output: &str) -> bool {
    let ran = check(&[(name, program, output)]);
    assert!(ran.status < 2, "{ran:#?}");
    ran.status == 0
}

#[test]
fn krun_may_number_locations_and_choose_another_order() {
    let krun = |value: &str| format!("{{\n  V:K\n#Equals\n  {value} ~> .K\n}}\n");
    let desk = Desk::new();
    desk.write("k/a.fun", "[ref 1]").write("k/a.fun.out", krun("[ 0 , .Bottoms ]"));
    desk.write("k/b.fun", "callcc (fun k -> k 1 + k 2)").write("k/b.fun.out", krun("2"));
    desk.run(&["check", "k"]).ends(0, "2 passed, 0 failed, 0 skipped");
    desk.write("k/b.fun.out", krun("3"))
        .run(&["check", "k"])
        .ends(1, "1 passed, 1 failed, 0 skipped");
}

#[test]
fn a_result_may_be_an_equation_under_a_heading() {
    check(&[("a.fun", "4 + 5", "V ==K 9\n"), ("b.fun", "2 * 3", "Solution 1\nV ==K 6\n")])
        .ends(0, "2 passed, 0 failed, 0 skipped");
    assert!(!is_right("a.fun", "4 + 5", "Solution 1\nV ==K 8\n"));
}

#[test]
fn programs_may_lie_apart_from_their_outputs() {
    let desk = Desk::new();
    desk.write("programs/a.fun", "4 + 5")
        .write("tests/a.fun.out", "{\n  V:K\n#Equals\n  9 ~> .K\n}\n");
    for paths in [["programs", "tests"], ["tests", "."], ["programs/a.fun", "tests/a.fun.out"]] {
        desk.run(&["check", paths[0], paths[1]]).ends(0, "1 passed, 0 failed, 0 skipped");
    }
    desk.write("types/a.fun.out", "V ==K bool");
    desk.run(&["check", "."]).ends(1, "1 passed, 1 failed, 0 skipped").says("types/a.fun");
    desk.run(&["check", "tests"]).exits(2).says("nor among the paths given");
    desk.run(&["check", "programs"]).exits(2).says("nothing was checked");
}

#[test]
fn what_cannot_be_checked_is_skipped_with_its_reason() {
    let desk = Desk::new();
    let reasons = [
        ("cut.fun", "[1, 2]", "V ==K [ 1 ,", "its brackets do not match"),
        ("typed.lambda", "lambda x : int . x", "V ==K int -> int", "another dialect"),
        ("exercise.lambda", "callCC (lambda k . 1)", "V ==K 1", "which defines `callCC`"),
        ("syntax.lambda", "(lambda x.x) 1", "V ==K ( lambda x . x ) 1", "no rule to apply"),
        ("address.fun", "let x = 1 in @ &x", "V ==K & 1 ~> #freezer@_0 ( )", "address-of"),
    ];
    for (name, program, output, _) in reasons {
        desk.write(&format!("k/{name}"), program).write(&format!("k/{name}.out"), output);
    }
    desk.write("k/alone.fun", "1").write("k/orphan.fun.out", "1").write("k/Makefile", "");
    desk.run(&["check", "k"]).exits(2).says("nothing was checked");

    desk.write("k/good.fun", "1").write("k/good.fun.out", "V ==K 1");
    let ran = desk.run(&["check", "k", "--out", "out"]);
    ran.ends(0, "1 passed, 0 failed, 7 skipped").says("alone.fun.out is missing");
    for (name, .., reason) in reasons {
        assert!(ran.stderr.lines().any(|it| it.contains(name) && it.contains(reason)), "{ran:#?}");
    }
    assert_eq!(each(&desk.record("out"), "cases", "name").len(), 8);
    desk.run(&["check", "k", "--name", "good"]).ends(0, "1 passed, 0 failed, 0 skipped");
}

#[test]
fn a_run_in_which_every_engine_is_skipped_is_an_error() {
    check(&[("a.fun", "ref 1 == 0", "V ==K true")]).exits(2).says("could be checked");
    check(&[("a.fun", "mu x -> x", "V ==K mu x -> x")]).exits(2).says("out of fuel");
}

#[test]
fn a_type_may_be_that_of_either_inferencer() {
    let program = "let f = lambda x . x in if f true then f else f";
    assert!(is_right("a.lambda", program, "T ==K bool -> bool"));
    assert!(is_right("a.lambda", program, "T ==K V4 -> V4"));
    assert!(!is_right("a.lambda", program, "T ==K int -> int"));
    assert!(!is_right("a.lambda", program, "T ==K V0 -> V1"));
}

#[test]
fn k_generalizes_what_is_not_a_value() {
    let program = "let f = (lambda x . x) (lambda x . x) in if f true then f 1 else 2";
    check(&[("a.lambda", program, "T ==K int"), ("b.lambda", "1", "T ==K int")])
        .ends(0, "1 passed, 0 failed, 1 skipped")
        .says("no value restriction");
    assert!(!is_right("a.lambda", program, "T ==K bool"));
}

#[test]
fn bottom_is_stuck_or_ill_typed_as_its_folder_shows() {
    let (stuck, ill_typed) = ("1 / 0", "if true then 1 else false");
    assert!(is_right("a.fun", stuck, "#Bottom") && is_right("a.fun", ill_typed, "#Bottom"));
    assert!(!is_right("a.fun", "1 + 1", "#Bottom"));
    for (neighbour, right, wrong) in
        [("V ==K 1", stuck, ill_typed), ("V ==K int", ill_typed, stuck)]
    {
        let beside = |program| check(&[("a.fun", "1", neighbour), ("b.fun", program, "#Bottom")]);
        beside(right).ends(0, "2 passed, 0 failed, 0 skipped");
        beside(wrong).ends(1, "1 passed, 1 failed, 0 skipped");
    }
}

#[test]
fn a_result_may_be_that_of_the_substitution_definition() {
    assert!(is_right("a.lambda", "(lambda x . 1) y", "V ==K 1"));
    assert!(is_right("a.fun", "[y]", "V ==K [ y , .Names ]"));
    let counter =
        "let c = ref 0 in letrec f = (c := @c + 1; fun n -> if n == 0 then @c else f 0) in f 1";
    let verdicts = ["1", "2", "3"].map(|it| is_right("a.fun", counter, &format!("V ==K {it}")));
    assert_eq!(verdicts, [true, true, false]);
}

#[test]
fn a_search_may_interleave_operands_but_must_find_each_order() {
    // The sum is 2 if both sides read before either writes.
    let race = "let r = ref 0 in (r := @r + 1) + (r := @r * 2 + 1)";
    assert!(is_right("a.fun", race, "V ==K 4 #Or V ==K 3 #Or V ==K 2"));
    assert!(!is_right("a.fun", race, "V ==K 4 #Or V ==K 2"));
    assert!(!is_right("a.fun", "1 + 1", "V ==K 2 #Or V ==K 3"));
}

/// Judges a command that runs `script` for every program, on one case.
fn judge(case: &str, script: &str, flags: &[&str]) -> Ran {
    let desk = Desk::new();
    desk.write("s.yaml", format!("cases: [{{name: a, {case}}}]")).write("krun", script);
    desk.run(&[&["check", "s.yaml", "--impl", "sh krun", "--answers", "krun"], flags].concat())
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_k_definition_is_judged_on_its_whole_output() {
    let case = "program: '[1, ref 2]', expect: '[1, <ref>]'";
    let cells = |term: &str| format!("printf '<T>\\n <k>\\n  {term} ~> .K\\n </k>\\n</T>\\n'");
    judge(case, &cells("[ 1 , 0 , .Vals ]"), &[]).exits(0);
    judge(case, &cells("[ 2 , 0 , .Vals ]"), &[]).exits(1).says("[2, 0]").says("--answers krun");

    let case = "program: 1 / 0, expect: stuck";
    judge(case, &cells("1 / 0"), &[]).exits(0);
    judge(case, "echo '#Bottom'", &[]).exits(0);
    judge(case, "echo 'no kompiled definition'", &[]).exits(1).says("unreadable");
    judge(case, "echo '[Error] krun: backend died' >&2; exit 113", &[]).exits(1).says("crash");
    judge(case, "", &["--stuck-kinds"]).exits(2).says("kinds of `stuck`");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn a_k_definition_may_refuse_a_program_or_infer_its_type() {
    let refusal = "echo '[Error] Inner Parser: Parse error: unexpected end of file' >&2; exit 113";
    judge("program: 1 +, expect: syntax-error", refusal, &[]).exits(0);
    judge("program: 1, expect: 1", refusal, &[]).exits(1);
    let (case, types) = ("program: fun x -> x, type: type 'a --> 'a", ["--kind", "type"]);
    judge(case, "echo 'V ==K V9 --> V9'", &types).exits(0);
    judge(case, "echo '#Bottom'", &types).exits(1).says("ill-typed");
}

#[test]
#[cfg_attr(windows, ignore = "needs sh")]
fn every_result_of_a_search_must_be_allowed() {
    let case = "program: callcc (fun k -> k 1 + k 2), expect: 1";
    judge(case, "echo 'V ==K 1 #Or V ==K 2'", &["--any-order"]).exits(0);
    judge(case, "echo 'V ==K 1 #Or V ==K 2'", &[]).exits(1).says("--any-order");
    judge(case, "echo 'V ==K 1 #Or V ==K 3'", &["--any-order"]).exits(1);
}

#[test]
fn a_folder_with_an_unreadable_output_is_still_scored_as_a_suite() {
    let desk = Desk::new();
    desk.write("k/a.fun", "-7 / 2").write("k/a.fun.out", "V ==K -3");
    desk.write("k/b.fun", "1").write("k/b.fun.out", "V ==K [");
    let ran = desk.run(&["mutants", "k", "--name", "floor-division"]);
    ran.ends(0, "the suite catches 1 of 1 mutants").says("b.fun.out is skipped");
}
