//! Forwards stored and loaded values to later loads, and drops stores that are overwritten unseen.

use crate::bugs::{Bug, on};
use crate::effects::{self, CONTROL, NONE, READ, WRITE};
use crate::ir::*;
use std::collections::HashSet;

const MAX_FACTS: usize = 32;
const LOOKAHEAD: usize = 8;

/// Locations, and the trivial expressions that they are known to hold.
type Contents = Vec<(Var, Expr)>;

pub fn run(e: &mut Expr) {
    Forwarder { made_here: HashSet::new() }.expr(e, &mut Vec::new());
}

struct Forwarder {
    /// Variables bound straight to a new location. No two of them are aliases.
    made_here: HashSet<Var>,
}

fn remember(contents: &mut Contents, cell: Var, value: Expr) {
    contents.insert(0, (cell, value));
    contents.truncate(MAX_FACTS);
}

/// Whether `e` stores to the cell before anything can look at it.
fn overwrites(e: &Expr, cell: &Expr, lookahead: usize) -> bool {
    let barrier = if on(Bug::DeadStoreIgnoresRead) { WRITE | CONTROL } else { READ | WRITE | CONTROL };
    match e {
        Expr::Prim(Prim::Store, args) => args[0] == *cell,
        Expr::Let(_, value, body) if lookahead > 0 => {
            overwrites(value, cell, 0)
                || (effects::of(value) & barrier == NONE && overwrites(body, cell, lookahead - 1))
        }
        _ => false,
    }
}

impl Forwarder {
    fn distinct(&self, a: Var, b: Var) -> bool {
        let (new_a, new_b) = (self.made_here.contains(&a), self.made_here.contains(&b));
        a != b && if on(Bug::NewLocationHasNoAlias) { new_a || new_b } else { new_a && new_b }
    }

    fn expr(&mut self, e: &mut Expr, contents: &mut Contents) {
        match e {
            Expr::Let(x, value, body) => {
                self.expr(value, contents);
                match &**value {
                    Expr::Prim(Prim::Ref, args) => {
                        self.made_here.insert(*x);
                        remember(contents, *x, args[0].clone());
                    }
                    Expr::Prim(Prim::Load, args) => {
                        if let Expr::Var(cell) = args[0] {
                            remember(contents, cell, Expr::Var(*x));
                        }
                    }
                    _ => {}
                }
                self.expr(body, contents);
                if let Expr::Prim(Prim::Store, args) = &mut **value
                    && overwrites(body, &args[0], LOOKAHEAD)
                {
                    **value = args[1].take();
                }
            }
            Expr::Prim(Prim::Load, args) => {
                if let Some((_, value)) = contents.iter().find(|(cell, _)| args[0] == Expr::Var(*cell)) {
                    *e = value.clone();
                }
            }
            Expr::Prim(Prim::Store | Prim::Fill, args) => {
                if let Expr::Var(cell) = args[0] {
                    contents.retain(|(other, _)| self.distinct(cell, *other));
                    remember(contents, cell, args[1].clone());
                }
            }
            Expr::Call(parts) if on(Bug::CallccKeepsContents) && parts[0] == Expr::Const(Const::Callcc) => {}
            Expr::Call(_) => contents.clear(),
            Expr::Lambda(_, body) if on(Bug::ContentsEnterLambda) => self.expr(body, &mut contents.clone()),
            Expr::Lambda(_, body) => self.expr(body, &mut Vec::new()),
            Expr::If(test, ..) | Expr::Switch(test, ..) => {
                self.expr(test, contents);
                let mut arms = Vec::new();
                e.each_tail(|arm| {
                    let mut after = contents.clone();
                    self.expr(arm, &mut after);
                    arms.push(after);
                });
                if on(Bug::JoinIgnoresLastArm) {
                    arms.pop();
                }
                contents.retain(|fact| arms.iter().all(|after| after.contains(fact)));
            }
            _ => e.each_mut(|child| self.expr(child, contents)),
        }
    }
}
