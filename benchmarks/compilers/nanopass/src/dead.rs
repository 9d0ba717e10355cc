//! Drops unused bindings and unreachable code, and takes functions that do not recurse out of their `Fix`.

use crate::bugs::{Bug, on};
use crate::effects;
use crate::ir::*;

pub fn run(e: &mut Expr, names: &Names) {
    sweep(e, &mut vec![false; names.count]);
}

/// Bodies go first, so that a variable's uses are all marked by the time its binder is reached.
fn sweep(e: &mut Expr, used: &mut [bool]) {
    match e {
        Expr::Var(x) => used[*x] = true,
        Expr::Let(_, value, _) if matches!(**value, Expr::Stuck(_)) => *e = value.take(),
        Expr::Let(x, value, body) => {
            sweep(body, used);
            let doomed = on(Bug::DeadBeforeStuck) && matches!(**body, Expr::Stuck(_));
            if !used[*x] && (effects::droppable(value) || doomed) {
                *e = body.take();
                return;
            }
            sweep(value, used);
            if **body == Expr::Var(*x) && !value.is_lambda() {
                *e = value.take();
            }
        }
        Expr::Fix(group, body) => {
            sweep(body, used);
            let mut live = Vec::new();
            let mut from = 0;
            while let Some(i) = (from..group.len()).find(|i| used[group[*i].0]) {
                let (f, mut value) = group.remove(i);
                sweep(&mut value, used);
                live.push((f, value));
                from = if on(Bug::DeadGroupSingleScan) { i } else { 0 };
            }
            let mut out = Vec::new();
            while let Some(i) = live.iter().position(|(_, value)| !live.iter().any(|(f, _)| value.mentions(*f))) {
                let (f, value) = live.remove(i);
                out.push(Binding::Let(f, value));
            }
            out.push(Binding::Fix(live));
            *e = wrap(out, body.take());
        }
        _ => e.each_mut(|child| sweep(child, used)),
    }
}
