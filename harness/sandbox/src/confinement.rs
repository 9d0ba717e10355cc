//! What a confined command may touch, and whether this system can hold it to that.

use std::fmt;
use std::path::PathBuf;

use crate::Error;
use crate::platform::{Native, Platform};

/// What a confined command may touch, besides the system's folders and the tools on `PATH`.
///
/// It gets no network, a clean environment and, if the caller is root, a user of its own. The
/// caller's executable is always hidden, and so is any copy of it on `PATH`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Confinement {
    /// The one folder that it can write to; also its `HOME`, with its `TMPDIR` inside. It may lie
    /// in a hidden folder. Fill it first: the first sandbox made for it hands its contents to the
    /// command's user. From then on, trust no link in it.
    pub scratch: PathBuf,
    /// More files and folders that it can read and execute, even inside a hidden folder. If the
    /// caller is root, their modes must let other users read them.
    pub readable: Vec<PathBuf>,
    /// Files and folders that it cannot read, even inside a readable or system folder. They need
    /// not exist yet.
    pub hidden: Vec<PathBuf>,
    /// Whether to go on with what the system offers when [`probe`] finds gaps, instead of failing
    /// with [`Error::CannotConfine`].
    pub allow_gaps: bool,
}

impl Confinement {
    /// Full confinement to `scratch`, with nothing more readable or hidden.
    pub fn new(scratch: impl Into<PathBuf>) -> Self {
        Self { scratch: scratch.into(), readable: vec![], hidden: vec![], allow_gaps: false }
    }

    pub(crate) fn check_gaps(&self) -> Result<(), Error> {
        let gaps = probe();
        if gaps.is_empty() || self.allow_gaps { Ok(()) } else { Err(Error::CannotConfine(gaps)) }
    }
}

/// Lists what this system cannot confine. An empty list means that confinement is whole.
pub fn probe() -> Vec<Gap> {
    Native::gaps()
}

/// Something that this system cannot keep a command from doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gap {
    /// Reading and writing outside the scratch folder.
    Files,
    /// Emptying the caller's files, though it cannot read or write them.
    Truncation,
    /// Using the network and local sockets.
    Network,
    /// Sending signals to the caller.
    Signals,
    /// Running as root.
    Root,
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Files => "files cannot be hidden or protected (needs Linux 5.13 with Landlock)",
            Self::Truncation => "files can be emptied (needs Linux 6.2, or starting as root)",
            Self::Network => "the network cannot be closed (needs seccomp on x86-64 or AArch64)",
            Self::Signals => "signals cannot be stopped (needs Linux 6.12, seccomp or root)",
            Self::Root => "root cannot be given up (needs the right to change to another user)",
        })
    }
}
