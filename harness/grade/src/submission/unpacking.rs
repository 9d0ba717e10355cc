//! Copies a folder or an archive, and opens the archives in it that hold the work.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::contents::{self, Budget, Content};
use super::needs::Needs;
use super::wrapping::{Candidates, lone_entry};
use super::{archive_ending, quoted};
use crate::error::SubmissionError;
use crate::os::symlink;

/// Archives within archives are opened so deep, and so many at each depth.
const DEEPEST: usize = 3;
const MOST_ARCHIVES: usize = 20;

/// Returns what was left out. Links are made last, so that nothing is written through one.
pub(crate) fn unpack(
    from: &Path,
    into: &Path,
    budget: &mut Budget,
) -> Result<Vec<PathBuf>, SubmissionError> {
    let (mut links, mut left_out) = (Vec::new(), Vec::new());
    fs::create_dir(into)?;
    contents::visit(from, budget, &mut |path, content| {
        let copy = into.join(path);
        fs::create_dir_all(copy.parent().unwrap_or(into))?;
        match content {
            Content::Folder => fs::create_dir_all(copy)?,
            Content::File(stream) => drop(io::copy(stream, &mut File::create(copy)?)?),
            Content::Link(target) if !target.as_os_str().is_empty() => {
                links.push((path.to_owned(), target));
            }
            Content::Link(_) | Content::Special => left_out.push(path.to_owned()),
        }
        Ok(())
    })?;
    for (path, target) in links {
        symlink(target, into.join(&path)).map_err(|error| contents::blame(&path, &error))?;
    }
    Ok(left_out)
}

/// Until the work is found, puts a folder of the same name in the place of each archive that may hold it.
pub(super) fn find_work(
    unpacked: &Path,
    needs: &Needs,
    budget: &mut Budget,
    notes: &mut Vec<String>,
) -> Result<Candidates, SubmissionError> {
    for _ in 0..DEEPEST {
        let candidates = Candidates::find(unpacked, needs)?;
        let lone = lone_file(unpacked)?;
        let (mut useful, mut refusal) = (Vec::new(), None);
        for archive in archives(unpacked, needs) {
            let name = quoted([archive.strip_prefix(unpacked).unwrap_or(&archive)]);
            match look_inside(&archive, needs, *budget) {
                _ if lone.as_ref() == Some(&archive) => useful.push(archive),
                Ok((true, _)) if !candidates.is_empty() => {
                    notes.push(format!("the files beside {name} were graded, not those in it"));
                }
                Ok((has_work, has_archive))
                    if candidates.is_empty() && (has_work || has_archive) =>
                {
                    useful.push(archive);
                }
                Err(SubmissionError::Own(why)) if candidates.is_empty() => {
                    refusal = Some(format!("{why} ({name})"));
                }
                Ok(_) | Err(SubmissionError::Own(_)) => {}
                Err(error) => return Err(error),
            }
        }
        if useful.is_empty() {
            return refusal.map_or(Ok(candidates), |why| Err(SubmissionError::Own(why)));
        }
        for archive in useful {
            let aside = unpacked.with_file_name(archive.file_name().unwrap_or_default());
            fs::rename(&archive, &aside)?;
            budget.give_back(aside.metadata()?.len());
            unpack(&aside, &archive, budget)?;
            fs::remove_file(aside)?;
        }
    }
    Ok(Candidates::find(unpacked, needs)?)
}

/// Those of a kind that the commands do not expect. A link could lead to another student's.
fn archives(unpacked: &Path, needs: &Needs) -> Vec<PathBuf> {
    let entries = WalkDir::new(unpacked).sort_by_file_name().into_iter().flatten();
    let files = entries.filter(|it| it.file_type().is_file()).map(|it| it.into_path());
    let is_unexpected =
        |it: &PathBuf| archive_ending(it).is_some_and(|it| !needs.script.contains(it));
    files.filter(is_unexpected).take(MOST_ARCHIVES).collect_vec()
}

fn lone_file(folder: &Path) -> io::Result<Option<PathBuf>> {
    match lone_entry(folder)? {
        Some(entry) if entry.file_type()?.is_dir() => lone_file(&entry.path()),
        entry => Ok(entry.map(|it| it.path())),
    }
}

/// Whether an archive holds a file that the commands need, and whether it holds another archive.
fn look_inside(
    archive: &Path,
    needs: &Needs,
    mut budget: Budget,
) -> Result<(bool, bool), SubmissionError> {
    let (mut has_work, mut has_archive) = (false, false);
    contents::visit(archive, &mut budget, &mut |path, content| {
        if let (Content::File(_), Some(name)) = (content, path.file_name()) {
            has_work |= needs.include(&name.to_string_lossy());
            has_archive |= archive_ending(path).is_some();
        }
        Ok(())
    })?;
    Ok((has_work, has_archive))
}
