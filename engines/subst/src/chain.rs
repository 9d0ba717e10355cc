//! Linked lists that share their tails: a value's items, and a continuation's frames.

use crate::heap::{Contents, Shared};

pub(crate) struct Chain<T: 'static>(Option<Shared<Link<T>>>);

struct Link<T: 'static> {
    first: T,
    rest: Chain<T>,
}

impl<T> Contents for Link<T> {}

impl<T> Chain<T> {
    pub(crate) fn prepend(self, first: T) -> Self {
        Chain(Some(Shared::new(Link { first, rest: self })))
    }

    /// The first item and the rest, unless the chain is empty.
    pub(crate) fn split(&self) -> Option<(&T, &Self)> {
        self.0.as_ref().map(|link| (&link.first, &link.rest))
    }

    pub(crate) fn iter(&self) -> Iter<'_, T> {
        Iter(self)
    }
}

impl<T> Default for Chain<T> {
    fn default() -> Self {
        Chain(None)
    }
}

impl<T> Clone for Chain<T> {
    fn clone(&self) -> Self {
        Chain(self.0.clone())
    }
}

pub(crate) struct Iter<'a, T: 'static>(&'a Chain<T>);

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        let (first, rest) = self.0.split()?;
        self.0 = rest;
        Some(first)
    }
}
