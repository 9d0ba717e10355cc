//! Values. All of them live in the run's arena, so they are copied freely and never dropped.

use std::cell::Cell;

use funcheck_syntax::ast::Builtin;

use super::control::{Continuation, Handler};
use super::scope::Env;
use super::store::Location;
use crate::integers::Int;
use crate::term::{Case, Literal};

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Int(Int<'a>),
    Bool(bool),
    Str(&'a str),
    List(List<'a>),
    Tuple(&'a [Value<'a>]),
    Constructed(&'a Constructed<'a>),
    Function(Function<'a>),
    Location(Location<'a>),
}

/// What a host language gives where it has nothing to give.
pub(super) const fn unit<'a>() -> Value<'a> {
    Value::Tuple(&[])
}

#[derive(Clone, Copy)]
pub(super) enum Function<'a> {
    Closure(&'a Closure<'a>),
    Builtin(Builtin),
    /// `cons v`
    Prepend(&'a Value<'a>),
    Continuation(&'a Continuation<'a>),
    /// The `throw` of one `try`.
    Throw(&'a Handler<'a>),
    /// The `throw` of no `try` in particular.
    Raise,
}

pub(super) struct Closure<'a> {
    pub(super) cases: &'a [Case<'a>],
    pub(super) env: Env<'a>,
    /// The parameters of earlier calls, for the mistake that uses them again.
    pub(super) activation: Cell<Env<'a>>,
}

/// `C` or `C(vs)`
pub(super) struct Constructed<'a> {
    pub(super) name: &'a str,
    pub(super) fields: Option<&'a [Value<'a>]>,
}

/// A linked list. Iterating leaves what is not yet taken.
#[derive(Clone, Copy, Default)]
pub(super) struct List<'a>(pub(super) Option<&'a (Value<'a>, List<'a>)>);

impl<'a> Iterator for List<'a> {
    type Item = Value<'a>;

    fn next(&mut self) -> Option<Value<'a>> {
        let &(head, tail) = self.0?;
        *self = tail;
        Some(head)
    }
}

impl<'a> From<Literal<'a>> for Value<'a> {
    fn from(literal: Literal<'a>) -> Value<'a> {
        match literal {
            Literal::Int(n) => Value::Int(n),
            Literal::Bool(b) => Value::Bool(b),
            Literal::Str(text) => Value::Str(text),
        }
    }
}

impl<'a> Value<'a> {
    /// What Python's `bool` makes of the value.
    pub(super) fn is_truthy(self) -> bool {
        !matches!(
            self,
            Value::Bool(false)
                | Value::Int(Int::Small(0))
                | Value::Str("")
                | Value::List(List(None))
                | Value::Tuple([])
        )
    }

    /// The value, with `true` and `false` read as 1 and 0.
    pub(super) fn boolean_as_integer(self) -> Value<'a> {
        match self {
            Value::Bool(b) => Value::Int(Int::Small(b.into())),
            other => other,
        }
    }
}
