//! `record.json`. Only `version`, `summary` and `findings` need be present.

mod campaign;
mod cases;
mod cause;
mod file;
mod finding;
mod grade;

use serde::{Deserialize, Serialize};

pub use crate::merge::{Merged, merge};
pub use campaign::{Campaign, Shard};
pub use cases::{CaseResult, Check, Status};
pub use cause::Cause;
pub use file::load_all;
pub use finding::{Diagnosis, Example, Finding, Origin};
pub use grade::{Author, Grade, GroupScore, StartupFailure};

/// All that one run, or several merged, found out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The format's version.
    pub version: u32,
    /// Counts of cases and generated programs.
    pub summary: Summary,
    /// The failures, one for each cause.
    pub findings: Vec<Finding>,
    /// The catalogued mistakes that the implementation was confirmed to make.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub diagnoses: Vec<Diagnosis>,
    /// The failures that were only counted, and put down to no finding.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub unexamined: u64,
    /// Where some cases failed, the parts of the language in which no bug was found.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub works: Vec<String>,
    /// The runs that went into this record.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<RunInfo>,
    /// Each corpus case's result.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<CaseResult>,
    /// The fuzzing campaigns; shards of one campaign merge into one entry.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub campaigns: Vec<Campaign>,
    /// How often each rule of each engine fired.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub coverage: Vec<Coverage>,
    /// The score, in a submission's record.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grade: Option<Grade>,
    /// Whose submission it is, if it came from a learning system.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub author: Option<Author>,
    /// How it failed to build or start, if it did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub startup_failure: Option<StartupFailure>,
    /// If the submission is a suite, the feedback on it. Its groups then count mistakes, not cases.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub suite_review: Option<String>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Record {
    /// The version that this release writes.
    pub const VERSION: u32 = 1;
}

impl Default for Record {
    fn default() -> Record {
        Record {
            version: Record::VERSION,
            summary: Summary::default(),
            findings: Vec::new(),
            diagnoses: Vec::new(),
            unexamined: 0,
            works: Vec::new(),
            runs: Vec::new(),
            cases: Vec::new(),
            campaigns: Vec::new(),
            coverage: Vec::new(),
            grade: None,
            author: None,
            startup_failure: None,
            suite_review: None,
        }
    }
}

/// How many cases or programs there were; `total` is the sum of the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// All of them.
    pub total: u64,
    /// Those with the right answer from every subject that was asked.
    pub passed: u64,
    /// Those with a wrong answer from some subject.
    pub failed: u64,
    /// Those on which nobody could be judged.
    pub skipped: u64,
}

impl Summary {
    /// Counts one more.
    pub fn count(&mut self, status: Status) {
        self.total += 1;
        match status {
            Status::Passed => self.passed += 1,
            Status::Failed => self.failed += 1,
            Status::Skipped => self.skipped += 1,
        }
    }
}

impl std::ops::AddAssign for Summary {
    fn add_assign(&mut self, more: Summary) {
        self.total = self.total.saturating_add(more.total);
        self.passed = self.passed.saturating_add(more.passed);
        self.failed = self.failed.saturating_add(more.failed);
        self.skipped = self.skipped.saturating_add(more.skipped);
    }
}

/// The circumstances of one run: all of a record that may differ when the run is repeated.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RunInfo {
    /// The release of funcheck.
    pub funcheck: String,
    /// The command line.
    pub command: String,
    /// When it began, in seconds since 1970.
    pub started: u64,
    /// How long it took.
    pub seconds: f64,
    /// Whether it was stopped before its end.
    pub interrupted: bool,
}

/// One engine's rules.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Coverage {
    /// The engine.
    pub engine: String,
    /// Its rules, in its own order.
    pub rules: Vec<RuleCount>,
}

/// One rule's use.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct RuleCount {
    /// The rule's name or number.
    pub name: String,
    /// What it does.
    pub summary: String,
    /// The times that it fired.
    pub count: u64,
}
