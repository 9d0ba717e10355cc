//! Turns "these paths, but not those" into the plain list of readable paths that Landlock takes.

use std::path::{self, Path, PathBuf};
use std::{env, fs, io};

use serde::{Deserialize, Serialize};

/// Of `/proc`, only files that say nothing of any process.
const SYSTEM: &[&str] = &[
    "/bin",
    "/etc",
    "/lib",
    "/lib32",
    "/lib64",
    "/nix/store",
    "/opt",
    "/sbin",
    "/snap",
    "/usr",
    "/dev/random",
    "/dev/urandom",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/proc/stat",
    "/proc/sys/vm/overcommit_memory",
    "/sys/devices/system/cpu",
    "/sys/kernel/mm/transparent_hugepage",
];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Grants {
    /// Readable and executable, with all that lies beneath.
    pub(super) read: Vec<PathBuf>,
    /// Folders that hold a hidden file, whose names may still be listed.
    pub(super) list: Vec<PathBuf>,
}

impl Grants {
    /// All paths must be canonical.
    pub(super) fn new(readable: &[PathBuf], toolchains: &[PathBuf], hidden: &[PathBuf]) -> Self {
        let mut grants = Self::default();
        let hidden_or_private = [hidden, &private_folders()].concat();
        let system = SYSTEM.iter().filter_map(|path| fs::canonicalize(path).ok());
        let system = outermost(system.filter(|path| !is_within(path, hidden)).collect());
        for path in &system {
            grants.allow(path, &hidden_or_private);
        }
        for path in toolchains {
            if !is_within(path, &grants.read) {
                grants.allow(path, hidden);
            }
        }
        for path in readable {
            grants.allow(path, hidden);
        }
        grants
    }

    /// Allows `path` but for what is hidden beneath it, by allowing all that lies beside the way.
    fn allow(&mut self, path: &Path, hidden: &[PathBuf]) {
        let mut beneath = hidden.iter().filter(|it| it.starts_with(path)).peekable();
        if beneath.peek().is_none() {
            return self.read.push(path.to_owned());
        }
        if hidden.iter().any(|it| it == path) {
            return;
        }
        // The right to list reaches all the way down, so it would show a hidden folder's names.
        if beneath.all(|it| it.is_file()) {
            self.list.push(path.to_owned());
        }
        for entry in fs::read_dir(path).into_iter().flatten().flatten() {
            // A link is judged by where it leads.
            let is_link = entry.file_type().map_or(true, |it| it.is_symlink());
            if !is_link && entry.file_name().to_str().is_some() {
                self.allow(&entry.path(), hidden);
            }
        }
    }
}

/// The temporary folder and the home folder, which on some systems lie in a system folder.
fn private_folders() -> Vec<PathBuf> {
    // Service accounts have homes such as /usr/sbin, which must stay readable.
    let home = env::home_dir().filter(|it| it.starts_with("/opt") || it.starts_with("/usr/home"));
    home.into_iter().chain([env::temp_dir()]).filter_map(|it| it.canonicalize().ok()).collect()
}

/// The canonical form of a path whose last parts may not exist yet.
pub(super) fn resolve(path: &Path) -> io::Result<PathBuf> {
    let path = path::absolute(path)?;
    match (path.canonicalize(), path.parent(), path.file_name()) {
        (Err(_), Some(parent), Some(name)) => Ok(resolve(parent)?.join(name)),
        (result, ..) => result,
    }
}

pub(super) fn is_within(path: &Path, folders: &[PathBuf]) -> bool {
    folders.iter().any(|folder| path.starts_with(folder))
}

/// Sorts the paths and drops those that lie within another.
pub(super) fn outermost(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    paths.sort();
    paths.dedup_by(|later, earlier| later.starts_with(earlier));
    paths
}
