use funcheck_corpus::{Case, Error, KrunOutput, find, load};

use crate::{assert_fails, folder};

fn case(output: &str) -> Result<Case, Error> {
    let root = folder(&[("x.lambda", "the program"), ("x.lambda.out", output)]);
    Ok(load(&[root.path().join("x.lambda")])?.remove(0))
}

fn matched(term: &str) -> String {
    format!("{{\n  V:K\n#Equals\n  {term} ~> .K\n}}\n")
}

#[test]
fn values_are_respelt_as_outcome_lines() {
    for (term, line) in [
        ("-12", "-12"),
        (r#""a \" } #Or ~> \xe9""#, r#""a \" } #Or ~> \xe9""#),
        ("[ .Bottoms ]", "[]"),
        ("[ [ 1 , -2 , .Vals ] , true , .Exps ]", "[[1, -2], true]"),
        ("{ 1 , Nil , .Vals }", "{1, Nil}"),
        ("Box ( Unit ( .Bottoms ) , 2 )", "Box(Unit(), 2)"),
        ("closure ( a |-> 0 b |-> 1 , [ h | t ] -> h | .Cases )", "<fun>"),
        ("cc ( .Map , #freezer_+_0_ ( 1 ~> .K ) ~> .K )", "<fun>"),
        ("lambda x . ( x y )", "<fun>"),
        (
            "[ cons , cons [ 1 ] , ( cons 1 ) , ref , callcc ]",
            "[<fun>, <fun>, <fun>, <fun>, <fun>]",
        ),
        ("[ fun P ( a , b ) -> a | .Cases , 1 , .Vals ]", "[<fun>, 1]"),
    ] {
        assert_eq!(case(&matched(term)).unwrap().expect.as_deref(), Some(line));
    }
}

#[test]
fn what_is_not_a_value_is_stuck() {
    for term in ["y", "1 / 0", "1 ~> setEnv ( .Map )", "cons 1 2", "closure ( .Map , .Cases ) 1"] {
        assert_eq!(case(&matched(term)).unwrap().expect.as_deref(), Some("stuck"), "{term}");
    }
}

#[test]
fn a_configuration_gives_its_k_cell() {
    let case = case("<T>\n <k>\n  5 ~> .\n </k>\n <env> x |-> 0 </env>\n</T>").unwrap();
    assert_eq!((case.name.as_str(), case.language.as_str()), ("x", "lambda"));
    assert_eq!(case.expect.as_deref(), Some("5"));
}

#[test]
fn several_results_are_the_outcomes() {
    let case = case(&["1", "2", "1"].map(matched).join("#Or\n")).unwrap();
    assert_eq!((case.expect, case.outcomes), (None, vec!["1".into(), "2".into()]));
}

#[test]
fn types_go_to_the_type_field() {
    for (term, spelling) in [
        ("int", "int"),
        ("( int -> bool ) -> int", "(int --> bool) --> int"),
        ("?T2:Type -> ?T1:Type -> ?T2:Type", "'a --> 'b --> 'a"),
        ("( int , ( .Types ) day , .Types ) pair", "(int, day) pair"),
    ] {
        let case = case(&format!("<k> {term} ~> .K </k>")).unwrap();
        assert_eq!((case.expect, case.poly_type.as_deref()), (None, Some(spelling)));
    }
    for stuck in
        ["<k> int bool </k>", "<k> ( int = bool ) ~> int </k>", "<k> x </k> <tenv> </tenv>"]
    {
        assert_eq!(case(stuck).unwrap().mono_type.as_deref(), Some("ill-typed"), "{stuck}");
    }
}

fn outcomes(output: &str) -> Vec<String> {
    KrunOutput::read(output, "").and_then(|it| it.outcomes()).expect(output)
}

#[test]
fn each_version_of_k_frames_a_result_in_its_own_way() {
    for output in [
        "V ==K 6",
        "V ==K ( 6 ~> .K )\r\n",
        "Solution 1\nV ==K 6\n",
        "Solution 1\n_0 ==K <env> .Map </env>\nV ==K 6\n",
        "Search results:\n\nSolution 1:\nV:K -->\n  6\n_0:Bag -->\n  <env> .Map </env>",
        "Solution 1, State 4:\n<T> <k> 6 </k> </T>",
        "_1 ==K <store> 0 |-> 5 </store> #And\nV ==K 6 #And\n_0 ==K 2",
        "( V ==K 6 #And _0 ==K 1 ) #Or #Bottom #Or ( V ==K 6 )",
        "{ 6 ~> .K #Equals V:K } #And { true #Equals _N >Int 0 }",
        "{ Result:K #Equals 6 ~> .K }",
        "<generatedTop> <k> 6 ~> .K </k> <generatedCounter> 3 </generatedCounter> </generatedTop>",
        "\x1b[32m<k>\x1b[0m\n  6 ~> .::K\n\x1b[32m</k>\x1b[0m",
        "[Warning] Compiler: it's \"odd (\n\tSource(fun.k)\nV ==K 6",
        "6",
    ] {
        assert_eq!(outcomes(output), ["6"], "{output}");
    }
    assert_eq!(outcomes("Solution 1\nV ==K 1\nSolution 2\nV ==K 1 /Int 0"), ["1", "stuck"]);
    assert_eq!(outcomes("No search results"), ["stuck"]);
    assert_eq!(outcomes("#False"), ["stuck"]);
    assert_eq!(KrunOutput::read("Leaf", "id Leaf").unwrap().outcomes().unwrap(), ["Leaf"]);
}

#[test]
fn a_list_may_nest_its_tail_and_end_in_any_way() {
    for (term, line) in [
        ("[ 1 , ( 2 , ( -3 , .GeneratedListBottom ) ) ]", "[1, 2, -3]"),
        ("P ( ( 1 , ( [ .::Vals ] , ( .Vals ) ) ) )", "P(1, [])"),
        (r#"[ 1 , .List{"_,__FUN"} ]"#, "[1]"),
        ("[ ( fun ( A -> 1 ) | ( ( B -> 2 ) | .Cases ) ) , ( y , .Names ) ]", "[<fun>, y]"),
    ] {
        assert_eq!(outcomes(&format!("V ==K {term}")), [line]);
    }
    assert_eq!(outcomes("V ==K [ 1 , .Vals , 2 ]"), ["stuck"]);
}

#[test]
fn a_value_may_nest_to_any_depth() {
    let nested = |open: &str, close: &str| open.repeat(100_000) + "Z" + &close.repeat(100_000);
    assert_eq!(outcomes(&matched(&nested("S ( ", " , .Vals )"))), [nested("S(", ")")]);
}

#[test]
fn a_type_is_told_from_a_stuck_inference() {
    let program = "datatype day = Monday datatype ('a, 'b) pair = Pair('a, 'b) x";
    for (term, expected) in [
        ("( V7 -> V1 ) -> ( V7 -> V1 )", Some("('a --> 'b) --> 'a --> 'b")),
        ("( ( _3 --> string ) , .Bottoms ) ref", Some("('a --> string) ref")),
        ("( int , ( ( .Types ) day , .Types ) ) pair", Some("(int, day) pair")),
        ("day list list --> { #tvar ( 4 ) , #tvar ( 2 ) }", Some("day list list --> {'a, 'b}")),
        ("V0", Some("'a")),
        ("x", None),
        ("( int -> int ) x", None),
        ("int + bool", None),
        ("[ int , bool , .Exps ]", None),
        ("Undeclared", None),
        ("int ~> #freezer_+_0 ( bool )", None),
    ] {
        let output = KrunOutput::read(&format!("T ==K {term}"), program).unwrap();
        assert_eq!(output.typing(), Ok(expected), "{term}");
    }
    let read = |output| KrunOutput::read(output, "").unwrap();
    assert_eq!(read("T ==K V0 -> V0 #Or T ==K V3 -> V3").typing(), Ok(Some("'a --> 'a")));
    assert_eq!(read("T ==K int #Or T ==K bool").typing(), Err("its types disagree"));
    assert_eq!(read("V ==K 3").typing(), Err("it is a value, not a type"));
    assert_eq!(read("V ==K int").outcomes(), Err("it is a type, not a value"));
}

#[test]
fn the_other_outputs_of_a_folder_tell_what_failed() {
    let readings = |neighbour, output| {
        let files =
            [("a.fun", "1"), ("a.fun.out", neighbour), ("b.fun", "x"), ("b.fun.out", output)];
        let case = find(&[folder(&files).path().into()]).unwrap().cases.remove(1);
        (case.expect.is_some(), case.mono_type.is_some())
    };
    assert_eq!(readings("V ==K 1", "#Bottom"), (true, false));
    assert_eq!(readings("V ==K int", "#Bottom"), (false, true));
    assert_eq!(readings("V ==K int", "V ==K x"), (false, true));
    assert_eq!(readings("", "#Bottom"), (true, true));
}

#[test]
fn what_cannot_be_read_is_never_taken_for_stuck() {
    for output in [
        "",
        "Solution 1",
        "#Top",
        "V ==K",
        "V ==K [ 1 , 2",
        "V ==K ( 1 ]",
        "V ==K 1\nV ==K 2",
        "[Error] krun: failed",
        "out of memory",
        "Killed",
        "<k> 1",
        "( <k> 1 ) </k>",
        "<k> .K </k>",
        "{ V:K #Equals 1",
        "\"a",
    ] {
        assert_fails(case(output), &["x.lambda.out", "krun's output"]);
    }
}

#[cfg(unix)]
#[test]
fn a_broken_link_stops_a_folder_only_if_it_may_hold_cases() {
    let root = folder(&[("a.fun", "1"), ("a.fun.out", "V ==K 1")]);
    let link = |name| std::os::unix::fs::symlink("nowhere", root.path().join(name)).unwrap();
    link("fun.k");
    assert_eq!(load(&[root.path().into()]).unwrap().len(), 1);
    link("more.yaml");
    assert_fails(load(&[root.path().into()]), &["more.yaml"]);
}
