//! Which shortcut each expression has, decided before the run.

use std::ops::Range;

use funcheck_syntax::BinaryOp;

use super::simple::{self, Simple};
use crate::code::{Code, Expr, Node};

/// No call with more arguments has a shortcut.
const ARGUMENTS: usize = 6;
/// No shortcut stands for more steps.
pub(crate) const LONGEST: u64 = (ARGUMENTS as u64 + 1) * (simple::MOST_STEPS as u64 + 4);

/// What a shortcut begins with, and what it does with that value.
#[derive(Clone)]
pub(super) struct Plan {
    /// Its steps include those that push the frames which wait for it.
    pub(super) first: Simple,
    pub(super) then: Then,
}

#[derive(Clone)]
#[repr(u8)]
pub(super) enum Then {
    /// The expression is itself simple.
    Return,
    Bapp(BinaryOp, Expr),
    Let(Expr),
    If(Expr, Expr),
    /// `f a b …`, with a range of [`Plans::arguments`].
    Call(Range<u32>),
    Logic(bool, Expr),
    Assign(Expr),
}

/// The `e2` of the application at `site`.
pub(super) struct Argument {
    pub(super) site: Expr,
    pub(super) e2: Expr,
    pub(super) simple: Option<Simple>,
}

pub(crate) struct Plans {
    /// One for each node.
    pub(super) plans: Vec<Option<Plan>>,
    /// Each call's, last first.
    pub(super) arguments: Vec<Argument>,
}

impl Plans {
    pub(crate) fn new(code: &Code<'_>) -> Plans {
        let mut all = Plans { plans: vec![None; code.nodes.len()], arguments: Vec::new() };
        // Backwards, as a node's operands come after it.
        for e in (0..code.nodes.len() as u32).rev().map(Expr) {
            all.plans[e.0 as usize] = match Simple::new(e, code, |e| all.simple(e).copied()) {
                Some(first) => Some(Plan { first, then: Then::Return }),
                None => all.start(code, e),
            };
        }
        all
    }

    #[inline(always)]
    pub(super) fn simple(&self, e: Expr) -> Option<&Simple> {
        match &self.plans[e.0 as usize] {
            Some(Plan { first, then: Then::Return }) => Some(first),
            _ => None,
        }
    }

    /// The plan for an expression whose first operand is simple.
    fn start(&mut self, code: &Code<'_>, e: Expr) -> Option<Plan> {
        let (e1, then) = match code[e] {
            Node::Bapp(prim, e1, e2) => (e1, Then::Bapp(prim, e2)),
            Node::Let(e1, e2) => (e1, Then::Let(e2)),
            Node::If(e1, e2, e3) => (e1, Then::If(e2, e3)),
            Node::Logic(decided_by, e1, e2) => (e1, Then::Logic(decided_by, e2)),
            Node::Assign(e1, e2) => (e1, Then::Assign(e2)),
            // In `f a b`, the shortcut for the whole takes in `f a`.
            Node::App(..) if matches!(code[code.parent(e)], Node::App(e1, _) if e1 == e) => {
                return None;
            }
            Node::App(..) => self.call(code, e),
            _ => return None,
        };
        let mut first = *self.simple(e1)?;
        first.steps += if let Then::Call(arguments) = &then { arguments.len() as u8 } else { 1 };
        Some(Plan { first, then })
    }

    fn call(&mut self, code: &Code<'_>, mut site: Expr) -> (Expr, Then) {
        let start = self.arguments.len();
        while let Node::App(e1, e2) = code[site]
            && self.arguments.len() - start < ARGUMENTS
        {
            self.arguments.push(Argument { site, e2, simple: self.simple(e2).copied() });
            site = e1;
        }
        (site, Then::Call(start as u32..self.arguments.len() as u32))
    }
}
