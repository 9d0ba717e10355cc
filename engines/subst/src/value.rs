//! The terms that are results.

use std::borrow::Cow;

use dashu_int::ops::BitTest;
use funcheck_syntax::IBig;
use funcheck_syntax::outcome::{self, Shape};
use funcheck_syntax::term::{Primitive, Program, Symbol};

use crate::chain::{self, Chain};
use crate::context::Continuation;
use crate::heap::{Contents, Shared};
use crate::term::Cases;

// A wide tag keeps the fields aligned, which makes a value quicker to move.
#[repr(u32)]
#[derive(Clone)]
pub(crate) enum Value {
    Int(i64),
    /// Never one that [`Value::Int`] could hold.
    LargeInt(Shared<IBig>),
    Bool(bool),
    Str(Shared<String>),
    /// A name that nothing binds.
    Name(Symbol),
    /// A constructor without parentheses.
    Constant(Symbol),
    List(Items),
    Tuple(Items),
    Constructor(Symbol, Items),
    /// An index into the store.
    Location(usize),
    /// `fun Cs`, less the first `skipped` cases, which an argument has failed to match.
    Fun {
        skipped: u32,
        cases: Cases,
    },
    Primitive(Primitive),
    /// `cons V`
    ConsOf(Shared<Value>),
    /// `cc(K)`
    Continuation(Shared<Continuation>),
}

pub(crate) type Items = Chain<Value>;

/// The forms that are values once their items are.
#[derive(Clone, Copy)]
pub(crate) enum Row {
    List,
    Tuple,
    Constructor(Symbol),
}

impl Row {
    pub(crate) fn of(self, items: Items) -> Value {
        match self {
            Row::List => Value::List(items),
            Row::Tuple => Value::Tuple(items),
            Row::Constructor(name) => Value::Constructor(name, items),
        }
    }
}

impl Value {
    pub(crate) fn integer(n: IBig) -> Value {
        i64::try_from(&n).map_or_else(|_| Value::LargeInt(Shared::new(n)), Value::Int)
    }

    pub(crate) fn function(cases: Cases) -> Value {
        Value::Fun { cases, skipped: 0 }
    }

    pub(crate) fn as_integer(&self) -> Option<Cow<'_, IBig>> {
        match self {
            Value::Int(n) => Some(Cow::Owned(IBig::from(*n))),
            Value::LargeInt(n) => Some(Cow::Borrowed(n)),
            _ => None,
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        matches!(self, Value::Int(_) | Value::LargeInt(_))
    }

    pub(crate) fn is_function(&self) -> bool {
        matches!(
            self,
            Value::Fun { .. } | Value::Primitive(_) | Value::ConsOf(_) | Value::Continuation(_)
        )
    }

    /// The start of the value's text, for messages.
    pub(crate) fn sketch(&self, program: &Program) -> String {
        outcome::sketch(self, |value| value.shape(program))
    }

    pub(crate) fn shape<'a>(&'a self, program: &'a Program) -> Shape<'a, chain::Iter<'a, Value>> {
        match self {
            Value::Int(n) => Shape::Int(Cow::Owned(IBig::from(*n))),
            Value::LargeInt(n) => Shape::Int(Cow::Borrowed(n)),
            Value::Bool(b) => Shape::Bool(*b),
            Value::Str(text) => Shape::Str(text),
            Value::Name(name) => Shape::Name(program.name(*name)),
            Value::Constant(name) => Shape::Constructor(program.name(*name), None),
            Value::List(items) => Shape::List(items.iter()),
            Value::Tuple(items) => Shape::Tuple(items.iter()),
            Value::Constructor(name, items) => {
                Shape::Constructor(program.name(*name), Some(items.iter()))
            }
            Value::Location(_) => Shape::Location,
            Value::Fun { .. } | Value::Primitive(_) | Value::ConsOf(_) | Value::Continuation(_) => {
                Shape::Function
            }
        }
    }
}

impl Contents for Value {}

impl Contents for IBig {
    fn owned_bytes(&self) -> usize {
        self.bit_len() / 8
    }
}

impl Contents for String {
    fn owned_bytes(&self) -> usize {
        self.len()
    }
}
