//! Programs of FUN, and of its LAMBDA fragment.
//!
//! A wrong implementation shows only if a program meets its mistake and carries the difference to
//! the printed outcome. So a program is built backwards from that outcome:
//!
//! - A `profile` is drawn first: a subset of the features, a few names, how loud the effects are,
//!   whether types are kept, and at most one near miss.
//! - The `spine` is a run of bindings and effects that ends in a `report` of all that it bound.
//! - Everything else is made by the `generator` for a goal type and a size: by building a value
//!   (`values`, `literals`), by taking one apart (`uses`, `patterns`), or by a form that suits any
//!   goal (`binders`, `recursion`, `effects`). The `scope` steers towards names not yet used, and
//!   towards those that have just come out from under a shadow.
//! - What types alone would seldom find is written in `schemas`: FUN text with typed holes, which the
//!   generator fills, so that schemas nest in one another and in everything else.
//! - A near miss (`misses`) is planted where the run will reach it and nothing looks at its value,
//!   so that an implementation that lets it pass goes on to print a value.
//!
//! Each form and schema says which parts of FUN it needs, so the same generator serves any `stage`.
//!
//! Runs end because recursion shrinks its argument, a stored function calls nothing, and a stored
//! continuation is called a counted number of times.

mod binders;
mod build;
mod choices;
mod combinators;
mod datatypes;
mod effects;
mod features;
mod generator;
mod lambda;
mod literals;
mod misses;
mod patterns;
mod plain;
mod profile;
mod recursion;
mod rename;
mod report;
mod rewrite;
mod schemas;
mod scope;
mod sequence;
mod spelling;
mod spine;
mod stage;
mod ty;
mod uses;
mod values;

use arbitrary::Unstructured;
use funcheck_syntax::Dialect;
use funcheck_syntax::ast::Expr;

use choices::Choices;
pub use features::{Feature, Features};
use generator::Generator;
pub use stage::{Part, Stage};

/// What kind of programs to make.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// What a program may use. Default: everything.
    pub features: Features,
    /// Who will be asked about it. Default: an evaluator.
    pub aim: Aim,
    /// Whether to favour what the definitions differ on: free names, and `letrec` of non-functions. Default: no.
    pub differences: bool,
}

/// Who will be asked about a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Aim {
    /// An evaluator.
    #[default]
    Evaluation,
    /// A type checker.
    Typing,
}

/// A program that is likely to tell a wrong implementation from a right one.
pub fn program(bytes: &mut Unstructured<'_>, options: &Options) -> Expr {
    let mut program = Generator::new(Choices::new(bytes), options, Dialect::Fun).program();
    if !options.features.0.has(Part::Sequence) {
        sequence::remove(&mut program, options.features.0);
    }
    program
}

/// A program that LAMBDA can spell.
pub fn lambda_program(bytes: &mut Unstructured<'_>, options: &Options) -> Expr {
    let program = Generator::new(Choices::new(bytes), options, Dialect::Lambda).program();
    lambda::lower(program, options.features.0)
}

/// A well-scoped program drawn straight from the grammar: the baseline that [`program`] is measured against.
pub fn plain_program(bytes: &mut Unstructured<'_>, options: &Options) -> Expr {
    plain::program(Choices::new(bytes), options.features.0)
}

/// Now and then, another text for the same tree, which tests a lexer. `parsed` is `text` as it was read.
pub fn respell(text: &str, parsed: &Expr, bytes: &mut Unstructured<'_>) -> Option<String> {
    spelling::respell(text, parsed, Choices::new(bytes))
}

/// Another program with the same outcome, by the environment definition.
pub fn rewrite(program: &Expr, bytes: &mut Unstructured<'_>) -> Expr {
    rewrite::rewrite(program, Choices::new(bytes))
}
