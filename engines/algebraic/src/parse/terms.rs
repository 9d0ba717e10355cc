//! The table that turns lists into terms.

use funcheck_syntax::{Name, Span, SyntaxError, abbreviate};

use super::scope::Meaning;
use super::words::{Keyword, Word, classify, host_only};
use super::{Parsed, Parser, expected, extent, not_core};
use crate::atom::{Atom, Literal, Procedure};
use crate::term::{Clause, Kind, PatternKind, Sort, Term};
use crate::{Level, Sexp, SexpKind};

impl Parser<'_> {
    pub(super) fn term(&mut self, sexp: &Sexp) -> Parsed<Term> {
        let span = sexp.span();
        let atom = match sexp.kind() {
            SexpKind::List(items) => {
                self.check_core_shape(items, span)?;
                return self.list(items, span);
            }
            SexpKind::Str(text) => {
                host_only(Atom::Literal(Literal::Str(text.clone())), span, self.level)?
            }
            SexpKind::Atom(text) => match classify(text, span, self.level)? {
                Word::Atom(atom) => atom,
                Word::Variable => return self.variable(text, span),
                Word::Wildcard => {
                    let hint = Some("the wildcard belongs in patterns");
                    return Err(SyntaxError { hint, ..expected("a term", sexp) });
                }
                Word::Keyword => {
                    let hint = Some("this word is reserved, and needs the rest of its form");
                    return Err(SyntaxError { hint, ..expected("a term", sexp) });
                }
            },
        };
        Ok(Term::new(Kind::Atom(atom), span))
    }

    /// Core's lists are a few of ext's, and mean the same.
    fn check_core_shape(&self, items: &[Sexp], span: Span) -> Parsed<()> {
        let length =
            if items.first().and_then(|item| self.keyword(item)).is_some() { 3 } else { 2 };
        if self.level == Level::Core && items.len() != length {
            return Err(not_core("`(a b)`, `($ a b)`, `(φ p t)` or `(μ p t)`", span));
        }
        Ok(())
    }

    fn variable(&mut self, name: &Name, span: Span) -> Parsed<Term> {
        if name == "fix" && self.level != Level::Core {
            return Ok(fix(span));
        }
        let procedure = Procedure::named(name).filter(|_| self.level == Level::Host);
        let kind = match (procedure, self.scope.meaning(name)) {
            (Some(procedure), _) => Kind::Atom(Atom::Procedure(procedure)),
            (None, Meaning::Bound(index)) => Kind::Bound(name.clone(), index),
            (None, Meaning::OutOfSight) => return Err(out_of_sight(name, span)),
            (None, Meaning::Free) => {
                if let Some(definition) = self.definitions.get(name) {
                    return Ok(definition.clone());
                }
                self.free_variables.insert(name.clone());
                Kind::Free(name.clone())
            }
        };
        Ok(Term::new(kind, span))
    }

    /// `T[items]`: each item is applied to the rest, and a keyword takes all that follows it.
    pub(super) fn list(&mut self, items: &[Sexp], span: Span) -> Parsed<Term> {
        let Some(last) = items.len().checked_sub(1) else {
            return Err(SyntaxError::new(span, "expected a term, found an empty list"));
        };
        let end = items[..last].iter().position(|item| self.keyword(item).is_some());
        let (operators, tail) = items.split_at(end.unwrap_or(last));
        let span_from = |start| if start == 0 { span } else { extent(&items[start..], span) };
        self.nested(span, |parser| {
            let operators = parser.each(operators)?;
            let operand = match parser.keyword(&tail[0]).filter(|_| tail.len() > 1) {
                Some(keyword) => parser.form(keyword, &tail[1..], span_from(operators.len()))?,
                None => parser.term(&tail[0])?,
            };
            Ok(operators.into_iter().enumerate().rfold(operand, |operand, (start, operator)| {
                Term::new(Kind::App(operator, operand), span_from(start))
            }))
        })
    }

    fn each(&mut self, items: &[Sexp]) -> Parsed<Vec<Term>> {
        items.iter().map(|item| self.term(item)).collect()
    }

    /// What a keyword makes of the one or more `items` after it.
    fn form(&mut self, keyword: Keyword, items: &[Sexp], span: Span) -> Parsed<Term> {
        match keyword {
            Keyword::Clause(sort) => self.clause(sort, items, span),
            Keyword::Clauses(sort) => {
                let clauses = items.iter().map(|item| match item.as_list() {
                    Some(parts) => self.clause(sort, parts, item.span()),
                    None => Err(expected("a clause `[pattern body]`", item)),
                });
                Ok(sequence(clauses.collect::<Parsed<_>>()?, span))
            }
            Keyword::Sequence => Ok(sequence(self.each(items)?, span)),
            Keyword::Let | Keyword::Letrec => self.bindings(keyword, &items[0], &items[1..], span),
        }
    }

    fn clause(&mut self, sort: Sort, items: &[Sexp], span: Span) -> Parsed<Term> {
        let [pattern, body @ ..] = items else {
            return Err(SyntaxError::new(span, "expected a pattern and a body in this clause"));
        };
        let head = self.open_pattern(pattern)?;
        let body = self.rest(body, "a body after the pattern", span)?;
        self.scope.close();
        Ok(head.clause(sort, body, span))
    }

    fn bindings(
        &mut self,
        keyword: Keyword,
        all: &Sexp,
        body: &[Sexp],
        span: Span,
    ) -> Parsed<Term> {
        let all = all.as_list().ok_or_else(|| expected("bindings `([pattern term] …)`", all))?;
        let mut opened = Vec::new();
        for binding in all {
            let Some([pattern, value @ ..]) = binding.as_list() else {
                return Err(expected("a binding `[pattern term]`", binding));
            };
            let (span, missing) = (binding.span(), "a term after the pattern");
            opened.push(if keyword == Keyword::Let {
                let value = self.rest(value, missing, span)?;
                (self.open_pattern(pattern)?, value, span)
            } else {
                let head = self.open_pattern(pattern)?;
                let function = head.clause(Sort::Function, self.rest(value, missing, span)?, span);
                (head, Term::new(Kind::App(fix(span), function), span), span)
            });
        }
        let body = self.rest(body, "a body after the bindings", span)?;
        Ok(opened.into_iter().rfold(body, |body, (head, value, span)| {
            self.scope.close();
            Term::new(Kind::App(head.clause(Sort::Function, body, span), value), span)
        }))
    }

    /// The items that end the form at `span`, read as one list.
    pub(super) fn rest(&mut self, items: &[Sexp], what: &str, span: Span) -> Parsed<Term> {
        match items {
            [] => Err(SyntaxError::new(span, format!("expected {what}"))),
            [item] => self.term(item),
            _ => self.list(items, extent(items, span)),
        }
    }
}

fn sequence(items: Vec<Term>, span: Span) -> Term {
    let link = |rest, item| Term::new(Kind::Seq(item, rest), span);
    items.into_iter().rev().reduce(link).expect("a form has at least one item")
}

/// `φf.(W W)`, where `W` is `φx.(f φy.((x x) y))`.
fn fix(span: Span) -> Term {
    let variable = |name, index| Term::new(Kind::Bound(Name::new_static(name), index), span);
    let app = |operator, operand| Term::new(Kind::App(operator, operand), span);
    let phi = |name, body| {
        let pattern = PatternKind::Variable(Name::new_static(name)).into();
        Term::new(Kind::Clause(Clause::function(pattern, 1, body)), span)
    };
    let x = variable("x", 1);
    let w = phi("x", app(variable("f", 1), phi("y", app(app(x.clone(), x), variable("y", 0)))));
    phi("f", app(w.clone(), w))
}

fn out_of_sight(name: &Name, span: Span) -> SyntaxError {
    let name = abbreviate(name, 40);
    SyntaxError {
        span,
        message: format!("this guard cannot see `{name}`, which another part of the pattern binds"),
        hint: Some("`(a b if g)` guards only `b`; `((a b) if g)` guards both"),
    }
}
