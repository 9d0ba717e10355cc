//! The program as the machine runs it: a flat array of nodes, with its names resolved.

use std::ops::{Index, Range};

use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{Program, Symbol, Term};
use funcheck_syntax::{BinaryOp, UnaryOp};

use crate::value::Value;

/// `e`: a position in [`Code::nodes`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Expr(pub(crate) u32);

impl Expr {
    /// The whole program.
    pub(crate) const ROOT: Expr = Expr(0);

    /// The expression to the right of this one: those with one parent lie side by side.
    pub(crate) fn sibling(self) -> Expr {
        Expr(self.0 + 1)
    }
}

/// The forms of expression: the paper's, then the rest of FUN.
#[derive(Clone, Copy)]
#[repr(u8)] // A tag of its own is quicker to dispatch on.
pub(crate) enum Node {
    Bapp(BinaryOp, Expr, Expr),
    Let(Expr, Expr),
    If(Expr, Expr, Expr),
    App(Expr, Expr),
    Var(Place),
    Num(Value),
    Bool(Value),
    /// `fun x -> e`
    Fun(Expr),
    Str(Value),
    Primitive(Value),
    /// `[]`, `{}`, `C`, `C()`
    Constant(Value),
    /// Any other `fun`, as a range of [`Code::cases`].
    Cases(u32, u32),
    Address(Place),
    Mu(Expr),
    Datatype(Expr),
    Uapp(UnaryOp, Expr),
    /// `&&` or `||`, by the left operand that decides it.
    Logic(bool, Expr, Expr),
    Seq(Expr, Expr),
    Assign(Expr, Expr),
    /// The items from the first to the last. The body of a `let` or `letrec` is the last's sibling.
    Row(Row, Expr, Expr),
    /// An expression that is stuck as soon as it is reached.
    Stuck(StuckKind),
}

/// Where a name's cell is, in an environment of `length` cells.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) distance: u32,
    pub(crate) length: u32,
}

impl Place {
    /// Whether a plain walk reaches the cell within the time that a step is paid for.
    pub(crate) fn is_near(self) -> bool {
        self.distance < 12
    }
}

/// What a row of expressions is for.
#[derive(Clone, Copy)]
pub(crate) enum Row {
    List,
    Tuple,
    Constructor(Constructor),
    Let { repeats_name: bool },
    Letrec { repeats_name: bool },
}

/// A constructor's name, as a position in [`Code::constructors`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Constructor(pub(crate) u32);

/// `pattern -> body`
pub(crate) struct Case {
    /// The pattern, as a range of [`Code::tests`].
    pub(crate) tests: Range<usize>,
    pub(crate) repeats_name: bool,
    pub(crate) body: Expr,
}

/// One node of a pattern. Its parts follow it, so matching needs no recursion.
#[derive(Clone, Copy)]
pub(crate) enum Test {
    /// Anything, which is bound.
    Bind,
    /// Exactly this word: a boolean, `[]` or a bare constructor.
    Word(Value),
    /// An integer or a string equal to this one.
    Literal(Value),
    /// A list that is not empty; its head and its tail follow.
    Cons,
    /// A list that is not empty, whose head is bound; its tail follows.
    ConsBind,
    /// A tuple; its items follow, as a list.
    Tuple,
    /// `C(…)`; its arguments follow, as a list.
    Constructed(Constructor),
    /// Nothing.
    Never,
}

/// What errors and traces need to know about a node.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'p> {
    pub(crate) term: &'p Term,
    pub(crate) parent: Expr,
    pub(crate) scope: Scope,
}

/// The names of an environment's cells: the innermost one's position in [`Code::binders`].
pub(crate) type Scope = Option<u32>;

/// A name where it is bound.
#[derive(Clone, Copy)]
pub(crate) struct Binder {
    pub(crate) name: Symbol,
    pub(crate) outer: Scope,
    /// The length of the environment that gave the name its meaning before; 0 if it had none.
    pub(crate) shadows: u32,
}

pub(crate) struct Code<'p> {
    pub(crate) program: &'p Program,
    pub(crate) nodes: Vec<Node>,
    /// One for each node.
    pub(crate) origins: Vec<Origin<'p>>,
    pub(crate) cases: Vec<Case>,
    pub(crate) tests: Vec<Test>,
    pub(crate) binders: Vec<Binder>,
    pub(crate) constructors: Vec<Symbol>,
    /// The literals that live in the heap.
    pub(crate) literals: Vec<Value>,
}

impl<'p> Code<'p> {
    pub(crate) fn origin(&self, e: Expr) -> Origin<'p> {
        self.origins[e.0 as usize]
    }

    pub(crate) fn parent(&self, e: Expr) -> Expr {
        self.origin(e).parent
    }

    /// The cases of a [`Node::Cases`].
    pub(crate) fn cases(&self, fun: Expr) -> &[Case] {
        let Node::Cases(start, end) = self[fun] else { unreachable!("closures are made of funs") };
        &self.cases[start as usize..end as usize]
    }

    /// The kind, first item and last item of the [`Node::Row`] that `item` is in.
    pub(crate) fn row_of(&self, item: Expr) -> (Row, Expr, Expr) {
        let Node::Row(row, first, last) = self[self.parent(item)] else {
            unreachable!("items are in rows")
        };
        (row, first, last)
    }

    /// The names in scope at `e`, innermost first.
    pub(crate) fn names_at(&self, e: Expr) -> impl Iterator<Item = &str> {
        let binder = |scope: Scope| Some(self.binders[scope? as usize]);
        std::iter::successors(binder(self.origin(e).scope), move |inner| binder(inner.outer))
            .map(|binder| self.program.name(binder.name).as_str())
    }

    pub(crate) fn constructor_name(&self, name: Constructor) -> &str {
        self.program.name(self.constructors[name.0 as usize])
    }
}

impl Index<Expr> for Code<'_> {
    type Output = Node;

    #[inline(always)]
    fn index(&self, e: Expr) -> &Node {
        &self.nodes[e.0 as usize]
    }
}
