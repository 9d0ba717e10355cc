//! Keeps a location that never escapes in a mutable variable. Closures and continuations copy variables,
//! so no use may be under a lambda, or after a call that could capture the frame.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub fn run(e: &mut Expr) {
    e.each_mut(run);
    if let Expr::Let(cell, value, body) = e
        && let Expr::Prim(Prim::Ref, args) = &mut **value
        && stays_local(body, *cell, &mut false)
    {
        **value = args[0].take();
        rewrite(body, *cell);
    }
}

/// Walks in order of evaluation. `called` says whether a call may have come before.
fn stays_local(e: &Expr, cell: Var, called: &mut bool) -> bool {
    match e {
        Expr::Var(x) => return *x != cell,
        Expr::Prim(Prim::Store, args) if on(Bug::StoredLocationStaysLocal) && args[0] != Expr::Var(cell) => {
            return true;
        }
        Expr::Prim(Prim::Load | Prim::Store, args) if args[0] == Expr::Var(cell) => {
            return !*called && !args[1..].contains(&Expr::Var(cell));
        }
        Expr::Lambda(..) => return !e.mentions(cell),
        // A call late in one round comes before the uses of the next.
        Expr::Loop(_, _, body) if !on(Bug::UnboxIgnoresBackEdge) => {
            *called |= body.any(&mut |e| matches!(e, Expr::Call(_)))
        }
        _ => {}
    }
    let mut local = true;
    e.each(|child| local = local && stays_local(child, cell, called));
    if let Expr::Call(parts) = e {
        *called |= !on(Bug::UnboxSeesOnlyCallcc) || parts[0] == Expr::Const(Const::Callcc);
    }
    local
}

fn rewrite(e: &mut Expr, cell: Var) {
    match e {
        Expr::Prim(Prim::Load, args) if args[0] == Expr::Var(cell) => *e = Expr::Var(cell),
        Expr::Prim(Prim::Store, args) if args[0] == Expr::Var(cell) => *e = Expr::Set(cell, args[1].take().into()),
        _ => e.each_mut(|child| rewrite(child, cell)),
    }
}
