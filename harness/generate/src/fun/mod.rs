//! Programs of FUN, and of its LAMBDA fragment.
//!
//! A wrong implementation shows only if a program meets its mistake and carries the difference to
//! the printed outcome. So a program is composed of parts that all feed that outcome:
//!
//! - A `profile` is drawn first: a subset of the features, a few names, whether types are kept, at
//!   most one near miss, and a `policy` that makes the program dense in a few things.
//! - A `block` is a run of steps that bind names or have effects, and a result that depends on all
//!   that they bound. The outermost ends in a `report`.
//! - The report also holds `themes`: small regions where a few operations meet on the same values.
//!   Most are `sweeps`, which run one piece of code on several values: formulas, `tables` of cases,
//!   and an `interleaving` of reads, writes, calls and jumps.
//! - Any expression is made by the `generator` for a goal type and a size: by building a value
//!   (`values`, `operators`, `literals`), by taking one apart (`uses`, `patterns`), by a form that
//!   suits any goal (`binders`, `recursion`, `effects`, `control`), or by one of the `repeats`. The
//!   `scope` steers towards names not yet used, and `hiding` keeps values from a compiler.
//! - What composition would seldom find is written in `schemas`, the templates: FUN text with typed
//!   holes, which the generator fills.
//! - A near miss (`misses`, `faults`) is planted where the run will reach it and nothing looks at its
//!   value, so that an implementation that lets it pass goes on to print a value.
//!
//! Each form and schema says which parts of FUN it needs, so the same generator serves any `stage`.
//!
//! Runs end because recursion shrinks its argument, a stored function calls nothing, and a stored
//! continuation is called a counted number of times.

mod binders;
mod block;
mod build;
mod choices;
mod combinators;
mod control;
mod datatypes;
mod effects;
mod faults;
mod features;
mod generator;
mod hiding;
mod interleaving;
mod lambda;
mod literals;
mod long_runs;
mod misses;
mod operators;
mod patterns;
mod plain;
mod policy;
mod polymorphism;
mod profile;
mod recursion;
mod rename;
mod repeats;
mod report;
mod rewrite;
mod schemas;
mod scope;
mod sequence;
mod spelling;
mod stage;
mod sweeps;
mod tables;
mod themes;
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
    generate(bytes, options, Dialect::Fun, true)
}

/// A program that LAMBDA can spell.
pub fn lambda_program(bytes: &mut Unstructured<'_>, options: &Options) -> Expr {
    generate(bytes, options, Dialect::Lambda, true)
}

/// A program of either dialect that owes nothing to the schemas, to measure the rest of the generator.
#[doc(hidden)]
pub fn program_without_templates(
    bytes: &mut Unstructured<'_>,
    options: &Options,
    dialect: Dialect,
) -> Expr {
    generate(bytes, options, dialect, false)
}

fn generate(
    bytes: &mut Unstructured<'_>,
    options: &Options,
    dialect: Dialect,
    has_schemas: bool,
) -> Expr {
    let mut generator = Generator::new(Choices::new(bytes), options, dialect);
    generator.profile.has_schemas = has_schemas;
    let (is_rewritten, stage) = (generator.profile.is_rewritten, options.features.0);
    let mut program = generator.program();
    if is_rewritten {
        program = rewrite(&program, bytes);
    }
    if dialect == Dialect::Lambda {
        return lambda::lower(program, stage);
    } else if !stage.has(Part::Sequence) {
        sequence::remove(&mut program, stage);
    }
    program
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
