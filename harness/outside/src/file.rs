//! One process for each program.

use funcheck_compare::{Answer, Class, Failure, Program};
use funcheck_sandbox::{End, Error};

use crate::Outside;
use crate::reading::{ended, read_line, with_stderr};

impl Outside {
    pub(crate) fn ask_by_file(&self, program: &Program) -> Result<Answer, Error> {
        let (payload, ending) = self.payload(program);
        let finished = self.sandbox.run_on_text(&(payload + "\n"), &format!(".{ending}"))?;
        self.count_overrun(finished.end);
        let End::Exited(status @ 0..=2) = finished.end else { return Ok(ended(&finished)) };
        let last = finished.stdout.split(['\n', '\r']).rfind(|line| !line.trim().is_empty());
        let answer = match last {
            Some(line) => read_line(program, self.interface.question, line),
            None => Answer::Failed(
                Failure::Unreadable,
                "it printed nothing on standard output".to_owned(),
            ),
        };
        Ok(match (status, answer) {
            (0, Answer::Failed(failure, why)) => {
                Answer::Failed(failure, with_stderr(why, &finished))
            }
            (_, answer) if status_allows(status, answer.class()) => answer,
            (_, Answer::Failed(_, why)) if last.is_some() => {
                let why = format!("it exited with status {status}, and {why}");
                Answer::Failed(Failure::Crash, with_stderr(why, &finished))
            }
            (_, Answer::Failed(..)) => ended(&finished),
            (_, answer) => {
                let line = funcheck_syntax::abbreviate(answer, 60);
                let why = format!("it printed `{line}`, but exited with status {status}");
                Answer::Failed(Failure::Crash, with_stderr(why, &finished))
            }
        })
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
