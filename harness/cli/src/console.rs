//! Standard output and standard error. A reader that has gone away is no error.

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result};
use funcheck_reports::terminal::{self, Style};

pub(crate) fn out_style() -> Style {
    style(io::stdout().is_terminal())
}

pub(crate) fn err_style() -> Style {
    style(io::stderr().is_terminal())
}

fn style(is_terminal: bool) -> Style {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    // A console on Windows shows colours only once it is asked to.
    let is_able = || anstyle_query::windows::enable_ansi_colors().unwrap_or(true);
    Style { color: is_terminal && !is_refused && !is_dumb && is_able() }
}

/// Prints whole lines. False if nobody reads them any more.
pub(crate) fn print(text: &str) -> Result<bool> {
    match write_lines(&mut io::stdout().lock(), text) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        written => written.map(|()| true).context("cannot write to standard output"),
    }
}

/// Prints whole lines on standard error.
pub(crate) fn explain(text: &str) {
    // There is nowhere left to report a failure.
    let _ = write_lines(&mut io::stderr().lock(), text);
}

pub(crate) fn note(message: &str) {
    explain(&format!("note: {}", plain_lines(message)));
}

pub(crate) fn error(message: &str) {
    explain(&format!("error: {}", plain_lines(message)));
}

/// Text from programs and files, with its line breaks kept and its other controls made visible.
pub(crate) fn plain_lines(text: &str) -> String {
    text.lines().map(terminal::plain).collect::<Vec<_>>().join("\n")
}

fn write_lines(stream: &mut impl Write, text: &str) -> io::Result<()> {
    stream.write_all(text.as_bytes())?;
    if !text.is_empty() && !text.ends_with('\n') {
        stream.write_all(b"\n")?;
    }
    stream.flush()
}
