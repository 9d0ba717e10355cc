//! Goes through a folder or an archive, within bounds, and never out of it.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use flate2::read::MultiGzDecoder;
use funcheck_syntax::abbreviate;
use tar::EntryType;
use walkdir::WalkDir;
use zip::ZipArchive;
use zip::result::ZipError;

use super::archive::{Format, archive_ending, format};
use crate::error::SubmissionError;

const MOST_ENTRIES: usize = 50_000;
/// Room in a tar for each entry's header and padding.
const TAR_OVERHEAD: u64 = 2_048;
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

/// How much may yet be unpacked. The archives within a submission share one.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    max_bytes: u64,
    bytes_left: u64,
    max_entries: usize,
    entries: usize,
}

impl Budget {
    /// For a whole class, whose members are each held to their own later.
    pub(crate) const CLASS: Budget =
        Budget { max_entries: 100 * MOST_ENTRIES, ..Budget::of(1 << 38) };

    pub(crate) const fn of(max_bytes: u64) -> Budget {
        Budget { max_bytes, bytes_left: max_bytes, max_entries: MOST_ENTRIES, entries: 0 }
    }

    /// A file of this size is gone again.
    pub(super) fn give_back(&mut self, bytes: u64) {
        self.bytes_left = self.max_bytes.min(self.bytes_left + bytes);
    }

    fn too_large(&self) -> SubmissionError {
        refusal(format!("it unpacks to more than {} MiB", self.max_bytes >> 20))
    }

    fn too_many(&self) -> SubmissionError {
        refusal(format!("it has more than {} files and folders", self.max_entries))
    }
}

/// Shows `visitor` each entry, in a fixed order, by a path that has only plain names in it.
pub(super) fn visit(
    source: &Path,
    budget: &mut Budget,
    visitor: &mut Visitor,
) -> Result<(), SubmissionError> {
    let mut walk = Walk { visitor, budget };
    if source.is_dir() {
        return walk.folder(source);
    }
    let cannot_read = |error| SubmissionError::Harness(format!("cannot read the archive: {error}"));
    let file = BufReader::new(File::open(source).map_err(cannot_read)?);
    match format(source).map_err(cannot_read)? {
        Some(Format::Zip) => walk.zip(file),
        Some(Format::Tar) => walk.tar(file),
        Some(Format::TarGz) => walk.tar(MultiGzDecoder::new(file)),
        None => Err(refusal(format!(
            "it is a `{}` archive that cannot be read; send a zip, a `.tar.gz` or a folder",
            archive_ending(source).unwrap_or_default()
        ))),
    }
}

struct Walk<'a, 'v> {
    visitor: &'a mut Visitor<'v>,
    budget: &'a mut Budget,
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

    fn zip(&mut self, file: BufReader<File>) -> Result<(), SubmissionError> {
        let mut archive = ZipArchive::new(file).map_err(unreadable)?;
        if archive.len() > self.budget.max_entries {
            return Err(self.budget.too_many());
        }
        if archive.decompressed_size().is_some_and(|size| size > self.budget.max_bytes.into()) {
            return Err(self.budget.too_large());
        }
        for index in 0..archive.len() {
            let mut entry = archive.by_index(index).map_err(unreadable)?;
            // macOS writes UTF-8 without saying so, and Windows separates with backslashes.
            let name = match str::from_utf8(entry.name_raw()) {
                Ok(name) => name.replace('\\', "/"),
                Err(_) => entry.name().map_err(unreadable)?.replace('\\', "/"),
            };
            let Some(path) = path_within(name.as_ref())? else { continue };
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

    fn tar(&mut self, stream: impl Read) -> Result<(), SubmissionError> {
        let budget = *self.budget;
        // What is left out must be decompressed too.
        let most = 2 * budget.max_bytes + TAR_OVERHEAD * budget.max_entries as u64;
        let mut archive = tar::Archive::new(stream.take(most));
        let walked = self.tar_entries(&mut archive);
        if archive.into_inner().limit() == 0 { Err(budget.too_large()) } else { walked }
    }

    fn tar_entries(
        &mut self,
        archive: &mut tar::Archive<impl Read>,
    ) -> Result<(), SubmissionError> {
        let damaged = |error: io::Error| match error.raw_os_error() {
            Some(_) => SubmissionError::Harness(format!("cannot read the archive: {error}")),
            None => refusal("it is not a `.tar.gz` or `.tar` that can be read".to_owned()),
        };
        for entry in archive.entries().map_err(damaged)? {
            let mut entry = entry.map_err(damaged)?;
            let kind = entry.header().entry_type();
            let path = path_within(&crate::os::name_from(&entry.path_bytes()))?;
            let Some(path) = path.filter(|_| !kind.is_pax_global_extensions()) else { continue };
            let target = entry.link_name().map_err(damaged)?.unwrap_or_default().into_owned();
            match kind {
                EntryType::Directory => self.show(&path, Content::Folder)?,
                EntryType::Symlink => self.show(&path, Content::Link(target))?,
                // Its target is given from the top of the archive.
                EntryType::Link => {
                    let top: PathBuf = path.iter().skip(1).map(|_| "..").collect();
                    self.show(&path, Content::Link(top.join(target)))?;
                }
                EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
                    self.file(&path, entry.size(), &mut entry)?;
                }
                _ => self.show(&path, Content::Special)?,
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
        if size > self.budget.bytes_left {
            return Err(self.budget.too_large());
        }
        let mut bounded = stream.take(self.budget.bytes_left + 1);
        self.show(path, Content::File(&mut bounded))?;
        self.budget.bytes_left =
            bounded.limit().checked_sub(1).ok_or_else(|| self.budget.too_large())?;
        Ok(())
    }

    fn show(&mut self, path: &Path, content: Content) -> Result<(), SubmissionError> {
        self.budget.entries += 1;
        if self.budget.entries > self.budget.max_entries {
            return Err(self.budget.too_many());
        }
        if path.iter().count() > DEEPEST {
            return Err(refusal(format!("its folders are nested more than {DEEPEST} deep")));
        }
        (self.visitor)(path, content).map_err(|error| blame(path, &error))
    }
}

/// What an operating system or version control leaves among a student's files.
pub(super) fn is_litter(name: &OsStr) -> bool {
    ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", ".git"].iter().any(|it| name == *it)
        || name.as_encoded_bytes().starts_with(b"._")
}

/// An entry's path, unless it is the top folder or litter.
fn path_within(name: &OsStr) -> Result<Option<PathBuf>, SubmissionError> {
    let parts = Path::new(name).components().filter(|part| *part != Component::CurDir);
    // Some tools list the top folder as `/`.
    let parts = parts.filter(|_| name != "/");
    let path: Option<PathBuf> =
        parts.map(|it| matches!(it, Component::Normal(_)).then_some(it)).collect();
    let path = path
        .filter(|_| !matches!(name.as_encoded_bytes(), [_, b':', b'/', ..]))
        .ok_or_else(|| {
            refusal(format!("the entry `{}` leaves its folder", abbreviate(name.display(), 200)))
        })?;
    Ok((!path.as_os_str().is_empty() && !path.iter().any(is_litter)).then_some(path))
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

fn refusal(reason: String) -> SubmissionError {
    SubmissionError::Own(format!("the submission was refused: {reason}"))
}
