//! A program's binary forms. They are read off its printed text, from which the engine has removed
//! `let`, `letrec`, `fix`, the aliases and every keyword in mid-list.

use std::slice;

use funcheck_algebraic::{Level, Program, Sexp, SexpKind, Source, read};

pub(super) struct Desugared(Source);

impl Desugared {
    /// `None` if the program, without its sugar, is past the reader's limits.
    pub(super) fn new(program: &Program) -> Option<Desugared> {
        read(&program.to_string()).ok().map(Desugared)
    }

    pub(super) fn level(&self) -> Level {
        self.0.level
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = Part<'_>> {
        let (level, role, join) = (self.level(), Role::Term, Join::Application);
        self.0.terms.chunks(1).map(move |items| Part { items, level, role, join })
    }
}

/// A term or a pattern: one or more items, and how they are joined.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    items: &'a [Sexp],
    level: Level,
    role: Role,
    join: Join,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Term,
    Pattern,
}

#[derive(Clone, Copy)]
enum Join {
    Application,
    Sequence,
    Clauses(Sort),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Function,
    Macro,
}

pub(super) enum Form<'a> {
    App(Part<'a>, Part<'a>),
    Seq(Part<'a>, Part<'a>),
    /// A pattern and a body.
    Clause(Sort, Part<'a>, Part<'a>),
    /// A pattern and its guard.
    Guarded(Part<'a>, Part<'a>),
    Leaf(Leaf<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaf<'a> {
    Variable(&'a str),
    Wildcard,
    Constructor(&'a str),
    Null,
    Number(&'a str),
    Bool(bool),
    Str(&'a str),
    Procedure(&'a str),
}

impl<'a> Part<'a> {
    pub(super) fn form(self) -> Form<'a> {
        let (first, rest) = self.items.split_at(1);
        match (self.join, first[0].kind(), rest) {
            (Join::Clauses(sort), SexpKind::List(items), []) => self.clause(sort, items),
            (_, SexpKind::List(items), []) => self.list(items),
            (_, SexpKind::Str(text), []) => Form::Leaf(Leaf::Str(text)),
            (_, SexpKind::Atom(word), []) => Form::Leaf(self.leaf(word)),
            (Join::Application, ..) => Form::App(self.of(first), self.of(rest)),
            (Join::Sequence | Join::Clauses(_), ..) => Form::Seq(self.of(first), self.of(rest)),
        }
    }

    fn list(self, items: &'a [Sexp]) -> Form<'a> {
        let joined = |join, items| Part { join, items, ..self }.form();
        let has_guards = self.level == Level::Host && self.role == Role::Pattern;
        match (items[0].as_atom(), &items[1..]) {
            (Some("$"), rest) => joined(Join::Sequence, rest),
            (Some("φ"), rest) => self.clause(Sort::Function, rest),
            (Some("μ"), rest) => self.clause(Sort::Macro, rest),
            (Some("fun"), rest) if self.level > Level::Core => {
                joined(Join::Clauses(Sort::Function), rest)
            }
            (Some("mac"), rest) if self.level > Level::Core => {
                joined(Join::Clauses(Sort::Macro), rest)
            }
            (_, [word, guard]) if has_guards && word.as_atom() == Some("if") => Form::Guarded(
                self.within(Role::Pattern, &items[..1]),
                self.within(Role::Term, slice::from_ref(guard)),
            ),
            _ => joined(Join::Application, items),
        }
    }

    fn clause(self, sort: Sort, items: &'a [Sexp]) -> Form<'a> {
        let (pattern, body) = items.split_at(1);
        Form::Clause(sort, self.within(Role::Pattern, pattern), self.within(Role::Term, body))
    }

    fn leaf(self, word: &'a str) -> Leaf<'a> {
        match word {
            "_" => Leaf::Wildcard,
            "◊" => Leaf::Null,
            "#t" | "#f" => Leaf::Bool(word == "#t"),
            "not" | "and" | "or" if self.level == Level::Host && self.role == Role::Term => {
                Leaf::Procedure(word)
            }
            _ if word.starts_with(char::is_lowercase) => Leaf::Variable(word),
            _ if word.starts_with(char::is_uppercase) => Leaf::Constructor(word),
            _ if word.ends_with(|c: char| c.is_ascii_digit()) => Leaf::Number(word),
            _ => Leaf::Procedure(word),
        }
    }

    fn of(self, items: &'a [Sexp]) -> Part<'a> {
        Part { items, ..self }
    }

    fn within(self, role: Role, items: &'a [Sexp]) -> Part<'a> {
        Part { items, role, join: Join::Application, ..self }
    }
}
