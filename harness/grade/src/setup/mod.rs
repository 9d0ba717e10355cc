//! Keeps a fault of the assignment or the machine from becoming anyone's score.

mod common_failure;
mod solution;
mod tools;

pub(crate) use self::common_failure::{common_failure, startup_failure};
pub(crate) use self::solution::check_solution;
pub(crate) use self::tools::{check_tools, run_confined};
