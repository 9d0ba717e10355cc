//! Lets an unprivileged user reach chosen paths behind a closed folder, such as `/root`.
//!
//! In a mount namespace of the warden's own, the closed folder is covered with an empty one, and
//! only the chosen paths are put back. No mode is changed, and no other process sees any of it.

use std::fs::{self, File};
use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};
use rustix::mount::{MountFlags, MountPropagationFlags, mount, mount_bind_recursive, mount_change};

use super::syscalls;
use crate::finished::context;

/// Does nothing where mounts are not allowed, as in most containers.
pub(super) fn open_ways_to<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> io::Result<()> {
    let mut paths: Vec<_> = paths.collect();
    if paths.iter().all(|path| barrier(path).is_none()) || !enter_private_namespace() {
        return Ok(());
    }
    paths.sort();
    let open = |path| rustix::fs::open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty());
    let originals: Vec<_> = paths.iter().map(|&path| open(path)).collect();
    for (path, original) in paths.into_iter().zip(originals) {
        let expose = || expose(path, &original?);
        expose().map_err(context(format_args!("cannot open a way to {}", path.display())))?;
    }
    Ok(())
}

pub(super) fn check_reachable(path: &Path) -> io::Result<()> {
    barrier(path).map_or(Ok(()), |barrier| {
        Err(io::Error::other(format!(
            "an unprivileged user cannot reach {}, because {} is closed to others",
            path.display(),
            barrier.display()
        )))
    })
}

/// The outermost folder above `path` that other users cannot pass through.
fn barrier(path: &Path) -> Option<&Path> {
    let is_closed = |folder: &&Path| fs::metadata(folder).is_ok_and(|it| it.mode() & 0o001 == 0);
    path.ancestors().skip(1).filter(is_closed).last()
}

fn enter_private_namespace() -> bool {
    let private = MountPropagationFlags::PRIVATE | MountPropagationFlags::REC;
    syscalls::unshare_mounts().is_ok() && mount_change("/", private).is_ok()
}

fn expose(path: &Path, original: &OwnedFd) -> io::Result<()> {
    if let Some(barrier) = barrier(path) {
        mount("tmpfs", barrier, "tmpfs", MountFlags::NOSUID | MountFlags::NODEV, c"mode=755")?;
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
