//! Every outcome that some order of operands allows (docs/language.md, "Any order").
//!
//! A `path` runs from left to right, and looks back for other orders only when something happens
//! that could make them differ. An `exploration` follows the paths that this finds, and ends any
//! that comes to a state which its `graph` already has.

mod effect;
mod exploration;
mod graph;
mod path;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::Unobserved;
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::term::Program;

use crate::code::Code;
use crate::machine::Machine;
use exploration::{Coverage, Exploration};

/// The passes that look past endless paths. Each follows a path for one step in so many units of
/// its fuel: the first tries very many short paths, the last a few long ones.
const FUEL_PER_STEP_OF_PATIENCE: [u64; 4] = [1 << 18, 1 << 12, 1 << 8, 24];
const LEAST_PATIENCE: u64 = 100;

/// What a [`search`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search {
    /// The values, stuck and unspecified outcomes that some order gives: distinct and sorted.
    /// `out-of-fuel` is never among them, so there may be none.
    pub outcomes: Vec<Outcome>,
    /// Whether every order ends in one of `outcomes`. False if the budget cut the search short, as
    /// any budget does to an order that never ends.
    pub complete: bool,
    /// How many states were recorded, at the start and where orders part or meet.
    pub states: u64,
}

/// Lists the outcomes of a program under every order of operands.
///
/// The left-to-right run comes first, and may take all of `fuel`; the other orders share what it
/// leaves. If that is not enough, a further quarter of `fuel` goes to passes that give up on long
/// paths, so that one which never ends does not hide the rest.
pub fn search(program: &Program, fuel: u64) -> Search {
    let code = Code::new(program);
    let mut budget = Fuel::new(fuel);
    let first = Machine::new(&code).run(&mut budget, &mut Unobserved).outcome();
    if matches!(first, Outcome::Value(_)) && !effect::can_disturb(&code) {
        return Search { outcomes: vec![first], complete: true, states: 1 };
    }

    let mut findings = Findings::default();
    let mut coverage = Coverage::Partial;
    if first != Outcome::OutOfFuel {
        findings.add(first);
        coverage = Exploration::run(&code, u64::MAX, &mut budget, &mut findings);
    }
    let mut reserve = fuel / 4;
    for (done, ratio) in FUEL_PER_STEP_OF_PATIENCE.into_iter().enumerate() {
        if coverage != Coverage::Partial {
            break;
        }
        let share = reserve / (FUEL_PER_STEP_OF_PATIENCE.len() - done) as u64;
        let (patience, mut budget) = (LEAST_PATIENCE.max(share / ratio), Fuel::new(share));
        coverage = Exploration::run(&code, patience, &mut budget, &mut findings);
        reserve -= share - budget.left();
    }
    Search {
        outcomes: findings.outcomes.into_iter().collect(),
        complete: coverage == Coverage::Complete,
        states: findings.states,
    }
}

/// What the passes have found between them.
#[derive(Default)]
struct Findings {
    outcomes: BTreeSet<Outcome>,
    /// The size of `outcomes`.
    bytes: usize,
    /// The most states that one pass recorded.
    states: u64,
}

impl Findings {
    fn add(&mut self, outcome: Outcome) {
        let text = if let Outcome::Value(value) = &outcome { value.as_str().len() } else { 0 };
        if self.outcomes.insert(outcome) {
            self.bytes += 2 * (size_of::<Outcome>() + text);
        }
    }
}
