//! Terms without a value: where they leave the program stuck, and where they do no harm.

use super::generator::Generator;
use super::term::{Sort, Term, app, call, clause, guarded, phi, seq, word};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// Whether to spend one of the program's faults here.
    pub(super) fn slips(&mut self, percent: usize) -> bool {
        let slips = self.faults > 0 && self.chance(percent);
        self.faults -= usize::from(slips);
        slips
    }

    pub(super) fn fault(&mut self, ty: &Ty, size: usize) -> Option<Term> {
        self.slips(100).then(|| match self.below(8) {
            0 => {
                let other = self.any_type();
                self.term(&other, size)
            }
            // An abort ends the run even in an argument that nothing uses.
            1 if self.is_host() => app(phi("_", self.term(ty, size)), self.abort(1)),
            2 if self.wants_guard(70) => self.guard_after_mismatch(ty, size),
            _ => self.failure(size),
        })
    }

    /// A guard without a value, which runs although the other half of its pattern has failed.
    fn guard_after_mismatch(&mut self, ty: &Ty, size: usize) -> Term {
        let guard = self.closed(&[], |g| g.failure(1));
        let pattern = seq(word("A"), guarded(word("_"), guard));
        let rejecting = clause(Sort::Function, pattern, self.term(ty, 1));
        app(seq(rejecting, phi("_", self.term(ty, size))), seq(word("B"), self.constant()))
    }

    /// A clause that ignores an argument which has no value.
    pub(super) fn dropping(&mut self, ty: &Ty, size: usize) -> Term {
        let sort = self.sort(50);
        let dropped = if sort == Sort::Macro { self.hazard(2) } else { self.non_value(2) };
        app(clause(sort, word("_"), self.term(ty, size)), dropped)
    }

    /// A term that must not be run: it may never end.
    pub(super) fn hazard(&mut self, size: usize) -> Term {
        let twice = || phi("x", app(word("x"), word("x")));
        if self.chance(25) { app(twice(), twice()) } else { self.failure(size) }
    }

    pub(super) fn failure(&mut self, size: usize) -> Term {
        if self.is_host() && self.chance(55) { self.abort(size) } else { self.non_value(size) }
    }

    /// A term that comes to a normal one which is not a value.
    fn non_value(&mut self, size: usize) -> Term {
        let data = |g: &mut Self| g.term(&Ty::Data, size / 2);
        match self.below(if self.is_host() { 10 } else { 6 }) {
            0 => seq(data(self), data(self)),
            1 => app(Term::Null, data(self)),
            2 => app(app(self.constructor(), data(self)), data(self)),
            3 if self.options.macros => {
                let function = self.total_clause(Sort::Function, &Ty::Data, &Ty::Data, 1);
                seq(function, self.total_clause(Sort::Macro, &Ty::Data, &Ty::Data, 1))
            }
            // It is free unless the scope happens to bind it, and no binder may capture it.
            4 if self.options.disputed => word(self.pick(&["x", "y"])),
            3..6 => app(clause(Sort::Function, word("Nil"), data(self)), self.term(&Ty::Nat, size)),
            6 => word(self.pick(&["+", "==", "not"])),
            7 => app(self.term(&Ty::Number, size), self.constructor()),
            8 => call("==", [self.constructor(), self.constructor()]),
            _ => {
                let mut number = || self.term(&Ty::Number, size / 3);
                call("+", [app(number(), number()), number()])
            }
        }
    }

    /// A call with the wrong number or kind of arguments, or a division by zero.
    fn abort(&mut self, size: usize) -> Term {
        let (name, kind, count) = match self.below(9) {
            0 => ("not", None, self.pick(&[2, 3])),
            1 => ("==", None, self.pick(&[1, 3])),
            2 if self.options.strings => ("//", Some(&Ty::Str), 3),
            3 if self.options.fractions => {
                let dividend = self.chance(75).then(|| self.term(&Ty::Number, size));
                let zero = word(self.pick(&["0", "0/5", "-0"]));
                return call("/", dividend.into_iter().chain([zero]));
            }
            4 if self.options.strings => {
                let name = self.pick(&["++", "//"]);
                return self.mistyped(name, &Ty::Str, size);
            }
            _ => {
                let names = ["+", "-", "*", "=", "<", ">", "/"];
                let name = self.pick(&names[..names.len() - usize::from(!self.options.fractions)]);
                return self.mistyped(name, &Ty::Number, size);
            }
        };
        call(name, self.operands(kind, count, size))
    }

    /// One argument is of the wrong kind, even if it comes after the result is known.
    fn mistyped(&mut self, name: &str, kind: &Ty, size: usize) -> Term {
        let count = self.below(3);
        let mut operands = self.operands(Some(kind), count, size);
        let other = self.literal_type();
        let wrong = self.term(if other == *kind { &Ty::Bool } else { &other }, 1);
        operands.insert(self.below(count + 1), wrong);
        call(name, operands)
    }
}
