//! Numbered programs from a seed.

use funcheck_compare::{Generator, Language, Program, Recipe, Standard, UsageError};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::telling::Telling;

/// More than a generator takes for all but its largest programs, which it ends early.
const BYTES: usize = 4096;

/// An endless row of programs for each seed. Each depends only on the seed and its own number.
pub struct Programs {
    generator: Generator,
    telling: Option<Telling>,
}

impl Programs {
    /// Programs of a language, made to a recipe.
    pub fn new(language: &'static dyn Language, recipe: &Recipe) -> Result<Programs, UsageError> {
        Ok(Programs { generator: language.generator(recipe)?, telling: None })
    }

    /// The same, but where the standard is not the plain language, every second one tells them apart.
    pub fn of(standard: &Standard, recipe: &Recipe) -> Result<Programs, UsageError> {
        let programs = Programs::new(standard.language, recipe)?;
        Ok(Programs { telling: Telling::new(standard, recipe)?, ..programs })
    }

    /// Programs made to a recipe, with the generator's templates switched off.
    #[doc(hidden)]
    pub fn without_templates(
        language: &'static dyn Language,
        recipe: &Recipe,
    ) -> Result<Programs, UsageError> {
        Ok(Programs { generator: language.generator_without_templates(recipe)?, telling: None })
    }

    /// The program with this number.
    pub fn get(&self, seed: u64, index: u64) -> Program {
        let telling = self.telling.as_ref().filter(|_| index % 2 == 1);
        (telling.and_then(|telling| telling.find(index / 2, Draws::new(seed, index))))
            .unwrap_or_else(|| Draws::new(seed, index).next(&self.generator))
    }
}

/// The random bytes of one numbered program, which are enough for any number of tries.
pub(crate) struct Draws(ChaCha8Rng);

impl Draws {
    pub(crate) fn new(seed: u64, index: u64) -> Draws {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(index);
        Draws(random)
    }

    pub(crate) fn choose<'t, T>(&mut self, items: &'t [T]) -> Option<&'t T> {
        items.get(self.0.next_u64().checked_rem(items.len() as u64)? as usize)
    }

    pub(crate) fn next(&mut self, generator: &Generator) -> Program {
        let mut bytes = [0; BYTES];
        self.0.fill_bytes(&mut bytes);
        generator(&bytes)
    }
}
