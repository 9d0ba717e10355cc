//! Programs a small step from a given one, which show how far a mistake reaches.

use funcheck_syntax::ast::{Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect, IBig, Infix, Name, parse};

use super::places::{places, replaced, rewritten};

const VALUES: [&str; 12] =
    ["0", "2", "-3", "true", "false", r#""""#, r#""ab""#, "[]", "[1]", "{1, 2}", "A", "B(1)"];
const ALIKE: [&[BinaryOp]; 3] = {
    use BinaryOp::{Add, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
    [&[Add, Sub, Mul, Div, Rem], &[Lt, Le, Gt, Ge], &[Eq, Ne]]
};

/// The program with another kind of row, another literal, or another operator.
#[doc(hidden)]
pub fn neighbours(root: &Expr) -> Vec<Expr> {
    let rows: [fn(Vec<Expr>) -> ExprKind; 3] = [ExprKind::List, ExprKind::Tuple, |items| {
        ExprKind::Constructor(Name::new_static("C"), Some(items))
    }];
    let with_rows = |row: fn(Vec<Expr>) -> ExprKind| {
        rewritten(root, |expr| {
            if let ExprKind::List(items)
            | ExprKind::Tuple(items)
            | ExprKind::Constructor(_, Some(items)) = expr.kind()
            {
                *expr = row(items.clone()).into();
            }
        })
    };
    let mut all = Vec::from(rows.map(with_rows));
    let values: Vec<_> = VALUES.iter().filter_map(|text| parse(text, Dialect::Fun).ok()).collect();
    for place in &places(root) {
        match place.expr.kind() {
            // It may count the calls of a recursion, which then goes deeper.
            ExprKind::Int(n) if *n >= IBig::from(100) => {
                let larger = [16, 8, 4, 2].map(|part| ExprKind::Int(n + n / part).into());
                all.extend(larger.map(|larger| replaced(root, place, larger)));
            }
            ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Str(_) => {
                for value in &values {
                    all.push(replaced(root, place, value.clone()));
                    // Equal literals may have to stay equal.
                    all.push(rewritten(root, |expr| {
                        if expr == place.expr && value.children().is_empty() {
                            *expr = value.clone();
                        }
                    }));
                }
            }
            ExprKind::Infix(Infix::Binary(op), left, right) => {
                let others = ALIKE.iter().filter(|alike| alike.contains(op)).flat_map(|it| *it);
                all.extend(others.map(|&other| {
                    replaced(
                        root,
                        place,
                        ExprKind::Infix(other.into(), left.clone(), right.clone()).into(),
                    )
                }));
            }
            _ => {}
        }
    }
    all
}

/// The program with each `try` written as the `callcc` that it stands for; `None` if it has none.
#[doc(hidden)]
pub fn without_try(root: &Expr) -> Option<Expr> {
    root.descendants().find(|expr| matches!(expr.kind(), ExprKind::Try(..)))?;
    let text = root.to_string();
    let mut fresh = (0..).map(|number| format!("k{number}")).filter(|name| !text.contains(name));
    let var = |name: &str| Expr::from(ExprKind::Var(Name::new(name)));
    let fun = |name, body| Expr::from(ExprKind::Fun(vec![Case { pattern: name, body }]));
    let apply = |function, argument| Expr::from(ExprKind::Apply(function, argument));
    Some(rewritten(root, |expr| {
        if let ExprKind::Try(body, name, handler) = expr.kind() {
            let k = var(&fresh.next().unwrap_or_default());
            let throw = fun(var(name), apply(k.clone(), handler.clone()));
            let guarded = apply(fun(var("throw"), body.clone()), throw);
            *expr = apply(ExprKind::Builtin(Builtin::Callcc).into(), fun(k, guarded));
        }
    }))
}
