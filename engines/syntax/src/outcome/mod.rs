//! The vocabulary in which evaluators answer.

mod kinds;
mod reader;
mod value;

use std::fmt;
use std::str::FromStr;

pub use kinds::{StuckKind, UnspecifiedKind};
pub use reader::Part;
pub use value::{Shape, Value, sketch};

use crate::{Difference, OutOfFuel, Span, SyntaxError};

/// What one run came to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evaluation {
    /// The value, or why there is none.
    pub result: Result<Value, Halt>,
    /// How many of the engine's rules fired.
    pub steps: u64,
}

/// Why a run has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// No rule applies.
    Stuck(StuckKind, Box<Redex>),
    /// The language does not say what happens.
    Unspecified(UnspecifiedKind, Box<Redex>),
    /// The step or memory budget ran out.
    OutOfFuel,
    /// The engine has no rule for a construct in the program.
    Unsupported(Difference),
}

impl From<OutOfFuel> for Halt {
    fn from(_: OutOfFuel) -> Halt {
        Halt::OutOfFuel
    }
}

/// The term at which a run stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Redex {
    /// Where it is in the source.
    pub span: Span,
    /// The values that it met, left to right, each a [`sketch`].
    pub operands: Vec<String>,
}

impl Evaluation {
    /// The outcome line.
    pub fn outcome(&self) -> Outcome {
        match &self.result {
            Ok(value) => Outcome::Value(value.clone()),
            Err(Halt::Stuck(kind, _)) => Outcome::Stuck(Some(*kind)),
            Err(Halt::Unspecified(kind, _)) => Outcome::Unspecified(*kind),
            Err(Halt::OutOfFuel) => Outcome::OutOfFuel,
            Err(Halt::Unsupported(feature)) => Outcome::Unsupported(feature.name().to_owned()),
        }
    }

    /// Where a stuck or unspecified run stopped.
    pub fn redex(&self) -> Option<&Redex> {
        match &self.result {
            Err(Halt::Stuck(_, redex) | Halt::Unspecified(_, redex)) => Some(redex),
            _ => None,
        }
    }
}

/// An outcome line. It prints in one way, and parses from any spacing and any spelling of literals.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Outcome {
    /// `42`, `[1, 2]`, `<fun>`, …
    Value(Value),
    /// `stuck KIND`, or the bare word, from one who does not tell kinds apart.
    Stuck(Option<StuckKind>),
    /// `unspecified KIND`
    Unspecified(UnspecifiedKind),
    /// `out-of-fuel`
    OutOfFuel,
    /// `unsupported FEATURE`
    Unsupported(String),
    /// `syntax-error`
    SyntaxError,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Value(value) => value.fmt(f),
            Outcome::Stuck(None) => f.write_str("stuck"),
            Outcome::Stuck(Some(kind)) => write!(f, "stuck {}", kind.name()),
            Outcome::Unspecified(kind) => write!(f, "unspecified {}", kind.name()),
            Outcome::OutOfFuel => f.write_str("out-of-fuel"),
            Outcome::Unsupported(feature) => write!(f, "unsupported {feature}"),
            Outcome::SyntaxError => f.write_str("syntax-error"),
        }
    }
}

impl FromStr for Outcome {
    type Err = SyntaxError;

    fn from_str(line: &str) -> Result<Outcome, SyntaxError> {
        let unknown = |what: &str, names: &[&str]| {
            SyntaxError::new(
                0..line.len(),
                format!("expected a kind of {what}: {}", names.join(", ")),
            )
        };
        let (word, rest) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        match (word, rest.trim_start()) {
            ("out-of-fuel", "") => Ok(Outcome::OutOfFuel),
            ("syntax-error", "") => Ok(Outcome::SyntaxError),
            ("stuck", "") => Ok(Outcome::Stuck(None)),
            ("stuck", name) => (StuckKind::ALL.into_iter().find(|kind| kind.name() == name))
                .map(|kind| Outcome::Stuck(Some(kind)))
                .ok_or_else(|| unknown("stuck", &StuckKind::ALL.map(StuckKind::name))),
            ("unspecified", name) => {
                (UnspecifiedKind::ALL.into_iter().find(|kind| kind.name() == name))
                    .map(Outcome::Unspecified)
                    .ok_or_else(|| {
                        unknown("unspecified", &UnspecifiedKind::ALL.map(UnspecifiedKind::name))
                    })
            }
            ("unsupported", feature) if !feature.is_empty() => {
                Ok(Outcome::Unsupported(feature.to_owned()))
            }
            _ => line.parse().map(Outcome::Value),
        }
    }
}
