//! A submission's score. Its record is fit for the student's eyes: hidden cases are only counted.

use serde::{Deserialize, Serialize};

/// One submission's grade.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Grade {
    /// The assignment's title.
    pub assignment: String,
    /// The submission's name.
    pub submission: String,
    /// The points earned; `None` if the harness failed, which is never a score.
    pub score: Option<f64>,
    /// The points on offer.
    pub max_score: f64,
    /// The weighted groups.
    pub groups: Vec<GroupScore>,
    /// What else bears on the score: a refused zip, a failed build and its log, guessing, a failure of the harness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    /// A digest of all that the grade depends on, by which an interrupted run resumes.
    pub inputs: String,
}

/// One weighted group of cases.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct GroupScore {
    /// The group's name.
    pub name: String,
    /// The points earned.
    pub score: f64,
    /// The points on offer.
    pub max_score: f64,
    /// The cases passed, hidden and generated ones included.
    pub passed: u64,
    /// The cases judged, hidden and generated ones included.
    pub total: u64,
}

/// What a learning system says of a submission.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Author {
    /// Its number or username for the student.
    pub id: String,
    /// Whether it marks the submission as late.
    pub late: bool,
}

/// How a submission failed to build or start, for comparing with others.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct StartupFailure {
    /// The same for failures that differ only in places and numbers.
    pub digest: String,
    /// A program that it did not find on `PATH`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missing_tool: Option<String>,
}
