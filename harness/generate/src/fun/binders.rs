//! `let`, polymorphic bindings, and bodies that use what was bound for them.

use funcheck_syntax::ast::{Binding, Case, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect};

use super::build::{apply, infix, int, lambda, let_in, list, seq, tuple};
use super::generator::Generator;
use super::scope::{Role, Symbol, Symbols};
use super::ty::Ty;
use super::{Aim, Part};

impl Generator<'_, '_> {
    pub(super) fn let_form(&mut self, goal: &Ty, size: usize) -> Expr {
        let count = if size < 5 {
            1
        } else {
            self.choices.weighted(&[32, 16, 6, 1, 1]).map_or(1, |extra| extra + 1)
        };
        let share = self.share(goal, size);
        let is_noisy = count > 1 && self.is_noisy();
        let (mut taken, mut bindings, mut bound) = (self.spared(goal), Vec::new(), Vec::new());
        for _ in 0..count {
            let (right, ty, role) = self.right_side(goal, share / count, is_noisy);
            let symbol = self.name(taken);
            taken = taken.with(symbol);
            bindings.push(self.binding(symbol, right));
            bound.push((symbol, ty, role));
        }
        let mark = self.scope.mark();
        for (symbol, ty, role) in bound {
            self.scope.bind(symbol, ty, role);
        }
        let body = self.body(mark, goal, (size - share).saturating_sub(count));
        self.scope.close(mark);
        ExprKind::Let(bindings, body).into()
    }

    /// One of the forms that bind `name` to `value` in `body`. The value must not mention `throw`.
    pub(super) fn any_binder(&mut self, name: Expr, value: Expr, body: Expr) -> Expr {
        let ExprKind::Var(bound) = name.kind().clone() else {
            unreachable!("schemas bind only names")
        };
        let with_patterns = |feature| self.weight(feature, 1) * self.weight(Part::Patterns, 1);
        let suits_letrec = self.profile.dialect == Dialect::Fun
            && self.profile.has_letrec_values
            && value.descendants().all(|part| *part != name);
        let weights = [
            2,
            self.weight(Part::Functions, 2),
            self.weight(Part::Exceptions, 4),
            self.weight(Part::Letrec, 6 * usize::from(suits_letrec)),
            with_patterns(Part::Tuples),
            with_patterns(Part::Lists),
        ];
        match self.choices.weighted(&weights) {
            Some(1) => apply(lambda(name, body), value),
            Some(2) => ExprKind::Try(apply(Symbol::THROW.expr(), value), bound, body).into(),
            Some(3) => ExprKind::Letrec(vec![Binding { left: name, right: value }], body).into(),
            Some(4) => apply(lambda(tuple(vec![int(0), name]), body), tuple(vec![int(0), value])),
            Some(5) => apply(lambda(list(vec![name]), body), list(vec![value])),
            _ => let_in(&bound, value, body),
        }
    }

    /// The names that a binder on the spine leaves alone, as the report has yet to show them.
    pub(super) fn spared(&self, goal: &Ty) -> Symbols {
        self.scope.symbols(|entry| *goal == Ty::Report && entry.uses == 0)
    }

    /// `symbol = right`, often with the parameters of a function moved to the left side.
    pub(super) fn binding(&mut self, symbol: Symbol, right: Expr) -> Binding {
        let Case { pattern: left, body: right } = self.case(symbol.expr(), right);
        Binding { left, right }
    }

    /// The body of the binder that began at `mark`. If it ignores a name, a use is worked in.
    pub(super) fn body(&mut self, mark: usize, goal: &Ty, size: usize) -> Expr {
        let body = self.expr(goal, size);
        let mut ignored = self.scope.usable().filter(|(position, entry)| {
            *position >= mark && entry.uses == 0 && !(self.is_stored && entry.ty.holds_function())
        });
        let Some((position, entry)) = ignored.next() else { return body };
        let is_needed = matches!(entry.role, Role::Recursive(_) | Role::Jump);
        let is_close = entry.ty.results().any(|result| result == goal);
        drop(ignored);
        let percent = if self.profile.is_early {
            90
        } else if is_close {
            75
        } else {
            30
        };
        let op = match goal {
            Ty::Report => return body,
            _ if !is_needed && (size == 0 || !self.choices.chance(percent)) => {
                return body;
            }
            Ty::Int if self.has(Part::Arithmetic) => {
                self.choices.pick(&[BinaryOp::Add, BinaryOp::Sub])
            }
            Ty::Str => BinaryOp::Concat,
            Ty::Bool if self.profile.is_early && self.profile.dialect == Dialect::Fun => {
                BinaryOp::Ne
            }
            _ if is_needed => return seq(body, self.use_of_entry(position, goal, 1)),
            _ => return body,
        };
        infix(body, op, self.use_of_entry(position, goal, 1))
    }

    fn right_side(&mut self, goal: &Ty, size: usize, is_noisy: bool) -> (Expr, Ty, Role) {
        let polymorphic = if self.profile.aim == Aim::Typing { 45 } else { 12 };
        if (size >= 4 || *goal == Ty::Report)
            && self.has(Part::Functions)
            && self.choices.chance(polymorphic)
        {
            let known = if self.choices.chance(55) { self.library_value() } else { None };
            let (right, ty) = known.unwrap_or_else(|| self.polymorphic_function(size));
            return (right, ty, Role::Polymorphic);
        }
        let ty = match self.choices.below(8) {
            0 | 1 if *goal != Ty::Report => goal.clone(),
            2 if self.has(Part::References) => Ty::reference(self.data_type(0)),
            3 | 4 if size >= 4 && self.has(Part::Functions) => {
                Ty::fun(self.fresh_type(1), self.fresh_type(1))
            }
            _ => self.any_type(),
        };
        (self.operand(&ty, size, is_noisy), ty, Role::Variable)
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
        let mut function = self.perhaps(|g| g.expr(&result.instance(&rigid), size));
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
}
