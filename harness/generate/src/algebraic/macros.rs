//! Macros that look at their arguments.

use super::generator::Generator;
use super::patterns::{Binder, Head};
use super::term::{Sort, Term, app, call, seq, word};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// A macro that takes apart an argument which a function would have seen only the result of.
    pub(super) fn inspection(&mut self, ty: &Ty, size: usize) -> Option<Term> {
        if !self.options.macros {
            return None;
        }
        let mut binder = Binder::new(Sort::Macro);
        let (pattern, argument) = self.syntax(size / 2, &mut binder);
        let mut operator = self.finish(Head { pattern, binder }, ty, size - size / 2);
        if self.chance(50) {
            operator = seq(operator, self.total_clause(Sort::Macro, &Ty::Data, ty, 1));
        }
        if self.options.disputed && self.chance(50) {
            let head = self.partial_head(Sort::Macro, &Ty::Nat);
            operator = seq(self.finish(head, ty, 1), operator);
        }
        Some(app(operator, argument))
    }

    /// A pattern, and a term that it matches as it is written.
    fn syntax(&mut self, size: usize, binder: &mut Binder) -> (Term, Term) {
        let (first, rest) = self.split(size.saturating_sub(1));
        match self.below(8) {
            0..3 => {
                let (from, to) = (self.any_type(), self.value_type());
                let (f, operator) = self.piece(&Ty::arrow(from.clone(), to), first, binder);
                let (x, operand) = self.piece(&from, rest, binder);
                (app(f, x), app(operator, operand))
            }
            3..5 if self.is_host() => {
                let name =
                    self.pick(&["+", "-", "*", if self.options.fractions { "/" } else { "+" }]);
                let (a, left) = self.piece(&Ty::Number, first, binder);
                let (b, right) = self.piece(&Ty::Number, rest, binder);
                (call(name, [a, b]), call(name, [left, right]))
            }
            choice => {
                let (left_type, right_type) = (self.any_type(), self.value_type());
                let (a, left) = match choice {
                    6 => (word("_"), self.hazard(first)),
                    _ => self.piece(&left_type, first, binder),
                };
                let (b, right) = match choice {
                    7 => self.syntax(rest, binder),
                    _ => self.piece(&right_type, rest, binder),
                };
                (seq(a, b), seq(left, right))
            }
        }
    }

    fn piece(&mut self, ty: &Ty, size: usize, binder: &mut Binder) -> (Term, Term) {
        (self.bind(ty, binder), self.term(ty, size))
    }

    /// A macro whose clauses may reject the argument, which is normal unless disputes are allowed.
    pub(super) fn macro_cases(&mut self, ty: &Ty, size: usize) -> Option<Term> {
        if !self.options.macros {
            return None;
        }
        let from = if self.chance(35) { self.pair_type() } else { self.value_type() };
        let argument = if self.options.disputed && self.chance(60) {
            self.term(&from, 3)
        } else {
            self.normal(&from, 3)
        };
        Some(app(self.clauses(Sort::Macro, &from, ty, size), argument))
    }
}
