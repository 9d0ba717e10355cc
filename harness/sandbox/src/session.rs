//! A long-lived command that answers lines.

use std::collections::VecDeque;
use std::io::{self, PipeReader};
use std::sync::Arc;

use rustix::io::{ioctl_fionbio, ioctl_fionread};

use crate::pool::Pool;
use crate::process::{self, Input, Process};
use crate::wire::Order;
use crate::{End, Error, Finished};

/// A long-lived command, started at the first request and again after each one that ends it.
/// Dropping the session ends all its processes.
#[derive(Debug)]
pub struct Session {
    pool: Arc<Pool>,
    server: Option<Server>,
}

/// What came of one request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply<T> {
    /// The caller accepted a line.
    Answered(T),
    /// The command died or went over a limit first. The output is that of this request, and the
    /// CPU time that of the command's whole life.
    Ended(Finished),
}

impl Session {
    pub(crate) fn new(pool: Arc<Pool>) -> Self {
        Self { pool, server: None }
    }

    /// Sends `line` and a newline, then offers `accept` each line of output, without its LF or
    /// CRLF, until it returns an answer. Each request has the time and output limits to itself;
    /// the first one pays for the command's start.
    pub fn ask<T>(
        &mut self,
        line: &str,
        mut accept: impl FnMut(&str) -> Option<T>,
    ) -> Result<Reply<T>, Error> {
        if let Some(mut server) = self.server.take() {
            server.process.begin_request()?;
            let reply = server.ask(line, &mut accept)?;
            // A request is not to blame for the end of a command that never read it.
            if matches!(reply, Reply::Answered(_)) || server.unread()? <= line.len() as u64 {
                return Ok(self.keep(server, reply));
            }
        }
        let mut server = Server::start(&self.pool)?;
        let reply = server.ask(line, &mut accept)?;
        Ok(self.keep(server, reply))
    }

    fn keep<T>(&mut self, server: Server, reply: Reply<T>) -> Reply<T> {
        self.server = server.process.is_running().then_some(server);
        reply
    }
}

/// One life of the command.
#[derive(Debug)]
struct Server {
    process: Process,
    input: Input,
    /// Held so that writing to a dead command raises no `SIGPIPE`, and to see what it left unread.
    their_input: PipeReader,
}

impl Server {
    fn start(pool: &Arc<Pool>) -> io::Result<Self> {
        let (their_input, pipe) = process::pipe(pool)?;
        ioctl_fionbio(&pipe, true)?;
        let process = Process::start(pool, &[], &their_input)?;
        Ok(Self { process, input: Input { pipe, unsent: VecDeque::new() }, their_input })
    }

    fn ask<T>(
        &mut self,
        line: &str,
        accept: &mut impl FnMut(&str) -> Option<T>,
    ) -> Result<Reply<T>, Error> {
        self.input.unsent.extend(line.bytes().chain([b'\n']));
        let mut offer = |line: &[u8]| accept(String::from_utf8_lossy(line).trim_end_matches('\r'));
        let (mut line_start, mut scanned) = (0, 0);
        loop {
            if let Some(finished) = self.process.advance(Some(&mut self.input))? {
                let unfinished_line = &self.process.stdout[line_start..];
                let whole = !unfinished_line.is_empty() && matches!(finished.end, End::Exited(_));
                let answer = whole.then(|| offer(unfinished_line)).flatten();
                return Ok(answer.map_or(Reply::Ended(finished), Reply::Answered));
            }
            let output = &mut self.process.stdout;
            for end in (scanned..output.len()).filter(|&at| output[at] == b'\n') {
                if let Some(answer) = offer(&output[line_start..end]) {
                    output.drain(..=end);
                    self.process.order(&Order::EndRequest)?;
                    return Ok(Reply::Answered(answer));
                }
                line_start = end + 1;
            }
            scanned = output.len();
        }
    }

    fn unread(&self) -> io::Result<u64> {
        Ok(ioctl_fionread(&self.their_input)? + self.input.unsent.len() as u64)
    }
}
