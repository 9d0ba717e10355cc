//! What can go wrong other than a wrong answer.

/// No answer could be had, through no fault in the answer. This never becomes a verdict or a score.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum HarnessError {
    /// The outside command does not start.
    #[error("{0}")]
    CannotStart(String),
    /// funcheck or its machine failed.
    #[error("the harness failed: {0}")]
    Broken(String),
}

/// The user asked for something that does not exist, or wrote a case that makes no sense.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UsageError(pub String);

impl UsageError {
    /// There is no `what` called `name`.
    pub fn unknown<'a>(
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> UsageError {
        let known: Vec<_> = itertools::Itertools::unique(known.into_iter()).collect();
        match known.as_slice() {
            [] => UsageError(format!("there is no {what} `{name}`, nor any other")),
            _ => {
                UsageError(format!("there is no {what} `{name}`; choose from {}", known.join(", ")))
            }
        }
    }
}
