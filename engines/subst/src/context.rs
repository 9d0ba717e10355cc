//! Evaluation contexts: a term with a hole, kept inside out as a stack of frames.

use std::mem;

use funcheck_syntax::{BinaryOp, Infix, Span, UnaryOp};

use crate::chain::Chain;
use crate::heap::{Contents, Shared};
use crate::term::{Term, Terms};
use crate::value::{Items, Row, Value};

/// One node of the term, with a hole for the part that is being evaluated.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) hole: Hole,
    pub(crate) span: Span,
}

#[derive(Clone)]
#[repr(u64)]
pub(crate) enum Hole {
    /// `op □`
    Operand(UnaryOp),
    /// `□ op E`
    Left(Infix, Term),
    /// `V op □`
    Right(BinaryOp, Value),
    /// `V := □`
    Assigned(Value),
    /// `□ E`
    Function(Term),
    /// `V □`
    Argument(Value),
    /// `if □ then E else E`
    Condition(Term, Term),
    /// `[Vs, □, Es]`: the hole is at `position` in `items`, and `done` has `Vs`, last first.
    Item { row: Row, position: u32, items: Terms, done: Items },
}

/// A context that has been captured, and that any number of terms may share.
#[derive(Clone, Default)]
pub(crate) struct Continuation {
    /// Innermost first.
    pub(crate) frames: Chain<Frame>,
    depth: usize,
}

impl Contents for Continuation {}

/// The context of the term in focus.
pub(crate) struct Context {
    /// The innermost frames, outermost first. Most are popped without ever being shared.
    recent: Vec<Frame>,
    older: Continuation,
}

/// Frames beyond so many move to the heap, where their memory is counted.
const RECENT_FRAMES: usize = 1024;

impl Context {
    pub(crate) fn new() -> Context {
        Context { recent: Vec::with_capacity(16), older: Continuation::default() }
    }

    #[inline]
    pub(crate) fn push(&mut self, hole: Hole, span: Span) {
        if self.recent.len() == RECENT_FRAMES {
            self.share_recent();
        }
        self.recent.push(Frame { hole, span });
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Frame> {
        self.recent.pop().or_else(|| self.pop_older())
    }

    /// Takes constant time on average, as no frame is shared twice.
    pub(crate) fn capture(&mut self) -> Shared<Continuation> {
        self.share_recent();
        Shared::new(self.older.clone())
    }

    pub(crate) fn replace(&mut self, continuation: &Continuation) {
        self.recent.clear();
        self.older = continuation.clone();
    }

    pub(crate) fn depth(&self) -> usize {
        self.recent.len() + self.older.depth
    }

    /// Innermost first.
    pub(crate) fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.recent.iter().rev().chain(self.older.frames.iter())
    }

    fn share_recent(&mut self) {
        self.older.depth += self.recent.len();
        self.older.frames =
            self.recent.drain(..).fold(mem::take(&mut self.older.frames), Chain::prepend);
    }

    fn pop_older(&mut self) -> Option<Frame> {
        let (frame, rest) = self.older.frames.split()?;
        let frame = frame.clone();
        self.older = Continuation { frames: rest.clone(), depth: self.older.depth - 1 };
        Some(frame)
    }
}
