//! The table that turns lists into patterns.

use std::ops::Range;
use std::rc::Rc;

use funcheck_syntax::{Span, SyntaxError, abbreviate};

use super::words::{Keyword, Word, classify, host_only};
use super::{Parsed, Parser, expected, extent, not_core};
use crate::atom::{Atom, Literal, Procedure};
use crate::term::{Clause, Kind, Pattern, PatternKind, Scoped, Sort, Term};
use crate::{Level, Sexp, SexpKind};

/// A clause that lacks only its body.
pub(super) struct Head {
    pattern: Rc<Pattern>,
    guards: Vec<Scoped>,
    binders: usize,
}

impl Head {
    pub(super) fn clause(&self, sort: Sort, body: Term, span: Span) -> Term {
        let (pattern, guards) = (self.pattern.clone(), self.guards.clone());
        let body = Scoped { binders: self.binders, term: body };
        Term::new(Kind::Clause(Clause { sort, pattern, guards, body }), span)
    }
}

/// A guard is read after its whole pattern, when the variables that it must not use are known.
struct UnreadGuard<'s> {
    items: &'s [Sexp],
    keyword: Span,
    sees: Range<usize>,
}

type Guards<'s> = Vec<UnreadGuard<'s>>;

impl Parser<'_> {
    /// Reads a clause's pattern, and leaves its variables in scope until the caller closes it.
    pub(super) fn open_pattern(&mut self, sexp: &Sexp) -> Parsed<Head> {
        self.scope.open();
        let mut unread = Guards::new();
        let pattern = Rc::new(self.pattern(sexp, &mut unread)?);
        let guards = unread.into_iter().map(|UnreadGuard { items, keyword, sees }| {
            let binders = sees.len();
            self.scope.show(sees);
            Ok(Scoped { binders, term: self.rest(items, "a guard after `if`", keyword)? })
        });
        let guards = guards.collect::<Parsed<_>>()?;
        let binders = self.scope.variables();
        self.scope.show(0..binders);
        Ok(Head { pattern, guards, binders })
    }

    fn pattern<'s>(&mut self, sexp: &'s Sexp, guards: &mut Guards<'s>) -> Parsed<Pattern> {
        use Procedure::{Add, Divide, Multiply, Subtract};
        let span = sexp.span();
        let kind = match sexp.kind() {
            SexpKind::List(items) => {
                let length = if self.starts_sequence(items) { 3 } else { 2 };
                if self.level == Level::Core && items.len() != length {
                    return Err(not_core("the patterns `(a b)` or `($ a b)`", span));
                }
                return self.pattern_list(items, span, guards);
            }
            SexpKind::Str(text) => {
                let atom = Atom::Literal(Literal::Str(text.clone()));
                PatternKind::Atom(host_only(atom, span, self.level)?)
            }
            SexpKind::Atom(text) => match classify(text, span, self.level)? {
                Word::Wildcard => PatternKind::Wildcard,
                Word::Variable if self.scope.bind(text) => PatternKind::Variable(text.clone()),
                Word::Variable => {
                    let message = format!("this pattern binds `{}` twice", abbreviate(text, 40));
                    return Err(SyntaxError::new(span, message));
                }
                Word::Atom(Atom::Procedure(f))
                    if !matches!(f, Add | Subtract | Multiply | Divide) =>
                {
                    let hint = Some("of the procedures, only `+ - * /` are patterns");
                    return Err(SyntaxError { hint, ..expected("a pattern", sexp) });
                }
                Word::Atom(atom) => PatternKind::Atom(atom),
                Word::Keyword => {
                    let hint = Some("this word is reserved");
                    return Err(SyntaxError { hint, ..expected("a pattern", sexp) });
                }
            },
        };
        Ok(kind.into())
    }

    fn pattern_list<'s>(
        &mut self,
        items: &'s [Sexp],
        span: Span,
        guards: &mut Guards<'s>,
    ) -> Parsed<Pattern> {
        self.nested(span, |parser| match items {
            [] => Err(SyntaxError::new(span, "expected a pattern, found an empty list")),
            [only] => parser.pattern(only, guards),
            [_, parts @ ..] if parser.starts_sequence(items) => {
                let parts = parts.iter().map(|part| parser.pattern(part, guards));
                let parts = parts.collect::<Parsed<Vec<_>>>()?;
                let link = |rest, part| PatternKind::Seq(part, rest).into();
                Ok(parts.into_iter().rev().reduce(link).expect("there is at least one part"))
            }
            [guarded, word, items @ ..]
                if parser.level == Level::Host && word.as_atom() == Some("if") =>
            {
                let first = parser.scope.variables();
                let guarded = parser.pattern(guarded, guards)?;
                let sees = first..parser.scope.variables();
                guards.push(UnreadGuard { items, keyword: word.span(), sees });
                Ok(Pattern::new(
                    PatternKind::Guarded(guarded, guards.len() - 1),
                    extent(items, span),
                ))
            }
            [operator, rest @ ..] => {
                let operator = parser.pattern(operator, guards)?;
                Ok(PatternKind::App(operator, parser.pattern_list(rest, span, guards)?).into())
            }
        })
    }

    fn starts_sequence(&self, items: &[Sexp]) -> bool {
        items.first().and_then(|item| self.keyword(item)) == Some(Keyword::Sequence)
    }
}
