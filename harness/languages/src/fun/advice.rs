//! What the author of a stuck or ill-typed program probably meant.

use funcheck_compare::Answer;
use funcheck_syntax::ast::{Binding, Expr, ExprKind};
use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::{BinaryOp, Infix, Span, UnaryOp, free_names};

use super::tree::FunTree;

/// Advice on the expression at `span`, for which the program has this answer.
pub(super) fn on(tree: &FunTree, answer: &Answer, span: Span) -> Option<&'static str> {
    let program = &tree.expr;
    let expr = program.descendants().find(|expr| expr.span == span)?;
    let is_stuck = |stuck: StuckKind| matches!(answer, Answer::Stuck { kind: Some(kind), .. } if kind == stuck.name());
    let mixes_locations = matches!(answer, Answer::Unspecified { kind, .. } if kind == UnspecifiedKind::LocationAsInteger.name());
    let is_misused = mixes_locations || is_stuck(StuckKind::BadOperand);
    let is_name = |expr: &Expr| matches!(expr.kind(), ExprKind::Var(_));
    Some(match expr.kind() {
        ExprKind::Var(name) if free_names(&tree.program).contains(name) => {
            return on_unbound(program, name, span);
        }
        ExprKind::Infix(Infix::Assign, target, _) if is_misused && is_name(target) => {
            "`x := e` writes where `x` points. Bind `x` to a `ref`, or change `x` itself with `&x := e`."
        }
        ExprKind::Unary(UnaryOp::Deref, location) if is_misused && is_name(location) => {
            "`@x` reads where `x` points. A name that is not bound to a location needs no `@`."
        }
        ExprKind::Infix(Infix::Binary(_), ..) if mixes_locations => {
            "To use what a location `r` holds, write `@r`."
        }
        ExprKind::Infix(Infix::Binary(BinaryOp::Sub), left, right)
            if is_misused && is_name(left) && matches!(right.kind(), ExprKind::Int(_)) =>
        {
            "`f -1` subtracts. To pass a negative number, write `f (-1)`."
        }
        ExprKind::Apply(function, _)
            if matches!(function.kind(), ExprKind::Constructor(_, None)) =>
        {
            "A constructor takes its arguments in parentheses, as in `Some(3)`."
        }
        ExprKind::ListWithTail(..) if is_stuck(StuckKind::BadExpression) => {
            "To build such a list, write `cons h t`."
        }
        ExprKind::Try(..) if *answer == Answer::IllTyped => {
            "In `try e catch (x) h`, what `e` throws must have the type of `x`, and `h` that of `e`."
        }
        _ => return None,
    })
}

fn on_unbound(program: &Expr, name: &str, span: Span) -> Option<&'static str> {
    let holds = |expr: &Expr| expr.span.start <= span.start && span.end <= expr.span.end;
    let by_scope = program.descendants().filter(|expr| holds(expr)).find_map(|expr| match expr.kind() {
        ExprKind::Let(bindings, body) if binds(bindings, name) && !holds(body) => {
            Some("The right sides of a `let` do not see its names. Those of a `letrec` do.")
        }
        ExprKind::Infix(Infix::Seq, first, second) if holds(second) && ends_in_scope(first, name) => {
            Some("The body of a `let` stops at `;`. To take in more, write `let x = e in (a; b)`.")
        }
        _ => None,
    });
    by_scope.or(match name {
        "throw" => Some("Only `try e catch (x) h` binds `throw`, and only within the text of `e`."),
        "not" => Some("Negation is `!`."),
        "mod" => Some("The remainder is `%`."),
        _ => None,
    })
}

/// Whether the expression is a chain of `let`s and `letrec`s, of which one binds the name.
fn ends_in_scope(mut expr: &Expr, name: &str) -> bool {
    while let ExprKind::Let(bindings, body) | ExprKind::Letrec(bindings, body) = expr.kind() {
        if binds(bindings, name) {
            return true;
        }
        expr = body;
    }
    false
}

fn binds(bindings: &[Binding], name: &str) -> bool {
    let mut heads = bindings.iter().map(|binding| binding.left.spine().0.kind());
    heads.any(|head| matches!(head, ExprKind::Var(own) if own == name))
}
