//! Integer instructions: a machine word while the result fits, and a big integer beyond.

use crate::bugs::Bug;
use crate::ir::Prim;
use crate::value::{Steps, Stop, Value};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::cmp::Ordering;
use std::rc::Rc;

pub const BAD_OPERAND: Stop = Stop::Stuck("bad-operand");

fn widen(value: &Value) -> Result<Rc<BigInt>, Stop> {
    match value {
        Value::Small(n) => Ok(Rc::new(BigInt::from(*n))),
        Value::Big(n) => Ok(n.clone()),
        _ => Err(BAD_OPERAND),
    }
}

fn narrow(n: BigInt) -> Value {
    n.to_i64().map_or_else(|| Value::Big(Rc::new(n)), Value::Small)
}

pub fn compare(a: &Value, b: &Value) -> Result<Ordering, Stop> {
    Ok(match (a, b) {
        (Value::Small(a), Value::Small(b)) => a.cmp(b),
        (Value::Small(_), Value::Big(_)) if Bug::BigAlwaysGreater.on() => Ordering::Less,
        _ => widen(a)?.cmp(&widen(b)?),
    })
}

pub fn unary(prim: Prim, value: &Value, steps: &mut Steps) -> Result<Value, Stop> {
    if let Value::Small(n) = *value {
        let fast = match prim {
            Prim::ShiftLeft(bits) if Bug::ShiftOverflowUnseen.on() => n.checked_shl(bits.into()),
            Prim::ShiftLeft(bits) => Some(n << bits).filter(|shifted| shifted >> bits == n),
            Prim::ShiftRight(bits) => Some(n >> bits),
            Prim::LowBits(bits) => Some(n & ((1 << bits) - 1)),
            _ if Bug::NegationWraps.on() => Some(n.wrapping_neg()),
            _ => n.checked_neg(),
        };
        if let Some(result) = fast {
            return Ok(Value::Small(result));
        }
    }
    let n = &*widen(value)?;
    steps.spend(n.bits() / 64)?;
    Ok(narrow(match prim {
        Prim::ShiftLeft(bits) => n << bits,
        Prim::ShiftRight(bits) => n >> bits,
        Prim::LowBits(bits) => n & BigInt::from((1u64 << bits) - 1),
        _ => -n,
    }))
}

pub fn binary(prim: Prim, a: &Value, b: &Value, steps: &mut Steps) -> Result<Value, Stop> {
    if let (Value::Small(a), Value::Small(b)) = (a, b) {
        let fast = match prim {
            Prim::Add => a.checked_add(*b),
            Prim::Sub => a.checked_sub(*b),
            Prim::Mul => a.checked_mul(*b),
            Prim::Div => a.checked_div(*b),
            _ => a.checked_rem(*b),
        };
        if let Some(result) = fast {
            return Ok(Value::Small(result));
        }
    }
    let (a, b) = (&*widen(a)?, &*widen(b)?);
    let (a_words, b_words) = (a.bits() / 64 + 1, b.bits() / 64 + 1);
    let linear = matches!(prim, Prim::Add | Prim::Sub);
    steps.spend(if linear { a_words.max(b_words) } else { a_words.saturating_mul(b_words) })?;
    Ok(match prim {
        Prim::Add => narrow(a + b),
        Prim::Sub => narrow(a - b),
        Prim::Mul => narrow(a * b),
        _ if b.bits() == 0 => return Err(Stop::Stuck("division-by-zero")),
        Prim::Div if Bug::QuotientStaysBig.on() => Value::Big(Rc::new(a / b)),
        Prim::Div => narrow(a / b),
        _ => narrow(a % b),
    })
}
