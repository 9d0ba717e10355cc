//! The caller's side of a run: the command's streams, and the wait for the supervisor's report.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::fd::AsFd;
use std::sync::Arc;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{Mode, fchmod};
use rustix::io::retry_on_intr;

use crate::pool::{Pool, Supervisor, lost};
use crate::wire::{self, Order, Report};
use crate::{End, Error, Finished};

const STDERR_TAIL: usize = 16 << 10;

/// A running command. Dropping it ends the run.
#[derive(Debug)]
pub(crate) struct Process {
    pool: Arc<Pool>,
    /// Goes back to the pool when it has reported.
    supervisor: Option<Supervisor>,
    /// Standard output and standard error, each until its end.
    pipes: [Option<PipeReader>; 2],
    pub(crate) stdout: Vec<u8>,
    stderr: VecDeque<u8>,
    printed: u64,
}

/// Bytes on their way to a command's standard input.
#[derive(Debug)]
pub(crate) struct Input {
    /// Does not block.
    pub(crate) pipe: PipeWriter,
    pub(crate) unsent: VecDeque<u8>,
}

/// What can be done without blocking.
struct Ready {
    report: bool,
    pipes: [bool; 2],
    input: bool,
}

impl Process {
    pub(crate) fn start(
        pool: &Arc<Pool>,
        arguments: &[&OsStr],
        stdin: &impl AsFd,
    ) -> io::Result<Self> {
        let supervisor = pool.take()?;
        let (stdout, their_stdout) = pipe(pool)?;
        let (stderr, their_stderr) = pipe(pool)?;
        let order = Order::Start(arguments.iter().map(|&it| it.to_owned()).collect());
        let streams = [stdin.as_fd(), their_stdout.as_fd(), their_stderr.as_fd()];
        wire::send(&supervisor.socket, &order, &streams).map_err(lost)?;
        Ok(Self {
            pool: Arc::clone(pool),
            supervisor: Some(supervisor),
            pipes: [Some(stdout), Some(stderr)],
            stdout: Vec::new(),
            stderr: VecDeque::new(),
            printed: 0,
        })
    }

    /// Waits for something to happen and deals with it. The supervisor's limits bound the wait.
    pub(crate) fn advance(&mut self, input: Option<&mut Input>) -> Result<Option<Finished>, Error> {
        let input = input.filter(|input| !input.unsent.is_empty());
        let ready = self.wait(input.as_deref())?;
        if let Some(input) = input.filter(|_| ready.input) {
            input.write()?;
        }
        let mut read = 0;
        for stream in (0..2).filter(|&stream| ready.pipes[stream]) {
            read += self.read(stream)?;
        }
        if self.printed > self.pool.plan.limits.output {
            self.order(&Order::Stop)?;
            let finished = self.finish()?;
            return Ok(Some(Finished { end: End::OutputLimit, ..finished }));
        }
        // The report, not the end of a pipe, ends the run: anyone may have inherited the pipe.
        if ready.report && read == 0 { self.finish().map(Some) } else { Ok(None) }
    }

    /// Gives a new request all of the limits, and forgets what the last one printed.
    pub(crate) fn begin_request(&mut self) -> io::Result<()> {
        self.printed = 0;
        self.stderr.clear();
        self.order(&Order::BeginRequest)
    }

    /// Whether the end of the run has yet to be seen.
    pub(crate) fn is_running(&self) -> bool {
        self.supervisor.is_some()
    }

    pub(crate) fn order(&self, order: &Order) -> io::Result<()> {
        wire::send(&self.supervisor()?.socket, order, &[]).map_err(lost)
    }

    fn wait(&self, input: Option<&Input>) -> io::Result<Ready> {
        // The socket is looked at first, so all that was printed before a report is seen with it.
        let watched = [
            Some(PollFd::new(&self.supervisor()?.socket, PollFlags::IN)),
            self.pipes[0].as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            self.pipes[1].as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            input.map(|input| PollFd::new(&input.pipe, PollFlags::OUT)),
        ];
        let mut open: Vec<_> = watched.iter().flatten().cloned().collect();
        retry_on_intr(|| poll(&mut open, None))?;
        let mut events = open.iter().map(|fd| !fd.revents().is_empty());
        let [report, stdout, stderr, input] =
            watched.map(|fd| fd.is_some() && events.next() == Some(true));
        Ok(Ready { report, pipes: [stdout, stderr], input })
    }

    fn read(&mut self, stream: usize) -> io::Result<usize> {
        let Some(pipe) = &mut self.pipes[stream] else { return Ok(0) };
        let mut buffer = [0; 16 << 10];
        let count = pipe.read(&mut buffer)?;
        let room = self.pool.plan.limits.output.saturating_sub(self.printed);
        let kept = &buffer[..room.min(count as u64) as usize];
        self.printed += count as u64;
        if count == 0 {
            self.pipes[stream] = None;
        } else if stream == 0 {
            self.stdout.extend(kept);
        } else {
            self.stderr.extend(kept);
            self.stderr.drain(..self.stderr.len().saturating_sub(STDERR_TAIL));
        }
        Ok(count)
    }

    fn finish(&mut self) -> Result<Finished, Error> {
        let (report, _) = wire::receive(&self.supervisor()?.socket).map_err(lost)?;
        let supervisor = self.supervisor.take();
        let result = match report {
            Report::Ended { end, cpu } => self.finished(end, cpu),
            Report::CannotStart(reason) => Err(reason),
            Report::Failed(cause) => return Err(io::Error::other(cause).into()),
        };
        if let Some(supervisor) = supervisor {
            self.pool.put_back(supervisor);
        }
        result.map_err(|reason| Error::CannotStart {
            command: self.pool.plan.command.clone(),
            reason,
        })
    }

    /// The finished run, or the reason why it never really started.
    fn finished(&mut self, end: End, cpu: Duration) -> Result<Finished, String> {
        let stdout = String::from_utf8_lossy(&self.stdout).into_owned();
        let stderr = String::from_utf8_lossy(self.stderr.make_contiguous()).into_owned();
        match launcher_complaint(&stderr) {
            Some(complaint) if stdout.is_empty() && matches!(end, End::Exited(126 | 127)) => {
                Err(complaint.to_owned())
            }
            _ => Ok(Finished { end, stdout, stderr, cpu }),
        }
    }

    fn supervisor(&self) -> io::Result<&Supervisor> {
        self.supervisor.as_ref().ok_or_else(|| io::Error::other("the run is already over"))
    }
}

impl Input {
    fn write(&mut self) -> io::Result<()> {
        match self.pipe.write(self.unsent.as_slices().0) {
            Ok(count) => drop(self.unsent.drain(..count)),
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

/// A pipe that the command can open again as `/dev/stdin` or `/dev/stderr`, whoever it runs as.
pub(crate) fn pipe(pool: &Pool) -> io::Result<(PipeReader, PipeWriter)> {
    let (reader, writer) = io::pipe()?;
    if cfg!(target_os = "linux") && pool.plan.policy.is_some() {
        fchmod(&reader, Mode::from_raw_mode(0o666))?;
    }
    Ok((reader, writer))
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
