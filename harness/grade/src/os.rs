//! What grading asks of Unix. Windows grades no class, but runs a `solution`, which needs no guarding.

#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(not(unix))]
pub(crate) use windows::*;

#[cfg(unix)]
mod unix {
    use std::ffi::{OsStr, OsString};
    use std::fs::{self, DirBuilder, File, Metadata, Permissions};
    use std::io;
    use std::os::unix::ffi::OsStrExt;
    pub(crate) use std::os::unix::fs::symlink;
    use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
    use std::path::Path;

    use rustix::fs::{FlockOperation, flock};
    use rustix::io::Errno;

    pub(crate) fn name_from(bytes: &[u8]) -> OsString {
        OsStr::from_bytes(bytes).to_owned()
    }

    pub(crate) fn set_mode(path: &Path, mode: u32) -> io::Result<()> {
        fs::set_permissions(path, Permissions::from_mode(mode))
    }

    pub(crate) fn is_executable(file: &Metadata) -> bool {
        file.mode() & 0o100 != 0
    }

    /// Makes a folder that only its owner can enter, unless it exists.
    pub(crate) fn make_private_folder(path: &Path) -> io::Result<()> {
        DirBuilder::new().recursive(true).mode(0o700).create(path)
    }

    /// False if another process has the lock. A file system without locks can still be graded into.
    pub(crate) fn try_lock(file: &File) -> bool {
        flock(file, FlockOperation::NonBlockingLockExclusive) != Err(Errno::WOULDBLOCK)
    }

    pub(crate) fn inode(file: &Metadata) -> u64 {
        file.ino()
    }

    pub(crate) fn user_id() -> u32 {
        rustix::process::geteuid().as_raw()
    }
}

#[cfg(not(unix))]
mod windows {
    use std::ffi::OsString;
    use std::fs::{self, File, Metadata};
    use std::io;
    use std::path::Path;

    pub(crate) fn symlink(_target: impl AsRef<Path>, _link: impl AsRef<Path>) -> io::Result<()> {
        Err(io::Error::new(io::ErrorKind::Unsupported, "links are not copied on Windows"))
    }

    pub(crate) fn name_from(bytes: &[u8]) -> OsString {
        String::from_utf8_lossy(bytes).into_owned().into()
    }

    pub(crate) fn set_mode(_path: &Path, _mode: u32) -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn is_executable(_file: &Metadata) -> bool {
        true
    }

    pub(crate) fn make_private_folder(path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    pub(crate) fn try_lock(_file: &File) -> bool {
        true
    }

    pub(crate) fn inode(_file: &Metadata) -> u64 {
        0
    }

    pub(crate) fn user_id() -> u32 {
        0
    }
}
