//! One step: an arm for each rule, grouped by what is at the front of the computation.

use funcheck_syntax::observe::{Action, Observer};
use funcheck_syntax::outcome::{Halt, StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Primitive;
use funcheck_syntax::{Fuel, UnaryOp};

use crate::code::{CaseId, Form, Names, Node, NodeId, Operation};
use crate::computation::{Focus, Frame};
use crate::heap::{Env, Location};
use crate::machine::{Machine, Progress};
use crate::matching::Match;
use crate::rules::Rule;
use crate::value::Value;

/// The price of a step, without the work that it hides.
const STEP_FUEL: u64 = 2;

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
                None => return Ok(Progress::Finished(value)),
            },
        };
        Ok(Progress::Applied(rule))
    }

    /// The rules for a term.
    #[inline(always)]
    fn term(&mut self, node: NodeId, fuel: &mut Fuel) -> Stepped {
        match self.code[node] {
            Node::Unary(_, operand) => self.heat(Rule::Heat, operand, Frame::Operand(node)),
            // An operand that is a value already needs no heating.
            Node::Binary(_, left, right) => match (&self.code[left], &self.code[right]) {
                (_, &Node::Constant(value)) => {
                    self.heat(Rule::Heat, left, Frame::LeftLast(node, value))
                }
                (&Node::Constant(value), _) => {
                    self.heat(Rule::Heat, right, Frame::Right(node, value))
                }
                _ => self.heat(Rule::Heat, left, Frame::Left(node)),
            },
            Node::Datatype(body) => self.goes_to(Rule::Datatype, body),
            Node::Variable(name) => {
                let location = self.binding(self.find(name, fuel)?).location;
                self.gives(Rule::Lookup, self.read(location, node, &[])?)
            }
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
                return self.heat(Rule::Cool, self.code.binary(node).2, Frame::Right(node, value));
            }
            Frame::RightFirst(node) => {
                return self.heat(
                    Rule::Cool,
                    self.code.binary(node).1,
                    Frame::LeftLast(node, value),
                );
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
            (Form::Operator(UnaryOp::Neg), _) => self.negate(node, value, fuel),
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

    /// The rules for `function argument`.
    #[inline(always)]
    fn apply<O: Observer + ?Sized>(
        &mut self,
        node: NodeId,
        function: Value,
        argument: Value,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Stepped {
        match (function, argument) {
            (Value::Primitive(Primitive::Cons), _) => {
                let first = self.heap.pair(argument, None);
                self.gives(Rule::ConsFirst, Value::ConsOf(first))
            }
            (Value::ConsOf(first), Value::List(tail)) => {
                let list = self.heap.pair(self.heap.pairs[first].head, tail);
                self.gives(Rule::Cons, Value::List(Some(list)))
            }
            (Value::ConsOf(first), _) => {
                let operands = [self.heap.pairs[first].head, argument];
                Err(self.stuck(StuckKind::BadOperand, node, &operands))
            }
            (Value::Closure(env, case), _) => {
                if self.code[case].is_first {
                    self.report(Action::Call, node, argument, observer);
                }
                self.try_case(node, env, case, argument, fuel)
            }
            (Value::Primitive(Primitive::Ref), _) => {
                self.report(Action::Allocate, node, argument, observer);
                let location = self.heap.store.add(Some(argument));
                self.gives(Rule::Ref, Value::Location(location))
            }
            (Value::Primitive(Primitive::Callcc), _) => {
                fuel.spend(STEP_FUEL * self.frames.recent.len() as u64)?;
                let rest = self.frames.capture(&mut self.heap);
                self.frames.push(Frame::Right(node, argument));
                self.gives(Rule::Callcc, Value::Continuation(self.env, rest))
            }
            (Value::Continuation(env, rest), _) => {
                self.report(Action::Jump, node, argument, observer);
                self.frames.replace(rest);
                self.env = env;
                self.gives(Rule::Jump, argument)
            }
            _ => Err(self.stuck(StuckKind::NotAFunction, node, &[function, argument])),
        }
    }

    /// The rules for `closure(env, case | …) argument`.
    #[inline(always)]
    fn try_case(
        &mut self,
        node: NodeId,
        env: Env,
        id: CaseId,
        argument: Value,
        fuel: &mut Fuel,
    ) -> Stepped {
        let case = &self.code[id];
        match self.match_case(case, argument, env, fuel)? {
            Match::Yes(_) if case.names.has_repeat => {
                Err(self.stuck(StuckKind::BadBinding, node, &[argument]))
            }
            Match::Yes(env) => {
                let rule = if self.is_in_tail_position() { Rule::TailCall } else { Rule::Apply };
                self.enter(env);
                self.goes_to(rule, case.body)
            }
            Match::No if case.is_last => Err(self.stuck(StuckKind::NoMatch, node, &[argument])),
            Match::No => {
                self.frames.push(Frame::Right(node, Value::Closure(env, CaseId(id.0 + 1))));
                self.gives(Rule::NextCase, argument)
            }
            Match::Undecided => {
                Err(self.unspecified(UnspecifiedKind::LocationAsInteger, node, &[argument]))
            }
        }
    }

    /// Changes the environment, and sees to it that the old one is recovered if anything needs it.
    #[inline(always)]
    fn enter(&mut self, env: Env) {
        if !self.is_in_tail_position() {
            self.frames.push(Frame::Recover(self.env));
        }
        self.env = env;
    }

    #[inline(always)]
    fn is_in_tail_position(&self) -> bool {
        matches!(self.frames.top(&self.heap), Some(Frame::Recover(_)))
    }

    /// The paper's `bindTo`: the environment, with `names` at new locations that hold `values`.
    #[inline(always)]
    fn bind_to(&mut self, names: Names, mut values: Value, fuel: &mut Fuel) -> Result<Env, Halt> {
        let mut env = self.env;
        for name in names.iter() {
            let value = self.next_right_side(names, &mut values);
            env = self.bind(env, name, Some(value), fuel)?;
        }
        Ok(env)
    }

    /// The paper's `assignTo`: writes `values` at the locations of `names`, the innermost bindings.
    fn assign_to(
        &mut self,
        names: Names,
        mut values: Value,
        node: NodeId,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        fuel.spend(STEP_FUEL * u64::from(names.count))?;
        // The locations were made together, so they are neighbours, and stay so while all are live.
        let last = self.binding(self.env).location.index();
        for location in (last + 1 - names.count as usize..=last).map(Location::new) {
            let value = self.next_right_side(names, &mut values);
            if self.heap.store[location].replace(value).is_some() {
                return Err(self.unspecified(UnspecifiedKind::LetrecReentry, node, &[]));
            }
        }
        Ok(())
    }

    /// Takes the first of `values`, which is a row unless there is only one name.
    #[inline(always)]
    fn next_right_side(&self, names: Names, values: &mut Value) -> Value {
        if names.count == 1 {
            return *values;
        }
        let pair = self.heap.pairs[values.into_row().expect("each name has a right side")];
        *values = Value::List(pair.tail);
        pair.head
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
    fn heat(&mut self, rule: Rule, operand: NodeId, frame: Frame) -> Stepped {
        self.frames.push(frame);
        self.goes_to(rule, operand)
    }

    #[inline(always)]
    fn goes_to(&mut self, rule: Rule, node: NodeId) -> Stepped {
        self.turn_to(node);
        Ok(rule)
    }

    #[inline(always)]
    pub(crate) fn gives(&mut self, rule: Rule, value: Value) -> Stepped {
        self.give(value);
        Ok(rule)
    }
}
