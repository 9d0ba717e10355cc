//! Whether a run computes a big integer, found by running a copy that checks its own results.

use funcheck_generate::fun::Part;
use funcheck_syntax::ast::{Binding, Expr, ExprKind};
use funcheck_syntax::outcome::{Halt, StuckKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::{BinaryOp, Infix, Name, deeper};

/// The copy takes at most so many times the fuel of the program.
const SLOWDOWN: u64 = 8;

/// Whether a sum, a difference or a product is big. No other operator makes a magnitude larger.
pub(super) fn are_computed(program: &Expr, fuel: u64) -> bool {
    if !program.descendants().any(may_grow) {
        return false;
    }
    let mut copy = program.clone();
    add_checks(&mut copy);
    let run = funcheck_cek::evaluate(&Program::new(&copy), fuel.saturating_mul(SLOWDOWN));
    // Of all the names, only those of the checks have no place in the source.
    matches!(run.result, Err(Halt::Stuck(StuckKind::UnboundVariable, name)) if name.span.range().is_empty())
}

fn may_grow(expr: &Expr) -> bool {
    use BinaryOp::{Add, Mul, Sub};
    matches!(expr.kind(), ExprKind::Infix(Infix::Binary(Add | Sub | Mul), ..))
}

/// Puts `let $n = e in if $n / LEAST_BIG == 0 then $n else $unbound` for each `e` that may grow.
/// As a pattern or a left side, that is as wrong as `e` is.
fn add_checks(expr: &mut Expr) {
    deeper(|| expr.children_mut().into_iter().for_each(add_checks));
    if may_grow(expr) {
        let var = |name| Expr::from(ExprKind::Var(Name::new_static(name)));
        let by = |left, op, n: i64| {
            Expr::from(ExprKind::Infix(Infix::Binary(op), left, ExprKind::Int(n.into()).into()))
        };
        let is_small = by(by(var("$n"), BinaryOp::Div, Part::LEAST_BIG), BinaryOp::Eq, 0);
        let check = ExprKind::If(is_small, var("$n"), var("$unbound"));
        let result = Binding { left: var("$n"), right: std::mem::take(expr.kind_mut()).into() };
        *expr.kind_mut() = ExprKind::Let(vec![result], check.into());
    }
}
