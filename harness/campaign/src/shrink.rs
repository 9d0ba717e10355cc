//! Drives a language's shrinker with an oracle.

use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{Answer, Class, Failure, HarnessError, Mismatch, Oracle, Program};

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
/// What an attempt counts for if it fails by using up its time or fuel.
const SLOW_ATTEMPT: u32 = 300;

/// How like the first failure a smaller one must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Likeness {
    /// Both answers keep their class: a wrong value stays a wrong value, and a crash a crash.
    Manner,
    /// A wrong answer of any class will do, though a crash still stays a crash.
    Family,
}

/// The way in which there was no answer; `None` for an answer that is merely wrong.
pub(crate) fn family(mismatch: &Mismatch) -> Option<Class> {
    Some(mismatch.actual.class())
        .filter(|class| matches!(class, Class::Failed(_) | Class::OutOfFuel))
}

/// A smallest program that fails in the same way. Once `stop` is set, the smallest so far.
pub fn shrink(
    oracle: &dyn Oracle,
    failing: &Failing,
    stop: &AtomicBool,
) -> Result<Failing, HarnessError> {
    shrink_within(oracle, failing, Likeness::Manner, stop)
}

pub(crate) fn shrink_within(
    oracle: &dyn Oracle,
    failing: &Failing,
    likeness: Likeness,
    stop: &AtomicBool,
) -> Result<Failing, HarnessError> {
    let first = &failing.mismatch;
    let worth_asking =
        |right: &Answer| likeness == Likeness::Family || Some(right.class()) == first.manner().0;
    let is_alike = |other: &Mismatch| match likeness {
        Likeness::Manner => other.manner() == first.manner(),
        Likeness::Family => family(other) == family(first),
    };
    let (mut attempts_left, mut accepted) = (ATTEMPTS, Ok(Vec::new()));
    let text = oracle.language().shrink(&failing.text, &mut |candidate| {
        let Ok(found) = &mut accepted else { return false };
        if attempts_left == 0 || stop.load(Ordering::Relaxed) {
            return false;
        }
        let result = oracle.reexamine(
            &Program::new(oracle.language(), candidate),
            &first.subject,
            &worth_asking,
        );
        let is_slow = |wrong: &Mismatch| {
            matches!(wrong.actual.class(), Class::OutOfFuel | Class::Failed(Failure::Timeout))
        };
        let cost = if result.iter().flatten().any(is_slow) { SLOW_ATTEMPT } else { 1 };
        attempts_left = attempts_left.saturating_sub(cost);
        match result {
            // The signal that stops the run may be what ended the subject.
            Ok(Some(mismatch)) if is_alike(&mismatch) && !stop.load(Ordering::Relaxed) => {
                found.push(Failing { text: candidate.to_owned(), mismatch });
                return true;
            }
            Ok(_) => {}
            Err(error) => accepted = Err(error),
        }
        false
    });
    Ok(accepted?.into_iter().rfind(|found| found.text == text).unwrap_or_else(|| failing.clone()))
}
