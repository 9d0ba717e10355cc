//! Programs of FUN, and of its LAMBDA fragment.

mod build;
mod dice;
mod features;
mod plain;

use arbitrary::Unstructured;
use funcheck_syntax::ast::{Expr, ExprKind};

pub use features::{Feature, Features};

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
    plain_program(bytes, options)
}

/// A program that LAMBDA can spell.
pub fn lambda_program(_bytes: &mut Unstructured<'_>, _options: &Options) -> Expr {
    ExprKind::Bool(true).into()
}

/// A well-scoped program drawn straight from the grammar: the baseline that [`program`] is measured against.
pub fn plain_program(bytes: &mut Unstructured<'_>, options: &Options) -> Expr {
    plain::program(dice::Dice::new(bytes), options.features)
}

/// Another program with the same outcome, by the environment definition.
pub fn rewrite(program: &Expr, _bytes: &mut Unstructured<'_>) -> Expr {
    program.clone()
}
