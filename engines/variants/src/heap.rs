//! Locations, scopes and lists. Nothing is ever removed, so an index stays good for the whole run.

use std::iter::successors;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use dashu_int::ops::BitTest;
use funcheck_syntax::IBig;
use funcheck_syntax::term::{Symbol, Term};

use crate::value::Value;

/// What the allocator takes for an integer or a string, beside its digits or text.
const BOX_BYTES: usize = 48;

#[derive(Default)]
pub(crate) struct Heap<'p> {
    locations: Vec<Content<'p>>,
    bindings: Vec<(Symbol, Meaning<'p>, Scope)>,
    links: Vec<(Value<'p>, List)>,
    /// All the integers and strings made so far, whether or not they are still held.
    boxed_bytes: usize,
}

// An index fits in 32 bits, since the memory limit ends a run long before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Location(u32);

/// A chain of bindings, nearest first. The default is empty.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scope(Option<u32>);

/// A value, and the list that follows it.
#[derive(Clone, Copy)]
pub(crate) struct Link(u32);

/// A chain of values, by its first link.
pub(crate) type List = Option<Link>;

/// What a location holds.
pub(crate) enum Content<'p> {
    /// A `letrec` has yet to fill it.
    Empty,
    Value(Value<'p>),
    Delayed(&'p Term, Scope),
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub(crate) enum Meaning<'p> {
    Location(Location),
    /// A whole `mu`, and the scope that it was evaluated in.
    Mu(&'p Term, Scope),
}

impl<'p> Heap<'p> {
    pub(crate) fn allocate(&mut self, content: Content<'p>) -> Location {
        Location(push(&mut self.locations, content))
    }

    pub(crate) fn bind(&mut self, name: Symbol, meaning: Meaning<'p>, outer: Scope) -> Scope {
        Scope(Some(push(&mut self.bindings, (name, meaning, outer))))
    }

    /// Binds `name` to a new location.
    pub(crate) fn declare(&mut self, name: Symbol, content: Content<'p>, outer: Scope) -> Scope {
        let location = self.allocate(content);
        self.bind(name, Meaning::Location(location), outer)
    }

    /// A scope's bindings, nearest first, hidden ones too.
    pub(crate) fn bindings(&self, scope: Scope) -> impl Iterator<Item = (Symbol, Meaning<'p>)> {
        let nearest = |scope: Scope| scope.0.map(|index| self.bindings[index as usize]);
        successors(nearest(scope), move |&(_, _, outer)| nearest(outer))
            .map(|(name, meaning, _)| (name, meaning))
    }

    pub(crate) fn cons(&mut self, first: Value<'p>, rest: List) -> Link {
        Link(push(&mut self.links, (first, rest)))
    }

    pub(crate) fn first(&self, link: Link) -> &Value<'p> {
        &self.links[link.0 as usize].0
    }

    /// A list's first item and its rest, unless it is empty.
    pub(crate) fn split(&self, list: List) -> Option<&(Value<'p>, List)> {
        list.map(|link| &self.links[link.0 as usize])
    }

    pub(crate) fn items(&self, list: List) -> impl Iterator<Item = &Value<'p>> {
        successors(self.split(list), |(_, rest)| self.split(*rest)).map(|(item, _)| item)
    }

    pub(crate) fn int(&mut self, n: IBig) -> Value<'p> {
        self.boxed_bytes += BOX_BYTES + n.bit_len() / 8;
        Value::Int(Rc::new(n))
    }

    pub(crate) fn string(&mut self, text: &str) -> Value<'p> {
        self.boxed_bytes += BOX_BYTES + text.len();
        Value::Str(text.into())
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.locations[..])
            + size_of_val(&self.bindings[..])
            + size_of_val(&self.links[..])
            + self.boxed_bytes
    }
}

impl<'p> Index<Location> for Heap<'p> {
    type Output = Content<'p>;

    fn index(&self, location: Location) -> &Content<'p> {
        &self.locations[location.0 as usize]
    }
}

impl<'p> IndexMut<Location> for Heap<'p> {
    fn index_mut(&mut self, location: Location) -> &mut Content<'p> {
        &mut self.locations[location.0 as usize]
    }
}

fn push<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    (table.len() - 1) as u32
}
