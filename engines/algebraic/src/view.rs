//! How the printer and the explanations look at a term, in whatever form an evaluator holds it.

use funcheck_syntax::{Fuel, Name, OutOfFuel, Span};

use crate::atom::Atom;
use crate::term::{Clause, Kind, Scoped, Sort, Term};

/// A term, seen a layer at a time: written out in full, it may be exponentially large.
pub(crate) trait View<'a>: Copy {
    /// The outermost layer, and where it was written.
    fn open(self, fuel: &mut Fuel) -> Result<(Shape<'a, Self>, Span), OutOfFuel>;

    /// The body or a guard of this clause.
    fn inside(self, part: &'a Scoped) -> Self;

    fn shape(self, fuel: &mut Fuel) -> Result<Shape<'a, Self>, OutOfFuel> {
        Ok(self.open(fuel)?.0)
    }

    /// The sort of a sequence's items, if they are all clauses of one sort.
    fn uniform_sort(mut self, fuel: &mut Fuel) -> Result<Option<Sort>, OutOfFuel> {
        let mut sort = None;
        loop {
            let (item, more) = match self.shape(fuel)? {
                Shape::Seq(item, more) => (item.shape(fuel)?, Some(more)),
                last => (last, None),
            };
            let Shape::Clause(clause, _) = item else { return Ok(None) };
            match more {
                _ if *sort.get_or_insert(clause.sort) != clause.sort => return Ok(None),
                Some(more) => self = more,
                None => return Ok(sort),
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Shape<'a, V> {
    App(V, V),
    Seq(V, V),
    /// A clause, and the view through which to look [`View::inside`] it.
    Clause(&'a Clause, V),
    Variable(&'a Name),
    Atom(&'a Atom),
}

impl<'a, V> Shape<'a, V> {
    /// The layer of a term whose parts are seen through `view`.
    pub(crate) fn of(term: &'a Term, view: impl Fn(&'a Term) -> V) -> Self {
        match term.kind() {
            Kind::App(left, right) => Shape::App(view(left), view(right)),
            Kind::Seq(left, right) => Shape::Seq(view(left), view(right)),
            Kind::Clause(clause) => Shape::Clause(clause, view(term)),
            Kind::Bound(name, _) | Kind::Free(name) => Shape::Variable(name),
            Kind::Atom(atom) => Shape::Atom(atom),
        }
    }
}

impl<'a> View<'a> for &'a Term {
    fn open(self, fuel: &mut Fuel) -> Result<(Shape<'a, Self>, Span), OutOfFuel> {
        fuel.pay_for_visit()?;
        Ok((Shape::of(self, |part| part), self.span()))
    }

    fn inside(self, part: &'a Scoped) -> Self {
        &part.term
    }
}
