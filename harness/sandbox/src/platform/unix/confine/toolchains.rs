//! Finds the interpreters and compilers on `PATH`, which often live in a home folder, so that they
//! can be read while the rest of that folder cannot.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::grants::{is_within, outermost};

/// What is readable beside a `bin` or `shims` folder. The folder above is never opened whole:
/// `~/.cargo`, for one, also holds credentials and the sources of what it installed.
#[rustfmt::skip]
const PARTS: &[&str] = &[
    // Any installation
    "bin", "include", "lib", "lib64", "libexec", "share",
    // A JDK, and a Python virtual environment
    "conf", "jmods", "release", "pyvenv.cfg",
    // pyenv and its kin
    "plugins", "pyenv.d", "rbenv.d", "shims", "version", "versions",
];

/// The variables that choose among installed versions.
const VARIABLES: &[&str] = &["PYENV_VERSION", "RBENV_VERSION", "RUSTUP_TOOLCHAIN"];

/// Where the system keeps its own programs.
const SYSTEM_PATH: &[&str] = &["/usr/local/bin", "/usr/bin", "/bin"];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Toolchains {
    /// The command's `PATH`.
    pub(super) path: Vec<PathBuf>,
    /// The folders and files that the programs on it need.
    pub(super) parts: Vec<PathBuf>,
    pub(super) variables: Vec<(OsString, OsString)>,
}

impl Toolchains {
    pub(super) fn find(hidden: &[PathBuf]) -> Self {
        let home = env::home_dir().and_then(|home| home.canonicalize().ok());
        let temp = env::temp_dir().canonicalize().ok();
        let too_wide = |path: &Path| home.iter().chain(&temp).any(|it| it.starts_with(path));
        let allowed = |path: &PathBuf| !too_wide(path) && !is_within(path, hidden);

        let path: Vec<_> = search_path().into_iter().filter(allowed).collect();
        let mut parts = path.clone();
        for folder in path.iter().filter(|folder| !folder.starts_with("/usr")) {
            let folders = linked_folders(folder, hidden).into_iter().chain([folder.clone()]);
            let prefixes = folders.filter_map(|it| prefix(&it)).filter(|it| !too_wide(it));
            parts.extend(prefixes.flat_map(|it| parts_of(&it)));
        }
        let mut variables: Vec<_> =
            VARIABLES.iter().filter_map(|&name| Some((name.into(), env::var_os(name)?))).collect();
        if let Some(rustup) = rustup_home(home.as_deref()) {
            parts.extend(
                ["settings.toml", "toolchains", "update-hashes"].map(|part| rustup.join(part)),
            );
            variables.push(("RUSTUP_HOME".into(), rustup.into()));
        }
        let parts = parts.iter().filter_map(|part| part.canonicalize().ok()).filter(allowed);
        Self { path, parts: outermost(parts.collect()), variables }
    }
}

/// The running executable, and every file on `PATH` that has its name or its contents.
pub(super) fn own_executables() -> &'static [PathBuf] {
    static FOUND: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
        let running = Path::new("/proc/self/exe");
        let own = env::current_exe().ok();
        let size = |file: &Path| fs::metadata(file).map(|it| it.len()).ok();
        let own_size = size(running);
        let is_copy = |file: &PathBuf| {
            file.file_name() == own.as_deref().and_then(Path::file_name) && file.is_file()
                || size(file) == own_size && fs::read(file).ok() == fs::read(running).ok()
        };
        // Cargo keeps a second link to what it builds in `deps`.
        let folders = search_path().into_iter().flat_map(|it| [it.join("deps"), it]);
        let copies = folders.flat_map(|folder| entries(&folder)).filter(is_copy);
        copies.chain(own.clone()).filter_map(|file| file.canonicalize().ok()).collect()
    });
    &FOUND
}

/// The caller's `PATH` and then the system's, canonical and without repeats.
fn search_path() -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let given = env::split_paths(&path).filter(|folder| folder.is_absolute());
    let all = given.chain(SYSTEM_PATH.iter().map(PathBuf::from));
    let mut folders = Vec::new();
    for folder in all.filter_map(|folder| folder.canonicalize().ok()) {
        if !folders.contains(&folder) {
            folders.push(folder);
        }
    }
    folders
}

/// The folders that the links in `folder` lead to, as from `~/.local/bin` to an installation.
fn linked_folders(folder: &Path, hidden: &[PathBuf]) -> Vec<PathBuf> {
    let links = entries(folder).filter(|entry| entry.is_symlink());
    let targets = links.filter_map(|it| it.canonicalize().ok()).filter(|it| !is_within(it, hidden));
    outermost(targets.filter_map(|target| target.parent().map(Path::to_owned)).collect())
}

/// The installation that a folder of programs belongs to.
fn prefix(folder: &Path) -> Option<PathBuf> {
    let is_conventional = folder.ends_with("bin") || folder.ends_with("shims");
    folder.parent().filter(|_| is_conventional).map(Path::to_owned)
}

fn parts_of(prefix: &Path) -> Vec<PathBuf> {
    // ~/.local/share is where a desktop keeps its user's data, keyrings included.
    let parts = PARTS.iter().map(|part| prefix.join(part));
    parts.filter(|part| !part.ends_with(".local/share")).collect()
}

fn rustup_home(home: Option<&Path>) -> Option<PathBuf> {
    let named = env::var_os("RUSTUP_HOME").map(PathBuf::from);
    named.or_else(|| Some(home?.join(".rustup")))?.canonicalize().ok()
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}
