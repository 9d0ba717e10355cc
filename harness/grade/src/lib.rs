//! Grades a class of outside implementations against an assignment.
//!
//! An [`Assignment`] is loaded once, with every case and its right answers. [`Grading::run`] then
//! takes each submission through the same steps: copy it to a scratch folder, build it, ask the
//! public cases, work out the feedback, and only then ask the private ones, of which the student
//! sees nothing but counts. `docs/grading.md` is the manual.

mod assignment;
mod built;
mod class;
mod class_results;
mod deprecated;
mod digest;
mod download;
mod error;
mod feedback;
mod grade_record;
mod gradebook;
mod grader;
mod gradescope;
mod init;
mod launcher;
mod os;
mod preview;
mod results;
mod roster;
mod score;
mod setup;
mod shell;
mod submission;
mod suites;
mod verdicts;

pub use assignment::{Assignment, PublicSettings};
pub use class::{Grading, Progress};
#[allow(deprecated)]
pub use deprecated::{Options, Watcher, grade_class, run_autograder};
pub use error::Error;
pub use gradescope::{build_autograder, grade_for_gradescope};
pub use init::{Starter, init, init_with};
pub use preview::Cost;
