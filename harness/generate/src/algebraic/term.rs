//! Terms and patterns before they are spelt.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Term {
    /// A name, a literal or a procedure, as it is written.
    Word(String),
    Null,
    Fix,
    App(Box<Term>, Box<Term>),
    Seq(Box<Term>, Box<Term>),
    Clause(Sort, Box<Term>, Box<Term>),
    /// The pattern `p if g`.
    Guarded(Box<Term>, Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Function,
    Macro,
}

pub(super) fn word(text: impl Into<String>) -> Term {
    Term::Word(text.into())
}

pub(super) fn app(operator: Term, operand: Term) -> Term {
    Term::App(operator.into(), operand.into())
}

pub(super) fn seq(first: Term, rest: Term) -> Term {
    Term::Seq(first.into(), rest.into())
}

pub(super) fn clause(sort: Sort, pattern: Term, body: Term) -> Term {
    Term::Clause(sort, pattern.into(), body.into())
}

pub(super) fn phi(name: &str, body: Term) -> Term {
    clause(Sort::Function, word(name), body)
}

pub(super) fn guarded(pattern: Term, guard: Term) -> Term {
    Term::Guarded(pattern.into(), guard.into())
}

pub(super) fn cons(head: Term, tail: Term) -> Term {
    app(word("Cons"), seq(head, tail))
}

/// `(head a b …)`
pub(super) fn call(head: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
    nested(app, [word(head)].into_iter().chain(arguments).collect())
}

/// One or more terms, joined to the right.
pub(super) fn nested(join: fn(Term, Term) -> Term, terms: Vec<Term>) -> Term {
    terms.into_iter().rev().reduce(|rest, term| join(term, rest)).expect("there is a term")
}
