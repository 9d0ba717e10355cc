use funcheck_algebraic::{Evaluator, evaluate_fun, translate};
use funcheck_syntax::limits::DEFAULT_FUEL;
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, IBig, parse};

use crate::{FUEL, agreed, lines, run};

fn program(source: &str) -> Program {
    Program::new(&parse(source, Dialect::Fun).unwrap_or_else(|error| panic!("{source}: {error}")))
}

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(evaluate_fun(&program(source), FUEL).to_string(), expected, "{source}");
}

#[test]
fn fun_corpus_agrees_wherever_it_is_supported() {
    let mut compared = 0;
    for case in funcheck_corpus::builtin().unwrap().iter().filter(|case| case.language == "fun") {
        let (Ok(expr), Some(expect)) = (parse(&case.program, Dialect::Fun), &case.expect) else {
            continue;
        };
        let expected = match expect.parse().unwrap() {
            Outcome::Stuck(_) => Outcome::Stuck(None),
            Outcome::OutOfFuel => continue,
            outcome => outcome,
        };
        match evaluate_fun(&Program::new(&expr), FUEL) {
            Outcome::Unsupported(_) | Outcome::OutOfFuel => continue,
            found => assert_eq!(found, expected, "{}", case.name),
        }
        compared += 1;
    }
    assert!(compared >= 100, "{compared}");
}

#[test]
fn translation_is_an_ordinary_host_program() {
    let source = "letrec fix n = if n == 0 then [] else cons (n % 2) (not (n - 1)) and not n = fix n \
                  and phi = {fun x -> phi} in head (mu g0 -> fix 3) / 1";
    let text = translate(&program(source)).unwrap().to_string();
    assert!(funcheck_algebraic::parse(&text).unwrap().free_variables().is_empty());
    assert_eq!(lines(agreed(&text)), "(Int 1)");
    let text = translate(&program("[C, C(), {\"a\", true}]")).unwrap().to_string();
    let expected = "(Cons ($ (Constant \"C\") (Cons ($ (Data ($ \"C\" Nil)) \
                    (Cons ($ (Tuple Cons ($ (Str \"a\") (Cons ($ #t Nil)))) Nil))))))";
    assert_eq!(lines(run(&text, Evaluator::Stepper, FUEL)), expected);
}

#[test]
fn division_truncates() {
    let large = IBig::from(10).pow(30) + IBig::from(7);
    let numbers = (-9..=9).map(IBig::from).chain([large.clone(), -large]).collect::<Vec<_>>();
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let expected = if b.is_zero() { "stuck".into() } else { format!("[{}, {}]", a / b, a % b) };
        check(&format!("[({a}) / ({b}), ({a}) % ({b})]"), &expected);
    }
}

#[test]
fn stuck_operand_is_never_dropped() {
    for stuck in ["y", "1 2", "head []", "1 + true", "if 0 then 1 else 2", "cons 1 2", "[1 | []]"] {
        check(&format!("(fun x -> 0) ({stuck})"), "stuck");
        check(&format!("({stuck}); 0"), "stuck");
        check(&format!("true || ({stuck})"), "true");
    }
}

#[test]
fn operands_run_left_to_right_before_any_is_checked() {
    check("[1 / 0, mu x -> x]", "stuck");
    check("true + (mu x -> x)", "out-of-fuel");
    check("1 (mu x -> x)", "out-of-fuel");
    check("let x = 1 and x = (mu x -> x) in 0", "out-of-fuel");
}

#[test]
fn repeated_name_is_stuck_only_in_a_pattern_that_matches() {
    check("(fun {x, x, 0} -> 1 | y -> 2) {1, 1, 1}", "2");
    check("(fun {x, x, 0} -> 1 | y -> 2) {1, 1, 0}", "stuck");
    check("letrec f x = 1 and f x = 2 in 0", "stuck");
}

#[test]
fn any_difference_outweighs_a_pair_of_functions() {
    check(
        "[{cons, 1} == {cons, 2}, [cons] != [cons, 1], cons == 1, C == C()]",
        "[false, true, false, false]",
    );
    check("({1, cons} == {1, cons}); 1 / 0", "unspecified function-equality");
}

#[test]
fn letrec_fills_its_names_after_all_right_sides() {
    check("letrec x = 2 and y = x in y", "stuck");
    check("letrec f n = 1 and y = f 0 in 0", "stuck");
    check("letrec y = (fun g -> g 0) (fun n -> y) in 0", "stuck");
    check("letrec x = 2 and p = {fun n -> x + n} in (fun {f} -> f 1) p", "3");
    check("letrec f = (0; fun n -> if n == 0 then 7 else f (n - 1)) in f 3", "7");
}

#[test]
fn store_and_continuations_are_unsupported() {
    check("if true then 1 else ref 0", "unsupported references");
    check("let x = 1 in &x", "unsupported address-of");
    check("try 1 catch (e) 2", "unsupported callcc");
}

#[test]
fn long_lists_and_deep_recursion_work() {
    let items = vec!["1"; 100_000].join(", ");
    let source = format!("letrec sum = fun [] -> 0 | [h | t] -> h + sum t in sum [{items}]");
    assert_eq!(evaluate_fun(&program(&source), DEFAULT_FUEL).to_string(), "100000");
}
