//! Terms without sugar.
//!
//! A bound variable is a count of the binders between it and its own, and a free one is a different
//! kind of term. Nothing steps inside a clause, so whatever is substituted has no count that points
//! outside it: there is no capture, and nothing to renumber.

use std::mem;
use std::rc::Rc;

use funcheck_syntax::{Name, Node, Span};

use crate::atom::Atom;
use crate::budget::{self, Held};

/// A term; cheap to clone, and safe to drop at any depth.
#[derive(Clone)]
pub(crate) struct Term(Rc<TermNode>);

struct TermNode {
    kind: Kind,
    span: Span,
    reach: usize,
    clauses: Option<Sort>,
    _held: Held,
}

pub(crate) enum Kind {
    App(Term, Term),
    Seq(Term, Term),
    Clause(Clause),
    /// A variable, and how many were bound after it. A pattern binds from left to right.
    Bound(Name, usize),
    Free(Name),
    Atom(Atom),
}

/// `φp.t` or `μp.t`.
pub(crate) struct Clause {
    pub(crate) sort: Sort,
    pub(crate) pattern: Rc<Pattern>,
    /// The pattern's guards. They stand apart so that substitution need not copy patterns.
    pub(crate) guards: Vec<Scoped>,
    pub(crate) body: Scoped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Function,
    Macro,
}

/// A clause's body or guard, and how many of the pattern's variables it sees.
#[derive(Clone)]
pub(crate) struct Scoped {
    pub(crate) binders: usize,
    pub(crate) term: Term,
}

pub(crate) type Pattern = Node<PatternKind>;

#[derive(Default)]
pub(crate) enum PatternKind {
    App(Pattern, Pattern),
    Seq(Pattern, Pattern),
    #[default]
    Wildcard,
    Variable(Name),
    Atom(Atom),
    /// `p if g`, where `g` is at this position in [`Clause::guards`]. Its span is `g`'s.
    Guarded(Pattern, usize),
}

impl Term {
    pub(crate) fn new(kind: Kind, span: Span) -> Term {
        let (reach, extra_bytes) = match &kind {
            Kind::App(left, right) | Kind::Seq(left, right) => (left.reach().max(right.reach()), 0),
            Kind::Clause(clause) => (clause.reach(), size_of_val(clause.guards.as_slice())),
            Kind::Bound(_, index) => (index + 1, 0),
            Kind::Free(_) => (0, 0),
            Kind::Atom(atom) => (0, budget::bytes(atom)),
        };
        let clauses = match &kind {
            Kind::Clause(clause) => Some(clause.sort),
            Kind::Seq(first, rest) if matches!(first.kind(), Kind::Clause(_)) => {
                first.clauses().filter(|sort| rest.clauses() == Some(*sort))
            }
            _ => None,
        };
        let _held = Held::new::<TermNode>(extra_bytes);
        Term(Rc::new(TermNode { kind, span, reach, clauses, _held }))
    }

    #[inline]
    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The text that this term, or the one that it was made from, was read from.
    #[inline]
    pub(crate) fn span(&self) -> Span {
        self.0.span
    }

    /// Their sort, if the term is written as one or more clauses, and so is a value as it stands.
    #[inline]
    pub(crate) fn clauses(&self) -> Option<Sort> {
        self.0.clauses
    }

    /// How many of the binders around it the term needs; 0 if it is closed.
    pub(crate) fn reach(&self) -> usize {
        self.0.reach
    }
}

impl Clause {
    /// A clause without guards, whose pattern has `binders` variables.
    pub(crate) fn function(pattern: Pattern, binders: usize, body: Term) -> Clause {
        let body = Scoped { binders, term: body };
        Clause { sort: Sort::Function, pattern: Rc::new(pattern), guards: Vec::new(), body }
    }

    fn reach(&self) -> usize {
        let reach = |part: &Scoped| part.term.reach().saturating_sub(part.binders);
        self.guards.iter().map(reach).fold(reach(&self.body), usize::max)
    }
}

impl Drop for TermNode {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.disown(&mut orphans);
        while let Some(Term(mut orphan)) = orphans.pop() {
            if let Some(node) = Rc::get_mut(&mut orphan) {
                node.disown(&mut orphans);
            }
        }
    }
}

impl TermNode {
    /// Lets go of the subterms, and lists those that nothing else holds.
    fn disown(&mut self, orphans: &mut Vec<Term>) {
        let mut release = |term: Term| {
            if Rc::strong_count(&term.0) == 1 {
                orphans.push(term);
            }
        };
        match mem::replace(&mut self.kind, Kind::Atom(Atom::Null)) {
            Kind::App(left, right) | Kind::Seq(left, right) => {
                release(left);
                release(right);
            }
            Kind::Clause(Clause { guards, body, .. }) => {
                guards.into_iter().chain([body]).for_each(|part| release(part.term));
            }
            Kind::Bound(..) | Kind::Free(_) | Kind::Atom(_) => {}
        }
    }
}
