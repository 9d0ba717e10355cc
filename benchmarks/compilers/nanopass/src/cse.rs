//! Common subexpressions and copy propagation, on the flattened tree.

use crate::bugs::{Bug, on};
use crate::effects::{self, ALLOC, FAIL, NONE};
use crate::ir::*;
use std::collections::HashMap;

const WINDOW: usize = 128;

pub fn run(e: &mut Expr) {
    Cse { available: Vec::new(), copies: HashMap::new() }.expr(e)
}

struct Cse {
    available: Vec<(Prim, Vec<Expr>, Var)>,
    copies: HashMap<Var, Expr>,
}

/// An operation that could fail has not failed, if its result is available.
fn repeatable(prim: Prim) -> bool {
    let allowed = if on(Bug::CseMergesRefs) { FAIL | ALLOC } else { FAIL };
    effects::of_prim(prim) & !allowed == NONE
}

fn commutes(prim: Prim) -> bool {
    matches!(prim, Prim::Add | Prim::Mul | Prim::Eq | Prim::Same) || (on(Bug::ConcatCommutes) && prim == Prim::Concat)
}

fn same_operator(a: Prim, b: Prim) -> bool {
    match (a, b) {
        (Prim::Make(Shape::Con(_, m)), Prim::Make(Shape::Con(_, n))) if on(Bug::CseIgnoresConstructor) => m == n,
        _ => a == b,
    }
}

impl Cse {
    fn expr(&mut self, e: &mut Expr) {
        match e {
            Expr::Var(x) => {
                if let Some(original) = self.copies.get(x) {
                    *e = original.clone();
                }
            }
            Expr::Let(x, value, body) => {
                self.expr(value);
                let mark = self.available.len();
                match &**value {
                    Expr::Prim(prim, args) if repeatable(*prim) => self.available.push((*prim, args.clone(), *x)),
                    value if value.is_trivial() => _ = self.copies.insert(*x, value.clone()),
                    _ => {}
                }
                self.expr(body);
                self.available.truncate(mark);
            }
            Expr::Prim(prim, args) => {
                args.iter_mut().for_each(|arg| self.expr(arg));
                let hit = self.available.iter().rev().take(WINDOW).find(|(other, theirs, _)| {
                    same_operator(*prim, *other)
                        && (theirs == args || (commutes(*prim) && theirs.iter().rev().eq(args.iter())))
                });
                if let Some((_, _, x)) = hit {
                    *e = Expr::Var(*x);
                }
            }
            _ => e.each_mut(|child| self.expr(child)),
        }
    }
}
