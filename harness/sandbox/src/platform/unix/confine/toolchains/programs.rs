//! What a file tells of itself: whether it is a program and, for a script, what it starts.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::name;

/// A longer script is an application in its own right.
const LONGEST_LAUNCHER: u64 = 16 << 10;

const ELF: &[u8] = b"\x7fELF";

pub(super) fn is_program(file: &Path) -> bool {
    is_executable(file) && head(file, 4).is_some_and(|it| it == ELF || it.starts_with(b"#!"))
}

/// A compiled program or shared library.
pub(super) fn is_machine_code(file: &Path) -> bool {
    (name(file).contains(".so") || is_executable(file)) && head(file, 4).is_some_and(|it| it == ELF)
}

/// The text, without comments, of a short script that passes its arguments on or looks for its own
/// folder. Of any other script, only the `#!` line: the paths in it are its user's data.
pub(super) fn launcher(file: &Path) -> Option<String> {
    const SIGNS: &[&str] =
        &["$@", "${@", "$*", "$0", "${0", "BASH_SOURCE", "__file__", "__dirname"];
    head(file, 2).filter(|it| it == b"#!" && is_executable(file))?;
    let bytes = head(file, LONGEST_LAUNCHER)?;
    let text = String::from_utf8_lossy(&bytes[2..]);
    let is_launcher =
        (bytes.len() as u64) < LONGEST_LAUNCHER && SIGNS.iter().any(|it| text.contains(it));
    let lines = text.lines().take(if is_launcher { usize::MAX } else { 1 });
    Some(lines.filter(|it| !it.trim_start().starts_with('#')).collect::<Vec<_>>().join("\n"))
}

/// The paths that a script in `folder` spells out, with its own variables put in. Nothing is run.
pub(super) fn paths_in(script: &str, folder: &Path) -> BTreeSet<PathBuf> {
    let mut variables = HashMap::new();
    let mut paths = BTreeSet::new();
    for word in words(script) {
        let (variable, value) = word.split_once('=').unwrap_or(("", &word));
        let value = expand(value, &variables);
        if value.starts_with('/') {
            paths.extend(value.split(':').filter(|it| it.starts_with('/')).map(PathBuf::from));
        } else if let Some(at) = value.find("/../") {
            // What comes before is one of the many ways to say "my folder".
            paths.insert(folder.join(&value[at + 1..]));
        }
        variables.insert(variable.to_owned(), value);
    }
    paths
}

/// Splits at blanks and operators outside quotes, and drops the quotes. A stray quote, as in a
/// language other than `sh`, spoils only its line.
fn words(script: &str) -> impl Iterator<Item = String> {
    script.lines().flat_map(|line| {
        let mut quoted = false;
        let words = line.split(move |c: char| {
            quoted ^= matches!(c, '"' | '\'');
            !quoted && (c.is_whitespace() || ";&|".contains(c))
        });
        words
            .filter(|word| word.contains(['/', '=', '$']))
            .map(|word| word.replace(['"', '\''], ""))
    })
}

/// Puts in a variable at the start of `word`: `$name`, `${name}` or `${name:-default}`.
fn expand(word: &str, variables: &HashMap<String, String>) -> String {
    let expanded = || {
        let word = word.strip_prefix('$')?;
        let (name, rest) = match word.strip_prefix('{') {
            Some(braced) => braced.split_once('}')?,
            None => word.split_at(word.find('/').unwrap_or(word.len())),
        };
        let (name, default) = name.split_once(":-").map_or((name, None), |it| (it.0, Some(it.1)));
        Some(format!("{}{rest}", variables.get(name).map(String::as_str).or(default)?))
    };
    expanded().unwrap_or_else(|| word.to_owned())
}

fn is_executable(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|it| it.mode() & 0o111 != 0)
}

fn head(file: &Path, length: u64) -> Option<Vec<u8>> {
    // Opening a pipe or a device could block.
    let file = file.is_file().then(|| File::open(file))?.ok()?;
    let mut bytes = Vec::new();
    file.take(length).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}
