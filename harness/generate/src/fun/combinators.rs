//! Terms made of names with no thought for types. Those that have a type have a very general one;
//! the others fail by an occurs check, or by using a monomorphic name at two types.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::Part;
use super::build::{
    apply, boolean, branch, builtin, call, infix, int, lambda, let_in, list, list_functions, seq,
    tuple, unary, with_tail,
};
use super::generator::Generator;
use super::scope::{Role, Symbol, Symbols};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// A well-scoped function. Nothing calls it, as it may never return.
    pub(super) fn combinator(&mut self) -> Expr {
        let size = self.choices.between(3, 16);
        self.abstraction(&mut Vec::new(), size)
    }

    fn term(&mut self, names: &mut Vec<Symbol>, size: usize) -> Expr {
        if size <= 1 {
            return self.atom(names);
        }
        let (first, second) = self.split(size - 1);
        match self.choices.below(24) {
            0..=4 => self.abstraction(names, size - 1),
            5..=8 => {
                let (right, symbol) = (self.term(names, first), self.name(Symbols::default()));
                let_in(&symbol.name(), right, self.term_under(&[symbol], names, second))
            }
            9..=12 if self.has(Part::Tuples) => {
                tuple(vec![self.term(names, first), self.term(names, second)])
            }
            13 if self.has(Part::Lists) => {
                list(vec![self.term(names, first), self.term(names, second)])
            }
            14 if self.has(Part::Booleans) => {
                branch(self.atom(names), self.term(names, first), self.term(names, second))
            }
            15 => seq(self.term(names, first), self.term(names, second)),
            16 if self.has(Part::Booleans) => {
                infix(self.term(names, first), BinaryOp::Eq, self.term(names, second))
            }
            17 if self.has(Part::References) => match self.choices.below(3) {
                0 => unary(UnaryOp::Deref, self.term(names, first)),
                1 => call(Builtin::Ref, self.term(names, first)),
                _ => infix(self.atom(names), Infix::Assign, self.term(names, second)),
            },
            18 if self.has(Part::Mu) => {
                let symbol = self.name(Symbols::default());
                ExprKind::Mu(symbol.name(), self.term_under(&[symbol], names, size - 1)).into()
            }
            19 if self.has(Part::Letrec) => {
                let symbol = self.name(Symbols::default());
                names.push(symbol);
                let (right, body) = (self.abstraction(names, first), self.term(names, second));
                names.pop();
                ExprKind::Letrec(vec![self.binding(symbol.expr(), right)], body).into()
            }
            20 if self.has(Part::Exceptions) => {
                let (body, symbol) = (
                    self.term_under(&[Symbol::THROW], names, first),
                    self.name(Symbols::default()),
                );
                ExprKind::Try(body, symbol.name(), self.term_under(&[symbol], names, second)).into()
            }
            _ => apply(self.term(names, first / 2), self.term(names, second)),
        }
    }

    fn abstraction(&mut self, names: &mut Vec<Symbol>, size: usize) -> Expr {
        let bound = names.iter().fold(Symbols::default(), |set, symbol| set.with(*symbol));
        let avoided = if self.choices.chance(80) { bound } else { Symbols::default() };
        let first = self.name(avoided);
        let second = self.name(avoided.with(first));
        let (pattern, bound) =
            match if self.has(Part::Patterns) { self.choices.below(8) } else { 0 } {
                1 if self.has(Part::Tuples) => (tuple(vec![first.expr(), second.expr()]), 2),
                2 if self.has(Part::Lists) => (with_tail(vec![first.expr()], second.expr()), 2),
                _ => (first.expr(), 1),
            };
        lambda(pattern, self.term_under(&[first, second][..bound], names, size))
    }

    fn term_under(&mut self, bound: &[Symbol], names: &mut Vec<Symbol>, size: usize) -> Expr {
        names.extend(bound);
        let body = self.term(names, size);
        names.truncate(names.len() - bound.len());
        body
    }

    fn atom(&mut self, names: &[Symbol]) -> Expr {
        let late = self.choices.below(names.len()).max(self.choices.below(names.len()));
        match self.choices.below(24) {
            1 | 2 => int(1),
            3 if self.has(Part::Booleans) => boolean(true),
            4 if self.has(Part::Lists) => list(Vec::new()),
            5 if self.has(Part::Lists) => {
                builtin(self.choices.pick(list_functions(self.profile.features)))
            }
            6 if self.has(Part::BareCallcc) => builtin(Builtin::Callcc),
            7 if self.has(Part::AddressOf) => ExprKind::AddressOf(names[late].name()).into(),
            8 => match self
                .entry(|entry| usize::from(entry.role == Role::Polymorphic || entry.ty == Ty::Int))
            {
                Some(position) => self.scope[position].symbol.expr(),
                None => names[late].expr(),
            },
            _ => names[late].expr(),
        }
    }
}
