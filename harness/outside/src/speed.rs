//! How long a command takes, learned from its answers, so that little is spent on a hang.
//!
//! Times are taken by the clock, and limits count only work and sleep. So a busy machine makes
//! the short limit longer, and never shorter.

use std::collections::VecDeque;
use std::time::Duration;

use funcheck_compare::{Program, Question, Standard};

/// The answers after which the speed is known, and how many of the latest are looked at.
const ENOUGH: usize = 32;
const LATEST: usize = 64;
/// Limits are checked about every 10 ms.
const LEAST: Duration = Duration::from_millis(30);
/// A program with so many steps may take as long again as a trivial one.
const STEPS: u64 = 2_000;

#[derive(Default)]
pub(crate) struct Speed {
    /// For each of the latest answers, a time within which one like it will surely come.
    allowances: VecDeque<Duration>,
    /// The time that a long-lived process last took to start.
    start: Duration,
    /// The shortest program that such a process has answered.
    easy: Option<String>,
    has_hung: bool,
}

impl Speed {
    /// Notes a whole run, most of which is the same start each time.
    pub(crate) fn note_run(&mut self, time: Duration) {
        self.allow(3 * time);
    }

    /// Notes a long-lived process's reply.
    pub(crate) fn note_reply(&mut self, program: &str, time: Duration, is_first: bool) {
        if self.easy.as_ref().is_none_or(|easy| program.len() < easy.len()) {
            self.easy = Some(program.to_owned());
        }
        if is_first { self.start = time } else { self.allow(10 * time) }
    }

    fn allow(&mut self, time: Duration) {
        self.allowances.push_front(time);
        self.allowances.truncate(LATEST);
    }

    pub(crate) fn note_hang(&mut self) {
        self.has_hung = true;
    }

    pub(crate) fn is_known(&self) -> bool {
        self.allowances.len() >= ENOUGH
    }

    pub(crate) fn easy(&self) -> Option<String> {
        self.easy.clone()
    }

    /// The short limit for a program of so many steps; `None` if it would save too little.
    pub(crate) fn short_limit(&self, steps: u64, full: Duration) -> Option<Duration> {
        let mut allowances = Vec::from(self.allowances.clone());
        allowances.sort_unstable();
        let usual = allowances.get(allowances.len() / 2).copied().unwrap_or_default();
        // A runtime that is slow to start goes on loading and compiling during its first requests.
        let learned = usual.max(self.start / 2).max(LEAST).mul_f64(1.0 + (steps / STEPS) as f64);
        // One that has never hung is given plenty, as ending it by mistake costs a new start.
        let limit = if self.has_hung && self.is_known() { learned } else { learned.max(full / 10) };
        (limit <= full / 2).then_some(limit)
    }
}

/// The work that a program is, in a machine's steps.
pub(crate) fn steps(program: &Program, question: Question) -> u64 {
    let engine = program.language().default_engine(question);
    engine.map_or(0, |engine| program.run(engine, Standard::FUEL).steps) + program.size() as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    const FULL: Duration = Duration::from_secs(5);

    fn replying_in(millis: u64) -> Speed {
        let mut speed = Speed::default();
        (0..ENOUGH).for_each(|_| speed.note_reply("1", Duration::from_millis(millis), false));
        speed
    }

    #[test]
    fn the_limit_is_tight_only_after_a_hang() {
        let mut speed = replying_in(1);
        assert_eq!(speed.short_limit(10, FULL), Some(FULL / 10));
        speed.note_hang();
        assert_eq!(speed.short_limit(10, FULL), Some(LEAST));
    }

    #[test]
    fn slow_commands_and_long_programs_keep_the_full_limit() {
        let (mut quick, mut slow) = (replying_in(1), replying_in(400));
        quick.note_hang();
        slow.note_hang();
        assert_eq!(quick.short_limit(300_000, FULL), None);
        assert_eq!(slow.short_limit(10, FULL), None);
    }
}
