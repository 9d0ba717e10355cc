//! Values. None owns another, so each is cloned and dropped in constant time.

use std::borrow::Cow;
use std::rc::Rc;

use funcheck_syntax::IBig;
use funcheck_syntax::outcome::Shape;
use funcheck_syntax::term::{Case, Primitive, Program, Symbol};

use crate::control::Continuation;
use crate::heap::{Heap, Link, List, Location, Scope};

#[derive(Clone)]
pub(crate) enum Value<'p> {
    Int(Rc<IBig>),
    Bool(bool),
    Str(Rc<str>),
    List(List),
    Tuple(List),
    Constructor(Symbol, Option<List>),
    Location(Location),
    Function(Function<'p>),
}

#[derive(Clone, Copy)]
pub(crate) enum Function<'p> {
    /// A `fun`, and the scope where it was written, which `dynamic-scope` ignores.
    Closure(&'p [Case], Scope),
    Primitive(Primitive),
    /// `cons v`, with `v` kept in the heap.
    Cons(Link),
    Continuation(Continuation),
    /// The `throw` of the `try` whose frame is on top of this continuation.
    Throw(Continuation),
    /// Every `throw` of `dynamic-throw`.
    DynamicThrow,
}

impl<'p> Value<'p> {
    /// The outermost layer, for the shared printer.
    pub(crate) fn shape<'a>(
        &'a self,
        heap: &'a Heap<'p>,
        program: &'a Program,
    ) -> Shape<'a, impl Iterator<Item = &'a Value<'p>>> {
        match self {
            Value::Int(n) => Shape::Int(Cow::Borrowed(n)),
            Value::Bool(b) => Shape::Bool(*b),
            Value::Str(text) => Shape::Str(text),
            Value::List(items) => Shape::List(heap.items(*items)),
            Value::Tuple(items) => Shape::Tuple(heap.items(*items)),
            Value::Constructor(name, items) => {
                Shape::Constructor(program.name(*name), items.map(|items| heap.items(items)))
            }
            Value::Location(_) => Shape::Location,
            Value::Function(_) => Shape::Function,
        }
    }
}
