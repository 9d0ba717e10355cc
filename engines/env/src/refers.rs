//! Which objects in the heap each part of a state refers to.

use crate::computation::{Focus, Frame, Saved};
use crate::environment::Binding;
use crate::heap::{Id, Pair};
use crate::value::Value;

/// Is shown references, and may change them.
pub(crate) trait Visitor {
    fn visit<const A: usize>(&mut self, id: &mut Id<A>);
}

/// Holds references to the heap.
pub(crate) trait Refers {
    /// Shows `visitor` each of them.
    fn each_id(&mut self, visitor: &mut impl Visitor);
}

impl Refers for Value {
    #[inline]
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        match self {
            Value::Int(_)
            | Value::Bool(_)
            | Value::Constant(_)
            | Value::Primitive(_)
            | Value::MuClosure(_) => {}
            Value::LargeInt(id) => visitor.visit(id),
            Value::Str(id) => visitor.visit(id),
            Value::List(row) | Value::Tuple(row) | Value::Constructor(_, row) => {
                row.each_id(visitor)
            }
            Value::Location(id) => visitor.visit(id),
            Value::Closure(env, _) => env.each_id(visitor),
            Value::ConsOf(id) => visitor.visit(id),
            Value::Continuation(env, frames) => {
                env.each_id(visitor);
                frames.each_id(visitor);
            }
        }
    }
}

impl Refers for Focus {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        match self {
            Focus::Term(_) => {}
            Focus::Value(value) => value.each_id(visitor),
        }
    }
}

impl Refers for Frame {
    #[inline]
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        match self {
            Frame::Operand(_) | Frame::Left(_) | Frame::RightFirst(_) => {}
            Frame::Right(_, value) | Frame::LeftLast(_, value) => value.each_id(visitor),
            Frame::Recover(env) => env.each_id(visitor),
        }
    }
}

impl Refers for Saved {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        self.frame.each_id(visitor);
        self.below.each_id(visitor);
    }
}

impl Refers for Binding {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        self.outer.each_id(visitor);
        self.shortcut.each_id(visitor);
        self.location.each_id(visitor);
    }
}

impl Refers for Pair {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        self.tail.each_id(visitor);
        self.head.each_id(visitor);
    }
}

impl<const A: usize> Refers for Id<A> {
    #[inline]
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        visitor.visit(self);
    }
}

impl<T: Refers> Refers for Option<T> {
    #[inline]
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        if let Some(item) = self {
            item.each_id(visitor);
        }
    }
}

impl<T: Refers> Refers for Vec<T> {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        self.iter_mut().for_each(|item| item.each_id(visitor));
    }
}

impl<T: Refers, U: Refers> Refers for (&mut T, &mut U) {
    fn each_id(&mut self, visitor: &mut impl Visitor) {
        self.0.each_id(visitor);
        self.1.each_id(visitor);
    }
}

impl Refers for () {
    fn each_id(&mut self, _: &mut impl Visitor) {}
}
