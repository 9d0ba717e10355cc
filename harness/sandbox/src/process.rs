//! One run of a command: what it has printed, the limit on that, and what its exit means.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::io;

use crate::platform::{Child, Exit, Native, Platform, Stdin, Stream};
use crate::{End, Error, Finished};

const STDERR_TAIL: usize = 16 << 10;

/// A running command. Dropping it ends the run.
#[derive(Debug)]
pub(crate) struct Process {
    pub(crate) child: <Native as Platform>::Child,
    pub(crate) output: Output,
    pub(crate) is_running: bool,
    command: String,
}

#[derive(Debug, Default)]
pub(crate) struct Output {
    pub(crate) stdout: Vec<u8>,
    stderr: VecDeque<u8>,
    printed: u64,
    limit: u64,
}

impl Process {
    pub(crate) fn start(
        platform: &Native,
        arguments: &[&OsStr],
        stdin: Stdin,
    ) -> Result<Self, Error> {
        let spec = platform.spec();
        let cannot_start = |reason| Error::CannotStart { command: spec.command.clone(), reason };
        Ok(Self {
            child: platform.start(arguments, stdin)?.map_err(cannot_start)?,
            output: Output { limit: spec.limits.output, ..Output::default() },
            is_running: true,
            command: spec.command.clone(),
        })
    }

    /// Waits for something to happen and deals with it.
    pub(crate) fn advance(&mut self) -> Result<Option<Finished>, Error> {
        match self.child.wait(|stream, bytes| self.output.push(stream, bytes))? {
            exit if self.output.printed > self.output.limit => {
                let exit = exit.map_or_else(|| self.child.kill(), Ok)?;
                Ok(Some(Finished { end: End::OutputLimit, ..self.finish(exit)? }))
            }
            exit => exit.map(|exit| self.finish(exit)).transpose(),
        }
    }

    /// Gives a new request all of the limits, and forgets what the last one printed.
    pub(crate) fn begin_request(&mut self) -> io::Result<()> {
        self.output.printed = 0;
        self.output.stderr.clear();
        self.child.begin_request()
    }

    fn finish(&mut self, exit: Exit) -> Result<Finished, Error> {
        self.is_running = false;
        let cannot_start = |reason| Error::CannotStart { command: self.command.clone(), reason };
        let (end, cpu) = match exit {
            Exit::Ended { end, cpu } => (end, cpu),
            Exit::CannotStart(reason) => return Err(cannot_start(reason)),
        };
        let stdout = text(&Native::decode(&self.output.stdout));
        let stderr = text(&Native::decode(self.output.stderr.make_contiguous()));
        match launcher_complaint(&stderr) {
            Some(complaint) if stdout.is_empty() && matches!(end, End::Exited(126 | 127)) => {
                Err(cannot_start(complaint.to_owned()))
            }
            _ => Ok(Finished { end, stdout, stderr, cpu }),
        }
    }
}

impl Output {
    fn push(&mut self, stream: Stream, bytes: &[u8]) {
        let room = self.limit.saturating_sub(self.printed);
        let kept = &bytes[..room.min(bytes.len() as u64) as usize];
        self.printed += bytes.len() as u64;
        match stream {
            Stream::Stdout => self.stdout.extend(kept),
            Stream::Stderr => {
                self.stderr.extend(kept);
                self.stderr.drain(..self.stderr.len().saturating_sub(STDERR_TAIL));
            }
        }
    }
}

/// Leaves out a JVM's echo of the options that confinement gives it, which reads like a complaint.
fn text(text: &str) -> String {
    const ECHO: &str = "Picked up JAVA_TOOL_OPTIONS: -XX:ErgoHeapSizeLimit=";
    text.split_inclusive('\n').filter(|line| !line.starts_with(ECHO)).collect()
}

/// The line in which a shell, `env` or the loader says that it could not start a program. They
/// exit with 126 or 127, but so may a program that did start.
fn launcher_complaint(stderr: &str) -> Option<&str> {
    const SIGNS: [&str; 5] =
        ["not found", "No such file", "Permission denied", "cannot execute", "Exec format error"];
    stderr.lines().rfind(|line| {
        ["sh: ", "env: ", "/usr/bin/env: "].iter().any(|name| line.starts_with(name))
            || SIGNS.iter().any(|sign| line.contains(sign))
    })
}
