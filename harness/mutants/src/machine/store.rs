//! Locations: reading, writing, and the history of writes that some mistakes take back.

use std::cell::Cell;
use std::ptr;

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};

use super::scope::Env;
use super::stack::Frame;
use super::value::{Value, unit};
use super::{Halt, Machine, State, Step, give};
use crate::catalogue::{Continuations, Exceptions, Recursion, Store};
use crate::term::Tree;

pub(super) type Location<'a> = &'a Cell<Content<'a>>;

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Value(Value<'a>),
    /// Made by a `letrec` that is still evaluating its right sides.
    Unfilled,
    /// A whole `mu`, which each read evaluates.
    Mu(Tree<'a>, Env<'a>),
    /// By a mistake, a term that each read evaluates.
    ByName(Tree<'a>, Env<'a>),
    /// By a mistake, a term that the first read evaluates.
    ByNeed(Tree<'a>, Env<'a>),
}

/// The latest write. It stays `None` unless a mistake may rewind.
pub(super) type History<'a> = Option<&'a Write<'a>>;

pub(super) struct Write<'a> {
    location: Location<'a>,
    old: Content<'a>,
    new: Content<'a>,
    earlier: History<'a>,
    count: usize,
}

impl<'a> Machine<'a> {
    #[inline]
    pub(super) fn allocate(&self, content: Content<'a>) -> Location<'a> {
        self.arena.keep(Cell::new(content))
    }

    #[inline]
    pub(super) fn read(&mut self, location: Location<'a>, reader: Env<'a>) -> Step<'a> {
        match location.get() {
            Content::Value(value) => give(value),
            Content::Unfilled if self.has(Recursion::UnfilledHasDefault) => give(unit()),
            Content::Unfilled => Err(StuckKind::UninitializedVariable.into()),
            Content::Mu(mu, _) if self.has(Recursion::MuUnrollsAtUse) => {
                Ok(State::Eval(mu, reader))
            }
            Content::Mu(term, env) => Ok(State::Eval(term, env)),
            Content::ByName(term, env) => {
                self.meter_call();
                Ok(State::Eval(term, env))
            }
            Content::ByNeed(term, env) => {
                self.meter_call();
                self.push(Frame::Remember(location), term, env)
            }
        }
    }

    /// `@target`
    pub(super) fn dereference(&mut self, target: Value<'a>, env: Env<'a>) -> Step<'a> {
        match location(target) {
            Ok(location) => self.read(location, env),
            Err(_) if self.has(Store::DerefPassesValues) => give(target),
            Err(halt) => Err(halt),
        }
    }

    /// `target := value`
    pub(super) fn assign(&mut self, target: Value<'a>, value: Value<'a>) -> Step<'a> {
        let (location, new) = (location(target)?, Content::Value(value));
        let old = location.replace(new);
        if matches!(old, Content::Unfilled) && !self.has(Recursion::UnfilledIsWritable) {
            location.set(old);
            return Err(StuckKind::UninitializedVariable.into());
        }
        if self.may_rewind() {
            let write =
                Write { location, old, new, earlier: self.history, count: count(self.history) + 1 };
            self.history = Some(self.arena.keep(write));
        }
        give(match old {
            _ if self.has(Store::AssignmentGivesUnit) => unit(),
            Content::Value(old) if self.has(Store::AssignmentGivesOldValue) => old,
            _ => value,
        })
    }

    fn may_rewind(&self) -> bool {
        self.has(Continuations::RestoreStore)
            || self.has(Exceptions::ThrowRestoresStore)
            || self.has(Store::ConditionLosesWrites)
            || self.has(Store::CallLosesWrites)
    }

    /// Makes the store what it was at `target`, whose writes may have been undone since.
    pub(super) fn rewind(&mut self, target: History<'a>) -> Result<(), Halt> {
        let (mut here, mut there, mut redo) = (self.history, target, Vec::new());
        while here.map(ptr::from_ref) != there.map(ptr::from_ref) {
            self.fuel.pay_for_visit()?;
            if let Some(write) = here.filter(|write| write.count >= count(there)) {
                write.location.set(write.old);
                here = write.earlier;
            } else if let Some(write) = there {
                redo.push(write);
                there = write.earlier;
            }
        }
        redo.iter().rev().for_each(|write| write.location.set(write.new));
        self.history = target;
        Ok(())
    }
}

fn location(value: Value<'_>) -> Result<Location<'_>, Halt> {
    match value {
        Value::Location(location) => Ok(location),
        Value::Int(_) => Err(UnspecifiedKind::LocationAsInteger.into()),
        _ => Err(StuckKind::BadOperand.into()),
    }
}

fn count(history: History<'_>) -> usize {
    history.map_or(0, |write| write.count)
}

impl Content<'_> {
    pub(super) fn is_location(self) -> bool {
        matches!(self, Content::Value(Value::Location(_)))
    }
}
