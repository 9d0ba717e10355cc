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
    pub(crate) const FUEL: u64 = 10_000;
    /// A run with so much more fuel for each of the standard's steps is taken to be endless.
    const FUEL_PER_STEP: u64 = 200;
    /// Long integers and strings use fuel in few steps.
    const FUEL_FOR_DATA: u64 = 400_000;

    /// False if it surely gets the program right, which spares asking a solution.
    pub(crate) fn may_fail(&self, program: &Program) -> bool {
        self.standard.may_show(program, &self.mistakes, Self::FUEL)
    }

    /// Its answer; `None` if that cannot be told.
    pub(crate) fn predict(&self, program: &Program) -> Option<Answer> {
        let first = self.within(program, Self::FUEL)?;
        if first != Answer::OutOfFuel {
            return Some(first);
        }
        let fuel = Self::FUEL + self.standard.reference().run(program).steps * Self::FUEL_PER_STEP;
        let has_data = self.without_mistakes(program, fuel / 10)? == Answer::OutOfFuel;
        self.within(program, fuel + if has_data { Self::FUEL_FOR_DATA } else { 0 })
    }

    pub(crate) fn within(&self, program: &Program, fuel: u64) -> Option<Answer> {
        self.standard.imitate(program, &self.mistakes, fuel)
    }

    /// This asks no solution, so it is cheap.
    pub(crate) fn without_mistakes(&self, program: &Program, fuel: u64) -> Option<Answer> {
        self.standard.variant().answer(program, fuel)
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
