//! The greedy descent.

use std::fmt::Display;

use rustc_hash::FxHashSet;

/// The nodes of all the proposals that one descent looks at, which bounds its time on a huge program.
const NODES: usize = 20_000_000;

/// A tree that can be shrunk.
pub(crate) trait Measured: Display {
    /// The number of nodes, then how exotic they are. Ties go to the shorter text, then to the earlier.
    fn measure(&self) -> (usize, usize);
}

pub(crate) struct Descent<'p, T> {
    best: T,
    measure: (usize, usize),
    text: String,
    tried: FxHashSet<String>,
    nodes_left: usize,
    still_fails: &'p mut dyn FnMut(&T) -> bool,
}

impl<'p, T: Measured> Descent<'p, T> {
    pub(crate) fn new(failing: T, still_fails: &'p mut dyn FnMut(&T) -> bool) -> Self {
        let (measure, text) = (failing.measure(), failing.to_string());
        let tried = [text.clone()].into_iter().collect();
        Descent { best: failing, measure, text, tried, nodes_left: NODES, still_fails }
    }

    pub(crate) fn best(&self) -> &T {
        &self.best
    }

    pub(crate) fn size(&self) -> usize {
        self.measure.0
    }

    pub(crate) fn into_best(self) -> T {
        self.best
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.nodes_left == 0
    }

    /// Counts one pass over the tree.
    pub(crate) fn charge(&mut self) {
        self.nodes_left = self.nodes_left.saturating_sub(self.size());
    }

    /// Takes the proposal if it is simpler and still fails.
    pub(crate) fn propose(&mut self, proposal: T) -> bool {
        let measure = proposal.measure();
        self.charge();
        if measure > self.measure || self.is_spent() {
            return false;
        }
        let text = proposal.to_string();
        (measure, text.len(), &text) < (self.measure, self.text.len(), &self.text)
            && self.attempt(proposal, text)
    }

    /// Goes on from a proposal that still fails but is no simpler, and comes back unless `descend` makes it so.
    pub(crate) fn detour(&mut self, proposal: T, descend: impl FnOnce(&mut Self)) -> bool
    where
        T: Clone,
    {
        let before = (self.measure, self.text.clone(), self.best.clone());
        if self.polish(proposal) {
            descend(self);
        }
        let is_simpler = self.measure < before.0;
        if !is_simpler {
            (self.measure, self.text, self.best) = before;
        }
        is_simpler
    }

    /// Takes the proposal if it still fails, simpler or not: for last touches, which must not loop.
    pub(crate) fn polish(&mut self, proposal: T) -> bool {
        let text = proposal.to_string();
        self.attempt(proposal, text)
    }

    fn attempt(&mut self, proposal: T, text: String) -> bool {
        let taken = self.tried.insert(text.clone()) && (self.still_fails)(&proposal);
        if taken {
            (self.measure, self.text, self.best) = (proposal.measure(), text, proposal);
        }
        taken
    }
}

/// The items with a stretch left out: each half, each quarter, and so on down to each one.
pub(crate) fn with_fewer<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    let widths = std::iter::successors(Some(items.len().div_ceil(2)), |&width| {
        (width > 1).then(|| width.div_ceil(2))
    });
    widths.filter(|&width| width > 0).flat_map(move |width| {
        (0..items.len()).step_by(width).map(move |start| {
            [&items[..start], &items[(start + width).min(items.len())..]].concat()
        })
    })
}
