//! Environments: which location a name stands for, and which names a function's body sees.

use std::cell::Cell;

use funcheck_syntax::outcome::StuckKind;
use rustc_hash::FxHashSet;

use super::store::{Content, Location};
use super::value::{Closure, Function, Value};
use super::{Halt, Machine, Step, give};
use crate::catalogue::{Recursion, Scope, Store};
use crate::term::{Case, Symbol, Term, Tree};

/// Names and their locations, innermost first. Iterating leaves what is not yet taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Env<'a>(Option<&'a (Symbol, Location<'a>, Env<'a>)>);

impl<'a> Iterator for Env<'a> {
    type Item = (Symbol, Location<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        let &(name, location, outer) = self.0?;
        *self = outer;
        Some((name, location))
    }
}

impl<'a> Machine<'a> {
    pub(super) fn variable(&mut self, name: Symbol, env: Env<'a>) -> Step<'a> {
        let location = self.locate(name, env)?.ok_or(StuckKind::UnboundVariable)?;
        self.read(location, env)
    }

    pub(super) fn address_of(&mut self, name: Symbol, env: Env<'a>) -> Step<'a> {
        let location = self.lookup(name, env, |_| true)?.ok_or(StuckKind::UnboundVariable)?;
        match location.get() {
            Content::Mu(..) if !self.has(Recursion::MuHasAddress) => {
                Err(StuckKind::BadExpression.into())
            }
            content if self.has(Store::AddressOfCopy) => {
                give(Value::Location(self.allocate(content)))
            }
            _ => give(Value::Location(location)),
        }
    }

    /// The location that a use of `name` reads.
    #[inline]
    pub(super) fn locate(
        &mut self,
        name: Symbol,
        env: Env<'a>,
    ) -> Result<Option<Location<'a>>, Halt> {
        if self.has(Recursion::UnfilledMeansOuter) {
            return self.lookup(name, env, |location| !matches!(location.get(), Content::Unfilled));
        }
        self.lookup(name, env, |_| true)
    }

    /// The location of the variable that `term` is, if it is one and has a value.
    pub(super) fn alias(
        &mut self,
        term: Tree<'a>,
        env: Env<'a>,
    ) -> Result<Option<Location<'a>>, Halt> {
        let Term::Var(name) = *term else { return Ok(None) };
        Ok(self.locate(name, env)?.filter(|location| matches!(location.get(), Content::Value(_))))
    }

    #[inline]
    fn lookup(
        &mut self,
        name: Symbol,
        env: Env<'a>,
        counts: impl Fn(Location<'a>) -> bool,
    ) -> Result<Option<Location<'a>>, Halt> {
        let mut passed = 0;
        let mut found = env
            .inspect(|_| passed += 1)
            .filter(|&(bound, location)| bound == name && counts(location));
        let found = if self.has(Scope::OutermostWins) { found.last() } else { found.next() };
        self.fuel.spend(passed / 2)?;
        Ok(found.map(|(_, location)| location))
    }

    /// Binds `name` to a new location.
    #[inline]
    pub(super) fn bind(&self, name: Symbol, content: Content<'a>, env: Env<'a>) -> Env<'a> {
        self.share(name, self.allocate(content), env)
    }

    #[inline]
    pub(super) fn share(&self, name: Symbol, location: Location<'a>, env: Env<'a>) -> Env<'a> {
        Env(Some(self.arena.keep((name, location, env))))
    }

    /// Binds `name` as a mutable table would: in its old location, if it has one.
    pub(super) fn overwrite(
        &mut self,
        name: Symbol,
        value: Value<'a>,
        env: Env<'a>,
    ) -> Result<Env<'a>, Halt> {
        let Some(old) = self.locate(name, env)? else {
            return Ok(self.bind(name, Content::Value(value), env));
        };
        old.set(Content::Value(value));
        Ok(env)
    }

    pub(super) fn close(&mut self, cases: &'a [Case<'a>], mut env: Env<'a>) -> Step<'a> {
        if self.has(Scope::ClosureCopiesValues) {
            env = self.merge(env, Env::default(), |machine, location| match location.get() {
                filled @ Content::Value(_) => machine.allocate(filled),
                _ => location,
            })?;
        }
        let closure = Closure { cases, env, activation: Cell::default() };
        give(Value::Function(Function::Closure(self.arena.keep(closure))))
    }

    /// The environment that a call adds its parameters to.
    #[inline]
    pub(super) fn body_scope(
        &mut self,
        closure: &Closure<'a>,
        caller: Env<'a>,
    ) -> Result<Env<'a>, Halt> {
        if self.has(Scope::Dynamic) {
            self.merge(caller, Env::default(), |_, location| location)
        } else if self.has(Scope::CallerHidesClosure) {
            self.merge(caller, closure.env, |_, location| location)
        } else {
            Ok(closure.env)
        }
    }

    pub(super) fn bind_parameter(
        &mut self,
        closure: &Closure<'a>,
        (name, value): (Symbol, Value<'a>),
        env: Env<'a>,
    ) -> Result<Env<'a>, Halt> {
        if self.has(Scope::ClosureHidesParameter) && self.locate(name, closure.env)?.is_some() {
            return Ok(env);
        }
        if self.has(Scope::CallsShareParameters) {
            closure.activation.set(self.overwrite(name, value, closure.activation.get())?);
            if let Some(location) = self.locate(name, closure.activation.get())? {
                return Ok(self.share(name, location, env));
            }
        }
        Ok(self.bind(name, Content::Value(value), env))
    }

    /// A copy of what is visible in `front`, and behind it in `back`. Hidden names are left out, or
    /// each call of a loop would make the environment longer.
    fn merge(
        &mut self,
        front: Env<'a>,
        back: Env<'a>,
        copy: fn(&Self, Location<'a>) -> Location<'a>,
    ) -> Result<Env<'a>, Halt> {
        let (mut seen, mut merged) = (FxHashSet::default(), Env::default());
        for (name, location) in front.chain(back) {
            self.fuel.pay_for_visit()?;
            if seen.insert(name) {
                merged = self.share(name, copy(self, location), merged);
            }
        }
        Ok(merged)
    }
}
