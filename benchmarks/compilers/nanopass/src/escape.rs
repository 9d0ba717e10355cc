//! Removes a `callcc` whose continuation is only called where returning would do the same.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub fn run(e: &mut Expr) {
    e.each_mut(run);
    if let Expr::Call(parts) = e
        && let [Expr::Const(Const::Callcc), Expr::Lambda(params, body)] = &mut parts[..]
    {
        return_instead(body, params[0]);
        if !body.mentions(params[0]) {
            *e = body.take();
        }
    }
}

fn return_instead(e: &mut Expr, k: Var) {
    let throws = |e: &Expr| matches!(e, Expr::Call(parts) if parts[0] == Expr::Var(k));
    match e {
        Expr::Call(parts) if parts[0] == Expr::Var(k) => {
            *e = parts[1].take();
            return_instead(e, k);
        }
        // The body of the `let` is never reached.
        Expr::Let(_, value, _) if throws(value) => {
            *e = value.take();
            return_instead(e, k);
        }
        Expr::Lambda(_, body) if on(Bug::EscapeEntersLambda) => return_instead(body, k),
        Expr::If(..) if on(Bug::EscapeFromCondition) => e.each_mut(|child| return_instead(child, k)),
        _ => e.each_tail(|tail| return_instead(tail, k)),
    }
}
