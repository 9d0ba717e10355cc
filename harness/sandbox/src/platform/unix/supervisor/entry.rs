//! Turns a fresh copy of the caller's executable into a supervisor, before its `main` can run.
//!
//! Executing afresh, unlike forking, gives a small address space, one thread and no held locks.
#![allow(unsafe_code)]

use std::io::{self, PipeReader};
use std::os::fd::{AsFd, IntoRawFd, RawFd};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicI32, Ordering};
use std::{env, fs, mem, ptr};

use super::LINUX;

/// The variable that marks a process as a supervisor.
pub(super) const MARKER_VARIABLE: &str = "FUNCHECK_SANDBOX_SUPERVISOR";

// SAFETY: the section holds pointers to C functions, which the loader calls before `main`.
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
#[used]
static BEFORE_MAIN: extern "C" fn() = run_if_supervisor;

/// The pipe that [`note_child_exit`] writes to.
static CHILD_EXITS: AtomicI32 = AtomicI32::new(-1);

/// The command that starts a supervisor. Its standard input must be the socket.
pub(crate) fn command() -> io::Result<Command> {
    // Whoever links this function must link the constructor too.
    std::hint::black_box(&BEFORE_MAIN);
    // The link in /proc works even after the executable is replaced or deleted.
    let mut command =
        Command::new(if LINUX { "/proc/self/exe".into() } else { env::current_exe()? });
    command.arg0("sandbox-supervisor").env(MARKER_VARIABLE, "1");
    Ok(command)
}

extern "C" fn run_if_supervisor() {
    if env::var_os(MARKER_VARIABLE).is_some() {
        let status = i32::from(become_supervisor().is_err());
        // SAFETY: `_exit` has no preconditions.
        unsafe { libc::_exit(status) }
    }
}

fn become_supervisor() -> io::Result<()> {
    // Out of reach of Ctrl-C, and of a kill aimed at the caller's process group.
    rustix::process::setsid()?;
    close_inherited_files()?;
    let socket = io::stdin().as_fd().try_clone_to_owned()?;
    super::serve(socket.into(), catch_signals()?)
}

fn close_inherited_files() -> io::Result<()> {
    let listing = if LINUX { "/proc/self/fd" } else { "/dev/fd" };
    let open: Vec<RawFd> = fs::read_dir(listing)?
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok())
        .collect();
    for fd in open.into_iter().filter(|&fd| fd > 2) {
        // SAFETY: nothing in this new process owns a descriptor. The listing's own is already
        // closed, and closing it again fails harmlessly.
        unsafe { libc::close(fd) };
    }
    Ok(())
}

/// Has `SIGCHLD` wake the returned pipe, and survives the signals that ask a process to end.
/// They are caught, not ignored, as a command would inherit ignoring them.
fn catch_signals() -> io::Result<PipeReader> {
    let (reader, writer) = io::pipe()?;
    rustix::io::ioctl_fionbio(&writer, true)?;
    CHILD_EXITS.store(writer.into_raw_fd(), Ordering::Relaxed);
    let handler = note_child_exit as extern "C" fn(libc::c_int) as libc::sighandler_t;
    // SAFETY: the handler is async-signal-safe, and the set is initialized before it is used.
    unsafe {
        for signal in [libc::SIGCHLD, libc::SIGHUP, libc::SIGINT, libc::SIGTERM, libc::SIGPIPE] {
            libc::signal(signal, handler);
        }
        libc::signal(libc::SIGXFSZ, libc::SIG_DFL);
        let mut none = mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::sigprocmask(libc::SIG_SETMASK, &none, ptr::null_mut());
    }
    Ok(reader)
}

extern "C" fn note_child_exit(_signal: libc::c_int) {
    // SAFETY: the descriptor was stored before this handler was installed, and is never closed.
    let pipe = unsafe { std::os::fd::BorrowedFd::borrow_raw(CHILD_EXITS.load(Ordering::Relaxed)) };
    // A full pipe wakes the supervisor just as well.
    let _ = rustix::io::write(pipe, &[0]);
}
