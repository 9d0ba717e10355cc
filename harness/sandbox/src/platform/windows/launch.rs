//! From a command line to a process that is ready to start.

use std::env;
use std::ffi::OsStr;
use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::program::{self, First};

#[derive(Debug)]
pub(super) struct Launcher {
    folder: PathBuf,
    line: Line,
}

#[derive(Debug)]
enum Line {
    /// An executable, and the rest of the line, which it splits into words itself.
    Direct(PathBuf, String),
    /// A line for `cmd`, and the program that it starts with, if that is a file.
    Shell(String, Option<PathBuf>),
}

impl Launcher {
    /// The error says why the command cannot start, which `cmd` tells only in the user's language.
    pub(super) fn new(command: &str, folder: &Path) -> Result<Self, String> {
        // `cmd` reads no further than the first line.
        let lines: Vec<_> = command.lines().map(str::trim).filter(|it| !it.is_empty()).collect();
        let command = lines.join(" & ");
        let line = match program::first(&command, folder)? {
            First::Executable(program, rest) if !needs_shell(rest) => {
                Line::Direct(program, rest.trim().to_owned())
            }
            First::Executable(program, rest) | First::Batch(program, rest) => {
                Line::Shell(format!(r#""%FUNCHECK_PROGRAM%"{rest}"#), Some(program))
            }
            First::Other => Line::Shell(command.clone(), None),
        };
        Ok(Self { folder: folder.to_owned(), line })
    }

    pub(super) fn command(&self, arguments: &[&OsStr]) -> Command {
        let mut command = match &self.line {
            Line::Direct(program, rest) => {
                let mut command = Command::new(program);
                command.raw_arg(rest).args(arguments);
                command
            }
            Line::Shell(line, program) => through_shell(line, program.as_deref(), arguments),
        };
        // So that Python reads and prints as it does for the grader.
        if env::var_os("PYTHONUTF8").is_none() {
            command.env("PYTHONUTF8", "1");
        }
        command.current_dir(&self.folder);
        command
    }
}

/// Paths go in variables, as `cmd` would take a `%` in its line for the start of one.
fn through_shell(line: &str, program: Option<&Path>, arguments: &[&OsStr]) -> Command {
    let mut command = Command::new(env::var_os("ComSpec").unwrap_or_else(|| "cmd.exe".into()));
    command.envs(program.map(|program| ("FUNCHECK_PROGRAM", program)));
    let mut line = line.to_owned();
    for (number, argument) in (1..).zip(arguments) {
        command.env(format!("FUNCHECK_ARGUMENT_{number}"), argument);
        line += &format!(r#" "%FUNCHECK_ARGUMENT_{number}%""#);
    }
    command.raw_arg(format!(r#"/d /s /c "{line}""#));
    command
}

/// Whether the text holds a variable, or an operator outside quotes.
fn needs_shell(text: &str) -> bool {
    text.contains('%')
        || text.split('"').step_by(2).any(|it| it.contains(['&', '|', '<', '>', '^']))
}
