//! All that the rest of the crate asks of an operating system. To add one, implement [`Platform`]
//! and [`Child`] in a module, and name it as [`Native`].

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fmt::Debug;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::{Confinement, End, Gap, Limits};

mod clock;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(crate) use unix::Unix as Native;
#[cfg(windows)]
pub(crate) use windows::Windows as Native;

/// One command, ready to be started on this system any number of times, from any thread.
pub(crate) trait Platform: Debug + Send + Sync + Sized {
    type Child: Child;

    /// What this system cannot confine.
    fn gaps() -> Vec<Gap>;

    /// What [`End::Signalled`] with this number means, if it has a better name than the number.
    fn describe_signal(signal: i32) -> Option<&'static str>;

    /// What a command printed, as text.
    fn decode(bytes: &[u8]) -> Cow<'_, str> {
        String::from_utf8_lossy(bytes)
    }

    /// The code page in which [`Self::decode`] has read anything that was not UTF-8.
    fn code_page_read() -> Option<u32> {
        None
    }

    /// Confines as far as the system can: the caller has already accepted the gaps.
    fn new(spec: Spec, confinement: Option<&Confinement>) -> io::Result<Self>;

    fn with_limits(&self, limits: Limits) -> io::Result<Self>;

    fn spec(&self) -> &Spec;

    /// Lets the command read a file in [`Spec::inputs`], whoever it runs as.
    fn share(&self, file: &Path) -> io::Result<()>;

    /// The inner error says why the command cannot start, if that is known at once.
    fn start(&self, arguments: &[&OsStr], stdin: Stdin) -> io::Result<Result<Self::Child, String>>;
}

/// A running command, held to every limit but that on output. Dropping it ends all its processes.
pub(crate) trait Child: Debug + Send + Sync {
    /// Waits for something to happen, and hands `output` what was printed. The limits bound the
    /// wait. An exit comes only after all the output before it, and ends the use of the child,
    /// but for [`Self::unread`].
    fn wait(&mut self, output: impl FnMut(Stream, &[u8])) -> io::Result<Option<Exit>>;

    /// Ends the run now.
    fn kill(&mut self) -> io::Result<Exit>;

    /// Queues bytes for [`Stdin::Piped`], without blocking.
    fn send(&mut self, bytes: &[u8]);

    /// How many of the bytes sent the command has not read.
    fn unread(&self) -> io::Result<u64>;

    /// Counts time afresh.
    fn begin_request(&mut self) -> io::Result<()>;

    /// Lowers both time limits to `time`, until the next request.
    fn shorten(&mut self, time: Duration) -> io::Result<()>;

    /// Stops counting wall time until the next request.
    fn end_request(&mut self) -> io::Result<()>;
}

/// What stays the same from run to run. Its paths are canonical.
#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub(crate) command: String,
    pub(crate) folder: PathBuf,
    /// The caller's temporary folder of input files.
    #[cfg_attr(windows, allow(dead_code))]
    pub(crate) inputs: PathBuf,
    pub(crate) limits: Limits,
}

#[derive(Clone, Copy)]
pub(crate) enum Stdin {
    Empty,
    Piped,
}

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Exit {
    Ended {
        end: End,
        cpu: Duration,
    },
    /// The command is at fault, for this reason.
    CannotStart(String),
}
