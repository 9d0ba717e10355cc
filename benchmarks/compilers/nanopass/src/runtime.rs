//! The primitives. Arithmetic tries machine words first, and falls back on bignums.

use crate::bugs::{Bug, on};
use crate::heap::{Heap, Kind, Object, Value};
use crate::ir::{Prim, Shape, Type};
use num_bigint::BigInt;
use num_traits::Zero;

/// A value, or the reason for being stuck.
pub type Outcome = Result<Value, &'static str>;

const BAD_OPERAND: &str = "bad-operand";

pub fn primitive(heap: &mut Heap, prim: Prim, args: &[Value]) -> Outcome {
    Ok(match (prim, args) {
        (Prim::Same, [a, b]) => Value::Bool(a == b),
        (Prim::Eq, [a, b]) => Value::Bool(heap.equal(*a, *b)),
        (Prim::Not, [Value::Bool(b)]) => Value::Bool(!b),
        (Prim::Is(shape), [v]) => Value::Bool(heap.kind(*v) == Some(Kind::Data(shape))),
        (Prim::Field(i), [v]) => heap.fields(*v)[i],
        (Prim::Make(shape), _) => heap.make(Kind::Data(shape), args.to_vec()),
        (Prim::Closure(label), _) => heap.make(Kind::Closure(label), args.to_vec()),
        (Prim::Ref, _) => heap.make(Kind::Cell, args.to_vec()),
        (Prim::Cell, _) => heap.make(Kind::Cell, vec![Value::Hole]),
        (Prim::Cons, [_, rest]) if *rest == Value::Nil || heap.kind(*rest) == Some(Kind::Data(Shape::Pair)) => {
            heap.make(Kind::Data(Shape::Pair), args.to_vec())
        }
        (Prim::Patch(i), [closure, v]) => std::mem::replace(&mut heap.fields(*closure)[i], *v),
        (Prim::Fill, [cell, v]) => std::mem::replace(&mut heap.fields(*cell)[0], *v),
        (Prim::Load | Prim::Store, [cell, new @ ..]) if heap.kind(*cell) == Some(Kind::Cell) => {
            let content = &mut heap.fields(*cell)[0];
            if *content == Value::Hole && !(on(Bug::StoreSkipsHoleCheck) && prim == Prim::Store) {
                return Err("uninitialized-variable");
            }
            *content = *new.first().unwrap_or(content);
            *content
        }
        (Prim::Check(ty), [v]) => match (ty, v, heap.get(*v)) {
            (Type::Int, Value::Int(_), _) | (Type::Int, _, Some(Object::Big(_))) => *v,
            (Type::Bool, Value::Bool(_), _) | (Type::Str, _, Some(Object::Str(_))) => *v,
            _ => return Err(if ty == Type::Bool { "bad-condition" } else { BAD_OPERAND }),
        },
        (Prim::Concat, [a, b]) => match (heap.get(*a), heap.get(*b)) {
            (Some(Object::Str(a)), Some(Object::Str(b))) => heap.allocate(Object::Str(format!("{a}{b}"))),
            _ => return Err(BAD_OPERAND),
        },
        (Prim::Neg, [Value::Int(n)]) if on(Bug::NegateWraps) => Value::Int(n.wrapping_neg()),
        (Prim::Neg, [v]) => arithmetic(heap, Prim::Sub, Value::Int(0), *v)?,
        // The shift is right if no bit is lost, the sign included.
        (Prim::ShiftLeft(k), [Value::Int(n)]) if (n << k) >> k == *n => Value::Int(n << k),
        (Prim::ShiftLeft(k), [Value::Int(n)]) if on(Bug::ShiftIntoSignBit) && n.leading_zeros() == k => {
            Value::Int(n << k)
        }
        (Prim::ShiftRight(k), [Value::Int(n)]) if *n >= 0 || on(Bug::ShiftRoundsDown) => Value::Int(n >> k),
        (Prim::Mask(k), [Value::Int(n)]) if *n >= 0 || on(Bug::MaskOfNegative) => Value::Int(n & ((1 << k) - 1)),
        (Prim::ShiftLeft(k), [v]) => arithmetic(heap, Prim::Mul, *v, Value::Int(1 << k))?,
        (Prim::ShiftRight(k), [v]) => arithmetic(heap, Prim::Div, *v, Value::Int(1 << k))?,
        (Prim::Mask(k), [v]) => arithmetic(heap, Prim::Rem, *v, Value::Int(1 << k))?,
        (Prim::Not | Prim::Cons | Prim::Load | Prim::Store, _) => return Err(BAD_OPERAND),
        _ => arithmetic(heap, prim, args[0], args[1])?,
    })
}

fn compare(prim: Prim, order: std::cmp::Ordering) -> Value {
    Value::Bool(match prim {
        Prim::Lt => order.is_lt(),
        Prim::Le => order.is_le(),
        Prim::Gt => order.is_gt(),
        _ => order.is_ge(),
    })
}

fn arithmetic(heap: &mut Heap, prim: Prim, a: Value, b: Value) -> Outcome {
    if let (Value::Int(a), Value::Int(b)) = (a, b) {
        let word = match prim {
            Prim::Add => a.checked_add(b),
            Prim::Sub => a.checked_sub(b),
            Prim::Mul => a.checked_mul(b),
            Prim::Div => a.checked_div(b),
            Prim::Rem => a.checked_rem(b),
            _ => return Ok(compare(prim, a.cmp(&b))),
        };
        if let Some(n) = word {
            return Ok(Value::Int(n));
        }
    }
    let widen = |v: Value| match (v, heap.get(v)) {
        (Value::Int(n), _) => Ok(BigInt::from(n)),
        (_, Some(Object::Big(n))) => Ok(n.clone()),
        _ => Err(BAD_OPERAND),
    };
    let (a, b) = (widen(a)?, widen(b)?);
    if matches!(prim, Prim::Mul | Prim::Div | Prim::Rem) {
        heap.steps += (a.bits() / 256 * (b.bits() / 256)) as usize;
    }
    let n = match prim {
        Prim::Add => a + b,
        Prim::Sub => a - b,
        Prim::Mul => a * b,
        Prim::Div | Prim::Rem if b.is_zero() => return Err("division-by-zero"),
        Prim::Div if on(Bug::QuotientStaysBig) => return Ok(heap.allocate(Object::Big(a / b))),
        Prim::Div => a / b,
        Prim::Rem => a % b,
        _ => return Ok(compare(prim, a.cmp(&b))),
    };
    Ok(heap.integer(n))
}
