//! Nodes by their number from the top, and whether each is evaluated or matched.

use funcheck_syntax::ast::{Expr, ExprKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Expression,
    /// A pattern, or a left side.
    Pattern,
}

pub(super) struct Place<'e> {
    index: usize,
    pub(super) expr: &'e Expr,
    pub(super) role: Role,
}

/// Every node, in source order.
pub(super) fn places(root: &Expr) -> Vec<Place<'_>> {
    let (mut places, mut pending) = (Vec::new(), vec![(root, Role::Expression)]);
    while let Some((expr, role)) = pending.pop() {
        places.push(Place { index: places.len(), expr, role });
        pending.extend(children(expr, role).into_iter().rev());
    }
    places
}

pub(super) fn children(expr: &Expr, role: Role) -> Vec<(&Expr, Role)> {
    let pairs = match expr.kind() {
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => bindings.len(),
        ExprKind::Fun(cases) => cases.len(),
        _ => 0,
    };
    let role_of = |position: usize| {
        if position < 2 * pairs && position.is_multiple_of(2) { Role::Pattern } else { role }
    };
    expr.children()
        .into_iter()
        .enumerate()
        .map(|(position, child)| (child, role_of(position)))
        .collect()
}

/// `root` with another node in one of its places.
pub(super) fn replaced(root: &Expr, place: &Place, new: Expr) -> Expr {
    let mut root = root.clone();
    let mut pending = vec![&mut root];
    for _ in 0..place.index {
        let children = pending.pop().map(Expr::children_mut).unwrap_or_default();
        pending.extend(children.into_iter().rev());
    }
    if let Some(old) = pending.pop() {
        *old = new;
    }
    root
}

/// `root` with `change` made to every node, in source order.
pub(super) fn rewritten(root: &Expr, mut change: impl FnMut(&mut Expr)) -> Expr {
    let mut root = root.clone();
    let mut pending = vec![&mut root];
    while let Some(expr) = pending.pop() {
        change(expr);
        pending.extend(expr.children_mut().into_iter().rev());
    }
    root
}
