//! Holds a run to its limits by looking at its processes now and then.
//!
//! A run that ends before the first sample costs nothing here, and is judged by the kernel's
//! accounts alone.

use std::collections::HashMap;
use std::time::Duration;

use rustix::process::Pid;

use super::processes::{self, SHORTEST_PAUSE};
use super::tree::Tree;
use crate::platform::clock::{Activity, Clock};
use crate::{End, Limits};

/// The time between samples grows with the number of threads, as the cost of a sample does.
const MOST_ADDED_PAUSE: Duration = Duration::from_millis(40);

pub(super) struct Meter {
    limits: Limits,
    pub(super) clock: Clock,
    /// Each process's own CPU time at the last sample, and the sum of all increases. The kernel
    /// keeps no account of a child whose parent ignores `SIGCHLD`.
    own_cpu: HashMap<Pid, Duration>,
    sampled_cpu: Duration,
}

/// One process, at about one moment.
pub(super) struct Usage {
    pub(super) pid: Pid,
    pub(super) own_cpu: Duration,
    /// The CPU time of the children that it has reaped.
    pub(super) reaped_cpu: Duration,
    /// Bytes, with shared pages counted in full.
    pub(super) resident: u64,
    pub(super) threads: u64,
    /// That of its most active thread, where the system tells.
    pub(super) activity: Option<Activity>,
}

impl Meter {
    pub(super) fn new(limits: Limits) -> Self {
        let clock = Clock::new(limits, SHORTEST_PAUSE);
        Self { limits, clock, own_cpu: HashMap::new(), sampled_cpu: Duration::ZERO }
    }

    /// Takes a sample if one is due, and gives the limit that the run has gone over.
    pub(super) fn check(&mut self, tree: &Tree) -> Option<End> {
        if !self.clock.until_due().is_zero() {
            return None;
        }
        let processes = processes::descendants(self.limits.processes);
        let threads: u64 = processes.iter().map(|it| it.threads).sum();
        let cpu = self.count_cpu(tree, &processes);
        self.clock.sample(cpu, processes.iter().filter_map(|it| it.activity).max());
        self.clock.pause = SHORTEST_PAUSE + MOST_ADDED_PAUSE.min(Duration::from_millis(threads));
        if threads > self.limits.processes {
            Some(End::ProcessLimit)
        } else if self.over_memory(&processes) {
            Some(End::MemoryLimit)
        } else {
            self.clock.overrun()
        }
    }

    /// Gives the limit that a run, now reaped, went over between samples.
    pub(super) fn final_check(&self, tree: &Tree) -> Option<End> {
        if tree.peak_memory > self.limits.memory {
            Some(End::MemoryLimit)
        } else {
            self.clock.over_cpu(self.total_cpu(tree))
        }
    }

    pub(super) fn total_cpu(&self, tree: &Tree) -> Duration {
        self.clock.cpu.max(tree.reaped_cpu)
    }

    fn count_cpu(&mut self, tree: &Tree, processes: &[Usage]) -> Duration {
        for process in processes {
            let before = self.own_cpu.insert(process.pid, process.own_cpu).unwrap_or_default();
            self.sampled_cpu += process.own_cpu.saturating_sub(before);
        }
        let living: Duration = processes.iter().map(|it| it.own_cpu + it.reaped_cpu).sum();
        self.sampled_cpu.max(tree.reaped_cpu + living)
    }

    fn over_memory(&self, processes: &[Usage]) -> bool {
        // Forked processes share pages, so the quick sum may be too high.
        let fair_share = |it: &Usage| processes::proportional_memory(it.pid).unwrap_or(it.resident);
        let limit = self.limits.memory;
        processes.iter().any(|it| it.resident > limit)
            || (processes.iter().map(|it| it.resident).sum::<u64>() > limit
                && processes.iter().map(fair_share).sum::<u64>() > limit)
    }
}
