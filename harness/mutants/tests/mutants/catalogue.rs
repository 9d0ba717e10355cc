//! Each mistake does what its entry says, and no two do the same.

use std::collections::{HashMap, HashSet};

use funcheck_mutants::{Mistake, Prepared, Role, TypeAnswer, catalogue, evaluate, type_check};
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, free_names, parse};

use crate::{FUEL, answer, named};

/// Enough for every example, and soon spent by a mistake that makes one loop.
const EXAMPLE_FUEL: u64 = 1_000_000;

fn of_role(role: Role) -> Vec<&'static Mistake> {
    catalogue().iter().filter(|mistake| mistake.role == role).collect()
}

fn canonical(line: &str) -> String {
    line.parse::<Outcome>().map_or(line.to_owned(), |outcome| outcome.to_string())
}

/// What a harness that does not tell kinds of stuck apart would see.
fn blurred(line: String) -> String {
    if line.starts_with("stuck") { "stuck".to_owned() } else { line }
}

#[test]
fn there_are_many_mistakes_of_both_roles() {
    assert!(of_role(Role::Evaluator).len() >= 90);
    assert!(of_role(Role::TypeChecker).len() >= 16);
}

#[test]
fn names_and_diagnoses_are_unique_and_well_formed() {
    let mut seen = HashSet::new();
    for mistake in catalogue() {
        let Mistake { name, diagnosis, advice, .. } = mistake;
        assert!(seen.insert(name) && seen.insert(diagnosis), "{name}");
        assert!(name.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'-')), "{name}");
        assert!(advice.ends_with('.') && !diagnosis.ends_with('.'), "{name}");
        assert_eq!(named(name), mistake);
    }
}

#[test]
fn examples_are_spelled_as_the_printer_spells_them() {
    let printed = |source| parse(source, Dialect::Fun).map(|tree| tree.to_string());
    let misspelled: Vec<_> = (catalogue().iter())
        .map(|mistake| (mistake.example, printed(mistake.example)))
        .filter(|(example, printed)| printed.as_deref() != Ok(example))
        .collect();
    assert_eq!(misspelled, []);
}

#[test]
fn examples_are_closed() {
    for mistake in catalogue() {
        let program = Program::new(&parse(mistake.example, Dialect::Fun).unwrap());
        assert!(free_names(&program).is_empty(), "{}", mistake.name);
    }
}

#[test]
fn each_example_has_its_stated_answers() {
    let mut faults = Vec::new();
    for mistake in catalogue() {
        let program = Prepared::new(mistake.example);
        let run = |mistakes| answer(&program, mistake.role, mistakes, EXAMPLE_FUEL);
        let alone = [mistake];
        let found = [run(&[]), run(&alone)];
        if found != [mistake.right_answer, mistake.wrong_answer].map(canonical) {
            faults.push(format!("{}: {found:?}", mistake.name));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_example_shows_its_mistake_to_a_black_box_test() {
    for mistake in catalogue() {
        let [right, wrong] =
            [mistake.right_answer, mistake.wrong_answer].map(canonical).map(blurred);
        assert_ne!(right, wrong, "{}", mistake.name);
        for line in [right, wrong] {
            assert!(!line.starts_with("unspecified") && line != "out-of-fuel", "{}", mistake.name);
        }
    }
}

#[test]
fn the_examples_tell_all_mistakes_apart() {
    for role in [Role::Evaluator, Role::TypeChecker] {
        let programs: Vec<_> = of_role(role).iter().map(|m| Prepared::new(m.example)).collect();
        let mut by_answers = HashMap::new();
        for mistake in of_role(role) {
            let answers =
                programs.iter().map(|p| blurred(answer(p, role, &[mistake], EXAMPLE_FUEL)));
            let twin = by_answers.insert(answers.collect::<Vec<_>>(), mistake.name);
            assert_eq!(twin, None, "behaves like {}", mistake.name);
        }
    }
}

#[test]
fn two_mistakes_both_show() {
    let both = [named("floor-division"), named("sum-groups-right")];
    assert_eq!(evaluate("[-7 / 2, 1 - 2 - 3]", &both, FUEL).to_string(), "[-4, 2]");
    let both = [named("assignment-is-unit"), named("branches-may-differ")];
    let typed = type_check("if true then ref 0 := 1 else 2", &both, FUEL);
    assert_eq!(typed, TypeAnswer::Type("{}".to_owned()));
}

#[test]
fn a_second_mistake_seldom_hides_the_first() {
    for role in [Role::Evaluator, Role::TypeChecker] {
        let all = of_role(role);
        for first in &all {
            let (program, right) = (Prepared::new(first.example), canonical(first.right_answer));
            let hides =
                |second: &&&Mistake| answer(&program, role, &[first, second], 200_000) == right;
            let hiding: Vec<_> = all.iter().filter(hides).map(|second| second.name).collect();
            assert!(hiding.len() <= all.len() / 10, "{} is hidden by {hiding:?}", first.name);
        }
    }
}

#[test]
fn mistakes_of_the_other_role_change_nothing() {
    let source = "let x = 1 and y = x in y";
    let outcome = evaluate(source, &of_role(Role::TypeChecker), FUEL);
    assert_eq!(outcome.to_string(), "stuck unbound-variable");
    assert_eq!(type_check(source, &of_role(Role::Evaluator), FUEL), TypeAnswer::IllTyped);
}
