//! Rows of expressions: lists, tuples, constructor arguments, and the right sides of binders.

use std::cell::Cell;

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};

use super::scope::Env;
use super::stack::Frame;
use super::store::Content;
use super::value::{List, Value};
use super::{Halt, Machine, State, Step, give};
use crate::catalogue::{Continuations, Leniency, Order, Recursion, Scope, Store};
use crate::term::{Binder, Purpose, Tree};

/// One evaluation of a row. A continuation that re-enters the row finds this same record.
pub(super) struct Row<'a> {
    purpose: Purpose<'a>,
    items: &'a [Tree<'a>],
    backwards: bool,
    /// Where the items are evaluated.
    env: Env<'a>,
    /// Starts with a binder's names, in order, if their locations are made before their values.
    prepared: Env<'a>,
    /// Every value so far, for the mistake that collects them in a mutable array.
    appended: Cell<List<'a>>,
    finished: Cell<bool>,
}

impl<'a> Machine<'a> {
    pub(super) fn start_row(
        &mut self,
        purpose: Purpose<'a>,
        items: &'a [Tree<'a>],
        env: Env<'a>,
    ) -> Step<'a> {
        let (env, prepared) = match purpose {
            Purpose::Let(binder) if self.has(Order::LazyLet) => {
                return self.delay(binder, items, Content::ByNeed, Some(env), env);
            }
            Purpose::Letrec(binder) if self.has(Recursion::LazyLetrec) => {
                return self.delay(binder, items, Content::ByNeed, None, env);
            }
            Purpose::Letrec(binder) if self.has(Recursion::LetrecEvaluatesAtEachUse) => {
                return self.delay(binder, items, Content::ByName, None, env);
            }
            Purpose::Letrec(binder) => self.prepare(binder, env).map(|inner| (inner, inner))?,
            Purpose::Let(binder) if self.has(Continuations::ReentryReusesLocations) => {
                (env, self.prepare(binder, env)?)
            }
            _ => (env, Env::default()),
        };
        let backwards = self.runs_backwards(purpose);
        let (appended, finished) = Default::default();
        let row = Row { purpose, items, backwards, env, prepared, appended, finished };
        self.next_item(self.arena.keep(row), List::default(), 0)
    }

    pub(super) fn after_item(
        &mut self,
        row: &'a Row<'a>,
        mut done: List<'a>,
        count: usize,
        value: Value<'a>,
    ) -> Step<'a> {
        match row.purpose {
            Purpose::List | Purpose::Tuple | Purpose::Constructor(_)
                if self.has(Continuations::ReentrySharesItems) =>
            {
                done = row.appended.get();
                row.appended.set(self.prepend(value, done));
            }
            Purpose::Letrec(_) if self.has(Recursion::LetrecFillsAtOnce) => {
                self.fuel.spend(row.items.len() as u64)?;
                let mut names = row.prepared;
                if let Some((_, location)) = names.nth(row.index(count)) {
                    location.set(Content::Value(value));
                }
            }
            _ => {}
        }
        self.next_item(row, self.prepend(value, done), count + 1)
    }

    fn runs_backwards(&self, purpose: Purpose<'a>) -> bool {
        self.has(match purpose {
            Purpose::List => Order::ListBackwards,
            Purpose::Tuple => Order::TupleBackwards,
            Purpose::Constructor(_) => Order::ConstructorBackwards,
            Purpose::Let(_) => Order::LetBackwards,
            Purpose::Letrec(_) => Order::LetrecBackwards,
            Purpose::Call => Order::ArgumentFirst,
        })
    }

    fn next_item(&mut self, row: &'a Row<'a>, done: List<'a>, count: usize) -> Step<'a> {
        if count < row.items.len() {
            return self.push(Frame::Row(row, done, count), row.items[row.index(count)], row.env);
        }
        let mut values: Vec<_> = done.collect();
        self.fuel.spend(8 + 4 * values.len() as u64)?;
        if !row.backwards {
            values.reverse();
        }
        match row.purpose {
            Purpose::List => give(self.list(&values, List::default())),
            Purpose::Tuple => give(Value::Tuple(self.arena.slice(&values))),
            Purpose::Constructor(name) => give(self.construct(name, Some(&values))),
            Purpose::Let(binder) => self.finish_let(binder, row, &values),
            Purpose::Letrec(_) if row.finished.replace(true) => {
                Err(UnspecifiedKind::LetrecReentry.into())
            }
            Purpose::Letrec(binder) => self.fill(binder, row, &values),
            Purpose::Call => {
                for (&argument, &written) in values.iter().zip(row.items).skip(1).rev() {
                    self.stack.push(Frame::HasArgument(argument, written, row.env));
                }
                give(values[0])
            }
        }
    }

    pub(super) fn list(&self, items: &[Value<'a>], rest: List<'a>) -> Value<'a> {
        Value::List(items.iter().rfold(rest, |tail, &head| self.prepend(head, tail)))
    }

    fn finish_let(&mut self, binder: &Binder<'a>, row: &Row<'a>, values: &[Value<'a>]) -> Step<'a> {
        if self.has(Continuations::ReentryReusesLocations) {
            return self.fill(binder, row, values);
        }
        let mut env = row.env;
        for ((&name, &value), &written) in binder.names.iter().zip(values).zip(row.items) {
            env = if self.has(Store::LetAliases)
                && let Some(same) = self.alias(written, row.env)?
            {
                self.share(name, same, env)
            } else if self.has(Scope::LetOverwrites) {
                self.overwrite(name, value, env)?
            } else {
                self.bind(name, Content::Value(value), env)
            };
        }
        self.enter(binder, env)
    }

    /// Binds the names to unfilled locations, the first name innermost.
    fn prepare(&mut self, binder: &Binder<'a>, env: Env<'a>) -> Result<Env<'a>, Halt> {
        self.fuel.spend(4 * binder.names.len() as u64)?;
        Ok(binder.names.iter().rfold(env, |env, &name| self.bind(name, Content::Unfilled, env)))
    }

    fn fill(&self, binder: &Binder<'a>, row: &Row<'a>, values: &[Value<'a>]) -> Step<'a> {
        for ((_, location), &value) in row.prepared.zip(values) {
            location.set(Content::Value(value));
        }
        self.enter(binder, row.prepared)
    }

    /// Binds the names to their right sides, unevaluated. These see `scope`, or else the new names.
    fn delay(
        &mut self,
        binder: &Binder<'a>,
        items: &[Tree<'a>],
        delayed: fn(Tree<'a>, Env<'a>) -> Content<'a>,
        scope: Option<Env<'a>>,
        env: Env<'a>,
    ) -> Step<'a> {
        let inner = self.prepare(binder, env)?;
        for ((_, location), item) in inner.zip(items) {
            location.set(delayed(item, scope.unwrap_or(inner)));
        }
        self.enter(binder, inner)
    }

    fn enter(&self, binder: &Binder<'a>, env: Env<'a>) -> Step<'a> {
        if binder.repeats_a_name && !self.has(Leniency::BinderRepeatsNames) {
            return Err(StuckKind::BadBinding.into());
        }
        Ok(State::Eval(binder.body, env))
    }
}

impl Row<'_> {
    /// Which item is evaluated after `count` others.
    fn index(&self, count: usize) -> usize {
        if self.backwards { self.items.len() - 1 - count } else { count }
    }
}
