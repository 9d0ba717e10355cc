//! The catalogue of wrong interpreters and type checkers, as the harness sees it.

use funcheck_compare::{Answer, Mistake, MistakeTraits, Question};
use funcheck_mutants::{Prepared, Role, Topic, TypeAnswer};

use super::answers;
use super::tree::FunTree;

pub(super) fn catalogue(question: Question) -> Vec<Mistake> {
    let role = if question == Question::Outcome { Role::Evaluator } else { Role::TypeChecker };
    (funcheck_mutants::catalogue().iter().filter(|mistake| mistake.role == role))
        .map(|own| Mistake {
            name: own.name,
            symptom: own.diagnosis,
            advice: own.advice,
            example: own.example,
        })
        .collect()
}

pub(super) fn is_in_reading(mistake: &Mistake) -> bool {
    funcheck_mutants::find(mistake.name).is_some_and(|own| own.needs_source_text())
}

pub(super) fn traits(mistake: &Mistake) -> MistakeTraits {
    let traits = |own: &funcheck_mutants::Mistake| MistakeTraits {
        may_fail: own.may_overflow(),
        is_vague: own.is_vague(),
        goes_by_kind: own.goes_by_kind(),
        is_a_limit: own.is_a_limit(),
        follows_from: own.follows_from(),
        family: own.family(),
    };
    funcheck_mutants::find(mistake.name).map(traits).unwrap_or_default()
}

pub(super) fn topic(mistake: &Mistake) -> (String, &'static str) {
    let Some(own) = funcheck_mutants::find(mistake.name) else {
        return ("rules".to_owned(), "the rules that this course changes");
    };
    let about = match own.topic {
        Topic::Tokens => "how names and literals are written",
        Topic::Grammar => "precedence, associativity and brackets",
        Topic::Sugar => "what the shorthands stand for",
        Topic::Scope => "which binding a name means",
        Topic::Order => "what is evaluated, and when",
        Topic::Numbers => "integers and their operators",
        Topic::Equality => "which values are equal",
        Topic::Matching => "patterns and cases",
        Topic::Store => "references and assignment",
        Topic::Recursion => "recursive definitions",
        Topic::Continuations => "capturing and resuming with `callcc`",
        Topic::Exceptions => "`try` and `throw`",
        Topic::Depth => "deep recursion and long loops",
        Topic::Leniency => "going on where a program should be stuck",
        Topic::Printing => "how a value is shown",
        Topic::Typing => "type inference",
    };
    (own.topic.to_string(), about)
}

pub(super) fn imitate(
    tree: &FunTree,
    question: Question,
    mistakes: &[&Mistake],
    fuel: u64,
) -> Answer {
    let prepared = tree.for_mutants.get_or_init(|| Prepared::new(&tree.text));
    let mistakes: Vec<_> =
        mistakes.iter().filter_map(|mistake| funcheck_mutants::find(mistake.name)).collect();
    if question == Question::Outcome {
        return answers::of_outcome(prepared.evaluate(&mistakes, fuel));
    }
    match prepared.type_check(&mistakes, question == Question::MonoType, fuel) {
        TypeAnswer::Type(written) => Answer::Value(format!("type {written}")),
        TypeAnswer::IllTyped => Answer::IllTyped,
        TypeAnswer::SyntaxError => Answer::SyntaxError,
        TypeAnswer::OutOfFuel => Answer::OutOfFuel,
    }
}
