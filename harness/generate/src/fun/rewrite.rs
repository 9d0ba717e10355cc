//! Rewrites that keep the outcome of any program, stuck or not, by the environment definition.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp, deeper};

use super::build::{
    THROW, apply, boolean, branch, call, infix, int, lambda, let_in, list, operands_mut, seq, take,
    unary, uncurry, var,
};
use super::choices::Choices;
use super::rename::{Fresh, rename_bound};
use super::{Part, Stage};

pub(super) fn rewrite(program: &Expr, choices: Choices<'_, '_>) -> Expr {
    let mut rewriter = Rewriter {
        choices,
        fresh: Fresh::avoiding(program),
        features: Stage::written_in(program),
        rarity: (program.size() / 5).clamp(2, 1000),
    };
    let mut rewritten = program.clone();
    rename_bound(&mut rewritten, &mut rewriter.fresh);
    rewriter.visit(&mut rewritten);
    rewritten
}

struct Rewriter<'a, 'data> {
    choices: Choices<'a, 'data>,
    fresh: Fresh,
    /// A wrapper uses only what the program does.
    features: Stage,
    /// One expression in so many is wrapped.
    rarity: usize,
}

impl Rewriter<'_, '_> {
    fn visit(&mut self, expr: &mut Expr) {
        deeper(|| operands_mut(expr).into_iter().for_each(|operand| self.visit(operand)));
        if self.choices.chance(25) {
            *expr = self.respell(take(expr));
        }
        if self.choices.below(self.rarity) == 1 {
            *expr = self.wrap(take(expr));
        }
    }

    /// The same form without its sugar, or in terms of another.
    fn respell(&mut self, expr: Expr) -> Expr {
        match expr.into_kind() {
            ExprKind::Infix(Infix::And, left, right) => branch(left, right, boolean(false)),
            ExprKind::Infix(Infix::Or, left, right) => branch(left, boolean(true), right),
            ExprKind::Infix(Infix::Seq, first, second) => let_in(&self.fresh.name(), first, second),
            ExprKind::Infix(Infix::Binary(BinaryOp::Ne), left, right) => {
                unary(UnaryOp::Not, infix(left, BinaryOp::Eq, right))
            }
            ExprKind::Fun(mut cases) => {
                cases.iter_mut().for_each(|case| uncurry(&mut case.pattern, &mut case.body));
                ExprKind::Fun(cases).into()
            }
            ExprKind::Let(mut bindings, body)
                if bindings.len() == 1
                    && matches!(bindings[0].left.spine().0.kind(), ExprKind::Var(_)) =>
            {
                let mut binding = bindings.remove(0);
                uncurry(&mut binding.left, &mut binding.right);
                apply(lambda(binding.left, body), binding.right)
            }
            ExprKind::Try(body, name, handler) if self.features.has(Part::BareCallcc) => {
                let exit = var(&self.fresh.name());
                let throw = lambda(var(&name), apply(exit.clone(), handler));
                call(Builtin::Callcc, lambda(exit, apply(lambda(var(&THROW), body), throw)))
            }
            other => other.into(),
        }
    }

    /// A longer way to evaluate `expr` once and give its value.
    fn wrap(&mut self, expr: Expr) -> Expr {
        let name = self.fresh.name();
        let has = |feature| self.features.has(feature);
        match self.choices.below(12) {
            0 => let_in(&name, expr, var(&name)),
            1 => let_in(&name, int(0), expr),
            2 => branch(boolean(true), expr, int(0)),
            3 => seq(int(0), expr),
            4 => infix(boolean(false), Infix::Or, expr),
            5 => apply(lambda(var(&name), expr), int(0)),
            6 if has(Part::Lists) => call(Builtin::Head, list(vec![expr])),
            7 if has(Part::References) => unary(UnaryOp::Deref, call(Builtin::Ref, expr)),
            8 if has(Part::BareCallcc) => call(Builtin::Callcc, lambda(var(&name), expr)),
            9 if has(Part::BareCallcc) => {
                call(Builtin::Callcc, lambda(var(&name), apply(var(&name), expr)))
            }
            10 if has(Part::Mu) => ExprKind::Mu(name, expr).into(),
            _ => apply(lambda(var(&name), var(&name)), expr),
        }
    }
}
