//! Operators and `if`: which operands are evaluated, in what order, and which kinds are taken.

use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::scope::Env;
use super::stack::Frame;
use super::value::Value;
use super::{Halt, Machine, State, Step, give};
use crate::catalogue::{Leniency, Order, Store};
use crate::integers::Int;
use crate::term::{Term, Tree};

impl<'a> Machine<'a> {
    pub(super) fn start_conditional(
        &mut self,
        test: Tree<'a>,
        yes: Tree<'a>,
        no: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        self.stack.push(Frame::Branch(yes, no, env));
        if self.has(Store::ConditionLosesWrites) {
            self.stack.push(Frame::Rewind(self.history));
        }
        Ok(State::Eval(test, env))
    }

    pub(super) fn branch(
        &mut self,
        test: Value<'a>,
        yes: Tree<'a>,
        no: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        let holds = match self.condition(test, self.has(Leniency::TruthyIf)) {
            Err(_) if self.has(Leniency::ElseTakesTheRest) => false,
            checked => checked?,
        };
        Ok(State::Eval(if holds { yes } else { no }, env))
    }

    pub(super) fn condition(&self, value: Value<'a>, truthy: bool) -> Result<bool, Halt> {
        match value {
            Value::Bool(b) => Ok(b),
            _ if truthy => Ok(value.is_truthy()),
            _ => Err(StuckKind::BadCondition.into()),
        }
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: Value<'a>, env: Env<'a>) -> Step<'a> {
        match (op, operand) {
            (UnaryOp::Deref, _) => self.dereference(operand, env),
            (UnaryOp::Neg, _) => self.arithmetic(BinaryOp::Sub, Value::Int(Int::Small(0)), operand),
            (UnaryOp::Not, Value::Bool(b)) => give(Value::Bool(!b)),
            (UnaryOp::Not, _) if self.has(Leniency::TruthyNot) => {
                give(Value::Bool(!operand.is_truthy()))
            }
            (UnaryOp::Not, _) => Err(StuckKind::BadOperand.into()),
        }
    }

    pub(super) fn start_infix(
        &mut self,
        op: Infix,
        left: Tree<'a>,
        right: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        if op == Infix::Assign
            && self.has(Store::AssignsToVariables)
            && let Some(variable) = self.alias(left, env)?
            && !variable.get().is_location()
        {
            return self.push(Frame::HasLeft(op, Value::Location(variable)), right, env);
        }
        if self.starts_on_right(op, left) {
            self.push(Frame::BeforeLeft(op, left, env), right, env)
        } else {
            self.push(Frame::BeforeRight(op, right, env), left, env)
        }
    }

    fn starts_on_right(&self, op: Infix, left: Tree<'a>) -> bool {
        match op {
            Infix::Binary(op) => {
                self.has(Order::OperandsBackwards)
                    || self.has(Order::GreaterSwapsOperands)
                        && matches!(op, BinaryOp::Gt | BinaryOp::Ge)
                    || self.has(Order::VariableReadLate) && matches!(left, Term::Var(_))
            }
            Infix::Assign => self.has(Order::AssignmentBackwards),
            Infix::And | Infix::Or | Infix::Seq => false,
        }
    }

    pub(super) fn after_left(
        &mut self,
        op: Infix,
        left: Value<'a>,
        right: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        match op {
            Infix::Seq => Ok(State::Eval(right, env)),
            Infix::And if !self.has(Order::StrictAnd) => self.short_circuit(op, left, right, env),
            Infix::Or if !self.has(Order::StrictOr) => self.short_circuit(op, left, right, env),
            Infix::Binary(op) if self.has(Order::LeftOperandCheckedEarly) && !suits(op, left) => {
                Err(StuckKind::BadOperand.into())
            }
            _ => self.push(Frame::HasLeft(op, left), right, env),
        }
    }

    fn short_circuit(
        &mut self,
        op: Infix,
        left: Value<'a>,
        right: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        if self.settles(op, left)? {
            return give(left);
        }
        self.guard_right_operand();
        Ok(State::Eval(right, env))
    }

    /// Whether the left operand of `&&` or `||` is its result.
    fn settles(&self, op: Infix, left: Value<'a>) -> Result<bool, Halt> {
        Ok(self.condition(left, self.has(Leniency::TruthyLogic))? == (op == Infix::Or))
    }

    fn guard_right_operand(&mut self) {
        if self.has(Order::LogicChecksRightOperand) {
            self.stack.push(Frame::RequireBoolean);
        }
    }

    pub(super) fn infix(&mut self, op: Infix, left: Value<'a>, right: Value<'a>) -> Step<'a> {
        match op {
            Infix::Binary(BinaryOp::Eq) => give(Value::Bool(self.equal(left, right)?)),
            Infix::Binary(BinaryOp::Ne) => give(Value::Bool(self.unequal(left, right)?)),
            Infix::Binary(BinaryOp::Concat) => self.concatenate(left, right),
            Infix::Binary(op) => self.arithmetic(op, left, right),
            Infix::Assign => self.assign(left, right),
            Infix::And | Infix::Or if self.settles(op, left)? => give(left),
            Infix::And | Infix::Or => {
                self.guard_right_operand();
                give(right)
            }
            Infix::Seq => give(right),
        }
    }

    pub(super) fn concatenate(&mut self, left: Value<'a>, right: Value<'a>) -> Step<'a> {
        let converts = self.has(Leniency::ConcatConvertsIntegers);
        match (left, right) {
            (Value::Str(a), Value::Str(b)) => self.join(a, b),
            (Value::Str(a), Value::Int(_)) if converts => {
                let digits = self.print(right)?;
                self.join(a, digits.as_str())
            }
            (Value::Int(_), Value::Str(b)) if converts => {
                let digits = self.print(left)?;
                self.join(digits.as_str(), b)
            }
            (Value::List(a), Value::List(b)) if self.has(Leniency::ConcatAppendsLists) => {
                let items: Vec<_> = a.collect();
                self.fuel.spend(4 * items.len() as u64)?;
                give(self.list(&items, b))
            }
            _ => Err(StuckKind::BadOperand.into()),
        }
    }

    fn join(&mut self, a: &str, b: &str) -> Step<'a> {
        self.fuel.pay_for_string(a.len() + b.len())?;
        // The text is copied twice.
        self.fuel.spend(8 + (a.len() + b.len()) as u64 / 8)?;
        give(Value::Str(self.arena.text(&[a, b].concat())))
    }
}

/// Whether `operand` is of a kind that `op` might take.
fn suits(op: BinaryOp, operand: Value<'_>) -> bool {
    match op {
        BinaryOp::Eq | BinaryOp::Ne => true,
        BinaryOp::Concat => matches!(operand, Value::Str(_)),
        _ => matches!(operand, Value::Int(_) | Value::Location(_)),
    }
}
