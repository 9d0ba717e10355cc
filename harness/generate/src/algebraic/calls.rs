//! Clauses, and the terms that apply them.

use super::generator::Generator;
use super::patterns::Head;
use super::term::{Sort, Term, app, clause, nested, seq, word};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// `((φ p body) e)`, which may be spelt as a `let`; or the same with `μ`, whose body may use its
    /// argument any number of times.
    pub(super) fn binding(&mut self, ty: &Ty, size: usize) -> Term {
        let bound =
            if self.chance(35) { Ty::arrow(self.any_type(), ty.clone()) } else { self.any_type() };
        let (sort, argument_size) = (self.sort(20), self.below(size / 2 + 1));
        let function = self.total_clause(sort, &bound, ty, size - argument_size);
        app(function, self.term(&bound, argument_size))
    }

    /// A function of several clauses, applied at once.
    pub(super) fn case_analysis(&mut self, ty: &Ty, size: usize) -> Term {
        let known = self.variable(|variable| !matches!(variable.ty, Ty::Arrow(..)));
        let (subject_type, subject) = match known.filter(|_| self.chance(60)) {
            Some(variable) => (variable.ty, word(variable.name)),
            None => {
                let subject_type =
                    if self.chance(35) { self.pair_type() } else { self.value_type() };
                let subject = self.term(&subject_type, size / 3);
                (subject_type, subject)
            }
        };
        app(self.clauses(Sort::Function, &subject_type, ty, size - size / 3), subject)
    }

    pub(super) fn variable_call(&mut self, ty: &Ty, size: usize) -> Option<Term> {
        let function = self.variable(|v| matches!(&v.ty, Ty::Arrow(_, to) if to.fits(ty)))?;
        let Ty::Arrow(from, _) = &function.ty else { return None };
        Some(app(word(function.name), self.term(from, size)))
    }

    /// A call whose operator has to be worked out first.
    pub(super) fn computed_call(&mut self, ty: &Ty, size: usize) -> Term {
        let from = self.any_type();
        let operator = self.term(&Ty::arrow(from.clone(), ty.clone()), size - size / 3);
        app(operator, self.term(&from, size / 3))
    }

    /// Clauses that may reject their argument, and then one that does not, unless that is the fault.
    pub(super) fn clauses(&mut self, sort: Sort, from: &Ty, to: &Ty, size: usize) -> Term {
        let count = self.pick(&[1, 1, 2, 2, 3]);
        let share = size / (count + 1);
        let partial_clause = |_| {
            let head = self.partial_head(sort, from);
            self.finish(head, to, share)
        };
        let mut clauses: Vec<_> = (0..count).map(partial_clause).collect();
        if !self.slips(25) {
            // A sequence that mixes the sorts is no value, but it can be applied.
            let last = if sort == Sort::Macro { self.sort(90) } else { self.sort(5) };
            clauses.push(self.total_clause(last, from, to, share));
        }
        nested(seq, clauses)
    }

    /// A clause that accepts every term of its type.
    pub(super) fn total_clause(&mut self, sort: Sort, from: &Ty, to: &Ty, size: usize) -> Term {
        let head = self.total_head(sort, from);
        self.finish(head, to, size)
    }

    pub(super) fn finish(&mut self, head: Head, ty: &Ty, size: usize) -> Term {
        let body = self.under(&head.binder.bound, |g| g.term(ty, size));
        clause(head.binder.sort, head.pattern, body)
    }
}
