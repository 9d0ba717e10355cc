//! Finds the submissions in a folder or a download, and names them.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::download::Download;
use crate::error::SubmissionError;
use crate::submission::{Budget, Submission, archive_ending, is_zip, lone_entry, unpack};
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
    pub(crate) fn read(
        source: &Path,
        out: &Path,
        own: &[PathBuf],
        download: &Download,
    ) -> Result<Roster, Error> {
        let is_packed = !source.is_dir();
        let folder = if is_packed { &unpack_download(source, download)? } else { source };
        let mut paths = entries(&unwrapped(folder, is_packed, download)?)?;
        paths.retain(|path| {
            let name = legible(path.file_name().unwrap_or_default());
            let is_litter = name.starts_with('.') || name == "__MACOSX";
            // A link from an archive could lead anywhere on this machine.
            !(is_litter || path == out || own.contains(path) || is_packed && path.is_symlink())
        });
        let mut notes = Vec::new();
        let mut found = download.sort(&mut paths, &mut notes)?;
        for path in paths {
            let name = legible(path.file_name().unwrap_or_default());
            let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
            let entry = download.needs.only_file(&ending).filter(|_| path.is_file());
            match (entry.filter(|_| !download.needs.include(&name)), why_not(&path, own)) {
                // `ada.py`, where all that is asked for is `fun.py`.
                (Some(entry), _) => found.push(Submission {
                    notes: vec![format!("`{name}` was taken for `{}`", entry.display())],
                    ..Submission::new(
                        legible(path.file_stem().unwrap_or_default()),
                        download.stage(vec![(&path, entry.to_owned())])?,
                    )
                }),
                // `ada.yaml`, where any suite will do.
                _ if download.needs.are_suites
                    && path.is_file()
                    && download.needs.include(&name) =>
                {
                    let student = path.with_file_name(name.strip_suffix(".txt").unwrap_or(&name));
                    found.push(Submission::new(
                        legible(student.file_stem().unwrap_or_default()),
                        download.stage(vec![(&path, name.into())])?,
                    ));
                }
                (None, Some(reason)) => notes.push(format!("`{name}` is not graded: {reason}")),
                (None, None) => found.push(Submission::new(legible(&stem(&path)), path)),
            }
        }
        if found.is_empty() {
            let problem = "no submissions here: expected a folder or a zip for each student, or a \
                           download from Canvas, Moodle or Blackboard";
            return Err(Error::invalid(source, problem));
        }
        // Results must not land on the class's own files, nor in a folder of the instructor's.
        let inputs = own.iter().map(PathBuf::as_path).chain([source]);
        let in_out = inputs.filter_map(|path| path.strip_prefix(out).ok()?.iter().next());
        let reserved =
            results::CLASS_FILES.map(String::from).into_iter().chain(in_out.map(legible));
        let submissions = name_all(found, reserved.collect(), &mut notes);
        Ok(Roster { submissions, notes })
    }
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder).map_err(Error::io(folder))?;
    let paths: Result<Vec<_>, _> = entries.map_ok(|entry| entry.path()).collect();
    Ok(paths.map_err(Error::io(folder))?.into_iter().sorted().collect())
}

fn unpack_download(archive: &Path, download: &Download) -> Result<PathBuf, Error> {
    let folder = download.staging.join("download");
    match unpack(archive, &folder, &mut { Budget::CLASS }) {
        Err(SubmissionError::Own(why) | SubmissionError::Harness(why)) => {
            Err(Error::invalid(archive, why.replace("the submission", "the download")))
        }
        _ => Ok(folder),
    }
}

/// Opens a folder that is all there is, if it holds the class rather than one student's work.
fn unwrapped(folder: &Path, is_packed: bool, download: &Download) -> Result<PathBuf, Error> {
    let lone = lone_entry(folder).map_err(Error::io(folder))?;
    let Some(inner) = lone.filter(|it| it.file_type().is_ok_and(|it| it.is_dir())) else {
        return Ok(folder.to_owned());
    };
    let paths = entries(&inner.path())?;
    let is_work = |path: &PathBuf| {
        let name = legible(path.file_name().unwrap_or_default());
        // A pattern such as `*.yaml` fits the files of a download too.
        let is_needed = download.needs.include(&name) && !Download::names(path);
        path.is_file() && (is_needed || name == "timestamp.txt")
    };
    let holds_class = !paths.iter().any(is_work)
        && !Download::names(&inner.path())
        && (is_packed
            || paths.iter().any(|it| Download::names(it) && archive_ending(it).is_none()));
    if holds_class { unwrapped(&inner.path(), is_packed, download) } else { Ok(folder.to_owned()) }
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
    mut submissions: Vec<Submission>,
    mut taken: HashSet<String>,
    notes: &mut Vec<String>,
) -> Vec<Submission> {
    submissions.sort_by_key(|it| (!it.path.is_dir(), !is_zip(&it.path)));
    // A name from a download is a student's text, and must name one folder that shows.
    for Submission { name, .. } in &mut submissions {
        *name = legible(name.trim_start_matches('.').as_ref());
    }
    let clashing =
        submissions.iter_mut().filter(|it| it.name.is_empty() || !taken.insert(it.name.clone()));
    for Submission { name, path, .. } in clashing.collect_vec() {
        let wanted = name.clone();
        let whole = if path.is_dir() {
            wanted.clone()
        } else {
            legible(path.file_name().unwrap_or_default())
        };
        let numbered = (2..).map(|number| format!("{whole} ({number})"));
        let mut choices = [whole.clone()].into_iter().chain(numbered);
        *name = choices.find(|it| !it.is_empty() && taken.insert(it.clone())).unwrap_or_default();
        notes.push(format!("`{whole}` is graded as `{name}`, since the name `{wanted}` is taken"));
    }
    submissions.sort_by(|a, b| a.name.cmp(&b.name));
    submissions
}

/// A folder's whole name, or an archive's without its ending.
fn stem(path: &Path) -> OsString {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let ending = archive_ending(path).filter(|_| !path.is_dir()).unwrap_or_default();
    crate::os::name_from(&name[..name.len() - ending.len()])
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
