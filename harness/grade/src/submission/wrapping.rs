//! Finds the folder in which a submission's commands are meant to run.

use std::fs::DirEntry;
use std::io;
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::archive_ending;
use super::contents::is_litter;
use crate::assignment::Settings;

/// Files that students put beside their project's folder.
const PAPERWORK: [&str; 6] = ["md", "pdf", "doc", "docx", "odt", "rtf"];
const DEEPEST_SEARCH: usize = 4;
/// Tools, and the files that they read without being told to.
const PROJECT_FILES: [(&str, &[&str]); 14] = [
    ("ant", &["build.xml"]),
    ("cabal", &["cabal.project"]),
    ("cargo", &["Cargo.toml"]),
    ("cmake", &["CMakeLists.txt"]),
    ("dune", &["dune-project"]),
    ("go", &["go.mod"]),
    ("gradle", &["build.gradle", "build.gradle.kts"]),
    ("make", &["Makefile", "makefile", "GNUmakefile"]),
    ("mvn", &["pom.xml"]),
    ("npm", &["package.json"]),
    ("sbt", &["build.sbt"]),
    ("stack", &["stack.yaml"]),
    ("tsc", &["tsconfig.json"]),
    ("yarn", &["package.json"]),
];

/// The outermost folder that holds what the commands name, or else the innermost wrapping one.
///
/// A lone `src` is no wrapping if the command is `python3 src/fun.py`.
pub(super) fn top(unpacked: &Path, settings: &Settings) -> io::Result<PathBuf> {
    let mut layers = vec![unpacked.to_owned()];
    while let Some(inner) = lone_entry(&layers[layers.len() - 1])?.filter(is_folder) {
        layers.push(inner.path());
    }
    let innermost = &layers[layers.len() - 1];
    let named = named_paths(lines(settings));
    let has_file = |folder: &Path| named.iter().any(|path| folder.join(path).is_file());
    // `./fun` is a file, though its wrapping may be called `fun` too.
    let has_folder = |folder: &Path| {
        named.iter().any(|path| match path.components().collect_vec()[..] {
            [Component::CurDir, _] => false,
            [Component::CurDir, first, ..] | [first, ..] => folder.join(first).is_dir(),
            [] => false,
        })
    };
    let has_module = |folder: &Path| named.iter().any(|word| holds_module(folder, word));
    let inputs = build_inputs(settings, &named);
    let has_input = |folder: &Path| inputs.iter().any(|path| folder.join(path).is_file());
    // With a build, a file that the command names may be a stale product somewhere deep.
    let search = |fits: &dyn Fn(&Path) -> bool| {
        settings.build.is_none().then(|| only_shallowest(innermost, fits))?
    };
    let found = (layers.iter().find(|layer| has_file(layer)).cloned())
        .or_else(|| search(&has_file))
        .or_else(|| layers.iter().rfind(|layer| has_folder(layer)).cloned())
        .or_else(|| only_shallowest(innermost, has_input))
        .or_else(|| layers.iter().find(|layer| has_module(layer)).cloned())
        .or_else(|| search(&has_module));
    Ok(found.unwrap_or_else(|| innermost.clone()))
}

/// The archive that is all a folder holds, unless the commands expect one of its kind.
pub(super) fn lone_archive(folder: &Path, settings: &Settings) -> Option<PathBuf> {
    // A folder that cannot be read is reported when it is copied.
    let mut entry = lone_entry(folder).ok()??;
    while is_folder(&entry) {
        entry = lone_entry(&entry.path()).ok()??;
    }
    let ending = archive_ending(&entry.path())?;
    let is_expected = lines(settings).any(|line| line.contains(ending));
    // A link could lead to another student's zip.
    (entry.file_type().ok()?.is_file() && !is_expected).then(|| entry.path())
}

fn lines(settings: &Settings) -> impl Iterator<Item = &String> {
    settings.build.iter().chain(&settings.running.command)
}

/// The files that the named tools read, and those that the build names but the command does not.
fn build_inputs(settings: &Settings, named: &[PathBuf]) -> Vec<PathBuf> {
    let products = named_paths(&settings.running.command);
    let mut inputs = named_paths(&settings.build);
    inputs.retain(|path| products.iter().all(|product| product.file_name() != path.file_name()));
    let used =
        PROJECT_FILES.iter().filter(|(tool, _)| named.iter().any(|word| word == Path::new(tool)));
    inputs.extend(used.flat_map(|(_, files)| files.iter().map(PathBuf::from)));
    inputs
}

/// Whether a word such as `fun.Main` names `fun/Main` here, with any ending or none.
fn holds_module(folder: &Path, word: &Path) -> bool {
    let word = word.to_string_lossy();
    let Some((package, module)) = word.rsplit_once('.') else { return false };
    if word.contains('/') || word.starts_with('.') {
        return false;
    }
    let entries = folder.join(package.replace('.', "/")).read_dir().into_iter().flatten();
    entries.flatten().any(|entry| entry.path().file_stem().is_some_and(|stem| stem == module))
}

/// The words of these lines that could be paths in a submission.
fn named_paths<'a>(lines: impl IntoIterator<Item = &'a String>) -> Vec<PathBuf> {
    let words = lines.into_iter().flat_map(|line| shlex::split(line).unwrap_or_default());
    let is_inside = |path: &PathBuf| {
        path.file_name().is_some()
            && path.components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir))
    };
    words.map(|word| PathBuf::from(word.trim_end_matches(';'))).filter(is_inside).collect()
}

/// All that a folder holds, litter and paperwork aside, if that is one thing.
fn lone_entry(folder: &Path) -> io::Result<Option<DirEntry>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        let is_ignored = name.starts_with('.') || is_litter(&entry.file_name());
        let is_paperwork = name.starts_with("readme")
            || name.rsplit_once('.').is_some_and(|(_, ending)| PAPERWORK.contains(&ending));
        if !is_ignored && (is_folder(&entry) || !is_paperwork) {
            found.push(entry);
        }
    }
    Ok(found.into_iter().exactly_one().ok())
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_ok_and(|kind| kind.is_dir())
}

/// The folder nearest the top that fits, unless another is as near.
fn only_shallowest(top: &Path, fits: impl Fn(&Path) -> bool) -> Option<PathBuf> {
    let entries = WalkDir::new(top).max_depth(DEEPEST_SEARCH).into_iter().flatten();
    let fitting = entries.filter(|entry| entry.file_type().is_dir() && fits(entry.path()));
    let nearest = fitting.min_set_by_key(walkdir::DirEntry::depth);
    nearest.into_iter().exactly_one().ok().map(walkdir::DirEntry::into_path)
}
