//! How a run ends, and why there may be no run at all.

use std::time::Duration;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

use crate::Gap;
use crate::platform::{Native, Platform};

/// A run that is over. None of its processes is left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finished {
    /// What ended it.
    pub end: End,
    /// Standard output, up to the limit. Bytes that are not UTF-8 become U+FFFD, or on Windows are
    /// read in the local code page.
    pub stdout: String,
    /// The last 16 KiB of standard error.
    pub stderr: String,
    /// The CPU time of all its processes.
    pub cpu: Duration,
}

/// What ended a run. Each of these is the command's own doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum End {
    /// The command exited with this status.
    Exited(i32),
    /// The signal of this number killed it, or on Windows the exception.
    Signalled(i32),
    /// It went over [`Limits::cpu`](crate::Limits::cpu).
    CpuLimit,
    /// It went over [`Limits::wall`](crate::Limits::wall).
    WallLimit,
    /// It went over [`Limits::memory`](crate::Limits::memory).
    MemoryLimit,
    /// It went over [`Limits::processes`](crate::Limits::processes).
    ProcessLimit,
    /// It went over [`Limits::file_size`](crate::Limits::file_size).
    FileSizeLimit,
    /// It went over [`Limits::output`](crate::Limits::output).
    OutputLimit,
}

/// Reads as the rest of a sentence that starts with "the command".
impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Exited(status) => write!(f, "exited with status {status}"),
            Self::Signalled(signal) => match Native::describe_signal(signal) {
                Some(words) => f.write_str(words),
                None if cfg!(windows) => write!(f, "was killed by exception {signal:#X}"),
                None => write!(f, "was killed by signal {signal}"),
            },
            Self::CpuLimit => f.write_str("ran out of CPU time"),
            Self::WallLimit => f.write_str("waited too long without finishing"),
            Self::MemoryLimit => f.write_str("used too much memory"),
            Self::ProcessLimit => f.write_str("started too many processes or threads"),
            Self::FileSizeLimit => f.write_str("wrote too large a file"),
            Self::OutputLimit => f.write_str("printed too much"),
        }
    }
}

/// The code page in which any command's output has been read so far, for not being UTF-8.
#[doc(hidden)]
pub fn code_page_read() -> Option<u32> {
    Native::code_page_read()
}

/// Why a command was not run to an [`End`].
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The command is at fault: it is missing, is not executable or names a bad interpreter.
    #[error("cannot start `{command}`: {reason}")]
    CannotStart {
        /// The command line, as given.
        command: String,
        /// What is wrong with it.
        reason: String,
    },
    /// Confinement was asked for, and this system cannot give all of it.
    #[error("this system cannot confine commands: {}", list(.0))]
    CannotConfine(Vec<Gap>),
    /// The harness failed. This says nothing of the command and must never become a score.
    #[error("the sandbox failed: {0}")]
    Harness(io::Error),
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Harness(error)
    }
}

fn list(gaps: &[Gap]) -> String {
    gaps.iter().map(Gap::to_string).collect::<Vec<_>>().join("; ")
}

/// Puts what was being done in front of a system error.
pub(crate) fn context<E: Into<io::Error>>(doing: impl fmt::Display) -> impl FnOnce(E) -> io::Error {
    move |error| {
        let error = error.into();
        io::Error::new(error.kind(), format!("{doing}: {error}"))
    }
}
