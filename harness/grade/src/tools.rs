//! Makes sure that the machine has the tools that an assignment's commands start with.

use funcheck_sandbox::{End, Limits};

use crate::Error;
use crate::error::Setback;
use crate::examiner::Examiner;

/// A missing compiler or interpreter is no student's fault, so it must not become a score.
pub(crate) fn check_tools(examiner: &Examiner) -> Result<(), Error> {
    let settings = &examiner.assignment.settings;
    for (key, line) in [("build", settings.build.as_ref()), ("command", Some(&settings.command))] {
        let Some(tool) = line.and_then(|line| first_tool(line)) else { continue };
        let problem = match is_found(examiner, tool) {
            Ok(true) | Err(Setback::Interrupted) => continue,
            Ok(false) => format!(
                "`{key}` starts with `{tool}`, which submissions cannot find on this machine; \
                 install it, or write `./{tool}` if it is a file of theirs"
            ),
            Err(Setback::Submission(why) | Setback::Harness(why)) => {
                format!("cannot look for `{tool}`: {why}")
            }
        };
        return Err(Error::invalid(&examiner.assignment.file, problem));
    }
    Ok(())
}

/// Asks a shell confined as a submission's is, which also knows its own keywords and built-ins.
fn is_found(examiner: &Examiner, tool: &str) -> Result<bool, Setback> {
    let empty = tempfile::tempdir_in(examiner.work)?;
    let line = format!("command -v {tool} >/dev/null || exit 1");
    match examiner.sandbox(&line, empty.path(), Limits::default())?.run(&[])?.end {
        End::Exited(status) => Ok(status == 0),
        end => Err(Setback::Harness(format!("the shell {end}"))),
    }
}

/// The first word, if it is a plain name: no path, assignment, expansion or function definition.
fn first_tool(script: &str) -> Option<&str> {
    let line = script.lines().map(str::trim).find(|it| !it.is_empty() && !it.starts_with('#'))?;
    let (word, rest) = line.split_at(line.find([' ', '\t', ';', '&', '|']).unwrap_or(line.len()));
    let is_plain = word.starts_with(char::is_alphanumeric)
        && word.chars().all(|it| it.is_alphanumeric() || "._+-".contains(it));
    (is_plain && !rest.trim_start().starts_with('(')).then_some(word)
}

#[cfg(test)]
mod tests {
    use super::first_tool;

    #[test]
    fn only_a_plain_first_word_is_a_tool() {
        assert_eq!(first_tool("python3.99 fun.py"), Some("python3.99"));
        assert_eq!(first_tool("\n# Compile.\n  g++ *.cc\nstrip a.out"), Some("g++"));
        assert_eq!(first_tool("make&&make test"), Some("make"));
        for line in ["./run", "bin/fun", "CC=cc make", "$CC a.c", "(make)", "go () { :; }", ""] {
            assert_eq!(first_tool(line), None, "{line}");
        }
    }
}
