//! The rules for arithmetic, comparison and `^`.

use std::borrow::Cow;
use std::cmp::Ordering;

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::{BinaryOp, Fuel, IBig, OutOfFuel};

use crate::equality::equal;
use crate::heap::Shared;
use crate::rules::{Refusal, Rule};
use crate::value::Value::{self, Bool, Int, Location, Str};

#[inline]
pub(crate) fn binary(
    op: BinaryOp,
    a: &Value,
    b: &Value,
    fuel: &mut Fuel,
) -> Result<(Rule, Value), Refusal> {
    Ok(match op {
        BinaryOp::Div | BinaryOp::Rem if a.is_integer() && matches!(b, Int(0)) => {
            return Err(StuckKind::DivisionByZero.into());
        }
        BinaryOp::Add => (Rule::Add, SUM.of(a, b, fuel)?),
        BinaryOp::Sub => (Rule::Subtract, DIFFERENCE.of(a, b, fuel)?),
        BinaryOp::Mul => (Rule::Multiply, PRODUCT.of(a, b, fuel)?),
        BinaryOp::Div => (Rule::Divide, QUOTIENT.of(a, b, fuel)?),
        BinaryOp::Rem => (Rule::Remainder, REMAINDER.of(a, b, fuel)?),
        BinaryOp::Lt => (Rule::Less, Bool(order(a, b, fuel)?.is_lt())),
        BinaryOp::Le => (Rule::LessOrEqual, Bool(order(a, b, fuel)?.is_le())),
        BinaryOp::Gt => (Rule::Greater, Bool(order(a, b, fuel)?.is_gt())),
        BinaryOp::Ge => (Rule::GreaterOrEqual, Bool(order(a, b, fuel)?.is_ge())),
        BinaryOp::Eq => (Rule::Equal, Bool(equal(a, b, fuel)?)),
        BinaryOp::Ne => (Rule::NotEqual, Bool(!equal(a, b, fuel)?)),
        BinaryOp::Concat => (Rule::Concatenate, concatenate(a, b, fuel)?),
    })
}

pub(crate) fn negate(operand: &Value, fuel: &mut Fuel) -> Result<Value, Refusal> {
    DIFFERENCE.of(&Int(0), operand, fuel)
}

/// An operation on integers: in a machine word where that is exact, else at any size, for a price.
struct Arithmetic {
    small: fn(i64, i64) -> Option<i64>,
    large: fn(&IBig, &IBig) -> IBig,
    pay: fn(&mut Fuel, &IBig, &IBig) -> Result<(), OutOfFuel>,
}

const SUM: Arithmetic =
    Arithmetic { small: i64::checked_add, large: |a, b| a + b, pay: Fuel::pay_for_sum };
const DIFFERENCE: Arithmetic =
    Arithmetic { small: i64::checked_sub, large: |a, b| a - b, pay: Fuel::pay_for_sum };
const PRODUCT: Arithmetic =
    Arithmetic { small: i64::checked_mul, large: |a, b| a * b, pay: Fuel::pay_for_product };
const QUOTIENT: Arithmetic =
    Arithmetic { small: i64::checked_div, large: |a, b| a / b, pay: Fuel::pay_for_quotient };
const REMAINDER: Arithmetic =
    Arithmetic { small: i64::checked_rem, large: |a, b| a % b, pay: Fuel::pay_for_quotient };

impl Arithmetic {
    #[inline]
    fn of(&self, a: &Value, b: &Value, fuel: &mut Fuel) -> Result<Value, Refusal> {
        if let (Int(a), Int(b)) = (a, b)
            && let Some(result) = (self.small)(*a, *b)
        {
            return Ok(Int(result));
        }
        self.of_large(a, b, fuel)
    }

    #[cold]
    fn of_large(&self, a: &Value, b: &Value, fuel: &mut Fuel) -> Result<Value, Refusal> {
        let [a, b] = integers(a, b)?;
        (self.pay)(fuel, &a, &b)?;
        Ok(Value::integer((self.large)(&a, &b)))
    }
}

#[inline]
fn order(a: &Value, b: &Value, fuel: &mut Fuel) -> Result<Ordering, Refusal> {
    if let (Int(a), Int(b)) = (a, b) {
        return Ok(a.cmp(b));
    }
    let [a, b] = integers(a, b)?;
    fuel.pay_for_sum(&a, &b)?;
    Ok(a.cmp(&b))
}

fn integers<'v>(a: &'v Value, b: &'v Value) -> Result<[Cow<'v, IBig>; 2], Refusal> {
    let is_integer_in_k = |value: &Value| value.is_integer() || matches!(value, Location(_));
    match (a.as_integer(), b.as_integer()) {
        (Some(a), Some(b)) => Ok([a, b]),
        _ if is_integer_in_k(a) && is_integer_in_k(b) => {
            Err(UnspecifiedKind::LocationAsInteger.into())
        }
        _ => Err(StuckKind::BadOperand.into()),
    }
}

fn concatenate(a: &Value, b: &Value, fuel: &mut Fuel) -> Result<Value, Refusal> {
    let (Str(a), Str(b)) = (a, b) else { return Err(StuckKind::BadOperand.into()) };
    fuel.pay_for_string(a.len() + b.len())?;
    Ok(Str(Shared::new([a.as_str(), b.as_str()].concat())))
}
