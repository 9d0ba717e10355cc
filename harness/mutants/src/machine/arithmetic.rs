//! The integer operators.

use std::cmp::Ordering;

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::{BinaryOp, IBig};

use super::value::Value;
use super::{Halt, Machine, Step, give};
use crate::catalogue::{Leniency, Numbers};
use crate::integers::{Int, narrow, truncate};

impl<'a> Machine<'a> {
    /// One of `+ - * / % < <= > >=`.
    pub(super) fn arithmetic(
        &mut self,
        op: BinaryOp,
        mut left: Value<'a>,
        mut right: Value<'a>,
    ) -> Step<'a> {
        if self.has(Leniency::BooleansAreNumbers) {
            (left, right) = (left.boolean_as_integer(), right.boolean_as_integer());
        }
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => self.on_integers(op, &a.unbounded(), &b.unbounded()),
            (Value::Int(_) | Value::Location(_), Value::Int(_) | Value::Location(_)) => {
                Err(UnspecifiedKind::LocationAsInteger.into())
            }
            (Value::Str(_), Value::Str(_))
                if op == BinaryOp::Add && self.has(Leniency::PlusJoinsStrings) =>
            {
                self.concatenate(left, right)
            }
            (Value::Str(a), Value::Str(b)) if self.has(Leniency::StringsAreOrdered) => {
                self.fuel.pay_for_string(a.len().min(b.len()))?;
                self.compare(op, a.cmp(b))
            }
            _ => Err(StuckKind::BadOperand.into()),
        }
    }

    fn on_integers(&mut self, op: BinaryOp, a: &IBig, b: &IBig) -> Step<'a> {
        self.fuel.spend(8)?;
        self.fuel.pay_for_sum(a, b)?;
        let exact = match op {
            BinaryOp::Add => a + b,
            BinaryOp::Sub => a - b,
            BinaryOp::Mul => self.fuel.pay_for_product(a, b).map(|()| a * b)?,
            BinaryOp::Div => self.quotient(a, b)?,
            BinaryOp::Rem => self.remainder(a, b)?,
            _ => return self.compare(op, a.cmp(b)),
        };
        self.meter_integer(&exact);
        if self.has(Numbers::OverflowIsAnError) && i64::try_from(&exact).is_err() {
            return Err(Halt::HostError);
        }
        give(Value::Int(Int::new(narrow(exact, self.switches).ok_or(Halt::HostError)?, self.arena)))
    }

    fn compare(&self, op: BinaryOp, order: Ordering) -> Step<'a> {
        give(Value::Bool(match op {
            BinaryOp::Lt => order.is_lt(),
            BinaryOp::Le => order.is_le(),
            BinaryOp::Gt if self.has(Numbers::GreaterIsNotLess) => order.is_ge(),
            BinaryOp::Gt => order.is_gt(),
            BinaryOp::Ge if self.has(Numbers::AtLeastIsStrict) => order.is_gt(),
            BinaryOp::Ge => order.is_ge(),
            _ => return Err(StuckKind::BadOperand.into()),
        }))
    }

    fn quotient(&mut self, a: &IBig, b: &IBig) -> Result<IBig, Halt> {
        if b.is_zero() {
            return self.by_zero(Numbers::QuotientByZeroIsZero, &IBig::ZERO);
        }
        if self.has(Numbers::DivisionThroughDoubles) {
            return truncate(a.to_f64().value() / b.to_f64().value()).ok_or(Halt::HostError);
        }
        self.fuel.pay_for_quotient(a, b)?;
        let quotient = a / b;
        let signs_differ = is_negative(a) != is_negative(b);
        let is_exact = || (a % b).is_zero();
        Ok(if self.has(Numbers::FloorDivision) && signs_differ && !is_exact() {
            quotient - IBig::ONE
        } else if self.has(Numbers::ExactQuotientAdjusted) && is_negative(&quotient) && is_exact() {
            quotient + IBig::ONE
        } else if self.has(Numbers::TwoNegativesStayNegative) && is_negative(a) && is_negative(b) {
            -quotient
        } else {
            quotient
        })
    }

    fn remainder(&mut self, a: &IBig, b: &IBig) -> Result<IBig, Halt> {
        if b.is_zero() {
            return self.by_zero(Numbers::RemainderByZeroIsDividend, a);
        }
        self.fuel.pay_for_quotient(a, b)?;
        let remainder = a % b;
        let against_divisor = !remainder.is_zero() && is_negative(a) != is_negative(b);
        Ok(if self.has(Numbers::RemainderFollowsDivisor) && against_divisor {
            remainder + b
        } else if self.has(Numbers::RemainderNeverNegative) && is_negative(&remainder) {
            remainder + b * b.signum()
        } else {
            remainder
        })
    }

    fn by_zero(&self, mistake: Numbers, made_up: &IBig) -> Result<IBig, Halt> {
        if self.has(mistake) { Ok(made_up.clone()) } else { Err(StuckKind::DivisionByZero.into()) }
    }
}

fn is_negative(n: &IBig) -> bool {
    *n < IBig::ZERO
}
