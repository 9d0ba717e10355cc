//! The caller's side of a run: the command's pipes, and the wait for the supervisor's report.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::sync::Arc;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{Mode, fchmod};
use rustix::io::{ioctl_fionbio, ioctl_fionread, retry_on_intr};

use super::pool::{Pool, Supervisor, lost};
use super::wire::{self, Order, Report};
use crate::finished::context;
use crate::platform::{Child, Exit, Stdin, Stream};

#[derive(Debug)]
pub(crate) struct Supervised {
    pool: Arc<Pool>,
    /// Goes back to the pool when it has reported.
    supervisor: Option<Supervisor>,
    /// Standard output and standard error, each until its end.
    pipes: [Option<PipeReader>; 2],
    /// Our end of standard input, which does not block.
    input: Option<PipeWriter>,
    unsent: VecDeque<u8>,
    /// Held so that writing to a dead command raises no `SIGPIPE`, and to see what it left unread.
    their_input: OwnedFd,
}

/// What can be done without blocking.
struct Ready {
    report: bool,
    pipes: [bool; 2],
    input: bool,
}

impl Child for Supervised {
    fn wait(&mut self, mut output: impl FnMut(Stream, &[u8])) -> io::Result<Option<Exit>> {
        let ready = self.poll()?;
        if ready.input {
            self.write()?;
        }
        let mut buffer = [0; 16 << 10];
        let mut has_read = false;
        for (at, stream) in [Stream::Stdout, Stream::Stderr].into_iter().enumerate() {
            let Some(pipe) = self.pipes[at].as_mut().filter(|_| ready.pipes[at]) else { continue };
            match pipe.read(&mut buffer)? {
                0 => self.pipes[at] = None,
                count => {
                    output(stream, &buffer[..count]);
                    has_read = true;
                }
            }
        }
        // The report, not the end of a pipe, ends the run: anyone may have inherited the pipe.
        (ready.report && !has_read).then(|| self.take_report()).transpose()
    }

    fn kill(&mut self) -> io::Result<Exit> {
        self.order(&Order::Stop)?;
        self.take_report()
    }

    fn send(&mut self, bytes: &[u8]) {
        self.unsent.extend(bytes);
    }

    fn unread(&self) -> io::Result<u64> {
        Ok(ioctl_fionread(&self.their_input)? + self.unsent.len() as u64)
    }

    fn begin_request(&mut self) -> io::Result<()> {
        self.order(&Order::BeginRequest)
    }

    fn shorten(&mut self, time: Duration) -> io::Result<()> {
        self.order(&Order::Shorten(time))
    }

    fn end_request(&mut self) -> io::Result<()> {
        self.order(&Order::EndRequest)
    }
}

impl Supervised {
    pub(super) fn start(pool: &Arc<Pool>, arguments: &[&OsStr], stdin: Stdin) -> io::Result<Self> {
        let (their_input, input): (OwnedFd, _) = match stdin {
            Stdin::Empty => {
                (File::open("/dev/null").map_err(context("cannot open /dev/null"))?.into(), None)
            }
            Stdin::Piped => {
                let (reader, writer) = pipe(pool)?;
                ioctl_fionbio(&writer, true)?;
                (reader.into(), Some(writer))
            }
        };
        let supervisor = pool.take()?;
        let (stdout, their_stdout) = pipe(pool)?;
        let (stderr, their_stderr) = pipe(pool)?;
        let order = Order::Start(arguments.iter().map(|&it| it.to_owned()).collect());
        let streams = [their_input.as_fd(), their_stdout.as_fd(), their_stderr.as_fd()];
        wire::send(&supervisor.socket, &order, &streams).map_err(lost)?;
        Ok(Self {
            pool: Arc::clone(pool),
            supervisor: Some(supervisor),
            pipes: [Some(stdout), Some(stderr)],
            input,
            unsent: VecDeque::new(),
            their_input,
        })
    }

    fn order(&self, order: &Order) -> io::Result<()> {
        wire::send(&self.supervisor()?.socket, order, &[]).map_err(lost)
    }

    fn poll(&self) -> io::Result<Ready> {
        let input = self.input.as_ref().filter(|_| !self.unsent.is_empty());
        // The socket is looked at first, so all that was printed before a report is seen with it.
        let watched = [
            Some(PollFd::new(&self.supervisor()?.socket, PollFlags::IN)),
            self.pipes[0].as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            self.pipes[1].as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            input.map(|pipe| PollFd::new(pipe, PollFlags::OUT)),
        ];
        let mut open: Vec<_> = watched.iter().flatten().cloned().collect();
        retry_on_intr(|| poll(&mut open, None))?;
        let mut events = open.iter().map(|fd| !fd.revents().is_empty());
        let [report, stdout, stderr, input] =
            watched.map(|fd| fd.is_some() && events.next() == Some(true));
        Ok(Ready { report, pipes: [stdout, stderr], input })
    }

    fn write(&mut self) -> io::Result<()> {
        let Some(pipe) = &mut self.input else { return Ok(()) };
        match pipe.write(self.unsent.as_slices().0) {
            Ok(count) => drop(self.unsent.drain(..count)),
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn take_report(&mut self) -> io::Result<Exit> {
        let (report, _) = wire::receive::<Report>(&self.supervisor()?.socket).map_err(lost)?;
        let supervisor = self.supervisor.take();
        let exit = report.map_err(io::Error::other)?;
        if let Some(supervisor) = supervisor {
            self.pool.put_back(supervisor);
        }
        Ok(exit)
    }

    fn supervisor(&self) -> io::Result<&Supervisor> {
        self.supervisor.as_ref().ok_or_else(|| io::Error::other("the run is already over"))
    }
}

/// A pipe that the command can open again as `/dev/stdin` or `/dev/stderr`, whoever it runs as.
fn pipe(pool: &Pool) -> io::Result<(PipeReader, PipeWriter)> {
    let (reader, writer) = io::pipe()?;
    if cfg!(target_os = "linux") && pool.plan.policy.is_some() {
        fchmod(&reader, Mode::from_raw_mode(0o666))?;
    }
    Ok((reader, writer))
}
