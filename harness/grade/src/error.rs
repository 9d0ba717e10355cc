//! What stops a whole run, and what stops one submission.

use std::io;
use std::path::{Path, PathBuf};

use funcheck_compare::HarnessError;
use funcheck_sandbox::Gap;
use itertools::Itertools;

/// Why a command did not do its work. The message is complete as it stands.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder that the instructor named does not hold what it should.
    #[error("{}: {problem}", path.display())]
    Invalid {
        /// The file or folder.
        path: PathBuf,
        /// What is wrong and, where that is known, the fix.
        problem: String,
    },
    /// The system refused.
    #[error("cannot use {}: {cause}", path.display())]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The system cannot confine submissions, and nobody has said to go on regardless.
    #[error(
        "this system cannot confine submissions: {}\nto grade them all the same, {remedy}",
        gaps.iter().format("; ")
    )]
    CannotConfine {
        /// What it cannot prevent.
        gaps: Vec<Gap>,
        /// How to say so.
        remedy: &'static str,
    },
    /// The assignment file or a suite cannot be read.
    #[error(transparent)]
    Corpus(#[from] funcheck_corpus::Error),
    /// A report cannot be written.
    #[error(transparent)]
    Report(#[from] funcheck_reports::Error),
    /// Another file cannot be written.
    #[error(transparent)]
    Write(#[from] funcheck_files::WriteError),
}

impl Error {
    pub(crate) fn invalid(path: &Path, problem: impl ToString) -> Error {
        Error::Invalid { path: path.into(), problem: problem.to_string() }
    }

    pub(crate) fn io<E: Into<io::Error>>(path: &Path) -> impl FnOnce(E) -> Error {
        |cause| Error::Io { path: path.into(), cause: cause.into() }
    }
}

/// Why one submission was not run to the end. The others go on.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum SubmissionError {
    /// It is the submission's fault, and the score is 0.
    Own(String),
    /// It is ours or the machine's, and there is no score.
    Harness(String),
    /// The run was stopped, and nothing is recorded.
    Interrupted,
}

impl From<HarnessError> for SubmissionError {
    fn from(error: HarnessError) -> SubmissionError {
        match error {
            HarnessError::CannotStart(why) => SubmissionError::Own(why),
            HarnessError::Broken(why) => SubmissionError::Harness(why),
        }
    }
}

impl From<funcheck_sandbox::Error> for SubmissionError {
    fn from(error: funcheck_sandbox::Error) -> SubmissionError {
        match error {
            funcheck_sandbox::Error::CannotStart { .. } => SubmissionError::Own(error.to_string()),
            _ => SubmissionError::Harness(error.to_string()),
        }
    }
}

impl From<io::Error> for SubmissionError {
    fn from(error: io::Error) -> SubmissionError {
        SubmissionError::Harness(format!("cannot prepare the scratch copy: {error}"))
    }
}
