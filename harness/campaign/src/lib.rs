//! Runs many programs past an oracle, then shrinks, groups and diagnoses the failures.
//!
//! Programs are judged in parallel and their failures are studied in order, so that a result
//! depends neither on the number of jobs nor on timing. Nothing here knows a language.

mod doctor;
mod exam;
mod fuzz;
mod imitation;
mod probes;
mod programs;
mod score;
mod shrink;
mod triage;

pub use exam::{Paper, Task, examine_cases};
pub use fuzz::{Plan, Watcher, fuzz};
pub use imitation::Imitation;
pub use probes::Clinic;
pub use programs::Programs;
pub use score::{Catch, catching_cases, hunt};
pub use shrink::{Failing, shrink};
