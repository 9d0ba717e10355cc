//! Application: the order of its two sides, how the argument is passed, and the built-ins.

use funcheck_syntax::ast::Builtin;
use funcheck_syntax::outcome::StuckKind;

use super::scope::Env;
use super::stack::Frame;
use super::store::{Content, Location};
use super::value::{Closure, Constructed, Function, List, Value, unit};
use super::{Machine, State, Step, give};
use crate::catalogue::{Depth, Leniency, Matching, Order, Store, Sugar};
use crate::term::{Case, Pattern, Symbol, Tree};

/// A call that has yet to find its case.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    closure: &'a Closure<'a>,
    cases: &'a [Case<'a>],
    argument: Value<'a>,
    env: Env<'a>,
}

impl<'a> Machine<'a> {
    pub(super) fn start_application(
        &mut self,
        function: Tree<'a>,
        argument: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        if self.has(Order::ArgumentFirst) && self.delayed(argument, env).is_none() {
            return self.push(Frame::BeforeFunction(function, argument, env), argument, env);
        }
        self.push(Frame::BeforeArgument(argument, env), function, env)
    }

    pub(super) fn after_function(
        &mut self,
        function: Value<'a>,
        argument: Tree<'a>,
        env: Env<'a>,
    ) -> Step<'a> {
        if self.has(Order::FunctionCheckedEarly) && !matches!(function, Value::Function(_)) {
            return Err(StuckKind::NotAFunction.into());
        }
        if let Some(delayed) = self.delayed(argument, env)
            && let Some(callee) = taking_anything(function)
        {
            return self.call_with_location(callee, self.allocate(delayed), env);
        }
        self.push(Frame::HasFunction(function, argument, env), argument, env)
    }

    /// What a lazy language passes in place of the argument's value.
    fn delayed(&self, argument: Tree<'a>, env: Env<'a>) -> Option<Content<'a>> {
        if self.has(Order::CallByName) {
            Some(Content::ByName(argument, env))
        } else {
            self.has(Order::CallByNeed).then_some(Content::ByNeed(argument, env))
        }
    }

    /// Applies `function` to `argument`, the value of `written`.
    pub(super) fn apply_to_written(
        &mut self,
        function: Value<'a>,
        argument: Value<'a>,
        written: Tree<'a>,
        caller: Env<'a>,
    ) -> Step<'a> {
        if self.has(Store::CallByReference)
            && let Some(callee) = taking_anything(function)
            && let Some(location) = self.alias(written, caller)?
        {
            return self.call_with_location(callee, location, caller);
        }
        self.apply(function, argument, caller)
    }

    pub(super) fn apply(
        &mut self,
        function: Value<'a>,
        argument: Value<'a>,
        caller: Env<'a>,
    ) -> Step<'a> {
        match function {
            Value::Function(Function::Closure(closure)) => {
                let env = self.body_scope(closure, caller)?;
                self.try_cases(Attempt { closure, cases: closure.cases, argument, env })
            }
            Value::Function(Function::Builtin(builtin)) => self.builtin(builtin, argument, caller),
            Value::Function(Function::Prepend(&head)) => self.cons(head, argument),
            Value::Function(Function::Continuation(k)) => self.jump(k, argument),
            Value::Function(Function::Throw(handler)) => self.throw(handler, argument, caller),
            Value::Function(Function::Raise) => self.raise(argument, caller),
            Value::Constructed(&Constructed { name, fields: None })
                if self.has(Leniency::ConstructorsApply) =>
            {
                give(self.construct(name, Some(&[argument])))
            }
            _ => Err(StuckKind::NotAFunction.into()),
        }
    }

    pub(super) fn try_cases(&mut self, mut attempt: Attempt<'a>) -> Step<'a> {
        while let Some((case, later)) = attempt.cases.split_first() {
            attempt.cases = later;
            let matches = self.matches(case, attempt.argument)?;
            if matches && !later.is_empty() && self.has(Matching::FailureInBodyTriesNextCase) {
                self.stack.push(Frame::OtherCases(self.arena.keep(attempt)));
            }
            if matches || self.has(Matching::FailedCaseLeavesBindings) {
                for index in 0..self.matched.len() {
                    let binding = self.matched[index];
                    attempt.env = self.bind_parameter(attempt.closure, binding, attempt.env)?;
                }
            }
            if matches {
                return self.enter_body(case.body, attempt.env);
            }
        }
        if self.has(Matching::NoMatchGivesUnit) {
            give(unit())
        } else {
            Err(StuckKind::NoMatch.into())
        }
    }

    fn call_with_location(
        &mut self,
        (closure, name): (&Closure<'a>, Symbol),
        location: Location<'a>,
        caller: Env<'a>,
    ) -> Step<'a> {
        let env = self.body_scope(closure, caller)?;
        self.enter_body(closure.cases[0].body, self.share(name, location, env))
    }

    fn enter_body(&mut self, body: Tree<'a>, env: Env<'a>) -> Step<'a> {
        self.meter_call();
        if self.has(Depth::RecursionLimit) {
            self.stack.push(Frame::Call);
        }
        if self.has(Store::CallLosesWrites) {
            self.stack.push(Frame::Rewind(self.history));
        }
        Ok(State::Eval(body, env))
    }

    fn builtin(&mut self, builtin: Builtin, argument: Value<'a>, caller: Env<'a>) -> Step<'a> {
        give(match (builtin, argument) {
            (Builtin::Cons, _) => Value::Function(Function::Prepend(self.arena.keep(argument))),
            (Builtin::Ref, _) => Value::Location(self.allocate(Content::Value(argument))),
            (Builtin::Callcc, _) => return self.callcc(argument, caller),
            (Builtin::Head, Value::List(List(Some(&(head, _))))) => head,
            (Builtin::Head, Value::List(_)) if self.has(Sugar::HeadOfEmptyIsUnit) => unit(),
            (Builtin::Tail, Value::List(List(Some(&(_, tail))))) => Value::List(tail),
            (Builtin::Tail, Value::List(_)) if self.has(Sugar::TailOfEmptyIsEmpty) => argument,
            (Builtin::IsNull, Value::List(List(first))) => Value::Bool(first.is_none()),
            (Builtin::IsNull, _) if self.has(Sugar::NullTakesAnything) => Value::Bool(false),
            _ => return Err(StuckKind::NoMatch.into()),
        })
    }

    fn cons(&self, head: Value<'a>, tail: Value<'a>) -> Step<'a> {
        match tail {
            Value::List(tail) => give(Value::List(self.prepend(head, tail))),
            _ if self.has(Leniency::ConsTakesAnything) => {
                give(self.list(&[head, tail], List::default()))
            }
            _ => Err(StuckKind::BadOperand.into()),
        }
    }
}

/// A closure whose first pattern is a name, and that name: such a call need not look at its argument.
fn taking_anything(function: Value<'_>) -> Option<(&Closure<'_>, Symbol)> {
    let Value::Function(Function::Closure(closure)) = function else { return None };
    let Pattern::Var(name) = closure.cases.first()?.pattern else { return None };
    Some((closure, name))
}
