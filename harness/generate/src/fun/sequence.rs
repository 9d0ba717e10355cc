//! Does without `;`, so that forms and schemas can use it in a stage or a dialect that has none.

use funcheck_syntax::Infix;
use funcheck_syntax::ast::{Expr, ExprKind};

use super::build::{UNUSED, let_in, operands_mut, take};
use super::{Part, Stage};

/// Spells each `a; b` as `let u = a in b`. With no names there are no effects, and `b` will do.
pub(super) fn remove(expr: &mut Expr, stage: Stage) {
    operands_mut(expr).into_iter().for_each(|operand| remove(operand, stage));
    if let ExprKind::Infix(Infix::Seq, first, second) = expr.kind_mut() {
        let (first, second) = (take(first), take(second));
        *expr = if stage.has(Part::Let) { let_in(&UNUSED, first, second) } else { second };
    }
}
