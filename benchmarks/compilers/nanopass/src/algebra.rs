//! Algebraic identities for cp0. An operand that loses its operator keeps that operator's type check.

use crate::bugs::{Bug, on};
use crate::effects::type_of;
use crate::ir::Prim::*;
use crate::ir::{Const, Expr, Names, Prim, Type, bind, boolean, int};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

pub fn check(ty: Type, e: Expr) -> Expr {
    if type_of(&e) == Some(ty) { e } else { Expr::Prim(Check(ty), vec![e]) }
}

/// The operator that gives the same answer with its operands exchanged.
fn mirror(prim: Prim) -> Option<Prim> {
    Some(match prim {
        Add | Mul | Eq => prim,
        Lt => Gt,
        Gt => Lt,
        Le => Ge,
        Ge if on(Bug::MirrorLosesEquality) => Lt,
        Ge => Le,
        _ => return None,
    })
}

fn opposite(prim: Prim) -> Option<Prim> {
    Some(match prim {
        Lt => Ge,
        Ge => Lt,
        Gt => Le,
        Le => Gt,
        _ => return None,
    })
}

pub fn simplify(mut prim: Prim, mut args: Vec<Expr>, names: &mut Names) -> Expr {
    // With constants on the right, each rule is needed only once.
    if let (Some(mirrored), [Expr::Const(_), _]) = (mirror(prim), &args[..]) {
        prim = mirrored;
        args.swap(0, 1);
    }
    let empty = |e: &Expr| matches!(e, Expr::Const(Const::Str(s)) if s.is_empty());
    match (prim, &mut args[..]) {
        (_, [x, Expr::Const(Const::Int(n))]) => with_constant(prim, x.take(), std::mem::take(n), names),
        (Check(ty), [x]) => check(ty, x.take()),
        (Neg, [Expr::Prim(Neg, x)]) => check(Type::Int, x[0].take()),
        (Not, [Expr::Prim(Not, x)]) => check(Type::Bool, x[0].take()),
        (Not, [Expr::Prim(inner, xs)]) if opposite(*inner).is_some() => {
            Expr::Prim(opposite(*inner).unwrap_or(*inner), std::mem::take(xs))
        }
        (Sub, [x, y]) if x.is_trivial() && x == y => bind(names.fresh(), check(Type::Int, x.take()), int(0)),
        (Div, [x, y]) if on(Bug::SelfDivisionIsOne) && x.is_trivial() && x == y => {
            bind(names.fresh(), check(Type::Int, x.take()), int(1))
        }
        (Concat, [x, y] | [y, x]) if empty(y) => check(Type::Str, x.take()),
        (Eq, [x, y]) if *y == boolean(true) && (type_of(x) == Some(Type::Bool) || on(Bug::EqualsTrueIsIdentity)) => {
            x.take()
        }
        _ => Expr::Prim(prim, args),
    }
}

/// Simplifies `x prim n`.
fn with_constant(prim: Prim, mut x: Expr, n: BigInt, names: &mut Names) -> Expr {
    if let Expr::Prim(inner, args) = &mut x
        && let [y, Expr::Const(Const::Int(m))] = &mut args[..]
        && !m.is_zero()
    {
        let divides = !n.is_zero() && (&*m % &n).is_zero();
        match (*inner, prim) {
            (Add, Add) => return with_constant(Add, y.take(), &*m + n, names),
            (Mul, Mul) if m.bits() < 64 => return with_constant(Mul, y.take(), &*m * n, names),
            (Mul, Div) if divides => return with_constant(Mul, y.take(), &*m / n, names),
            (Div, Mul) if on(Bug::DivisionCancelled) && *m == n => return check(Type::Int, y.take()),
            (Rem, Rem) if divides || (on(Bug::NestedRemainder) && n < *m) => {
                return with_constant(Rem, y.take(), n, names);
            }
            (Mul, Lt | Le | Gt | Ge) if n.is_zero() && (m.is_positive() || on(Bug::CompareDropsFactor)) => {
                return with_constant(prim, y.take(), n, names);
            }
            _ => {}
        }
    }
    match prim {
        Sub => with_constant(Add, x, -n, names),
        Add if n.is_zero() => check(Type::Int, x),
        Mul | Div if n.is_one() => check(Type::Int, x),
        Mul if n.is_zero() && on(Bug::TimesZeroUnchecked) => bind(names.fresh(), x, int(0)),
        Mul if n.is_zero() => bind(names.fresh(), check(Type::Int, x), int(0)),
        Rem if n.abs().is_one() => bind(names.fresh(), check(Type::Int, x), int(0)),
        _ => Expr::Prim(prim, vec![x, int(n)]),
    }
}
