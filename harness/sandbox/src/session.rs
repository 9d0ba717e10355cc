//! A long-lived command that answers lines.

use std::sync::Arc;
use std::time::Duration;

use crate::platform::{Child, Native, Platform, Stdin};
use crate::process::Process;
use crate::{End, Error, Finished};

/// A long-lived command, started at the first request and again after each one that ends it.
/// Dropping the session ends all its processes.
#[derive(Debug)]
pub struct Session {
    platform: Arc<Native>,
    server: Option<Process>,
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
    pub(crate) fn new(platform: Arc<Native>) -> Self {
        Self { platform, server: None }
    }

    /// Sends `line` and a newline, then offers `accept` each line of output, without its LF or
    /// CRLF, until it returns an answer. Each request has the time and output limits to itself;
    /// the first one pays for the command's start.
    pub fn ask<T>(
        &mut self,
        line: &str,
        accept: impl FnMut(&str) -> Option<T>,
    ) -> Result<Reply<T>, Error> {
        self.ask_within(line, None, accept)
    }

    /// As [`Self::ask`], with no more than `time` if that is given. A command that has to be
    /// started for the request still has its whole limit.
    pub fn ask_within<T>(
        &mut self,
        line: &str,
        time: Option<Duration>,
        mut accept: impl FnMut(&str) -> Option<T>,
    ) -> Result<Reply<T>, Error> {
        if let Some(mut server) = self.server.take() {
            server.begin_request()?;
            time.map_or(Ok(()), |time| server.child.shorten(time))?;
            let reply = request(&mut server, line, &mut accept)?;
            // A request is not to blame for the end of a command that never read it.
            if matches!(reply, Reply::Answered(_)) || server.child.unread()? <= line.len() as u64 {
                return Ok(self.keep(server, reply));
            }
        }
        let mut server = Process::start(&self.platform, &[], Stdin::Piped)?;
        let reply = request(&mut server, line, &mut accept)?;
        Ok(self.keep(server, reply))
    }

    /// Whether the next request will find the command started.
    pub fn is_running(&self) -> bool {
        self.server.is_some()
    }

    fn keep<T>(&mut self, server: Process, reply: Reply<T>) -> Reply<T> {
        self.server = server.is_running.then_some(server);
        reply
    }
}

fn request<T>(
    server: &mut Process,
    line: &str,
    accept: &mut impl FnMut(&str) -> Option<T>,
) -> Result<Reply<T>, Error> {
    server.child.send(line.as_bytes());
    server.child.send(b"\n");
    let mut offer = |line: &[u8]| accept(Native::decode(line).trim_end_matches('\r'));
    let (mut line_start, mut scanned) = (0, 0);
    loop {
        if let Some(finished) = server.advance()? {
            let unfinished_line = &server.output.stdout[line_start..];
            let whole = !unfinished_line.is_empty() && matches!(finished.end, End::Exited(_));
            let answer = whole.then(|| offer(unfinished_line)).flatten();
            return Ok(answer.map_or(Reply::Ended(finished), Reply::Answered));
        }
        let output = &mut server.output.stdout;
        for end in (scanned..output.len()).filter(|&at| output[at] == b'\n') {
            if let Some(answer) = offer(&output[line_start..end]) {
                output.drain(..=end);
                server.child.end_request()?;
                return Ok(Reply::Answered(answer));
            }
            line_start = end + 1;
        }
        scanned = output.len();
    }
}
