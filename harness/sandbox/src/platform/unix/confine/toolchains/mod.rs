//! Finds the interpreters and compilers on `PATH`, which often live in a home folder, so that they
//! can be read while the rest of that folder cannot.

mod installation;
mod privacy;
mod programs;
mod search;
mod variables;

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::grants::is_within;
use search::Search;

/// Where the system keeps its own programs.
const SYSTEM_PATH: &[&str] = &["/usr/local/bin", "/usr/bin", "/bin"];

/// All paths are canonical, but for the last part of a link.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Toolchains {
    /// The command's `PATH`.
    pub(super) path: Vec<PathBuf>,
    /// The folders and files that the programs on it need.
    pub(super) parts: Vec<PathBuf>,
    /// The links that lead to those through a closed folder, each with its text.
    pub(super) links: BTreeMap<PathBuf, PathBuf>,
    pub(super) variables: Vec<(OsString, OsString)>,
    /// The top folder of each installation.
    prefixes: BTreeSet<PathBuf>,
}

impl Toolchains {
    /// Neither the caller nor anything in `closed` is opened, or followed to somewhere else.
    pub(super) fn find(closed: &[PathBuf]) -> Self {
        // Each submission has closed paths of its own, but few of them bear on a search.
        let all = Self::cached(Vec::new());
        let reached = [&all.parts[..], &Vec::from_iter(all.prefixes)].concat();
        let matters = |path: &&PathBuf| {
            is_within(path, &reached) || reached.iter().any(|it| it.starts_with(path))
        };
        Self::cached(closed.iter().filter(matters).cloned().collect())
    }

    fn cached(closed: Vec<PathBuf>) -> Self {
        type Key = (Vec<PathBuf>, Vec<(OsString, OsString)>);
        static FOUND: Mutex<BTreeMap<Key, Toolchains>> = Mutex::new(BTreeMap::new());
        let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = found.entry((closed, env::vars_os().collect()));
        entry.or_insert_with_key(|(closed, _)| Self::search(closed)).clone()
    }

    fn search(closed: &[PathBuf]) -> Self {
        let mut search = Search::new(closed);
        for folder in given_path() {
            search.add_to_path(&folder);
        }
        let named = variables::open_named(&mut search);
        let found = search.finish();
        Self { variables: [named, variables::pointing_into(&found)].concat(), ..found }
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
        let path: BTreeSet<_> = given_path().filter_map(|it| it.canonicalize().ok()).collect();
        // Cargo keeps a second link to what it builds in `deps`.
        let folders = path.into_iter().flat_map(|it| [it.join("deps"), it]);
        let copies = folders.flat_map(|folder| entries(&folder)).filter(is_copy);
        copies.chain(own.clone()).filter_map(|file| file.canonicalize().ok()).collect()
    });
    &FOUND
}

/// The caller's `PATH` and then the system's.
fn given_path() -> impl Iterator<Item = PathBuf> {
    let given: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    given.into_iter().filter(|it| it.is_absolute()).chain(SYSTEM_PATH.iter().map(PathBuf::from))
}

/// Without names that are not UTF-8, which cannot be sent to a supervisor.
fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path()).filter(|path| path.to_str().is_some())
}

fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}
