//! A submission's files, as students really send them.

mod archive;
mod contents;
mod mending;
mod names;
mod needs;
mod renaming;
mod scratch;
#[cfg(test)]
mod tests;
mod unpacking;
mod wrapping;

use std::path::{Path, PathBuf};

use itertools::Itertools;

pub(crate) use self::archive::{archive_ending, is_zip};
pub(crate) use self::contents::Budget;
use self::contents::Content;
pub(crate) use self::names::unmarked;
pub(crate) use self::needs::Needs;
pub(crate) use self::scratch::{Scratch, remove};
pub(crate) use self::unpacking::unpack;
pub(crate) use self::wrapping::lone_entry;
use crate::assignment::Settings;
use crate::digest::Digest;
use crate::download::Author;

const MOST_NAMED: usize = 10;

/// One student's work. It is only ever read.
pub(crate) struct Submission {
    /// Unique in the class, and fit to name a folder.
    pub(crate) name: String,
    /// A folder, or else an archive.
    pub(crate) path: PathBuf,
    pub(crate) author: Option<Author>,
    /// What was chosen or renamed to arrive at `path`.
    pub(crate) notes: Vec<String>,
}

impl Submission {
    pub(crate) fn new(name: String, path: PathBuf) -> Submission {
        Submission { name, path, author: None, notes: Vec::new() }
    }

    /// Adds all that would reach a scratch copy, or the reason why there can be none.
    pub(crate) fn digest(&self, settings: &Settings, digest: &mut Digest) {
        digest.add(&self.name).add(format!("{:?}", (&self.author, &self.notes)));
        let budget = &mut Budget::of(settings.max_unpacked());
        let visited = contents::visit(&self.path, budget, &mut |path, content| {
            digest.add(path.as_os_str().as_encoded_bytes());
            match content {
                Content::File(stream) => return digest.add("file").add_stream(stream),
                Content::Link(target) => {
                    digest.add("link").add(target.as_os_str().as_encoded_bytes())
                }
                Content::Folder => digest.add("folder"),
                Content::Special => digest.add("special"),
            };
            Ok(())
        });
        if let Err(error) = visited {
            digest.add(format!("{error:?}"));
        }
    }
}

/// The first few, each in backquotes.
pub(crate) fn quoted(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> String {
    some_of(paths.into_iter().map(|path| format!("`{}`", path.as_ref().display())))
}

fn some_of(names: impl IntoIterator<Item = String>) -> String {
    let shown = names.into_iter().take(MOST_NAMED + 1).enumerate();
    shown
        .map(|(position, name)| if position < MOST_NAMED { name } else { "…".to_owned() })
        .join(", ")
}
