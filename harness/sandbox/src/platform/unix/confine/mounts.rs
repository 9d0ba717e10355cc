//! What a mount namespace of the supervisor's own adds, where the system allows one. No other
//! process sees any of it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};
use rustix::mount::{MountFlags, MountPropagationFlags, mount, mount_bind_recursive, mount_change};
use rustix::process::{getegid, geteuid};

use super::syscalls;
use crate::finished::context;

/// For root: lets an unprivileged user reach `paths` behind a closed folder, such as `/root`, by
/// covering that folder with an empty one and putting only those paths, and `links`, back.
pub(super) fn make_reachable<'a>(
    paths: impl Iterator<Item = &'a PathBuf>,
    links: &BTreeMap<PathBuf, PathBuf>,
) -> io::Result<()> {
    let mut paths: Vec<_> = paths.collect();
    if paths.iter().all(|path| closed_ancestor(path).is_none()) || !enter_private_namespace() {
        return Ok(());
    }
    paths.sort();
    let covered: Vec<_> = paths.iter().filter_map(|it| closed_ancestor(it)).collect();
    let open = |path| rustix::fs::open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty());
    let originals: Vec<_> = paths.iter().map(|&path| open(path)).collect();
    for (path, original) in paths.into_iter().zip(originals) {
        let expose = || expose(path, &original?);
        expose().map_err(context(format_args!("cannot open a way to {}", path.display())))?;
    }
    for (link, text) in links {
        if covered.iter().any(|it| link.starts_with(it)) && !link.is_symlink() {
            link.parent().map_or(Ok(()), fs::create_dir_all)?;
            symlink(text, link)?;
        }
    }
    Ok(())
}

/// For other users: makes all but `scratch` read-only. The command then runs as the owner of the
/// caller's files, and Landlock alone would let it change their modes and times.
pub(super) fn make_read_only_except(scratch: &Path) -> io::Result<()> {
    let (uid, gid) = (geteuid().as_raw(), getegid().as_raw());
    let remount = || {
        syscalls::unshare_user_and_mounts()?;
        fs::write("/proc/self/setgroups", "deny")?;
        fs::write("/proc/self/uid_map", format!("{uid} {uid} 1"))?;
        fs::write("/proc/self/gid_map", format!("{gid} {gid} 1"))?;
        mount_bind_recursive(scratch, scratch)?;
        syscalls::make_mounts_read_only()?;
        syscalls::make_mount_writable(scratch)
    };
    // Some systems allow the first step, which cannot be undone, and refuse the rest.
    if syscalls::succeeds_in_a_fork(remount)? {
        remount().map_err(context("cannot make the file system read-only"))?;
    }
    Ok(())
}

pub(super) fn check_reachable(path: &Path) -> io::Result<()> {
    closed_ancestor(path).map_or(Ok(()), |closed_ancestor| {
        Err(io::Error::other(format!(
            "an unprivileged user cannot reach {}, because {} is closed to others",
            path.display(),
            closed_ancestor.display()
        )))
    })
}

/// The outermost folder above `path` that other users cannot pass through.
fn closed_ancestor(path: &Path) -> Option<&Path> {
    let is_closed = |folder: &&Path| fs::metadata(folder).is_ok_and(|it| it.mode() & 0o001 == 0);
    path.ancestors().skip(1).filter(is_closed).last()
}

fn enter_private_namespace() -> bool {
    let private = MountPropagationFlags::PRIVATE | MountPropagationFlags::REC;
    syscalls::unshare_mounts().is_ok() && mount_change("/", private).is_ok()
}

fn expose(path: &Path, original: &OwnedFd) -> io::Result<()> {
    if let Some(closed_ancestor) = closed_ancestor(path) {
        mount(
            "tmpfs",
            closed_ancestor,
            "tmpfs",
            MountFlags::NOSUID | MountFlags::NODEV,
            c"mode=755",
        )?;
    }
    if path.exists() {
        return Ok(());
    }
    let original = PathBuf::from(format!("/proc/self/fd/{}", original.as_raw_fd()));
    if original.is_dir() {
        fs::create_dir_all(path)?;
    } else {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        File::create_new(path)?;
    }
    Ok(mount_bind_recursive(original, path)?)
}
