//! From what a process printed, or how it ended, to an answer.

use funcheck_compare::{Answer, Failure, Program, Question, read_krun};
use funcheck_sandbox::{End, Finished};
use funcheck_syntax::abbreviate;

use crate::{Answers, Outside};

/// How much of standard error goes into a note.
const STDERR_LINES: usize = 8;

impl Outside {
    pub(crate) fn read(&self, program: &Program, text: &str) -> Answer {
        match self.answers {
            Answers::Line => read_line(program, self.interface.question, text),
            Answers::Krun => read_krun(program, self.interface.question, text),
        }
    }
}

/// Whether `krun` ended because one of K's parsers refused the program.
pub(crate) fn is_k_parse_error(finished: &Finished) -> bool {
    let is_refusal = |line: &str| {
        line.contains("syntax error, unexpected")
            || line.contains("[Error]")
                && ["Parse error", "Scanner error"].iter().any(|words| line.contains(words))
    };
    matches!(finished.end, End::Exited(1..))
        && finished.stderr.lines().chain(finished.stdout.lines()).any(is_refusal)
}

fn read_line(program: &Program, question: Question, line: &str) -> Answer {
    let line = line.trim_start_matches('\u{feff}').trim();
    // The starters answer so for an exception that nothing caught.
    if line.starts_with("crashed:") {
        return Answer::Failed(Failure::Crash, abbreviate(line, 300));
    }
    let read = program.language().read_answer(question, line);
    let misprint =
        |answer| program.tree().filter(|_| question == Question::Outcome)?.misprint(answer);
    match read.as_ref().ok().and_then(misprint).map_or_else(|| read.clone(), Err) {
        Ok(answer) => answer,
        // Whatever follows the word, it is stuck; a kind counts if it comes next.
        Err(_) if question == Question::Outcome && says_stuck(line) => {
            let mut words = line
                .split(|c: char| !c.is_alphanumeric() && c != '-')
                .filter(|word| !word.is_empty());
            let with_kind = format!("stuck {}", words.nth(1).unwrap_or_default());
            program
                .language()
                .read_answer(question, &with_kind)
                .unwrap_or(Answer::Stuck { kind: None, site: None })
        }
        Err(why) => Answer::Failed(
            Failure::Unreadable,
            format!("`{}` is not an answer: {why}", abbreviate(line, 80)),
        ),
    }
}

fn says_stuck(line: &str) -> bool {
    line.strip_prefix("stuck").is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// The failure of a process that ended without an answer.
pub(crate) fn ended(finished: &Finished) -> Answer {
    let failure = match finished.end {
        End::CpuLimit | End::WallLimit => Failure::Timeout,
        _ => Failure::Crash,
    };
    Answer::Failed(failure, with_stderr(format!("it {}", finished.end), finished))
}

pub(crate) fn with_stderr(why: String, finished: &Finished) -> String {
    let mut lines: Vec<_> =
        finished.stderr.lines().filter(|line| !line.trim().is_empty()).collect();
    // Node and Java print the stack after the message, which must not be crowded out.
    let is_frame =
        |line: &str| line.starts_with([' ', '\t']) && line.trim_start().starts_with("at ");
    lines.dedup_by(|later, earlier| is_frame(later) && is_frame(earlier));
    let last =
        lines[lines.len().saturating_sub(STDERR_LINES)..].iter().map(|line| abbreviate(line, 200));
    match last.collect::<Vec<_>>() {
        none if none.is_empty() => why,
        last => format!("{why}; standard error ends:\n{}", last.join("\n")),
    }
}
