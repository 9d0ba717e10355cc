//! Runs many programs past an oracle, then shrinks, groups and diagnoses the failures.
//!
//! Programs are judged in parallel and their failures are studied in order, so that a result
//! depends neither on the number of jobs nor, unless the subject hangs, on timing.
//! Nothing here knows a language.

mod asker;
mod deprecated;
mod diagnoser;
mod drawing;
mod forms;
mod fuzz;
mod grouping;
mod imitation;
mod naming;
mod pipeline;
mod programs;
mod quoting;
mod repeat;
mod runner;
mod score;
mod seen;
mod shrink;
mod survey;
mod symptom;
mod telling;
mod test_set;
mod triage;

#[allow(deprecated)]
pub use deprecated::{Clinic, Paper, Task, Watcher, catching_cases, examine_cases, fuzz};
pub use diagnoser::Diagnoser;
pub use fuzz::{Plan, Progress};
pub use imitation::Imitation;
pub use pipeline::Pipeline;
pub use programs::Programs;
pub use quoting::{command_line, unescaped};
pub use runner::{HangRule, Runner};
pub use score::{Catch, hunt};
pub use shrink::{Failing, shrink};
pub use survey::{Survey, fault_notes};
pub use test_set::{Test, TestSet};
