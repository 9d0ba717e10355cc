//! What waits for the current value. Frames move to the arena only when a continuation needs them.

use funcheck_syntax::{Infix, UnaryOp};

use super::calls::Attempt;
use super::control::{Continuation, Handler};
use super::rows::Row;
use super::scope::Env;
use super::store::{History, Location};
use super::value::{List, Value};
use super::{Step, give};
use crate::arena::Arena;
use crate::term::Tree;

#[derive(Clone, Copy)]
pub(super) enum Frame<'a> {
    Unary(UnaryOp, Env<'a>),
    BeforeRight(Infix, Tree<'a>, Env<'a>),
    HasLeft(Infix, Value<'a>),
    BeforeArgument(Tree<'a>, Env<'a>),
    /// The function, and the argument as it is written.
    HasFunction(Value<'a>, Tree<'a>, Env<'a>),
    Branch(Tree<'a>, Tree<'a>, Env<'a>),
    /// The values so far, the latest first, and their number.
    Row(&'a Row<'a>, List<'a>, usize),

    // Only mistakes push the rest.
    BeforeLeft(Infix, Tree<'a>, Env<'a>),
    HasRight(Infix, Value<'a>),
    /// The function, and the argument as it is written.
    BeforeFunction(Tree<'a>, Tree<'a>, Env<'a>),
    HasArgument(Value<'a>, Tree<'a>, Env<'a>),
    RequireBoolean,
    /// Saves the value of a lazy variable.
    Remember(Location<'a>),
    /// Takes the store back to an earlier time.
    Rewind(History<'a>),
    /// A call that is running on the host's stack.
    Call,
    /// A `callcc` that is running as the host's `try`.
    Callcc(&'a Continuation<'a>),
    /// A `try` that is running as the host's.
    Try(&'a Handler<'a>),
    /// The cases after the one whose body is running.
    OtherCases(&'a Attempt<'a>),
}

#[derive(Default)]
pub(super) struct Stack<'a> {
    /// The innermost frames, which no continuation has seen.
    fresh: Vec<Frame<'a>>,
    shared: Snapshot<'a>,
}

/// A whole stack, which nothing can change.
pub(super) type Snapshot<'a> = Option<&'a Link<'a>>;

pub(super) struct Link<'a> {
    frame: Frame<'a>,
    below: Snapshot<'a>,
    depth: usize,
}

impl<'a> Stack<'a> {
    #[inline]
    pub(super) fn push(&mut self, frame: Frame<'a>) {
        self.fresh.push(frame);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Frame<'a>> {
        self.fresh.pop().or_else(|| {
            let link = self.shared?;
            self.shared = link.below;
            Some(link.frame)
        })
    }

    pub(super) fn top(&self) -> Option<Frame<'a>> {
        self.fresh.last().copied().or(self.shared.map(|link| link.frame))
    }

    /// Whether all of `other` is still waiting. It is taken to be if it lies over `reach` frames down.
    pub(super) fn extends(&self, other: Snapshot<'a>, reach: usize) -> bool {
        let Some(other) = other else { return true };
        let links = std::iter::successors(self.shared, |link| link.below);
        depth(self.shared) > other.depth + reach
            || links.take(reach + 1).any(|link| std::ptr::eq(link, other))
    }

    pub(super) fn snapshot(&mut self, arena: &'a Arena) -> Snapshot<'a> {
        for frame in self.fresh.drain(..) {
            let link = Link { frame, below: self.shared, depth: depth(self.shared) + 1 };
            self.shared = Some(arena.keep(link));
        }
        self.shared
    }

    /// Gives `value` to another stack, and forgets this one.
    pub(super) fn replace(&mut self, other: Snapshot<'a>, value: Value<'a>) -> Step<'a> {
        self.restore(other);
        give(value)
    }

    pub(super) fn restore(&mut self, other: Snapshot<'a>) {
        self.fresh.clear();
        self.shared = other;
    }

    pub(super) fn depth(&self) -> usize {
        self.fresh.len() + depth(self.shared)
    }

    /// The memory held outside the arena.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.fresh.capacity() * size_of::<Frame<'a>>()
    }
}

fn depth(snapshot: Snapshot<'_>) -> usize {
    snapshot.map_or(0, |link| link.depth)
}
