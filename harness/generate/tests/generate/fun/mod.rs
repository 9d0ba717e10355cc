//! What FUN's generators promise, checked on the engines.

mod form;
mod rewrite;
mod statistics;

use arbitrary::Unstructured;
use funcheck_generate::fun::Options;
use funcheck_syntax::ast::Expr;
use funcheck_syntax::outcome::Outcome;
use funcheck_syntax::term::Program;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

const FUEL: u64 = 3_000_000;

type Generator = fn(&mut Unstructured<'_>, &Options) -> Expr;

fn bytes(seed: u64) -> [u8; 4096] {
    let mut bytes = [0; 4096];
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

fn sample(generator: Generator, options: Options, count: u64) -> Vec<Expr> {
    (0..count).map(|seed| generator(&mut Unstructured::new(&bytes(seed)), &options)).collect()
}

fn outcome(program: &Expr) -> Outcome {
    funcheck_env::evaluate(&Program::new(program), FUEL).outcome()
}

fn percent<T>(items: &[T], counts: impl Fn(&T) -> bool) -> f64 {
    100.0 * items.iter().filter(|item| counts(item)).count() as f64 / items.len() as f64
}
