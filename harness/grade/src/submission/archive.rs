//! Knows an archive by its name, and its format by its first bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Longer endings come first.
const ENDINGS: [&str; 13] = [
    ".zip", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tar", ".tgz", ".tbz2", ".txz", ".gz",
    ".xz", ".7z", ".rar",
];

/// The formats that can be unpacked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Zip,
    Tar,
    TarGz,
}

/// The ending that makes this an archive's name, in lower case.
pub(crate) fn archive_ending(path: &Path) -> Option<&'static str> {
    let name = path.file_name()?.as_encoded_bytes().to_ascii_lowercase();
    ENDINGS.into_iter().find(|ending| name.ends_with(ending.as_bytes()))
}

pub(crate) fn is_zip(path: &Path) -> bool {
    archive_ending(path) == Some(".zip")
}

/// Students rename archives, and browsers decompress them without renaming.
pub(super) fn format(path: &Path) -> io::Result<Option<Format>> {
    let mut start = Vec::new();
    File::open(path)?.take(262).read_to_end(&mut start)?;
    Ok(match &start[..] {
        _ if start.get(257..) == Some(b"ustar") => Some(Format::Tar),
        [0x1f, 0x8b, ..] => Some(Format::TarGz),
        [b'P', b'K', ..] => Some(Format::Zip),
        _ => is_zip(path).then_some(Format::Zip),
    })
}
