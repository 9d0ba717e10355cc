//! The interpreter: a machine that either evaluates a term in an environment, or hands a value to
//! the innermost [`Frame`] of its stack. It never recurses, so a program may go as deep as it likes.
//!
//! Each rule is the environment definition's, but for the lines that ask [`Machine::has`].

mod arithmetic;
mod calls;
mod control;
mod demands;
mod equality;
mod events;
mod matching;
mod operators;
mod printing;
mod rows;
mod scope;
mod stack;
mod store;
mod value;

use std::collections::BTreeSet;

use funcheck_syntax::ast::Expr;
use funcheck_syntax::outcome::{Outcome, StuckKind, UnspecifiedKind};
use funcheck_syntax::{Fuel, OutOfFuel};

pub use self::demands::Demands;
use self::demands::Meter;
pub use self::events::Event;
use self::events::Watcher;
use self::scope::Env;
use self::stack::{Frame, Snapshot, Stack};
use self::store::{Content, History};
use self::value::{Constructed, Function, List, Value};
use crate::arena::Arena;
use crate::catalogue::{Depth, Switch, Switches};
use crate::desugar::desugar;
use crate::term::{Pattern, Symbol, Term, Tree};

/// Units of fuel for one step.
const STEP: u64 = 8;
/// The frames that a host's stack holds, for the mistakes that have such a limit.
const HOST_FRAMES: usize = 1000;

pub(crate) fn run(program: &Expr, switches: Switches, fuel: Fuel) -> Outcome {
    run_with(program, switches, fuel, None, None).0
}

pub(crate) fn watch(program: &Expr, switches: Switches, fuel: Fuel) -> (Outcome, BTreeSet<Event>) {
    let (outcome, watcher, _) = run_with(program, switches, fuel, Some(Watcher::default()), None);
    (outcome, watcher.unwrap_or_default().events)
}

pub(crate) fn measure(program: &Expr, switches: Switches, fuel: Fuel) -> (Outcome, Demands) {
    let (outcome, _, meter) = run_with(program, switches, fuel, None, Some(Meter::default()));
    (outcome, meter.unwrap_or_default().demands)
}

fn run_with(
    program: &Expr,
    switches: Switches,
    fuel: Fuel,
    watcher: Option<Watcher>,
    meter: Option<Meter>,
) -> (Outcome, Option<Watcher>, Option<Meter>) {
    let arena = Arena::new();
    let mut machine = Machine {
        arena: &arena,
        switches,
        fuel,
        stack: Stack::default(),
        waiting_callers: Vec::new(),
        history: None,
        unmatched: Vec::new(),
        matched: Vec::new(),
        watcher,
        meter,
    };
    let value = machine.drive(desugar(program, switches, &arena));
    let outcome = match value.and_then(|value| Ok(machine.print(value)?)) {
        Ok(printed) => Outcome::Value(printed),
        Err(Halt::Stuck(kind)) => Outcome::Stuck(Some(kind)),
        Err(Halt::HostError) => Outcome::Stuck(None),
        Err(Halt::Unspecified(kind)) => Outcome::Unspecified(kind),
        Err(Halt::OutOfFuel) => Outcome::OutOfFuel,
    };
    (outcome, machine.watcher, machine.meter)
}

struct Machine<'a> {
    arena: &'a Arena,
    switches: Switches,
    fuel: Fuel,
    stack: Stack<'a>,
    /// The stacks that called a continuation, for the mistake that comes back to them.
    waiting_callers: Vec<Snapshot<'a>>,
    history: History<'a>,
    /// What a pattern has yet to match, and has bound so far; kept here to save allocations.
    unmatched: Vec<(&'a Pattern<'a>, Value<'a>)>,
    matched: Vec<(Symbol, Value<'a>)>,
    watcher: Option<Watcher>,
    meter: Option<Meter>,
}

enum State<'a> {
    Eval(Tree<'a>, Env<'a>),
    Return(Value<'a>),
}

/// Why a run has no value.
#[derive(Clone, Copy)]
enum Halt {
    Stuck(StuckKind),
    /// An error of the language that the wrong interpreter is written in.
    HostError,
    Unspecified(UnspecifiedKind),
    OutOfFuel,
}

type Step<'a> = Result<State<'a>, Halt>;

impl<'a> Machine<'a> {
    fn drive(&mut self, program: Tree<'a>) -> Result<Value<'a>, Halt> {
        let shallow = self.has(Depth::SmallStack) || self.has(Depth::RecursionLimit);
        let mut state = State::Eval(program, self.outermost_scope());
        loop {
            self.fuel.spend(STEP)?;
            self.meter_step(&state);
            self.arena.check_room(self.stack.bytes())?;
            if shallow && self.stack.depth() > HOST_FRAMES {
                return Err(Halt::HostError);
            }
            if self.watcher.is_some() {
                self.watch(&state);
            }
            let next = match state {
                State::Eval(term, env) => self.eval(term, env),
                State::Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume(frame, value),
                    None => match self.waiting_callers.pop() {
                        Some(caller) => self.stack.replace(caller, value),
                        None => return Ok(value),
                    },
                },
            };
            state = match next {
                Ok(state) => state,
                Err(halt) => self.recover(halt)?,
            };
        }
    }

    fn eval(&mut self, term: Tree<'a>, env: Env<'a>) -> Step<'a> {
        match *term {
            Term::Literal(literal) => give(literal.into()),
            Term::Var(name) => self.variable(name, env),
            Term::Builtin(builtin) => give(Value::Function(Function::Builtin(builtin))),
            Term::Constant(name) => give(self.construct(name, None)),
            Term::Row(purpose, items) => self.start_row(purpose, items, env),
            Term::AddressOf(name) => self.address_of(name, env),
            Term::Unary(op, operand) => self.push(Frame::Unary(op, env), operand, env),
            Term::Infix(op, left, right) => self.start_infix(op, left, right, env),
            Term::Apply(function, argument) => self.start_application(function, argument, env),
            Term::If(test, yes, no) => self.start_conditional(test, yes, no, env),
            Term::Try(guarded) => self.enter_try(guarded, env),
            Term::Fun(cases) => self.close(cases, env),
            Term::Mu(name, body) => {
                Ok(State::Eval(body, self.bind(name, Content::Mu(term, env), env)))
            }
            Term::Datatype(_, body) => Ok(State::Eval(body, env)),
            Term::Stuck(kind) => Err(kind.into()),
        }
    }

    fn resume(&mut self, frame: Frame<'a>, value: Value<'a>) -> Step<'a> {
        match frame {
            Frame::Unary(op, env) => self.unary(op, value, env),
            Frame::BeforeRight(op, right, env) => self.after_left(op, value, right, env),
            Frame::BeforeLeft(op, left, env) => self.push(Frame::HasRight(op, value), left, env),
            Frame::HasLeft(op, left) => self.infix(op, left, value),
            Frame::HasRight(op, right) => self.infix(op, value, right),
            Frame::BeforeArgument(argument, env) => self.after_function(value, argument, env),
            Frame::BeforeFunction(function, argument, env) => {
                self.push(Frame::HasArgument(value, argument, env), function, env)
            }
            Frame::HasFunction(function, written, env) => {
                self.apply_to_written(function, value, written, env)
            }
            Frame::HasArgument(argument, written, env) => {
                self.apply_to_written(value, argument, written, env)
            }
            Frame::Branch(yes, no, env) => self.branch(value, yes, no, env),
            Frame::Row(row, done, count) => self.after_item(row, done, count, value),
            Frame::RequireBoolean => self.condition(value, false).and(give(value)),
            Frame::Remember(location) => {
                location.set(Content::Value(value));
                give(value)
            }
            Frame::Rewind(history) => self.rewind(history).and(give(value)),
            Frame::Call | Frame::Callcc(_) | Frame::Try(_) | Frame::OtherCases(_) => give(value),
        }
    }

    /// Evaluates `term` for `frame`.
    #[inline]
    fn push(&mut self, frame: Frame<'a>, term: Tree<'a>, env: Env<'a>) -> Step<'a> {
        self.stack.push(frame);
        Ok(State::Eval(term, env))
    }

    #[inline]
    fn has(&self, mistake: impl Into<Switch>) -> bool {
        self.switches.has(mistake)
    }

    fn prepend(&self, head: Value<'a>, tail: List<'a>) -> List<'a> {
        List(Some(self.arena.keep((head, tail))))
    }

    fn construct(&self, name: &'a str, fields: Option<&[Value<'a>]>) -> Value<'a> {
        let fields = fields.map(|fields| self.arena.slice(fields));
        Value::Constructed(self.arena.keep(Constructed { name, fields }))
    }
}

#[inline]
fn give(value: Value<'_>) -> Step<'_> {
    Ok(State::Return(value))
}

impl From<StuckKind> for Halt {
    fn from(kind: StuckKind) -> Halt {
        Halt::Stuck(kind)
    }
}

impl From<UnspecifiedKind> for Halt {
    fn from(kind: UnspecifiedKind) -> Halt {
        Halt::Unspecified(kind)
    }
}

impl From<OutOfFuel> for Halt {
    fn from(_: OutOfFuel) -> Halt {
        Halt::OutOfFuel
    }
}
