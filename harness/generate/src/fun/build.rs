//! Short ways to write trees.

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{IBig, Infix, Name, UnaryOp};

/// The name that `try` binds.
pub(super) const THROW: Name = Name::new_inline("throw");

pub(super) fn int(value: impl Into<IBig>) -> Expr {
    ExprKind::Int(value.into()).into()
}

pub(super) fn boolean(value: bool) -> Expr {
    ExprKind::Bool(value).into()
}

pub(super) fn var(name: &Name) -> Expr {
    ExprKind::Var(name.clone()).into()
}

pub(super) fn builtin(builtin: Builtin) -> Expr {
    ExprKind::Builtin(builtin).into()
}

pub(super) fn list(items: Vec<Expr>) -> Expr {
    ExprKind::List(items).into()
}

pub(super) fn tuple(items: Vec<Expr>) -> Expr {
    ExprKind::Tuple(items).into()
}

pub(super) fn unary(op: UnaryOp, operand: Expr) -> Expr {
    ExprKind::Unary(op, operand).into()
}

pub(super) fn infix(left: Expr, op: impl Into<Infix>, right: Expr) -> Expr {
    ExprKind::Infix(op.into(), left, right).into()
}

pub(super) fn seq(first: Expr, second: Expr) -> Expr {
    infix(first, Infix::Seq, second)
}

pub(super) fn apply(function: Expr, argument: Expr) -> Expr {
    ExprKind::Apply(function, argument).into()
}

pub(super) fn call(function: Builtin, argument: Expr) -> Expr {
    apply(builtin(function), argument)
}

pub(super) fn branch(test: Expr, yes: Expr, no: Expr) -> Expr {
    ExprKind::If(test, yes, no).into()
}

pub(super) fn lambda(pattern: Expr, body: Expr) -> Expr {
    ExprKind::Fun(vec![Case { pattern, body }]).into()
}

pub(super) fn let_in(name: &Name, right: Expr, body: Expr) -> Expr {
    ExprKind::Let(vec![Binding { left: var(name), right }], body).into()
}

/// Moves an expression out of its place in a tree.
pub(super) fn take(place: &mut Expr) -> Expr {
    std::mem::replace(place, boolean(false))
}
