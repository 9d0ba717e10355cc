//! The subject whose answers are right.

use std::sync::Arc;

use quick_cache::Weighter;
use quick_cache::sync::Cache;

use crate::{
    Answer, Engine, HarnessError, Program, Question, Run, Solution, Standard, Subject, Tally,
    Variant,
};

/// Bounds the memory of a long campaign, and holds all that shrinking and diagnosis come back to.
const CACHED_BYTES: u64 = 16 << 20;
const BYTES_PER_ENTRY: usize = 256;

/// A program's language, the engine, and the program's text.
type Key = (&'static str, &'static str, String);

/// The one place where right answers come from: an engine, a variant or a solution.
///
/// Clones share what they have been asked.
#[derive(Clone)]
pub struct Reference {
    pub(crate) engine: &'static Engine,
    /// Beside a solution, the variant that it is known to follow.
    pub(crate) variant: Option<Variant>,
    pub(crate) solution: Option<Arc<Solution>>,
    runs: Arc<Cache<Key, Run, Bytes>>,
}

impl Reference {
    pub(crate) fn new(engine: &'static Engine) -> Reference {
        let entries = CACHED_BYTES as usize / (2 * BYTES_PER_ENTRY);
        let runs = Arc::new(Cache::with_weighter(entries, CACHED_BYTES, Bytes));
        Reference { engine, variant: None, solution: None, runs }
    }

    pub(crate) fn with_variant(&self, variant: Variant) -> Reference {
        let variant = Some(variant).filter(|variant| !variant.is_plain());
        Reference { variant, solution: self.solution.clone(), ..Reference::new(self.engine) }
    }

    /// Whether its answers are those of the engine alone.
    pub(crate) fn is_plain(&self) -> bool {
        self.variant.is_none() && self.solution.is_none()
    }

    /// The engine's answer, where its own is another. The engine's rules then explain nothing.
    pub(crate) fn plain_answer(&self, program: &Program) -> Option<Answer> {
        let plain = (!self.is_plain()).then(|| program.run(self.engine, Standard::FUEL).answer)?;
        (!plain.agrees_with(&self.run(program).answer)).then_some(plain)
    }

    /// Whether the engine's rules and trace explain its answer to the program.
    #[doc(hidden)]
    pub fn follows_engine(&self, program: &Program) -> bool {
        self.variant.is_none() && self.plain_answer(program).is_none()
    }

    pub(crate) fn with_engine(&self, engine: &'static Engine) -> Reference {
        Reference { engine, ..self.clone() }
    }

    pub(crate) fn question(&self) -> Question {
        self.engine.question
    }

    /// Its answer, with the steps and the explanation behind it.
    pub fn run(&self, program: &Program) -> Run {
        let Some(solution) = &self.solution else { return self.run_built_in(program) };
        if solution.is_written(program) {
            return solution.answer(program).into();
        }
        // It would be slow to hang on an endless program, and what FUN leaves open stays open.
        match self.run_built_in(program) {
            run @ Run { answer: Answer::OutOfFuel | Answer::Unspecified { .. }, .. } => run,
            run => match solution.answer(program) {
                answer if answer.agrees_with(&run.answer) => Run { answer, ..run },
                answer => Run { steps: run.steps, ..answer.into() },
            },
        }
    }

    /// The run of the variant, or else of the engine.
    fn run_built_in(&self, program: &Program) -> Run {
        let key = self.key(program);
        let run = || match &self.variant {
            Some(variant) => {
                let run = variant.run(program, Standard::FUEL);
                Run { steps: run.steps, ..run.answer.into() }
            }
            None => program.run(self.engine, Standard::FUEL),
        };
        self.runs.get(&key).unwrap_or_else(|| self.remember(key, run()))
    }

    /// Its answer, with the program and the rules that fire counted.
    pub(crate) fn run_counted(&self, program: &Program, tally: &mut Tally) -> Answer {
        if !self.is_plain() {
            let answer = self.run(program).answer;
            tally.program(program, self.engine, &answer);
            return answer;
        }
        let run = tally.run(program, self.engine, Standard::FUEL);
        tally.program(program, self.engine, &run.answer);
        self.remember(self.key(program), run).answer
    }

    fn key(&self, program: &Program) -> Key {
        (program.language().name(), self.engine.name, program.text().to_owned())
    }

    fn remember(&self, key: Key, run: Run) -> Run {
        self.runs.insert(key, run.clone());
        run
    }
}

impl Subject for Reference {
    fn name(&self) -> &str {
        match (&self.solution, &self.variant) {
            (Some(_), _) => "the solution",
            (_, Some(_)) => "the variant",
            _ => self.engine.name,
        }
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        Ok(self.run(program).answer)
    }
}

#[derive(Clone)]
struct Bytes;

impl Weighter<Key, Run> for Bytes {
    fn weight(&self, (.., text): &Key, run: &Run) -> u64 {
        let answer = if let Answer::Value(line) = &run.answer { line.len() } else { 0 };
        (BYTES_PER_ENTRY + text.len() + answer + run.printed.as_ref().map_or(0, String::len)) as u64
    }
}
