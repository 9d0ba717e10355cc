//! What holds of every program of the algebraic model, beyond the engines' agreement on its answer.

use funcheck_algebraic::{End, Evaluator, Level, Program, Run, Sexp, Source, evaluate, parse};
use funcheck_compare::{Answer, Law};

use super::answers;
use super::tree::AlgebraicTree;

/// What the law demands, and what happened instead.
type Violation = Option<(Answer, Answer)>;
/// It is given the machine's run, which ended.
type Check = fn(&AlgebraicTree, &Run, u64) -> Violation;

pub(super) static ALL: [Law; 4] = [
    Law {
        name: "print-read",
        statement: "A program that is printed without its sugar reads back as itself, with the same outcome.",
    },
    Law {
        name: "whole-run",
        statement: "The evaluators agree on every term's value, and on why and where a term is stuck.",
    },
    Law {
        name: "levels",
        statement: "A program has the same outcome at the host level, unless it uses a word that is taken there.",
    },
    Law { name: "values", statement: "A printed value is a term whose value is itself." },
];
const CHECKS: [Check; ALL.len()] = [print_read, whole_run, levels, values];

pub(super) fn violation(law: &Law, tree: &AlgebraicTree, fuel: u64) -> Violation {
    let (_, check) = ALL.iter().zip(CHECKS).find(|(own, _)| own.name == law.name)?;
    check(tree, &ended(&tree.program, Evaluator::Machine, fuel)?, fuel)
}

fn print_read(tree: &AlgebraicTree, run: &Run, fuel: u64) -> Violation {
    let printed = tree.program.to_string();
    let Ok(again) = parse(&printed) else {
        return Some((Answer::Value(printed), Answer::SyntaxError));
    };
    unless_equal(Answer::Value(printed), Answer::Value(again.to_string())).or_else(|| {
        let rerun = ended(&again, Evaluator::Machine, fuel)?;
        unless_equal(answers::of_run(run), answers::of_run(&rerun))
    })
}

fn whole_run(tree: &AlgebraicTree, run: &Run, fuel: u64) -> Violation {
    let in_full = |run: &Run| Answer::Value(format!("{:?} {:?}", run.values, run.end));
    unless_equal(in_full(&ended(&tree.program, Evaluator::Stepper, fuel)?), in_full(run))
}

fn levels(tree: &AlgebraicTree, run: &Run, fuel: u64) -> Violation {
    let taken: &[&str] = match tree.source.level {
        Level::Core => &["fun", "mac", "let", "letrec", "fix", "if", "not", "and", "or"],
        Level::Ext => &["if", "not", "and", "or"],
        Level::Host => return None,
    };
    let before = answers::of_run(run);
    let uses_taken = tree.nodes().filter_map(Sexp::as_atom).any(|word| taken.contains(&word));
    // Each level prints clauses and stuck terms in its own way.
    if uses_taken || !answers::is_portable(&before) {
        return None;
    }
    let after = match Program::new(&Source { level: Level::Host, ..tree.source.clone() }) {
        Ok(lifted) => answers::of_run(&ended(&lifted, Evaluator::Machine, fuel)?),
        Err(_) => Answer::SyntaxError,
    };
    (before.to_string() != after.to_string()).then_some((before, after))
}

fn values(tree: &AlgebraicTree, run: &Run, fuel: u64) -> Violation {
    // A string list has no source syntax, and a printed binder may hide a free variable.
    let has_string_lists = tree.nodes().any(|sexp| sexp.as_atom() == Some("//"));
    if has_string_lists || !tree.program.free_variables().is_empty() {
        return None;
    }
    let header = Source { level: tree.source.level, terms: Vec::new() };
    run.values.iter().find_map(|value| {
        let before = Answer::Value(value.clone());
        let Ok(program) = parse(&format!("{header}\n{value}")) else {
            return Some((before, Answer::SyntaxError));
        };
        let rerun = ended(&program, Evaluator::Machine, fuel)?;
        (rerun.values != [value.as_str()]).then(|| (before, answers::of_run(&rerun)))
    })
}

fn ended(program: &Program, evaluator: Evaluator, fuel: u64) -> Option<Run> {
    Some(evaluate(program, evaluator, fuel)).filter(|run| run.end != End::OutOfFuel)
}

fn unless_equal(expected: Answer, actual: Answer) -> Violation {
    (expected != actual).then_some((expected, actual))
}
