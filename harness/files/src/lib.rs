//! Reads text as people save it, and writes files atomically.
//!
//! Every program, suite and assignment file comes in through [`read_text`], so that the rest of
//! funcheck sees only UTF-8 with `\n` line ends. Every record, grade and blessed suite goes out
//! through [`write_atomically`], so that a kill or a full disk leaves the earlier file whole.

mod encoding;
mod read;
mod text_file;
mod write;

pub use encoding::{DecodeError, decode};
pub use read::{MAX_BYTES, ReadError, read_text, read_text_from};
pub use text_file::{Edit, TextFile, Unencodable};
pub use write::{WriteError, write_atomically};
