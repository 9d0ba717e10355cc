//! One pass over all orders: follows each path to its end, and queues the orders that it passed by.

use std::collections::BTreeMap;

use funcheck_syntax::outcome::{Evaluation, Halt, Outcome};
use funcheck_syntax::{Fuel, OutOfFuel, limits};

use super::Findings;
use super::graph::{Graph, StateId};
use super::path::Path;
use crate::code::Code;
use crate::machine::{Machine, Progress};

/// The memory for waiting paths, recorded states and outcomes. The running path has its own limit.
const HELD_BYTES: usize = limits::LIVE_BYTES / 2;
/// The prices of recording a state, copying one and reporting an outcome, apart from their size.
const RECORD_FUEL: u64 = 150;
const COPY_FUEL: u64 = 150;
const OUTCOME_FUEL: u64 = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Coverage {
    /// Every order ends, and its outcome was found.
    Complete,
    /// Every outcome was found, but some order goes round in a circle.
    Circular,
    /// Some path was given up.
    Partial,
}

pub(super) struct Exploration<'a, 'p> {
    /// For how many steps a path is followed.
    patience: u64,
    fuel: &'a mut Fuel,
    findings: &'a mut Findings,
    graph: Graph,
    /// By rank. A path's `n`th branch ranks `n²` after it, so that the many branches of an endless
    /// path wait for the few that lead around it, and yet each gets its turn.
    waiting: BTreeMap<(u64, StateId), Path<'p>>,
    /// The running path's rank, and how many branches it has had.
    rank: u64,
    branches: u64,
    waiting_bytes: usize,
    gave_up: bool,
}

impl<'a, 'p> Exploration<'a, 'p> {
    pub(super) fn run(
        code: &'p Code<'p>,
        patience: u64,
        fuel: &'a mut Fuel,
        findings: &'a mut Findings,
    ) -> Coverage {
        let mut pass = Exploration {
            patience,
            fuel,
            findings,
            graph: Graph::default(),
            waiting: BTreeMap::new(),
            rank: 0,
            branches: 0,
            waiting_bytes: 0,
            gave_up: false,
        };
        let is_drained = pass.drain(Path::new(Machine::new(code), StateId::START)).is_ok();
        pass.findings.states = pass.findings.states.max(pass.graph.len() as u64);
        if !is_drained || pass.gave_up {
            Coverage::Partial
        } else if pass.graph.has_cycle() {
            Coverage::Circular
        } else {
            Coverage::Complete
        }
    }

    fn drain(&mut self, first: Path<'p>) -> Result<(), OutOfFuel> {
        let mut next = Some(first);
        while let Some(mut path) = next {
            match self.follow(&mut path) {
                Ok(()) => {}
                Err(Halt::OutOfFuel) => self.gave_up = true,
                Err(halt) => {
                    self.findings.add(Evaluation { result: Err(halt), steps: 0 }.outcome())
                }
            }
            self.fuel.spend(OUTCOME_FUEL)?;
            // However the path ended, it did not finish the operands of the choices still open.
            self.branch(&mut path)?;
            next = self.next_path();
        }
        Ok(())
    }

    /// The first waiting path; or when memory is short the last, which is likely to branch least.
    fn next_path(&mut self) -> Option<Path<'p>> {
        let is_crowded = self.waiting_bytes > HELD_BYTES / 2;
        let ((rank, _), path) =
            if is_crowded { self.waiting.pop_last() } else { self.waiting.pop_first() }?;
        (self.rank, self.branches) = (rank, 0);
        self.waiting_bytes -= path.bytes();
        Some(path)
    }

    /// Runs a path until it has a value, halts, or comes to a recorded state.
    fn follow(&mut self, path: &mut Path<'p>) -> Result<(), Halt> {
        for _ in 0..self.patience {
            let has_branched = path.look_ahead() && self.branch(path)?;
            if (path.is_due_for_comparison() || has_branched) && !self.record(path)? {
                return Ok(());
            }
            if let Progress::Finished = path.step(self.fuel)? {
                self.findings.add(Outcome::Value(path.machine.result(self.fuel)?));
                return Ok(());
            }
        }
        Err(Halt::OutOfFuel)
    }

    /// Closes a path's open choices, and queues the other order of each at which that could differ.
    /// Tells whether there was any.
    fn branch(&mut self, path: &mut Path<'p>) -> Result<bool, OutOfFuel> {
        let mut has_branched = false;
        for index in 0..path.open.len() {
            if path.right_is_pure(index, self.patience, self.fuel) {
                continue;
            }
            has_branched = true;
            path.trim(self.fuel)?;
            self.fuel.spend(COPY_FUEL + path.bytes() as u64 / 16)?;
            if self.held_bytes() + path.bytes() > HELD_BYTES {
                self.gave_up = true;
                break;
            }
            let mut other = path.other_order(index);
            if self.record(&mut other)? {
                self.waiting_bytes += other.bytes();
                self.branches += 1;
                self.waiting.insert((self.rank + self.branches.pow(2), other.state), other);
            }
        }
        path.open.clear();
        Ok(has_branched)
    }

    /// Records the state that a path is in, and tells whether it is new.
    fn record(&mut self, path: &mut Path<'p>) -> Result<bool, OutOfFuel> {
        if self.held_bytes() > HELD_BYTES {
            return Err(OutOfFuel);
        }
        self.fuel.spend(RECORD_FUEL)?;
        path.trim(self.fuel)?;
        let new = self.graph.reach(path.state, path.machine.fingerprint(self.fuel)?);
        path.state = new.unwrap_or(path.state);
        Ok(new.is_some())
    }

    fn held_bytes(&self) -> usize {
        self.waiting_bytes + self.graph.bytes() + self.findings.bytes
    }
}
