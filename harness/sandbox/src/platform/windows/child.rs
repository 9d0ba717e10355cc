//! One run: its job, and a thread for each thing to wait for, as pipes cannot be polled here.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::os::windows::process::CommandExt;
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use windows_sys::Win32::System::Threading::{CREATE_NEW_PROCESS_GROUP, CREATE_SUSPENDED};

use super::job::{self, Job};
use crate::finished::context;
use crate::platform::clock::Clock;
use crate::platform::{Child, Exit, Stdin, Stream};
use crate::{End, Limits};

/// Three ticks of the clock by which Windows counts CPU time.
const PAUSE: Duration = Duration::from_millis(50);
/// How long to wait for more output after the end, in case a stranger was handed the pipe.
const LAST_OUTPUT: Duration = Duration::from_secs(5);
/// The status of the Microsoft Store's stand-in for a program that is not installed.
const NOT_INSTALLED: i32 = 9009;

#[derive(Debug)]
pub(crate) struct InJob {
    job: Job,
    limits: Limits,
    clock: Clock,
    /// The lock is never taken: it only makes this `Sync`.
    events: Mutex<Receiver<Event>>,
    /// The queue of the thread that writes, and the command's own end of that pipe.
    input: Option<(Sender<Vec<u8>>, PipeReader)>,
    unread: u64,
}

enum Event {
    Output(Stream, Vec<u8>),
    /// The command's own process has ended with this status, having had so many bytes resident.
    Exited(io::Result<i32>, u64),
}

impl Child for InJob {
    fn wait(&mut self, mut output: impl FnMut(Stream, &[u8])) -> io::Result<Option<Exit>> {
        let end = match self.next_event(self.clock.until_due()) {
            Some(Event::Exited(status, peak)) => Some(self.final_check(status?, peak)?),
            Some(Event::Output(stream, bytes)) => {
                output(stream, &bytes);
                self.check()?
            }
            None => self.check()?,
        };
        end.map(|end| self.finish(end, output)).transpose()
    }

    fn kill(&mut self) -> io::Result<Exit> {
        self.finish(End::Exited(1), |_, _| {})
    }

    fn send(&mut self, bytes: &[u8]) {
        if let Some((queue, _)) = &self.input {
            // We hold the pipe's other end, so the writer never fails and leaves.
            let _ = queue.send(bytes.to_vec());
        }
    }

    fn unread(&self) -> io::Result<u64> {
        Ok(self.unread)
    }

    fn begin_request(&mut self) -> io::Result<()> {
        self.clock.begin_request();
        Ok(())
    }

    fn shorten(&mut self, time: Duration) -> io::Result<()> {
        self.clock.shorten(time);
        Ok(())
    }

    fn end_request(&mut self) -> io::Result<()> {
        self.clock.end_request();
        Ok(())
    }
}

impl InJob {
    /// The inner error is the command's fault, and the outer one ours.
    pub(super) fn start(
        mut command: Command,
        stdin: Stdin,
        limits: Limits,
    ) -> io::Result<Result<Self, String>> {
        let job = Job::new().map_err(context("cannot make a job object"))?;
        let (their_input, input) = match stdin {
            Stdin::Empty => (Stdio::null(), None),
            Stdin::Piped => {
                let ((reader, writer), (queue, queued)) = (io::pipe()?, mpsc::channel());
                spawn(move || write_all(writer, queued))?;
                (reader.try_clone()?.into(), Some((queue, reader)))
            }
        };
        let ((stdout, their_stdout), (stderr, their_stderr)) = (io::pipe()?, io::pipe()?);
        command.stdin(their_input).stdout(their_stdout).stderr(their_stderr);
        // A group of its own is out of reach of Ctrl-C.
        command.creation_flags(CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP);
        let mut child = match command.spawn() {
            Ok(child) => child,
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => {
                return Err(context("cannot start a process")(error));
            }
            Err(error) => return Ok(Err(format!("{}: {error}", command.get_program().display()))),
        };
        if let Err(error) = job.adopt(&child) {
            let _ = child.kill();
            return Err(context("cannot put a process in a job object")(error));
        }
        // Bounded, so that a flood waits in the pipe and not in our memory.
        let (sender, events) = mpsc::sync_channel(4);
        for (pipe, stream) in [(stdout, Stream::Stdout), (stderr, Stream::Stderr)] {
            let sender = sender.clone();
            spawn(move || read_all(pipe, stream, &sender))?;
        }
        spawn(move || report_exit(child, &sender))?;
        let (clock, events) = (Clock::new(limits, PAUSE), Mutex::new(events));
        Ok(Ok(Self { job, limits, clock, events, input, unread: 0 }))
    }

    fn next_event(&mut self, timeout: Duration) -> Option<Event> {
        self.events.get_mut().unwrap_or_else(PoisonError::into_inner).recv_timeout(timeout).ok()
    }

    /// Takes a sample if one is due, and gives the limit that the run has gone over.
    fn check(&mut self) -> io::Result<Option<End>> {
        if !self.clock.until_due().is_zero() {
            return Ok(None);
        }
        let usage = self.job.usage()?;
        self.clock.sample(usage.cpu, None);
        Ok(if usage.processes > self.limits.processes {
            Some(End::ProcessLimit)
        } else if self.job.resident() > self.limits.memory {
            Some(End::MemoryLimit)
        } else {
            self.clock.overrun()
        })
    }

    /// What an exit comes to, given that the run may have gone over a limit between samples.
    fn final_check(&self, status: i32, peak: u64) -> io::Result<End> {
        let is_exception = status as u32 >> 24 == 0xC0;
        let end = if is_exception { End::Signalled(status) } else { End::Exited(status) };
        let over_memory = (peak > self.limits.memory).then_some(End::MemoryLimit);
        Ok(over_memory.or(self.clock.over_cpu(self.job.usage()?.cpu)).unwrap_or(end))
    }

    fn finish(&mut self, end: End, mut output: impl FnMut(Stream, &[u8])) -> io::Result<Exit> {
        self.job.kill()?;
        while let Some(event) = self.next_event(LAST_OUTPUT) {
            if let Event::Output(stream, bytes) = event {
                output(stream, &bytes);
            }
        }
        if let Some((queue, mut pipe)) = self.input.take() {
            drop(queue);
            self.unread = io::copy(&mut pipe, &mut io::sink())?;
        }
        Ok(match end {
            End::Exited(NOT_INSTALLED) => {
                Exit::CannotStart("a program is not installed".to_owned())
            }
            _ => Exit::Ended { end, cpu: self.job.usage()?.cpu },
        })
    }
}

impl Drop for InJob {
    fn drop(&mut self) {
        // Closing the job would end them too, but not wait for it.
        let _ = self.job.kill();
    }
}

fn spawn(task: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().spawn(task).map(drop).map_err(context("cannot start a thread"))
}

fn write_all(mut pipe: PipeWriter, queued: Receiver<Vec<u8>>) {
    let _ = queued.into_iter().try_for_each(|bytes| pipe.write_all(&bytes));
}

fn read_all(mut pipe: PipeReader, stream: Stream, events: &SyncSender<Event>) {
    let mut buffer = [0; 16 << 10];
    while let Ok(count @ 1..) = pipe.read(&mut buffer) {
        if events.send(Event::Output(stream, buffer[..count].to_vec())).is_err() {
            return;
        }
    }
}

fn report_exit(mut child: process::Child, events: &SyncSender<Event>) {
    let status = child.wait().map(|status| status.code().unwrap_or(1));
    let _ = events.send(Event::Exited(status, job::peak_resident(&child)));
}
