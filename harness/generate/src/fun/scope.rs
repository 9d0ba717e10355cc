//! The names in scope: their types, how they may be used, and how much they have been.

use std::ops::{Index, IndexMut};

use funcheck_syntax::Name;
use funcheck_syntax::ast::{Expr, ExprKind};

use super::ty::Ty;

/// The usual names come first. They include those that a careless desugaring or renaming would take
/// for fresh. The others look like keywords, of FUN or of a host language.
const NAMES: [&str; 40] = [
    "throw",
    "x",
    "y",
    "k",
    "f",
    "h",
    "t",
    "z",
    "g",
    "v",
    "a",
    "b",
    "n",
    "x1",
    "x0",
    "y1",
    "x_",
    "xY",
    "iff",
    "lets",
    "in1",
    "fun_",
    "true1",
    "refs",
    "heads",
    "null",
    "mux",
    "andy",
    "not",
    "or",
    "rec",
    "end",
    "match",
    "int",
    "list",
    "nil",
    "self",
    "constructor",
    "toString",
    "e2",
];

/// One of the names that programs bind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Symbol(usize);

impl Symbol {
    pub(super) const THROW: Symbol = Symbol(0);
    /// How many names are usual, and how many there are, less `throw`.
    pub(super) const USUAL: usize = 9;
    pub(super) const COUNT: usize = NAMES.len() - 1;

    /// The name at `index`, counting round and round all but `throw`.
    pub(super) fn nth(index: usize) -> Symbol {
        Symbol(1 + index % Symbol::COUNT)
    }

    pub(super) fn name(self) -> Name {
        Name::new_static(NAMES[self.0])
    }

    pub(super) fn expr(self) -> Expr {
        ExprKind::Var(self.name()).into()
    }
}

/// A set of names.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Symbols(u64);

impl Symbols {
    pub(super) fn has(self, symbol: Symbol) -> bool {
        self.0 >> symbol.0 & 1 == 1
    }

    #[must_use]
    pub(super) fn with(self, symbol: Symbol) -> Symbols {
        Symbols(self.0 | 1 << symbol.0)
    }

    #[must_use]
    pub(super) fn union(self, other: Symbols) -> Symbols {
        Symbols(self.0 | other.0)
    }
}

/// How a name may be used.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    /// In any way, `&` included.
    Variable,
    /// Something counts on it, so it is neither assigned nor shadowed.
    Pinned,
    /// At any instance of its type.
    Polymorphic,
    /// A continuation, or `throw`.
    Jump,
    /// Only applied to one of these smaller arguments; its type is that of the call. Never shadowed.
    Recursive(Vec<Expr>),
    /// Not at all, though it shadows.
    Hidden,
    /// Only by the code that bound it. Never shadowed.
    Reserved,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) symbol: Symbol,
    pub(super) ty: Ty,
    pub(super) role: Role,
    /// Uses since the name was bound, assigned or uncovered.
    pub(super) uses: usize,
    /// Whether its address has been taken.
    pub(super) is_exposed: bool,
    is_shadowed: bool,
}

#[derive(Default)]
pub(super) struct Scope {
    entries: Vec<Entry>,
    /// The name whose scope ended last.
    pub(super) last_closed: Option<Symbol>,
}

impl Scope {
    /// A point to come back to, with [`Self::close`].
    pub(super) fn mark(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn bind(&mut self, symbol: Symbol, ty: Ty, role: Role) {
        if let Some(outer) = self.innermost(symbol) {
            outer.is_shadowed = true;
        }
        let ty = if ty == Ty::Count { Ty::Int } else { ty };
        self.entries.push(Entry {
            symbol,
            ty,
            role,
            uses: 0,
            is_exposed: false,
            is_shadowed: false,
        });
    }

    /// Ends the scopes opened since `mark`. What they hid is wanted again: a binding that leaks shows there.
    pub(super) fn close(&mut self, mark: usize) {
        while let Some(Entry { symbol, .. }) = self.entries.get(mark..).and_then(<[_]>::last) {
            let symbol = *symbol;
            self.entries.pop();
            self.last_closed = Some(symbol);
            if let Some(outer) = self.innermost(symbol) {
                (outer.is_shadowed, outer.uses) = (false, 0);
            }
        }
    }

    /// The entries that an expression may mention, with their positions.
    pub(super) fn usable(&self) -> impl Iterator<Item = (usize, &Entry)> {
        let is_usable = |entry: &Entry| {
            !entry.is_shadowed && !matches!(entry.role, Role::Hidden | Role::Reserved)
        };
        self.entries.iter().enumerate().filter(move |(_, entry)| is_usable(entry))
    }

    /// The names of the entries that pass `test`.
    pub(super) fn symbols(&self, test: impl Fn(&Entry) -> bool) -> Symbols {
        let passing = self.entries.iter().filter(|entry| test(entry));
        passing.fold(Symbols::default(), |set, entry| set.with(entry.symbol))
    }

    /// The names bound since `mark`.
    pub(super) fn since(&self, mark: usize) -> Symbols {
        self.entries[mark..].iter().fold(Symbols::default(), |set, entry| set.with(entry.symbol))
    }

    /// The names that must not be shadowed.
    pub(super) fn pinned(&self) -> Symbols {
        self.symbols(|entry| {
            matches!(entry.role, Role::Pinned | Role::Recursive(_) | Role::Reserved)
        })
    }

    fn innermost(&mut self, symbol: Symbol) -> Option<&mut Entry> {
        self.entries.iter_mut().rfind(|entry| entry.symbol == symbol)
    }
}

impl Index<usize> for Scope {
    type Output = Entry;

    fn index(&self, position: usize) -> &Entry {
        &self.entries[position]
    }
}

impl IndexMut<usize> for Scope {
    fn index_mut(&mut self, position: usize) -> &mut Entry {
        &mut self.entries[position]
    }
}
