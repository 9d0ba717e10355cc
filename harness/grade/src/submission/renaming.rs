//! Gives files back the names that they lost on their way here.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;

use super::names::unmarked;
use super::needs::{Needs, find, is_pattern};
use super::quoted;
use crate::error::SubmissionError;

const LARGEST_SOURCE: u64 = 1 << 20;

/// Renames what is plainly a needed file, and says so. The error names candidates that are as likely.
pub(super) fn restore_names(top: &Path, needs: &Needs) -> Result<Vec<String>, SubmissionError> {
    let inner = |path: &Path| path.strip_prefix(top).unwrap_or(path).to_owned();
    let (mut notes, mut was_sent_again) = (Vec::new(), false);
    let is_present = |path: &Path| top.join(path).symlink_metadata().is_ok();
    let is_wanted = |path: &Path| needs.files().any(|it| top.join(it) == path);
    for wanted in needs.files().filter(|it| !is_pattern(it)) {
        let mut found = find(top, wanted);
        // `make` reads `makefile` too, so that is no misnamed `Makefile`.
        found.retain(|(path, _)| !is_wanted(path));
        let mut chosen = top.join(wanted);
        if !is_present(wanted) {
            let latest = found.iter().max_set_by_key(|(_, number)| *number);
            let Some((path, number)) = latest.first() else { continue };
            if latest.len() > 1 {
                let (all, wanted) =
                    (quoted(latest.iter().map(|it| inner(&it.0))), wanted.display());
                let problem =
                    format!("it is not clear which of {all} is `{wanted}`; send only one");
                return Err(SubmissionError::Own(problem));
            }
            was_sent_again |= *number > 0;
            notes.push(rename(top, path, &chosen)?);
            chosen.clone_from(path);
        }
        let others = found.iter().filter(|it| it.0 != chosen).map(|it| inner(&it.0)).collect_vec();
        if !others.is_empty() {
            notes.push(format!("{} was graded, not {}", quoted([inner(&chosen)]), quoted(others)));
        }
    }
    for (copy, plain) in lone_copies(top, needs, was_sent_again) {
        notes.push(rename(top, &copy, &plain)?);
    }
    Ok(notes)
}

/// Files such as `lexer-1.py`, where the other files know only of a `lexer`, and there is none.
fn lone_copies(top: &Path, needs: &Needs, was_sent_again: bool) -> Vec<(PathBuf, PathBuf)> {
    let entries = WalkDir::new(top).sort_by_file_name().into_iter().flatten();
    let files = entries.filter(|it| it.file_type().is_file()).collect_vec();
    let copies = files.iter().filter_map(|file| {
        let (plain, number) = unmarked(file.file_name().to_str()?);
        let plain = file.path().with_file_name(plain);
        (number > 0 && plain.symlink_metadata().is_err()).then(|| (plain, file.path().to_owned()))
    });
    let copies = copies.into_group_map().into_iter().sorted();
    let copies =
        copies.filter_map(|(plain, all)| Some((all.into_iter().exactly_one().ok()?, plain)));
    let mut copies = copies.take(100).map(|it| (it, false, was_sent_again)).collect_vec();
    let sources = files.iter().filter(|it| it.metadata().is_ok_and(|it| it.len() < LARGEST_SOURCE));
    let texts = sources.filter_map(|it| Some((it.path(), fs::read_to_string(it.path()).ok()?)));
    let limit = if copies.is_empty() { 0 } else { 2_000 };
    for (path, text) in [(top, needs.script.clone())].into_iter().chain(texts).take(limit) {
        for ((copy, plain), knows_copy, knows_plain) in &mut copies {
            *knows_copy |= mentions(&text, copy);
            *knows_plain |= path != copy && mentions(&text, plain);
        }
    }
    copies.into_iter().filter(|&(_, copy, plain)| plain && !copy).map(|it| it.0).collect()
}

/// Whether a text has the file's stem as a word. OCaml, for one, spells a module in capitals.
fn mentions(text: &str, file: &Path) -> bool {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let text = text.to_ascii_lowercase();
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    text.match_indices(&stem).any(|(at, _)| {
        !text[..at].ends_with(is_letter) && !text[at + stem.len()..].starts_with(is_letter)
    })
}

/// Renames each part of the path that differs, so that a folder keeps its other files.
fn rename(top: &Path, from: &Path, to: &Path) -> Result<String, SubmissionError> {
    let [from, to] = [from, to].map(|path| path.strip_prefix(top).unwrap_or(path));
    let (mut source, mut target) = (top.to_owned(), top.to_owned());
    for (old, new) in from.iter().zip(to) {
        source.push(old);
        target.push(new);
        match target.symlink_metadata() {
            Err(_) => {
                fs::rename(&source, &target)?;
                source.clone_from(&target);
            }
            Ok(found) if found.is_dir() => {}
            Ok(_) => {
                let problem = format!("{} is in the way of {}", quoted([new]), quoted([from]));
                return Err(SubmissionError::Own(problem));
            }
        }
    }
    Ok(format!("{} was taken for {}", quoted([from]), quoted([to])))
}
