//! One run from left to right, and the choices of order that it may yet have to go back to.
//!
//! Two operands commute unless one of them disturbs the other: writes a location that both can
//! reach, captures a continuation, jumps, halts or never ends. So a path does not branch at a binary
//! node, but notes a [`Choice`], and forgets it if the operands end without any of that. When a
//! disturbance does come, nothing that a noted choice can reach has changed since it was noted. Its
//! other order can therefore start from the present heap, and no earlier state need be kept.

use std::mem;

use funcheck_syntax::observe::Unobserved;
use funcheck_syntax::outcome::Halt;
use funcheck_syntax::{Fuel, OutOfFuel};

use super::effect::Effect;
use super::graph::StateId;
use crate::code::{Node, NodeId};
use crate::computation::{Focus, Frame};
use crate::heap::{Env, Location};
use crate::machine::{Machine, Progress, SLACK_BYTES};
use crate::refers::{Refers, Visitor};

/// The price of watching a step, beyond that of taking it.
const WATCH_FUEL: u64 = 4;
/// Orders that have met may still differ in a value that is about to be dropped. So states are
/// compared again and again, each time this many times as long after the meeting.
const BACKOFF: u64 = 4;

pub(super) struct Path<'p> {
    pub(super) machine: Machine<'p>,
    /// The last recorded state on the way here.
    pub(super) state: StateId,
    /// The choices whose other order may still matter, outermost first.
    pub(super) open: Vec<Choice>,
    /// The depths of the waiting nodes that are being run in both orders, outermost first.
    meetings: Vec<usize>,
    /// The steps since such a node had both its values, and after how many to compare states.
    since_meeting: u64,
    next_comparison: u64,
}

/// A binary node whose left operand was taken first.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    node: NodeId,
    env: Env,
    /// How many frames wait for the node.
    depth: usize,
    /// A location made with the choice. The operands share none that is younger.
    marker: Location,
    /// Whether a step since then was [`Effect::Sensitive`], apart from those under open choices.
    is_sensitive: bool,
    /// The last recorded state before the choice.
    origin: StateId,
}

impl<'p> Path<'p> {
    pub(super) fn new(machine: Machine<'p>, state: StateId) -> Path<'p> {
        let (open, meetings) = (Vec::new(), Vec::new());
        Path { machine, state, open, meetings, since_meeting: 0, next_comparison: u64::MAX }
    }

    /// Gets ready for the next step, and tells whether that disturbs an open choice.
    #[inline(always)]
    pub(super) fn look_ahead(&mut self) -> bool {
        if let Focus::Value(_) = self.machine.focus {
            self.finish_operand();
        }
        let effect = self.machine.next_effect();
        let Some(innermost) = self.open.last_mut() else { return false };
        innermost.is_sensitive |= effect != Effect::None;
        match effect {
            Effect::None | Effect::Sensitive => false,
            Effect::Write(location) => location < innermost.marker,
            Effect::Control => true,
        }
    }

    /// Whether other paths are likely to have been in this state.
    #[inline(always)]
    pub(super) fn is_due_for_comparison(&mut self) -> bool {
        let is_due = self.since_meeting >= self.next_comparison && self.open.is_empty();
        if is_due {
            self.next_comparison = self.since_meeting.saturating_mul(BACKOFF);
        }
        is_due
    }

    #[inline(always)]
    pub(super) fn step(&mut self, fuel: &mut Fuel) -> Result<Progress, Halt> {
        fuel.spend(WATCH_FUEL)?;
        self.machine.tidy(SLACK_BYTES, &mut self.open, fuel)?;
        if let Focus::Term(node) = self.machine.focus
            && let Node::Binary(_, left, right) = self.machine.code[node]
            && !(self.machine.is_inert(left) || self.machine.is_inert(right))
        {
            let (env, depth, origin) = (self.machine.env, self.machine.depth(), self.state);
            let marker = self.machine.heap.store.add(None);
            self.open.push(Choice { node, env, depth, marker, is_sensitive: false, origin });
        }
        self.since_meeting += 1;
        self.machine.step(fuel, &mut Unobserved)
    }

    /// With a value at the front: closes the choice that this settles, and notices a meeting.
    #[inline(always)]
    fn finish_operand(&mut self) {
        let depth = self.machine.depth();
        let has_both = matches!(
            self.machine.frames.top(&self.machine.heap),
            Some(Frame::Right(..) | Frame::LeftLast(..))
        );
        // A sensitive left operand keeps its choice open, as the right one may still disturb it.
        let is_settled =
            |choice: &mut Choice| choice.depth + 1 == depth && (has_both || !choice.is_sensitive);
        if let Some(closed) = self.open.pop_if(is_settled)
            && let Some(outer) = self.open.last_mut()
        {
            outer.is_sensitive |= closed.is_sensitive;
        }
        while self.meetings.pop_if(|node| *node + usize::from(has_both) >= depth).is_some() {
            (self.since_meeting, self.next_comparison) = (0, 1);
        }
    }

    /// Whether the right operand of the open choice at `index` gives a value within `patience`
    /// steps and without any effect. If so, it commutes with whatever the left one does.
    pub(super) fn right_is_pure(&mut self, index: usize, patience: u64, fuel: &mut Fuel) -> bool {
        let Choice { node, env, .. } = self.open[index];
        let Path { machine, open, .. } = self;
        let depth = machine.depth();
        let (mut focus, mut outer_env) = (machine.focus, mem::replace(&mut machine.env, env));
        machine.start_on_the_right(node);
        let mut roots = (open, &mut (&mut focus, &mut outer_env));
        let is_pure = machine.runs_purely(depth + 1, patience, &mut roots, fuel).unwrap_or(false);
        machine.frames.truncate(depth);
        (machine.focus, machine.env) = (focus, outer_env);
        is_pure
    }

    /// The path that takes the right operand first, at the open choice at `index`.
    pub(super) fn other_order(&mut self, index: usize) -> Path<'p> {
        let Choice { node, env, depth, origin, .. } = self.open[index];
        let mut machine = self.machine.clone();
        machine.frames.truncate(depth);
        machine.env = env;
        machine.start_on_the_right(node);
        self.meetings.push(depth);
        Path { meetings: self.meetings.clone(), ..Path::new(machine, origin) }
    }

    /// Collects garbage early, since the state is about to be copied or read through.
    pub(super) fn trim(&mut self, fuel: &mut Fuel) -> Result<(), OutOfFuel> {
        self.machine.tidy(1 << 10, &mut self.open, fuel)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Path<'_>>() + self.machine.bytes() + size_of_val(self.meetings.as_slice())
    }
}

impl Machine<'_> {
    pub(super) fn start_on_the_right(&mut self, node: NodeId) {
        self.frames.push(Frame::RightFirst(node));
        self.turn_to(self.code.binary(node).2);
    }

    /// Steps until there is a value for the frame at `depth`, or a step would have an effect.
    fn runs_purely(
        &mut self,
        depth: usize,
        patience: u64,
        roots: &mut impl Refers,
        fuel: &mut Fuel,
    ) -> Result<bool, Halt> {
        for _ in 0..patience {
            if matches!(self.focus, Focus::Value(_)) && self.depth() == depth {
                return Ok(true);
            }
            if self.next_effect() != Effect::None {
                break;
            }
            fuel.spend(WATCH_FUEL)?;
            self.tidy(SLACK_BYTES, roots, fuel)?;
            self.step(fuel, &mut Unobserved)?;
        }
        Ok(false)
    }
}

impl Refers for Choice {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        self.env.each_id(visitor);
        self.marker.each_id(visitor);
    }
}
