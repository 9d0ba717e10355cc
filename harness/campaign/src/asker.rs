//! The subject, as the pipeline asks it: with little spent on hangs, and nothing asked twice.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use funcheck_compare::{Answer, HarnessError, Program, Subject, Timeout};

/// Bounds on the answers that are remembered, and on the length of each with its program.
const MOST_KEPT: usize = 20_000;
const LONGEST_KEPT: usize = 2_000;

pub(crate) struct Asker<'a> {
    subject: &'a dyn Subject,
    /// Whether a first answer may be cut short.
    hurries: AtomicBool,
    /// Whether answers have been seen to depend on more than the program.
    is_distrusted: AtomicBool,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    answers: HashMap<String, Answer>,
    cut_short: HashSet<String>,
}

impl<'a> Asker<'a> {
    pub(crate) fn new(subject: &'a dyn Subject, hurries: bool) -> Self {
        let (is_distrusted, known) = Default::default();
        Asker { subject, hurries: hurries.into(), is_distrusted, known }
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether [`Subject::answer`] gave up on the program before its full limit.
    pub(crate) fn was_cut_short(&self, text: &str) -> bool {
        self.known().cut_short.contains(text)
    }

    pub(crate) fn stop_hurrying(&self) {
        self.hurries.store(false, Ordering::Relaxed);
        self.known().cut_short.clear();
    }

    pub(crate) fn is_distrusted(&self) -> bool {
        self.is_distrusted.load(Ordering::Relaxed)
    }

    /// From now on, each program that is explored gets a process of its own.
    pub(crate) fn distrust(&self) {
        self.is_distrusted.store(true, Ordering::Relaxed);
        self.known().answers.clear();
    }

    fn remember(&self, text: &str, answer: &Answer) {
        let length = if let Answer::Value(line) = answer { line.len() } else { 0 };
        let mut known = self.known();
        if known.answers.len() >= MOST_KEPT {
            known.answers.clear();
        }
        if text.len() + length <= LONGEST_KEPT {
            known.answers.insert(text.to_owned(), answer.clone());
        }
    }
}

impl Subject for Asker<'_> {
    fn name(&self) -> &str {
        self.subject.name()
    }

    fn overruns(&self) -> u64 {
        self.subject.overruns()
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        if !self.hurries.load(Ordering::Relaxed) || !self.subject.can_hurry(program) {
            return self.subject.answer(program);
        }
        let answer = self.subject.answer_within(program, Timeout::SHORT)?;
        if answer.class().is_timeout() {
            self.known().cut_short.insert(program.text().to_owned());
            self.remember(program.text(), &answer);
        }
        Ok(answer)
    }

    fn answer_within(&self, program: &Program, timeout: Timeout) -> Result<Answer, HarnessError> {
        let is_short = timeout == Timeout::SHORT;
        if let Some(answer) = self.known().answers.get(program.text()).filter(|_| is_short) {
            return Ok(answer.clone());
        }
        // A new process has its whole limit, so a hang is first sought in an old one.
        let mut answer = self.subject.answer_within(program, timeout)?;
        if self.is_distrusted() && !answer.class().is_timeout() {
            answer = self.subject.answer_afresh(&[], program, timeout)?;
        }
        if is_short {
            self.remember(program.text(), &answer);
        }
        Ok(answer)
    }

    fn answer_afresh(
        &self,
        earlier: &[String],
        program: &Program,
        timeout: Timeout,
    ) -> Result<Answer, HarnessError> {
        self.subject.answer_afresh(earlier, program, timeout)
    }
}
