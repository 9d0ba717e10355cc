//! One process for each program.

use std::time::{Duration, Instant};

use funcheck_compare::{Answer, Class, Failure, Program};
use funcheck_sandbox::{End, Error};

use crate::reading::{ended, is_k_parse_error, with_stderr};
use crate::{Answers, Outside};

impl Outside {
    pub(crate) fn ask_by_file(
        &self,
        program: &Program,
        time: Option<Duration>,
    ) -> Result<Answer, Error> {
        let ((payload, ending), began) = (self.interface.input.payload(program), Instant::now());
        let finished =
            self.sandbox.run_on_text_within(&(payload + "\n"), &format!(".{ending}"), time)?;
        self.count_overrun(finished.end, time);
        if self.answers == Answers::Krun && is_k_parse_error(&finished) {
            return Ok(Answer::SyntaxError);
        }
        let End::Exited(status @ 0..=2) = finished.end else { return Ok(ended(&finished)) };
        self.speed().note_run(began.elapsed().max(finished.cpu));
        let last = finished.stdout.split(['\n', '\r']).rfind(|line| !line.trim().is_empty());
        let answer = match last {
            Some(_) if self.answers == Answers::Krun => self.read(program, &finished.stdout),
            Some(line) => self.read(program, line),
            None => Answer::Failed(
                Failure::Unreadable,
                "it printed nothing on standard output".to_owned(),
            ),
        };
        let (failure, why) = match (status, answer) {
            (0, Answer::Failed(failure, why)) => (failure, why),
            (_, answer) if status_allows(status, answer.class()) => return Ok(answer),
            (_, Answer::Failed(..)) if last.is_none() => return Ok(ended(&finished)),
            (_, Answer::Failed(_, why)) => {
                (Failure::Crash, format!("it exited with status {status}, and {why}"))
            }
            (_, answer) => {
                let line = funcheck_syntax::abbreviate(answer, 60);
                (Failure::Crash, format!("it printed `{line}`, but exited with status {status}"))
            }
        };
        Ok(Answer::Failed(failure, with_stderr(why, &finished)))
    }
}

fn status_allows(status: i32, class: Class) -> bool {
    match (status, class) {
        (_, Class::Failed(_)) => false,
        (1, _) => class != Class::Value,
        (2, _) => class == Class::SyntaxError,
        _ => status == 0,
    }
}
