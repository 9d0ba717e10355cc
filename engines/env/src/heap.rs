//! The store, and all else that a run makes: one arena for each kind of object, oldest first.

use std::borrow::Cow;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use dashu_int::ops::BitTest;
use funcheck_syntax::IBig;

use crate::computation::Saved;
use crate::environment::Binding;
use crate::value::Value;

/// What each object or frame counts for against the memory limit, with its share of spare room.
pub(crate) const OBJECT_BYTES: usize = 32;

pub(crate) const STORE: usize = 0;
pub(crate) const BINDINGS: usize = 1;
pub(crate) const PAIRS: usize = 2;
pub(crate) const SAVED: usize = 3;
pub(crate) const INTEGERS: usize = 4;
pub(crate) const STRINGS: usize = 5;
pub(crate) const ARENAS: usize = 6;

pub(crate) type Location = Id<STORE>;
pub(crate) type PairId = Id<PAIRS>;
pub(crate) type SavedId = Id<SAVED>;
pub(crate) type IntegerId = Id<INTEGERS>;
pub(crate) type StringId = Id<STRINGS>;

/// An environment, by its innermost binding.
pub(crate) type Env = Option<Id<BINDINGS>>;
/// A row of values, by its first pair.
pub(crate) type List = Option<PairId>;

/// Only the store is ever changed. Literals are borrowed from the program.
#[derive(Clone, Default)]
pub(crate) struct Heap<'p> {
    /// `<store>`. A location is empty until its `letrec` fills it.
    pub(crate) store: Arena<Option<Value>, STORE>,
    pub(crate) bindings: Arena<Binding, BINDINGS>,
    pub(crate) pairs: Arena<Pair, PAIRS>,
    pub(crate) saved: Arena<Saved, SAVED>,
    pub(crate) integers: Arena<Cow<'p, IBig>, INTEGERS>,
    pub(crate) strings: Arena<Cow<'p, str>, STRINGS>,
    /// The bytes of digits and text that `integers` and `strings` own.
    owned_bytes: usize,
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct Pair {
    pub(crate) head: Value,
    pub(crate) tail: List,
}

impl<'p> Heap<'p> {
    #[inline]
    pub(crate) fn pair(&mut self, head: Value, tail: List) -> PairId {
        self.pairs.add(Pair { head, tail })
    }

    pub(crate) fn items(&self, list: List) -> Items<'_> {
        Items { pairs: &self.pairs, rest: list }
    }

    pub(crate) fn integer(&mut self, n: IBig) -> Value {
        i64::try_from(&n).map(Value::Int).unwrap_or_else(|_| {
            self.owned_bytes += n.bit_len() / 8;
            Value::LargeInt(self.integers.add(Cow::Owned(n)))
        })
    }

    pub(crate) fn string(&mut self, text: String) -> Value {
        self.owned_bytes += text.len();
        Value::Str(self.strings.add(Cow::Owned(text)))
    }

    pub(crate) fn as_integer(&self, value: Value) -> Option<Cow<'_, IBig>> {
        match value {
            Value::Int(n) => Some(Cow::Owned(n.into())),
            Value::LargeInt(id) => Some(Cow::Borrowed(&self.integers[id])),
            _ => None,
        }
    }

    /// How many objects each arena holds, garbage included.
    pub(crate) fn lengths(&self) -> [usize; ARENAS] {
        let Heap { store, bindings, pairs, saved, integers, strings, owned_bytes: _ } = self;
        [store.len(), bindings.len(), pairs.len(), saved.len(), integers.len(), strings.len()]
    }

    /// The heap's size, garbage included.
    pub(crate) fn bytes(&self) -> usize {
        // Digits and text are also allocations of their own.
        let allocations = self.integers.len() + self.strings.len();
        (self.lengths().iter().sum::<usize>() + allocations) * OBJECT_BYTES + self.owned_bytes
    }

    /// Brings [`Self::bytes`] up to date, after objects were removed.
    pub(crate) fn recount(&mut self) {
        let integers = self.integers.0.iter().filter(|n| matches!(n, Cow::Owned(_)));
        let strings = self.strings.0.iter().filter(|text| matches!(text, Cow::Owned(_)));
        self.owned_bytes =
            integers.map(|n| n.bit_len() / 8).chain(strings.map(|text| text.len())).sum();
    }
}

/// The values of a row, from the left.
pub(crate) struct Items<'h> {
    pairs: &'h Arena<Pair, PAIRS>,
    rest: List,
}

impl Iterator for Items<'_> {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        let pair = self.pairs[self.rest?];
        self.rest = pair.tail;
        Some(pair.head)
    }
}

/// An object's place in the arena `A`. Of two objects, the older has the smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id<const A: usize>(NonZeroU32);

impl<const A: usize> Id<A> {
    /// The memory limit keeps indices far below `u32::MAX`.
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        Id(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone)]
pub(crate) struct Arena<T, const A: usize>(pub(crate) Vec<T>);

impl<T, const A: usize> Arena<T, A> {
    #[inline]
    pub(crate) fn add(&mut self, object: T) -> Id<A> {
        let id = Id::new(self.len());
        self.0.push(object);
        id
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }
}

impl<T, const A: usize> Default for Arena<T, A> {
    fn default() -> Self {
        Arena(Vec::new())
    }
}

impl<T, const A: usize> Index<Id<A>> for Arena<T, A> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<A>) -> &T {
        &self.0[id.index()]
    }
}

impl<T, const A: usize> IndexMut<Id<A>> for Arena<T, A> {
    #[inline]
    fn index_mut(&mut self, id: Id<A>) -> &mut T {
        &mut self.0[id.index()]
    }
}
