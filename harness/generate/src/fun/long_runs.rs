//! A recursion of many rounds in the middle of a program, to fill stacks and heaps while other values
//! are live. Each round adds one layer, of any kind, to its argument or to its result.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect, UnaryOp};

use super::Part;
use super::block::Step;
use super::build::{apply, branch, call, infix, int, lambda, let_in, string, unary};
use super::generator::Generator;
use super::scope::Symbol;
use super::ty::Ty;

impl Generator<'_, '_> {
    /// Binds the result of the program's long run, if it has one to come and this is a place for it.
    pub(super) fn due_long_run(&mut self) -> Option<Step> {
        let is_due = self.rounds.is_some() && !self.is_in_function && self.is_reached;
        if !is_due || !self.choices.chance(40) {
            return None;
        }
        let value = self.long_run()?;
        Some(self.bind_values(vec![value]))
    }

    /// `letrec f n a = if n <= 0 then a else f (n - 1) a in f 2000 0`, with layers.
    pub(super) fn long_run(&mut self) -> Option<(Expr, Ty)> {
        let rounds = self.rounds.take()?;
        let parts = [Part::Arithmetic, Part::Booleans];
        if !parts.into_iter().all(|it| self.has(it))
            || !(self.has(Part::Letrec) || self.has(Part::Mu))
        {
            return None;
        }
        let [f, n, a] = [3, 11, 9].map(Symbol::nth);
        let (ty, first) = self.layered_type();
        let (inside, outside) =
            self.choices.pick(&[(true, false), (false, true), (false, true), (true, true)]);
        let next = if inside { self.layer(a.expr(), n.expr(), &ty) } else { a.expr() };
        let mut again = apply(apply(f.expr(), infix(n.expr(), BinaryOp::Sub, int(1))), next);
        if outside {
            again = self.layer(again, n.expr(), &ty);
        }
        let body = branch(infix(n.expr(), BinaryOp::Le, int(0)), a.expr(), again);
        let function = lambda(n.expr(), lambda(a.expr(), body));
        let rounds = if inside && outside { rounds / 2 } else { rounds };
        let mut run = (apply(apply(f.expr(), int(rounds)), first), ty.clone());
        if ty.is_function() {
            run = (apply(run.0, int(0)), Ty::Int);
        } else if ty != Ty::Int && self.choices.chance(40) {
            run = (infix(run.0.clone(), BinaryOp::Eq, run.0), Ty::Bool);
        }
        let whole = match self.has(Part::Letrec) {
            true => {
                ExprKind::Letrec(vec![Binding { left: f.expr(), right: function }], run.0).into()
            }
            false => let_in(&f.name(), ExprKind::Mu(f.name(), function).into(), run.0),
        };
        Some((whole, run.1))
    }

    /// A type that can grow by layers, and its smallest value.
    fn layered_type(&mut self) -> (Ty, Expr) {
        let is_loose = !self.profile.is_typed && self.profile.dialect == Dialect::Fun;
        let weights = [
            8,
            1,
            self.weight(Part::Lists, 4),
            self.weight(Part::Strings, 1),
            4 * usize::from(is_loose),
        ];
        let x = Symbol::nth(0).expr();
        match self.choices.weighted(&weights) {
            Some(1) => (Ty::fun(Ty::Int, Ty::Int), lambda(x.clone(), x)),
            Some(2) => (Ty::list(Ty::Int), self.literal(&Ty::list(Ty::Int))),
            Some(3) => (Ty::Str, string("")),
            Some(4) => (Ty::Any, int(0)),
            _ => (Ty::Int, self.integer()),
        }
    }

    /// Evaluates `inner` once, under one more frame, and gives a value a little larger.
    fn layer(&mut self, inner: Expr, counter: Expr, ty: &Ty) -> Expr {
        let [x, y] = [0, 1].map(Symbol::nth);
        let inner = match self.choices.below(8) {
            0 => self.any_binder(x.expr(), inner, x.expr()),
            1 if self.has(Part::References) => unary(UnaryOp::Deref, call(Builtin::Ref, inner)),
            2 if self.has(Part::BareCallcc) => {
                call(Builtin::Callcc, lambda(y.expr(), apply(y.expr(), inner)))
            }
            _ => inner,
        };
        match ty {
            Ty::Fun(_) => {
                let closure =
                    lambda(y.expr(), infix(apply(x.expr(), y.expr()), BinaryOp::Add, counter));
                let_in(&x.name(), inner, closure)
            }
            Ty::List(_) => apply(call(Builtin::Cons, counter), inner),
            Ty::Str => self.in_either_order(inner, BinaryOp::Concat, string("a")),
            Ty::Any => self.row(vec![counter, inner]),
            _ => {
                let op = self.choices.pick(&[BinaryOp::Add, BinaryOp::Sub]);
                self.in_either_order(inner, op, counter)
            }
        }
    }
}
