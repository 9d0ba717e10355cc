use std::collections::BTreeSet;
use std::sync::LazyLock;

use funcheck_generate::fun::{Aim, Feature, Features, Options, lambda_program, program};
use funcheck_syntax::ast::Expr;
use funcheck_syntax::observe::{Lazy, Observer, RuleInfo};
use funcheck_syntax::outcome::{Evaluation, Outcome, StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Difference, free_names};
use funcheck_types::Mode;

use super::{FUEL, outcome, percent, sample};

static PROGRAMS: LazyLock<Vec<Expr>> = LazyLock::new(|| sample(program, Options::default(), 4000));
static OUTCOMES: LazyLock<Vec<Outcome>> = LazyLock::new(|| PROGRAMS.iter().map(outcome).collect());

#[track_caller]
fn assert_between(low: f64, figure: f64, high: f64) {
    assert!((low..=high).contains(&figure), "{figure} is not between {low} and {high}");
}

fn is_value(outcome: &Outcome) -> bool {
    matches!(outcome, Outcome::Value(_))
}

fn is_well_typed(made: &Expr) -> bool {
    funcheck_types::infer(&Program::new(made), Mode::Poly, FUEL).is_ok()
}

fn has_free_name(made: &Expr) -> bool {
    !free_names(&Program::new(made)).is_empty()
}

/// The rules that fired, and the most frames that waited.
#[derive(Default)]
struct Coverage {
    rules: BTreeSet<usize>,
    deepest: usize,
}

impl Observer for Coverage {
    fn step(&mut self, rule: usize, depth: usize, _: Lazy<'_>) {
        self.rules.insert(rule);
        self.deepest = self.deepest.max(depth);
    }
}

fn depth(made: &Expr) -> usize {
    let mut coverage = Coverage::default();
    funcheck_cek::evaluate_observed(&Program::new(made), FUEL, &mut coverage);
    coverage.deepest
}

#[test]
fn programs_are_neither_trivial_nor_huge() {
    let mut sizes: Vec<_> = PROGRAMS.iter().map(Expr::size).collect();
    sizes.sort_unstable();
    assert_between(70.0, sizes[sizes.len() / 2] as f64, 110.0);
    assert_between(0.0, percent(&sizes, |size| *size > 400), 2.0);
}

#[test]
fn most_programs_have_a_value_and_nearly_all_the_rest_get_stuck() {
    assert_between(65.0, percent(&OUTCOMES, is_value), 85.0);
    assert_between(15.0, percent(&OUTCOMES, |outcome| matches!(outcome, Outcome::Stuck(_))), 25.0);
    assert_between(
        0.0,
        percent(&OUTCOMES, |outcome| matches!(outcome, Outcome::Unspecified(_))),
        2.0,
    );
    assert_between(0.0, percent(&OUTCOMES, |outcome| *outcome == Outcome::OutOfFuel), 0.2);
}

#[test]
fn every_way_to_stop_occurs() {
    let stuck = StuckKind::ALL.map(|kind| Outcome::Stuck(Some(kind)));
    for wanted in stuck.into_iter().chain(UnspecifiedKind::ALL.map(Outcome::Unspecified)) {
        assert!(OUTCOMES.contains(&wanted), "{wanted} never occurs");
    }
}

#[test]
fn every_rule_of_every_engine_fires() {
    type Evaluate = fn(&Program, u64, &mut dyn Observer) -> Evaluation;
    let engines: [(Evaluate, &[RuleInfo]); 3] = [
        (funcheck_env::evaluate_observed, funcheck_env::RULES),
        (funcheck_cek::evaluate_observed, funcheck_cek::RULES),
        (funcheck_subst::evaluate_observed, funcheck_subst::RULES),
    ];
    let programs: Vec<_> = PROGRAMS.iter().map(Program::new).collect();
    for (evaluate, rules) in engines {
        let mut coverage = Coverage::default();
        for made in &programs {
            evaluate(made, FUEL / 30, &mut coverage);
        }
        let missed = rules.iter().enumerate().filter(|(index, _)| !coverage.rules.contains(index));
        assert_eq!(missed.map(|(_, rule)| rule.name).collect::<Vec<_>>(), [""; 0]);
    }
}

#[test]
fn each_oracle_has_programs_to_work_on() {
    let is_pure = |made: &Expr| {
        let written = Features::written_in(made);
        !written.has(Feature::References) && !written.has(Feature::Callcc)
    };
    assert_between(
        50.0,
        percent(&PROGRAMS, |made| Program::new(made).differences().is_empty()),
        90.0,
    );
    assert_between(28.0, percent(&PROGRAMS, is_pure), 45.0);
    assert_between(40.0, percent(&PROGRAMS, is_well_typed), 70.0);
    assert_between(1.0, percent(&PROGRAMS, has_free_name), 4.0);
}

#[test]
fn differences_are_favoured_on_request() {
    let programs = sample(program, Options { differences: true, ..Options::default() }, 2000);
    let has_letrec_value =
        |made: &Expr| Program::new(made).differences().contains(&Difference::LetrecValue);
    assert_between(7.0, percent(&programs, has_free_name), 14.0);
    assert!(percent(&programs, has_letrec_value) > 1.5 * percent(&PROGRAMS, has_letrec_value));
}

#[test]
fn type_checkers_get_both_answers() {
    let programs = sample(program, Options { aim: Aim::Typing, ..Options::default() }, 2000);
    let needs_polymorphism = |made: &Expr| {
        is_well_typed(made) && funcheck_types::infer(&Program::new(made), Mode::Mono, FUEL).is_err()
    };
    assert_between(50.0, percent(&programs, is_well_typed), 70.0);
    assert_between(12.0, percent(&programs, needs_polymorphism), 50.0);
}

#[test]
fn deep_runs_are_rare_and_can_be_left_out() {
    assert_between(0.1, percent(&PROGRAMS, |made| depth(made) > 1000), 1.0);
    let features = Features::default().without(Feature::Deep);
    for made in sample(program, Options { features, ..Options::default() }, 2000) {
        assert!(depth(&made) < 160, "{made}");
    }
}

#[test]
fn stuck_programs_can_be_left_out() {
    let features = Features::default().without(Feature::Stuck);
    for made in sample(program, Options { features, ..Options::default() }, 3000) {
        assert!(!matches!(outcome(&made), Outcome::Stuck(_)), "{made}");
    }
}

#[test]
fn most_lambda_programs_have_a_value() {
    let programs = sample(lambda_program, Options::default(), 1000);
    assert_between(65.0, percent(&programs, |made| is_value(&outcome(made))), 85.0);
}
