//! Runs and outcome lines as answers. A file's answer is that of the last term to be run.

use funcheck_algebraic::{End, canonical, contains_clause};
use funcheck_compare::{Answer, Site};

pub(super) fn of_run(run: &funcheck_algebraic::Run) -> Answer {
    match (&run.end, run.values.last()) {
        (End::Finished, None) => Answer::Value(String::new()),
        (End::Finished, Some(value)) => {
            // A clause may hold a token that is too long to read back, and is never respelt anyway.
            Answer::Value(canonical(value).unwrap_or_else(|_| value.clone()))
        }
        (End::Stuck(stuck), _) => {
            Answer::Stuck { kind: None, site: Some(Site::Term(stuck.term.clone())) }
        }
        (End::OutOfFuel, _) => Answer::OutOfFuel,
    }
}

pub(super) fn read(line: &str) -> Result<Answer, String> {
    let line = line.trim();
    match line.strip_prefix("stuck") {
        // The language has no kinds of stuck, so what follows the word is a remark.
        Some(rest) if !rest.starts_with(char::is_alphanumeric) => {
            Ok(Answer::Stuck { kind: None, site: None })
        }
        _ if line == "syntax-error" => Ok(Answer::SyntaxError),
        _ if line == "out-of-fuel" => Ok(Answer::OutOfFuel),
        _ => canonical(line).map(Answer::Value).map_err(|error| match error.hint {
            Some(hint) => format!("{}; {hint}", error.message),
            None => error.message,
        }),
    }
}

/// Each implementation prints clauses in its own way, and for a file without terms it prints nothing.
pub(super) fn is_portable(answer: &Answer) -> bool {
    !matches!(answer, Answer::Value(value) if value.is_empty() || contains_clause(value))
}
