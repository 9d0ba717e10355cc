//! An implementation with catalogued mistakes.

use funcheck_compare::{Answer, HarnessError, Mistake, Program, Standard, Subject};

/// Answers as one would who makes some mistakes, and no other.
pub struct Imitation<'a> {
    /// What is asked of it.
    pub standard: &'a Standard,
    /// Its mistakes.
    pub mistakes: Vec<&'a Mistake>,
}

impl Imitation<'_> {
    /// Enough for a short run, and little to waste on a mistake that makes it endless.
    const FUEL: u64 = 400_000;
    /// A run with so much more fuel for each of the standard's steps is taken to be endless.
    const FUEL_PER_STEP: u64 = 200;

    /// Its answer; `None` if that cannot be told.
    pub(crate) fn predict(&self, program: &Program) -> Option<Answer> {
        let imitate = |fuel| program.imitate(self.standard.engine.question, &self.mistakes, fuel);
        let first = imitate(Self::FUEL)?;
        if first != Answer::OutOfFuel {
            return Some(first);
        }
        match self.standard.reference().run(program).steps * Self::FUEL_PER_STEP {
            more if more > Self::FUEL / 2 => imitate(Self::FUEL + more),
            _ => Some(first),
        }
    }
}

impl Subject for Imitation<'_> {
    fn name(&self) -> &str {
        self.mistakes.first().map_or("no mistake", |mistake| mistake.name)
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.predict(program).map_or_else(|| self.standard.reference().answer(program), Ok)
    }
}
