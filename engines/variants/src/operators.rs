//! The operators, on operands that have all been evaluated.

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::{BinaryOp, IBig, UnaryOp};

use crate::heap::Content;
use crate::machine::{Halt, Machine, Step, Task};
use crate::value::Value;

const BAD_OPERAND: Halt = Halt::Stuck(StuckKind::BadOperand);
const LOCATION_AS_INTEGER: Halt = Halt::Unspecified(UnspecifiedKind::LocationAsInteger);

impl<'p> Machine<'p> {
    pub(crate) fn unary(&mut self, op: UnaryOp, operand: Value<'p>) -> Step<'p> {
        match (op, operand) {
            (UnaryOp::Not, Value::Bool(b)) => Ok(Task::Return(Value::Bool(!b))),
            (UnaryOp::Neg, Value::Int(n)) => {
                self.fuel.pay_for_sum(&n, &n)?;
                Ok(Task::Return(self.heap.int(-&*n)))
            }
            (UnaryOp::Deref, Value::Location(location)) => self.read(location),
            (UnaryOp::Neg, Value::Location(_)) | (UnaryOp::Deref, Value::Int(_)) => {
                Err(LOCATION_AS_INTEGER)
            }
            _ => Err(BAD_OPERAND),
        }
    }

    pub(crate) fn assign(
        &mut self,
        target: &Value<'p>,
        value: Value<'p>,
    ) -> Result<Value<'p>, Halt> {
        match *target {
            Value::Location(location) if matches!(self.heap[location], Content::Empty) => {
                Err(Halt::Stuck(StuckKind::UninitializedVariable))
            }
            Value::Location(location) => {
                self.heap[location] = Content::Value(value.clone());
                Ok(value)
            }
            Value::Int(_) => Err(LOCATION_AS_INTEGER),
            _ => Err(BAD_OPERAND),
        }
    }

    pub(crate) fn binary(
        &mut self,
        op: BinaryOp,
        a: &Value<'p>,
        b: &Value<'p>,
    ) -> Result<Value<'p>, Halt> {
        use BinaryOp::{Add, Concat, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
        if let (Value::Int(a), Value::Int(b)) = (a, b) {
            match op {
                Mul => self.fuel.pay_for_product(a, b)?,
                Div | Rem => self.fuel.pay_for_quotient(a, b)?,
                _ => self.fuel.pay_for_sum(a, b)?,
            }
        }
        Ok(match (op, a, b) {
            (Eq, ..) => Value::Bool(self.equal(a, b)?),
            (Ne, ..) => Value::Bool(!self.equal(a, b)?),
            (Concat, Value::Str(a), Value::Str(b)) => {
                self.fuel.pay_for_string(a.len() + b.len())?;
                self.heap.string(&[&**a, &**b].concat())
            }
            (Concat, ..) => return Err(BAD_OPERAND),
            (Add, Value::Int(a), Value::Int(b)) => self.heap.int(&**a + &**b),
            (Sub, Value::Int(a), Value::Int(b)) => self.heap.int(&**a - &**b),
            (Mul, Value::Int(a), Value::Int(b)) => self.heap.int(&**a * &**b),
            (Div | Rem, Value::Int(_), Value::Int(b)) if **b == IBig::ZERO => {
                return Err(Halt::Stuck(StuckKind::DivisionByZero));
            }
            (Div, Value::Int(a), Value::Int(b)) => self.heap.int(&**a / &**b),
            (Rem, Value::Int(a), Value::Int(b)) => self.heap.int(&**a % &**b),
            (Lt, Value::Int(a), Value::Int(b)) => Value::Bool(a < b),
            (Le, Value::Int(a), Value::Int(b)) => Value::Bool(a <= b),
            (Gt, Value::Int(a), Value::Int(b)) => Value::Bool(a > b),
            (Ge, Value::Int(a), Value::Int(b)) => Value::Bool(a >= b),
            (_, Value::Int(_) | Value::Location(_), Value::Int(_) | Value::Location(_)) => {
                return Err(LOCATION_AS_INTEGER);
            }
            _ => return Err(BAD_OPERAND),
        })
    }

    /// Goes on past an undecided pair, since a definite difference anywhere still decides.
    fn equal(&mut self, a: &Value<'p>, b: &Value<'p>) -> Result<bool, Halt> {
        let mut undecided = None;
        let mut pending = vec![(a.clone(), b.clone())];
        while let Some(pair) = pending.pop() {
            self.fuel.pay_for_visit()?;
            let alike = match pair {
                (Value::Int(a), Value::Int(b)) => {
                    self.fuel.pay_for_sum(&a, &b)?;
                    a == b
                }
                (Value::Bool(a), Value::Bool(b)) => a == b,
                (Value::Str(a), Value::Str(b)) => {
                    self.fuel.pay_for_string(a.len().min(b.len()))?;
                    a == b
                }
                (Value::Location(a), Value::Location(b)) => a == b,
                (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => {
                    match (self.heap.split(a), self.heap.split(b)) {
                        (Some((a, more_a)), Some((b, more_b))) => {
                            pending.push((Value::List(*more_a), Value::List(*more_b)));
                            pending.push((a.clone(), b.clone()));
                            true
                        }
                        (a, b) => a.is_none() && b.is_none(),
                    }
                }
                (Value::Constructor(a, None), Value::Constructor(b, None)) => a == b,
                (Value::Constructor(a, Some(of_a)), Value::Constructor(b, Some(of_b))) => {
                    pending.push((Value::List(of_a), Value::List(of_b)));
                    a == b
                }
                (Value::Function(_), Value::Function(_)) => {
                    undecided = Some(UnspecifiedKind::FunctionEquality);
                    true
                }
                (Value::Location(_), Value::Int(_)) | (Value::Int(_), Value::Location(_)) => {
                    // A pair of functions wins, whichever is met first.
                    undecided.get_or_insert(UnspecifiedKind::LocationAsInteger);
                    true
                }
                _ => false,
            };
            if !alike {
                return Ok(false);
            }
        }
        undecided.map_or(Ok(true), |kind| Err(Halt::Unspecified(kind)))
    }
}
