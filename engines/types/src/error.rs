//! Why a program has no type.

use std::fmt::Display;

use funcheck_syntax::{OutOfFuel, Span, abbreviate};

/// Why inference gave no type.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    /// The program has none.
    #[error(transparent)]
    IllTyped(#[from] TypeError),
    /// The fuel or the memory ran out, or the type is too large to print.
    #[error("out of fuel")]
    OutOfFuel,
}

impl From<OutOfFuel> for Rejection {
    fn from(_: OutOfFuel) -> Rejection {
        Rejection::OutOfFuel
    }
}

/// What is wrong with an ill-typed program. Long types and names in it are abbreviated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct TypeError {
    /// The fault, in a sentence.
    pub message: String,
    /// Places in the source, each with a remark. The first is where the fault was found.
    pub labels: Vec<(Span, String)>,
    /// The rule behind the fault, or a way to mend it.
    pub hint: Option<String>,
}

impl TypeError {
    pub(crate) fn new(message: impl Into<String>, at: Span, remark: impl Into<String>) -> Self {
        TypeError { message: message.into(), labels: vec![(at, remark.into())], hint: None }
    }

    pub(crate) fn with_label(mut self, at: Span, remark: impl Into<String>) -> Self {
        self.labels.push((at, remark.into()));
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }
}

/// A piece of the user's program, as a message quotes it.
pub(crate) fn quoted(text: impl Display) -> String {
    format!("`{}`", abbreviate(text, 60))
}

/// "no arguments", "1 argument", "2 arguments", …
pub(crate) fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}
