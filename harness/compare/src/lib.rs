//! Runs programs on engines and outside implementations, and judges their answers.
//!
//! Nothing here knows a language: each comes in through [`Language`] and [`Tree`]. There are three
//! ways to judge. [`EngineCheck`] holds an engine to a corpus case, [`Crosscheck`] holds the engines
//! to one another, and [`Standard`] holds an outside [`Subject`] to one engine.

mod answer;
mod bless;
mod cases;
mod crosscheck;
mod diff;
mod engine_check;
mod error;
mod language;
mod panics;
mod program;
mod rule;
mod standard;
mod tally;
mod trace;
mod verdict;

pub use answer::{Answer, Class, Failure, Site};
pub use bless::{Unblessed, blessings};
pub use cases::GoldenCase;
pub use crosscheck::Crosscheck;
pub use diff::compare_engines;
pub use engine_check::{EngineCheck, EngineFilter, check_engines};
pub use error::{HarnessError, UsageError};
pub use language::{
    Calls, Construct, Engine, Generator, Language, Law, Mistake, Question, Recipe, Run, Search,
    Tree, TreeFormat,
};
pub use program::Program;
pub use standard::{Exam, Expectation, Standard, Subject};
pub use tally::Tally;
pub use trace::trace;
pub use verdict::{Mismatch, Oracle, Pace, Skip, Verdict};
