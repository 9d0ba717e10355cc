//! `E[Es / Xs]`.
//!
//! Rules rewrite only closed terms, so the binder that is being removed is the outermost one whose
//! names are free in its body. A subterm therefore uses those names exactly if its outermost free
//! level is the binder's, and every other subterm is shared without a look inside.
//!
//! Nothing can be captured: what is put in is closed, and the program's free names are values.

use funcheck_syntax::deeper;

use crate::term::{Binder, Case, Form, Level, Node, Term, Terms};

/// `body`, with `replacement(n)` for each use of `binder`'s `n`th name.
pub(crate) fn substitute(body: &Term, binder: Binder, replacement: impl Fn(u32) -> Term) -> Term {
    Substitution { level: binder.level, replacement }.term(body)
}

struct Substitution<F> {
    level: Level,
    replacement: F,
}

impl<F: Fn(u32) -> Term> Substitution<F> {
    #[inline]
    fn term(&self, term: &Term) -> Term {
        match term {
            Term::Variable(variable) if variable.level == self.level => {
                (self.replacement)(variable.position)
            }
            Term::Node(node) if term.outermost_free() == self.level => deeper(|| self.node(node)),
            _ => term.clone(),
        }
    }

    fn node(&self, node: &Node) -> Term {
        let form = match &node.form {
            Form::Row(row, items) => Form::Row(*row, self.terms(items)),
            Form::Unary(op, operand) => Form::Unary(*op, self.term(operand)),
            Form::Infix(op, left, right) => Form::Infix(*op, self.term(left), self.term(right)),
            Form::Apply(function, argument) => {
                Form::Apply(self.term(function), self.term(argument))
            }
            Form::If(test, yes, no) => Form::If(self.term(test), self.term(yes), self.term(no)),
            Form::Let(binder, rights, body) => {
                Form::Let(*binder, self.terms(rights), self.term(body))
            }
            Form::Letrec(binder, rights, body) => {
                Form::Letrec(*binder, self.terms(rights), self.term(body))
            }
            Form::Fun(cases) => Form::Fun(cases.iter().map(|case| self.case(case)).collect()),
            Form::Mu(binder, body) => Form::Mu(*binder, self.term(body)),
            Form::MutualMu(..) | Form::Malformed(_) => unreachable!("these forms are closed"),
        };
        Term::new(form, node.span)
    }

    fn terms(&self, terms: &Terms) -> Terms {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn case(&self, case: &Case) -> Case {
        Case { binder: case.binder, body: self.term(&case.body) }
    }
}
