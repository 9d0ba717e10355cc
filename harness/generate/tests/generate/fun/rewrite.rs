use arbitrary::Unstructured;
use funcheck_generate::fun::{Options, plain_program, program, rewrite};
use funcheck_syntax::ast::Expr;
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::{Dialect, parse};

use super::{bytes, outcome, sample};

fn check_renaming(before: &str, after: &str) {
    let before = parse(before, Dialect::Fun).unwrap();
    assert_eq!(rewrite(&before, &mut Unstructured::new(&[])).to_string(), after);
}

#[test]
fn rewriting_keeps_the_outcome() {
    let differing = Options { differences: true, ..Options::default() };
    let programs =
        sample(program, differing, 2500).into_iter().chain(sample(plain_program, differing, 1000));
    let mut changed = 0;
    for (seed, made) in (10_000..).zip(programs) {
        let rewritten: Expr = rewrite(&made, &mut Unstructured::new(&bytes(seed)));
        assert_eq!(parse(&rewritten.to_string(), Dialect::Fun).as_ref(), Ok(&rewritten));
        let before = outcome(&made);
        if before != Outcome::OutOfFuel {
            assert_eq!(outcome(&rewritten), before, "{made}\n{rewritten}");
            changed += usize::from(rewritten.size() != made.size());
        }
    }
    assert!(changed > 3000, "only {changed} were more than renamed");
}

#[test]
fn each_binder_gets_a_name_of_its_own() {
    check_renaming(
        "let x = 1 in let x = x and f x x = x in &x",
        "let v1 = 1 in let v4 = v1 and v5 v2 v3 = v3 in &v4",
    );
}

#[test]
fn a_free_name_is_neither_renamed_nor_captured() {
    check_renaming("fun x -> v1 y x", "fun v2 -> v1 y v2");
}

#[test]
fn a_repeated_name_stays_repeated() {
    check_renaming(
        "fun {x, x} -> let y = x and y = x in y",
        "fun {v1, v1} -> let v2 = v1 and v2 = v1 in v2",
    );
}

#[test]
fn only_the_throw_of_a_try_keeps_its_name() {
    check_renaming(
        "fun throw -> try throw 1 catch (x) throw x",
        "fun v1 -> (try throw 1 catch (v2) v1 v2)",
    );
}
