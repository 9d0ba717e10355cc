//! Which catalogued mistakes may be rules of a variant, alone and together.

use funcheck_compare::{Answer, Mistake, Question, UsageError, VariantRun};
use funcheck_generate::fun::Part;
use funcheck_mutants::{Prepared, Topic};
use itertools::Itertools;

use super::tree::FunTree;
use super::{answers, mistakes};

/// The variants that the language page defines, and the features that each needs.
const DEFINED: [(&str, &[&str]); 5] = [
    ("call-by-name", &["functions"]),
    ("call-by-need", &["functions"]),
    ("call-by-reference", &["address-of"]),
    ("dynamic-scope", &["functions"]),
    ("dynamic-throw", &["exceptions"]),
];

/// Each row is several ways to change one rule.
const RIVALS: &[&[&str]] = &[
    &["call-by-name", "call-by-need", "call-by-reference"],
    &["dynamic-scope", "caller-hides-closure"],
    &["dynamic-scope", "closure-copies-values"],
    &["dynamic-scope", "closure-hides-parameter"],
    &["dynamic-throw", "throw-ends-with-try"],
    &["lazy-let", "let-aliases", "let-overwrites", "let-is-recursive"],
    &["lazy-letrec", "letrec-evaluates-at-each-use", "letrec-fills-at-once"],
    &["unfilled-has-default", "unfilled-means-outer"],
    &["mu-evaluates-once", "mu-unrolls-at-use"],
    &[
        "escape-only-continuations",
        "innermost-callcc-catches",
        "continuation-does-not-jump",
        "continuation-returns-to-caller",
    ],
    &["assignment-gives-unit", "assignment-gives-old-value"],
    &["floor-division", "exact-quotient-adjusted", "division-through-doubles"],
    &["remainder-follows-divisor", "remainder-never-negative"],
    &[
        "wrap-at-32-bits",
        "wrap-at-63-bits",
        "wrap-at-64-bits",
        "overflow-is-an-error",
        "integers-are-doubles",
    ],
    &["equality-by-identity", "shallow-equality"],
    &["locations-by-contents", "all-locations-equal"],
    &["repeated-name-takes-last", "repeated-name-means-equal", "repeated-name-checked-first"],
    &["truthy-if", "else-takes-the-rest"],
    &["minus-takes-an-atom", "minus-takes-a-sum"],
    &["monomorphic-let", "only-functions-generalized", "no-value-restriction"],
    &["equality-mixes-types", "equality-only-on-integers"],
];

pub(super) fn named(question: Question, name: &str) -> Result<Mistake, UsageError> {
    let found = mistakes::catalogue(question).into_iter().find(|mistake| mistake.name == name);
    Err(UsageError(match (found, funcheck_mutants::find(name)) {
        (Some(_), Some(own)) if own.topic == Topic::Depth => {
            format!(
                "`{name}` is a limit of an interpreter, and no rule; leave out the feature `deep`"
            )
        }
        (Some(mistake), _) => return Ok(mistake),
        (None, Some(_)) if question == Question::Outcome => {
            format!("the variant `{name}` changes a rule of typing, and this is an evaluator")
        }
        (None, Some(_)) => {
            format!("the variant `{name}` changes a rule of evaluation, and this is a type checker")
        }
        (None, None) => format!(
            "there is no variant `{name}`; choose from {}, or see `funcheck mutants --list`",
            DEFINED.iter().map(|(name, _)| name).join(", ")
        ),
    }))
}

pub(super) fn are_rivals(one: &Mistake, other: &Mistake) -> bool {
    one.name != other.name
        && RIVALS.iter().any(|row| row.contains(&one.name) && row.contains(&other.name))
}

/// `None` unless the language page defines it.
pub(super) fn needs(change: &Mistake) -> Option<&'static [&'static str]> {
    DEFINED.iter().find(|(name, _)| *name == change.name).map(|(_, needs)| *needs)
}

pub(super) fn evaluate(tree: &FunTree, changes: &[&Mistake], fuel: u64) -> VariantRun {
    let prepared = tree.for_mutants.get_or_init(|| Prepared::new(&tree.text));
    let changes = changes.iter().filter_map(|it| funcheck_mutants::find(it.name)).collect_vec();
    let (outcome, demands) = prepared.measure(&changes, fuel);
    let is_big = demands.largest >= Part::LEAST_BIG.unsigned_abs();
    VariantRun {
        answer: answers::of_outcome(outcome),
        steps: demands.steps,
        deepest: demands.deepest,
        uses: Vec::from_iter(is_big.then(|| Part::BigIntegers.name())),
    }
}

/// By the second definition; `None` if that lacks one of the changes.
pub(super) fn evaluate_again(tree: &FunTree, changes: &[Mistake], fuel: u64) -> Option<Answer> {
    let names: Vec<_> =
        changes.iter().map(|it| needs(it).map(|_| it.name)).collect::<Option<_>>()?;
    Some(answers::of_outcome(funcheck_variants::evaluate(&tree.program, &names, fuel)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_rival_is_in_the_catalogue() {
        for name in super::RIVALS.concat() {
            assert!(funcheck_mutants::find(name).is_some(), "{name}");
        }
    }
}
