//! The rules that hand a value to a frame.

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Binding;

use crate::control::{Frame, Row};
use crate::heap::{Content, List, Meaning, Scope};
use crate::machine::{Halt, Machine, Step, Task};
use crate::value::Value;

impl<'p> Machine<'p> {
    pub(crate) fn resume(&mut self, frame: Frame<'p>, value: Value<'p>) -> Step<'p> {
        Ok(match (frame, value) {
            (Frame::Unary(op), a) => self.unary(op, a)?,
            (Frame::Left(op, b, scope), a) => self.descend(b, scope, Frame::Right(op, a)),
            (Frame::Right(op, a), b) => Task::Return(self.binary(op, &a, &b)?),
            (Frame::And(b, scope), Value::Bool(true)) => Task::Eval(b, scope),
            (Frame::And(..), Value::Bool(false)) => Task::Return(Value::Bool(false)),
            (Frame::Or(..), Value::Bool(true)) => Task::Return(Value::Bool(true)),
            (Frame::Or(b, scope), Value::Bool(false)) => Task::Eval(b, scope),
            (Frame::If(yes, _, scope), Value::Bool(true)) => Task::Eval(yes, scope),
            (Frame::If(_, no, scope), Value::Bool(false)) => Task::Eval(no, scope),
            (Frame::And(..) | Frame::Or(..) | Frame::If(..), _) => {
                return Err(Halt::Stuck(StuckKind::BadCondition));
            }
            (Frame::Seq(b, scope), _) => Task::Eval(b, scope),
            (Frame::Target(b, scope), target) => self.descend(b, scope, Frame::Assign(target)),
            (Frame::Assign(target), value) => Task::Return(self.assign(&target, value)?),
            (Frame::Function(argument, scope), function) => self.pass(function, argument, scope)?,
            (Frame::Argument(function, scope), argument) => Task::Apply(function, argument, scope),
            (Frame::Row { row, at, done, scope }, item) => {
                let done = Some(self.heap.cons(item, done));
                self.row(row, at + 1, done, scope)?
            }
            // Over whatever is there: the argument may have been assigned or evaluated meanwhile.
            (Frame::Store(location), value) => {
                self.heap[location] = Content::Value(value.clone());
                Task::Return(value)
            }
            (Frame::Try(..), value) => Task::Return(value),
        })
    }

    /// Goes on to item number `at` of a row, or finishes the row if it has no more.
    pub(crate) fn row(&mut self, row: Row<'p>, at: usize, done: List, scope: Scope) -> Step<'p> {
        if let Some(item) = row.item(at) {
            return Ok(self.descend(item, scope, Frame::Row { row, at, done, scope }));
        }
        // A continuation can finish one row many times, so the steps so far have not paid for this.
        self.fuel.spend(at as u64)?;
        let last_first: Vec<_> = self.heap.items(done).cloned().collect();
        Ok(match row {
            Row::List(_) => Task::Return(Value::List(self.list(last_first))),
            Row::Tuple(_) => Task::Return(Value::Tuple(self.list(last_first))),
            Row::Constructor(name, _) => {
                Task::Return(Value::Constructor(name, Some(self.list(last_first))))
            }
            Row::Let(bindings, body) => {
                let names = bindings.iter().rev().map(|binding| binding.name);
                Task::Eval(body, self.declare_all(names.zip(last_first).collect(), scope)?)
            }
            Row::Letrec(bindings, body) => {
                self.fill(bindings, last_first, scope)?;
                Task::Eval(body, scope)
            }
        })
    }

    fn list(&mut self, last_first: Vec<Value<'p>>) -> List {
        last_first.into_iter().fold(None, |rest, item| Some(self.heap.cons(item, rest)))
    }

    /// Fills the locations of a `letrec`, whose `scope` starts with them, last first.
    fn fill(
        &mut self,
        bindings: &[Binding],
        last_first: Vec<Value<'p>>,
        scope: Scope,
    ) -> Result<(), Halt> {
        self.distinct(bindings.iter().map(|binding| binding.name))?;
        let own: Vec<_> = self.heap.bindings(scope).take(bindings.len()).collect();
        for ((_, meaning), value) in own.into_iter().zip(last_first) {
            match meaning {
                Meaning::Location(location) if matches!(self.heap[location], Content::Empty) => {
                    self.heap[location] = Content::Value(value);
                }
                // `:=` refuses an empty location, so only this `letrec` can have filled it.
                _ => return Err(Halt::Unspecified(UnspecifiedKind::LetrecReentry)),
            }
        }
        Ok(())
    }
}
