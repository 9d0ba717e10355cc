//! The tree as written, sugar included. Its `Display` is FUN text that parses back to it.
//!
//! As in K, patterns and left sides are any expression: what they mean is settled in [`crate::term`].

use crate::types::Datatype;
use crate::{IBig, Infix, Name, Node, UnaryOp};

/// An expression.
pub type Expr = Node<ExprKind>;

/// The forms of expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ExprKind {
    /// `42`, `-1`
    Int(IBig),
    /// `true`, `false`
    Bool(bool),
    /// `"text"`, with its escapes resolved
    Str(String),
    /// `x`
    Var(Name),
    /// `cons`, `head`, …
    Builtin(Builtin),
    /// `[es]`
    List(Vec<Expr>),
    /// `[es | e]`, with at least one item
    ListWithTail(Vec<Expr>, Expr),
    /// `{es}`
    Tuple(Vec<Expr>),
    /// `C`, `C(es)`
    Constructor(Name, Option<Vec<Expr>>),
    /// `&x`
    AddressOf(Name),
    /// `@e`, `-e`, `!e`
    Unary(UnaryOp, Expr),
    /// `e + e`, `e := e`, `e; e`, …
    Infix(Infix, Expr, Expr),
    /// `e e`
    Apply(Expr, Expr),
    /// `if e then e else e`
    If(Expr, Expr, Expr),
    /// `let bs in e`, with at least one binding
    Let(Vec<Binding>, Expr),
    /// `letrec bs in e`, with at least one binding
    Letrec(Vec<Binding>, Expr),
    /// `try e catch (x) e`
    Try(Expr, Name, Expr),
    /// `fun p -> e | …`, with at least one case
    Fun(Vec<Case>),
    /// `mu x -> e`
    Mu(Name, Expr),
    /// `datatype T = C | … e`
    Datatype(Datatype, Expr),
}

impl Default for ExprKind {
    fn default() -> Self {
        ExprKind::Bool(false)
    }
}

/// A function that has a keyword for its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// `cons`
    Cons,
    /// `head`
    Head,
    /// `tail`
    Tail,
    /// `null?`
    IsNull,
    /// `ref`
    Ref,
    /// `callcc`
    Callcc,
}

impl Builtin {
    /// How the function is written.
    pub fn keyword(self) -> &'static str {
        match self {
            Builtin::Cons => "cons",
            Builtin::Head => "head",
            Builtin::Tail => "tail",
            Builtin::IsNull => "null?",
            Builtin::Ref => "ref",
            Builtin::Callcc => "callcc",
        }
    }
}

/// `left = right`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    /// A name, or a name applied to patterns.
    pub left: Expr,
    /// What is bound.
    pub right: Expr,
}

/// `pattern -> body`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    /// A pattern, or several written as an application.
    pub pattern: Expr,
    /// What the case gives.
    pub body: Expr,
}

/// Appends the children of a kind to a list, in source order. A macro, so that `&` and `&mut` share
/// one listing.
macro_rules! push_children {
    ($list:expr, $kind:expr, $iter:ident) => {
        match $kind {
            ExprKind::Int(_)
            | ExprKind::Bool(_)
            | ExprKind::Str(_)
            | ExprKind::Var(_)
            | ExprKind::Builtin(_)
            | ExprKind::AddressOf(_)
            | ExprKind::Constructor(_, None) => {}
            ExprKind::List(items)
            | ExprKind::Tuple(items)
            | ExprKind::Constructor(_, Some(items)) => $list.extend(items),
            ExprKind::ListWithTail(items, tail) => $list.extend(items.$iter().chain([tail])),
            ExprKind::Unary(_, e) | ExprKind::Mu(_, e) | ExprKind::Datatype(_, e) => $list.push(e),
            ExprKind::Infix(_, a, b) | ExprKind::Apply(a, b) | ExprKind::Try(a, _, b) => {
                $list.extend([a, b])
            }
            ExprKind::If(a, b, c) => $list.extend([a, b, c]),
            ExprKind::Let(bindings, body) | ExprKind::Letrec(bindings, body) => $list.extend(
                bindings.$iter().flat_map(|Binding { left, right }| [left, right]).chain([body]),
            ),
            ExprKind::Fun(cases) => {
                $list.extend(cases.$iter().flat_map(|Case { pattern, body }| [pattern, body]))
            }
        }
    };
}

impl Expr {
    /// The expressions directly inside this one, in source order, patterns and left sides too.
    pub fn children(&self) -> Vec<&Expr> {
        let mut children = Vec::new();
        push_children!(children, self.kind(), iter);
        children
    }

    /// [`Self::children`], to be changed in place.
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        let mut children = Vec::new();
        push_children!(children, self.kind_mut(), iter_mut);
        children
    }

    /// This expression and all inside it, in source order.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            let first = pending.len();
            push_children!(pending, next.kind(), iter);
            pending[first..].reverse();
            Some(next)
        })
    }

    /// The number of nodes, patterns and left sides included.
    pub fn size(&self) -> usize {
        self.descendants().count()
    }

    /// Splits `f a b` into `f` and `[a, b]`.
    pub fn spine(&self) -> (&Expr, Vec<&Expr>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let ExprKind::Apply(function, argument) = head.kind() {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }
}
