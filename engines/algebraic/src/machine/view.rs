//! An object as the term that it stands for, which is the one that the stepper would have built.

use funcheck_syntax::{Fuel, OutOfFuel, Span};

use super::object::{Env, Joint, Object};
use crate::term::{Kind, Scoped, Term};
use crate::view::{Shape, View};

#[derive(Clone, Copy)]
pub(crate) enum ObjectView<'a> {
    Object(&'a Object<'a>),
    /// Source text that lies under `inner` variables bound after those of `env`.
    Text {
        term: &'a Term,
        env: &'a Env<'a>,
        inner: usize,
    },
}

impl Object<'_> {
    pub(crate) fn view(&self) -> ObjectView<'_> {
        ObjectView::Object(self)
    }
}

impl<'a> View<'a> for ObjectView<'a> {
    fn open(self, fuel: &mut Fuel) -> Result<(Shape<'a, Self>, Span), OutOfFuel> {
        let opened = match self {
            ObjectView::Text { term, env, inner } => match term.kind() {
                Kind::Bound(_, index) if *index >= inner => {
                    return env.get(index - inner, fuel)?.view().open(fuel);
                }
                _ => (Shape::of(term, |term| ObjectView::Text { term, env, inner }), term.span()),
            },
            ObjectView::Object(Object::Delayed(term, env) | Object::Clauses(term, env)) => {
                return ObjectView::Text { term, env, inner: 0 }.open(fuel);
            }
            ObjectView::Object(Object::Pair(pair)) => match pair.joint {
                Joint::App => (Shape::App(pair.left.view(), pair.right.view()), pair.span),
                Joint::Seq => (Shape::Seq(pair.left.view(), pair.right.view()), pair.span),
            },
            ObjectView::Object(Object::Closure(clause, _)) => {
                (Shape::Clause(clause, self), Span::default())
            }
            ObjectView::Object(Object::Leaf(term)) => (Shape::of(term, |_| self), term.span()),
            ObjectView::Object(result @ (Object::Bool(_) | Object::Computed(_))) => {
                (Shape::Atom(result.atom().expect("a procedure gives an atom")), Span::default())
            }
        };
        fuel.pay_for_visit()?;
        Ok(opened)
    }

    fn inside(self, part: &'a Scoped) -> Self {
        let (env, inner) = match self {
            ObjectView::Text { env, inner, .. } => (env, inner),
            ObjectView::Object(Object::Closure(_, env)) => (env, 0),
            ObjectView::Object(_) => unreachable!("only a clause has an inside"),
        };
        ObjectView::Text { term: &part.term, env, inner: inner + part.binders }
    }
}
