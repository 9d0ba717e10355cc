//! A file as it is written: a level and s-expressions, whose words mean nothing yet.

use std::fmt::{self, Write};

use funcheck_syntax::{Name, Node, Span, deeper};

/// How much of the language a file may use. Each level adds to the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    /// Binary applications and sequences, and single clauses.
    Core,
    /// Lists of any length, `fun`, `mac`, `let`, `letrec` and `fix`.
    Ext,
    /// Literals, procedures and guards.
    #[default]
    Host,
}

impl Level {
    /// Every level.
    pub const ALL: [Level; 3] = [Level::Core, Level::Ext, Level::Host];

    /// The last word of the `#lang` line.
    pub fn name(self) -> &'static str {
        match self {
            Level::Core => "core",
            Level::Ext => "ext",
            Level::Host => "host",
        }
    }

    /// What follows `#lang`.
    pub(crate) fn language(self) -> String {
        format!("algebraic/model/{}", self.name())
    }
}

/// A whole file. It displays as its `#lang` line and then a line for each term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    /// The level that the file names, or the default.
    pub level: Level,
    /// The terms, which are independent of one another.
    pub terms: Vec<Sexp>,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#lang {}", self.level.language())?;
        self.terms.iter().try_for_each(|term| write!(f, "\n{term}"))
    }
}

/// An s-expression. Equality ignores spans, and it displays on one line with round brackets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sexp(Node<SexpKind>);

/// The forms of s-expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SexpKind {
    /// A keyword, name, number, boolean or procedure, as it is written.
    Atom(Name),
    /// A string, with its escapes resolved.
    Str(String),
    /// Items between brackets of any kind.
    List(Vec<Sexp>),
}

impl Default for SexpKind {
    fn default() -> Self {
        SexpKind::List(Vec::new())
    }
}

impl Sexp {
    pub(crate) fn new(kind: SexpKind, span: Span) -> Sexp {
        Sexp(Node::new(kind, span))
    }

    /// The atom spelt `text`.
    pub fn atom(text: impl Into<Name>) -> Sexp {
        SexpKind::Atom(text.into()).into()
    }

    /// The list of `items`.
    pub fn list(items: impl IntoIterator<Item = Sexp>) -> Sexp {
        SexpKind::List(items.into_iter().collect()).into()
    }

    /// What it is.
    pub fn kind(&self) -> &SexpKind {
        self.0.kind()
    }

    /// What it is, to be changed in place.
    pub fn kind_mut(&mut self) -> &mut SexpKind {
        self.0.kind_mut()
    }

    /// Where it was read; empty if it was built.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// Its spelling, if it is an atom.
    pub fn as_atom(&self) -> Option<&str> {
        match self.kind() {
            SexpKind::Atom(text) => Some(text),
            _ => None,
        }
    }

    /// Its items, if it is a list.
    pub fn as_list(&self) -> Option<&[Sexp]> {
        match self.kind() {
            SexpKind::List(items) => Some(items),
            _ => None,
        }
    }
}

impl From<SexpKind> for Sexp {
    fn from(kind: SexpKind) -> Sexp {
        Sexp(kind.into())
    }
}

impl fmt::Display for Sexp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            SexpKind::Atom(text) => f.write_str(text),
            SexpKind::Str(text) => Quoted(text).fmt(f),
            SexpKind::List(items) => deeper(|| spaced_list(items, f)),
        }
    }
}

/// Writes `(a b …)`.
pub(crate) fn spaced_list(
    items: impl IntoIterator<Item: fmt::Display>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    f.write_char('(')?;
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            f.write_char(' ')?;
        }
        fmt::Display::fmt(&item, f)?;
    }
    f.write_char(')')
}

/// Displays text as a string literal.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|c| match c {
            '"' => f.write_str("\\\""),
            '\\' => f.write_str("\\\\"),
            '\n' => f.write_str("\\n"),
            '\t' => f.write_str("\\t"),
            '\r' => f.write_str("\\r"),
            _ => f.write_char(c),
        })?;
        f.write_char('"')
    }
}
