//! Patterns and guards.

use std::mem;

use funcheck_algebraic::Level;

use super::generator::{Generator, Variable};
use super::term::{Sort, Term, app, call, cons, guarded, seq, word};
use super::ty::Ty;

/// There are few, so that they often shadow one another. `fix` uses the first three.
const NAMES: [&str; 7] = ["x", "y", "f", "a", "b", "n", "k"];

/// A clause that lacks only its body.
pub(super) struct Head {
    pub(super) pattern: Term,
    pub(super) binder: Binder,
}

/// The variables of one pattern.
pub(super) struct Binder {
    pub(super) sort: Sort,
    pub(super) bound: Vec<Variable>,
}

impl Binder {
    pub(super) fn new(sort: Sort) -> Binder {
        Binder { sort, bound: Vec::new() }
    }
}

impl Generator<'_, '_> {
    /// A head that accepts every term of the type.
    pub(super) fn total_head(&mut self, sort: Sort, ty: &Ty) -> Head {
        let mut binder = Binder::new(sort);
        Head { pattern: self.total_pattern(ty, &mut binder), binder }
    }

    /// A head that accepts only some.
    pub(super) fn partial_head(&mut self, sort: Sort, ty: &Ty) -> Head {
        let mut binder = Binder::new(sort);
        if !self.wants_guard(25) {
            return Head { pattern: self.partial_pattern(ty, 2, &mut binder), binder };
        }
        let pattern = self.inner_pattern(ty, 1, &mut binder);
        let guard = if self.options.disputed {
            self.under(&binder.bound, Self::guard)
        } else {
            self.closed(&binder.bound, Self::guard)
        };
        Head { pattern: guarded(pattern, guard), binder }
    }

    fn total_pattern(&mut self, ty: &Ty, binder: &mut Binder) -> Term {
        match ty {
            // A macro's argument may not be a pair yet.
            Ty::Pair(glue, left, right) if binder.sort == Sort::Function && self.chance(85) => {
                glue.join(self.total_pattern(left, binder), self.total_pattern(right, binder))
            }
            _ if self.chance(10) => word("_"),
            _ => self.bind(ty, binder),
        }
    }

    fn partial_pattern(&mut self, ty: &Ty, depth: usize, binder: &mut Binder) -> Term {
        let nests = depth > 0 && self.chance(65);
        let mut part = |g: &mut Self, ty: &Ty| g.inner_pattern(ty, depth.saturating_sub(1), binder);
        match ty {
            Ty::Number | Ty::Bool | Ty::Str => self.literal(ty),
            Ty::Pair(glue, left, right) => glue.join(part(self, left), part(self, right)),
            Ty::Nat if nests => app(word("S"), part(self, ty)),
            Ty::Nat => word("Z"),
            Ty::List(item) if nests => cons(part(self, item), part(self, ty)),
            Ty::List(_) => word("Nil"),
            Ty::Payload if nests => seq(part(self, &Ty::Data), part(self, ty)),
            Ty::Data if nests => {
                let constructor = if self.chance(40) { word("_") } else { self.constructor() };
                app(constructor, part(self, &Ty::Payload))
            }
            Ty::Data | Ty::Payload => self.constant(),
            // Several clauses are a sequence, and one is opaque.
            Ty::Arrow(..) if nests => seq(word("_"), word("_")),
            Ty::Arrow(..) if self.is_host() => word(self.pick(&["+", "-", "*"])),
            Ty::Arrow(..) => self.constructor(),
        }
    }

    fn inner_pattern(&mut self, ty: &Ty, depth: usize, binder: &mut Binder) -> Term {
        let first = binder.bound.len();
        let pattern = if self.chance(40) {
            self.partial_pattern(ty, depth, binder)
        } else {
            self.total_pattern(ty, binder)
        };
        if self.wants_guard(12) {
            guarded(pattern, self.closed(&binder.bound[first..], Self::guard))
        } else {
            pattern
        }
    }

    /// A variable that the pattern does not have yet, or `_` if it has them all.
    pub(super) fn bind(&mut self, ty: &Ty, binder: &mut Binder) -> Term {
        let rare: &[&str] = match self.level {
            Level::Core => &["fix", "let", "fun", "α"],
            Level::Ext => &["if", "not", "or", "α"],
            Level::Host => &["x2", "xS", "is-a?", "α"],
        };
        let names = if self.chance(4) { rare } else { &NAMES };
        let is_unused = |name: &&str| binder.bound.iter().all(|variable| variable.name != *name);
        let unused: Vec<_> = names.iter().copied().filter(is_unused).collect();
        let Some(&name) = unused.get(self.below(unused.len())) else { return word("_") };
        binder.bound.push(Variable { name, ty: ty.clone(), binder: binder.sort });
        word(name)
    }

    pub(super) fn wants_guard(&mut self, percent: usize) -> bool {
        self.is_host() && self.options.guards && self.chance(percent)
    }

    /// Draws a guard that uses only these variables.
    pub(super) fn closed(&mut self, own: &[Variable], draw: fn(&mut Self) -> Term) -> Term {
        let outer = mem::replace(&mut self.scope, own.to_vec());
        // Even a free variable could be one that another part of the pattern binds.
        let disputed = mem::take(&mut self.options.disputed);
        let guard = draw(self);
        (self.scope, self.options.disputed) = (outer, disputed);
        guard
    }

    fn guard(&mut self) -> Term {
        if self.slips(30) {
            return self.failure(2);
        }
        match (self.variable(|variable| variable.ty.is_literal()), self.below(10)) {
            // Every value but `#f` passes.
            (_, 0) => word(self.pick(&["0", "False", "Nil", "#f"])),
            (_, 1) => self.term(&Ty::Data, 1),
            (Some(Variable { name, ty, .. }), 2..8) => {
                let test = if ty == Ty::Number { self.pick(&["<", ">", "="]) } else { "==" };
                call(test, [word(name), self.term(&ty, 1)])
            }
            _ => self.term(&Ty::Bool, 3),
        }
    }
}
