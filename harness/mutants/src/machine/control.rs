//! Continuations and exceptions.
//!
//! Most mistakes here come from building either on the host's exceptions. Such a mistake leaves a
//! mark on the stack, and a jump unwinds to a mark where it should replace the stack.

use std::cell::Cell;
use std::ptr;

use funcheck_syntax::outcome::StuckKind;

use super::scope::Env;
use super::stack::{Frame, Snapshot};
use super::store::{Content, History};
use super::value::{Function, Value};
use super::{Halt, Machine, State, Step, give};
use crate::catalogue::{Continuations, Exceptions, Matching};
use crate::term::{Symbol, THROW, Try};

pub(super) struct Continuation<'a> {
    pub(super) stack: Snapshot<'a>,
    history: History<'a>,
    called: Cell<bool>,
}

/// One evaluation of a `try`.
pub(super) struct Handler<'a> {
    guarded: &'a Try<'a>,
    env: Env<'a>,
    pub(super) after: &'a Continuation<'a>,
}

impl<'a> Machine<'a> {
    pub(super) fn callcc(&mut self, receiver: Value<'a>, caller: Env<'a>) -> Step<'a> {
        let is_closure = matches!(receiver, Value::Function(Function::Closure(_)));
        if self.has(Continuations::CallccNeedsClosure) && !is_closure {
            return Err(StuckKind::NotAFunction.into());
        }
        let k = self.capture();
        if self.has(Continuations::EscapeOnly) || self.has(Continuations::InnermostCallccCatches) {
            self.stack.push(Frame::Callcc(k));
        }
        self.apply(receiver, Value::Function(Function::Continuation(k)), caller)
    }

    pub(super) fn jump(&mut self, k: &'a Continuation<'a>, value: Value<'a>) -> Step<'a> {
        if k.called.replace(true) && self.has(Continuations::OneShot) {
            return Err(Halt::HostError);
        }
        if self.has(Continuations::RestoreStore) {
            self.rewind(k.history)?;
        }
        let any = self.has(Continuations::InnermostCallccCatches);
        if any || self.has(Continuations::EscapeOnly) {
            self.unwind(Halt::HostError, |frame| {
                matches!(frame, Frame::Callcc(running) if any || ptr::eq(running, k)).then_some(())
            })?;
            return give(value);
        }
        if self.has(Continuations::DoNotJump) {
            return give(value);
        }
        if self.has(Continuations::ReturnToCaller) {
            self.waiting_callers.push(self.stack.snapshot(self.arena));
            self.arena.check_room(size_of_val(&self.waiting_callers[..]))?;
        }
        self.stack.replace(k.stack, value)
    }

    /// Where exceptions are dynamic, `throw` needs no `try` around its text.
    pub(super) fn outermost_scope(&self) -> Env<'a> {
        if self.has(Exceptions::DynamicThrow) {
            self.bind_function(THROW, Function::Raise, Env::default())
        } else {
            Env::default()
        }
    }

    pub(super) fn enter_try(&mut self, guarded: &'a Try<'a>, mut env: Env<'a>) -> Step<'a> {
        let after = self.capture();
        if let Some(k) = guarded.continuation {
            env = self.bind_function(k, Function::Continuation(after), env);
        }
        let handler = self.arena.keep(Handler { guarded, env, after });
        let on_host =
            [Exceptions::DynamicThrow, Exceptions::ThrowEndsWithTry, Exceptions::TryCatchesErrors];
        if on_host.into_iter().any(|mistake| self.has(mistake)) {
            self.stack.push(Frame::Try(handler));
        }
        Ok(State::Eval(
            guarded.body,
            self.bind_function(guarded.throw, Function::Throw(handler), env),
        ))
    }

    pub(super) fn throw(
        &mut self,
        handler: &'a Handler<'a>,
        value: Value<'a>,
        thrower: Env<'a>,
    ) -> Step<'a> {
        if self.has(Exceptions::DynamicThrow) {
            return self.raise(value, thrower);
        }
        if self.has(Exceptions::ThrowEndsWithTry) {
            self.unwind(Halt::HostError, |frame| {
                matches!(frame, Frame::Try(running) if ptr::eq(running, handler)).then_some(())
            })?;
        }
        self.handle(handler, value, thrower)
    }

    /// Throws to the innermost `try` that is running.
    pub(super) fn raise(&mut self, value: Value<'a>, thrower: Env<'a>) -> Step<'a> {
        let handler = self.unwind(Halt::HostError, |frame| match frame {
            Frame::Try(handler) => Some(handler),
            _ => None,
        })?;
        self.handle(handler, value, thrower)
    }

    /// Goes on after an error, if a mistake catches it.
    pub(super) fn recover(&mut self, halt: Halt) -> Step<'a> {
        let Halt::Stuck(mut kind) = halt else { return Err(halt) };
        let catches = self.has(Exceptions::TryCatchesErrors);
        if !catches && !self.has(Matching::FailureInBodyTriesNextCase) {
            return Err(halt);
        }
        loop {
            let next = match self.unwind(kind.into(), Some)? {
                Frame::Try(handler) if catches => {
                    self.handle(handler, Value::Str(kind.name()), handler.env)
                }
                Frame::OtherCases(&attempt) if kind == StuckKind::NoMatch => {
                    self.try_cases(attempt)
                }
                _ => continue,
            };
            match next {
                Err(Halt::Stuck(again)) => kind = again,
                other => return other,
            }
        }
    }

    /// The sugar jumps after the handler has run; nothing can tell that from jumping first.
    fn handle(&mut self, handler: &'a Handler<'a>, value: Value<'a>, thrower: Env<'a>) -> Step<'a> {
        let Handler { guarded, after, .. } = *handler;
        if !self.has(Exceptions::HandlerResumes) {
            self.stack.restore(after.stack);
        }
        if self.has(Exceptions::ThrowRestoresStore) {
            self.rewind(after.history)?;
        }
        let mut env =
            if self.has(Exceptions::HandlerInThrowersScope) { thrower } else { handler.env };
        if self.has(Exceptions::HandlerInsideOwnTry) {
            env = self.bind_function(guarded.throw, Function::Throw(handler), env);
            self.stack.push(Frame::Try(handler));
        }
        env = if self.has(Exceptions::CatchOverwrites) {
            self.overwrite(guarded.caught, value, env)?
        } else {
            self.bind(guarded.caught, Content::Value(value), env)
        };
        Ok(State::Eval(guarded.handler, env))
    }

    fn capture(&mut self) -> &'a Continuation<'a> {
        let stack = self.stack.snapshot(self.arena);
        self.arena.keep(Continuation { stack, history: self.history, called: Cell::new(false) })
    }

    /// Pops frames up to the first that `wanted` takes.
    fn unwind<T>(
        &mut self,
        otherwise: Halt,
        wanted: impl Fn(Frame<'a>) -> Option<T>,
    ) -> Result<T, Halt> {
        loop {
            self.fuel.spend(2)?;
            if let Some(found) = wanted(self.stack.pop().ok_or(otherwise)?) {
                return Ok(found);
            }
        }
    }

    fn bind_function(&self, name: Symbol, function: Function<'a>, env: Env<'a>) -> Env<'a> {
        self.bind(name, Content::Value(Value::Function(function)), env)
    }
}
