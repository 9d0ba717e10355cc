//! Grades a class of outside implementations against an assignment. Nothing here knows a language.
//!
//! An [`Assignment`] is loaded once, with every case and its right answers. [`grade_class`] then
//! takes each submission through the same steps: copy it to a scratch folder, build it, ask the
//! public cases, work out the feedback, and only then ask the private ones, of which the student
//! sees nothing but counts. `docs/grading.md` is the manual.

mod assignment;
mod class;
mod digest;
mod error;
mod examiner;
mod feedback;
mod gradescope;
mod init;
mod marking;
mod results;
mod roster;
mod score;
mod submission;
mod tools;

pub use assignment::Assignment;
pub use class::{Options, Watcher, grade_class};
pub use error::Error;
pub use gradescope::{build_autograder, run_autograder};
pub use init::init;
