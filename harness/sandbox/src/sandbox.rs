//! A command made ready once and run many times.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::num::NonZeroU32;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use tempfile::TempDir;

use crate::finished::context;
use crate::platform::{Child, Native, Platform, Spec, Stdin};
use crate::process::Process;
use crate::{Confinement, Error, Finished, Limits, Session};

/// A command, with the folder, limits and confinement that it runs under.
///
/// Clones are cheap and share everything. Runs from different threads do not wait for each other.
#[derive(Clone, Debug)]
pub struct Sandbox {
    platform: Arc<Native>,
    /// Holds the files of [`Self::run_on_text`]. It lies outside the scratch folder, where the
    /// command could plant a link for us to write through.
    inputs: Arc<TempDir>,
}

impl Sandbox {
    /// Prepares `command`, a line of `sh` or, on Windows, of `cmd`, to run in `folder`.
    ///
    /// Without a `confinement` it keeps the caller's user and environment; the limits and the
    /// clean-up hold either way.
    pub fn new(
        command: &str,
        folder: impl AsRef<Path>,
        limits: Limits,
        confinement: Option<&Confinement>,
    ) -> Result<Self, Error> {
        if command.trim().is_empty() || command.contains('\0') {
            let reason = "the command is empty or holds a NUL byte".to_owned();
            return Err(Error::CannotStart { command: command.to_owned(), reason });
        }
        let folder = folder.as_ref();
        let folder = fs::read_dir(folder)
            .and_then(|_| dunce::canonicalize(folder))
            .map_err(context(format_args!("cannot work in {}", folder.display())))?;
        let inputs = dunce::canonicalize(std::env::temp_dir())
            .and_then(|temp| tempfile::Builder::new().prefix("funcheck-").tempdir_in(temp))
            .map_err(context("cannot make a temporary folder"))?;
        confinement.map_or(Ok(()), Confinement::check_gaps)?;
        let spec =
            Spec { command: command.to_owned(), folder, inputs: inputs.path().into(), limits };
        Ok(Self { platform: Arc::new(Native::new(spec, confinement)?), inputs: Arc::new(inputs) })
    }

    /// Runs the command with nothing on standard input. Each of `arguments` is added as one
    /// literal argument, whatever it holds.
    pub fn run(&self, arguments: &[&OsStr]) -> Result<Finished, Error> {
        self.run_within(arguments, None)
    }

    fn run_within(&self, arguments: &[&OsStr], time: Option<Duration>) -> Result<Finished, Error> {
        let mut process = Process::start(&self.platform, arguments, Stdin::Empty)?;
        time.map_or(Ok(()), |time| process.child.shorten(time))?;
        loop {
            if let Some(finished) = process.advance()? {
                return Ok(finished);
            }
        }
    }

    /// Runs the command with the path of a file added. The file holds `text`, its name ends in
    /// `suffix` (such as `.fun`), a confined command can read it, and it is gone afterwards.
    pub fn run_on_text(&self, text: &str, suffix: &str) -> Result<Finished, Error> {
        self.run_on_text_within(text, suffix, None)
    }

    /// As [`Self::run_on_text`], with no more than `time` if that is given.
    pub fn run_on_text_within(
        &self,
        text: &str,
        suffix: &str,
        time: Option<Duration>,
    ) -> Result<Finished, Error> {
        let write = || {
            let mut file = tempfile::Builder::new()
                .prefix("program-")
                .suffix(suffix)
                .tempfile_in(self.inputs.path())?;
            file.write_all(text.as_bytes())?;
            self.platform.share(file.path())?;
            // On Windows, some programs cannot read a file that is open for writing.
            Ok(file.into_temp_path())
        };
        let file = write().map_err(context::<std::io::Error>("cannot write the input file"))?;
        self.run_within(&[file.as_os_str()], time)
    }

    /// The limits of each run.
    pub fn limits(&self) -> Limits {
        self.platform.spec().limits
    }

    /// The same command, folder and confinement, under other limits.
    pub fn with_limits(&self, limits: Limits) -> Result<Self, Error> {
        let platform = Arc::new(self.platform.with_limits(limits)?);
        Ok(Self { platform, inputs: Arc::clone(&self.inputs) })
    }

    /// The same command, with its time limits divided by `factor`.
    #[deprecated(note = "use `with_limits`")]
    pub fn hurried(&self, factor: NonZeroU32) -> Result<Self, Error> {
        let (limits, factor) = (self.limits(), factor.get());
        self.with_limits(Limits { cpu: limits.cpu / factor, wall: limits.wall / factor, ..limits })
    }

    /// Makes a session of the command, which starts at the first request.
    pub fn session(&self) -> Session {
        Session::new(Arc::clone(&self.platform))
    }
}
