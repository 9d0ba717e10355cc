//! A course may ask for any stage of a language. `STAGE_PROGRAMS=10000` runs these at full size.

mod mistakes;
mod programs;
mod scope;
mod tokens;

use funcheck_compare::{Language, Program, Question, Standard};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

/// The stages of a typical course.
const STAGES: [&str; 5] = [
    "arithmetic",
    "arithmetic let",
    "arithmetic booleans let",
    "arithmetic booleans let functions",
    "arithmetic booleans let functions letrec lists patterns",
];

fn names(words: &str) -> Vec<String> {
    words.split_whitespace().map(str::to_owned).collect()
}

fn only(language: &'static dyn Language, question: Question, features: &str) -> Standard {
    Standard::new(language, question, None).unwrap().only(&names(features)).unwrap()
}

fn bytes(index: u64) -> [u8; 4096] {
    let mut bytes = [0; 4096];
    ChaCha8Rng::seed_from_u64(index).fill_bytes(&mut bytes);
    bytes
}

fn generated(standard: &Standard, count: u64) -> impl Iterator<Item = Program> + use<> {
    let generator = standard.language.generator(&standard.recipe()).unwrap();
    (0..count).map(move |index| generator(&bytes(index)))
}
