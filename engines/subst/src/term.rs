//! Terms as the rules rewrite them.
//!
//! A variable names its binder by *level*: how many binders enclose that one in the source. Each
//! node records the outermost level that is free in it, which tells substitution where to go.

use funcheck_syntax::term::Symbol;
use funcheck_syntax::{Infix, Span, UnaryOp};

use crate::heap::{Contents, Shared};
use crate::value::{Row, Value};

#[derive(Clone)]
pub(crate) enum Term {
    /// Always closed.
    Value(Value),
    Variable(Variable),
    Node(Shared<Node>),
}

/// A use of a bound name. A free name is a [`Value::Name`], which no binder can capture.
#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) level: Level,
    /// Which of its binder's names it is.
    pub(crate) position: u32,
    pub(crate) name: Symbol,
}

pub(crate) type Level = u32;

/// The outermost free level of a term in which none is free.
const CLOSED: Level = Level::MAX;

pub(crate) struct Node {
    pub(crate) form: Form,
    pub(crate) span: Span,
    outermost_free: Level,
}

impl Contents for Node {}

pub(crate) enum Form {
    Row(Row, Terms),
    Unary(UnaryOp, Term),
    Infix(Infix, Term, Term),
    Apply(Term, Term),
    If(Term, Term, Term),
    Let(Binder, Terms, Term),
    Letrec(Binder, Terms, Term),
    /// Once closed, it is a [`Value::Fun`] instead.
    Fun(Cases),
    Mu(Binder, Term),
    /// The function at this position in a closed `letrec` of several.
    MutualMu(Binder, Terms, u32),
    /// An index into [`Source::malformed`](crate::load::Source::malformed).
    Malformed(u32),
}

pub(crate) type Terms = Shared<Box<[Term]>>;
pub(crate) type Cases = Shared<Box<[Case]>>;

pub(crate) struct Case {
    pub(crate) binder: Binder,
    pub(crate) body: Term,
}

/// A pattern, or the names of a `let`, `letrec` or `mu`.
#[derive(Clone, Copy)]
pub(crate) struct Binder {
    pub(crate) level: Level,
    /// Where [`Source`](crate::load::Source) keeps what it binds.
    pub(crate) index: u32,
}

impl Term {
    /// A term in which names may be free.
    #[inline(always)]
    pub(crate) fn new(form: Form, span: Span) -> Term {
        let outermost_free = form.outermost_free();
        match form {
            Form::Fun(cases) if outermost_free == CLOSED => Value::function(cases).into(),
            _ => Term::Node(Shared::new(Node { form, span, outermost_free })),
        }
    }

    /// A term that a rule builds from the parts of a redex, which is closed.
    pub(crate) fn closed(form: Form, span: Span) -> Term {
        Term::Node(Shared::new(Node { form, span, outermost_free: CLOSED }))
    }

    #[inline]
    pub(crate) fn outermost_free(&self) -> Level {
        match self {
            Term::Value(_) => CLOSED,
            Term::Variable(variable) => variable.level,
            Term::Node(node) => node.outermost_free,
        }
    }
}

impl From<Value> for Term {
    #[inline]
    fn from(value: Value) -> Term {
        Term::Value(value)
    }
}

impl Form {
    #[inline(always)]
    fn outermost_free(&self) -> Level {
        let of_all = |terms: &Terms| outermost(terms.iter().map(Term::outermost_free));
        match self {
            Form::Row(_, items) => of_all(items),
            Form::Unary(_, operand) => operand.outermost_free(),
            Form::Infix(_, a, b) | Form::Apply(a, b) => a.outermost_free().min(b.outermost_free()),
            Form::If(a, b, c) => a.outermost_free().min(b.outermost_free()).min(c.outermost_free()),
            Form::Let(binder, rights, body) | Form::Letrec(binder, rights, body) => {
                binder.hide(of_all(rights).min(body.outermost_free()))
            }
            Form::Fun(cases) => {
                outermost(cases.iter().map(|case| case.binder.hide(case.body.outermost_free())))
            }
            Form::Mu(binder, body) => binder.hide(body.outermost_free()),
            Form::MutualMu(..) | Form::Malformed(_) => CLOSED,
        }
    }
}

impl Binder {
    /// The outermost level that is free around this binder, given the one inside it.
    fn hide(self, inside: Level) -> Level {
        if inside < self.level { inside } else { CLOSED }
    }
}

fn outermost(levels: impl Iterator<Item = Level>) -> Level {
    levels.fold(CLOSED, Level::min)
}
