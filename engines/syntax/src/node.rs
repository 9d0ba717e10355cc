//! Tree nodes that know where they came from, and are safe at any depth.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::{fmt, mem};

/// A range of bytes in the source. Trees that were built, not parsed, have empty spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// The span as an index into the source.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Span {
        let clamp = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { start: clamp(range.start), end: clamp(range.end) }
    }
}

/// Runs one level of a recursion over syntax, on a new stack segment if this one is nearly full.
#[inline]
pub fn deeper<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

/// A node of kind `K`. Equality and hashing ignore spans.
pub struct Node<K: Default> {
    kind: Box<K>,
    /// The node's text, without any parentheses around it.
    pub span: Span,
}

impl<K: Default> Node<K> {
    /// A node read from `span`.
    pub fn new(kind: K, span: Span) -> Self {
        Node { kind: Box::new(kind), span }
    }

    /// What the node is.
    #[inline]
    pub fn kind(&self) -> &K {
        &self.kind
    }

    /// What the node is, to be changed in place.
    pub fn kind_mut(&mut self) -> &mut K {
        &mut self.kind
    }

    /// Takes the node apart.
    pub fn into_kind(mut self) -> K {
        mem::take(&mut *self.kind)
    }
}

impl<K: Default> From<K> for Node<K> {
    fn from(kind: K) -> Self {
        Node::new(kind, Span::default())
    }
}

impl<K: Default> Drop for Node<K> {
    fn drop(&mut self) {
        deeper(|| *self.kind = K::default());
    }
}

impl<K: Default + Clone> Clone for Node<K> {
    fn clone(&self) -> Self {
        Node { kind: deeper(|| self.kind.clone()), span: self.span }
    }
}

impl<K: Default + PartialEq> PartialEq for Node<K> {
    fn eq(&self, other: &Self) -> bool {
        deeper(|| self.kind == other.kind)
    }
}

impl<K: Default + Eq> Eq for Node<K> {}

impl<K: Default + Hash> Hash for Node<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        deeper(|| self.kind.hash(state));
    }
}

impl<K: Default + fmt::Debug> fmt::Debug for Node<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deeper(|| self.kind.fmt(f))
    }
}
