//! The rules that start on a term.

use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{Term, TermKind};

use crate::control::{Frame, Row};
use crate::heap::{Content, Meaning, Scope};
use crate::machine::{Halt, Machine, Step, Task};
use crate::try_catch::{Try, as_try};
use crate::value::{Function, Value};

impl<'p> Machine<'p> {
    pub(crate) fn eval(&mut self, term: &'p Term, scope: Scope) -> Step<'p> {
        Ok(match term.kind() {
            TermKind::Int(n) => {
                self.fuel.pay_for_sum(n, n)?;
                Task::Return(self.heap.int(n.clone()))
            }
            TermKind::Bool(b) => Task::Return(Value::Bool(*b)),
            TermKind::Str(text) => {
                self.fuel.pay_for_string(text.len())?;
                Task::Return(self.heap.string(text))
            }
            TermKind::Var(name) => match self.look_up(*name, scope)? {
                Meaning::Location(location) => self.read(location)?,
                Meaning::Mu(whole, its_scope) => Task::Eval(whole, its_scope),
            },
            TermKind::AddressOf(name) => match self.look_up(*name, scope)? {
                Meaning::Location(location) => Task::Return(Value::Location(location)),
                Meaning::Mu(..) => return Err(Halt::Stuck(StuckKind::BadExpression)),
            },
            TermKind::Primitive(which) => {
                Task::Return(Value::Function(Function::Primitive(*which)))
            }
            TermKind::Fun(cases) => Task::Return(Value::Function(Function::Closure(cases, scope))),
            TermKind::List(items) => self.row(Row::List(items), 0, None, scope)?,
            TermKind::Tuple(items) => self.row(Row::Tuple(items), 0, None, scope)?,
            TermKind::Constructor(name, None) => Task::Return(Value::Constructor(*name, None)),
            TermKind::Constructor(name, Some(items)) => {
                self.row(Row::Constructor(*name, items), 0, None, scope)?
            }
            TermKind::Unary(op, a) => self.descend(a, scope, Frame::Unary(*op)),
            TermKind::Binary(op, a, b) => self.descend(a, scope, Frame::Left(*op, b, scope)),
            TermKind::And(a, b) => self.descend(a, scope, Frame::And(b, scope)),
            TermKind::Or(a, b) => self.descend(a, scope, Frame::Or(b, scope)),
            TermKind::If(test, yes, no) => self.descend(test, scope, Frame::If(yes, no, scope)),
            TermKind::Seq(a, b) => self.descend(a, scope, Frame::Seq(b, scope)),
            TermKind::Assign(a, b) => self.descend(a, scope, Frame::Target(b, scope)),
            TermKind::Apply(function, argument) => match as_try(term, self.program) {
                // In plain FUN the sugar is the definition, so it runs as it stands.
                Some(form) if !self.variants.is_plain() => self.enter_try(form, scope),
                _ => self.descend(function, scope, Frame::Function(argument, scope)),
            },
            TermKind::Let(bindings, body) => self.row(Row::Let(bindings, body), 0, None, scope)?,
            TermKind::Letrec(bindings, body) => {
                self.fuel.spend(bindings.len() as u64)?;
                let inner = bindings.iter().fold(scope, |outer, binding| {
                    self.heap.declare(binding.name, Content::Empty, outer)
                });
                self.row(Row::Letrec(bindings, body), 0, None, inner)?
            }
            TermKind::Mu(name, body) => {
                Task::Eval(body, self.heap.bind(*name, Meaning::Mu(term, scope), scope))
            }
            TermKind::Datatype(_, body) => Task::Eval(body, scope),
            TermKind::BadBinding(_) => return Err(Halt::Stuck(StuckKind::BadBinding)),
            TermKind::BadExpression(_) => return Err(Halt::Stuck(StuckKind::BadExpression)),
        })
    }

    fn enter_try(&mut self, form: Try<'p>, scope: Scope) -> Task<'p> {
        self.control.push(Frame::Try(form.handler, scope));
        let throw = if self.variants.dynamic_throw {
            Function::DynamicThrow
        } else {
            Function::Throw(self.control.capture())
        };
        let inner = self.heap.declare(form.throw, Content::Value(Value::Function(throw)), scope);
        Task::Eval(form.body, inner)
    }
}
