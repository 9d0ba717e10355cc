//! An outside implementation whose answers are right, and all that is known of them.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use quick_cache::Weighter;
use quick_cache::sync::Cache;

use crate::{Answer, Class, Failure, HarnessError, Program, Subject, Timeout};

/// Holds every answer of a class's grading, and bounds the memory of a night's campaign.
const CACHED_BYTES: u64 = 512 << 20;
const BYTES_PER_ENTRY: usize = 128;
/// One that hangs on so many programs, and has answered none, is asked no more.
const HANGS_FROM_START: usize = 8;
/// Once it has changed an answer, each other one must be repeated so many times to count.
const REPEATS_IF_ERRATIC: usize = 12;
const ERRATIC: &str = "is erratic";

/// The instructor's solution. It is asked once for each program, unless that answer is in doubt.
#[doc(hidden)]
pub struct Solution {
    subject: Box<dyn Subject + Send>,
    answers: Cache<String, Answer, Bytes>,
    /// The programs that the user wrote, which are asked whatever FUN makes of them.
    written: Mutex<HashSet<String>>,
    /// How often it has repeated each answer.
    repeats: Mutex<HashMap<String, usize>>,
    faults: Mutex<BTreeMap<String, Fault>>,
    witnesses: OnceLock<Vec<&'static str>>,
    error: OnceLock<HarnessError>,
    has_answered: AtomicBool,
    hangs: AtomicUsize,
}

/// Why the solution's answer to a program binds nobody.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Fault {
    /// What it does, such as "crashes". This quotes nothing of the solution's.
    pub kind: String,
    /// The particulars, which are for the instructor alone.
    pub detail: String,
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Solution {
    /// One that has been asked nothing.
    pub fn new(subject: impl Subject + Send + 'static) -> Solution {
        let (written, repeats, faults, witnesses, error, has_answered, hangs) = Default::default();
        let (subject, answers) =
            (Box::new(subject), Cache::with_weighter(4096, CACHED_BYTES, Bytes));
        Solution {
            subject,
            answers,
            written,
            repeats,
            faults,
            witnesses,
            error,
            has_answered,
            hangs,
        }
    }

    /// Its answer; a failure if it has a fault on the program.
    pub fn answer(&self, program: &Program) -> Answer {
        let first = || Ok::<_, std::convert::Infallible>(self.ask(program));
        let Ok(answer) = self.answers.get_or_insert_with(program.text(), first);
        answer
    }

    /// Its answer, unless that takes longer than it usually does. Nothing is then noted.
    pub fn answer_soon(&self, program: &Program) -> Option<Answer> {
        let first = || match self.subject_answer(program, Timeout::SHORT) {
            answer if answer.class().is_timeout() => Err(()),
            answer => Ok(self.vetted(program, answer)),
        };
        self.answers.get_or_insert_with(program.text(), first).ok()
    }

    /// Whether it gives the same answer when asked anew. If not, it is erratic on that program.
    pub fn confirms(&self, program: &Program) -> bool {
        let (first, text) = (self.answer(program), program.text());
        let needed = if self.is_erratic() { REPEATS_IF_ERRATIC } else { 1 };
        let so_far = || locked(&self.repeats).get(text).copied().unwrap_or_default();
        while self.fault(program).is_none() && so_far() < needed {
            let next = self.ask(program);
            if next == first {
                let mut repeats = locked(&self.repeats);
                let count = repeats.entry(text.to_owned()).or_default();
                *count = count.saturating_add(1);
            } else {
                let detail = format!("it gave `{}`, and then `{}`", brief(&first), brief(&next));
                self.restore(text, Err(Fault { kind: ERRATIC.to_owned(), detail }));
            }
        }
        self.fault(program).is_none()
    }

    /// Whether it has changed an answer.
    pub fn is_erratic(&self) -> bool {
        locked(&self.faults).values().any(|fault| fault.kind == ERRATIC)
    }

    fn ask(&self, program: &Program) -> Answer {
        self.vetted(program, self.subject_answer(program, Timeout::FULL))
    }

    fn subject_answer(&self, program: &Program, timeout: Timeout) -> Answer {
        let ask = || self.subject.answer_within(program, timeout);
        self.error.get().cloned().map_or_else(ask, Err).unwrap_or_else(|error| {
            Answer::Failed(Failure::Crash, self.error.get_or_init(|| error).to_string())
        })
    }

    /// The answer, or a failure that quotes nothing of the solution's, with the fault noted.
    fn vetted(&self, program: &Program, answer: Answer) -> Answer {
        let kind = match answer.class() {
            class if class.is_timeout() || class == Class::OutOfFuel => "hangs",
            Class::Failed(Failure::Unreadable) => "prints no outcome",
            Class::Failed(_) => "crashes",
            _ => {
                self.has_answered.store(true, Ordering::Relaxed);
                return answer;
            }
        };
        let detail = match &answer {
            Answer::Failed(_, why) => why.clone(),
            _ => format!("it answers `{answer}`"),
        };
        if answer.class().is_timeout()
            && self.hangs.fetch_add(1, Ordering::Relaxed) + 1 >= HANGS_FROM_START
            && !self.has_answered.load(Ordering::Relaxed)
        {
            let problem =
                format!("it hangs on each of the first {HANGS_FROM_START} programs: {detail}");
            let _ = self.error.set(HarnessError::CannotStart(problem));
        }
        self.note(program.text(), Fault { kind: kind.to_owned(), detail })
    }

    fn note(&self, text: &str, fault: Fault) -> Answer {
        let answer = Answer::Failed(Failure::Crash, fault.kind.clone());
        locked(&self.faults).insert(text.to_owned(), fault);
        answer
    }

    /// Takes this for the last word on a program, which is then not asked.
    pub fn restore(&self, text: &str, known: Result<Answer, Fault>) {
        self.has_answered.fetch_or(known.is_ok(), Ordering::Relaxed);
        self.answers.insert(text.to_owned(), known.unwrap_or_else(|fault| self.note(text, fault)));
        locked(&self.repeats).insert(text.to_owned(), usize::MAX);
    }

    /// All that it has been asked, by program.
    pub fn known(&self) -> BTreeMap<String, Result<Answer, Fault>> {
        let faults = self.faults().into_iter().map(|(text, fault)| (text, Err(fault)));
        self.answers.iter().map(|(text, answer)| (text, Ok(answer))).chain(faults).collect()
    }

    /// Small programs on which it differs from FUN in a way that the catalogue does not explain.
    pub fn witnesses(&self) -> &[&'static str] {
        self.witnesses.get().map_or(&[], Vec::as_slice)
    }

    /// Only the first call counts.
    pub fn set_witnesses(&self, texts: impl Iterator<Item = String>) {
        // One becomes a mistake's example, and those last as long as the process.
        self.witnesses.get_or_init(|| texts.map(|text| &*text.leak()).collect());
    }

    /// Notes that the user wrote this program.
    pub fn note_written(&self, text: &str) {
        locked(&self.written).insert(text.to_owned());
    }

    /// Whether the user wrote this program.
    pub fn is_written(&self, program: &Program) -> bool {
        locked(&self.written).contains(program.text())
    }

    /// Why its answer to this program binds nobody.
    pub fn fault(&self, program: &Program) -> Option<Fault> {
        locked(&self.faults).get(program.text()).cloned()
    }

    /// Its faults so far, by program.
    pub fn faults(&self) -> BTreeMap<String, Fault> {
        locked(&self.faults).clone()
    }

    /// An error if it could not be run, or has been asked and has answered nothing.
    pub fn check(&self) -> Result<(), HarnessError> {
        let shortest = self.faults().into_iter().min_by_key(|(text, _)| text.len());
        let problem = match (self.error.get(), shortest) {
            (Some(error), _) => format!("the solution cannot be run: {error}"),
            (_, Some((text, Fault { kind, detail })))
                if !self.has_answered.load(Ordering::Relaxed) =>
            {
                format!(
                    "the solution answers no program; on `{}` it {kind}: {detail}",
                    brief(&text)
                )
            }
            _ => return Ok(()),
        };
        Err(HarnessError::CannotStart(problem))
    }
}

fn brief(text: &impl ToString) -> String {
    funcheck_syntax::abbreviate(text.to_string().trim(), 80)
}

#[derive(Clone)]
struct Bytes;

impl Weighter<String, Answer> for Bytes {
    fn weight(&self, text: &String, answer: &Answer) -> u64 {
        let line = if let Answer::Value(line) = answer { line.len() } else { 0 };
        (BYTES_PER_ENTRY + text.len() + line) as u64
    }
}
