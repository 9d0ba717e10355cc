//! Finds the program that a command line starts with, in any of the ways that people write one.

use std::env;
use std::path::{Path, PathBuf};

const ENDINGS: [&str; 4] = ["com", "exe", "bat", "cmd"];
/// The commands of `cmd` that are no files.
const BUILT_IN: [&str; 27] = [
    "call", "cd", "chdir", "cls", "copy", "del", "dir", "echo", "erase", "exit", "for", "if", "md",
    "mkdir", "mklink", "move", "path", "popd", "pushd", "rd", "rem", "ren", "rmdir", "set",
    "setlocal", "start", "type",
];

/// What a line starts with. A program comes with the rest of the line.
pub(super) enum First<'l> {
    Executable(PathBuf, &'l str),
    Batch(PathBuf, &'l str),
    /// Something that only `cmd` can make sense of.
    Other,
}

pub(super) fn first<'l>(line: &'l str, folder: &Path) -> Result<First<'l>, String> {
    // PowerShell has `&` before a quoted path.
    let line = line.strip_prefix('&').map_or(line, str::trim_start);
    let readings = readings(line);
    let name = readings[0].0;
    let is_built_in = BUILT_IN.iter().any(|own| name.eq_ignore_ascii_case(own));
    if is_built_in || line.starts_with(['(', '@']) {
        return Ok(First::Other);
    }
    match readings.iter().find_map(|&(name, rest)| Some((find(name, folder)?, rest))) {
        Some((path, rest)) if has_ending(&path, &ENDINGS[..2]) => Ok(First::Executable(path, rest)),
        Some((path, rest)) => Ok(First::Batch(path, rest)),
        None if name.contains(['%', '^']) => Ok(First::Other),
        // Windows would open it in whatever goes with its ending, which may be an editor.
        None if is_file(&folder.join(name)) => Err(format!(
            "{name} is no .exe or .bat; put the program that runs it first, as in `py fun.py`"
        )),
        None => Err(format!("{name} was not found")),
    }
}

/// Each way to part the line into a program's name and the rest, the likeliest first.
fn readings(line: &str) -> Vec<(&str, &str)> {
    let quoted = |quote| line.strip_prefix(quote)?.split_once(quote);
    if let Some(reading) = quoted('"').or_else(|| quoted('\'')) {
        return vec![reading];
    }
    // A path with spaces may have lost its quotes to the shell in which funcheck was started.
    let end = line.find(['&', '|', '<', '>', '"']).unwrap_or(line.len());
    let spaces = line[..end].match_indices([' ', '\t']).map(|(at, _)| at);
    spaces.chain([end]).map(|at| line.split_at(at)).collect()
}

fn find(name: &str, folder: &Path) -> Option<PathBuf> {
    if name != "python3" {
        return candidates(name, folder).next();
    }
    // Assignments say `python3`, which here is mostly missing, or only opens the Microsoft Store.
    let all = || ["python3", "py", "python"].into_iter().flat_map(|name| candidates(name, folder));
    let is_of_store = |path: &PathBuf| path.iter().any(|part| part == "WindowsApps");
    all().find(|path| !is_of_store(path)).or_else(|| all().next())
}

/// The files that `name` may mean, in the order in which `cmd` tries them.
fn candidates(name: &str, folder: &Path) -> impl Iterator<Item = PathBuf> {
    let path = env::var_os("PATH").filter(|_| !name.contains(['\\', '/', ':'])).unwrap_or_default();
    let folders: Vec<_> = [PathBuf::new()].into_iter().chain(env::split_paths(&path)).collect();
    let names = [name.to_owned()].into_iter().chain(ENDINGS.map(|it| format!("{name}.{it}")));
    let names: Vec<_> = names.filter(|name| has_ending(name.as_ref(), &ENDINGS)).collect();
    let files = folders.into_iter().flat_map(move |entry| {
        names.iter().map(|name| folder.join(&entry).join(name)).collect::<Vec<_>>()
    });
    // This also turns slashes, which `cmd` would take for switches, into backslashes.
    files.filter(|file| is_file(file)).filter_map(|file| std::path::absolute(file).ok())
}

/// The Store's programs are links that cannot be followed.
fn is_file(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|it| !it.is_dir())
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|own| endings.iter().any(|it| own.eq_ignore_ascii_case(it)))
}
