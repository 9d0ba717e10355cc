//! Constant folding: primitives whose outcome is known at compile time.

use crate::bugs::Bug;
use crate::facts::Facts;
use crate::ir::*;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// What a primitive may be replaced with.
pub enum Step {
    Atom(Atom),
    Prim(Prim, Vec<Atom>),
    Stuck(&'static str),
}

/// In bits or bytes. Code that never runs must not make the compiler build huge constants.
const LARGEST: usize = 2048;

pub fn step(facts: &Facts, prim: Prim, args: &[Atom]) -> Option<Step> {
    let differs = |arg, wanted| facts.kind(arg).is_some_and(|kind| kind != wanted);
    if prim.operand_kind().is_some_and(|kind| args.iter().any(|arg| differs(arg, kind))) {
        return Some(Step::Stuck("bad-operand"));
    }
    let value = match (prim, args) {
        (Prim::Copy, [atom]) => return Some(Step::Atom(atom.clone())),
        (Prim::Make(tag), []) => Const::Tag(tag),
        (Prim::Field(index), [data]) => return Some(Step::Atom(fields(facts, data)?.get(index as usize)?.clone())),
        (Prim::Cons, [_, rest]) => {
            let kind = facts.kind(rest)?;
            let list = kind == Kind::List || (kind == Kind::Data && Bug::ConsOntoAnyData.on());
            let make = Step::Prim(Prim::Make(CONS), args.to_vec());
            return Some(if list { make } else { Step::Stuck("bad-operand") });
        }
        (Prim::Eq | Prim::Ne, [a, b]) => Const::Bool(equal(facts, a, b)? == (prim == Prim::Eq)),
        (Prim::Not, [Atom::Const(Const::Bool(b))]) => Const::Bool(!b),
        (Prim::Concat, [Atom::Const(Const::Str(a)), Atom::Const(Const::Str(b))]) => {
            (a.len() + b.len() < LARGEST).then(|| Const::Str(format!("{a}{b}").into()))?
        }
        (_, [a]) => Const::int(unary(prim, small(a)?)?),
        (_, [a, b]) => binary(prim, small(a)?, small(b)?)?,
        _ => return None,
    };
    Some(Step::Atom(Atom::Const(value)))
}

fn small(atom: &Atom) -> Option<&BigInt> {
    atom.int().filter(|n| n.bits() < LARGEST as u64)
}

fn fields<'a>(facts: &'a Facts, data: &Atom) -> Option<&'a [Atom]> {
    let (Prim::Make(_) | Prim::Cons, fields) = facts.definition(data)? else { return None };
    Some(fields)
}

fn equal(facts: &Facts, a: &Atom, b: &Atom) -> Option<bool> {
    // A value that holds a function may be anything when compared to itself, so also equal.
    if a == b {
        return Some(true);
    }
    if facts.kind(a)? != facts.kind(b)? || facts.key(a)? != facts.key(b)? {
        return Some(false);
    }
    let same = fields(facts, a)? == fields(facts, b)?;
    (same || Bug::DistinctFieldsUnequal.on()).then_some(same)
}

fn unary(prim: Prim, n: &BigInt) -> Option<BigInt> {
    match prim {
        Prim::Neg => Some(-n),
        Prim::ShiftLeft(bits) => Some(n << bits),
        Prim::ShiftRight(bits) => Some(n >> bits),
        Prim::LowBits(bits) => Some(n & ((BigInt::one() << bits) - 1)),
        _ => None,
    }
}

fn binary(prim: Prim, a: &BigInt, b: &BigInt) -> Option<Const> {
    Some(match prim {
        Prim::Add => Const::int(a + b),
        Prim::Sub => Const::int(a - b),
        Prim::Mul => Const::int(a * b),
        Prim::Div | Prim::Rem if b.is_zero() => return None,
        Prim::Div => Const::int(a / b),
        Prim::Rem if Bug::FoldedRemainderPositive.on() => Const::int((a % b + b.abs()) % b),
        Prim::Rem => Const::int(a % b),
        Prim::Lt => Const::Bool(a < b),
        Prim::Le => Const::Bool(a <= b),
        Prim::Gt => Const::Bool(a > b),
        Prim::Ge => Const::Bool(a >= b),
        _ => return None,
    })
}
