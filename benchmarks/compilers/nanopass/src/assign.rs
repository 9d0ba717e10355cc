//! Assignment conversion: a variable whose address is taken moves to the heap. All others are immutable.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub fn run(e: &mut Expr, names: &mut Names) {
    let mut boxed = vec![false; names.count];
    e.walk(&mut |e| {
        if let Expr::Address(x) = e {
            boxed[*x] = true;
        }
    });
    through_cells(e, &|x| boxed[x]);
    allocate(e, &boxed, names);
}

/// Makes the chosen variables stand for their locations.
pub fn through_cells(e: &mut Expr, chosen: &impl Fn(Var) -> bool) {
    match *e {
        Expr::Var(x) if chosen(x) => *e = Expr::Prim(Prim::Load, vec![Expr::Var(x)]),
        Expr::Address(x) if chosen(x) => *e = Expr::Var(x),
        _ => e.each_mut(|child| through_cells(child, chosen)),
    }
}

fn allocate(e: &mut Expr, boxed: &[bool], names: &mut Names) {
    e.each_mut(|child| allocate(child, boxed, names));
    match e {
        Expr::Let(x, value, _) if boxed[*x] => {
            **value = match value.take() {
                Expr::Prim(Prim::Load, mut cell) if on(Bug::CopySharesLocation) => cell[0].take(),
                value => Expr::Prim(Prim::Ref, vec![value]),
            }
        }
        Expr::Lambda(params, body) => {
            for x in params.iter_mut().filter(|x| boxed[**x]) {
                let (cell, value) = (*x, names.fresh());
                *x = value;
                let mut place = &mut **body;
                if on(Bug::ParameterBoxedLate) {
                    while let Expr::Lambda(_, inner) = place {
                        place = inner;
                    }
                }
                *place = bind(cell, Expr::Prim(Prim::Ref, vec![Expr::Var(value)]), place.take());
            }
        }
        _ => {}
    }
}
