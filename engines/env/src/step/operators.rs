//! The rules for arithmetic, strings and comparisons.

use std::cmp::Ordering;

use funcheck_syntax::outcome::{Halt, StuckKind, UnspecifiedKind};
use funcheck_syntax::{BinaryOp, Fuel, IBig};

use crate::code::NodeId;
use crate::machine::Machine;
use crate::rules::Rule;
use crate::value::Value;

/// The price of a result that is an allocation of its own, beyond the price of its size.
const ALLOCATION_FUEL: u64 = 24;

impl Machine<'_> {
    /// The rules for `left op right`.
    #[inline(always)]
    pub(super) fn operate(
        &mut self,
        op: BinaryOp,
        node: NodeId,
        left: Value,
        right: Value,
        fuel: &mut Fuel,
    ) -> Result<Rule, Halt> {
        if let (Value::Int(a), Value::Int(b)) = (left, right)
            && let Some(value) = on_words(op, a, b)
        {
            return self.gives(rule(op), value);
        }
        let value = self.on_any_values(op, node, left, right, fuel)?;
        self.gives(rule(op), value)
    }

    /// `- value`
    pub(super) fn negate(
        &mut self,
        node: NodeId,
        value: Value,
        fuel: &mut Fuel,
    ) -> Result<Value, Halt> {
        match value {
            Value::Int(n) if n != i64::MIN => Ok(Value::Int(-n)),
            _ if value.is_integer() => {
                self.on_integers(BinaryOp::Sub, node, Value::Int(0), value, fuel)
            }
            _ => Err(self.not_integers(node, &[value])),
        }
    }

    fn on_any_values(
        &mut self,
        op: BinaryOp,
        node: NodeId,
        left: Value,
        right: Value,
        fuel: &mut Fuel,
    ) -> Result<Value, Halt> {
        match (op, left, right) {
            (BinaryOp::Eq | BinaryOp::Ne, ..) => match self.heap.equal(left, right, fuel)? {
                Ok(equal) => Ok(Value::Bool(equal == (op == BinaryOp::Eq))),
                Err(undecided) => Err(self.unspecified(undecided, node, &[left, right])),
            },
            (BinaryOp::Concat, Value::Str(a), Value::Str(b)) => {
                let (a, b) = (&*self.heap.strings[a], &*self.heap.strings[b]);
                fuel.spend(ALLOCATION_FUEL)?;
                fuel.pay_for_string(a.len() + b.len())?;
                Ok(self.heap.string([a, b].concat()))
            }
            (BinaryOp::Concat, ..) => Err(self.stuck(StuckKind::BadOperand, node, &[left, right])),
            _ => self.on_integers(op, node, left, right, fuel),
        }
    }

    fn on_integers(
        &mut self,
        op: BinaryOp,
        node: NodeId,
        left: Value,
        right: Value,
        fuel: &mut Fuel,
    ) -> Result<Value, Halt> {
        let (Some(a), Some(b)) = (self.heap.as_integer(left), self.heap.as_integer(right)) else {
            return Err(self.not_integers(node, &[left, right]));
        };
        let (a, b): (&IBig, &IBig) = (&a, &b);
        fuel.spend(ALLOCATION_FUEL)?;
        fuel.pay_for_sum(a, b)?;
        let result = match op {
            BinaryOp::Mul => fuel.pay_for_product(a, b).map(|()| a * b)?,
            BinaryOp::Div | BinaryOp::Rem if b.is_zero() => {
                return Err(self.stuck(StuckKind::DivisionByZero, node, &[left, right]));
            }
            BinaryOp::Div => fuel.pay_for_quotient(a, b).map(|()| a / b)?,
            BinaryOp::Rem => fuel.pay_for_quotient(a, b).map(|()| a % b)?,
            BinaryOp::Add => a + b,
            BinaryOp::Sub => a - b,
            _ => return Ok(Value::Bool(holds(op, a.cmp(b)))),
        };
        Ok(self.heap.integer(result))
    }

    /// Why an integer operator does not take `operands`.
    fn not_integers(&self, node: NodeId, operands: &[Value]) -> Halt {
        if operands.iter().all(|value| value.is_integer_in_k()) {
            self.unspecified(UnspecifiedKind::LocationAsInteger, node, operands)
        } else {
            self.stuck(StuckKind::BadOperand, node, operands)
        }
    }
}

/// `a op b`, if machine words are enough to give it a value.
#[inline(always)]
fn on_words(op: BinaryOp, a: i64, b: i64) -> Option<Value> {
    match op {
        BinaryOp::Mul => a.checked_mul(b).map(Value::Int),
        BinaryOp::Div => a.checked_div(b).map(Value::Int),
        BinaryOp::Rem => a.checked_rem(b).map(Value::Int),
        BinaryOp::Add => a.checked_add(b).map(Value::Int),
        BinaryOp::Concat => None,
        BinaryOp::Sub => a.checked_sub(b).map(Value::Int),
        BinaryOp::Lt => Some(Value::Bool(a < b)),
        BinaryOp::Le => Some(Value::Bool(a <= b)),
        BinaryOp::Gt => Some(Value::Bool(a > b)),
        BinaryOp::Ge => Some(Value::Bool(a >= b)),
        BinaryOp::Eq => Some(Value::Bool(a == b)),
        BinaryOp::Ne => Some(Value::Bool(a != b)),
    }
}

/// Whether `<`, `<=`, `>` or `>=` holds of integers that are in this order.
fn holds(op: BinaryOp, order: Ordering) -> bool {
    match order {
        Ordering::Less => matches!(op, BinaryOp::Lt | BinaryOp::Le),
        Ordering::Equal => matches!(op, BinaryOp::Le | BinaryOp::Ge),
        Ordering::Greater => matches!(op, BinaryOp::Gt | BinaryOp::Ge),
    }
}

#[inline(always)]
fn rule(op: BinaryOp) -> Rule {
    match op {
        BinaryOp::Mul => Rule::Multiply,
        BinaryOp::Div => Rule::Divide,
        BinaryOp::Rem => Rule::Remainder,
        BinaryOp::Add => Rule::Add,
        BinaryOp::Concat => Rule::Concatenate,
        BinaryOp::Sub => Rule::Subtract,
        BinaryOp::Lt => Rule::Less,
        BinaryOp::Le => Rule::LessOrEqual,
        BinaryOp::Gt => Rule::Greater,
        BinaryOp::Ge => Rule::GreaterOrEqual,
        BinaryOp::Eq => Rule::Equal,
        BinaryOp::Ne => Rule::NotEqual,
    }
}
