//! Failures, grouped by cause.

use serde::{Deserialize, Serialize};

use super::Cause;
use crate::Trace;

/// One cause of failure, with a smallest program that shows it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The shrunk program.
    pub program: String,
    /// Its right answer.
    pub expected: String,
    /// The answer given.
    pub actual: String,
    /// The engine, law or outside command that failed.
    #[serde(default)]
    pub subject: String,
    /// The cause, in words.
    #[serde(default)]
    pub cause: String,
    /// The cause, as data. Findings with the same language, subject and identity are one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub identity: Option<Cause>,
    /// The program's language.
    #[serde(default)]
    pub language: String,
    /// How many failures were put down to this cause.
    #[serde(default)]
    pub count: u64,
    /// The program before shrinking, if it was another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub original: Option<String>,
    /// Where the original came from, if it was generated.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    /// The corpus cases that fail for this cause.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<String>,
    /// The rule of the language that decides the program.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// More on the answer: why it could not be read, the end of standard error, where a case stands.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The [`Diagnosis::mistake`]s that explain it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub mistakes: Vec<String>,
    /// A program for each of those mistakes that `program` does not show.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub others: Vec<Example>,
    /// How much of the language the program needs. The lower, the more basic the bug.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level: Option<u32>,
    /// A shell command that shows the failure again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
    /// How the right answer comes about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    /// In a record of several campaigns, the positions of those that found it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub found_by: Vec<usize>,
    /// In such a record, when the earliest of them began, in seconds since 1970.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_seen: Option<u64>,
    /// In such a record, whether only the latest of several campaigns in its language found it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub new: bool,
}

impl Finding {
    /// A finding of which only the cause is known yet.
    pub fn new(cause: Cause) -> Finding {
        Finding { cause: cause.to_string(), identity: Some(cause), ..Finding::default() }
    }
}

/// A program that shows one of a finding's mistakes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Example {
    /// The mistake's name.
    pub mistake: String,
    /// The program.
    pub program: String,
    /// Its right answer.
    pub expected: String,
    /// The answer given.
    pub actual: String,
}

/// Which generated program a finding began as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Origin {
    /// The campaign's seed.
    pub seed: u64,
    /// The program's number, from zero.
    pub index: u64,
}

/// A catalogued mistake that gives the same wrong answers as the implementation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnosis {
    /// Its name in the catalogue.
    pub mistake: String,
    /// A sentence such as "behaves as if scope were dynamic".
    pub symptom: String,
    /// What would help its author.
    pub advice: String,
    /// The fresh programs on which it foretold the wrong answer.
    pub confirmations: u64,
}
