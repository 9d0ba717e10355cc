//! Algebraic identities and strength reduction. A rule that removes a primitive also removes
//! its checks, so it must know the kinds of the operands.

use crate::bugs::Bug;
use crate::facts::Facts;
use crate::fold::Step;
use crate::ir::Prim::*;
use crate::ir::{Atom, Const, Kind, Prim};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

fn int(n: impl Into<BigInt>) -> Atom {
    Atom::Const(Const::int(n))
}

pub fn step(facts: &Facts, prim: Prim, args: &[Atom]) -> Option<Step> {
    let is = |atom, kind| facts.kind(atom) == Some(kind);
    let empty = |atom: &Atom| matches!(atom, Atom::Const(Const::Str(text)) if text.is_empty());
    match (prim, args) {
        (Not | Neg, [a]) => match facts.definition(a)? {
            (inner, [b]) if inner == prim => Some(Step::Atom(b.clone())),
            (Sub, [b, c]) if prim == Neg => Some(Step::Prim(Sub, vec![c.clone(), b.clone()])),
            (inner, args) if prim == Not => Some(Step::Prim(opposite(inner)?, args.to_vec())),
            _ => None,
        },
        (Concat, [a, b] | [b, a]) if empty(b) && (is(a, Kind::Str) || Bug::EmptyConcatUnchecked.on()) => {
            Some(Step::Atom(a.clone()))
        }
        (Sub, [a, b]) if a == b && is(a, Kind::Int) => Some(Step::Atom(int(0))),
        (Div, [a, b]) if a == b && is(a, Kind::Int) && Bug::SelfDivisionIsOne.on() => Some(Step::Atom(int(1))),
        (Sub, [Atom::Const(Const::Int(n)), b]) => {
            let (Add, [c, m]) = facts.definition(b)? else { return None };
            let n = if Bug::SubtractedSumSign.on() { &**n + m.int()? } else { &**n - m.int()? };
            Some(Step::Prim(Sub, vec![int(n), c.clone()]))
        }
        // Constants go to the right, where the other rules and the machine's immediates look.
        (_, [a @ Atom::Const(_), b @ Atom::Var(_)]) => Some(Step::Prim(mirror(prim)?, vec![b.clone(), a.clone()])),
        (Eq, [a, Atom::Const(Const::Bool(true))]) | (Ne, [a, Atom::Const(Const::Bool(false))]) => {
            (is(a, Kind::Bool) || Bug::EqualsTrueDropped.on()).then(|| Step::Atom(a.clone()))
        }
        (_, [a @ Atom::Var(_), Atom::Const(Const::Int(n))]) => with_constant(facts, prim, a, n),
        _ => None,
    }
}

fn with_constant(facts: &Facts, prim: Prim, a: &Atom, n: &BigInt) -> Option<Step> {
    let integer = facts.kind(a) == Some(Kind::Int);
    let unary = |prim| Some(Step::Prim(prim, vec![a.clone()]));
    let power = n.to_u32().filter(|n| *n > 1 && n.is_power_of_two()).map(|n| n.ilog2() as u8);
    match (prim, n.to_i8(), power) {
        (Add, Some(0), _) | (Mul | Div, Some(1), _) if integer => Some(Step::Atom(a.clone())),
        (Mul, Some(0), _) if integer || Bug::TimesZeroUnchecked.on() => Some(Step::Atom(int(0))),
        (Rem, Some(1), _) if integer => Some(Step::Atom(int(0))),
        (Mul | Div, Some(-1), _) => unary(Neg),
        (Mul, _, Some(bits)) => unary(ShiftLeft(bits)),
        // Shifts and masks round down, while FUN rounds toward zero.
        (Div, _, Some(bits)) if facts.is_natural(a) || Bug::SignedDivisionShifted.on() => unary(ShiftRight(bits)),
        (Rem, _, Some(bits)) if facts.is_natural(a) => unary(LowBits(bits)),
        (Rem, ..) if n.is_negative() => Some(Step::Prim(Rem, vec![a.clone(), int(-n)])),
        (Sub, ..) => Some(Step::Prim(Add, vec![a.clone(), int(-n)])),
        _ => match (prim, facts.definition(a)?) {
            (Add, (Add, [b, m])) => Some(Step::Prim(Add, vec![b.clone(), int(m.int()? + n)])),
            (Add, (Sub, [m, b])) => Some(Step::Prim(Sub, vec![int(m.int()? + n), b.clone()])),
            (Mul, (Mul, [b, m])) => Some(Step::Prim(Mul, vec![b.clone(), int(m.int()? * n)])),
            (Lt | Le | Gt | Ge | Eq | Ne, (Add, [b, m])) => Some(Step::Prim(prim, vec![b.clone(), int(n - m.int()?)])),
            _ => None,
        },
    }
}

/// The primitive that gives the same result with its operands exchanged.
fn mirror(prim: Prim) -> Option<Prim> {
    match prim {
        Add | Mul | Eq | Ne => Some(prim),
        Lt => Some(Gt),
        Le => Some(Ge),
        Gt => Some(Lt),
        Ge if Bug::MirroredComparisonStrict.on() => Some(Lt),
        Ge => Some(Le),
        _ => None,
    }
}

fn opposite(prim: Prim) -> Option<Prim> {
    match prim {
        Eq => Some(Ne),
        Ne => Some(Eq),
        Lt if Bug::NegatedComparisonStrict.on() => Some(Gt),
        Lt => Some(Ge),
        Le => Some(Gt),
        Gt => Some(Le),
        Ge => Some(Lt),
        _ => None,
    }
}
