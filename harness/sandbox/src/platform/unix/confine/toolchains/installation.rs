//! Which entries of a folder belong to the programs that are installed in it.

use std::path::{Path, PathBuf};

use super::privacy::Privacy;
use super::{entries, name, programs};

/// What is opened in a folder that may also hold other things. `~/.cargo`, for one, has
/// credentials and the sources of what it installed.
#[rustfmt::skip]
const USUAL_PARTS: &[&str] = &[
    // Any installation
    "bin", "include", "lib", "lib64", "libexec", "share",
    // A JDK, and a Python virtual environment
    "conf", "jmods", "release", "pyvenv.cfg",
    // pyenv, asdf and their kin
    "installs", "plugins", "pyenv.d", "rbenv.d", "shims", "version", "versions",
];

/// Where a toolchain keeps its own machine code, and how far down: Go's is in `pkg/tool/PLATFORM`.
const RUNTIME_FOLDERS: &[&str] = &["lib", "lib64", "libexec", "pkg"];
const RUNTIME_DEPTH: usize = 3;

pub(super) fn is_program_folder(folder: &Path) -> bool {
    matches!(name(folder), "bin" | "sbin" | "shims")
}

/// All of a folder that is one toolchain, whatever its parts are called; else the usual parts.
pub(super) fn parts(prefix: &Path, privacy: &Privacy) -> Vec<PathBuf> {
    if ["/usr/lib", "/usr/share"].iter().any(|it| prefix.starts_with(it)) {
        return vec![prefix.to_owned()];
    }
    let is_whole = !privacy.is_workspace(prefix)
        && RUNTIME_FOLDERS.iter().any(|it| has_machine_code(&prefix.join(it), RUNTIME_DEPTH));
    let parts = visible(prefix).filter(|it| is_whole || USUAL_PARTS.contains(&name(it)));
    // Another account's, which `privacy` does not know.
    parts.filter(|it| !it.ends_with(".local/share")).collect()
}

/// The entries that some script names as part of a path, as `"$root/stdlib"` does.
pub(super) fn named_parts(prefix: &Path, scripts: &[String]) -> Vec<PathBuf> {
    let is_named = |entry: &PathBuf| {
        let step = format!("/{}", name(entry));
        let goes_on = |c: char| c.is_alphanumeric() || "._-".contains(c);
        let mut bodies = scripts.iter().filter_map(|it| Some(it.split_once('\n')?.1));
        bodies.any(|it| it.split(&step).skip(1).any(|rest| !rest.starts_with(goes_on)))
    };
    if scripts.is_empty() { Vec::new() } else { visible(prefix).filter(is_named).collect() }
}

/// For a folder such as `/usr/bin`, the folders such as `/usr/lib/ghc` that bear a program's name.
pub(super) fn packages(programs: &Path) -> Vec<PathBuf> {
    let places = ["lib", "lib64", "libexec", "share"].map(|it| programs.with_file_name(it));
    let folders = places.iter().flat_map(|it| entries(it));
    folders.filter(|it| programs.join(name(it)).exists() && it.is_dir()).collect()
}

fn visible(prefix: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    entries(prefix).filter(|it| !name(it).starts_with('.'))
}

fn has_machine_code(folder: &Path, depth: usize) -> bool {
    let (folders, files): (Vec<_>, Vec<_>) = entries(folder).partition(|it| it.is_dir());
    files.iter().any(|it| programs::is_machine_code(it))
        || depth > 1 && folders.iter().any(|it| has_machine_code(it, depth - 1))
}
