//! The subject whose answers are right.

use std::sync::Arc;

use quick_cache::Weighter;
use quick_cache::sync::Cache;

use crate::{Answer, Engine, HarnessError, Program, Question, Run, Standard, Subject, Tally};

/// Bounds the memory of a long campaign, and holds all that shrinking and diagnosis come back to.
const CACHED_BYTES: u64 = 16 << 20;
const BYTES_PER_ENTRY: usize = 256;

/// A program's language, the engine, and the program's text.
type Key = (&'static str, &'static str, String);

/// The one place where right answers come from. Clones share what they have been asked.
#[derive(Clone)]
pub struct Reference {
    engine: &'static Engine,
    runs: Arc<Cache<Key, Run, Bytes>>,
}

impl Reference {
    pub(crate) fn new(engine: &'static Engine) -> Reference {
        let entries = CACHED_BYTES as usize / (2 * BYTES_PER_ENTRY);
        Reference { engine, runs: Arc::new(Cache::with_weighter(entries, CACHED_BYTES, Bytes)) }
    }

    pub(crate) fn with_engine(&self, engine: &'static Engine) -> Reference {
        Reference { engine, ..self.clone() }
    }

    pub(crate) fn question(&self) -> Question {
        self.engine.question
    }

    /// Its answer, with the steps and the explanation behind it.
    pub fn run(&self, program: &Program) -> Run {
        let key = self.key(program);
        (self.runs.get(&key))
            .unwrap_or_else(|| self.remember(key, program.run(self.engine, Standard::FUEL)))
    }

    /// Its answer, with the program and the rules that fire counted.
    pub(crate) fn run_counted(&self, program: &Program, tally: &mut Tally) -> Answer {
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
        self.engine.name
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
