//! The limit on a tree's depth, which keeps every later pass short.

use super::SyntaxError;
use crate::ast::{Expr, ExprKind};
use crate::sugar::curried_patterns;
use crate::{Span, limits};

/// Refuses a tree that is too deep, or will be once its sugar is gone.
pub(super) fn check(root: &Expr) -> Result<(), SyntaxError> {
    let mut pending = vec![(root, 1)];
    while let Some((expr, depth)) = pending.pop() {
        if depth > limits::NESTING {
            return Err(too_deep(expr.span));
        }
        let depth = depth + levels(expr);
        pending.extend(expr.children().into_iter().map(|child| (child, depth)));
    }
    Ok(())
}

fn levels(expr: &Expr) -> usize {
    let parameters = |written| curried_patterns(written).len();
    let levels = match expr.kind() {
        ExprKind::ListWithTail(items, _) => Some(items.len()),
        ExprKind::Fun(cases) => cases.iter().map(|case| parameters(&case.pattern)).max(),
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => {
            bindings.iter().map(|binding| parameters(&binding.left)).max()
        }
        _ => None,
    };
    levels.unwrap_or(1)
}

pub(super) fn too_deep(span: Span) -> SyntaxError {
    let limit = limits::NESTING;
    SyntaxError::new(span, format!("the program is nested too deeply: the limit is {limit} levels"))
        .with_hint(Some(
            "each bracket, and each link in a chain of operators or `let`s, is a level",
        ))
}
