//! Holds the engines to one another, and to the language's laws.

use funcheck_syntax::limits::DEFAULT_FUEL;

use crate::{
    Answer, Engine, EngineFilter, Failure, HarnessError, Language, Law, Mismatch, Oracle, Program,
    Question, Skip, Tally, Timeout, UsageError, Verdict,
};

/// The differential oracle.
pub struct Crosscheck {
    language: &'static dyn Language,
    standard: &'static Engine,
    others: Vec<&'static Engine>,
    /// Each engine's first budget. Default: [`Crosscheck::FUEL`].
    pub fuel: u64,
    /// Whether to compare engines even where their definitions are known to differ. Default: no.
    pub differences: bool,
    /// Each law is tried on one program in so many, chosen by its text; 0 is never. Default: [`Crosscheck::LAW_PERIOD`].
    pub law_period: u64,
}

impl Crosscheck {
    /// Enough for nearly every generated program that ends, and little to waste on one that does not.
    pub const FUEL: u64 = 300_000;
    /// Keeps the laws to a small part of a campaign's time.
    pub const LAW_PERIOD: u64 = 8;
    const COVERAGE_PERIOD: usize = 3;
    /// How many times more fuel an engine gets, when another has finished.
    const RETRY: u64 = 1_000;
    /// A run is short if it takes no more than one part in so many of the first budget.
    const SHORT: u64 = 100;

    /// Compares the chosen evaluators with the standard one, which always takes part.
    pub fn new(
        language: &'static dyn Language,
        engines: &EngineFilter,
    ) -> Result<Crosscheck, UsageError> {
        let standard = language.engine(Question::Outcome, None)?;
        let others = language
            .engines_for(Question::Outcome)
            .skip(1)
            .filter(|engine| engines.admits(engine.name));
        Ok(Crosscheck {
            language,
            standard,
            others: others.collect(),
            fuel: Self::FUEL,
            differences: false,
            law_period: Self::LAW_PERIOD,
        })
    }

    /// An engine may take shortcuts when nobody watches, so only some programs count toward coverage.
    fn run(&self, program: &Program, engine: &Engine, tally: &mut Tally) -> Answer {
        let is_watched = program.text().len().is_multiple_of(Self::COVERAGE_PERIOD);
        if is_watched {
            tally.run(program, engine, self.fuel)
        } else {
            program.run(engine, self.fuel)
        }
        .answer
    }

    /// Compares one engine with the standard, whose answer is `expected`.
    fn compare(
        &self,
        program: &Program,
        expected: &mut Answer,
        engine: &Engine,
        timeout: Timeout,
        tally: &mut Tally,
    ) -> Verdict {
        let differences = program.differences(engine);
        if let (Some(feature), false) = (differences.first(), self.differences) {
            return Verdict::Skip(Skip::Difference(feature));
        }
        let mut actual = self.run(program, engine, tally);
        let factor = if timeout == Timeout::FULL { Self::RETRY } else { Self::RETRY.isqrt() };
        let far_more = self.fuel.saturating_mul(factor).min(DEFAULT_FUEL.max(self.fuel));
        match (&*expected, &actual) {
            (_, Answer::Unsupported(feature)) => {
                return Verdict::Skip(Skip::Unsupported(feature.clone()));
            }
            (Answer::OutOfFuel, Answer::OutOfFuel) => return Verdict::Skip(Skip::Inconclusive),
            // Where the definitions differ, it is no surprise that only one of them ends.
            (Answer::OutOfFuel, _) | (_, Answer::OutOfFuel) if !differences.is_empty() => {
                return Verdict::Skip(Skip::Inconclusive);
            }
            (Answer::OutOfFuel, _) => *expected = program.run(self.standard, far_more).answer,
            (_, Answer::OutOfFuel) => actual = program.run(engine, far_more).answer,
            _ => {}
        }
        if expected.agrees_with(&actual) {
            return Verdict::Pass;
        }
        // One engine's work may grow as the square of another's, so only a short run proves a loop.
        let is_long =
            |engine| program.run(engine, self.fuel / Self::SHORT).answer == Answer::OutOfFuel;
        if (actual == Answer::OutOfFuel && is_long(self.standard))
            || (*expected == Answer::OutOfFuel && is_long(engine))
        {
            return Verdict::Skip(Skip::Inconclusive);
        }
        let mismatch = Mismatch::new(engine.name, vec![expected.clone()], actual);
        Mismatch { difference: likeliest(&differences, expected), ..mismatch }.into()
    }

    fn uphold(&self, program: &Program, outcome: &Answer, law: &Law) -> Option<Mismatch> {
        let (expected, actual) = program.violation(law, outcome, self.fuel)?;
        let mismatch = Mismatch::new(law.name, vec![expected], actual);
        Some(Mismatch {
            note: mismatch.note.clone().or_else(|| Some(law.statement.to_owned())),
            ..mismatch
        })
    }

    /// The standard's own failure: it panicked, or a generated program does not parse.
    fn standard_failure(&self, outcome: &Answer) -> Option<Mismatch> {
        matches!(outcome, Answer::Failed(Failure::Panic, _) | Answer::SyntaxError).then(|| {
            Mismatch::new(
                self.standard.name,
                vec![Answer::Value("an outcome".to_owned())],
                outcome.clone(),
            )
        })
    }

    fn laws_due(&self, program: &Program) -> impl Iterator<Item = &'static Law> {
        // The same text always meets the same laws, wherever and whenever it is tried.
        let digest = program.text().bytes().map(u64::from).sum::<u64>();
        let due = move |turn: u64| (digest + turn).checked_rem(self.law_period) == Some(0);
        (0..).zip(self.language.laws()).filter_map(move |(turn, law)| due(turn).then_some(law))
    }
}

/// Of a program's differences, the one that the standard's answer points to.
pub(crate) fn likeliest(differences: &[&'static str], standard: &Answer) -> Option<&'static str> {
    // Differences come with those that a stuck run gives away first.
    if matches!(standard, Answer::Stuck { .. }) { differences.first() } else { differences.last() }
        .copied()
}

impl Oracle for Crosscheck {
    fn language(&self) -> &'static dyn Language {
        self.language
    }

    fn standard(&self) -> &'static Engine {
        self.standard
    }

    fn examine(&self, program: &Program, tally: &mut Tally) -> Result<Verdict, HarnessError> {
        let mut outcome = self.run(program, self.standard, tally);
        let mut failure = self.standard_failure(&outcome);
        for engine in &self.others {
            let verdict = self.compare(program, &mut outcome, engine, Timeout::FULL, tally);
            if !matches!(verdict, Verdict::Skip(_)) {
                tally.compared(engine.name);
            }
            failure = failure.or(verdict.into_mismatch());
        }
        for law in self.laws_due(program) {
            tally.compared(law.name);
            failure = failure.or_else(|| self.uphold(program, &outcome, law));
        }
        tally.program(program, self.standard, &outcome);
        Ok(match failure {
            Some(mismatch) => mismatch.into(),
            None if outcome == Answer::OutOfFuel => {
                tally.skipped(&Skip::Inconclusive);
                Verdict::Skip(Skip::Inconclusive)
            }
            None => Verdict::Pass,
        })
    }

    fn reexamine(
        &self,
        program: &Program,
        subject: &str,
        timeout: Timeout,
        worth_asking: &dyn Fn(&Answer) -> bool,
    ) -> Result<Option<Mismatch>, HarnessError> {
        let mut outcome = program.run(self.standard, self.fuel).answer;
        if let Some(engine) = self.others.iter().find(|engine| engine.name == subject) {
            let ask = outcome == Answer::OutOfFuel || worth_asking(&outcome);
            let verdict = ask.then(|| {
                self.compare(program, &mut outcome, engine, timeout, &mut Tally::default())
            });
            return Ok(verdict.and_then(Verdict::into_mismatch));
        }
        Ok(match self.language.laws().iter().find(|law| law.name == subject) {
            Some(law) => self.uphold(program, &outcome, law),
            None => self.standard_failure(&outcome),
        })
    }
}
