//! Turns self tail calls into loops, and moves a loop that has only one caller to that caller.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub fn run(e: &mut Expr, names: &mut Names) {
    e.each_mut(|child| run(child, names));
    let Expr::Fix(group, body) = e else { return };
    for (f, value) in group.iter_mut() {
        let Expr::Lambda(params, code) = value else { continue };
        let label = names.fresh();
        if jump_instead(code, *f, label) {
            let mut vars = Vec::new();
            for x in params {
                let incoming = names.fresh();
                vars.push((std::mem::replace(x, incoming), Expr::Var(incoming)));
            }
            **code = Expr::Loop(label, vars, code.take().into());
        }
    }
    if let [(f, value)] = &mut group[..]
        && !value.mentions(*f)
    {
        let mut uses = 0;
        body.walk(&mut |e| uses += usize::from(*e == Expr::Var(*f)));
        if uses == 1 && move_to_call(body, *f, value) {
            *e = body.take();
        }
    }
}

fn jump_instead(e: &mut Expr, f: Var, label: Label) -> bool {
    let mut found = false;
    match e {
        Expr::Call(parts) if parts[0] == Expr::Var(f) => {
            *e = Expr::Again(label, parts.split_off(1));
            return true;
        }
        Expr::If(test, ..) if on(Bug::ConditionIsTail) => found = jump_instead(test, f, label),
        Expr::Let(_, value, body) if on(Bug::LastStatementIsTail) && matches!(**body, Expr::Const(_)) => {
            found = jump_instead(value, f, label)
        }
        _ => {}
    }
    e.each_tail(|tail| found |= jump_instead(tail, f, label));
    found
}

fn move_to_call(e: &mut Expr, f: Var, function: &mut Expr) -> bool {
    if let (Expr::Call(parts), Expr::Lambda(params, code)) = (&mut *e, &mut *function)
        && parts[0] == Expr::Var(f)
    {
        let args = params.iter().zip(parts.drain(1..)).map(|(x, arg)| Binding::Let(*x, arg)).collect();
        *e = wrap(args, code.take());
        return true;
    }
    let mut moved = false;
    e.each_mut(|child| moved = moved || move_to_call(child, f, function));
    moved
}
