//! Two points on which the author's interpreters part from `docs/algebraic.md`: a macro clause that
//! rejects a reducible argument, and a guard that uses an enclosing variable.

use funcheck_syntax::deeper;

use super::forms::{Desugared, Form, Leaf, Part, Sort};
use super::tree::AlgebraicTree;

/// False only if neither can arise when the program runs.
pub(super) fn may_arise(tree: &AlgebraicTree) -> bool {
    Desugared::new(&tree.program)
        .is_none_or(|file| !file.terms().all(|term| Scope::default().is_safe(term)))
}

/// The variables in sight, the innermost last, each with the sort of the clause that binds it.
#[derive(Default)]
struct Scope<'a>(Vec<(&'a str, Sort)>);

impl<'a> Scope<'a> {
    /// Whether the term is safe wherever it may land. A macro that can reject is so only where it is called.
    fn is_safe(&mut self, term: Part<'a>) -> bool {
        deeper(|| match term.form() {
            Form::App(operator, operand) if self.cannot_wrongly_reject(operator, operand) => {
                self.is_safe_call(operator) && self.is_safe(operand)
            }
            Form::App(left, right) | Form::Seq(left, right) | Form::Guarded(left, right) => {
                self.is_safe(left) && self.is_safe(right)
            }
            Form::Clause(Sort::Macro, pattern, _) if !accepts(pattern, None) => false,
            Form::Clause(..) => self.is_safe_call(term),
            Form::Leaf(Leaf::Variable(name)) => self.binder(name).is_some(),
            Form::Leaf(_) => true,
        })
    }

    fn cannot_wrongly_reject(&self, operator: Part<'a>, operand: Part<'a>) -> bool {
        let first = match operator.form() {
            Form::Seq(first, _) => first,
            _ => operator,
        };
        match first.form() {
            Form::Clause(Sort::Function, ..) => true,
            Form::Clause(Sort::Macro, pattern, _) => {
                accepts(pattern, Some(operand)) || self.is_normal(operand)
            }
            _ => false,
        }
    }

    /// Whether the guards and bodies of these clauses are safe.
    fn is_safe_call(&mut self, operator: Part<'a>) -> bool {
        deeper(|| match operator.form() {
            Form::Seq(first, rest) if matches!(first.form(), Form::Clause(..)) => {
                self.is_safe_call(first) && self.is_safe_call(rest)
            }
            Form::Clause(sort, pattern, body) => {
                let outer = self.0.len();
                let is_safe = self.bind(pattern, sort) && self.is_safe(body);
                self.0.truncate(outer);
                is_safe
            }
            _ => self.is_safe(operator),
        })
    }

    /// Adds a pattern's variables, and tells whether its guards are safe with only their own in sight.
    fn bind(&mut self, pattern: Part<'a>, sort: Sort) -> bool {
        deeper(|| match pattern.form() {
            Form::App(left, right) | Form::Seq(left, right) => {
                self.bind(left, sort) && self.bind(right, sort)
            }
            Form::Guarded(guarded, guard) => {
                let outer = self.0.len();
                self.bind(guarded, sort) && Scope(self.0[outer..].to_vec()).is_safe(guard)
            }
            Form::Leaf(Leaf::Variable(name)) => {
                self.0.push((name, sort));
                true
            }
            Form::Clause(..) | Form::Leaf(_) => true,
        })
    }

    fn is_normal(&self, term: Part<'a>) -> bool {
        deeper(|| match term.form() {
            Form::App(left, _) if !is_inert(left) => false,
            Form::App(left, right) | Form::Seq(left, right) => {
                self.is_normal(left) && self.is_normal(right)
            }
            Form::Leaf(Leaf::Variable(name)) => self.binder(name) == Some(Sort::Function),
            _ => true,
        })
    }

    fn binder(&self, name: &str) -> Option<Sort> {
        self.0.iter().rfind(|(own, _)| *own == name).map(|&(_, sort)| sort)
    }
}

/// Whether applying the term, if it is normal, does nothing.
fn is_inert(term: Part<'_>) -> bool {
    match term.form() {
        Form::App(..) => true,
        Form::Leaf(leaf) => !matches!(leaf, Leaf::Variable(_) | Leaf::Procedure(_)),
        _ => false,
    }
}

/// Whether the pattern matches the term as it is written; or, without one, every term.
fn accepts(pattern: Part<'_>, term: Option<Part<'_>>) -> bool {
    deeper(|| match (pattern.form(), term.map(Part::form)) {
        (Form::Leaf(Leaf::Wildcard | Leaf::Variable(_)), _) => true,
        (Form::Leaf(wanted), Some(Form::Leaf(found))) => wanted == found,
        (Form::App(p1, p2), Some(Form::App(t1, t2)))
        | (Form::Seq(p1, p2), Some(Form::Seq(t1, t2))) => {
            accepts(p1, Some(t1)) && accepts(p2, Some(t2))
        }
        _ => false,
    })
}
