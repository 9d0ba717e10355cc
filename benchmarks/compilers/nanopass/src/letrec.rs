//! Splits each `letrec` into plain bindings, a `Fix` of lambdas, and checked cells for the rest.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub fn run(e: &mut Expr, names: &mut Names) {
    e.each_mut(|child| run(child, names));
    let Expr::Letrec(group, _) = &*e else { return };
    // A lambda cannot run before the filling, unless some other right side can reach it.
    let early = |x| group.iter().any(|(_, value)| !value.is_lambda() && reaches(value, x));
    let addressed = |x| e.any(&mut |e| *e == Expr::Address(x));
    let exempt = |value: &Expr| on(Bug::LetrecConstantUnchecked) && matches!(value, Expr::Const(_));
    let cells: Vec<Var> =
        group.iter().filter(|(x, value)| (early(*x) && !exempt(value)) || addressed(*x)).map(|b| b.0).collect();
    if !cells.is_empty() {
        crate::assign::through_cells(e, &|x| cells.contains(&x));
    }
    let Expr::Letrec(group, body) = e.take() else { return };
    let mut out: Vec<_> = cells.iter().map(|x| Binding::Let(*x, Expr::Prim(Prim::Cell, vec![]))).collect();
    let (mut lambdas, mut fills) = (Vec::new(), Vec::new());
    for (x, value) in group {
        let t = if cells.contains(&x) { names.fresh() } else { x };
        let eager = on(Bug::LetrecFillsEagerly) && !value.is_lambda();
        if value.is_lambda() {
            lambdas.push((t, value));
        } else {
            out.push(Binding::Let(t, value));
        }
        if t != x {
            let fill = Binding::Let(names.fresh(), Expr::Prim(Prim::Fill, vec![Expr::Var(x), Expr::Var(t)]));
            if eager { out.push(fill) } else { fills.push(fill) }
        }
    }
    out.push(Binding::Fix(lambdas));
    out.extend(fills);
    *e = wrap(out, *body);
}

fn reaches(e: &Expr, x: Var) -> bool {
    let mut found = *e == Expr::Var(x);
    if !(on(Bug::LetrecSkipsLambdas) && e.is_lambda()) {
        e.each(|child| found = found || reaches(child, x));
    }
    found
}
