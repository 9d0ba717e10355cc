//! Values. Each is a few words that can be copied freely; its parts are in the heap.

use std::borrow::Cow;

use funcheck_syntax::outcome::{self, Shape};
use funcheck_syntax::term::{Primitive, Symbol};
use funcheck_syntax::{Fuel, OutOfFuel};

use crate::code::{CaseId, NodeId};
use crate::computation::Focus;
use crate::heap::{Env, IntegerId, Items, List, Location, PairId, SavedId, StringId};
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u64)] // Copied as two whole words, which is quicker.
pub(crate) enum Value {
    Int(i64),
    /// An integer that does not fit [`Value::Int`].
    LargeInt(IntegerId),
    Bool(bool),
    Str(StringId),
    List(List),
    Tuple(List),
    /// A constructor without parentheses.
    Constant(Symbol),
    Constructor(Symbol, List),
    Location(Location),
    /// `closure(ρ, Cases)`, by the first of its cases.
    Closure(Env, CaseId),
    Primitive(Primitive),
    /// `cons V`, where `V` is the pair's head.
    ConsOf(PairId),
    /// `cc(ρ, K)`
    Continuation(Env, Option<SavedId>),
    /// What the store holds for a name that `mu` binds, by that `mu`'s body. No term has this value.
    MuClosure(NodeId),
}

impl Value {
    /// The items of a row's value.
    #[inline]
    pub(crate) fn into_row(self) -> List {
        let Value::List(items) = self else { unreachable!("a row's value is a list") };
        items
    }

    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Value::Int(_) | Value::LargeInt(_))
    }

    /// Whether K, whose locations are integers, would take this for one.
    pub(crate) fn is_integer_in_k(self) -> bool {
        self.is_integer() || matches!(self, Value::Location(_))
    }

    pub(crate) fn is_function(self) -> bool {
        matches!(
            self,
            Value::Closure(..) | Value::Primitive(_) | Value::ConsOf(_) | Value::Continuation(..)
        )
    }
}

impl Machine<'_> {
    /// The value of a finished computation, as an outcome shows it.
    pub(crate) fn result(&self, fuel: &mut Fuel) -> Result<outcome::Value, OutOfFuel> {
        let Focus::Value(value) = self.focus else { unreachable!("a term is not finished") };
        outcome::Value::observe(value, fuel, |value| self.shape(value))
    }

    /// The start of a value, for messages and traces.
    pub(crate) fn sketch(&self, value: Value) -> String {
        outcome::sketch(value, |value| self.shape(value))
    }

    fn shape(&self, value: Value) -> Shape<'_, Items<'_>> {
        let name = |symbol| self.code.program.name(symbol).as_str();
        match value {
            Value::Int(n) => Shape::Int(Cow::Owned(n.into())),
            Value::LargeInt(id) => Shape::Int(Cow::Borrowed(&self.heap.integers[id])),
            Value::Bool(b) => Shape::Bool(b),
            Value::Str(id) => Shape::Str(&self.heap.strings[id]),
            Value::List(items) => Shape::List(self.heap.items(items)),
            Value::Tuple(items) => Shape::Tuple(self.heap.items(items)),
            Value::Constant(symbol) => Shape::Constructor(name(symbol), None),
            Value::Constructor(symbol, items) => {
                Shape::Constructor(name(symbol), Some(self.heap.items(items)))
            }
            Value::Location(_) => Shape::Location,
            Value::Closure(..)
            | Value::Primitive(_)
            | Value::ConsOf(_)
            | Value::Continuation(..) => Shape::Function,
            Value::MuClosure(_) => Shape::Name("muclosure"),
        }
    }
}
