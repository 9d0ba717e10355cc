//! `k`: the frames that wait for a value.

use funcheck_syntax::{BinaryOp, UnaryOp};

use crate::code::Expr;
use crate::heap::{Chain, Env};
use crate::pool::{Handle, Pool};
use crate::value::Value;

/// An expression with a hole. A `site` is that whole expression, to be blamed if no rule applies.
#[derive(Clone, Copy)]
pub(crate) enum Frame {
    /// `Bapp(prim, [], e2, E)`
    Bapp { prim: BinaryOp, site: Expr, e2: Expr, env: Env },
    /// `Bapp*(prim, v, [])`
    BappStar { prim: BinaryOp, site: Expr, left: Value },
    /// `Let(x, [], e2, E)`
    Let { e2: Expr, env: Env },
    /// `If([], e2, e3, E)`
    If { e2: Expr, e3: Expr, env: Env },
    /// `App([], e2, E)`
    App { site: Expr, e2: Expr, env: Env },
    /// `App*(v, [])`
    AppStar { site: Expr, function: Value },
    /// `Uapp(prim, [])`
    Uapp { prim: UnaryOp, site: Expr },
    /// `And([], e2, E)`, which `false` decides, or `Or([], e2, E)`, which `true` does.
    Logic { decided_by: bool, e2: Expr, env: Env },
    /// `Seq([], e2, E)`
    Seq { e2: Expr, env: Env },
    /// `Assign([], e2, E)`
    Assign { site: Expr, e2: Expr, env: Env },
    /// `Assign*(v, [])`
    AssignStar { site: Expr, target: Value },
    /// A row whose hole is at `item`. The values before it are in `done`, last first, which is
    /// never changed: a continuation may come back to it.
    Row { item: Expr, done: Chain, env: Env },
}

/// A frame that continuations share.
#[derive(Clone, Copy)]
pub(crate) struct Saved {
    pub(crate) frame: Frame,
    pub(crate) below: Handle<Saved>,
    /// The number of frames from this one down.
    pub(crate) depth: u32,
}

/// The frames pushed since the last capture, on top of a chain of saved ones. A frame is saved at
/// most once and is popped from where it lies, so capturing and jumping take constant time a frame.
pub(crate) struct Continuation {
    pub(crate) recent: Vec<Frame>,
    pub(crate) older: Handle<Saved>,
    pub(crate) saved: Pool<Saved>,
}

impl Continuation {
    /// `nil`
    pub(crate) fn new() -> Continuation {
        let (recent, saved) = (Vec::with_capacity(32), Pool::with_capacity(0));
        Continuation { recent, older: Handle::NIL, saved }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, frame: Frame) {
        self.recent.push(frame);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<Frame> {
        self.recent.pop().or_else(|| {
            let top = self.saved.get(self.older)?;
            self.older = top.below;
            Some(top.frame)
        })
    }

    /// Saves the frames as they are now, and names them.
    pub(crate) fn capture(&mut self) -> Handle<Saved> {
        let depths = self.depth_of(self.older) + 1..;
        for (frame, depth) in self.recent.drain(..).zip(depths) {
            self.older = self.saved.add(Saved { frame, below: self.older, depth });
        }
        self.older
    }

    /// Replaces all frames by captured ones.
    pub(crate) fn restore(&mut self, captured: Handle<Saved>) {
        self.recent.clear();
        self.older = captured;
    }

    pub(crate) fn depth(&self) -> usize {
        self.recent.len() + self.depth_of(self.older) as usize
    }

    pub(crate) fn depth_of(&self, captured: Handle<Saved>) -> u32 {
        self.saved.get(captured).map_or(0, |top| top.depth)
    }

    /// The frames, innermost first.
    pub(crate) fn frames(&self) -> impl Iterator<Item = Frame> {
        let older =
            std::iter::successors(self.saved.get(self.older), |top| self.saved.get(top.below));
        self.recent.iter().rev().copied().chain(older.map(|saved| saved.frame))
    }
}
