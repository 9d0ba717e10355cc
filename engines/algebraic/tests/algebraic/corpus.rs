use std::collections::BTreeSet;

use funcheck_algebraic::{End, RULES, evaluate_observed, parse};
use funcheck_corpus::Case;
use funcheck_syntax::observe::Unobserved;

use crate::{FUEL, agreed, lines};

fn cases() -> Vec<Case> {
    let mut cases = funcheck_corpus::builtin().unwrap();
    cases.retain(|case| case.language == "algebraic");
    assert!(cases.len() >= 100);
    cases
}

#[test]
fn both_evaluators_pass_every_case() {
    for case in cases() {
        let found = match parse(&case.program).map(|_| agreed(&case.program)) {
            Err(_) => "syntax-error".to_owned(),
            Ok(run) if matches!(run.end, End::Stuck(_)) => "stuck".to_owned(),
            Ok(run) => lines(run),
        };
        assert_eq!(Some(found), case.expect, "{}", case.name);
    }
}

#[test]
fn every_rule_fires_in_some_case() {
    let programs = cases().into_iter().filter_map(|case| parse(&case.program).ok());
    let fired: BTreeSet<_> =
        programs.flat_map(|program| evaluate_observed(&program, FUEL, &mut Unobserved).1).collect();
    assert_eq!(fired, (0..RULES.len()).collect());
}
