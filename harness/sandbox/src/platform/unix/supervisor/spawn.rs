//! Starts a child that runs a little code of ours before its program.
//!
//! `std::process::Command` would fork for that. On Linux the child borrows the supervisor's memory
//! instead, as under `posix_spawn`, which is what keeps a run nearly as cheap as a bare one.
#![allow(unsafe_code)]

use std::ffi::{CString, OsString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{io, ptr};

use rustix::process::{Pid, WaitOptions, waitpid};

pub(super) enum Failure {
    /// The child could not be made or prepared.
    Setup(io::Error),
    /// The program could not be executed.
    Exec(io::Error),
}

pub(super) struct Spawner {
    environment: Strings,
    /// Where the child runs until it executes. The element type gives the alignment.
    stack: Vec<u128>,
}

impl Spawner {
    pub(super) fn new(environment: &[(OsString, OsString)]) -> io::Result<Self> {
        let entries =
            environment.iter().map(|(name, value)| [name.as_bytes(), value.as_bytes()].join(&b'='));
        Ok(Self { environment: Strings::new(entries)?, stack: vec![0; 16 << 10] })
    }

    /// Runs `prepare` in a new child, and then `program`. The process must have one thread.
    pub(super) fn spawn(
        &mut self,
        program: &Path,
        words: &[OsString],
        prepare: &dyn Fn() -> io::Result<()>,
    ) -> Result<Pid, Failure> {
        let program = CString::new(program.as_os_str().as_bytes())
            .map_err(|error| Failure::Setup(error.into()))?;
        let words = Strings::new(words.iter().map(|word| word.as_bytes().to_vec()))
            .map_err(Failure::Setup)?;
        let environment = &self.environment;
        let become_program = || {
            if let Err(error) = prepare() {
                return -error.raw_os_error().unwrap_or(libc::EINVAL);
            }
            // SAFETY: a C string and two null-terminated arrays of them, all alive.
            unsafe { libc::execve(program.as_ptr(), words.as_ptr(), environment.as_ptr()) };
            io::Error::last_os_error().raw_os_error().unwrap_or(libc::EINVAL)
        };
        let (child, code) = in_child(&become_program, &mut self.stack).map_err(Failure::Setup)?;
        if code == 0 {
            return Ok(child);
        }
        let _ = waitpid(Some(child), WaitOptions::empty());
        let error = io::Error::from_raw_os_error(code.abs());
        Err(if code < 0 { Failure::Setup(error) } else { Failure::Exec(error) })
    }
}

/// Runs `task` in a child, and gives what it returned, or 0 if it executed a program instead.
#[cfg(all(target_os = "linux", not(feature = "portable-supervisor")))]
fn in_child(task: &dyn Fn() -> c_int, stack: &mut [u128]) -> io::Result<(Pid, c_int)> {
    type Shared<'a> = (&'a dyn Fn() -> c_int, c_int);
    extern "C" fn child(shared: *mut libc::c_void) -> c_int {
        // SAFETY: this is the pair made below, whose owner is suspended.
        let (task, code) = unsafe { &mut *shared.cast::<Shared>() };
        *code = task();
        127
    }
    let mut shared: Shared = (task, 0);
    let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD;
    let top = stack.as_mut_ptr_range().end.cast();
    // SAFETY: the child has a stack of its own, and CLONE_VFORK suspends our only thread until the
    // child has stopped using our memory.
    let pid = unsafe { libc::clone(child, top, flags, (&raw mut shared).cast()) };
    Ok((Pid::from_raw(pid.max(0)).ok_or_else(io::Error::last_os_error)?, shared.1))
}

#[cfg(any(not(target_os = "linux"), feature = "portable-supervisor"))]
fn in_child(task: &dyn Fn() -> c_int, _stack: &mut [u128]) -> io::Result<(Pid, c_int)> {
    use std::io::{Read, Write};
    let (mut reader, mut writer) = io::pipe()?;
    // SAFETY: the process has one thread, so the child may do anything.
    let pid = unsafe { libc::fork() };
    if pid == 0 {
        let _ = writer.write_all(&task().to_ne_bytes());
        // SAFETY: `_exit` has no preconditions.
        unsafe { libc::_exit(127) }
    }
    let pid = Pid::from_raw(pid.max(0)).ok_or_else(io::Error::last_os_error)?;
    drop(writer);
    let mut code = [0; size_of::<c_int>()];
    Ok((pid, reader.read_exact(&mut code).map_or(0, |()| c_int::from_ne_bytes(code))))
}

/// A null-terminated array of C strings.
struct Strings {
    _owners: Vec<CString>,
    pointers: Vec<*const c_char>,
}

impl Strings {
    fn new(items: impl Iterator<Item = Vec<u8>>) -> io::Result<Self> {
        let owners = items.map(CString::new).collect::<Result<Vec<_>, _>>()?;
        let pointers = owners.iter().map(|it| it.as_ptr()).chain([ptr::null()]).collect();
        Ok(Self { _owners: owners, pointers })
    }

    fn as_ptr(&self) -> *const *const c_char {
        self.pointers.as_ptr()
    }
}

/// What `wait4` says of a child that has ended.
pub(super) struct Reaped {
    pub(super) pid: c_int,
    pub(super) status: c_int,
    pub(super) usage: libc::rusage,
}

/// Reaps one child. `None` means that none has ended yet, and an error that none is left.
pub(super) fn reap(block: bool) -> io::Result<Option<Reaped>> {
    let mut status = 0;
    // SAFETY: all zeroes is a valid `rusage`.
    let mut usage = unsafe { std::mem::zeroed() };
    let options = if block { 0 } else { libc::WNOHANG };
    // SAFETY: both pointers are to live values of the right type.
    match unsafe { libc::wait4(-1, &mut status, options, &mut usage) } {
        -1 => Err(io::Error::last_os_error()),
        0 => Ok(None),
        pid => Ok(Some(Reaped { pid, status, usage })),
    }
}
