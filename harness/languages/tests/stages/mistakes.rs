//! Each stage shows every catalogued mistake that a program of that stage can.
//!
//! The lists are worked out from the catalogue, not from what is caught. They leave out what shows
//! only in a program that nobody is fairly held to: `minus-takes-an-atom` before functions, which
//! takes a reading that K refuses, and the two about depth, which take an expression 1,000 deep.

use std::collections::BTreeSet;

use funcheck_compare::{Answer, GoldenCase, Mistake, Program, Question, Standard};
use funcheck_languages::{ALL, FUN};

use super::{STAGES, generated, only};

/// What each stage adds to the one before, for an evaluator.
const OF_VALUES: [&str; 5] = [
    "floor-division exact-quotient-adjusted two-negatives-stay-negative remainder-follows-divisor
     remainder-never-negative sum-groups-right product-groups-right flat-arithmetic
     remainder-among-sums minus-takes-a-sum no-negative-literals",
    "outermost-binding-wins let-is-sequential let-is-recursive let-overwrites keyword-splits-name
     throw-is-keyword",
    "greater-is-not-less at-least-is-strict flat-logic not-binds-tightly strict-and strict-or
     logic-checks-right-operand true-equals-one equality-needs-one-kind capital-booleans",
    "dynamic-scope caller-hides-closure closure-hides-parameter calls-share-parameters
     application-groups-right minus-takes-an-atom parameters-reversed
     grouped-parameters-stay-grouped let-function-is-recursive",
    "equality-by-identity inequality-by-identity shallow-equality equality-ignores-length
     comparing-functions-fails-at-once last-case-wins name-case-is-default
     failed-case-leaves-bindings pattern-of-wrong-kind-fails odd-pattern-fails
     list-pattern-matches-prefix tail-must-have-items true-matches-one repeated-name-checked-first
     bar-joins-outermost-fun all-parameters-choose pattern-heads-reversed cons-not-curried
     letrec-not-mutual letrec-only-functions",
];

/// The same for a type checker.
const OF_TYPES: [&str; 5] = [
    "",
    "typed-let-is-sequential repeated-names-allowed",
    "condition-unchecked branches-may-differ equality-mixes-types equality-only-on-integers
     order-is-polymorphic logic-ignores-right-operand",
    "no-occurs-check monomorphic-let only-functions-generalized no-value-restriction
     alias-is-generalized generalizes-everything generalizes-through-equations",
    "monomorphic-letrec any-data-is-a-value letrec-generalizes-each recursive-uses-unchecked
     cases-may-differ patterns-may-differ tail-unchecked only-first-item-counts",
];

/// Each stage for each question, with the names of its mistakes.
fn stages() -> impl Iterator<Item = (Standard, BTreeSet<&'static str>)> {
    [(Question::Outcome, OF_VALUES), (Question::Type, OF_TYPES)].into_iter().flat_map(
        |(question, added)| {
            STAGES.iter().enumerate().map(move |(at, stage)| {
                let so_far = added[..=at].iter().flat_map(|names| names.split_whitespace());
                (only(FUN, question, stage), so_far.collect())
            })
        },
    )
}

fn shows(standard: &Standard, program: &Program, mistake: &Mistake) -> bool {
    let (question, right) =
        (standard.engine.question, program.run(standard.engine, Standard::FUEL).answer);
    let wrong = program.imitate(question, &[mistake], 100_000);
    wrong.is_some_and(|it| it != Answer::OutOfFuel && !standard.accepts(&right, &it))
        && standard.expect(program).is_ok()
}

#[test]
fn generated_programs_show_each_mistake_and_shrink_within_the_stage() {
    for (standard, mut unseen) in stages() {
        let catalogue = FUN.mistakes(standard.engine.question);
        let mut programs = generated(&standard, 10_000);
        while !unseen.is_empty() {
            let program = programs.next().unwrap_or_else(|| panic!("never shown: {unseen:?}"));
            for mistake in &catalogue {
                if unseen.contains(mistake.name) && shows(&standard, &program, mistake) {
                    unseen.remove(mistake.name);
                    let mut fails =
                        |text: &str| shows(&standard, &Program::new(FUN, text), mistake);
                    let witness = Program::new(FUN, FUN.shrink(program.text(), &mut fails));
                    assert!(witness.size() <= 30, "{}: {}", mistake.name, witness.text());
                }
            }
        }
    }
}

#[test]
fn the_corpus_shows_each_mistake_and_no_other() {
    let cases = GoldenCase::all(funcheck_corpus::builtin().unwrap(), ALL).unwrap();
    for (standard, expected) in stages() {
        let asked = cases.iter().filter(|case| standard.concerns(case)).map(GoldenCase::program);
        let programs: Vec<_> = asked.filter(|program| standard.expect(program).is_ok()).collect();
        let mut shown = FUN.mistakes(standard.engine.question);
        shown.retain(|mistake| programs.iter().any(|program| shows(&standard, program, mistake)));
        assert_eq!(BTreeSet::from_iter(shown.iter().map(|mistake| mistake.name)), expected);
    }
}
