use funcheck_corpus::{Case, Error, load};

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

#[test]
fn what_cannot_be_read_is_an_error() {
    let deep = matched(&"[ ".repeat(100_000));
    for output in ["", "#Bottom", "[Error] krun: failed", "<k> 1", "{ V:K #Equals 1", "\"a", &deep]
    {
        assert_fails(case(output), &["x.lambda.out", "krun's output"]);
    }
}
