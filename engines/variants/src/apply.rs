//! The rules for passing an argument and calling a function, where the variants mostly differ.

use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{Primitive, Term, TermKind};

use crate::control::Frame;
use crate::heap::{Content, Meaning, Scope};
use crate::machine::{Halt, Machine, Step, Task};
use crate::matching::takes_a_name;
use crate::value::{Function, Value};
use crate::variants::CallBy;

impl<'p> Machine<'p> {
    /// Decides how `function` gets `argument`, which has not been evaluated.
    pub(crate) fn pass(
        &mut self,
        function: Value<'p>,
        argument: &'p Term,
        scope: Scope,
    ) -> Step<'p> {
        if let Value::Function(Function::Closure(cases, written)) = function
            && let Some((parameter, body)) = takes_a_name(cases)
            && let Some(meaning) = self.unevaluated(argument, scope)?
        {
            let outer = self.body_scope(written, scope);
            return Ok(Task::Eval(body, self.heap.bind(parameter, meaning, outer)));
        }
        Ok(self.descend(argument, scope, Frame::Argument(function, scope)))
    }

    /// What the parameter of a function that takes a name stands for, unless it is passed by value.
    fn unevaluated(
        &mut self,
        argument: &'p Term,
        scope: Scope,
    ) -> Result<Option<Meaning<'p>>, Halt> {
        Ok(match (self.variants.call_by, argument.kind()) {
            (CallBy::Name | CallBy::Need, _) => {
                Some(Meaning::Location(self.heap.allocate(Content::Delayed(argument, scope))))
            }
            (CallBy::Reference, TermKind::Var(name)) => match self.look_up(*name, scope)? {
                Meaning::Location(location) => {
                    // Nothing is delayed in this variant, so all that the read can do is fail.
                    self.read(location)?;
                    Some(Meaning::Location(location))
                }
                Meaning::Mu(..) => None,
            },
            (CallBy::Reference | CallBy::Value, _) => None,
        })
    }

    /// Calls `function` by value, from an application in `scope`.
    pub(crate) fn apply(
        &mut self,
        function: Value<'p>,
        argument: Value<'p>,
        scope: Scope,
    ) -> Step<'p> {
        let Value::Function(function) = function else {
            return Err(Halt::Stuck(StuckKind::NotAFunction));
        };
        Ok(match (function, argument) {
            (Function::Closure(cases, written), argument) => {
                let (named, body) = self.choose(cases, &argument)?;
                Task::Eval(body, self.declare_all(named, self.body_scope(written, scope))?)
            }
            (Function::Primitive(Primitive::Cons), first) => {
                Task::Return(Value::Function(Function::Cons(self.heap.cons(first, None))))
            }
            (Function::Cons(kept), Value::List(rest)) => {
                let first = self.heap.first(kept).clone();
                Task::Return(Value::List(Some(self.heap.cons(first, rest))))
            }
            (Function::Cons(_), _) => return Err(Halt::Stuck(StuckKind::BadOperand)),
            (Function::Primitive(Primitive::Ref), value) => {
                Task::Return(Value::Location(self.heap.allocate(Content::Value(value))))
            }
            (Function::Primitive(Primitive::Callcc), receiver) => {
                let here = Function::Continuation(self.control.capture());
                Task::Apply(receiver, Value::Function(here), scope)
            }
            (Function::Continuation(there), value) => {
                self.control.jump(there);
                Task::Return(value)
            }
            (Function::Throw(its_try), value) => {
                self.control.jump(its_try);
                self.catch(value)?
            }
            (Function::DynamicThrow, value) => self.catch(value)?,
        })
    }

    /// The scope that a function's parameters are added to.
    fn body_scope(&self, written: Scope, application: Scope) -> Scope {
        if self.variants.dynamic_scope { application } else { written }
    }

    /// Drops the frames down to the innermost `try`, and that one too, as its handler is outside it.
    fn catch(&mut self, thrown: Value<'p>) -> Step<'p> {
        while let Some(frame) = self.control.pop() {
            self.fuel.spend(1)?;
            if let Frame::Try(handler, scope) = frame {
                let inner = self.heap.declare(handler.name, Content::Value(thrown), scope);
                return Ok(Task::Eval(handler.body, inner));
            }
        }
        Err(Halt::Uncaught)
    }
}
