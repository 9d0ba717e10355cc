//! Holds a run to its limits by looking at its processes now and then.
//!
//! A run that ends before the first sample costs nothing here, and is judged by the kernel's
//! accounts alone.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use rustix::process::Pid;

use super::procfs::{self, Activity, Usage};
use super::tree::Tree;
use crate::{End, Limits};

/// The time between samples. It grows with the number of threads, as the cost of a sample does.
const SHORTEST_PAUSE: Duration = Duration::from_millis(10);
const LONGEST_PAUSE: Duration = Duration::from_millis(50);

/// A run that always seems busy ends after this many times its CPU limit, whatever the load.
const MAX_SLOWDOWN: u32 = 100;

pub(super) struct Meter {
    limits: Limits,
    last_sample: Instant,
    pause: Duration,
    /// The most CPU time that the run is known to have used.
    cpu: Duration,
    /// Each process's own CPU time at the last sample, and the sum of all increases. The kernel
    /// keeps no account of a child whose parent ignores `SIGCHLD`.
    own_cpu: HashMap<Pid, Duration>,
    sampled_cpu: Duration,
    request: Request,
}

/// What has been counted since the start of the run, or of a session's latest request.
#[derive(Default)]
struct Request {
    /// The run's CPU time when the request began. A new request leaves it to the next sample.
    cpu_before: Option<Duration>,
    /// A time limit of its own, if that is less than the run's.
    limit: Option<Duration>,
    asleep: Duration,
    elapsed: Duration,
    /// No answer is owed, so time may pass.
    idle: bool,
}

impl Meter {
    pub(super) fn new(limits: Limits) -> Self {
        Self {
            limits,
            last_sample: Instant::now(),
            pause: SHORTEST_PAUSE,
            cpu: Duration::ZERO,
            own_cpu: HashMap::new(),
            sampled_cpu: Duration::ZERO,
            request: Request { cpu_before: Some(Duration::ZERO), ..Request::default() },
        }
    }

    pub(super) fn begin_request(&mut self) {
        self.request = Request::default();
    }

    pub(super) fn shorten(&mut self, time: Duration) {
        self.request.limit = Some(time);
    }

    pub(super) fn end_request(&mut self) {
        self.request = Request { idle: true, ..Request::default() };
    }

    pub(super) fn until_due(&self) -> Duration {
        self.pause.saturating_sub(self.last_sample.elapsed())
    }

    /// Takes a sample if one is due, and gives the limit that the run has gone over.
    pub(super) fn check(&mut self, tree: &Tree) -> Option<End> {
        if !self.until_due().is_zero() {
            return None;
        }
        let processes = procfs::descendants(self.limits.processes);
        let threads: u64 = processes.iter().map(|it| it.threads).sum();
        self.count_cpu(tree, &processes);
        self.count_wall(processes.iter().map(|it| it.activity).max().unwrap_or(Activity::Asleep));
        self.pause = LONGEST_PAUSE.min(SHORTEST_PAUSE + Duration::from_millis(threads));
        if threads > self.limits.processes {
            Some(End::ProcessLimit)
        } else if self.over_memory(&processes) {
            Some(End::MemoryLimit)
        } else if self.over_cpu(tree) {
            Some(End::CpuLimit)
        } else {
            self.over_wall().then_some(End::WallLimit)
        }
    }

    /// Gives the limit that a run, now reaped, went over between samples.
    pub(super) fn final_check(&self, tree: &Tree) -> Option<End> {
        if tree.peak_memory > self.limits.memory {
            Some(End::MemoryLimit)
        } else {
            self.over_cpu(tree).then_some(End::CpuLimit)
        }
    }

    pub(super) fn total_cpu(&self, tree: &Tree) -> Duration {
        self.cpu.max(tree.reaped_cpu)
    }

    fn count_cpu(&mut self, tree: &Tree, processes: &[Usage]) {
        for process in processes {
            let before = self.own_cpu.insert(process.pid, process.own_cpu).unwrap_or_default();
            self.sampled_cpu += process.own_cpu.saturating_sub(before);
        }
        let living: Duration = processes.iter().map(|it| it.own_cpu + it.reaped_cpu).sum();
        self.cpu = self.cpu.max(tree.reaped_cpu + living).max(self.sampled_cpu);
        self.request.cpu_before.get_or_insert(self.cpu);
    }

    fn count_wall(&mut self, activity: Activity) {
        // If the supervisor itself was held up, the run probably was too.
        let passed = self.last_sample.elapsed().min(2 * self.pause);
        self.last_sample = Instant::now();
        if !self.request.idle {
            self.request.elapsed += passed;
            self.request.asleep += match activity {
                Activity::Asleep => passed,
                // A slow disk is not the run's fault, but a run can also stall itself at will.
                Activity::Stalled => passed / 10,
                Activity::Runnable => Duration::ZERO,
            };
        }
    }

    fn over_cpu(&self, tree: &Tree) -> bool {
        let used = |before| self.total_cpu(tree).saturating_sub(before);
        self.request.cpu_before.is_some_and(|before| used(before) > self.lowered(self.limits.cpu))
    }

    fn lowered(&self, limit: Duration) -> Duration {
        self.request.limit.map_or(limit, |own| own.min(limit))
    }

    fn over_wall(&self) -> bool {
        let (cpu, wall) = (self.lowered(self.limits.cpu), self.lowered(self.limits.wall));
        if cfg!(target_os = "linux") {
            self.request.asleep > wall
                || self.request.elapsed > wall.saturating_add(cpu.saturating_mul(MAX_SLOWDOWN))
        } else {
            // Nothing here tells sleep from work.
            self.request.elapsed > wall.saturating_add(cpu)
        }
    }

    fn over_memory(&self, processes: &[Usage]) -> bool {
        // Forked processes share pages, so the quick sum may be too high.
        let fair_share = |it: &Usage| procfs::proportional_memory(it.pid).unwrap_or(it.resident);
        let limit = self.limits.memory;
        processes.iter().any(|it| it.resident > limit)
            || (processes.iter().map(|it| it.resident).sum::<u64>() > limit
                && processes.iter().map(fair_share).sum::<u64>() > limit)
    }
}
