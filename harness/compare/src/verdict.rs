//! Verdicts, and the oracles that give them.

use std::fmt;

use funcheck_reports::{Check, Status};
use funcheck_syntax::abbreviate;
use itertools::Itertools;

use crate::{Answer, Class, Engine, HarnessError, Language, Program, Reference, Tally, Timeout};

/// A way to tell whether some subject is wrong about a program that has no written expectation.
pub trait Oracle: Sync {
    /// The language of its programs.
    fn language(&self) -> &'static dyn Language;

    /// The engine whose answers are taken to be right.
    fn standard(&self) -> &'static Engine;

    /// That engine, as a subject.
    fn reference(&self) -> Reference {
        Reference::new(self.standard())
    }

    /// Judges a program, and counts what it saw.
    fn examine(&self, program: &Program, tally: &mut Tally) -> Result<Verdict, HarnessError>;

    /// Judges a variant of a failing program, asking only the subject that failed.
    ///
    /// Nobody is asked if `worth_asking` turns down the right answer.
    fn reexamine(
        &self,
        program: &Program,
        subject: &str,
        timeout: Timeout,
        worth_asking: &dyn Fn(&Answer) -> bool,
    ) -> Result<Option<Mismatch>, HarnessError>;
}

#[allow(deprecated)]
impl Timeout {
    /// Its full time or fuel.
    pub const FULL: Timeout = Timeout::Patient;
    /// A small part of that, so that endless runs do not slow shrinking down. No verdict may rest on it.
    pub const SHORT: Timeout = Timeout::Hasty;
}

/// What came of judging one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is right.
    Pass,
    /// Nobody can tell, or nobody should be held to it.
    Skip(Skip),
    /// It is wrong.
    Fail(Box<Mismatch>),
}

/// Why a program is not judged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Skip {
    /// The fuel ran out.
    Inconclusive,
    /// The search of all orders was cut short.
    SearchCutShort,
    /// The language allows any answer.
    Unspecified,
    /// The right answer's printed form is each implementation's own affair.
    NotPortable,
    /// The engine has no rule for this feature.
    Unsupported(String),
    /// The engine's definition differs on this feature.
    Difference(&'static str),
    /// This feature was left out.
    OutOfScope(String),
    /// It is too long or too deep for a plain interpreter in a slow language.
    TooDemanding,
    /// It does not parse, so there is no tree to hand over.
    NoTree,
    /// The user stopped the run.
    Interrupted,
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Skip::Inconclusive => f.write_str("inconclusive: out of fuel"),
            Skip::SearchCutShort => f.write_str("inconclusive: the search was cut short"),
            Skip::Unspecified => f.write_str("unspecified"),
            Skip::NotPortable => f.write_str("the printed answer is not standard"),
            Skip::Unsupported(feature) => write!(f, "unsupported {feature}"),
            Skip::Difference(feature) => write!(f, "the definitions differ on {feature}"),
            Skip::OutOfScope(feature) => write!(f, "out of scope: {feature}"),
            Skip::TooDemanding => f.write_str("too long or deep for a plain interpreter"),
            Skip::Interrupted => f.write_str("interrupted"),
            Skip::NoTree => f.write_str("without a tree to hand over"),
        }
    }
}

/// A wrong answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// The engine, law or outside command.
    pub subject: String,
    /// The right answers, the left-to-right one first.
    pub expected: Vec<Answer>,
    /// The answer given.
    pub actual: Answer,
    /// The known difference between the definitions that may explain it.
    pub difference: Option<&'static str>,
    /// More for the reader.
    pub note: Option<String>,
}

/// Answers may be megabytes long, and records should not be.
const ANSWER_CHARACTERS: usize = 2_000;

impl Mismatch {
    pub(crate) fn new(subject: &str, expected: Vec<Answer>, actual: Answer) -> Mismatch {
        let note = match (&actual, expected.first().and_then(Answer::site), actual.site()) {
            (Answer::Failed(_, reason), ..) => Some(reason.clone()),
            (_, Some(here), Some(there)) if here != there => {
                Some(format!("it stops at {there}, not at {here}"))
            }
            _ => None,
        };
        Mismatch { subject: subject.to_owned(), expected, actual, difference: None, note }
    }

    /// The classes of the right answer and of the one given.
    pub fn manner(&self) -> (Option<Class>, Class) {
        (self.expected.first().map(Answer::class), self.actual.class())
    }

    /// The right answers, a line each.
    pub fn expected_text(&self) -> String {
        abbreviate(self.expected.iter().format("\n"), ANSWER_CHARACTERS)
    }

    /// The answer given.
    pub fn actual_text(&self) -> String {
        abbreviate(&self.actual, ANSWER_CHARACTERS)
    }
}

impl From<Mismatch> for Verdict {
    fn from(mismatch: Mismatch) -> Verdict {
        Verdict::Fail(Box::new(mismatch))
    }
}

impl Verdict {
    /// The verdict in a word.
    pub fn status(&self) -> Status {
        match self {
            Verdict::Pass => Status::Passed,
            Verdict::Skip(_) => Status::Skipped,
            Verdict::Fail(_) => Status::Failed,
        }
    }

    /// Whether it is a failure to answer in time.
    pub fn is_timeout(&self) -> bool {
        matches!(self, Verdict::Fail(wrong) if wrong.actual.class().is_timeout())
    }

    /// The mismatch, if it is a failure.
    pub fn into_mismatch(self) -> Option<Mismatch> {
        match self {
            Verdict::Fail(mismatch) => Some(*mismatch),
            _ => None,
        }
    }

    /// The verdict as a record holds it.
    pub fn to_check(&self, subject: &str) -> Check {
        let (expected, actual, note) = match self {
            Verdict::Pass => (None, None, None),
            Verdict::Skip(reason) => (None, None, Some(reason.to_string())),
            Verdict::Fail(wrong) => {
                (Some(wrong.expected_text()), Some(wrong.actual_text()), wrong.note.clone())
            }
        };
        Check { subject: subject.to_owned(), status: self.status(), expected, actual, note }
    }
}
