//! What can go wrong, and where.

use std::path::{Path, PathBuf};

use funcheck_files::{ReadError, WriteError};

/// Why cases could not be loaded, chosen or blessed. The message is complete as it stands.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file gave no text.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A blessed suite could not be saved.
    #[error(transparent)]
    Write(#[from] WriteError),
    /// A file or folder does not hold what it should.
    #[error("{}{}: {message}", file.display(), line.map(|n| format!(":{n}")).unwrap_or_default())]
    Invalid {
        /// The file or folder.
        file: PathBuf,
        /// The line, from 1, where there is one.
        line: Option<usize>,
        /// What is wrong and, where that is known, the fix.
        message: String,
    },
    /// A filter, or a part of it, matches no case.
    #[error("{0}")]
    NoMatch(String),
}

impl Error {
    pub(crate) fn invalid(file: &Path, message: impl Into<String>) -> Self {
        Self::Invalid { file: file.into(), line: None, message: message.into() }
    }
}

/// Something wrong on a line of a text whose file the caller knows.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) line: usize,
    pub(crate) message: String,
}

impl Fault {
    pub(crate) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    /// Also names a character pasted from a handout, which nobody would spot on the line.
    pub(crate) fn in_file(mut self, file: &Path, text: &str) -> Error {
        let line = text.lines().nth(self.line.saturating_sub(1)).unwrap_or_default();
        if line.contains(['\u{a0}', '\u{202f}']) {
            self.message += "\nthe line holds a non-breaking space: type an ordinary space instead";
        }
        // YAML takes `key:` and such a space for plain text, and may object only on the next line.
        let earlier = text.lines().take(self.line.saturating_sub(1)).enumerate();
        if let Some((index, _)) = earlier.filter(|(_, line)| line.contains(":\u{a0}")).last() {
            self.message += &format!(
                "\nline {} has a non-breaking space after its `:`: type an ordinary space instead",
                index + 1
            );
        }
        if line.contains(['“', '”', '‘', '’']) {
            self.message += "\nthe line holds curly quotes: type straight ones instead";
        }
        Error::Invalid { file: file.into(), line: Some(self.line), message: self.message }
    }
}

/// `; did you mean …?` if one of `known` is close to `word`, and otherwise nothing.
pub(crate) fn did_you_mean<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word = excerpt(word).to_lowercase();
    known
        .into_iter()
        .map(|candidate| (strsim::osa_distance(&word, &excerpt(candidate)), candidate))
        .filter(|(distance, candidate)| *distance <= candidate.len().div_ceil(3))
        .min()
        .map(|(_, candidate)| format!("; did you mean `{candidate}`?"))
        .unwrap_or_default()
}

/// As much of `text` as belongs in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take_while(|&c| c != '\n').take(80).collect();
    if start.len() < text.len() { start + "…" } else { start }
}
