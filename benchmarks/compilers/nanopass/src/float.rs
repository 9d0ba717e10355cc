//! Let floating: out of a lambda, if the value is the same in every call, and otherwise down towards its use.

use crate::bugs::{Bug, on};
use crate::effects::{self, ALLOC, CONTROL, Effects, FAIL, NONE, READ, WRITE};
use crate::ir::*;

/// How many steps a binding may sink.
const REACH: usize = 6;

pub fn run(e: &mut Expr) {
    let mut hoisted = Vec::new();
    match e {
        Expr::Let(_, value, _) => hoist(value, &[], &mut hoisted),
        Expr::Fix(group, _) => {
            let members: Vec<Var> = group.iter().map(|(f, _)| *f).collect();
            group.iter_mut().for_each(|(_, value)| hoist(value, &members, &mut hoisted));
        }
        _ => {}
    }
    e.each_mut(run);
    if let Expr::Let(x, value, body) = e
        && matches!(**value, Expr::Prim(..) | Expr::Lambda(..))
        && effects::of(value) & WRITE == NONE
    {
        sink(*x, value.take(), body, REACH);
        *e = body.take();
    }
    *e = wrap(hoisted, e.take());
}

/// Takes only the first bindings of the body, since no test of the lambda's own can guard those.
fn hoist(function: &mut Expr, group: &[Var], out: &mut Vec<Binding>) {
    let Expr::Lambda(params, body) = function else { return };
    let invariant = |value: &Expr| {
        let effects = effects::of(value);
        matches!(value, Expr::Prim(..))
            && (effects == NONE
                || (on(Bug::HoistAllocation) && effects == ALLOC)
                || (on(Bug::HoistFailure) && effects == FAIL))
            && !params.iter().chain(group).any(|x| value.mentions(*x))
    };
    while let Expr::Let(x, value, rest) = &mut **body
        && invariant(value)
    {
        out.push(Binding::Let(*x, value.take()));
        **body = rest.take();
    }
}

/// Whether something with these effects may run after `other` instead of before it.
fn may_follow(effects: Effects, other: &Expr) -> bool {
    let mut barrier = NONE;
    if effects & FAIL != NONE || (effects & ALLOC != NONE && !on(Bug::SinkAllocationPastCall)) {
        barrier |= CONTROL;
    }
    if effects & READ != NONE {
        barrier |= if on(Bug::SinkReadPastWrite) { CONTROL } else { CONTROL | WRITE };
    }
    effects::of(other) & barrier == NONE
}

fn sink(x: Var, value: Expr, place: &mut Expr, reach: usize) {
    let effects = effects::of(&value);
    let passes = |other: &Expr| reach > 0 && !other.mentions(x) && may_follow(effects, other);
    match place {
        Expr::Let(_, other, body) if passes(other) => return sink(x, value, body, reach - 1),
        Expr::If(test, yes, no) if passes(test) && (effects & FAIL == NONE || on(Bug::SinkFailureIntoArm)) => {
            match (yes.mentions(x), no.mentions(x)) {
                (true, false) => return sink(x, value, yes, reach - 1),
                (false, true) => return sink(x, value, no, reach - 1),
                _ => {}
            }
        }
        _ => {}
    }
    *place = bind(x, value, place.take());
}
