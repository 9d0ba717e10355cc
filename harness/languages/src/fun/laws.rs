//! What holds of every FUN program, beyond the engines' agreement.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use arbitrary::Unstructured;
use funcheck_compare::{Answer, Law};
use funcheck_syntax::outcome::{StuckKind, Value};
use funcheck_syntax::parse;
use funcheck_syntax::term::Program;
use funcheck_types::{Mode, Rejection, infer, infer_in_order};
use itertools::Itertools;

use super::tree::FunTree;
use super::{answers, spell};

/// What the law demands, and what happened instead.
type Violation = Option<(Answer, Answer)>;
type Check = fn(&FunTree, &Answer, u64) -> Violation;

static LAWS: [Law; 6] = [
    Law { name: "print-parse", statement: "A printed tree parses back to the same tree." },
    Law {
        name: "soundness",
        statement: "A well-typed program is stuck only by division-by-zero, no-match or uninitialized-variable, \
                    and its value has its type.",
    },
    Law {
        name: "mono-implies-poly",
        statement: "What has a type with --mono has one at least as general without.",
    },
    Law { name: "task-order", statement: "The order of typing tasks does not matter." },
    Law { name: "search", statement: "The left-to-right outcome is among those of all orders." },
    Law {
        name: "rewriting",
        statement: "Renaming bound names, and other rewrites that keep meaning, keep the outcome.",
    },
];
const CHECKS: [Check; LAWS.len()] =
    [print_parse, soundness, mono_implies_poly, task_order, search, rewriting];

pub(super) fn all() -> &'static [Law] {
    &LAWS
}

pub(super) fn violation(law: &Law, tree: &FunTree, outcome: &Answer, fuel: u64) -> Violation {
    let (_, check) = LAWS.iter().zip(CHECKS).find(|(own, _)| own.name == law.name)?;
    check(tree, outcome, fuel)
}

fn print_parse(tree: &FunTree, _: &Answer, _: u64) -> Violation {
    let reread;
    let (before, after) = match &tree.drawn {
        Some(drawn) => (drawn, Some(&tree.expr)),
        None => {
            reread = parse(&spell(&tree.expr, tree.dialect)?, tree.dialect).ok();
            (&tree.expr, reread.as_ref())
        }
    };
    let shown = |expr| Answer::Value(format!("{expr:?}"));
    (after != Some(before)).then(|| (shown(before), after.map_or(Answer::SyntaxError, shown)))
}

fn soundness(tree: &FunTree, outcome: &Answer, fuel: u64) -> Violation {
    [Mode::Poly, Mode::Mono].into_iter().find_map(|mode| {
        let typing = infer(&tree.program, mode, fuel).ok()?;
        let allowed =
            [StuckKind::DivisionByZero, StuckKind::NoMatch, StuckKind::UninitializedVariable];
        let is_sound = match outcome {
            Answer::Stuck { kind: Some(kind), .. } => {
                allowed.iter().any(|allowed| allowed.name() == kind)
            }
            Answer::Value(line) => line.parse().is_ok_and(|value: Value| typing.admits(&value)),
            _ => true,
        };
        (!is_sound).then(|| (Answer::Value(format!("a value of type {typing}")), outcome.clone()))
    })
}

fn mono_implies_poly(tree: &FunTree, _: &Answer, fuel: u64) -> Violation {
    let mono = infer(&tree.program, Mode::Mono, fuel).ok()?;
    match infer(&tree.program, Mode::Poly, fuel) {
        Ok(poly) if poly.is_at_least_as_general_as(&mono) => None,
        Err(Rejection::OutOfFuel) => None,
        poly => Some((answers::of_typing(&Ok(mono)), answers::of_typing(&poly))),
    }
}

fn task_order(tree: &FunTree, _: &Answer, fuel: u64) -> Violation {
    let leftmost = answers::of_typing(&infer(&tree.program, Mode::Mono, fuel));
    let shuffled = answers::of_typing(&infer_in_order(&tree.program, fuel, digest(tree)));
    let is_conclusive = leftmost != Answer::OutOfFuel && shuffled != Answer::OutOfFuel;
    (is_conclusive && leftmost != shuffled).then_some((leftmost, shuffled))
}

fn search(tree: &FunTree, outcome: &Answer, fuel: u64) -> Violation {
    let search = funcheck_env::search(&tree.program, fuel);
    let found = search.outcomes.into_iter().map(answers::of_outcome).collect_vec();
    // The left-to-right run may have had more fuel than this search.
    let is_conclusive = *outcome != Answer::OutOfFuel && search.complete;
    (is_conclusive && !found.iter().any(|answer| answer.agrees_with(outcome)))
        .then(|| (outcome.clone(), Answer::Value(format!("only {}", found.iter().join(" or ")))))
}

fn rewriting(tree: &FunTree, outcome: &Answer, fuel: u64) -> Violation {
    let seed = digest(tree);
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let bytes =
        (0..32_u64).flat_map(|word| hasher.hash_one((seed, word)).to_le_bytes()).collect_vec();
    let rewritten = funcheck_generate::fun::rewrite(&tree.expr, &mut Unstructured::new(&bytes));
    let after =
        answers::of_outcome(funcheck_cek::evaluate(&Program::new(&rewritten), fuel).outcome());
    let is_conclusive = *outcome != Answer::OutOfFuel && after != Answer::OutOfFuel;
    (is_conclusive && !outcome.agrees_with(&after))
        .then(|| (outcome.clone(), Answer::Value(format!("{after}, from {rewritten}"))))
}

/// A law's random choices follow from the program, so that a failure can be replayed.
fn digest(tree: &FunTree) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(&tree.expr)
}
