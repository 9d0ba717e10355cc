//! How a program failed, without what is particular to that program.

use std::collections::HashSet;

use funcheck_compare::{Answer, Class, Failure};
use itertools::Itertools;

/// Later words tend to quote the program, in the host's own notation.
const WORDS: usize = 12;

/// The way in which a program was not run to an outcome; `None` for an outcome that is merely wrong.
pub(crate) fn family(actual: &Answer) -> Option<Class> {
    Some(actual.class())
        .filter(|class| matches!(class, Class::Failed(_) | Class::OutOfFuel | Class::SyntaxError))
}

/// The family in words.
pub(crate) fn name(actual: &Answer) -> &'static str {
    family(actual).map_or("wrong answer", Class::name)
}

pub(crate) fn is_endless(actual: &Answer) -> bool {
    *actual == Answer::OutOfFuel || actual.class().is_timeout()
}

/// What a crash says, less its numbers and whatever it quotes of the program.
pub(crate) fn message(actual: &Answer, program: &str) -> Option<String> {
    let Answer::Failed(Failure::Crash | Failure::Panic, note) = actual else { return None };
    // Frames are indented, and a heading above them may or may not have been cut off.
    let lines = note.lines().filter(|it| !it.starts_with([' ', '\t']) && !it.starts_with("Trace"));
    let lines = lines.filter(|line| !line.ends_with("standard error ends:")).collect_vec();
    let names_error =
        |line: &&str| ["rror", "xception", "panic"].iter().any(|it| line.contains(it));
    let from = lines.iter().position(names_error).unwrap_or(lines.len().saturating_sub(1));
    let quoted: HashSet<_> = words(program).collect();
    let own = lines[from..].iter().flat_map(|line| words(line));
    let message = own.filter(|word| word.len() > 1 && !quoted.contains(word)).take(WORDS).join(" ");
    // "It exited with status 1" is said of any crash.
    (!message.is_empty() && !message.starts_with("it exited")).then_some(message)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| !word.contains(|c: char| c.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(note: &str, program: &str) -> Option<String> {
        message(&Answer::Failed(Failure::Crash, note.to_owned()), program)
    }

    #[test]
    fn numbers_names_and_frames_are_left_out() {
        let python = |name, line| {
            format!(
                "it exited with status 1; standard error ends:\n  File \"fun.py\", line {line}\nKeyError: '{name}'"
            )
        };
        assert_eq!(of(&python("count", 7), "count + 1").as_deref(), Some("KeyError"));
        assert_eq!(of(&python("total", 90), "[total]").as_deref(), Some("KeyError"));
        let jump = of("crashed: Jump(17, 0x7f3a)", "0");
        assert_eq!(jump, of("crashed: Jump(2, 0x11b0)", "1"));
        assert_ne!(jump, of("crashed: Not_found", "1"));
    }

    #[test]
    fn a_silent_crash_has_no_message() {
        assert_eq!(of("it exited with status 3", "1"), None);
    }
}
