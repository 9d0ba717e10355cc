//! The copy in which a submission is built and run.

use std::fs::{self, File, Permissions};
use std::io;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::contents::{self, Content};
use super::{Submission, mending, wrapping};
use crate::assignment::Settings;
use crate::error::SubmissionError;

const MOST_NAMED: usize = 10;

/// A submission's files, unwrapped and mended. Dropping it removes them.
pub(crate) struct Scratch {
    /// Ours, so that the submission can neither remove nor replace the folder in it.
    holder: PathBuf,
    path: PathBuf,
    /// The names at its top, as it came.
    names: Vec<String>,
    left_out: Vec<PathBuf>,
}

impl Scratch {
    /// Makes a copy in a new folder under `work`, which must be canonical.
    pub(crate) fn new(
        submission: &Submission,
        settings: &Settings,
        work: &Path,
    ) -> Result<Scratch, SubmissionError> {
        let holder = tempfile::Builder::new().prefix("").tempdir_in(work)?.keep();
        let (unpacked, path) = (holder.join("unpacked"), holder.join("submission"));
        let mut scratch = Scratch { holder, path, names: Vec::new(), left_out: Vec::new() };
        fs::set_permissions(&scratch.holder, Permissions::from_mode(0o711))?;
        fs::create_dir(&unpacked)?;
        scratch.unpack(&submission.source(settings), settings.max_unpacked(), &unpacked)?;
        fs::rename(wrapping::top(&unpacked, settings)?, &scratch.path)?;
        fs::set_permissions(&scratch.path, Permissions::from_mode(0o700))?;
        scratch.settle()?;
        Ok(scratch)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Adds what a student needs to know when a file was not found.
    pub(crate) fn explain(&self, error: SubmissionError) -> SubmissionError {
        let SubmissionError::Own(mut problem) = error else { return error };
        // Tables show only the first line, but a log must not be broken into.
        problem += if problem.contains('\n') { "\n" } else { "; " };
        problem += &match self.names.as_slice() {
            [] => "the submission is empty".to_owned(),
            names => format!("the submission holds: {}", some_of(names)),
        };
        if !self.left_out.is_empty() {
            let paths = self.left_out.iter().map(|path| path.display().to_string()).collect_vec();
            problem += "\nleft out, as links that leave the submission or as special files: ";
            problem += &some_of(&paths);
        }
        SubmissionError::Own(problem)
    }

    /// Links are made last, when every folder exists, so that nothing is written through one.
    fn unpack(&mut self, from: &Path, max_bytes: u64, into: &Path) -> Result<(), SubmissionError> {
        let mut links = Vec::new();
        contents::visit(from, max_bytes, &mut |path, content| {
            let copy = into.join(path);
            fs::create_dir_all(copy.parent().unwrap_or(into))?;
            match content {
                Content::Folder => fs::create_dir_all(copy)?,
                Content::File(stream) => drop(io::copy(stream, &mut File::create(copy)?)?),
                Content::Link(target) if !target.as_os_str().is_empty() => {
                    links.push((path.to_owned(), target));
                }
                Content::Link(_) | Content::Special => self.left_out.push(path.to_owned()),
            }
            Ok(())
        })?;
        links.iter().try_for_each(|(path, target)| {
            symlink(target, into.join(path)).map_err(|error| contents::blame(path, &error))
        })
    }

    /// Mends the files, and removes the links that lead out.
    fn settle(&mut self) -> io::Result<()> {
        for entry in WalkDir::new(&self.path).min_depth(1).sort_by_file_name() {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type().is_symlink() && !self.holds_target_of(path)? {
                self.left_out.push(path.strip_prefix(&self.path).unwrap_or(path).to_owned());
                fs::remove_file(path)?;
                continue;
            }
            if entry.file_type().is_file() {
                mending::mend(path)?;
            }
            if entry.depth() == 1 {
                self.names.push(entry.file_name().to_string_lossy().into_owned());
            }
        }
        Ok(())
    }

    /// A link may lead to something that the build has yet to make.
    fn holds_target_of(&self, link: &Path) -> io::Result<bool> {
        Ok(match link.canonicalize() {
            Ok(target) => target.starts_with(&self.path),
            Err(_) => fs::read_link(link)?
                .components()
                .all(|part| matches!(part, Component::Normal(_) | Component::CurDir)),
        })
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.holder);
    }
}

/// Removes a folder as far as it can, even if a submission took away the right to enter its parts.
pub(crate) fn remove(folder: &Path) {
    if fs::remove_dir_all(folder).is_ok() {
        return;
    }
    let mut pending = vec![folder.to_owned()];
    while let Some(next) = pending.pop() {
        let _ = fs::set_permissions(&next, Permissions::from_mode(0o700));
        let entries = fs::read_dir(next).into_iter().flatten().flatten();
        let folders = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        pending.extend(folders.map(|entry| entry.path()));
    }
    let _ = fs::remove_dir_all(folder);
}

fn some_of(names: &[String]) -> String {
    let more = (names.len() > MOST_NAMED).then_some("…");
    names.iter().map(String::as_str).take(MOST_NAMED).chain(more).join(", ")
}
