//! Whether a failure shows again in a new process, and what it takes if it does not.

use funcheck_compare::{HarnessError, Mismatch, Program, SubjectCheck, Timeout};

use crate::Failing;

/// The new processes in which a program must pass for chance to be ruled out.
const TRIES: usize = 5;
/// The processes that may be spent on shortening a sequence, and then on each program in it.
const ATTEMPTS: usize = 60;
/// The programs of a sequence no longer than this are shrunk too.
const SHORT: usize = 3;

/// A failure that needs earlier programs in the same process.
#[derive(Clone)]
pub(crate) struct Sequence {
    pub(crate) earlier: Vec<String>,
    pub(crate) failing: Failing,
}

/// Asks in new processes.
#[derive(Clone, Copy)]
pub(crate) struct Afresh<'a>(pub(crate) SubjectCheck<'a>);

impl Afresh<'_> {
    /// How the program fails after the earlier ones, under the full limit.
    pub(crate) fn ask(
        &self,
        earlier: &[String],
        text: &str,
    ) -> Result<Option<Mismatch>, HarnessError> {
        let SubjectCheck { standard, subject } = self.0;
        let program = Program::new(standard.language, text);
        let Ok(expectation) = standard.expect(&program) else { return Ok(None) };
        let actual = subject.answer_afresh(earlier, &program, Timeout::FULL)?;
        Ok(standard.judge(subject.name(), &expectation, actual).into_mismatch())
    }

    /// Asks a known failure so many times, or until it passes or hangs. It may be a case, with an
    /// expectation of its own. `None` for a pass.
    pub(crate) fn repeat(
        &self,
        failing: &Failing,
        times: usize,
    ) -> Result<Vec<Option<Mismatch>>, HarnessError> {
        let mut answers = Vec::new();
        for _ in 0..times {
            let again = self.again(&[], failing)?;
            let is_last = again.as_ref().is_none_or(|it| it.actual.class().is_timeout());
            answers.push(again);
            if is_last {
                break;
            }
        }
        Ok(answers)
    }

    fn again(
        &self,
        earlier: &[String],
        failing: &Failing,
    ) -> Result<Option<Mismatch>, HarnessError> {
        let SubjectCheck { standard, subject } = self.0;
        let program = Program::new(standard.language, &*failing.text);
        let actual = subject.answer_afresh(earlier, &program, Timeout::FULL)?;
        Ok(standard.judge_again(&failing.mismatch, actual).into_mismatch())
    }

    /// Whether it fails each time, or never does; `None` if that varies.
    fn always_fails(
        &self,
        earlier: &[String],
        failing: &Failing,
    ) -> Result<Option<bool>, HarnessError> {
        let first = self.again(earlier, failing)?;
        for _ in
            (1..TRIES).filter(|_| !first.as_ref().is_some_and(|it| it.actual.class().is_timeout()))
        {
            if self.again(earlier, failing)?.is_some() != first.is_some() {
                return Ok(None);
            }
        }
        Ok(Some(first.is_some()))
    }

    /// A shortest sequence that makes a program fail which passes alone; `None` if none does so
    /// each time. The subject was asked the programs of `history`, in about that order.
    pub(crate) fn sequence(
        &self,
        failing: &Failing,
        history: &[String],
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Option<Sequence>, HarnessError> {
        if self.always_fails(&[], failing)? != Some(false) {
            return Ok(None);
        }
        let at = history.iter().position(|text| *text == failing.text).unwrap_or(history.len());
        let (before, after) = history.split_at(at);
        // A count that is never reset needs no particular program.
        let guesses =
            [vec![failing.text.clone(); history.len()], before.to_vec(), [after, before].concat()];
        for earlier in guesses {
            if let Some(mismatch) =
                (!is_stopped()).then(|| self.again(&earlier, failing)).transpose()?.flatten()
            {
                let mut found =
                    Sequence { earlier, failing: Failing { mismatch, ..failing.clone() } };
                self.shorten(&mut found, is_stopped)?;
                self.simplify(&mut found, is_stopped)?;
                let is_sure = self.always_fails(&found.earlier, &found.failing)? == Some(true);
                return Ok(is_sure.then_some(found));
            }
        }
        Ok(None)
    }

    /// Leaves out halves, then quarters, and so on.
    fn shorten(
        &self,
        found: &mut Sequence,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<(), HarnessError> {
        let (mut width, mut start, mut refused) = (found.earlier.len().div_ceil(2), 0, Vec::new());
        while width > 0 && refused.len() < ATTEMPTS && !is_stopped() {
            let end = found.earlier.len().min(start + width);
            if start >= end {
                (width, start) = (if width == 1 { 0 } else { width.div_ceil(2) }, 0);
                continue;
            }
            let fewer = [&found.earlier[..start], &found.earlier[end..]].concat();
            if refused.contains(&fewer) {
                start = end;
            } else if let Some(mismatch) = self.again(&fewer, &found.failing)? {
                let is_slow = mismatch.actual.class().is_timeout();
                (found.earlier, found.failing.mismatch) = (fewer, mismatch);
                refused.extend(vec![Vec::new(); if is_slow { ATTEMPTS / 4 } else { 0 }]);
            } else {
                refused.push(fewer);
            }
        }
        Ok(())
    }

    /// Shrinks the failing program, and then each before it.
    fn simplify(
        &self,
        found: &mut Sequence,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<(), HarnessError> {
        if found.earlier.len() > SHORT || found.failing.mismatch.actual.class().is_timeout() {
            return Ok(());
        }
        for at in (0..=found.earlier.len()).rev() {
            let text = found.earlier.get(at).unwrap_or(&found.failing.text).clone();
            let (mut attempts, mut result) = (0..ATTEMPTS, Ok(()));
            self.0.standard.language.shrink(&text, &mut |candidate| {
                let may_ask = result.is_ok() && attempts.next().is_some() && !is_stopped();
                let tried = may_ask.then(|| self.with(found, at, candidate)).transpose();
                let smaller = tried.unwrap_or_else(|error| {
                    result = Err(error);
                    None
                });
                smaller.flatten().map(|smaller| *found = smaller).is_some()
            });
            result?;
        }
        Ok(())
    }

    /// The sequence with another program in one place, if it still fails, and only as a sequence.
    fn with(
        &self,
        found: &Sequence,
        at: usize,
        text: &str,
    ) -> Result<Option<Sequence>, HarnessError> {
        let Sequence { mut earlier, mut failing } = found.clone();
        let is_last = at == earlier.len();
        *earlier.get_mut(at).unwrap_or(&mut failing.text) = text.to_owned();
        let Some(mismatch) = self.ask(&earlier, &failing.text)? else { return Ok(None) };
        let passes_alone = !is_last || self.ask(&[], text)?.is_none();
        Ok(passes_alone.then_some(Sequence { earlier, failing: Failing { mismatch, ..failing } }))
    }
}
