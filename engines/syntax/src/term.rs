//! The tree without sugar, which is what engines take.

use crate::ast::Expr;
use crate::types::Datatype;
use crate::{BinaryOp, IBig, Name, Node, UnaryOp};

/// A term, and the names behind its symbols.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) root: Term,
    pub(crate) names: Vec<Name>,
}

impl Program {
    /// The whole program.
    pub fn root(&self) -> &Term {
        &self.root
    }

    /// How a symbol is written. Names that sugar brings in start with `$`.
    pub fn name(&self, symbol: Symbol) -> &Name {
        &self.names[symbol.index()]
    }

    /// One more than the largest [`Symbol::index`].
    pub fn symbol_count(&self) -> usize {
        self.names.len()
    }
}

/// A variable's or constructor's name within one [`Program`]: equal names are equal symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    /// The symbol's number, from zero.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term. One that sugar stands for has the span of that sugar.
pub type Term = Node<TermKind>;

/// The forms of term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TermKind {
    /// `42`
    Int(IBig),
    /// `true`, `false`
    Bool(bool),
    /// `"text"`
    Str(String),
    /// `x`
    Var(Symbol),
    /// `cons`, `ref`, `callcc`
    Primitive(Primitive),
    /// `[es]`
    List(Vec<Term>),
    /// `{es}`
    Tuple(Vec<Term>),
    /// `C`, `C(es)`
    Constructor(Symbol, Option<Vec<Term>>),
    /// `&x`
    AddressOf(Symbol),
    /// `@e`, `-e`, `!e`
    Unary(UnaryOp, Term),
    /// `e + e`, `e == e`, …
    Binary(BinaryOp, Term, Term),
    /// `e && e`
    And(Term, Term),
    /// `e || e`
    Or(Term, Term),
    /// `e := e`
    Assign(Term, Term),
    /// `e; e`
    Seq(Term, Term),
    /// `e e`
    Apply(Term, Term),
    /// `if e then e else e`
    If(Term, Term, Term),
    /// `let x = e and … in e`; a name may be repeated
    Let(Vec<Binding>, Term),
    /// `letrec x = e and … in e`; a name may be repeated
    Letrec(Vec<Binding>, Term),
    /// `fun p -> e | …`
    Fun(Vec<Case>),
    /// `mu x -> e`
    Mu(Symbol, Term),
    /// `datatype … e`, which only type checkers look into
    Datatype(Datatype, Term),
    /// A whole `let` or `letrec` with a left side that is not a name.
    BadBinding(Expr),
    /// `[h | t]` outside a pattern.
    BadExpression(Expr),
}

impl Default for TermKind {
    fn default() -> Self {
        TermKind::Bool(false)
    }
}

/// A built-in function that is not sugar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    /// `cons`
    Cons,
    /// `ref`
    Ref,
    /// `callcc`
    Callcc,
}

/// `name = value`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// The name.
    pub name: Symbol,
    /// The right side.
    pub value: Term,
}

/// `pattern -> body`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// One pattern; a name may be repeated in it.
    pub pattern: Pattern,
    /// What the case gives.
    pub body: Term,
}

/// A pattern.
pub type Pattern = Node<PatternKind>;

/// The forms of pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternKind {
    /// `x`
    Var(Symbol),
    /// `42`
    Int(IBig),
    /// `true`, `false`
    Bool(bool),
    /// `"text"`
    Str(String),
    /// `[ps]`
    List(Vec<Pattern>),
    /// `[p | p]`
    Cons(Pattern, Pattern),
    /// `{ps}`
    Tuple(Vec<Pattern>),
    /// `C`, `C(ps)`
    Constructor(Symbol, Option<Vec<Pattern>>),
    /// Any other expression. It binds no name.
    Other(Expr),
}

impl Default for PatternKind {
    fn default() -> Self {
        PatternKind::Bool(false)
    }
}
