//! A submission's files, as students really send them.

mod archive;
mod contents;
mod mending;
mod scratch;
#[cfg(test)]
mod tests;
mod wrapping;

use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

pub(crate) use self::archive::{archive_ending, is_zip};
use self::contents::Content;
pub(crate) use self::scratch::{Scratch, remove};
use crate::assignment::Settings;
use crate::digest::Digest;

/// One student's work. It is only ever read.
pub(crate) struct Submission {
    /// Unique in the class, and fit to name a folder.
    pub(crate) name: String,
    /// A folder, or else an archive.
    pub(crate) path: PathBuf,
}

impl Submission {
    /// Adds all that would reach a scratch copy, or the reason why there can be none.
    pub(crate) fn digest(&self, settings: &Settings, digest: &mut Digest) {
        digest.add(&self.name);
        let source = self.source(settings);
        let visited = contents::visit(&source, settings.max_unpacked(), &mut |path, content| {
            digest.add(path.as_os_str().as_bytes());
            match content {
                Content::File(stream) => return digest.add("file").add_stream(stream),
                Content::Link(target) => digest.add("link").add(target.as_os_str().as_bytes()),
                Content::Folder => digest.add("folder"),
                Content::Special => digest.add("special"),
            };
            Ok(())
        });
        if let Err(error) = visited {
            digest.add(format!("{error:?}"));
        }
    }

    /// Where its files are: Moodle, for one, puts each student's zip in a folder.
    fn source(&self, settings: &Settings) -> PathBuf {
        wrapping::lone_archive(&self.path, settings).unwrap_or_else(|| self.path.clone())
    }
}
