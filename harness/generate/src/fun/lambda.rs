//! Spells the core of FUN in the forms that LAMBDA has. Types and termination are kept; values need not be.

use funcheck_syntax::ast::{Binding, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::build::{
    UNUSED, apply, boolean, branch, infix, int, lambda, operands_mut, take, uncurry, var,
};
use super::{Part, Stage, sequence};

/// What has no LAMBDA form is left as it is.
pub(super) fn lower(mut program: Expr, stage: Stage) -> Expr {
    sequence::remove(&mut program, stage);
    lowered(program, stage)
}

fn lowered(mut expr: Expr, stage: Stage) -> Expr {
    match expr.kind_mut() {
        ExprKind::Fun(cases) => {
            cases.iter_mut().for_each(|case| uncurry(&mut case.pattern, &mut case.body))
        }
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => {
            bindings.iter_mut().for_each(|binding| uncurry(&mut binding.left, &mut binding.right));
        }
        _ => {}
    }
    for operand in operands_mut(&mut expr) {
        *operand = lowered(take(operand), stage);
    }
    match expr.into_kind() {
        ExprKind::Unary(UnaryOp::Neg, operand) => negative(operand),
        ExprKind::Unary(UnaryOp::Not, operand) => not(operand),
        ExprKind::Infix(op, left, right) => operation(left, op, right, stage),
        ExprKind::Let(bindings, body) if bindings.len() > 1 => simultaneous(bindings, body, stage),
        ExprKind::Letrec(mut bindings, body) if bindings.len() == 1 => {
            letrec(bindings.remove(0), body)
        }
        other => other.into(),
    }
}

/// Binds the values by a call, or else first to names that none of them uses.
fn simultaneous(bindings: Vec<Binding>, body: Expr, stage: Stage) -> Expr {
    let (names, values): (Vec<_>, Vec<_>) = bindings.into_iter().map(|b| (b.left, b.right)).unzip();
    if stage.has(Part::Functions) {
        let function = names.into_iter().rfold(body, |body, name| lambda(name, body));
        return values.into_iter().fold(function, apply);
    }
    let spare: Vec<_> = (0..names.len()).map(|at| var(&format!("{UNUSED}{at}").into())).collect();
    let steps = spare.clone().into_iter().zip(values).chain(names.into_iter().zip(spare));
    steps.rfold(body, |body, (left, right)| {
        ExprKind::Let(vec![Binding { left, right }], body).into()
    })
}

fn operation(left: Expr, op: Infix, right: Expr, stage: Stage) -> Expr {
    let less = |left, right| match stage.has(Part::Arithmetic) {
        true => infix(infix(left, BinaryOp::Add, int(1)), BinaryOp::Le, right),
        false => not(infix(right, BinaryOp::Le, left)),
    };
    match op {
        Infix::And => branch(left, right, boolean(false)),
        Infix::Or => branch(left, boolean(true), right),
        Infix::Binary(BinaryOp::Sub) => infix(left, BinaryOp::Add, negative(right)),
        Infix::Binary(BinaryOp::Rem) => infix(left, BinaryOp::Div, right),
        Infix::Binary(BinaryOp::Eq) => infix(left, BinaryOp::Le, right),
        Infix::Binary(BinaryOp::Gt | BinaryOp::Ne) => not(infix(left, BinaryOp::Le, right)),
        Infix::Binary(BinaryOp::Lt) => less(left, right),
        Infix::Binary(BinaryOp::Ge) => not(less(left, right)),
        _ => infix(left, op, right),
    }
}

fn letrec(Binding { left, mut right }: Binding, body: Expr) -> Expr {
    match (left.kind(), right.kind_mut()) {
        (ExprKind::Var(name), ExprKind::Fun(cases)) if cases.len() == 1 => {
            let case = cases.remove(0);
            ExprKind::Letrec(
                vec![Binding { left: apply(var(name), case.pattern), right: case.body }],
                body,
            )
            .into()
        }
        _ => ExprKind::Letrec(vec![Binding { left, right }], body).into(),
    }
}

fn negative(operand: Expr) -> Expr {
    match operand.kind() {
        ExprKind::Int(n) => int(-n),
        _ => infix(int(-1), BinaryOp::Mul, operand),
    }
}

fn not(test: Expr) -> Expr {
    branch(test, boolean(false), boolean(true))
}
