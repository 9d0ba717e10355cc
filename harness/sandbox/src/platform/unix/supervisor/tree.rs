//! The processes of one run: reaping them and ending them.

use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::time::Duration;

use rustix::process::{Pid, Signal, getpgid, getpid, kill_process, kill_process_group};

use super::spawn::{self, Reaped};
use super::{LINUX, processes};
use crate::End;

/// The supervisor's descendants, and the accounts of those that it has reaped.
pub(super) struct Tree {
    root: Pid,
    status: Option<ExitStatus>,
    /// The CPU time of the reaped, with that of the children they reaped.
    pub(super) reaped_cpu: Duration,
    /// The most bytes that any one of them had resident.
    pub(super) peak_memory: u64,
}

impl Tree {
    pub(super) fn new(root: Pid) -> Self {
        Self { root, status: None, reaped_cpu: Duration::ZERO, peak_memory: 0 }
    }

    /// How the command's own process ended, once it has been reaped.
    pub(super) fn end(&self) -> Option<End> {
        let status = self.status?;
        match status.signal() {
            Some(libc::SIGXFSZ) => Some(End::FileSizeLimit),
            Some(signal) => Some(End::Signalled(signal)),
            None => status.code().map(End::Exited),
        }
    }

    /// Reaps the children that have ended, and tells whether any are left.
    pub(super) fn reap(&mut self) -> bool {
        // Bounded, or a command that makes orphans fast enough would never be metered.
        for _ in 0..256 {
            match spawn::reap(false) {
                Ok(Some(child)) => self.record(&child),
                Ok(None) => break,
                Err(_) => return false,
            }
        }
        true
    }

    /// Ends every descendant; on Linux, a generation at a time.
    pub(super) fn kill(&mut self) {
        if !LINUX {
            self.kill_unadopted();
        }
        while self.reap() {
            let children = processes::next_to_kill();
            let unreaped_root = self.status.is_none().then_some(self.root);
            let mut killed = false;
            for child in children.into_iter().chain(unreaped_root) {
                // The supervisor has a session to itself, so every other group here is the run's.
                if let Some(group) = getpgid(Some(child)).ok().filter(|&it| it != getpid()) {
                    let _ = kill_process_group(group, Signal::KILL);
                }
                killed |= kill_process(child, Signal::KILL).is_ok();
            }
            match spawn::reap(killed) {
                Ok(Some(child)) => self.record(&child),
                // What is left cannot be signalled, such as an unconfined command's `sudo`.
                Ok(None) | Err(_) => return,
            }
        }
    }

    /// Lists them before it kills any, as a parent's death would hide its children.
    fn kill_unadopted(&self) {
        // Bounded, as a process in an uninterruptible wait does not die.
        for _ in 0..100 {
            let left = processes::next_to_kill();
            let killed = left.into_iter().filter(|&it| kill_process(it, Signal::KILL).is_ok());
            if killed.count() == 0 {
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        // In case the system lists nothing.
        let _ = kill_process_group(self.root, Signal::KILL);
    }

    fn record(&mut self, child: &Reaped) {
        let time = |it: libc::timeval| {
            Duration::from_secs(it.tv_sec as u64) + Duration::from_micros(it.tv_usec as u64)
        };
        let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
        self.reaped_cpu += time(child.usage.ru_utime) + time(child.usage.ru_stime);
        self.peak_memory = self.peak_memory.max(child.usage.ru_maxrss as u64 * unit);
        if child.pid == self.root.as_raw_nonzero().get() && self.status.is_none() {
            self.status = Some(ExitStatus::from_raw(child.status));
        }
    }
}

/// Has the kernel kill this process if the supervisor is killed first.
pub(super) fn die_with_parent() -> io::Result<()> {
    #[cfg(target_os = "linux")]
    if LINUX {
        rustix::process::set_parent_process_death_signal(Some(Signal::KILL))?;
    }
    Ok(())
}
