//! Runs of steps taken at once, when nobody is watching.
//!
//! Most frames are pushed only to be popped a moment later, as in `n - 1` or `f x`. Where an operand
//! is [`Simple`], a shortcut works out its value in place and hands it, with the frame that would
//! have been pushed, to the ordinary rule. It counts every step that it stands for, and leaves the
//! state, the heap and the fuel as those steps would have.

mod plan;
mod simple;

use std::ops::Range;

use funcheck_syntax::observe::Unobserved;
use funcheck_syntax::term::Primitive;

use plan::{Argument, Plan, Then};
pub(crate) use plan::{LONGEST, Plans};
use simple::Simple;

use crate::code::{Expr, Node};
use crate::continuation::Frame;
use crate::heap::{Chain, Env};
use crate::machine::State::{Eval, Return};
use crate::machine::{End, Machine, State, Step};
use crate::value::{Kind, Value};

type Next = Result<State, End>;

/// A machine that takes shortcuts.
pub(crate) struct Sprinter<'a, 'p> {
    pub(crate) machine: &'a mut Machine<'p>,
    pub(crate) plans: &'a Plans,
    pub(crate) steps: u64,
    /// No shortcut begins after this many steps, or with less fuel than this.
    pub(crate) most_steps: u64,
    pub(crate) least_fuel: u64,
}

impl Sprinter<'_, '_> {
    /// Runs until [`Self::must_stop`]. There is a loop for each form of state, so that its parts stay
    /// in registers.
    #[inline(always)]
    pub(crate) fn run(&mut self, state: State) -> Next {
        let (mut e, mut env) = match state {
            Eval(e, env) => (e, env),
            Return(v) => match self.unwind(v)? {
                Eval(e, env) => (e, env),
                stopped => return Ok(stopped),
            },
        };
        while !self.must_stop() {
            (e, env) = match self.eval(e, env)? {
                Eval(e, env) => (e, env),
                Return(v) => match self.unwind(v)? {
                    Eval(e, env) => (e, env),
                    stopped => return Ok(stopped),
                },
            };
        }
        Ok(Eval(e, env))
    }

    /// Runs from `(v, k)` to the next `(e, E, k)`, unless it must stop before.
    #[inline(always)]
    fn unwind(&mut self, mut v: Value) -> Next {
        while !self.must_stop() {
            let Some(frame) = self.machine.k.pop() else { return Err(End::Finished(v)) };
            match self.resume(v, frame)? {
                Eval(e, env) => return Ok(Eval(e, env)),
                Return(next) => v = next,
            }
        }
        Ok(Return(v))
    }

    #[inline(always)]
    fn must_stop(&self) -> bool {
        self.steps >= self.most_steps || self.machine.fuel.left() < self.least_fuel
    }

    /// Takes one step or more from `(site, env, k)`.
    #[inline(always)]
    fn eval(&mut self, site: Expr, env: Env) -> Next {
        let plans = self.plans;
        if let Some(Plan { first, then }) = &plans.plans[site.0 as usize]
            && let Some(v) = self.value(first, env)
        {
            return match *then {
                Then::Return => Ok(Return(v)),
                Then::Bapp(prim, e2) => self.by_rule(v, Frame::Bapp { prim, site, e2, env }),
                Then::Let(e2) => self.by_rule(v, Frame::Let { e2, env }),
                Then::If(e2, e3) => self.by_rule(v, Frame::If { e2, e3, env }),
                Then::Call(Range { start, end }) => {
                    self.call(v, &plans.arguments[start as usize..end as usize], env)
                }
                Then::Logic(decided_by, e2) => {
                    self.by_rule(v, Frame::Logic { decided_by, e2, env })
                }
                Then::Assign(e2) => self.operand(
                    e2,
                    self.plans.simple(e2),
                    env,
                    Frame::AssignStar { site, target: v },
                ),
            };
        }
        let step = self.machine.eval(site, env);
        self.count(step)
    }

    /// Takes one step or more from `(v, frame :: k)`.
    #[inline(always)]
    fn resume(&mut self, v: Value, frame: Frame) -> Next {
        match frame {
            Frame::Bapp { prim, site, e2, env } => self.operand(
                e2,
                self.plans.simple(e2),
                env,
                Frame::BappStar { prim, site, left: v },
            ),
            Frame::App { site, e2, env } => {
                self.operand(e2, self.plans.simple(e2), env, Frame::AppStar { site, function: v })
            }
            Frame::AppStar { site, function } => match self.apply_partly(function, v) {
                Some(g) => Ok(Return(g)),
                None => self.by_rule(v, Frame::AppStar { site, function }),
            },
            _ => self.by_rule(v, frame),
        }
    }

    /// The step to `(e, env, frame :: k)`, and on past the frame if `e` is simple.
    #[inline(always)]
    fn operand(&mut self, e: Expr, simple: Option<&Simple>, env: Env, frame: Frame) -> Next {
        self.steps += 1;
        if let Some(simple) = simple
            && let Some(v) = self.value(simple, env)
        {
            return self.by_rule(v, frame);
        }
        self.machine.k.push(frame);
        Ok(Eval(e, env))
    }

    /// The rest of `f a b …` once `f` is `function`, without frames for as long as each application
    /// only waits for the next argument.
    #[inline(always)]
    fn call(&mut self, mut function: Value, mut arguments: &[Argument], env: Env) -> Next {
        while let [later @ .., Argument { site, e2, simple }] = arguments {
            if !later.is_empty()
                && let Some(simple) = simple
                && let Some(v) = simple.value(env, self.machine)
                && let Some(g) = self.apply_partly(function, v)
            {
                // Rule 10, and the argument.
                self.steps += 1 + u64::from(simple.steps);
                (function, arguments) = (g, later);
                continue;
            }
            for &Argument { site, e2, .. } in later {
                self.machine.k.push(Frame::App { site, e2, env });
            }
            return self.operand(
                *e2,
                simple.as_ref(),
                env,
                Frame::AppStar { site: *site, function },
            );
        }
        Ok(Return(function))
    }

    /// The steps from `(v, App*(function, []) :: k)` to `(g, k)`, if applying `function` does nothing
    /// but make another function `g`.
    #[inline(always)]
    fn apply_partly(&mut self, function: Value, v: Value) -> Option<Value> {
        let Machine { code, heap, .. } = self.machine;
        let (steps, g) = match function.kind() {
            // Rule 11, and rule 15 or `cases`.
            Kind::Fun(body, env) => match code[body] {
                Node::Fun(inner) => (2, Value::new(Kind::Fun(inner, heap.link(v, env)))),
                Node::Cases(..) => (2, Value::new(Kind::Cases(body, heap.link(v, env)))),
                _ => return None,
            },
            Kind::Primitive(Primitive::Cons) => {
                (1, Value::new(Kind::ConsOf(heap.link(v, Chain::NIL))))
            }
            _ => return None,
        };
        self.steps += steps;
        Some(g)
    }

    /// The steps from a simple expression to its value.
    #[inline(always)]
    fn value(&mut self, simple: &Simple, env: Env) -> Option<Value> {
        let v = simple.value(env, self.machine)?;
        self.steps += u64::from(simple.steps);
        Some(v)
    }

    #[inline(always)]
    fn by_rule(&mut self, v: Value, frame: Frame) -> Next {
        let step = self.machine.resume(v, frame, &mut Unobserved);
        self.count(step)
    }

    #[inline(always)]
    fn count(&mut self, step: Step) -> Next {
        let (_, next) = step.map_err(End::Halted)?;
        self.steps += 1;
        Ok(next)
    }
}
