//! Constant folding for cp0: primitives on constants, and on data that was built in sight.

use crate::bugs::{Bug, on};
use crate::ir::*;
use num_traits::{Signed, Zero};
use std::collections::HashMap;
use std::rc::Rc;

/// Variables bound to lambdas, or to data with trivial fields.
pub type Known = HashMap<Var, Rc<Expr>>;

/// Bigger constants wait for run time, which may never need them.
const MAX_BITS: u64 = 4096;
const MAX_BYTES: usize = 1024;

pub fn primitive(prim: Prim, args: &[Expr], known: &Known) -> Option<Expr> {
    if let (Prim::Cons, [_, rest]) = (prim, args) {
        let is_list = matches!(view(rest, known), Expr::Const(Const::Nil) | Expr::Prim(Prim::Make(Shape::Pair), _));
        return is_list.then(|| Expr::Prim(Prim::Make(Shape::Pair), args.to_vec()));
    }
    if !args.iter().all(Expr::is_trivial) {
        return None;
    }
    let args: Vec<&Expr> = args.iter().map(|arg| view(arg, known)).collect();
    match (prim, &args[..]) {
        (Prim::Eq, [a, b]) => equal(a, b, known, 4).map(boolean),
        (Prim::Is(Shape::Tuple(want)), [Expr::Prim(Prim::Make(Shape::Tuple(have)), _)]) if on(Bug::FoldTupleLength) => {
            Some(boolean(want <= *have))
        }
        (Prim::Is(want), [Expr::Prim(Prim::Make(have), _)]) => Some(boolean(want == *have)),
        (Prim::Is(_), [Expr::Const(_) | Expr::Lambda(..)]) => Some(boolean(false)),
        (Prim::Field(i), [Expr::Prim(Prim::Make(_), fields)]) => fields.get(i).cloned(),
        (Prim::Not, [Expr::Const(Const::Bool(b))]) => Some(boolean(!b)),
        (Prim::Neg, [Expr::Const(Const::Int(n))]) => Some(int(-n)),
        (Prim::Concat, [Expr::Const(Const::Str(a)), Expr::Const(Const::Str(b))]) => {
            (a.len() + b.len() <= MAX_BYTES).then(|| Expr::Const(Const::Str(format!("{a}{b}").into())))
        }
        (_, [Expr::Const(Const::Int(a)), Expr::Const(Const::Int(b))]) => Some(match prim {
            Prim::Add => int(a + b),
            Prim::Sub => int(a - b),
            Prim::Mul if a.bits() + b.bits() <= MAX_BITS => int(a * b),
            Prim::Div | Prim::Rem if b.is_zero() => Expr::Stuck("division-by-zero"),
            Prim::Div => int(a / b),
            Prim::Rem if on(Bug::FoldRemainderSign) && b.is_negative() => int(-(a % b)),
            Prim::Rem => int(a % b),
            Prim::Lt => boolean(a < b),
            Prim::Le => boolean(a <= b),
            Prim::Gt => boolean(a > b),
            Prim::Ge => boolean(a >= b),
            _ => return None,
        }),
        _ => None,
    }
}

fn view<'a>(e: &'a Expr, known: &'a Known) -> &'a Expr {
    if let Expr::Var(x) = e { known.get(x).map_or(e, |value| value) } else { e }
}

fn equal(a: &Expr, b: &Expr, known: &Known, depth: usize) -> Option<bool> {
    match (view(a, known), view(b, known)) {
        (Expr::Const(a), Expr::Const(b)) => Some(a == b),
        // It could differ from itself only by holding a function, and then any answer will do.
        (Expr::Var(x), Expr::Var(y)) if x == y => Some(true),
        (Expr::Const(_), Expr::Prim(..)) | (Expr::Prim(..), Expr::Const(_)) => Some(false),
        (Expr::Prim(s, _), Expr::Prim(t, _)) if s != t => Some(false),
        (Expr::Prim(_, xs), Expr::Prim(_, ys)) if depth > 0 => {
            let mut answer = Some(true);
            for (x, y) in xs.iter().zip(ys) {
                match equal(x, y, known, depth - 1) {
                    Some(false) => return Some(false),
                    Some(true) if !on(Bug::FoldEqualityForgetsUnknown) => {}
                    field => answer = field,
                }
            }
            answer
        }
        _ => None,
    }
}
