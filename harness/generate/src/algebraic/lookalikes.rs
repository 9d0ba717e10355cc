//! Pairs of terms that an implementation may confuse, or wrongly tell apart.

use super::generator::Generator;
use super::term::{Sort, Term, app, clause, phi, seq, word};
use super::ty::Ty;

/// Many host languages take the first few for equal, or for false.
const LITERALS: [[&str; 2]; 3] = [["0", "#f"], ["1", "#t"], ["0", "-0"]];
const STRINGS: [[&str; 2]; 3] = [[r#""""#, "#f"], [r#""1""#, "1"], [r#""""#, "0"]];
const FRACTIONS: [[&str; 2]; 2] = [["2", "4/2"], ["1/2", "2/4"]];

impl Generator<'_, '_> {
    /// A function whose first clause nearly accepts its argument, or only just does.
    pub(super) fn lookalike_match(&mut self, ty: &Ty, size: usize) -> Term {
        let any = || word("_");
        let [pattern, argument] = match self.below(if self.is_host() { 10 } else { 6 }) {
            0 => [seq(any(), any()), app(self.constructor(), self.constant())],
            1 => [app(any(), any()), seq(self.constructor(), self.constant())],
            2 => [app(any(), any()), phi("x", app(word("x"), word("x")))],
            3 => [seq(any(), any()), seq(phi("_", word("A")), phi("x", word("x")))],
            4 => [word("A"), app(word("A"), Term::Null)],
            5 => [Term::Null, word("Nil")],
            6 => [word("#f"), word("False")],
            _ => self.lookalike_literals(),
        };
        let first = clause(Sort::Function, pattern, self.term(ty, size / 4));
        app(seq(first, phi("_", self.term(ty, size - size / 4))), argument)
    }

    pub(super) fn lookalike_literals(&mut self) -> [Term; 2] {
        let mut pair = match self.below(4) {
            2 if self.options.strings => self.pick(&STRINGS),
            3 if self.options.fractions => self.pick(&FRACTIONS),
            _ => self.pick(&LITERALS),
        };
        pair.rotate_left(self.below(2));
        pair.map(word)
    }
}
