//! The supervisor's descendants, picked from the list of all processes. This serves in place of
//! `procfs.rs` on macOS, where an orphan cannot be adopted.
//!
//! A process is the run's if it is in the supervisor's session, if its parent is the run's, or if it
//! was the run's at the last look. So only one that leaves the session and is orphaned between two
//! looks escapes.

use std::collections::HashSet;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::Duration;

use rustix::process::Pid;
use sysinfo::{Process, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

use super::meter::Usage;

/// Listing every process is slow.
pub(super) const SHORTEST_PAUSE: Duration = Duration::from_millis(100);

static LIST: LazyLock<Mutex<List>> = LazyLock::new(|| {
    sysinfo::set_open_files_limit(0);
    Mutex::default()
});

#[derive(Default)]
struct List {
    system: System,
    /// Each with its time of starting, which tells it from a stranger who is given its id later.
    members: HashSet<(sysinfo::Pid, u64)>,
}

/// Those that are still running. Threads are not counted.
pub(super) fn descendants(_max_threads: u64) -> Vec<Usage> {
    let List { system, members } = &mut *LIST.lock().unwrap_or_else(PoisonError::into_inner);
    let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
    let own = sysinfo::Pid::from_u32(std::process::id());
    let is_known = |it: &Process| {
        it.session_id() == Some(own) || members.contains(&(it.pid(), it.start_time()))
    };
    let others = system.processes().values().filter(|it| it.pid() != own);
    let (mut found, mut rest): (Vec<_>, Vec<_>) = others.partition(|it| is_known(it));
    let mut next = 0;
    while let Some(parent) = found.get(next).map(|it| it.pid()) {
        found.extend(rest.extract_if(.., |it| it.parent() == Some(parent)));
        next += 1;
    }
    *members = found.iter().map(|it| (it.pid(), it.start_time())).collect();
    found.into_iter().filter(|it| it.status() != ProcessStatus::Zombie).filter_map(usage).collect()
}

/// Those to kill next: all, as the supervisor does not become the parent of any.
pub(super) fn next_to_kill() -> Vec<Pid> {
    descendants(u64::MAX).into_iter().map(|it| it.pid).collect()
}

pub(super) fn proportional_memory(_pid: Pid) -> Option<u64> {
    None
}

pub(super) fn threads_on_system() -> Option<u64> {
    None
}

/// There is nothing to ask of such a system.
pub(super) fn become_supervisor() -> std::io::Result<()> {
    Ok(())
}

fn usage(process: &Process) -> Option<Usage> {
    Some(Usage {
        pid: Pid::from_raw(process.pid().as_u32().try_into().ok()?)?,
        own_cpu: Duration::from_millis(process.accumulated_cpu_time()),
        reaped_cpu: Duration::ZERO,
        resident: process.memory(),
        threads: 1,
        activity: None,
    })
}
