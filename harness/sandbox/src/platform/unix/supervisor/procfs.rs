//! What `/proc` says of the supervisor's descendants. Without `/proc`, there seem to be none.
//!
//! Any process may end while it is being read, so a file that cannot be read counts for nothing.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use rustix::param::{clock_ticks_per_second, page_size};
use rustix::process::{Pid, getpid};

use super::meter::Usage;
use crate::platform::clock::Activity;

pub(super) const SHORTEST_PAUSE: Duration = Duration::from_millis(10);

/// The supervisor's descendants, cut short once they have more than `max_threads`.
///
/// Parents are read before their children, so a child reaped meanwhile is never counted twice.
pub(super) fn descendants(max_threads: u64) -> Vec<Usage> {
    let mut pending = children(getpid());
    let (mut found, mut threads) = (Vec::<Usage>::new(), 0);
    while let Some(pid) = pending.pop().filter(|_| threads <= max_threads) {
        // A child can be listed twice, as it moves between the threads of its parent.
        if let Some(usage) = usage(pid).filter(|_| found.iter().all(|it| it.pid != pid)) {
            threads += usage.threads;
            found.push(usage);
            pending.extend(children(pid));
        }
    }
    found
}

/// The supervisor's own children, whose ids cannot pass to a stranger until it reaps them.
pub(super) fn next_to_kill() -> Vec<Pid> {
    children(getpid())
}

fn children(parent: Pid) -> Vec<Pid> {
    static LISTED: LazyLock<bool> =
        LazyLock::new(|| Path::new("/proc/thread-self/children").exists());
    if !*LISTED {
        let is_child = |pid: &Pid| {
            Stat::read(&folder(*pid)).is_some_and(|it| it.parent == parent.as_raw_pid() as u64)
        };
        return numbered("/proc").filter(is_child).collect();
    }
    let lists: Vec<_> = threads(parent).filter_map(|it| read(&format!("{it}/children"))).collect();
    lists.iter().flat_map(|list| list.split_whitespace()).filter_map(parse_pid).collect()
}

/// The process's resident bytes, with each shared page split among its sharers. Slow.
pub(super) fn proportional_memory(pid: Pid) -> Option<u64> {
    let rollup = read(&format!("{}/smaps_rollup", folder(pid)))?;
    let line = rollup.lines().find_map(|line| line.strip_prefix("Pss:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
}

pub(super) fn threads_on_system() -> Option<u64> {
    read("/proc/loadavg")?.split([' ', '/']).nth(4)?.parse().ok().filter(|&count| count > 0)
}

/// Makes this process the parent of every orphan below it.
pub(super) fn become_supervisor() -> std::io::Result<()> {
    // If the whole machine runs out of memory, the kernel is to kill a run before the caller.
    let _ = fs::write("/proc/self/oom_score_adj", "500");
    Ok(rustix::process::set_child_subreaper(Some(getpid()))?)
}

fn usage(pid: Pid) -> Option<Usage> {
    let process = Stat::read(&folder(pid))?;
    let (mut activity, mut pages) = (process.activity, process.pages);
    if process.threads > 1 {
        // The process's own line has the state of its first thread, and no memory once that ends.
        for thread in threads(pid).filter_map(|thread| Stat::read(&thread)) {
            activity = activity.max(thread.activity);
            pages = pages.max(thread.pages);
            if activity == Activity::Runnable && pages > 0 {
                break;
            }
        }
    }
    let time = |ticks: u64| Duration::from_millis(ticks * 1000 / clock_ticks_per_second());
    Some(Usage {
        pid,
        own_cpu: time(process.own_ticks),
        reaped_cpu: time(process.reaped_ticks),
        resident: pages * page_size() as u64,
        threads: process.threads.max(1),
        activity: Some(activity),
    })
}

/// The fields that we need of a `stat` file.
struct Stat {
    activity: Activity,
    parent: u64,
    own_ticks: u64,
    reaped_ticks: u64,
    threads: u64,
    pages: u64,
}

impl Stat {
    fn read(folder: &str) -> Option<Self> {
        let line = read(&format!("{folder}/stat"))?;
        // The process chooses its name, which may hold spaces and brackets.
        let fields: Vec<_> = line.rsplit_once(')')?.1.split_whitespace().collect();
        // Numbered as in proc_pid_stat(5).
        let field = |number: usize| fields.get(number - 3)?.parse::<u64>().ok();
        Some(Self {
            activity: match *fields.first()? {
                "R" => Activity::Runnable,
                "D" => Activity::Stalled,
                _ => Activity::Asleep,
            },
            parent: field(4)?,
            own_ticks: field(14)? + field(15)?,
            reaped_ticks: field(16)? + field(17)?,
            threads: field(20)?,
            pages: field(24)?,
        })
    }
}

fn folder(pid: Pid) -> String {
    format!("/proc/{}", pid.as_raw_pid())
}

/// The folder of each of the process's threads.
fn threads(pid: Pid) -> impl Iterator<Item = String> {
    let tasks = format!("{}/task", folder(pid));
    numbered(&tasks).map(move |thread| format!("{tasks}/{}", thread.as_raw_pid()))
}

fn numbered(folder: &str) -> impl Iterator<Item = Pid> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| parse_pid(entry.file_name().to_str()?))
}

fn parse_pid(text: &str) -> Option<Pid> {
    Pid::from_raw(text.parse().ok()?)
}

/// Reads lossily, since a process's name need not be UTF-8.
fn read(path: &str) -> Option<String> {
    let mut bytes = Vec::with_capacity(1024);
    File::open(path).ok()?.take(u64::MAX).read_to_end(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}
