//! The system calls that no safe wrapper offers in the form needed here.
#![allow(unsafe_code)]

use std::ffi::c_long;
use std::os::fd::{AsRawFd, BorrowedFd};
use std::{io, ptr};

/// The kernel's version of Landlock, or 0 if it has none or has it switched off.
pub(super) fn landlock_abi() -> u32 {
    const ASK_VERSION: u32 = 1;
    // SAFETY: asked for its version, the kernel reads no memory.
    let version = unsafe {
        libc::syscall(libc::SYS_landlock_create_ruleset, ptr::null::<u8>(), 0_usize, ASK_VERSION)
    };
    u32::try_from(version).unwrap_or(0)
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

fn check(result: c_long) -> io::Result<()> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
