//! Knows an archive by its name.

use std::path::Path;

/// Longer endings come first. Only a zip is unpacked; the others are refused by name.
const ENDINGS: [&str; 13] = [
    ".zip", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tar", ".tgz", ".tbz2", ".txz", ".gz",
    ".xz", ".7z", ".rar",
];

/// The ending that makes this an archive's name, in lower case.
pub(crate) fn archive_ending(path: &Path) -> Option<&'static str> {
    let name = path.file_name()?.as_encoded_bytes().to_ascii_lowercase();
    ENDINGS.into_iter().find(|ending| name.ends_with(ending.as_bytes()))
}

pub(crate) fn is_zip(path: &Path) -> bool {
    archive_ending(path) == Some(".zip")
}
