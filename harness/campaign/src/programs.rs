//! Numbered programs from a seed.

use funcheck_compare::{Generator, Language, Program, Recipe, UsageError};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

/// More than a generator takes for all but its largest programs, which it ends early.
const BYTES: usize = 4096;

/// An endless row of programs for each seed. Each depends only on the seed and its own number.
pub struct Programs(Generator);

impl Programs {
    /// Programs of a language, made to a recipe.
    pub fn new(language: &'static dyn Language, recipe: &Recipe) -> Result<Programs, UsageError> {
        language.generator(recipe).map(Programs)
    }

    /// The program with this number.
    pub fn get(&self, seed: u64, index: u64) -> Program {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(index);
        let mut bytes = [0; BYTES];
        random.fill_bytes(&mut bytes);
        (self.0)(&bytes)
    }
}
