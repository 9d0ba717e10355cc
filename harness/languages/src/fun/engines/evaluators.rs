//! The three evaluators, whose interfaces are alike.

use funcheck_compare::{Engine, Question};
use funcheck_syntax::Difference;

use super::{Adapter, run_of};

macro_rules! evaluator {
    ($name:literal, $engine:ident, default: $default:literal, differs_on: $differences:expr) => {
        Adapter {
            describe: || Engine {
                name: $name,
                question: Question::Outcome,
                rules: $engine::RULES,
                default: $default,
            },
            run: |program, fuel, observer| match observer {
                Some(observer) => run_of($engine::evaluate_observed(program, fuel, observer)),
                None => run_of($engine::evaluate(program, fuel)),
            },
            differs_on: $differences,
        }
    };
}

pub(super) const ENV: Adapter = evaluator!("env", funcheck_env, default: false, differs_on: &[]);
pub(super) const CEK: Adapter = evaluator!("cek", funcheck_cek, default: true, differs_on: &[]);
pub(super) const SUBST: Adapter = evaluator!(
    "subst",
    funcheck_subst,
    default: false,
    differs_on: &[Difference::FreeVariable, Difference::AddressOf, Difference::LetrecValue]
);
