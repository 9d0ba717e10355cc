//! What does not fit in a word: environments, lists, locations, strings and large integers.

use std::borrow::Cow;
use std::{iter, mem};

use dashu_int::ops::BitTest;
use funcheck_syntax::{Fuel, IBig, OutOfFuel};

use crate::pool::{Handle, Pool};
use crate::value::{Kind, Value};

/// A cell, and with it all those that follow.
pub(crate) type Chain = Handle<Cell>;

/// `E`: a cell for each name in scope, innermost first. The names themselves are in the code.
pub(crate) type Env = Chain;

/// A location, and a link of a [`Chain`].
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) value: Value,
    pub(crate) next: Chain,
    /// In an environment, a cell further out, once [`Heap::far_binding`] has looked for it.
    skip: Chain,
}

/// An object of no fixed size.
#[derive(PartialEq)]
pub(crate) enum Blob {
    Integer(IBig),
    Text(Box<str>),
    Freed,
}

impl Blob {
    /// What it takes outside its pool.
    pub(crate) fn bytes(&self) -> usize {
        const ALLOCATOR_OVERHEAD: usize = 16;
        match self {
            Blob::Integer(n) => ALLOCATOR_OVERHEAD + n.bit_len() / 7,
            Blob::Text(text) => ALLOCATOR_OVERHEAD + text.len(),
            Blob::Freed => 0,
        }
    }
}

pub(crate) struct Heap {
    pub(crate) cells: Pool<Cell>,
    pub(crate) blobs: Pool<Blob>,
    /// The sum of [`Blob::bytes`].
    pub(crate) blob_bytes: usize,
}

impl Heap {
    pub(crate) fn new() -> Heap {
        Heap { cells: Pool::with_capacity(60), blobs: Pool::with_capacity(0), blob_bytes: 0 }
    }

    /// A new cell before `next`. On an environment, this is the paper's `bind`.
    #[inline(always)]
    pub(crate) fn link(&mut self, value: Value, next: Chain) -> Chain {
        self.cells.add(Cell { value, next, skip: Chain::NIL })
    }

    /// Puts copies of `chain`'s cells before `onto`, last first.
    pub(crate) fn link_reversed(&mut self, mut chain: Chain, mut onto: Chain) -> Chain {
        while let Some(&cell) = self.cells.get(chain) {
            (chain, onto) = (cell.next, self.link(cell.value, onto));
        }
        onto
    }

    pub(crate) fn values(&self, chain: Chain) -> impl Iterator<Item = Value> {
        iter::successors(self.cells.get(chain), |cell| self.cells.get(cell.next))
            .map(|cell| cell.value)
    }

    /// The cell that is `distance` bindings out.
    #[inline(always)]
    pub(crate) fn binding(&self, env: Env, distance: u32) -> Chain {
        (0..distance).fold(env, |env, _| self.cells[env].next)
    }

    /// What [`Self::binding`] holds.
    #[inline(always)]
    pub(crate) fn content(&self, env: Env, distance: u32) -> Value {
        (0..distance).fold(&self.cells[env], |cell, _| &self.cells[cell.next]).value
    }

    /// [`Self::binding`] for an environment of `length` cells, in a number of hops that is about
    /// the square of the distance's logarithm. As in a Fenwick tree, a cell skips as many cells as
    /// the largest power of two that divides the length of its chain.
    pub(crate) fn far_binding(
        &mut self,
        mut env: Env,
        mut length: u32,
        mut distance: u32,
        fuel: &mut Fuel,
    ) -> Result<Chain, OutOfFuel> {
        while distance > 0 {
            fuel.spend(1)?;
            let Cell { next, skip, .. } = self.cells[env];
            let stride = 1 << length.trailing_zeros();
            if stride == 1 || stride > distance {
                (env, length, distance) = (next, length - 1, distance - 1);
                continue;
            }
            if skip == Chain::NIL {
                self.cells[env].skip = self.far_binding(next, length - 1, stride - 1, fuel)?;
            }
            (env, length, distance) = (self.cells[env].skip, length - stride, distance - stride);
        }
        Ok(env)
    }

    /// The integer as a value. One that can be small always is.
    pub(crate) fn add_integer(&mut self, n: Cow<'_, IBig>) -> Value {
        let small = i64::try_from(&*n).ok().and_then(Value::small);
        small.unwrap_or_else(|| Kind::Big(self.add_blob(Blob::Integer(n.into_owned()))).into())
    }

    pub(crate) fn add_string(&mut self, text: String) -> Value {
        Kind::Str(self.add_blob(Blob::Text(text.into()))).into()
    }

    fn add_blob(&mut self, blob: Blob) -> Handle<Blob> {
        self.blob_bytes += blob.bytes();
        self.blobs.add(blob)
    }

    /// Ends a collection.
    pub(crate) fn free_unmarked_blobs(&mut self) {
        for blob in self.blobs.unmarked() {
            self.blob_bytes -= mem::replace(blob, Blob::Freed).bytes();
        }
    }

    /// The value's integer, if it is one.
    pub(crate) fn integer(&self, value: Value) -> Option<Cow<'_, IBig>> {
        match (value.kind(), self.blob(value)) {
            (Kind::Small(n), _) => Some(Cow::Owned(n.into())),
            (_, Some(Blob::Integer(n))) => Some(Cow::Borrowed(n)),
            _ => None,
        }
    }

    /// The value's text, if it is a string.
    pub(crate) fn string(&self, value: Value) -> Option<&str> {
        match self.blob(value) {
            Some(Blob::Text(text)) => Some(text),
            _ => None,
        }
    }

    fn blob(&self, value: Value) -> Option<&Blob> {
        match value.kind() {
            Kind::Big(blob) | Kind::Str(blob) => Some(&self.blobs[blob]),
            _ => None,
        }
    }
}
