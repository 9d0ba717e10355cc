//! Released names, as ways into today's.
#![allow(deprecated, missing_docs)]

use std::sync::atomic::AtomicBool;

use crate::{Engine, EngineFilter, GoldenCase, Program, Standard};

#[deprecated(note = "use `SubjectCheck`")]
pub type Exam<'a> = crate::SubjectCheck<'a>;

/// How long a subject is given. New code calls it `Timeout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    #[deprecated(note = "use `Timeout::FULL`")]
    Patient,
    #[deprecated(note = "use `Timeout::SHORT`")]
    Hasty,
}

#[deprecated(note = "use `check_corpus`")]
pub fn check_engines(
    cases: &[GoldenCase],
    engines: &EngineFilter,
    fuel: u64,
    stop: &AtomicBool,
) -> funcheck_reports::Record {
    crate::check_corpus(cases, engines, fuel, stop).into()
}

impl Program {
    #[deprecated(note = "use `Reference::deciding_rule`")]
    pub fn deciding_rule(&self, engine: &Engine) -> Option<String> {
        self.rule_behind(self.run(engine, Standard::FUEL), engine.question)
    }
}
