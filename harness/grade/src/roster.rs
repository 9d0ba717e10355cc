//! Finds the submissions in a folder, and names them.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::submission::{Submission, archive_ending, is_zip};
use crate::{Error, results};

/// Leaves room for a suffix within a file name's 255 bytes.
const LONGEST_NAME: usize = 230;

/// Who is in the class.
pub(crate) struct Roster {
    /// In the order of their names.
    pub(crate) submissions: Vec<Submission>,
    /// What was passed over or renamed.
    pub(crate) notes: Vec<String>,
}

impl Roster {
    /// All paths must be canonical. Neither `out` nor one of the assignment's files is a submission.
    pub(crate) fn read(folder: &Path, out: &Path, own: &[PathBuf]) -> Result<Roster, Error> {
        let entries = fs::read_dir(folder).map_err(Error::io(folder))?;
        let paths: Result<Vec<_>, _> = entries.map_ok(|entry| entry.path()).collect();
        let (mut found, mut notes) = (Vec::new(), Vec::new());
        for path in paths.map_err(Error::io(folder))?.into_iter().sorted() {
            let name = legible(path.file_name().unwrap_or_default());
            if name.starts_with('.') || name == "__MACOSX" || path == out || own.contains(&path) {
                continue;
            }
            match why_not(&path, own) {
                Some(reason) => notes.push(format!("`{name}` is not graded: {reason}")),
                None => found.push(path),
            }
        }
        if found.is_empty() {
            let problem = "no submissions here: expected a folder or a zip for each student";
            return Err(Error::invalid(folder, problem));
        }
        // Results must not land on the class's own files, nor in a folder of the instructor's.
        let inputs = own.iter().map(PathBuf::as_path).chain([folder]);
        let in_out = inputs.filter_map(|path| path.strip_prefix(out).ok()?.iter().next());
        let reserved =
            results::CLASS_FILES.map(String::from).into_iter().chain(in_out.map(legible));
        let submissions = name_all(found, reserved.collect(), &mut notes);
        Ok(Roster { submissions, notes })
    }
}

fn why_not(path: &Path, own: &[PathBuf]) -> Option<&'static str> {
    if !(path.is_dir() || archive_ending(path).is_some() && path.is_file()) {
        Some("it is neither a folder nor a zip")
    } else if own.iter().any(|file| file.starts_with(path)) {
        Some("it holds files of the assignment")
    } else if results::holds_results(path) {
        Some("it holds the results of an earlier run")
    } else {
        None
    }
}

/// Folders choose first and zips next, so `a/` is `a`, and `a.zip` beside it is `a.zip`.
fn name_all(
    paths: Vec<PathBuf>,
    mut taken: HashSet<String>,
    notes: &mut Vec<String>,
) -> Vec<Submission> {
    let (mut submissions, mut clashing) = (Vec::new(), Vec::new());
    for path in paths.into_iter().sorted_by_key(|path| (!path.is_dir(), !is_zip(path))) {
        let name = legible(stem(&path));
        if taken.insert(name.clone()) {
            submissions.push(Submission { name, path });
        } else {
            clashing.push((name, path));
        }
    }
    for (wanted, path) in clashing {
        let whole = legible(path.file_name().unwrap_or_default());
        let (mut name, mut number) = (whole.clone(), 1);
        while !taken.insert(name.clone()) {
            number += 1;
            name = format!("{whole} ({number})");
        }
        notes.push(format!("`{whole}` is graded as `{name}`, since the name `{wanted}` is taken"));
        submissions.push(Submission { name, path });
    }
    submissions.sort_by(|a, b| a.name.cmp(&b.name));
    submissions
}

/// A folder's whole name, or an archive's without its ending.
fn stem(path: &Path) -> &OsStr {
    let name = path.file_name().unwrap_or_default().as_bytes();
    let ending = archive_ending(path).filter(|_| !path.is_dir()).unwrap_or_default();
    OsStr::from_bytes(&name[..name.len() - ending.len()])
}

/// Bytes that are not UTF-8 are spelt `%E9`, so that two such names stay two.
fn legible(name: &OsStr) -> String {
    let mut text = String::new();
    for chunk in name.as_encoded_bytes().utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|byte| format!("%{byte:02X}")));
    }
    while text.len() > LONGEST_NAME {
        text.pop();
    }
    text
}
