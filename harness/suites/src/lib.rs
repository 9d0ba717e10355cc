//! Scores a suite of tests by the catalogued mistakes that it catches.
//!
//! A [`Reviewer`] works out once which mistakes are in a standard's scope. It then checks each
//! case's expectation against the standard, and puts the valid cases to an imitation of each
//! mistake. `docs/tests.md` is the manual.

mod catching;
mod copies;
mod feedback;
mod review;
mod scope;
mod validity;

pub use review::{Review, Reviewer, Tried};
pub use scope::Target;
pub use validity::Validity;
