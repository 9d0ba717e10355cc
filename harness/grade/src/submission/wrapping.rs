//! Finds the folder in which a submission's commands are meant to run.

use std::io;
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use crate::assignment::Settings;

/// Files that students put beside their project's folder.
const PAPERWORK: [&str; 6] = ["md", "pdf", "doc", "docx", "odt", "rtf"];
const DEEPEST_SEARCH: usize = 4;

/// The outermost folder that holds what the commands name, or else the innermost wrapping one.
///
/// A lone `src` is no wrapping if the command is `python3 src/fun.py`.
pub(super) fn top(unpacked: &Path, settings: &Settings) -> io::Result<PathBuf> {
    let mut layers = vec![unpacked.to_owned()];
    while let Some(inner) = lone_folder(&layers[layers.len() - 1])? {
        layers.push(inner);
    }
    let innermost = &layers[layers.len() - 1];
    let named = named_paths(settings);
    let has_file = |folder: &Path| named.iter().any(|path| folder.join(path).is_file());
    // `./fun` is a file, though its wrapping may be called `fun` too.
    let has_folder = |folder: &Path| {
        named.iter().any(|path| match path.components().collect_vec()[..] {
            [Component::CurDir, _] => false,
            [Component::CurDir, first, ..] | [first, ..] => folder.join(first).is_dir(),
            [] => false,
        })
    };
    // With a build, a file that the command names may be a stale product somewhere deep.
    let search = || settings.build.is_none().then(|| only_shallowest(innermost, has_file))?;
    let found = (layers.iter().find(|layer| has_file(layer)).cloned())
        .or_else(search)
        .or_else(|| layers.iter().rfind(|layer| has_folder(layer)).cloned());
    Ok(found.unwrap_or_else(|| innermost.clone()))
}

/// The words of the commands that could be paths in a submission.
fn named_paths(settings: &Settings) -> Vec<PathBuf> {
    let lines = settings.build.iter().chain([&settings.command]);
    let words = lines.flat_map(|line| shlex::split(line).unwrap_or_default());
    let is_inside = |path: &PathBuf| {
        path.file_name().is_some()
            && path.components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir))
    };
    words.map(|word| PathBuf::from(word.trim_end_matches(';'))).filter(is_inside).collect()
}

fn lone_folder(folder: &Path) -> io::Result<Option<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let is_folder = entry.file_type()?.is_dir();
        let is_paperwork = name.starts_with("readme")
            || name.rsplit_once('.').is_some_and(|(_, ending)| PAPERWORK.contains(&ending));
        if !name.starts_with('.') && (is_folder || !is_paperwork) {
            found.push(is_folder.then(|| entry.path()));
        }
    }
    Ok(found.into_iter().exactly_one().ok().flatten())
}

/// The folder nearest the top that fits, unless another is as near.
fn only_shallowest(top: &Path, fits: impl Fn(&Path) -> bool) -> Option<PathBuf> {
    let entries = WalkDir::new(top).max_depth(DEEPEST_SEARCH).into_iter().flatten();
    let fitting = entries.filter(|entry| entry.file_type().is_dir() && fits(entry.path()));
    let nearest = fitting.min_set_by_key(walkdir::DirEntry::depth);
    nearest.into_iter().exactly_one().ok().map(walkdir::DirEntry::into_path)
}
