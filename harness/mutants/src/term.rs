//! The tree that the interpreter and the type checker take.
//!
//! Unlike the engines' tree it keeps `try`, `head`, `tail` and `null?`, since most implementations
//! give them rules of their own, and go wrong there.

use funcheck_syntax::ast::Builtin;
use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::types::Datatype;
use funcheck_syntax::{Infix, UnaryOp};

use crate::integers::Int;

/// A variable's name: equal names are equal symbols.
pub(crate) type Symbol = u32;
/// What `try` binds.
pub(crate) const THROW: Symbol = 0;

pub(crate) type Tree<'a> = &'a Term<'a>;

#[derive(Clone, Copy)]
pub(crate) enum Term<'a> {
    Literal(Literal<'a>),
    Var(Symbol),
    Builtin(Builtin),
    /// A constructor without parentheses.
    Constant(&'a str),
    /// Expressions that are all evaluated, and then put to a use.
    Row(Purpose<'a>, &'a [Tree<'a>]),
    AddressOf(Symbol),
    Unary(UnaryOp, Tree<'a>),
    Infix(Infix, Tree<'a>, Tree<'a>),
    Apply(Tree<'a>, Tree<'a>),
    If(Tree<'a>, Tree<'a>, Tree<'a>),
    Try(&'a Try<'a>),
    Fun(&'a [Case<'a>]),
    Mu(Symbol, Tree<'a>),
    Datatype(&'a Datatype, Tree<'a>),
    /// A form that is stuck as soon as it is reached.
    Stuck(StuckKind),
}

#[derive(Clone, Copy)]
pub(crate) enum Literal<'a> {
    Int(Int<'a>),
    Bool(bool),
    /// Equal literals share one address, as they do in Java.
    Str(&'a str),
}

/// What the values of a row are for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose<'a> {
    List,
    Tuple,
    Constructor(&'a str),
    Let(&'a Binder<'a>),
    Letrec(&'a Binder<'a>),
    /// The first is applied to the others in turn. Only a mistake makes such a row.
    Call,
}

/// A `let` or `letrec`, less its right sides.
pub(crate) struct Binder<'a> {
    pub(crate) names: &'a [Symbol],
    pub(crate) repeats_a_name: bool,
    pub(crate) body: Tree<'a>,
}

/// `try body catch (caught) handler`
pub(crate) struct Try<'a> {
    pub(crate) body: Tree<'a>,
    pub(crate) caught: Symbol,
    pub(crate) handler: Tree<'a>,
    /// The name `throw`.
    pub(crate) throw: Symbol,
    /// The `k` of the sugar table, if by a mistake the program can name it.
    pub(crate) continuation: Option<Symbol>,
}

#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub(crate) pattern: Pattern<'a>,
    /// The names in the pattern.
    pub(crate) names: &'a [Symbol],
    pub(crate) repeats_a_name: bool,
    pub(crate) body: Tree<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Pattern<'a> {
    Var(Symbol),
    Literal(Literal<'a>),
    /// `[ps]`, or `[ps | p]`
    List(&'a [Pattern<'a>], Option<&'a Pattern<'a>>),
    Tuple(&'a [Pattern<'a>]),
    Constructor(&'a str, Option<&'a [Pattern<'a>]>),
    /// Any other expression.
    Other,
}
