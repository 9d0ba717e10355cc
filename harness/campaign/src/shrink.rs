//! Drives a language's shrinker with an oracle.

use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{Answer, Class, Failure, HarnessError, Mismatch, Oracle, Program, Timeout};

use crate::symptom::{family, is_endless, message};

/// A program, and how it fails.
#[derive(Clone, Debug)]
pub struct Failing {
    /// The source.
    pub text: String,
    /// The wrong answer.
    pub mismatch: Mismatch,
}

/// The attempts that one shrinking may make. They are counted, so that the result can be repeated.
const ATTEMPTS: u32 = 3_000;
/// What an attempt counts for if it uses up its time.
const TIMED_OUT: u32 = 100;
/// What it counts for if it uses up its fuel.
const OUT_OF_FUEL: u32 = 20;

/// How like the first failure a smaller one must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Likeness {
    /// Both answers keep their class: a wrong value stays a wrong value, and a crash keeps its message.
    Manner,
    /// A wrong answer of any class will do, though a crash still stays a crash.
    Family,
}

/// A smallest program that fails in the same way. Once `stop` is set, the smallest so far.
pub fn shrink(
    oracle: &dyn Oracle,
    failing: &Failing,
    stop: &AtomicBool,
) -> Result<Failing, HarnessError> {
    Shrinker { oracle, stop, is_known: &|_| false, waits_later: false }
        .shrink(failing, Likeness::Manner)
}

pub(crate) struct Shrinker<'a> {
    pub(crate) oracle: &'a dyn Oracle,
    pub(crate) stop: &'a AtomicBool,
    /// Whether a failure is that of a bug which is known already, and is not to be slipped to.
    pub(crate) is_known: &'a dyn Fn(&Failing) -> bool,
    /// Whether the caller will give the full limit to a hang that is found.
    pub(crate) waits_later: bool,
}

impl Shrinker<'_> {
    pub(crate) fn shrink(
        &self,
        failing: &Failing,
        likeness: Likeness,
    ) -> Result<Failing, HarnessError> {
        let Shrinker { oracle, stop, .. } = *self;
        let expected = failing.mismatch.manner().0;
        let worth_asking =
            |right: &Answer| likeness == Likeness::Family || Some(right.class()) == expected;
        // One who lacks many constructs would otherwise be shown the simplest of them for each.
        let constructs = Program::new(oracle.language(), &*failing.text).constructs();
        let strays = |candidate: &Program| {
            failing.mismatch.actual.class() != Class::Value && {
                let own = candidate.constructs();
                !own.is_empty() && own.is_disjoint(&constructs)
            }
        };
        let reexamine = |text: &str, timeout| {
            let program = Program::new(oracle.language(), text);
            if strays(&program) {
                return Ok(None);
            }
            let mismatch =
                oracle.reexamine(&program, &failing.mismatch.subject, timeout, &worth_asking)?;
            Ok(mismatch.map(|mismatch| Failing { text: text.to_owned(), mismatch }))
        };
        let is_alike = |first: &Failing, other: &Failing| {
            let message = |it: &Failing| message(&it.mismatch.actual, &it.text);
            match likeness {
                Likeness::Manner => {
                    other.mismatch.manner() == first.mismatch.manner()
                        && message(other) == message(first)
                }
                Likeness::Family => {
                    family(&other.mismatch.actual) == family(&first.mismatch.actual)
                }
            }
        };

        // Many variants of a failing program hang, so attempts get the short timeout if the failure
        // still shows then. A recursion that is slow to fill the stack then shows as a hang.
        let soon = match is_endless(&failing.mismatch.actual) {
            true => Some(failing.clone()),
            false => reexamine(&failing.text, Timeout::SHORT)?,
        };
        let overflows = |it: &Failing| {
            self.waits_later
                && it.mismatch.actual.class().is_timeout()
                && failing.mismatch.actual.class() == Class::Failed(Failure::Crash)
        };
        let soon = soon.filter(|it| is_alike(failing, it) || overflows(it));
        let (first, timeout) =
            soon.as_ref().map_or((failing, Timeout::FULL), |it| (it, Timeout::SHORT));
        let (mut attempts_left, mut accepted) = (ATTEMPTS, Ok(Vec::new()));
        let text = oracle.language().shrink(&failing.text, &mut |candidate| {
            let Ok(found) = &mut accepted else { return false };
            if attempts_left == 0 || stop.load(Ordering::Relaxed) {
                return false;
            }
            let result = reexamine(candidate, timeout);
            let cost = match result.iter().flatten().next().map(|it| it.mismatch.actual.class()) {
                Some(class) if class.is_timeout() && timeout == Timeout::SHORT => TIMED_OUT,
                Some(class) if class.is_timeout() => 5 * TIMED_OUT,
                Some(Class::OutOfFuel) => OUT_OF_FUEL,
                _ => 1,
            };
            attempts_left = attempts_left.saturating_sub(cost);
            match result {
                // The signal that stops the run may be what ended the subject.
                Ok(Some(it))
                    if is_alike(first, &it)
                        && !stop.load(Ordering::Relaxed)
                        && !(self.is_known)(&it) =>
                {
                    found.push(it);
                    return true;
                }
                Ok(_) => {}
                Err(error) => accepted = Err(error),
            }
            false
        });
        let smallest = accepted?.into_iter().rfind(|found| found.text == text);
        let is_doubtful =
            smallest.is_some() && is_endless(&first.mismatch.actual) && !self.waits_later;
        if is_doubtful && !reexamine(&text, Timeout::FULL)?.is_some_and(|it| is_alike(first, &it)) {
            return Ok(failing.clone());
        }
        Ok(smallest.unwrap_or_else(|| failing.clone()))
    }
}
