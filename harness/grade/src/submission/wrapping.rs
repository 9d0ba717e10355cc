//! Finds the folder in which a submission's commands are meant to run.

use std::cmp::Reverse;
use std::fs::DirEntry;
use std::io;
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::contents::is_litter;
use super::names::{is_set_aside, unmarked};
use super::needs::{Needs, find, is_pattern};
use super::quoted;

/// Files that students put beside their project's folder.
const PAPERWORK: [&str; 6] = ["md", "pdf", "doc", "docx", "odt", "rtf"];
const DEEPEST_SEARCH: usize = 6;

/// The folders that could be a submission's top.
pub(super) struct Candidates {
    /// The innermost of the folders that only wrap another.
    unwrapped: PathBuf,
    /// Each with the file or folder in it that the commands name.
    found: Vec<(PathBuf, PathBuf)>,
    /// Whether a second one below the first is likely a part of the project, as `lib/Makefile` is.
    may_nest: bool,
}

impl Candidates {
    /// Tries the surest signs first. A lone `src` is no wrapping if the command is `python3 src/fun.py`.
    pub(super) fn find(unpacked: &Path, needs: &Needs) -> io::Result<Candidates> {
        let mut layers = vec![unpacked.to_owned()];
        while let Some(inner) = lone_entry(&layers[layers.len() - 1])?.filter(is_folder) {
            layers.push(inner.path());
        }
        let unwrapped = layers[layers.len() - 1].clone();
        let below = WalkDir::new(&unwrapped).min_depth(1).max_depth(DEEPEST_SEARCH);
        let below = below.sort_by_file_name().into_iter().flatten();
        let below = below.filter(|it| it.file_type().is_dir()).map(|it| it.into_path());
        let all = layers.iter().cloned().chain(below).collect_vec();
        let holding = |folders: &[PathBuf], sign: &dyn Fn(&Path) -> Option<PathBuf>| {
            let found = folders.iter().filter_map(|it| Some((it.clone(), sign(it)?)));
            Some(found.collect_vec()).filter(|found| !found.is_empty())
        };
        let file_among = |folder: &Path, paths: &[PathBuf]| {
            paths.iter().find_map(|path| Some(find(folder, path).pop()?.0))
        };
        let (patterns, words): (Vec<_>, Vec<_>) =
            needs.words.iter().cloned().partition(|it| is_pattern(it));
        let file = |folder: &Path| file_among(folder, &words);
        let module = |folder: &Path| words.iter().find_map(|word| module(folder, word));
        // With a build, a file that the command names may be a stale product somewhere deep.
        let named = holding(if needs.has_build { &layers } else { &all }, &file);
        let may_nest = named.is_none();
        let found = (named.and_then(|_| holding(&all, &file)))
            .or_else(|| holding(&layers, &|it| named_folder(it, &words))?.pop().map(|it| vec![it]))
            .or_else(|| holding(&all, &|it| file_among(it, &needs.inputs)))
            .or_else(|| holding(&all, &|it| file_among(it, &patterns)))
            .or_else(|| holding(if needs.has_build { &layers } else { &all }, &module))
            .or_else(|| holding(&all, &|it| file(it).filter(|it| it.extension().is_some())));
        Ok(Candidates { unwrapped, found: found.unwrap_or_default(), may_nest })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// The innermost folder that holds them all.
    pub(super) fn whole(self) -> PathBuf {
        let holds_all = |top: &&Path| self.found.iter().all(|(folder, _)| folder.starts_with(top));
        self.unwrapped.ancestors().find(holds_all).unwrap_or(&self.unwrapped).to_owned()
    }

    /// The likeliest, and a note if there was a choice. The error names those that are as likely.
    pub(super) fn choose(self, unpacked: &Path) -> Result<(PathBuf, Option<String>), String> {
        let inner = |path: &Path| path.strip_prefix(unpacked).unwrap_or(path).to_owned();
        let names = |it: &Path| inner(it).iter().map(|it| it.display().to_string()).collect_vec();
        let best = self.found.iter().min_set_by_key(|(folder, _)| {
            let names = names(folder);
            (names.iter().filter(|name| is_set_aside(name)).count(), names.len())
        });
        // Of `hw` and `hw (1)`, the second was sent later.
        let plain = |it: &Path| names(it).iter().map(|name| unmarked(name)).unzip();
        let copies: Vec<(Vec<_>, Vec<_>)> = best.iter().map(|(folder, _)| plain(folder)).collect();
        let are_copies = copies.iter().map(|(names, _)| names).all_equal();
        let ranked = best.into_iter().zip(&copies);
        let best =
            ranked.min_set_by_key(|(_, (_, numbers))| are_copies.then_some(Reverse(numbers)));
        let Some(&((top, sign), _)) = best.first() else { return Ok((self.unwrapped, None)) };
        if !best.iter().all(|((other, _), _)| have_same_files(top, other)) {
            let candidates = quoted(best.iter().map(|((_, sign), _)| inner(sign)));
            return Err(format!("it is not clear which to grade of {candidates}; send only one"));
        }
        let is_rival = |other: &Path| other != top && !(self.may_nest && other.starts_with(top));
        let others = self.found.iter().filter(|(other, _)| is_rival(other)).collect_vec();
        let note = (!others.is_empty()).then(|| {
            let others = quoted(others.iter().map(|(_, sign)| inner(sign)));
            format!("{} was graded, not {others}", quoted([inner(sign)]))
        });
        Ok((top.clone(), note))
    }
}

/// `./fun` is a file, though its wrapping may be called `fun` too.
fn named_folder(folder: &Path, words: &[PathBuf]) -> Option<PathBuf> {
    words.iter().find_map(|path| match path.components().collect_vec()[..] {
        [] | [Component::CurDir, _] => None,
        [Component::CurDir, first, ..] | [first, ..] => {
            Some(folder.join(first)).filter(|it| it.is_dir())
        }
    })
}

/// The file that a word such as `fun.Main` names here: `fun/Main`, with any ending or none.
fn module(folder: &Path, word: &Path) -> Option<PathBuf> {
    let word = word.to_str().filter(|word| !word.contains('/') && !word.starts_with('.'))?;
    let (package, module) = word.rsplit_once('.')?;
    let entries = folder.join(package.replace('.', "/")).read_dir().ok()?.flatten();
    entries
        .map(|entry| entry.path())
        .filter(|it| it.file_stem().is_some_and(|it| it == module))
        .min()
}

fn have_same_files(a: &Path, b: &Path) -> bool {
    let files = |top| {
        let entries = WalkDir::new(top).sort_by_file_name().into_iter().flatten();
        entries.filter(|it| it.file_type().is_file()).map(move |it| {
            (it.path().strip_prefix(top).map(Path::to_owned).ok(), std::fs::read(it.path()).ok())
        })
    };
    a == b || files(a).eq(files(b))
}

/// All that a folder holds, litter and paperwork aside, if that is one thing.
pub(crate) fn lone_entry(folder: &Path) -> io::Result<Option<DirEntry>> {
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
