//! Terms that build something of their type.

use super::generator::Generator;
use super::term::{Sort, Term, app, call, cons, nested, seq, word};
use super::ty::{Glue, Ty};

impl Generator<'_, '_> {
    pub(super) fn construction(&mut self, ty: &Ty, size: usize) -> Term {
        let (first, rest) = self.split(size);
        match ty {
            Ty::Number | Ty::Bool | Ty::Str => self.literal(ty),
            Ty::Arrow(from, to) => self.operator(from, to, size),
            Ty::Pair(glue, left, right) => {
                glue.join(self.term(left, first), self.term(right, rest))
            }
            Ty::Payload if size > 0 && self.chance(60) => {
                seq(self.term(&Ty::Data, first), self.term(ty, rest))
            }
            Ty::Data | Ty::Payload => self.data(size),
            _ if size == 0 => self.normal(ty, 2),
            Ty::Nat => app(word("S"), self.term(ty, size)),
            Ty::List(item) => cons(self.term(item, first), self.term(ty, rest)),
        }
    }

    fn data(&mut self, size: usize) -> Term {
        let payload = self.variable(|variable| variable.ty.fits(&Ty::Payload));
        match (self.below(10), payload) {
            (0..5, Some(payload)) if size == 0 => app(self.constructor(), word(payload.name)),
            _ if size == 0 => self.normal(&Ty::Data, 1),
            (0..4, _) => {
                let ty = self.value_type();
                self.term(&ty, size)
            }
            (4, _) if self.is_host() => nested(app, self.operands(None, 2, size)),
            _ => {
                let (first, rest) = self.split(size);
                let parts = seq(self.term(&Ty::Data, first), self.term(&Ty::Payload, rest));
                app(self.constructor(), parts)
            }
        }
    }

    /// Something to apply: clauses, or a constructor or procedure that happens to have the type.
    fn operator(&mut self, from: &Ty, to: &Ty, size: usize) -> Term {
        let two_numbers = Ty::pair(Glue::Application, Ty::Number, Ty::Number);
        let is_ready_made = size < 3 && self.chance(50);
        match (from, to) {
            (Ty::Nat, Ty::Nat) if is_ready_made => word("S"),
            (_, Ty::Data) if is_ready_made && from.fits(&Ty::Payload) => self.constructor(),
            (_, Ty::Bool) if is_ready_made && from.is_literal() => word("not"),
            (_, Ty::Number) if is_ready_made && [&Ty::Number, &two_numbers].contains(&from) => {
                word(self.pick(&["-", "+", "*"]))
            }
            _ if size > 1 && self.chance(50) => self.clauses(Sort::Function, from, to, size),
            _ => {
                let sort = self.sort(25);
                self.total_clause(sort, from, to, size)
            }
        }
    }

    /// A term that is normal whatever the variables stand for, and nests at most `depth` deep.
    pub(super) fn normal(&mut self, ty: &Ty, depth: usize) -> Term {
        let known = self.variable(|v| v.binder == Sort::Function && v.ty.fits(ty));
        match known.filter(|_| self.chance(30)) {
            Some(variable) => word(variable.name),
            None => self.normal_construction(ty, depth),
        }
    }

    fn normal_construction(&mut self, ty: &Ty, depth: usize) -> Term {
        let (nests, less) = (depth > 0 && self.chance(70), depth.saturating_sub(1));
        match ty {
            Ty::Number | Ty::Bool | Ty::Str => self.literal(ty),
            Ty::Arrow(from, to) => self.total_clause(Sort::Function, from, to, 1),
            Ty::Pair(glue, left, right) => {
                glue.join(self.normal_construction(left, less), self.normal(right, less))
            }
            Ty::Nat if nests => app(word("S"), self.normal(ty, less)),
            Ty::Nat => word("Z"),
            Ty::List(item) if nests => cons(self.normal(item, less.min(1)), self.normal(ty, less)),
            Ty::List(_) => word("Nil"),
            Ty::Payload if nests => seq(self.normal(&Ty::Data, less), self.normal(ty, less)),
            Ty::Data if nests => app(self.constructor(), self.normal(&Ty::Payload, less)),
            Ty::Data | Ty::Payload => self.constant(),
        }
    }

    /// Data without parts, as a term or as a pattern.
    pub(super) fn constant(&mut self) -> Term {
        match self.below(8) {
            5 => Term::Null,
            6.. if self.is_host() => {
                let ty = self.literal_type();
                self.literal(&ty)
            }
            _ => self.constructor(),
        }
    }

    /// There are few, so that patterns often match.
    pub(super) fn constructor(&mut self) -> Term {
        let rare = ["False", "Ab", "AB", "Ω", "B-2?"];
        word(if self.chance(6) { self.pick(&rare) } else { self.pick(&["A", "B", "A", "C"]) })
    }

    /// The call of a procedure, with the right number and kinds of arguments.
    pub(super) fn procedure_call(&mut self, ty: &Ty, size: usize) -> Option<Term> {
        if !self.is_host() {
            return None;
        }
        let count = self.pick(&[2, 2, 2, 3, 3, 1, 4]);
        let (name, kind, count) = match (ty, self.below(10)) {
            (Ty::Number, 0..2) if self.options.fractions => return Some(self.division(size)),
            (Ty::Number | Ty::Bool | Ty::Str, 9) => (self.pick(&["and", "or"]), Some(ty), count),
            (Ty::Number, _) => (self.pick(&["+", "-", "*"]), Some(&Ty::Number), count),
            (Ty::Bool, 0..5) => (self.pick(&["<", ">", "="]), Some(&Ty::Number), count),
            (Ty::Bool, 5) => return Some(call("==", self.lookalike_literals())),
            (Ty::Bool, 6) => ("==", None, 2),
            (Ty::Bool, 7) => ("not", None, 1),
            (Ty::Bool, _) => (self.pick(&["and", "or"]), Some(ty), count),
            (Ty::Str, _) => ("++", Some(ty), count),
            (Ty::Data, 0 | 6) => (self.pick(&["and", "or"]), None, count),
            (Ty::Data, 1) if self.options.strings => return Some(self.splitting(size)),
            (Ty::Data, 2..6) => {
                let ty = self.literal_type();
                return self.procedure_call(&ty, size);
            }
            _ => return None,
        };
        Some(call(name, self.operands(kind, count, size)))
    }

    /// Terms that come to literals: of one kind, or else of any.
    pub(super) fn operands(&mut self, kind: Option<&Ty>, count: usize, size: usize) -> Vec<Term> {
        let mut ty = self.literal_type();
        let mut operand = |_| {
            if self.chance(40) {
                ty = self.literal_type();
            }
            if kind.is_none() && self.options.strings && self.chance(6) {
                return self.splitting(0);
            }
            if kind.is_none() && self.chance(35) {
                let [literal, _] = self.lookalike_literals();
                return literal;
            }
            self.term(kind.unwrap_or(&ty), size / count)
        };
        (0..count).map(&mut operand).collect()
    }

    fn division(&mut self, size: usize) -> Term {
        let mut operands =
            if self.chance(15) { vec![] } else { vec![self.term(&Ty::Number, size)] };
        for _ in 0..self.pick(&[1, 1, 1, 2]) {
            operands.push(word(self.pick(&["2", "3", "-4", "6", "2/3", "-1", "10"])));
        }
        call("/", operands)
    }

    fn splitting(&mut self, size: usize) -> Term {
        let text = self.term(&Ty::Str, size);
        let separators = [r#"",""#, r#""a""#, r#""aa""#, r#"" ""#, r#""""#];
        let separator = self.chance(65).then(|| word(self.pick(&separators)));
        call("//", [text].into_iter().chain(separator))
    }
}
