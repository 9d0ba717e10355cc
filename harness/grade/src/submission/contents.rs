//! Goes through a folder or a zip, within bounds, and never out of it.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use funcheck_syntax::abbreviate;
use walkdir::WalkDir;
use zip::ZipArchive;
use zip::result::ZipError;

use super::{archive_ending, is_zip};
use crate::error::SubmissionError;

const MOST_ENTRIES: usize = 50_000;
const DEEPEST: usize = 64;
const LONGEST_LINK: u64 = 4096;

/// What lies at one path.
pub(super) enum Content<'a> {
    Folder,
    File(&'a mut dyn Read),
    Link(PathBuf),
    /// A pipe, socket or device, which must not be opened.
    Special,
}

type Visitor<'a> = dyn FnMut(&Path, Content) -> io::Result<()> + 'a;

/// Shows `visitor` each entry, in a fixed order, by a path that has only plain names in it.
pub(super) fn visit(
    source: &Path,
    max_bytes: u64,
    visitor: &mut Visitor,
) -> Result<(), SubmissionError> {
    let mut walk = Walk { visitor, max_bytes, bytes_left: max_bytes, entries: 0 };
    match archive_ending(source) {
        _ if source.is_dir() => walk.folder(source),
        Some(ending) if !is_zip(source) => {
            Err(refusal(format!("it is a `{ending}` archive; send a zip or a folder")))
        }
        _ => walk.zip(source),
    }
}

struct Walk<'a, 'v> {
    visitor: &'a mut Visitor<'v>,
    max_bytes: u64,
    bytes_left: u64,
    entries: usize,
}

impl Walk<'_, '_> {
    fn folder(&mut self, source: &Path) -> Result<(), SubmissionError> {
        let entries = WalkDir::new(source).min_depth(1).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| !is_litter(entry.file_name())) {
            let entry = entry.map_err(|error| SubmissionError::Harness(error.to_string()))?;
            let (whole, kind) = (entry.path(), entry.file_type());
            let path = whole.strip_prefix(source).unwrap_or(whole);
            let blamed = |error| blame(path, &error);
            if kind.is_dir() {
                self.show(path, Content::Folder)?;
            } else if kind.is_symlink() {
                self.show(path, Content::Link(fs::read_link(whole).map_err(blamed)?))?;
            } else if kind.is_file() {
                let mut file = File::open(whole).map_err(blamed)?;
                self.file(path, file.metadata().map_err(blamed)?.len(), &mut file)?;
            } else {
                self.show(path, Content::Special)?;
            }
        }
        Ok(())
    }

    fn zip(&mut self, source: &Path) -> Result<(), SubmissionError> {
        let file = File::open(source).map_err(|error| unreadable(error.into()))?;
        let mut archive = ZipArchive::new(BufReader::new(file)).map_err(unreadable)?;
        if archive.len() > MOST_ENTRIES {
            return Err(too_many());
        }
        if archive.decompressed_size().is_some_and(|size| size > self.max_bytes.into()) {
            return Err(self.too_large());
        }
        for index in 0..archive.len() {
            let mut entry = archive.by_index(index).map_err(unreadable)?;
            // macOS writes UTF-8 without saying so, and Windows separates with backslashes.
            let name = match str::from_utf8(entry.name_raw()) {
                Ok(name) => name.replace('\\', "/"),
                Err(_) => entry.name().map_err(unreadable)?.replace('\\', "/"),
            };
            let path = path_within(&name).ok_or_else(|| {
                refusal(format!("the entry `{}` leaves its folder", abbreviate(&name, 200)))
            })?;
            if path.as_os_str().is_empty() || path.iter().any(is_litter) {
                continue;
            }
            if name.ends_with('/') {
                self.show(&path, Content::Folder)?;
            } else if entry.is_symlink() {
                let target = io::read_to_string(entry.take(LONGEST_LINK));
                let target = target.map_err(|error| blame(&path, &error))?;
                self.show(&path, Content::Link(target.into()))?;
            } else {
                self.file(&path, entry.size(), &mut entry)?;
            }
        }
        Ok(())
    }

    /// A zip may lie about `size`, so the bytes are counted too.
    fn file(
        &mut self,
        path: &Path,
        size: u64,
        stream: &mut dyn Read,
    ) -> Result<(), SubmissionError> {
        if size > self.bytes_left {
            return Err(self.too_large());
        }
        let mut bounded = stream.take(self.bytes_left + 1);
        self.show(path, Content::File(&mut bounded))?;
        self.bytes_left = bounded.limit().checked_sub(1).ok_or_else(|| self.too_large())?;
        Ok(())
    }

    fn show(&mut self, path: &Path, content: Content) -> Result<(), SubmissionError> {
        self.entries += 1;
        if self.entries > MOST_ENTRIES {
            return Err(too_many());
        }
        if path.iter().count() > DEEPEST {
            return Err(refusal(format!("its folders are nested more than {DEEPEST} deep")));
        }
        (self.visitor)(path, content).map_err(|error| blame(path, &error))
    }

    fn too_large(&self) -> SubmissionError {
        refusal(format!("it unpacks to more than {} MiB", self.max_bytes >> 20))
    }
}

/// What an operating system or version control leaves among a student's files.
pub(super) fn is_litter(name: &OsStr) -> bool {
    ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".git"].iter().any(|it| name == *it)
        || name.as_encoded_bytes().starts_with(b"._")
}

fn path_within(name: &str) -> Option<PathBuf> {
    if matches!(name.as_bytes(), [_, b':', b'/', ..]) {
        return None;
    }
    let parts = Path::new(name).components().filter(|part| *part != Component::CurDir);
    // Some tools list the top folder as `/`.
    let parts = parts.filter(|_| name != "/");
    parts.map(|part| matches!(part, Component::Normal(_)).then_some(part)).collect()
}

/// Damaged data, and names that clash or cannot exist, are the student's affair. A full disk is not.
pub(super) fn blame(path: &Path, error: &io::Error) -> SubmissionError {
    use ErrorKind::{AlreadyExists, InvalidFilename, IsADirectory, NotADirectory};
    let path = abbreviate(path.display(), 200);
    match error.kind() {
        AlreadyExists | IsADirectory | NotADirectory => {
            refusal(format!("`{path}` clashes with another entry, or lies inside a file or link"))
        }
        kind if kind == InvalidFilename || error.raw_os_error().is_none() => {
            refusal(format!("`{path}` cannot be unpacked: {error}"))
        }
        _ => SubmissionError::Harness(format!("cannot copy `{path}`: {error}")),
    }
}

fn unreadable(error: ZipError) -> SubmissionError {
    match error {
        // An offset before the start of the file makes the system refuse to seek.
        ZipError::Io(error)
            if error.raw_os_error().is_some() && error.kind() != ErrorKind::InvalidInput =>
        {
            SubmissionError::Harness(format!("cannot read the zip: {error}"))
        }
        error => refusal(format!("it is not a zip that can be read: {error}")),
    }
}

fn too_many() -> SubmissionError {
    refusal(format!("it has more than {MOST_ENTRIES} files and folders"))
}

fn refusal(reason: String) -> SubmissionError {
    SubmissionError::Own(format!("the submission was refused: {reason}"))
}
