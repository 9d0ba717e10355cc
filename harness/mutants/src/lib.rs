//! Wrong FUN interpreters and type checkers, each with one mistake that somebody could really make.
//!
//! They measure the corpus and the fuzzer, and put a name to what a student's implementation does.
//! The crate has a parser, an interpreter and a type checker of its own. All three follow
//! `docs/language.md`, except where a [`Mistake`] from the [`catalogue`] is switched on, and any
//! number of mistakes may be on at once.

mod arena;
mod catalogue;
mod checker;
mod desugar;
mod integers;
mod machine;
mod parser;
mod term;

use std::collections::BTreeSet;
use std::fmt;

use funcheck_syntax::ast::Expr;
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::{Dialect, Fuel};

use crate::catalogue::Switches;
pub use crate::catalogue::{Mistake, Role, Topic, catalogue, find};
#[doc(hidden)]
pub use crate::machine::Demands;
pub use crate::machine::Event;

/// Runs a FUN program as an interpreter with these mistakes would. See [`Prepared::evaluate`].
pub fn evaluate(source: &str, mistakes: &[&Mistake], fuel: u64) -> Outcome {
    Prepared::new(source).evaluate(mistakes, fuel)
}

/// Types a FUN program as a checker with these mistakes would. See [`Prepared::type_check`].
pub fn type_check(source: &str, mistakes: &[&Mistake], fuel: u64) -> TypeAnswer {
    Prepared::new(source).type_check(mistakes, false, fuel)
}

/// A FUN program that is parsed once for many runs. Only a mistake in parsing reads it again.
#[derive(Clone, Debug)]
pub struct Prepared {
    source: String,
    parsed: Option<Expr>,
}

impl Prepared {
    /// Parses `source`. A syntax error shows in the answer of each run.
    pub fn new(source: &str) -> Prepared {
        let parsed = funcheck_syntax::parse(source, Dialect::Fun).ok();
        Prepared { source: source.to_owned(), parsed }
    }

    /// The outcome by the environment definition, but for `mistakes`; a type checker's are ignored.
    ///
    /// Where the host language would raise an error of its own, the outcome is a bare `stuck`.
    pub fn evaluate(&self, mistakes: &[&Mistake], fuel: u64) -> Outcome {
        self.with(mistakes, |program, switches| machine::run(program, switches, Fuel::new(fuel)))
            .unwrap_or(Outcome::SyntaxError)
    }

    /// The same outcome, and what the run took.
    #[doc(hidden)]
    pub fn measure(&self, mistakes: &[&Mistake], fuel: u64) -> (Outcome, Demands) {
        self.with(mistakes, |it, switches| machine::measure(it, switches, Fuel::new(fuel)))
            .unwrap_or((Outcome::SyntaxError, Demands::default()))
    }

    /// Runs the program as one with these mistakes reads it; `None` if it does not parse.
    fn with<T>(&self, mistakes: &[&Mistake], run: impl Fn(&Expr, Switches) -> T) -> Option<T> {
        let switches = Switches::new(Role::Evaluator, mistakes);
        let run = |program: &Expr| run(program, switches);
        if switches.touch(Topic::Tokens) || switches.touch(Topic::Grammar) {
            parser::parse(&self.source, switches).as_ref().map(run)
        } else {
            self.parsed.as_ref().map(run)
        }
    }

    /// The right outcome, and what happens on the way to it.
    #[doc(hidden)]
    pub fn events(&self, fuel: u64) -> (Outcome, BTreeSet<Event>) {
        let watch = |it| machine::watch(it, Switches::new(Role::Evaluator, &[]), Fuel::new(fuel));
        self.parsed.as_ref().map_or((Outcome::SyntaxError, BTreeSet::new()), watch)
    }

    /// The Hindley-Milner type, but for `mistakes`; an interpreter's are ignored.
    ///
    /// With `mono`, no binding is generalized.
    pub fn type_check(&self, mistakes: &[&Mistake], mono: bool, fuel: u64) -> TypeAnswer {
        let switches = Switches::new(Role::TypeChecker, mistakes);
        match &self.parsed {
            Some(program) => checker::check(program, switches, mono, Fuel::new(fuel)),
            None => TypeAnswer::SyntaxError,
        }
    }
}

/// What a type checker says. It displays as the checker's answer line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeAnswer {
    /// The type, without the word `type`; its variables are named in order of appearance.
    Type(String),
    /// The program has no type.
    IllTyped,
    /// The text does not parse.
    SyntaxError,
    /// The step or memory budget ran out.
    OutOfFuel,
}

impl fmt::Display for TypeAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TypeAnswer::Type(written) => write!(f, "type {written}"),
            TypeAnswer::IllTyped => f.write_str("ill-typed"),
            TypeAnswer::SyntaxError => f.write_str("syntax-error"),
            TypeAnswer::OutOfFuel => f.write_str("out-of-fuel"),
        }
    }
}
