//! Counts a run's time against its limits, from samples that a platform takes.

use std::time::{Duration, Instant};

use crate::{End, Limits};

/// A run that always seems busy ends after this many times its CPU limit, whatever the load.
const MAX_SLOWDOWN: u32 = 100;
/// Where only CPU time tells, a run is asleep while it uses less than a core divided by this.
const IDLE_SHARE: u32 = 20;

/// What a run is doing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[allow(dead_code, reason = "only Linux tells all three apart")]
pub(super) enum Activity {
    Asleep,
    /// In an uninterruptible wait, usually for the disk.
    Stalled,
    /// Running, or waiting for a core.
    Runnable,
}

#[derive(Debug)]
pub(super) struct Clock {
    limits: Limits,
    last_sample: Instant,
    /// The time between samples.
    pub(super) pause: Duration,
    /// The most CPU time that the run is known to have used.
    pub(super) cpu: Duration,
    request: Request,
}

/// What has been counted since the start of the run, or of a session's latest request.
#[derive(Debug, Default)]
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

impl Clock {
    pub(super) fn new(limits: Limits, pause: Duration) -> Self {
        let request = Request { cpu_before: Some(Duration::ZERO), ..Request::default() };
        Self { limits, last_sample: Instant::now(), pause, cpu: Duration::ZERO, request }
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

    /// Takes in the run's CPU time so far, and its activity if the system tells that.
    pub(super) fn sample(&mut self, cpu: Duration, activity: Option<Activity>) {
        // If the sampler itself was held up, the run probably was too.
        let passed = self.last_sample.elapsed().min(2 * self.pause);
        let has_worked = cpu.saturating_sub(self.cpu) >= passed / IDLE_SHARE;
        (self.last_sample, self.cpu) = (Instant::now(), self.cpu.max(cpu));
        self.request.cpu_before.get_or_insert(self.cpu);
        if !self.request.idle {
            self.request.elapsed += passed;
            self.request.asleep += match activity {
                Some(Activity::Runnable) => Duration::ZERO,
                None if has_worked => Duration::ZERO,
                // A slow disk is not the run's fault, but a run can also stall itself at will.
                Some(Activity::Stalled) => passed / 10,
                Some(Activity::Asleep) | None => passed,
            };
        }
    }

    /// The time limit that the run had gone over at the last sample.
    pub(super) fn overrun(&self) -> Option<End> {
        let (cpu, wall) = (self.lowered(self.limits.cpu), self.lowered(self.limits.wall));
        let over_wall = self.request.asleep > wall
            || self.request.elapsed > wall.saturating_add(cpu.saturating_mul(MAX_SLOWDOWN));
        self.over_cpu(self.cpu).or(over_wall.then_some(End::WallLimit))
    }

    /// Holds the run's CPU time so far to the limit.
    pub(super) fn over_cpu(&self, total: Duration) -> Option<End> {
        let used = total.saturating_sub(self.request.cpu_before?);
        (used > self.lowered(self.limits.cpu)).then_some(End::CpuLimit)
    }

    fn lowered(&self, limit: Duration) -> Duration {
        self.request.limit.map_or(limit, |own| own.min(limit))
    }
}
