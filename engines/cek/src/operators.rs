//! The paper's `prim`: what operators compute on integers and strings.

use std::borrow::Cow;

use funcheck_syntax::outcome::{Halt, StuckKind, UnspecifiedKind};
use funcheck_syntax::{BinaryOp, IBig};

use crate::code::Expr;
use crate::machine::Machine;
use crate::value::{Kind, SCALE, Value};

/// The fuel for making, and later freeing, a string or a large integer, whatever its size.
const BLOB_FUEL: u64 = 20;

/// `prim(a, b)`, if both are small integers and so is the result, or it is a boolean.
#[inline(always)]
pub(crate) fn on_small_integers(prim: BinaryOp, a: Value, b: Value) -> Option<Value> {
    let (m, n) = Value::scaled(a, b)?;
    match prim {
        BinaryOp::Add => m.checked_add(n).map(Value::from_scaled),
        BinaryOp::Sub => m.checked_sub(n).map(Value::from_scaled),
        BinaryOp::Mul => m.checked_mul(n / SCALE).map(Value::from_scaled),
        BinaryOp::Div => m.checked_div(n).and_then(Value::small),
        BinaryOp::Rem => m.checked_rem(n).map(Value::from_scaled),
        BinaryOp::Lt => Some((m < n).into()),
        BinaryOp::Le => Some((m <= n).into()),
        BinaryOp::Gt => Some((m > n).into()),
        BinaryOp::Ge => Some((m >= n).into()),
        BinaryOp::Eq => Some((m == n).into()),
        BinaryOp::Ne => Some((m != n).into()),
        BinaryOp::Concat => None,
    }
}

impl Machine<'_> {
    /// `prim(a, b)` on integers of any size.
    pub(crate) fn on_integers(
        &mut self,
        prim: BinaryOp,
        a: Value,
        b: Value,
        site: Expr,
    ) -> Result<Value, Halt> {
        let (Some(m), Some(n)) = (self.heap.integer(a), self.heap.integer(b)) else {
            return Err(self.not_integers(site, &[a, b]));
        };
        let (m, n): (&IBig, &IBig) = (&m, &n);
        match prim {
            BinaryOp::Div | BinaryOp::Rem if n.is_zero() => {
                return Err(self.stuck(StuckKind::DivisionByZero, site, &[a, b]));
            }
            BinaryOp::Div | BinaryOp::Rem => self.fuel.pay_for_quotient(m, n)?,
            BinaryOp::Mul => self.fuel.pay_for_product(m, n)?,
            _ => self.fuel.pay_for_sum(m, n)?,
        }
        self.fuel.spend(BLOB_FUEL)?;
        let result = match prim {
            BinaryOp::Add => m + n,
            BinaryOp::Sub => m - n,
            BinaryOp::Mul => m * n,
            BinaryOp::Div => m / n,
            BinaryOp::Rem => m % n,
            BinaryOp::Lt => return Ok((m < n).into()),
            BinaryOp::Le => return Ok((m <= n).into()),
            BinaryOp::Gt => return Ok((m > n).into()),
            BinaryOp::Ge => return Ok((m >= n).into()),
            BinaryOp::Eq => return Ok((m == n).into()),
            BinaryOp::Ne => return Ok((m != n).into()),
            BinaryOp::Concat => return Err(self.stuck(StuckKind::BadOperand, site, &[a, b])),
        };
        Ok(self.heap.add_integer(Cow::Owned(result)))
    }

    pub(crate) fn negate(&mut self, v: Value, site: Expr) -> Result<Value, Halt> {
        let zero = Kind::Small(0).into();
        match on_small_integers(BinaryOp::Sub, zero, v) {
            Some(result) => Ok(result),
            None if v.is_integer() => self.on_integers(BinaryOp::Sub, zero, v, site),
            None => Err(self.not_integers(site, &[v])),
        }
    }

    pub(crate) fn concat(&mut self, a: Value, b: Value, site: Expr) -> Result<Value, Halt> {
        let (Some(left), Some(right)) = (self.heap.string(a), self.heap.string(b)) else {
            return Err(self.stuck(StuckKind::BadOperand, site, &[a, b]));
        };
        self.fuel.pay_for_string(left.len() + right.len())?;
        self.fuel.spend(BLOB_FUEL)?;
        let joined = [left, right].concat();
        Ok(self.heap.add_string(joined))
    }

    /// Why an operator on integers has no rule for these operands.
    fn not_integers(&self, site: Expr, operands: &[Value]) -> Halt {
        if operands.iter().all(|operand| operand.is_integer() || operand.is_location()) {
            self.unspecified(UnspecifiedKind::LocationAsInteger, site, operands)
        } else {
            self.stuck(StuckKind::BadOperand, site, operands)
        }
    }
}
