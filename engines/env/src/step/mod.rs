//! One step: an arm for each rule, grouped by what is at the front of the computation.

mod application;
mod auxiliary;
mod operators;

use funcheck_syntax::observe::{Action, Observer};
use funcheck_syntax::outcome::{Halt, StuckKind, UnspecifiedKind};
use funcheck_syntax::{Fuel, UnaryOp};

use crate::code::{Form, Mention, Node, NodeId, Operation};
use crate::computation::{Focus, Frame};
use crate::heap::Location;
use crate::machine::{Machine, Progress};
use crate::rules::Rule;
use crate::value::Value;

/// The price of a step, without the work that it hides.
const STEP_FUEL: u64 = 3;

type Stepped = Result<Rule, Halt>;

impl Machine<'_> {
    #[inline(always)]
    pub(crate) fn step<O: Observer + ?Sized>(
        &mut self,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Result<Progress, Halt> {
        fuel.spend(STEP_FUEL)?;
        let rule = match self.focus {
            Focus::Term(node) => self.term(node, fuel)?,
            Focus::Value(value) => match self.frames.pop(&self.heap) {
                Some(frame) => self.resume(frame, value, fuel, observer)?,
                None => return Ok(Progress::Finished),
            },
        };
        Ok(Progress::Applied(rule))
    }

    /// The rules for a term.
    #[inline(always)]
    fn term(&mut self, node: NodeId, fuel: &mut Fuel) -> Stepped {
        match self.code[node] {
            Node::Unary(_, operand) => self.heat(Rule::Heat, operand, Frame::Operand(node), fuel),
            // An operand that is a value already needs no heating.
            Node::Binary(_, left, right) => match (&self.code[left], &self.code[right]) {
                (_, &Node::Constant(value)) => {
                    self.heat(Rule::Heat, left, Frame::LeftLast(node, value), fuel)
                }
                (&Node::Constant(value), _) => {
                    self.heat(Rule::Heat, right, Frame::Right(node, value), fuel)
                }
                _ => self.heat(Rule::Heat, left, Frame::Left(node), fuel),
            },
            Node::Datatype(body) => self.goes_to(Rule::Datatype, body),
            Node::Variable(name) => self.lookup(node, name, fuel),
            Node::Fun(cases) => self.gives(Rule::Closure, Value::Closure(self.env, cases)),
            Node::Letrec(names, fill) => {
                let env =
                    names.iter().try_fold(self.env, |env, x| self.bind(env, x, None, fuel))?;
                self.enter(env);
                self.goes_to(Rule::Letrec, fill)
            }
            Node::Mu(name, body) => {
                let env = self.bind(self.env, name, Some(Value::MuClosure(body)), fuel)?;
                self.enter(env);
                self.goes_to(Rule::Mu, body)
            }
            Node::MuVariable(name) => {
                let env = self.find(name, fuel)?;
                let Some(Value::MuClosure(body)) = self.heap.store[self.binding(env).location]
                else {
                    unreachable!("a name that `mu` binds has no address to be written at")
                };
                self.enter(env);
                self.goes_to(Rule::Unfold, body)
            }
            Node::AddressOf(name) => {
                let location = self.binding(self.find(name, fuel)?).location;
                self.gives(Rule::Address, Value::Location(location))
            }
            Node::Stuck(kind) => Err(self.stuck(kind, node, &[])),
            Node::Constant(_) | Node::LargeInt(_) | Node::Str(_) => {
                unreachable!("a literal comes to the front as a value")
            }
        }
    }

    /// The rules for `value ~> frame`.
    #[inline(always)]
    fn resume<O: Observer + ?Sized>(
        &mut self,
        frame: Frame,
        value: Value,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Stepped {
        let (node, left, right) = match frame {
            Frame::Left(node) => {
                let (_, _, right) = self.code.binary(node);
                return self.heat(Rule::Cool, right, Frame::Right(node, value), fuel);
            }
            Frame::RightFirst(node) => {
                let (_, left, _) = self.code.binary(node);
                return self.heat(Rule::Cool, left, Frame::LeftLast(node, value), fuel);
            }
            Frame::Operand(node) => return self.unary(node, value, fuel, observer),
            Frame::Right(node, left) => (node, left, value),
            Frame::LeftLast(node, right) => (node, value, right),
            Frame::Recover(env) => {
                self.env = env;
                return Ok(Rule::Recover);
            }
        };
        self.binary(node, left, right, fuel, observer)
    }

    /// The rules for a form whose two strict operands have their values.
    #[inline(always)]
    fn binary<O: Observer + ?Sized>(
        &mut self,
        node: NodeId,
        left: Value,
        right: Value,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Stepped {
        match self.code.binary(node).0 {
            Operation::Operator(op) => self.operate(op, node, left, right, fuel),
            Operation::Row => {
                let row = self.heap.pair(left, right.into_row());
                self.gives(Rule::Row, Value::List(Some(row)))
            }
            Operation::Apply => self.apply(node, left, right, fuel, observer),
            Operation::Assign => {
                let location = self.location(left, node, &[left, right])?;
                self.read(location, node, &[left, right])?;
                self.report(Action::Write, node, right, observer);
                self.heap.store[location] = Some(right);
                self.gives(Rule::Assign, right)
            }
        }
    }

    /// The rules for a form whose one strict operand has its value.
    #[inline(always)]
    fn unary<O: Observer + ?Sized>(
        &mut self,
        node: NodeId,
        value: Value,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Stepped {
        match (*self.code.form(node), value) {
            (Form::Operator(UnaryOp::Neg), _) => {
                let opposite = self.negate(node, value, fuel)?;
                self.gives(Rule::Negate, opposite)
            }
            (Form::Operator(UnaryOp::Not), Value::Bool(b)) => {
                self.gives(Rule::Not, Value::Bool(!b))
            }
            (Form::Operator(UnaryOp::Not), _) => {
                Err(self.stuck(StuckKind::BadOperand, node, &[value]))
            }
            (Form::And(right), Value::Bool(true)) => self.goes_to(Rule::AndTrue, right),
            (Form::And(_), Value::Bool(false)) => Ok(Rule::AndFalse),
            (Form::Or(_), Value::Bool(true)) => Ok(Rule::OrTrue),
            (Form::Or(right), Value::Bool(false)) => self.goes_to(Rule::OrFalse, right),
            (Form::If(yes, _), Value::Bool(true)) => self.goes_to(Rule::IfTrue, yes),
            (Form::If(_, no), Value::Bool(false)) => self.goes_to(Rule::IfFalse, no),
            (Form::And(_) | Form::Or(_) | Form::If(..), _) => {
                Err(self.stuck(StuckKind::BadCondition, node, &[value]))
            }
            (Form::Tuple, _) => self.gives(Rule::Tuple, Value::Tuple(value.into_row())),
            (Form::Constructor(name), _) => {
                self.gives(Rule::Constructor, Value::Constructor(name, value.into_row()))
            }
            (Form::Let(names, _) | Form::Fill(names, _), _) if names.has_repeat => {
                Err(self.stuck(StuckKind::BadBinding, node, &[]))
            }
            (Form::Let(names, body), _) => {
                let env = self.bind_to(names, value, fuel)?;
                self.enter(env);
                self.goes_to(Rule::Let, body)
            }
            (Form::Fill(names, body), _) => {
                self.assign_to(names, value, node, fuel)?;
                self.goes_to(Rule::LetrecFill, body)
            }
            (Form::Operator(UnaryOp::Deref), _) => {
                let content = self.read(self.location(value, node, &[value])?, node, &[value])?;
                self.report(Action::Read, node, content, observer);
                self.gives(Rule::Dereference, content)
            }
            (Form::Sequence(next), _) => self.goes_to(Rule::Sequence, next),
        }
    }

    /// The location that `@` or `:=` is given.
    #[inline(always)]
    fn location(&self, value: Value, node: NodeId, operands: &[Value]) -> Result<Location, Halt> {
        match value {
            Value::Location(location) => Ok(location),
            _ if value.is_integer() => {
                Err(self.unspecified(UnspecifiedKind::LocationAsInteger, node, operands))
            }
            _ => Err(self.stuck(StuckKind::BadOperand, node, operands)),
        }
    }

    #[inline(always)]
    fn read(&self, location: Location, node: NodeId, operands: &[Value]) -> Result<Value, Halt> {
        self.heap.store[location]
            .ok_or_else(|| self.stuck(StuckKind::UninitializedVariable, node, operands))
    }

    #[inline(always)]
    fn report<O: Observer + ?Sized>(
        &self,
        action: Action,
        node: NodeId,
        operand: Value,
        to: &mut O,
    ) {
        to.action(action, self.span(node), &|| self.sketch(operand));
    }

    #[inline(always)]
    fn lookup(&mut self, node: NodeId, name: Mention, fuel: &mut Fuel) -> Stepped {
        let location = self.binding(self.find(name, fuel)?).location;
        self.gives(Rule::Lookup, self.read(location, node, &[])?)
    }

    /// Puts `operand ~> frame` at the front. K counts no step for that, so a name is looked up at
    /// once, unless it can change: a search must see such a read coming.
    #[inline(always)]
    fn heat(&mut self, rule: Rule, operand: NodeId, frame: Frame, fuel: &mut Fuel) -> Stepped {
        self.frames.push(frame);
        match self.code[operand] {
            Node::Variable(name) if !self.code[name.variable].is_addressed => {
                self.lookup(operand, name, fuel)
            }
            _ => self.goes_to(rule, operand),
        }
    }

    #[inline(always)]
    fn goes_to(&mut self, rule: Rule, node: NodeId) -> Stepped {
        self.turn_to(node);
        Ok(rule)
    }

    #[inline(always)]
    fn gives(&mut self, rule: Rule, value: Value) -> Stepped {
        self.give(value);
        Ok(rule)
    }
}
