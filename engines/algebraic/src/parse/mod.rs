//! From s-expressions to terms: removes the sugar, and resolves each variable to its binder.

mod patterns;
mod scope;
mod terms;
pub(crate) mod words;

use std::collections::BTreeSet;
use std::fmt;

use funcheck_syntax::{Name, Span, SyntaxError, abbreviate, deeper, limits};
use rustc_hash::FxHashMap;

use self::scope::Scope;
use self::words::Keyword;
use crate::reader::too_deep;
use crate::term::Term;
use crate::{Level, Sexp, Source, print, read};

/// Reads a whole file: an optional `#lang` line, then zero or more terms.
pub fn parse(source: &str) -> Result<Program, SyntaxError> {
    Program::new(&read(source)?)
}

/// A file's terms, ready to run. It displays as a file, without the sugar that parsing removed.
#[derive(Clone)]
pub struct Program {
    pub(crate) level: Level,
    pub(crate) terms: Vec<Term>,
    pub(crate) free_variables: BTreeSet<Name>,
}

impl Program {
    /// The terms that a file's s-expressions stand for.
    pub fn new(source: &Source) -> Result<Program, SyntaxError> {
        let definitions = Definitions::default();
        let mut parser = Parser::new(source.level, &definitions);
        let terms = source.terms.iter().map(|term| parser.term(term)).collect::<Result<_, _>>()?;
        Ok(Program { level: source.level, terms, free_variables: parser.free_variables })
    }

    /// The level that it was read at, and prints its values at.
    pub fn level(&self) -> Level {
        self.level
    }

    /// How many terms it has.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The variables that it uses and does not bind.
    pub fn free_variables(&self) -> &BTreeSet<Name> {
        &self.free_variables
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#lang {}", self.level.language())?;
        let text = |term| print::sketch(term, self.level, limits::PRINTED_BYTES);
        self.terms.iter().try_for_each(|term| write!(f, "\n{}", text(term)))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Closed terms that stand in for free variables.
pub(crate) type Definitions = FxHashMap<Name, Term>;

/// The host term that `items` stand for when read as one list.
pub(crate) fn parse_with(items: &[Sexp], definitions: &Definitions) -> Parsed<Term> {
    Parser::new(Level::Host, definitions).list(items, Span::default())
}

type Parsed<T> = Result<T, SyntaxError>;

struct Parser<'d> {
    level: Level,
    definitions: &'d Definitions,
    scope: Scope,
    free_variables: BTreeSet<Name>,
    depth: usize,
}

impl<'d> Parser<'d> {
    fn new(level: Level, definitions: &'d Definitions) -> Parser<'d> {
        let (scope, free_variables) = Default::default();
        Parser { level, definitions, scope, free_variables, depth: 0 }
    }

    /// Reads one level further in. A keyword in mid-list nests without a bracket.
    fn nested<T>(&mut self, span: Span, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(too_deep(span));
        }
        self.depth += 1;
        let result = deeper(|| read(self));
        self.depth -= 1;
        result
    }

    fn keyword(&self, item: &Sexp) -> Option<Keyword> {
        Keyword::spelt(item.as_atom()?, self.level)
    }
}

fn expected(what: &str, found: &Sexp) -> SyntaxError {
    SyntaxError::new(found.span(), format!("expected {what}, found `{}`", abbreviate(found, 40)))
}

fn not_core(shapes: &str, span: Span) -> SyntaxError {
    SyntaxError {
        hint: Some("other lists need `#lang algebraic/model/ext`"),
        ..SyntaxError::new(span, format!("expected one of the core level's shapes: {shapes}"))
    }
}

/// From the first of some items to the last; `otherwise` if there are none.
fn extent(items: &[Sexp], otherwise: Span) -> Span {
    match (items.first(), items.last()) {
        (Some(first), Some(last)) => Span { start: first.span().start, end: last.span().end },
        _ => otherwise,
    }
}
