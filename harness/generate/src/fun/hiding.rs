//! Values that a compiler cannot see, so that the code it emits runs where it would have folded.
//!
//! A value is hidden by a trip through `letrec hide b x = if b then x else hide true x`, as
//! compilers do not inline a recursive function.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{Dialect, UnaryOp};

use super::Part;
use super::block::Step;
use super::build::{
    UNUSED, apply, boolean, branch, call, lambda, list, parameters, take, unary, var,
};
use super::generator::Generator;
use super::scope::{Role, Symbol};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// Binds the function that hides, if the policy has a use for it.
    pub(super) fn hider(&mut self) -> Option<Step> {
        if self.profile.policy.hiding == 0 {
            return None;
        }
        let (hider, test, value) = (Symbol::HIDE, Symbol::nth(10).expr(), Symbol::nth(0).expr());
        let again = apply(apply(hider.expr(), boolean(true)), value.clone());
        let function = lambda(value.clone(), branch(test.clone(), value, again));
        let function = ExprKind::Fun(vec![self.case(test, function)]).into();
        self.scope.bind(hider, Ty::Int, Role::Reserved);
        self.hider = Some(hider);
        Some(Step::Letrec(vec![self.binding(hider.expr(), function)]))
    }

    /// A few hidden values, which serve the block at hand as its input.
    pub(super) fn inputs(&mut self) -> Option<Step> {
        self.hider?;
        let (mark, count) = (self.scope.mark(), self.choices.pick(&[1, 1, 2]));
        let input = |at| {
            let ty = if at == 0 || self.choices.chance(25) { Ty::Int } else { Ty::Bool };
            let value = self.literal(&ty);
            (self.hidden(value), ty)
        };
        let inputs = (0..count).map(input).collect();
        let step = self.bind_values(inputs);
        (mark..self.scope.mark()).for_each(|at| self.scope[at].wanted = 0);
        Some(step)
    }

    pub(super) fn hidden(&mut self, value: Expr) -> Expr {
        self.has_hidden = true;
        match self.hider {
            Some(hider) => apply(apply(hider.expr(), boolean(true)), value),
            None => value,
        }
    }

    /// A function that is not inlined: it is hidden, or known but recursive in a branch that is not taken.
    pub(super) fn out_of_line(&mut self, mut function: Expr) -> Expr {
        if self.hider.is_none() || self.choices.chance(35) {
            return self.hidden(function);
        }
        let name = Symbol::AGAIN;
        let (mut body, mut again) = (&mut function, name.expr());
        // The call passes on the parameters, so it can stand only under those that are names.
        while is_function_of_names(body) {
            let ExprKind::Fun(cases) = body.kind_mut() else { unreachable!("it is a function") };
            again = parameters(cases[0].pattern.clone()).into_iter().fold(again, apply);
            body = &mut cases[0].body;
        }
        if name.is(&again) {
            return self.hidden(function);
        }
        *body = branch(self.hidden(boolean(true)), take(body), again);
        let mut bindings = vec![self.binding(name.expr(), function)];
        // With a second member, what holds of one must be passed round the group to the other.
        let is_mutual = self.profile.dialect == Dialect::Fun && self.choices.chance(20);
        let entry = if is_mutual { self.free_name() } else { name };
        if is_mutual {
            let (x, onward) = (var(&UNUSED), |to: Symbol| apply(to.expr(), var(&UNUSED)));
            let body = branch(self.hidden(boolean(true)), onward(name), onward(entry));
            bindings.push(Binding { left: apply(entry.expr(), x), right: body });
            self.choices.shuffle(&mut bindings);
        }
        ExprKind::Letrec(bindings, entry.expr()).into()
    }

    /// The same value, after a stay in data or in a location. A compiler may or may not follow it there.
    pub(super) fn passed_through(&mut self, value: Expr) -> Expr {
        let weights = [self.weight(Part::Lists, 1), self.weight(Part::References, 1), 2];
        match self.choices.weighted(&weights) {
            Some(0) => call(Builtin::Head, self.perhaps_hidden(list(vec![value]))),
            Some(1) => unary(UnaryOp::Deref, self.perhaps_hidden(call(Builtin::Ref, value))),
            _ => {
                let name = self.free_name().expr();
                self.any_binder(name.clone(), value, name)
            }
        }
    }

    pub(super) fn perhaps_hidden(&mut self, value: Expr) -> Expr {
        if self.choices.chance(self.profile.policy.hiding) { self.hidden(value) } else { value }
    }

    /// For a value on which much turns.
    pub(super) fn often_hidden(&mut self, value: Expr) -> Expr {
        if self.choices.chance(75) { self.hidden(value) } else { value }
    }

    /// The written value that `expr` gives, or at first gave, if the generator can tell.
    pub(super) fn known<'e>(&'e self, expr: &'e Expr) -> Option<&'e Expr> {
        match expr.kind() {
            ExprKind::Var(name) => self.scope.named(name)?.known.as_ref(),
            ExprKind::Apply(function, value) => match function.kind() {
                ExprKind::Apply(hider, _) if Symbol::HIDE.is(hider) => self.known(value),
                _ => None,
            },
            ExprKind::Int(_)
            | ExprKind::Bool(_)
            | ExprKind::Str(_)
            | ExprKind::List(_)
            | ExprKind::Tuple(_)
            | ExprKind::Constructor(..) => Some(expr),
            _ => None,
        }
    }
}

fn is_function_of_names(expr: &Expr) -> bool {
    let is_names = |part: &Expr| matches!(part.kind(), ExprKind::Var(_) | ExprKind::Apply(..));
    matches!(expr.kind(), ExprKind::Fun(cases) if cases.len() == 1 && cases[0].pattern.descendants().all(is_names))
}
