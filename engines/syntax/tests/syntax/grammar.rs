use funcheck_syntax::ast::ExprKind;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, Difference, parse, print_lambda};

use crate::fun;

#[track_caller]
fn reads_as(source: &str, explicit: &str) {
    assert_eq!(fun(source), fun(explicit), "`{source}`");
}

#[test]
fn each_row_binds_tighter_than_the_next() {
    reads_as("@f 0 1", "((@f) 0) 1");
    reads_as("f x * g y / 2 % 3", "(((f x) * (g y)) / 2) % 3");
    reads_as("a + b * c - d ^ e", "((a + (b * c)) - d) ^ e");
    reads_as("- a * b + c", "(-(a * b)) + c");
    reads_as("! a < b + 1 && c", "(!(a < (b + 1))) && c");
    reads_as("a || b && c || d", "(a || (b && c)) || d");
    reads_as("a := b := c || d", "a := (b := (c || d))");
    reads_as("if a then b; c else d := e; f", "(if a then (b; c) else (d := e)); f");
    reads_as("let x = 1 in a; b; c", "(let x = 1 in a); (b; c)");
    reads_as("try a; b catch (x) c; d", "(try (a; b) catch (x) c); d");
    reads_as("fun x -> a; b", "fun x -> (a; b)");
    reads_as("mu x -> a; b", "mu x -> (a; b)");
    reads_as("fun a -> fun b -> c | d -> e", "fun a -> (fun b -> c | d -> e)");
}

#[test]
fn a_prefix_form_may_be_a_last_operand() {
    reads_as("1 + if a then b else c + 2; d", "(1 + (if a then b else (c + 2))); d");
    reads_as("f fun x -> x; y", "f (fun x -> (x; y))");
    reads_as("a * - b * c + d", "(a * (-(b * c))) + d");
    reads_as("f !a && b", "(f (!a)) && b");
}

#[test]
fn a_minus_is_a_sign_only_where_an_operand_must_start() {
    reads_as("x-1", "x - 1");
    reads_as("f -1", "f - 1");
    assert_eq!(*fun("-1").kind(), ExprKind::Int((-1).into()));
    assert_ne!(fun("- 1"), fun("-1"));
    reads_as("x--1", "x - (-1)");
}

#[test]
fn a_parenthesis_after_a_constructor_starts_its_arguments() {
    reads_as("C (a) b", "(C(a)) b");
    assert_ne!(fun("C"), fun("C()"));
    reads_as("datatype t = A (int) x", "datatype t = A(int) x");
    let ExprKind::Datatype(declaration, body) = fun("datatype t = A (1 + 2)").into_kind() else {
        panic!()
    };
    assert_eq!((declaration.constructors[0].fields.is_none(), body), (true, fun("1 + 2")));
}

#[test]
fn a_span_covers_a_node_and_its_operands_parentheses() {
    let source = "/* é */ ((1 + 2) * (3))";
    let product = fun(source);
    assert_eq!(&source[product.span.range()], "(1 + 2) * (3)");
    assert_eq!(&source[product.children()[0].span.range()], "1 + 2");
}

#[test]
fn lambda_is_another_spelling_of_the_same_tree() {
    for (lambda, same) in [
        ("lambda x . x -3 + 1", "fun x -> x (-3) + 1"),
        ("letrec f x = f x in mu y . callcc f <= 1", "letrec f x = f x in mu y -> callcc f <= 1"),
        (
            "(lambda x . x) lambda y . let z = y in z * 2",
            "(fun x -> x) (fun y -> let z = y in z * 2)",
        ),
    ] {
        let tree = parse(lambda, Dialect::Lambda).unwrap();
        assert_eq!(tree, fun(same));
        assert_eq!(parse(&print_lambda(&tree).unwrap(), Dialect::Lambda).unwrap(), tree);
    }
    assert!(parse("lambda fun . lambda Head . fun Head", Dialect::Lambda).is_ok());
    assert_eq!(print_lambda(&fun("1 - 2")), None);
}

#[test]
fn sugar_means_what_the_table_says() {
    let plain = |source| {
        let program = Program::new(&fun(source));
        program.expr(program.root()).to_string()
    };
    assert_eq!(plain("fun p (q r) -> e | s -> t"), "fun p -> (fun q -> fun r -> e) | s -> t");
    assert_eq!(
        plain("let f [a, b | t] y = e in f"),
        "let f = fun [a | [b | t]] -> fun y -> e in f"
    );
    assert_eq!(plain("null?"), "fun [] -> true | [$h | $t] -> false");
    assert_eq!(plain("try e catch (x) h"), "callcc (fun $k -> (fun throw -> e) (fun x -> $k h))");
}

#[test]
fn differences_follow_scope() {
    let differences =
        |source| Program::new(&fun(source)).differences().into_iter().collect::<Vec<_>>();
    assert_eq!(differences("letrec f = head and g x = try throw x catch (y) f y in g"), []);
    assert_eq!(differences("let x = x in 0"), [Difference::FreeVariable]);
    assert_eq!(differences("try 0 catch (x) throw x"), [Difference::FreeVariable]);
    assert_eq!(differences("letrec x = 1 in &x"), [Difference::AddressOf, Difference::LetrecValue]);
}
