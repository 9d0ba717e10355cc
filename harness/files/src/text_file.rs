//! Edits a file's text and keeps the way it was saved.

use std::ops::Range;
use std::path::Path;

use crate::ReadError;
use crate::encoding::{Encoding, decode_verbatim, unify_line_ends};
use crate::read::{open, read_bytes};

/// A file's text, with what it takes to change a part and leave every other byte as it was.
#[derive(Debug)]
pub struct TextFile {
    text: String,
    verbatim: String,
    encoding: Encoding,
}

/// A replacement for a part of [`TextFile::text`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    /// The bytes of the text to replace; empty to insert.
    pub range: Range<usize>,
    /// What goes there, with `\n` line ends.
    pub text: String,
}

/// An edit holds a character that the file's encoding lacks.
#[derive(Debug, thiserror::Error)]
#[error("the file is in Windows-1252, which cannot hold the new text; save it as UTF-8")]
pub struct Unencodable;

impl TextFile {
    /// Reads a file as [`read_text`](crate::read_text) does.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        let (verbatim, encoding) = decode_verbatim(&read_bytes(open(path)?, path)?)
            .map_err(|cause| ReadError::Decode { path: path.into(), cause })?;
        Ok(Self { text: unify_line_ends(verbatim.clone()), verbatim, encoding })
    }

    /// The decoded text, with `\n` line ends.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file's bytes after `edits`, in its own encoding. New lines end as its first line does.
    ///
    /// # Panics
    /// If the edits are out of order, overlap, or do not lie on the text's character boundaries.
    pub fn edited(&self, edits: &[Edit]) -> Result<Vec<u8>, Unencodable> {
        let pairs = self.crlf_offsets();
        let verbatim_offset = |offset| offset + pairs.partition_point(|&pair| pair < offset);
        let line_end = self.first_line_end();
        let kept = |part| self.encoding.restore(&self.verbatim, part).ok_or(Unencodable);
        let mut bytes = self.encoding.mark().to_vec();
        let mut copied = 0;
        for Edit { range, text } in edits {
            bytes.extend(kept(copied..verbatim_offset(range.start))?);
            bytes.extend(self.encoding.encode(&text.replace('\n', line_end)).ok_or(Unencodable)?);
            copied = verbatim_offset(range.end);
        }
        bytes.extend(kept(copied..self.verbatim.len())?);
        Ok(bytes)
    }

    /// Where in the text a `\n` stands for two bytes.
    fn crlf_offsets(&self) -> Vec<usize> {
        let pairs = self.verbatim.match_indices("\r\n").enumerate();
        pairs.map(|(earlier, (offset, _))| offset - earlier).collect()
    }

    fn first_line_end(&self) -> &'static str {
        let rest = self.verbatim.trim_start_matches(|c| c != '\r' && c != '\n');
        ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
    }
}
