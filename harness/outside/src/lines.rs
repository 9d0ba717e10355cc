//! One long-lived process, and a line of JSON each way.

use std::sync::PoisonError;
use std::time::{Duration, Instant};

use funcheck_compare::{Answer, Failure, Program};
use funcheck_sandbox::{End, Error, Reply, Sandbox, Session};
use funcheck_syntax::abbreviate;
use serde_json::{Deserializer, Map, Value};

use crate::Outside;
use crate::reading::ended;

/// A long-lived process, and the number of requests that it has had.
pub(crate) struct Server {
    session: Session,
    requests: u64,
}

impl Server {
    pub(crate) fn new(sandbox: &Sandbox) -> Server {
        Server { session: sandbox.session(), requests: 0 }
    }
}

impl Outside {
    pub(crate) fn ask_idle_server(
        &self,
        program: &Program,
        time: Option<Duration>,
    ) -> Result<Answer, Error> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = idle().pop();
        let mut server = taken.unwrap_or_else(|| Server::new(&self.sandbox));
        // A first request has the whole limit, so an easy program goes before one that may hang.
        let easy = time.filter(|_| !server.session.is_running()).and_then(|_| self.speed().easy());
        if let Some(text) = easy {
            self.ask_by_line(&mut server, &Program::new(program.language(), text), None)?;
        }
        let answer = self.ask_by_line(&mut server, program, time);
        idle().push(server);
        answer
    }

    pub(crate) fn ask_by_line(
        &self,
        server: &mut Server,
        program: &Program,
        time: Option<Duration>,
    ) -> Result<Answer, Error> {
        server.requests += 1;
        let (id, payload) = (server.requests, self.interface.input.as_json(program));
        let request = format!(r#"{{"id": {id}, "program": {payload}}}"#);
        let (is_first, began, mut stray) = (!server.session.is_running(), Instant::now(), None);
        let reply = server.session.ask_within(&request, time, |line| {
            let answer = self.reply(program, id, line);
            if answer.is_none() && !line.trim().is_empty() {
                stray = Some(abbreviate(line, 80));
            }
            answer
        })?;
        match &reply {
            Reply::Ended(finished) => self.count_overrun(finished.end, time.filter(|_| !is_first)),
            Reply::Answered(_) => {
                self.speed().note_reply(program.text(), began.elapsed(), is_first)
            }
        }
        Ok(match reply {
            Reply::Answered(answer) => answer,
            Reply::Ended(finished) => match (ended(&finished), stray) {
                (Answer::Failed(failure, why), Some(line)) => {
                    let wanted = format!(r#"{{"id": {id}, "outcome": "…"}}"#);
                    // It is not computing, so that line was its reply.
                    let is_idle = finished.end == End::WallLimit;
                    let failure = if is_idle { Failure::UnreadableThenIdle } else { failure };
                    Answer::Failed(
                        failure,
                        format!("its last line was `{line}`, not `{wanted}`; then {why}"),
                    )
                }
                (Answer::Failed(Failure::Timeout, why), None) if finished.end == End::WallLimit => {
                    Answer::Failed(
                        Failure::Timeout,
                        format!("{why}\nDoes it flush its output after each answer?"),
                    )
                }
                (answer, _) => answer,
            },
        })
    }

    /// The answer in a line; `None` if it is a debugging line, or a late reply to an earlier request.
    fn reply(&self, program: &Program, id: u64, line: &str) -> Option<Answer> {
        let reply = find_reply(line)?;
        let unreadable = |why: &str| {
            Answer::Failed(Failure::Unreadable, format!("`{}`: {why}", abbreviate(line, 80)))
        };
        let replied_id = reply.get("id").and_then(Value::as_f64);
        match (replied_id, reply.get("outcome")?) {
            (Some(earlier), _) if earlier < id as f64 && earlier >= 1.0 => None,
            (own, _) if own != Some(id as f64) => {
                Some(unreadable(&format!("the reply must have the request's `id`, {id}")))
            }
            (_, Value::String(outcome)) => Some(self.read(program, outcome)),
            _ => Some(unreadable("`outcome` must be a JSON string that holds the outcome line")),
        }
    }
}

/// The last object with an `outcome` in a line. A debugging print without a newline may stand on either side.
fn find_reply(line: &str) -> Option<Map<String, Value>> {
    const MOST_TRIED: usize = 64;
    let object = |text: &str| Deserializer::from_str(text).into_iter::<Map<_, _>>().next()?.ok();
    let before = &line[..line.rfind("\"outcome\"")?];
    let starts = before.rmatch_indices('{').take(MOST_TRIED);
    let replies = starts.filter_map(|(at, _)| object(&line[at..]));
    let mut replies = replies.filter(|it| it.contains_key("outcome")).peekable();
    let innermost = replies.peek().cloned();
    replies
        .find(|it| it.contains_key("id"))
        .or(innermost.filter(|_| line.trim_start().starts_with('{')))
}
