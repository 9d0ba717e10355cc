//! `grade`, `init` and `autograder`, run as an instructor would. Submissions are `sh` scripts.
#![cfg(target_os = "linux")]

mod assignments;
mod class;
mod course;
mod downloads;
mod gradescope;
mod krun;
mod mishaps;
mod public_settings;
mod released;
mod runs;
mod scores;
mod setup;
mod standards;
mod starters;
mod submissions;
mod suites;
