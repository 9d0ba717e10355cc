//! What stays closed, even when a toolchain leads to it.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::super::grants::is_within;
use super::{name, own_executables};

/// The state of the kernel and of running programs.
const VOLATILE: &[&str] = &["/dev", "/proc", "/run", "/sys"];

/// Folders that hold many owners' things. They are never opened, though something in them may be.
const COMMON: &[&str] = &["/home", "/mnt", "/srv", "/tmp", "/var/lib", "/var/log", "/var/tmp"];
const COMMON_IN_HOME: &[&str] = &[".cache", ".config", ".local/share", ".local/state"];

pub(super) struct Privacy<'a> {
    closed: &'a [PathBuf],
    home: Option<PathBuf>,
    common: Vec<PathBuf>,
}

impl<'a> Privacy<'a> {
    pub(super) fn new(closed: &'a [PathBuf]) -> Self {
        let home = env::home_dir().and_then(|home| home.canonicalize().ok());
        let in_home = home.iter().flat_map(|home| COMMON_IN_HOME.iter().map(|it| home.join(it)));
        let common = COMMON.iter().map(PathBuf::from).chain(in_home).chain([env::temp_dir()]);
        let common = common.map(|it| it.canonicalize().unwrap_or(it)).chain(home.clone()).collect();
        Self { closed, home, common }
    }

    pub(super) fn is_closed(&self, path: &Path) -> bool {
        is_within(path, self.closed) || is_within(path, own_executables())
    }

    /// Whether a canonical path may be opened at all.
    pub(super) fn allows(&self, path: &Path) -> bool {
        !self.is_closed(path)
            && !self.common.iter().any(|it| it.starts_with(path))
            && !path.ancestors().any(|it| matches!(name(it), ".ssh" | ".gnupg"))
    }

    /// Whether the usual parts of an installation may be looked for in `folder`.
    pub(super) fn may_hold_tools(&self, folder: &Path) -> bool {
        let mut own = self.home.iter().cloned().chain(env::temp_dir().canonicalize());
        !self.is_closed(folder) && !own.any(|it| it.starts_with(folder))
    }

    /// Whether `entry`, in an installation, may open the `target` that it is or leads to.
    pub(super) fn may_follow(&self, entry: &Path, target: &Path) -> bool {
        let Some(folder) = entry.parent() else { return false };
        // Modes tell what is private only where the installation itself is public.
        let is_guarded = has_mode(folder, 0o004)
            && (!has_mode(target, 0o004)
                || (target.ancestors().skip(1).take_while(|it| !entry.starts_with(it)))
                    .any(|it| !has_mode(it, 0o001)));
        let is_foreign = self.dot_folder(target).is_some_and(|it| !entry.starts_with(it));
        let is_credential = name(target).starts_with("credentials")
            || matches!(name(target), "secret" | "secrets" | "token");
        let is_volatile =
            VOLATILE.iter().any(|it| target.starts_with(it) && !entry.starts_with(it));
        !(folder.starts_with(target) || is_guarded || is_foreign || is_credential || is_volatile)
    }

    /// Whether someone keeps their own files in `folder`, beside any programs.
    pub(super) fn is_workspace(&self, folder: &Path) -> bool {
        !self.allows(folder)
            || name(folder) == ".local"
            || [".git", "pyvenv.cfg"].iter().any(|it| folder.join(it).exists())
    }

    /// Whether what a script in `folder` names there can be taken for a part of it. In a course's
    /// folder, it may be the solution.
    pub(super) fn is_tools_only(&self, folder: &Path) -> bool {
        !self.is_workspace(folder) && !self.closed.iter().any(|it| it.starts_with(folder))
    }

    /// The place where one application keeps its user's data, such as `~/.aws` or `~/.config/gh`,
    /// if `path` lies in one.
    fn dot_folder<'p>(&self, path: &'p Path) -> Option<&'p Path> {
        let home = self.home.as_ref()?;
        path.strip_prefix(home).ok()?.to_str().filter(|it| it.starts_with('.'))?;
        path.ancestors().take_while(|it| !self.common.iter().any(|common| common == it)).last()
    }
}

fn has_mode(path: &Path, bits: u32) -> bool {
    fs::metadata(path).is_ok_and(|it| it.mode() & bits == bits)
}
