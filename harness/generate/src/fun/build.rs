//! Short ways to write trees.

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{IBig, Infix, Name, UnaryOp};

use super::{Part, Stage};

/// The name that `try` binds.
pub(super) const THROW: Name = Name::new_inline("throw");

/// A name that the generator's scope never has.
pub(super) const UNUSED: Name = Name::new_inline("u");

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

/// The built-in functions on lists; `null?` gives a boolean.
pub(super) fn list_functions(stage: Stage) -> &'static [Builtin] {
    const ALL: &[Builtin] = &[Builtin::Cons, Builtin::Head, Builtin::Tail, Builtin::IsNull];
    if stage.has(Part::Booleans) { ALL } else { &ALL[..3] }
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

/// `[first | rest]`
pub(super) fn with_tail(first: Vec<Expr>, rest: Expr) -> Expr {
    ExprKind::ListWithTail(first, rest).into()
}

pub(super) fn constructor(name: &str, fields: Option<Vec<Expr>>) -> Expr {
    ExprKind::Constructor(name.into(), fields).into()
}

pub(super) fn string(text: impl Into<String>) -> Expr {
    ExprKind::Str(text.into()).into()
}

/// Whether `name` is written anywhere in `expr`, bound there or not.
pub(super) fn mentions(expr: &Expr, name: &Expr) -> bool {
    let ExprKind::Var(name) = name.kind() else { return false };
    expr.descendants().any(
        |part| matches!(part.kind(), ExprKind::Var(it) | ExprKind::AddressOf(it) if it == name),
    )
}

/// The patterns of `p q r`, however it is parenthesized.
pub(super) fn parameters(written: Expr) -> Vec<Expr> {
    match written.into_kind() {
        ExprKind::Apply(first, rest) => [first, rest].into_iter().flat_map(parameters).collect(),
        pattern => vec![pattern.into()],
    }
}

/// Spells `p q -> e` as `p -> fun q -> e`, and so `f p = e` as `f = fun p -> e`.
pub(super) fn uncurry(left: &mut Expr, right: &mut Expr) {
    let mut patterns = parameters(take(left));
    *left = patterns.remove(0);
    *right = patterns.into_iter().rfold(take(right), |body, pattern| lambda(pattern, body));
}

/// The children that are expressions: not the patterns, nor the left sides.
pub(super) fn operands_mut(expr: &mut Expr) -> Vec<&mut Expr> {
    let pairs = match expr.kind() {
        ExprKind::Fun(cases) => cases.len(),
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => bindings.len(),
        _ => 0,
    };
    let children = expr.children_mut().into_iter().enumerate();
    children.filter(|(at, _)| at % 2 == 1 || *at >= 2 * pairs).map(|(_, child)| child).collect()
}
