//! The program as the machine reads it: numbered nodes, grouped by what they are strict in.
//!
//! A row of items (list, tuple, arguments, right sides) is a strict pair of its first item and the
//! rest, and its value is a list. So one pair of rules heats and cools everything.

use std::ops::Index;

use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{Pattern, Program, Symbol, Term};
use funcheck_syntax::{BinaryOp, IBig, UnaryOp};

use crate::value::Value;

pub(crate) struct Code<'p> {
    pub(crate) program: &'p Program,
    pub(crate) root: NodeId,
    pub(crate) nodes: Vec<Node<'p>>,
    /// For each node, where it came from.
    pub(crate) sources: Vec<Source<'p>>,
    pub(crate) cases: Vec<Case<'p>>,
    pub(crate) variables: Vec<Variable>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

/// The cases of one `fun` have consecutive numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CaseId(pub(crate) u32);

/// The variables of one binder have consecutive numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct VariableId(pub(crate) u32);

#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Node<'p> {
    /// A literal or a built-in function, which is a value as it stands.
    Constant(Value),
    LargeInt(&'p IBig),
    Str(&'p str),
    Variable(Mention),
    AddressOf(Mention),
    /// A name that `mu` binds.
    MuVariable(Mention),
    /// A form that evaluates one operand before its rule applies.
    Unary(Form, NodeId),
    /// A form that evaluates two.
    Binary(Operation, NodeId, NodeId),
    Fun(CaseId),
    /// The names, and the [`Form::Fill`] that follows once they have locations.
    Letrec(Names, NodeId),
    Mu(VariableId, NodeId),
    Datatype(NodeId),
    /// What is stuck as soon as it is reached.
    Stuck(StuckKind),
}

/// What a [`Node::Unary`] does with its operand's value.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Operator(UnaryOp),
    And(NodeId),
    Or(NodeId),
    If(NodeId, NodeId),
    Tuple,
    Constructor(Symbol),
    /// The operand is the only right side, or a row of several; then comes the body.
    Let(Names, NodeId),
    /// The same, for `letrec`.
    Fill(Names, NodeId),
    Sequence(NodeId),
}

/// What a [`Node::Binary`] does with its operands' values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Operator(BinaryOp),
    Row,
    Apply,
    Assign,
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'p> {
    /// For the rest of a row, the term that holds the row.
    pub(crate) term: &'p Term,
    /// Whether the node is all of `term`, and that is small enough to print at every step.
    pub(crate) printable: bool,
}

pub(crate) struct Case<'p> {
    pub(crate) pattern: &'p Pattern,
    /// Whether the pattern is small enough to print at every step.
    pub(crate) printable: bool,
    pub(crate) names: Names,
    pub(crate) body: NodeId,
    pub(crate) is_first: bool,
    pub(crate) is_last: bool,
}

/// The variables that one `let`, `letrec` or pattern binds, from left to right.
#[derive(Clone, Copy)]
pub(crate) struct Names {
    pub(crate) first: VariableId,
    pub(crate) count: u32,
    pub(crate) has_repeat: bool,
    /// Whether some `&` names one of them.
    pub(crate) has_address: bool,
}

impl Names {
    pub(crate) fn iter(self) -> impl Iterator<Item = VariableId> {
        (self.first.0..self.first.0 + self.count).map(VariableId)
    }
}

/// A name at the place that binds it.
pub(crate) struct Variable {
    pub(crate) name: Symbol,
    /// The length of an environment whose innermost binding is this one.
    pub(crate) level: u32,
    /// Whether some `&` names it. If none does, it never changes once it has a value.
    pub(crate) is_addressed: bool,
    pub(crate) is_mu: bool,
}

/// A name at a place that uses it.
#[derive(Clone, Copy)]
pub(crate) struct Mention {
    pub(crate) variable: VariableId,
    /// The length of the environment here.
    pub(crate) level: u32,
    /// How many bindings lie inside the variable's.
    pub(crate) distance: u32,
}

impl<'p> Code<'p> {
    pub(crate) fn source(&self, node: NodeId) -> Source<'p> {
        self.sources[node.0 as usize]
    }

    /// The form of a node that is known to be unary, as a frame's is.
    #[inline(always)]
    pub(crate) fn form(&self, node: NodeId) -> &Form {
        let Node::Unary(form, _) = &self[node] else { unreachable!("the node is unary") };
        form
    }

    /// The parts of a node that is known to be binary, as a frame's is.
    #[inline(always)]
    pub(crate) fn binary(&self, node: NodeId) -> (Operation, NodeId, NodeId) {
        let Node::Binary(operation, left, right) = self[node] else {
            unreachable!("the node is binary")
        };
        (operation, left, right)
    }
}

impl<'p> Index<NodeId> for Code<'p> {
    type Output = Node<'p>;

    #[inline]
    fn index(&self, id: NodeId) -> &Node<'p> {
        &self.nodes[id.0 as usize]
    }
}

impl<'p> Index<CaseId> for Code<'p> {
    type Output = Case<'p>;

    #[inline]
    fn index(&self, id: CaseId) -> &Case<'p> {
        &self.cases[id.0 as usize]
    }
}

impl Index<VariableId> for Code<'_> {
    type Output = Variable;

    #[inline]
    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id.0 as usize]
    }
}
