//! Runs programs on engines and outside implementations, and judges their answers.
//!
//! Each language comes in through [`Language`] and [`Tree`]. There are three ways to judge.
//! [`EngineCheck`] holds an engine to a corpus case, [`Crosscheck`] holds the engines to one another,
//! and [`SubjectCheck`] holds any [`Subject`] to a [`Standard`], whose [`Reference`] is one too.

mod answer;
mod bless;
mod cases;
mod crosscheck;
mod deprecated;
mod diff;
mod engine_check;
mod error;
mod krun;
mod language;
mod panics;
mod program;
mod recorded;
mod reference;
mod rule;
mod solution;
mod standard;
mod subject;
mod tally;
mod trace;
mod variant;
mod variant_check;
mod verdict;

pub use answer::{Answer, Class, Failure, Site};
pub use bless::{Unblessed, blessings};
pub use cases::GoldenCase;
pub use crosscheck::Crosscheck;
#[allow(deprecated)]
pub use deprecated::{Exam, Pace, Pace as Timeout, check_engines};
pub use diff::compare_engines;
pub use engine_check::{EngineCheck, EngineFilter, check_corpus};
pub use error::{HarnessError, UsageError};
pub use krun::read_krun;
pub use language::{
    Calls, Construct, Engine, Form, Generator, Language, Law, Mistake, MistakeTraits, Question,
    Recipe, Run, Search, Tree, TreeFormat,
};
pub use program::Program;
pub use recorded::{SkippedCase, usable_cases};
pub use reference::Reference;
pub use solution::{Fault, Solution};
pub use standard::{Expectation, Standard};
pub use subject::{Subject, SubjectCheck};
pub use tally::Tally;
pub use trace::trace;
pub use variant::{Variant, VariantRun};
pub use variant_check::VariantCheck;
pub use verdict::{Mismatch, Oracle, Skip, Verdict};
