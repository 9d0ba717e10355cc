//! The names in scope: their types, how they may be used, and how much they have been.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use funcheck_syntax::Name;
use funcheck_syntax::ast::{Expr, ExprKind};

use super::recursion::Calls;
use super::ty::Ty;

/// The usual names come first. They include those that a careless desugaring or renaming would take
/// for fresh. The others look like keywords, of FUN or of a host language.
#[rustfmt::skip]
const NAMES: [&str; 43] = [
    "throw", "hide", "log", "again", "x", "y", "k", "f", "h", "t", "z", "g", "v", "a", "b", "n", "x1", "x0",
    "y1", "x_", "xY", "iff", "lets", "in1", "fun_", "true1", "refs", "heads", "null", "mux", "andy",
    "not", "or", "rec", "end", "match", "int", "list", "nil", "self", "constructor", "toString", "e2",
];
/// How many come first, and are kept for one purpose each.
const SPECIAL: usize = 4;
/// A set of names has so many words. The names past [`NAMES`] are numbered.
const WORDS: usize = 6;

/// One of the names that programs bind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Symbol(usize);

impl Symbol {
    pub(super) const THROW: Symbol = Symbol(0);
    pub(super) const HIDE: Symbol = Symbol(1);
    pub(super) const LOG: Symbol = Symbol(2);
    pub(super) const AGAIN: Symbol = Symbol(3);
    /// How many names are usual, and how many there are, less the special and the numbered ones.
    pub(super) const USUAL: usize = 9;
    pub(super) const COUNT: usize = NAMES.len() - SPECIAL;

    /// The name at `index`, counting round and round those [`Self::COUNT`].
    pub(super) fn nth(index: usize) -> Symbol {
        Symbol(SPECIAL + index % Symbol::COUNT)
    }

    /// All but the special names, those that look like keywords last.
    pub(super) fn all() -> impl Iterator<Item = Symbol> {
        const PLAIN: usize = SPECIAL + 17;
        (SPECIAL..PLAIN).chain(NAMES.len()..64 * WORDS).chain(PLAIN..NAMES.len()).map(Symbol)
    }

    pub(super) fn name(self) -> Name {
        match NAMES.get(self.0) {
            Some(name) => Name::new_static(name),
            None => format!("w{}", self.0 - NAMES.len()).into(),
        }
    }

    pub(super) fn expr(self) -> Expr {
        ExprKind::Var(self.name()).into()
    }

    pub(super) fn is(self, expr: &Expr) -> bool {
        matches!(expr.kind(), ExprKind::Var(name) if *name == self.name())
    }
}

/// A set of names.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Symbols([u64; WORDS]);

impl Symbols {
    pub(super) fn has(self, symbol: Symbol) -> bool {
        self.0[symbol.0 / 64] >> (symbol.0 % 64) & 1 == 1
    }

    #[must_use]
    pub(super) fn with(mut self, symbol: Symbol) -> Symbols {
        self.add(symbol);
        self
    }

    #[must_use]
    pub(super) fn union(self, other: Symbols) -> Symbols {
        Symbols(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }

    fn add(&mut self, symbol: Symbol) {
        self.0[symbol.0 / 64] |= 1 << (symbol.0 % 64);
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
    /// Only in one of these calls; its type is that of the call. Never shadowed.
    Recursive(Rc<Calls>),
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
    /// How many uses it should have.
    pub(super) wanted: usize,
    /// Whether its address has been taken.
    pub(super) is_exposed: bool,
    /// Its first value, where that was written out.
    pub(super) known: Option<Expr>,
    /// Tells it from every other entry that the scope has had.
    pub(super) serial: usize,
    name: Name,
    is_shadowed: bool,
}

impl Entry {
    /// Whether an expression may mention it.
    pub(super) fn is_usable(&self) -> bool {
        !self.is_shadowed && !matches!(self.role, Role::Hidden | Role::Reserved)
    }

    pub(super) fn is_wanted(&self) -> bool {
        self.uses < self.wanted
    }

    /// Whether it must not be shadowed.
    pub(super) fn is_pinned(&self) -> bool {
        matches!(self.role, Role::Pinned | Role::Recursive(_) | Role::Reserved)
    }

    /// Whether it shows something that may change.
    pub(super) fn is_state(&self) -> bool {
        self.is_exposed || matches!(self.ty, Ty::Ref(_))
    }
}

#[derive(Default)]
pub(super) struct Scope {
    entries: Vec<Entry>,
    serial: usize,
    /// The name whose scope ended last.
    pub(super) last_closed: Option<Symbol>,
}

impl Scope {
    /// A point to come back to, with [`Self::close`].
    pub(super) fn mark(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn bind(&mut self, symbol: Symbol, ty: Ty, role: Role) -> &mut Entry {
        if let Some(outer) = self.innermost(symbol) {
            outer.is_shadowed = true;
        }
        let ty = if ty == Ty::Count { Ty::Int } else { ty };
        self.serial += 1;
        self.entries.push(Entry {
            symbol,
            ty,
            role,
            uses: 0,
            wanted: 1,
            is_exposed: false,
            known: None,
            serial: self.serial,
            name: symbol.name(),
            is_shadowed: false,
        });
        self.entries.last_mut().expect("it was just pushed")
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

    /// The entry that a name means here.
    pub(super) fn named(&self, name: &Name) -> Option<&Entry> {
        self.position(name).map(|position| &self.entries[position])
    }

    pub(super) fn position(&self, name: &Name) -> Option<usize> {
        self.entries.iter().rposition(|entry| entry.name == *name)
    }

    /// The names of the entries that pass `test`.
    pub(super) fn symbols(&self, test: impl Fn(&Entry) -> bool) -> Symbols {
        self.symbols_from(0, test)
    }

    /// The names bound since `mark`.
    pub(super) fn since(&self, mark: usize) -> Symbols {
        self.symbols_from(mark, |_| true)
    }

    pub(super) fn symbols_from(&self, mark: usize, test: impl Fn(&Entry) -> bool) -> Symbols {
        let mut symbols = Symbols::default();
        self.entries[mark..].iter().filter(|it| test(it)).for_each(|it| symbols.add(it.symbol));
        symbols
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
