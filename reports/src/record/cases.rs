//! Results of corpus cases.

use serde::{Deserialize, Serialize};

/// How a case, or one subject's answer to it, fared. The greatest of its checks' is the case's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Nobody could be judged.
    Skipped,
    /// The answer was right.
    Passed,
    /// The answer was wrong.
    Failed,
}

/// One case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// The suite that it is from.
    pub suite: String,
    /// Its topics.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tags: Vec<String>,
    /// One for each subject that it applies to.
    pub checks: Vec<Check>,
    /// The program, if the case failed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
}

impl CaseResult {
    /// Failed if any check failed, and otherwise passed if any passed.
    pub fn status(&self) -> Status {
        self.checks.iter().map(|check| check.status).max().unwrap_or(Status::Skipped)
    }
}

/// One subject on one case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Check {
    /// An engine's name, or an outside implementation's command.
    pub subject: String,
    /// How it fared.
    pub status: Status,
    /// If it failed, the right answer; several are on a line each.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// If it failed, the answer given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub actual: Option<String>,
    /// Why it was skipped, or more on how it failed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}
