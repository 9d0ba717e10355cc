//! Type environments. Every pending task has its own, so they are persistent: tries over the bits
//! of a symbol, in which a new binding copies one path and shares the rest.

use funcheck_syntax::term::Symbol;
use funcheck_syntax::{Fuel, OutOfFuel};

use crate::tree::TypeId;

/// Bits of a symbol that one level of a trie tells apart.
const BITS: u32 = 2;
/// Fuel for copying one level.
const LEVEL_COST: u64 = 6;

/// One environment: the position of its newest binding, counted from one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tenv(u32);

impl Tenv {
    pub(super) const EMPTY: Tenv = Tenv(0);
}

/// All the environments of a run.
pub(super) struct Tenvs {
    bindings: Vec<Entry>,
    /// A slot holds the position of a branch or, at the last level, a [`Tenv`] whose newest binding
    /// is the one sought. Branch 0 is the empty trie.
    branches: Vec<[u32; 1 << BITS]>,
    levels: u32,
}

struct Entry {
    name: Symbol,
    ty: TypeId,
    outer: Tenv,
    trie: u32,
}

impl Tenvs {
    pub(super) fn new(symbols: usize) -> Tenvs {
        let levels = symbols.max(1).ilog2() / BITS + 1;
        let mut branches = Vec::with_capacity(48);
        branches.push([0; 1 << BITS]);
        Tenvs { bindings: Vec::with_capacity(16), branches, levels }
    }

    /// `outer[ty / name]`
    pub(super) fn with(
        &mut self,
        outer: Tenv,
        name: Symbol,
        ty: TypeId,
        fuel: &mut Fuel,
    ) -> Result<Tenv, OutOfFuel> {
        fuel.spend(LEVEL_COST * u64::from(self.levels))?;
        let mut original = self.trie(outer);
        self.bindings.push(Entry { name, ty, outer, trie: self.branches.len() as u32 });
        let inner = Tenv(self.bindings.len() as u32);
        for level in (0..self.levels).rev() {
            let mut copy = self.branches[original as usize];
            let next = if level == 0 { inner.0 } else { self.branches.len() as u32 + 1 };
            original = std::mem::replace(&mut copy[slot(name, level)], next);
            self.branches.push(copy);
        }
        Ok(inner)
    }

    pub(super) fn get(&self, tenv: Tenv, name: Symbol) -> TypeId {
        self.newest(self.binder(tenv, name)).expect("the survey found every name bound").ty
    }

    /// The bindings of `tenv`, newest first, with `None` for each that is hidden.
    pub(super) fn list(&self, tenv: Tenv) -> impl Iterator<Item = Option<(Symbol, TypeId)>> {
        let mut next = tenv;
        std::iter::from_fn(move || {
            let entry = self.newest(next)?;
            let is_visible = self.binder(tenv, entry.name) == next;
            next = entry.outer;
            Some(is_visible.then_some((entry.name, entry.ty)))
        })
    }

    fn binder(&self, tenv: Tenv, name: Symbol) -> Tenv {
        let descend = |branch: u32, level| self.branches[branch as usize][slot(name, level)];
        Tenv((0..self.levels).rev().fold(self.trie(tenv), descend))
    }

    fn trie(&self, tenv: Tenv) -> u32 {
        self.newest(tenv).map_or(0, |entry| entry.trie)
    }

    fn newest(&self, tenv: Tenv) -> Option<&Entry> {
        Some(&self.bindings[tenv.0.checked_sub(1)? as usize])
    }
}

fn slot(name: Symbol, level: u32) -> usize {
    (name.index() >> (level * BITS)) % (1 << BITS)
}
