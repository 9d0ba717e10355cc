//! Names that are used at several types.

use funcheck_syntax::UnaryOp;
use funcheck_syntax::ast::{Builtin, Expr, ExprKind};

use super::Part;
use super::block::Step;
use super::build::{apply, boolean, branch, builtin, call, int, lambda, let_in, list, seq, unary};
use super::generator::Generator;
use super::profile::Miss;
use super::scope::{Role, Symbol, Symbols};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// Binds a syntactic value. As a near miss, it is bound in a way that does not generalize it.
    pub(super) fn polymorphic(&mut self, size: usize) -> Step {
        let is_spoilt = self.profile.miss == Some(Miss::IllTyped)
            && self.choices.chance(30)
            && self.miss_in.take().is_some();
        let (symbol, mark) = (self.stable_name(self.spared()), self.scope.mark());
        let is_recursive = self.has(Part::Letrec) && self.choices.chance(20);
        let (right, ty) = if is_recursive {
            self.scope.bind(symbol, Ty::Int, Role::Hidden);
            self.polymorphic_function(size)
        } else {
            self.polymorphic_value(size)
        };
        self.scope.close(mark);
        self.scope.bind(symbol, ty, Role::Polymorphic).wanted = 2;
        match (is_spoilt, is_recursive) {
            (true, false) if self.choices.chance(25) => Step::Match(symbol.expr(), right),
            (true, false) => {
                let right = self.non_value(right);
                Step::Let(vec![self.binding(symbol.expr(), right)])
            }
            (true, true) => Step::Match(symbol.expr(), right),
            (false, false) => Step::Let(vec![self.binding(symbol.expr(), right)]),
            (false, true) => Step::Letrec(vec![self.binding(symbol.expr(), right)]),
        }
    }

    fn polymorphic_value(&mut self, size: usize) -> (Expr, Ty) {
        let [a, b] = [0, 1].map(Ty::Generic);
        let lists = self.weight(Part::Lists, 2);
        let weights = [
            8,
            lists,
            lists,
            lists * self.weight(Part::Booleans, 1) / 2,
            self.weight(Part::References, 2),
            self.weight(Part::BareCallcc, 2),
            2,
            6,
        ];
        let (items, to_b) = (Ty::list(a.clone()), Ty::fun(a.clone(), b));
        let found = match self.choices.weighted(&weights) {
            Some(1) => Some((list(Vec::new()), items)),
            Some(2) => Some((builtin(Builtin::Cons), Ty::fun(a, Ty::fun(items.clone(), items)))),
            Some(3) => Some((builtin(Builtin::IsNull), Ty::fun(items, Ty::Bool))),
            Some(4) => Some((builtin(Builtin::Ref), Ty::fun(a.clone(), Ty::reference(a)))),
            Some(5) => Some((builtin(Builtin::Callcc), Ty::fun(Ty::fun(to_b, a.clone()), a))),
            Some(6) => self
                .entry(|entry| usize::from(entry.role == Role::Polymorphic))
                .map(|at| (self.scope[at].symbol.expr(), self.scope[at].ty.clone())),
            Some(7) => self.library_value(),
            _ => None,
        };
        found.unwrap_or_else(|| self.polymorphic_function(size))
    }

    /// A function whose first arguments may be of any type. They are its only values of those types.
    fn polymorphic_function(&mut self, size: usize) -> (Expr, Ty) {
        let (count, mark) = (self.choices.between(1, 2), self.scope.mark());
        let rigid: Vec<_> = (mark..mark + count).map(Ty::Rigid).collect();
        let mut symbols = Vec::new();
        for ty in &rigid {
            let symbol = self.stable_name(Symbols::default());
            self.scope.bind(symbol, ty.clone(), Role::Pinned);
            symbols.push(symbol);
        }
        let result = self.generic_type(count, 2);
        let goal = result.instance(&rigid);
        let mut function = self.perhaps(|g| g.in_function(|g| g.expr(&goal, size)));
        self.scope.close(mark);
        for symbol in symbols.into_iter().rev() {
            function = ExprKind::Fun(vec![self.case(symbol.expr(), function)]).into();
        }
        (function, (0..count).rfold(result, |to, index| Ty::fun(Ty::Generic(index), to)))
    }

    fn generic_type(&mut self, variables: usize, depth: usize) -> Ty {
        let [lists, tuples, references] =
            [(Part::Lists, 2), (Part::Tuples, 3), (Part::References, 1)]
                .map(|(kind, weight)| self.weight(kind, weight));
        let choice = if depth == 0 {
            None
        } else {
            self.choices.weighted(&[5, 3, lists, tuples, references, 1])
        };
        let mut part = || self.generic_type(variables, depth - 1);
        match choice {
            Some(1) => Ty::fun(part(), part()),
            Some(2) => Ty::list(part()),
            Some(3) => Ty::Tuple([part(), part()].into()),
            Some(4) => Ty::reference(part()),
            Some(5) => Ty::Int,
            _ => Ty::Generic(self.choices.below(variables)),
        }
    }

    /// An expression with the value of `value`, that is no syntactic value.
    pub(super) fn non_value(&mut self, value: Expr) -> Expr {
        let name = Symbol::nth(Symbol::COUNT - 1);
        match self.choices.below(10) {
            0 => let_in(&name.name(), value, name.expr()),
            1 => let_in(&name.name(), int(0), value),
            2 if self.has(Part::Booleans) => branch(boolean(true), value.clone(), value),
            3 => seq(int(0), value),
            4 if self.has(Part::Lists) => call(Builtin::Head, list(vec![value])),
            5 if self.has(Part::References) => unary(UnaryOp::Deref, call(Builtin::Ref, value)),
            6 if self.has(Part::Mu) => ExprKind::Mu(name.name(), value).into(),
            7 if self.has(Part::BareCallcc) => call(Builtin::Callcc, lambda(name.expr(), value)),
            _ => apply(lambda(name.expr(), name.expr()), value),
        }
    }
}
