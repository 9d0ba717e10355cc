//! Drives a language's shrinker with an oracle.

use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{Answer, Class, HarnessError, Mismatch, Oracle, Program, Timeout};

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
    /// Both answers keep their class: a wrong value stays a wrong value, and a crash a crash.
    Manner,
    /// A wrong answer of any class will do, though a crash still stays a crash.
    Family,
}

/// The way in which the program was not run to an outcome; `None` for an outcome that is merely wrong.
pub(crate) fn family(mismatch: &Mismatch) -> Option<Class> {
    Some(mismatch.actual.class())
        .filter(|class| matches!(class, Class::Failed(_) | Class::OutOfFuel | Class::SyntaxError))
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
    let is_endless = first.actual == Answer::OutOfFuel || first.actual.class().is_timeout();
    // One who lacks many constructs would otherwise be shown the simplest of them for each.
    let constructs = Program::new(oracle.language(), &*failing.text).constructs();
    let strays = |candidate: &Program| {
        first.actual.class() != Class::Value && {
            let own = candidate.constructs();
            !own.is_empty() && own.is_disjoint(&constructs)
        }
    };

    let reexamine = |text: &str, timeout| {
        let program = Program::new(oracle.language(), text);
        if strays(&program) {
            return Ok(None);
        }
        oracle.reexamine(&program, &first.subject, timeout, &worth_asking)
    };
    // Many variants of a failing program hang, so attempts get the short timeout if the failure still shows then.
    let shows_soon =
        is_endless || reexamine(&failing.text, Timeout::SHORT)?.as_ref().is_some_and(is_alike);
    let timeout = if shows_soon { Timeout::SHORT } else { Timeout::FULL };
    let (mut attempts_left, mut accepted) = (ATTEMPTS, Ok(Vec::new()));
    let text = oracle.language().shrink(&failing.text, &mut |candidate| {
        let Ok(found) = &mut accepted else { return false };
        if attempts_left == 0 || stop.load(Ordering::Relaxed) {
            return false;
        }
        let result = reexamine(candidate, timeout);
        let cost = match result.iter().flatten().next().map(|wrong| wrong.actual.class()) {
            Some(class) if class.is_timeout() && timeout == Timeout::SHORT => TIMED_OUT,
            Some(class) if class.is_timeout() => 5 * TIMED_OUT,
            Some(Class::OutOfFuel) => OUT_OF_FUEL,
            _ => 1,
        };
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
    let mut smallest = accepted?.into_iter().rfind(|found| found.text == text);
    if is_endless
        && smallest.is_some()
        && !reexamine(&text, Timeout::FULL)?.as_ref().is_some_and(is_alike)
    {
        smallest = None;
    }
    Ok(smallest.unwrap_or_else(|| failing.clone()))
}
