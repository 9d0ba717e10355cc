//! FUN by translation into the algebraic model, which tells neither why nor where a program is stuck.

use funcheck_compare::{Engine, Question};

use super::Adapter;
use crate::fun::answers;

pub(super) const TRANSLATION: Adapter = Adapter {
    describe: || Engine {
        name: "algebraic",
        question: Question::Outcome,
        rules: &[],
        default: false,
    },
    run: |program, fuel, _| {
        answers::of_outcome(funcheck_algebraic::evaluate_fun(program, fuel)).into()
    },
    differs_on: &[],
};
