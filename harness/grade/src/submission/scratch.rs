//! The copy in which a submission is built and run.

use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use walkdir::WalkDir;

use super::{Budget, Needs, Submission, mending, renaming, some_of, unpacking};
use crate::assignment::Settings;
use crate::error::SubmissionError;
use crate::os;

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
    /// Makes a copy in a new folder under `work`, which must be canonical. `notes` is told of each choice.
    pub(crate) fn new(
        submission: &Submission,
        settings: &Settings,
        work: &Path,
        notes: &mut Vec<String>,
    ) -> Result<Scratch, SubmissionError> {
        let holder = tempfile::Builder::new().prefix("").tempdir_in(work)?.keep();
        let (unpacked, path) = (holder.join("unpacked"), holder.join("submission"));
        let mut scratch = Scratch { holder, path, names: Vec::new(), left_out: Vec::new() };
        os::set_mode(&scratch.holder, 0o711)?;
        let (needs, budget) = (Needs::of(settings), &mut Budget::of(settings.max_unpacked()));
        scratch.left_out = unpacking::unpack(&submission.path, &unpacked, budget)?;
        let candidates = unpacking::find_work(&unpacked, &needs, budget, notes)?;
        let (top, choice) = match needs.are_suites {
            true => (candidates.whole(), None),
            false => candidates.choose(&unpacked).map_err(SubmissionError::Own)?,
        };
        notes.extend(choice);
        fs::rename(top, &scratch.path)?;
        // Nothing that was not chosen may be reached by a link, or by `..`.
        remove(&unpacked);
        os::set_mode(&scratch.path, 0o700)?;
        scratch.remove_outward_links()?;
        if !needs.are_suites {
            notes.extend(renaming::restore_names(&scratch.path, &needs)?);
        }
        scratch.mend()?;
        Ok(scratch)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Adds what a student needs to know when a file was not found.
    pub(crate) fn explain(&self, mut problem: String) -> String {
        // Tables show only the first line, but a log must not be broken into.
        problem += if problem.contains('\n') { "\n" } else { "; " };
        problem += &match self.names.as_slice() {
            [] => "the submission is empty".to_owned(),
            names => format!("the submission holds: {}", some_of(names.to_vec())),
        };
        if !self.left_out.is_empty() {
            problem += "\nleft out, as links that leave the submission or as special files: ";
            problem += &some_of(self.left_out.iter().map(|path| path.display().to_string()));
        }
        problem
    }

    fn remove_outward_links(&mut self) -> io::Result<()> {
        for entry in WalkDir::new(&self.path).sort_by_file_name() {
            let path = entry?.into_path();
            if path.is_symlink() && !self.holds_target_of(&path)? {
                self.left_out.push(path.strip_prefix(&self.path).unwrap_or(&path).to_owned());
                fs::remove_file(path)?;
            }
        }
        Ok(())
    }

    fn mend(&mut self) -> io::Result<()> {
        for entry in WalkDir::new(&self.path).min_depth(1).sort_by_file_name() {
            let entry = entry?;
            if entry.file_type().is_file() {
                mending::mend(entry.path())?;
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
        let _ = os::set_mode(&next, 0o700);
        let entries = fs::read_dir(next).into_iter().flatten().flatten();
        let folders = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        pending.extend(folders.map(|entry| entry.path()));
    }
    let _ = fs::remove_dir_all(folder);
}
