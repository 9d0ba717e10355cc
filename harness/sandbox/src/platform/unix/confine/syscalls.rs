//! The system calls that no safe wrapper offers in the form needed here.
#![allow(unsafe_code)]

use std::ffi::{CString, c_int, c_long};
use std::os::fd::{AsRawFd, BorrowedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{io, ptr};

use rustix::process::{Pid, WaitOptions, waitpid};

/// The kernel's version of Landlock, or 0 if it has none or has it switched off.
pub(super) fn landlock_abi() -> u32 {
    const ASK_VERSION: u32 = 1;
    // SAFETY: asked for its version, the kernel reads no memory.
    let version = unsafe {
        libc::syscall(libc::SYS_landlock_create_ruleset, ptr::null::<u8>(), 0_usize, ASK_VERSION)
    };
    u32::try_from(version).unwrap_or(0)
}

/// Adds the rule that `access` is allowed beneath `folder`.
pub(super) fn landlock_allow(
    ruleset: BorrowedFd<'_>,
    folder: BorrowedFd<'_>,
    access: u64,
) -> io::Result<()> {
    const PATH_BENEATH: c_int = 1;
    #[repr(C, packed)]
    struct Rule(u64, c_int);
    let rule = Rule(access, folder.as_raw_fd());
    // SAFETY: `rule` is laid out as the kernel's `landlock_path_beneath_attr`.
    check(unsafe {
        libc::syscall(libc::SYS_landlock_add_rule, ruleset.as_raw_fd(), PATH_BENEATH, &rule, 0)
    })
}

/// Unlike the `landlock` crate's method, this leaves the ruleset to be used again.
pub(super) fn landlock_restrict_self(ruleset: BorrowedFd<'_>) -> io::Result<()> {
    // SAFETY: the call takes only integers.
    check(unsafe { libc::syscall(libc::SYS_landlock_restrict_self, ruleset.as_raw_fd(), 0) })
}

/// A kernel that has seccomp filters complains of the missing filter, not of the request.
pub(super) fn has_seccomp() -> bool {
    // SAFETY: the kernel checks the pointer.
    let result = unsafe { set_filter(ptr::null()) };
    result.is_err_and(|error| error.raw_os_error() == Some(libc::EFAULT))
}

pub(super) fn install_filter(code: &[libc::sock_filter]) -> io::Result<()> {
    let len = u16::try_from(code.len()).map_err(|_| io::ErrorKind::InvalidInput)?;
    let program = libc::sock_fprog { len, filter: code.as_ptr().cast_mut() };
    // SAFETY: `program` describes `code`, which the kernel only reads.
    unsafe { set_filter(&program) }
}

/// # Safety
/// `program` must be null or valid.
unsafe fn set_filter(program: *const libc::sock_fprog) -> io::Result<()> {
    let mode = libc::c_ulong::from(libc::SECCOMP_MODE_FILTER);
    // SAFETY: passed on to the caller.
    check(unsafe { libc::prctl(libc::PR_SET_SECCOMP, mode, program) }.into())
}

pub(super) fn unshare_mounts() -> io::Result<()> {
    // SAFETY: a new mount namespace invalidates no memory and no descriptor.
    check(unsafe { libc::unshare(libc::CLONE_NEWNS) }.into())
}

pub(super) fn unshare_user_and_mounts() -> io::Result<()> {
    // SAFETY: new namespaces invalidate no memory and no descriptor.
    check(unsafe { libc::unshare(libc::CLONE_NEWUSER | libc::CLONE_NEWNS) }.into())
}

/// Makes every mount read-only.
pub(super) fn make_mounts_read_only() -> io::Result<()> {
    change_mount("/".as_ref(), libc::AT_RECURSIVE, libc::MOUNT_ATTR_RDONLY, 0)
}

/// Makes the one mount at `path` writable.
pub(super) fn make_mount_writable(path: &Path) -> io::Result<()> {
    change_mount(path, 0, 0, libc::MOUNT_ATTR_RDONLY)
}

fn change_mount(path: &Path, flags: c_int, attr_set: u64, attr_clr: u64) -> io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    let change = libc::mount_attr { attr_set, attr_clr, propagation: 0, userns_fd: 0 };
    let size = size_of_val(&change);
    // SAFETY: the kernel reads a C string and `size` bytes of `change`.
    check(unsafe {
        libc::syscall(libc::SYS_mount_setattr, libc::AT_FDCWD, path.as_ptr(), flags, &change, size)
    })
}

/// Tries `task` in a copy of this process, which must be a supervisor.
pub(super) fn succeeds_in_a_fork(task: impl FnOnce() -> io::Result<()>) -> io::Result<bool> {
    // SAFETY: a supervisor has one thread, so its copy may do anything.
    let pid = unsafe { libc::fork() };
    if pid == 0 {
        let status = task().is_err().into();
        // SAFETY: `_exit` has no preconditions.
        unsafe { libc::_exit(status) }
    }
    let pid = Pid::from_raw(pid.max(0)).ok_or_else(io::Error::last_os_error)?;
    let ended = waitpid(Some(pid), WaitOptions::empty())?;
    Ok(ended.is_some_and(|(_, status)| status.exit_status() == Some(0)))
}

fn check(result: c_long) -> io::Result<()> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
