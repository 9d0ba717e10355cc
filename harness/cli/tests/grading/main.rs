//! `grade`, `init` and `autograder`, run as an instructor would. Submissions are `sh` scripts.

mod assignments;
mod class;
mod course;
mod gradescope;
mod released;
mod runs;
mod submissions;
