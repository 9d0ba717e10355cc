//! `<k>`: what is being evaluated, and the frames that wait for it.

use crate::code::NodeId;
use crate::heap::{Env, Heap, SavedId};
use crate::value::Value;

/// The front of the computation.
#[derive(Clone, Copy, Hash)]
pub(crate) enum Focus {
    Term(NodeId),
    Value(Value),
}

/// An item behind the front: a node with a hole `□`, or an environment to recover.
#[derive(Clone, Copy, Hash)]
pub(crate) enum Frame {
    /// The operand of a unary node.
    Operand(NodeId),
    /// `□ op E`
    Left(NodeId),
    /// `V op □`
    Right(NodeId, Value),
    /// `E op □`, which only a search makes.
    RightFirst(NodeId),
    /// `□ op V`
    LeftLast(NodeId, Value),
    /// `env(ρ)`
    Recover(Env),
}

/// A frame that a continuation may share, and so is in the heap.
#[derive(Clone, Copy, Hash)]
pub(crate) struct Saved {
    pub(crate) frame: Frame,
    pub(crate) below: Option<SavedId>,
    /// The number of frames from this one down.
    depth: u32,
}

/// The waiting frames. `callcc` moves only the recent ones to the heap, so it is quick on any stack.
#[derive(Clone, Default)]
pub(crate) struct Frames {
    /// Innermost last.
    pub(crate) recent: Vec<Frame>,
    pub(crate) saved: Option<SavedId>,
    /// How many frames `saved` leads to.
    saved_depth: usize,
}

impl Frames {
    #[inline(always)]
    pub(crate) fn push(&mut self, frame: Frame) {
        self.recent.push(frame);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, heap: &Heap<'_>) -> Option<Frame> {
        self.recent.pop().or_else(|| {
            let saved = heap.saved[self.saved?];
            self.saved = saved.below;
            self.saved_depth -= 1;
            Some(saved.frame)
        })
    }

    #[inline(always)]
    pub(crate) fn top<'a>(&'a self, heap: &'a Heap<'_>) -> Option<&'a Frame> {
        self.recent.last().or_else(|| Some(&heap.saved[self.saved?].frame))
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.recent.len() + self.saved_depth
    }

    /// The frames, innermost first.
    pub(crate) fn iter<'a>(&'a self, heap: &'a Heap<'_>) -> impl Iterator<Item = Frame> + 'a {
        let saved = std::iter::successors(self.saved, |&id| heap.saved[id].below);
        self.recent.iter().rev().copied().chain(saved.map(|id| heap.saved[id].frame))
    }

    /// All the frames, in a form that later steps leave alone.
    pub(crate) fn capture(&mut self, heap: &mut Heap<'_>) -> Option<SavedId> {
        for frame in self.recent.drain(..) {
            self.saved_depth += 1;
            let saved = Saved { frame, below: self.saved, depth: self.saved_depth as u32 };
            self.saved = Some(heap.saved.add(saved));
        }
        self.saved
    }

    /// Drops all the frames, for captured ones.
    pub(crate) fn replace(&mut self, captured: Option<SavedId>, heap: &Heap<'_>) {
        self.recent.clear();
        self.saved = captured;
        self.saved_depth = captured.map_or(0, |id| heap.saved[id].depth as usize);
    }

    /// Drops the frames above `depth`, none of which has been captured.
    pub(crate) fn truncate(&mut self, depth: usize) {
        self.recent.truncate(depth - self.saved_depth);
    }
}
