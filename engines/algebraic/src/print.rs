//! Terms as text, on one line. The printer keeps a stack of its own, so depth is no danger.

use std::fmt::Write;

use funcheck_syntax::{Fuel, OutOfFuel, abbreviate, limits};

use crate::atom::{Atom, Literal};
use crate::term::{Clause, Pattern, PatternKind, Sort};
use crate::view::{Shape, View};
use crate::{Level, budget};

/// Pieces that may wait to be printed: a few for each bracket that is open.
const PENDING: usize = 4 << 20;

/// The whole of a term, if `fuel` pays for it and it is within [`limits::PRINTED_BYTES`].
pub(crate) fn whole<'a>(
    term: impl View<'a>,
    level: Level,
    fuel: &mut Fuel,
) -> Result<String, OutOfFuel> {
    let mut text = String::new();
    Printer { level, limit: limits::PRINTED_BYTES, text: &mut text, fuel, pending: Vec::new() }
        .print(term)?;
    Ok(text)
}

/// About `limit` bytes of a term, with `…` if there is more: quick, however large the term is.
pub(crate) fn sketch<'a>(term: impl View<'a>, level: Level, limit: usize) -> String {
    let (mut text, mut fuel) = (String::new(), Fuel::new(100_000 + 200 * limit as u64));
    let printer = Printer { level, limit, text: &mut text, fuel: &mut fuel, pending: Vec::new() };
    if printer.print(term).is_err() {
        text.push('…');
    }
    text
}

struct Printer<'a, 'w, V> {
    level: Level,
    limit: usize,
    text: &'w mut String,
    fuel: &'w mut Fuel,
    pending: Vec<Piece<'a, V>>,
}

#[derive(Clone, Copy)]
enum Piece<'a, V> {
    Close,
    If,
    Term(V, Place),
    /// A pattern, with the clause that holds its guards.
    Pattern(&'a Pattern, Place, &'a Clause, V),
    /// What is left of a `fun` or a `mac`.
    Clauses(V),
}

/// Above core, an application that ends an application needs no brackets, and so for sequences.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Alone,
    EndOfApp,
    EndOfSeq,
}

impl<'a, V: View<'a>> Printer<'a, '_, V> {
    fn print(mut self, term: V) -> Result<(), OutOfFuel> {
        self.pending.push(Piece::Term(term, Place::Alone));
        while let Some(piece) = self.pending.pop() {
            if self.text.len() > self.limit || self.pending.len() > PENDING {
                return Err(OutOfFuel);
            }
            self.fuel.spend(4)?;
            match piece {
                Piece::Close => self.text.push(')'),
                Piece::If => self.word("if"),
                Piece::Term(term, place) => self.term(term, place)?,
                Piece::Pattern(pattern, place, clause, view) => {
                    self.pattern(pattern, place, clause, view)?;
                }
                Piece::Clauses(clauses) => match clauses.shape(self.fuel)? {
                    Shape::Seq(first, rest) => self.then([first, rest].map(Piece::Clauses)),
                    Shape::Clause(clause, view) => self.clause("(", clause, view),
                    _ => unreachable!("the sequence was found to hold only clauses"),
                },
            }
        }
        Ok(())
    }

    fn term(&mut self, term: V, place: Place) -> Result<(), OutOfFuel> {
        match term.shape(self.fuel)? {
            Shape::App(left, right) => self.pair(Place::EndOfApp, place, left, right, Piece::Term),
            Shape::Seq(left, right) => match self.uniform_sort(term, place)? {
                Some(sort) => {
                    self.open(if sort == Sort::Function { "(fun" } else { "(mac" });
                    self.pending.push(Piece::Clauses(term));
                }
                None => self.pair(Place::EndOfSeq, place, left, right, Piece::Term),
            },
            Shape::Clause(clause, view) => {
                self.clause(if clause.sort == Sort::Function { "(φ" } else { "(μ" }, clause, view);
            }
            Shape::Variable(name) => self.name(name)?,
            Shape::Atom(atom) => self.atom(atom)?,
        }
        Ok(())
    }

    fn pattern(
        &mut self,
        pattern: &'a Pattern,
        place: Place,
        clause: &'a Clause,
        view: V,
    ) -> Result<(), OutOfFuel> {
        self.fuel.pay_for_visit()?;
        let piece = |part, place| Piece::Pattern(part, place, clause, view);
        // Second in a list, a variable called `if` would be read as the start of a guard.
        let needs_brackets = |part: &Pattern| {
            let is_if = matches!(part.kind(), PatternKind::Variable(name) if name == "if");
            is_if && place == Place::EndOfApp && self.level == Level::Host
        };
        match pattern.kind() {
            PatternKind::App(left, right) => {
                let place = if needs_brackets(left) { Place::Alone } else { place };
                self.pair(Place::EndOfApp, place, left, right, piece);
            }
            PatternKind::Variable(_) if needs_brackets(pattern) => self.word("(if)"),
            PatternKind::Seq(left, right) => self.pair(Place::EndOfSeq, place, left, right, piece),
            PatternKind::Wildcard => self.word("_"),
            PatternKind::Variable(name) => self.name(name)?,
            PatternKind::Atom(atom) => self.atom(atom)?,
            PatternKind::Guarded(guarded, guard) => {
                self.open("(");
                let guard = Piece::Term(view.inside(&clause.guards[*guard]), Place::Alone);
                self.then([piece(guarded, Place::Alone), Piece::If, guard]);
            }
        }
        Ok(())
    }

    /// An application or a sequence, as `end` says, that stands at `place`.
    fn pair<T>(
        &mut self,
        end: Place,
        place: Place,
        left: T,
        right: T,
        piece: impl Fn(T, Place) -> Piece<'a, V>,
    ) {
        if place != end || self.level == Level::Core {
            self.open(if end == Place::EndOfApp { "(" } else { "($" });
        }
        self.then([piece(left, Place::Alone), piece(right, end)]);
    }

    fn clause(&mut self, opener: &str, clause: &'a Clause, view: V) {
        self.open(opener);
        self.then([
            Piece::Pattern(&clause.pattern, Place::Alone, clause, view),
            Piece::Term(view.inside(&clause.body), Place::EndOfApp),
        ]);
    }

    /// The sort of a sequence that prints as a `fun` or a `mac`.
    fn uniform_sort(&mut self, sequence: V, place: Place) -> Result<Option<Sort>, OutOfFuel> {
        if self.level == Level::Core || place == Place::EndOfSeq {
            return Ok(None);
        }
        sequence.uniform_sort(self.fuel)
    }

    fn atom(&mut self, atom: &Atom) -> Result<(), OutOfFuel> {
        self.word("");
        let size = budget::bytes(atom);
        if size > self.limit {
            // A number's first digits cost as much as all of them.
            if !matches!(atom, Atom::Literal(Literal::Number(_))) {
                self.text.push_str(abbreviate(atom, self.limit.min(60)).trim_end_matches('…'));
            }
            return Err(OutOfFuel);
        }
        budget::pay_for_printing(self.fuel, atom)?;
        write!(self.text, "{atom}").expect("a String takes any text");
        Ok(())
    }

    fn name(&mut self, name: &str) -> Result<(), OutOfFuel> {
        if name.len() > self.limit {
            return Err(OutOfFuel);
        }
        self.fuel.spend(name.len() as u64)?;
        self.word(name);
        Ok(())
    }

    fn open(&mut self, opener: &str) {
        self.word(opener);
        self.pending.push(Piece::Close);
    }

    fn word(&mut self, word: &str) {
        if !self.text.is_empty() && !self.text.ends_with('(') {
            self.text.push(' ');
        }
        self.text.push_str(word);
    }

    fn then<const N: usize>(&mut self, pieces: [Piece<'a, V>; N]) {
        self.pending.extend(pieces.into_iter().rev());
    }
}
