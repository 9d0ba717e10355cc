//! Makes sure that submissions can reach the tools and files that an assignment's commands name.

use std::path::Path;

use funcheck_sandbox::{End, Limits};

use crate::Error;
use crate::error::SubmissionError;
use crate::grader::Grader;

/// A missing compiler or a closed file is no student's fault, so it must not become a score.
pub(crate) fn check_tools(grader: &Grader) -> Result<(), Error> {
    let settings = &grader.assignment.settings;
    for (key, line) in [("build", settings.build.as_deref()), ("command", Some(settings.command()))]
    {
        for Need { test, complaint } in line.into_iter().flat_map(needs) {
            let problem = match succeeds(grader, &test) {
                Ok(true) | Err(SubmissionError::Interrupted) => continue,
                Ok(false) => format!("`{key}` {complaint}"),
                Err(SubmissionError::Own(why) | SubmissionError::Harness(why)) => {
                    format!("cannot check what `{key}` needs: {why}")
                }
            };
            return Err(Error::invalid(&grader.assignment.file, problem));
        }
    }
    Ok(())
}

struct Need {
    /// A line of `sh` that succeeds if it is met.
    test: String,
    complaint: String,
}

fn needs(script: &str) -> impl Iterator<Item = Need> {
    let tool = first_tool(script).map(|tool| Need {
        test: format!("command -v {tool}"),
        complaint: format!(
            "starts with `{tool}`, which submissions cannot find on this machine; \
             install it, or write `./{tool}` if it is a file of theirs"
        ),
    });
    let words = shlex::split(script).unwrap_or_default().into_iter();
    let files = words.filter(|word| word.starts_with('/') && Path::new(word).is_file());
    tool.into_iter().chain(files.filter_map(|file| {
        Some(Need {
            test: format!("true < {}", shlex::try_quote(&file).ok()?),
            complaint: format!(
                "names {file}, which is closed to submissions; list it under `readable`"
            ),
        })
    }))
}

/// Asks a shell confined as a submission's is, which also knows its own keywords and built-ins.
fn succeeds(grader: &Grader, test: &str) -> Result<bool, SubmissionError> {
    let empty = tempfile::tempdir_in(grader.work)?;
    let line = format!("{test} >/dev/null || exit 1");
    match grader.sandbox(&line, empty.path(), Limits::default())?.run(&[])?.end {
        End::Exited(status) => Ok(status == 0),
        end => Err(SubmissionError::Harness(format!("the shell {end}"))),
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
