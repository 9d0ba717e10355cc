//! Reads a file or a stream, never past the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::{DecodeError, decode};

/// The most that funcheck reads from one file.
pub const MAX_BYTES: usize = 16 << 20;

/// Why a file gave no text. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The system refused.
    #[error("cannot read {}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The bytes are not text, or are too many.
    #[error("cannot read {}: {cause}", path.display())]
    Decode {
        /// The file.
        path: PathBuf,
        /// What is wrong with its bytes.
        cause: DecodeError,
    },
}

/// Reads a file and [`decode`]s it.
pub fn read_text(path: &Path) -> Result<String, ReadError> {
    read_text_from(open(path)?, path)
}

/// Reads a stream such as standard input and [`decode`]s it. Errors call it `name`.
pub fn read_text_from(stream: impl Read, name: &Path) -> Result<String, ReadError> {
    decode(&read_bytes(stream, name)?)
        .map_err(|cause| ReadError::Decode { path: name.into(), cause })
}

pub(crate) fn open(path: &Path) -> Result<File, ReadError> {
    File::open(path).map_err(|cause| ReadError::Io { path: path.into(), cause })
}

/// Stops one byte past the limit, which is enough for decoding to refuse.
pub(crate) fn read_bytes(stream: impl Read, name: &Path) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    match stream.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(cause) => Err(ReadError::Io { path: name.into(), cause }),
    }
}
