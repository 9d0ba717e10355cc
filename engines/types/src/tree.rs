//! The vocabulary of types: finished ones, and a window on those that an algorithm is solving.

use funcheck_syntax::Node;

/// What a type that is not a variable is built with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Int,
    Bool,
    Str,
    List,
    Ref,
    Arrow,
    Tuple,
    /// The program's datatypes are numbered in source order.
    Data(u32),
}

/// A finished type: an answer, or a constructor's field.
pub(crate) type Tree = Node<Form>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Numbered by first appearance in an answer, and as the datatype's parameters in a field.
    Variable(usize),
    Built(Head, Vec<Tree>),
}

impl Default for Form {
    fn default() -> Form {
        Form::Variable(0)
    }
}

/// A type in an algorithm's own graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub(crate) u32);

impl TypeId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The outermost layer of a type in a graph.
pub(crate) enum Layer<'a> {
    Variable(TypeId),
    Built(Head, &'a [TypeId]),
}

/// Lets answers, messages and traces read an algorithm's types.
pub(crate) trait Graph {
    fn layer(&self, ty: TypeId) -> Layer<'_>;
}
