//! What makes two failures one finding.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Why some programs fail. Its `Display` is for readers, and no merge depends on the wording.
///
/// A `symptom` is `wrong answer`, or else the class of the answer given, such as `crash`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    /// Catalogued mistakes, made together.
    Mistakes {
        /// Their names.
        names: Vec<String>,
    },
    /// A feature on which the definitions are known to differ.
    Difference {
        /// Its name.
        feature: String,
    },
    /// An engine fails a corpus case.
    Case {
        /// The case's name.
        name: String,
    },
    /// The constructs and events that the smallest failing programs share.
    Constructs {
        /// How it fails.
        symptom: String,
        /// The most telling of them, first.
        constructs: Vec<String>,
    },
    /// A text that should be refused is not.
    BadSyntax {
        /// How it fails.
        symptom: String,
        /// Why it should be.
        reason: String,
    },
    /// Some of the language's forms are not implemented.
    Unimplemented,
    /// A program fails only after others, in the same process.
    EarlierPrograms,
    /// A program fails in some runs, and passes in others.
    Erratic,
    /// The subject fails every program.
    NothingPasses {
        /// How it fails.
        symptom: String,
    },
    /// A kind of cause from a later release.
    #[serde(other)]
    Unknown,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Mistakes { names } => f.write_str(&names.join(" and ")),
            Cause::Difference { feature: name } | Cause::Case { name } => f.write_str(name),
            Cause::Constructs { symptom, constructs } if constructs.is_empty() => {
                write!(f, "{symptom} on the simplest programs")
            }
            Cause::Constructs { symptom, constructs } => {
                write!(f, "{symptom} with {}", constructs.join(", "))
            }
            Cause::BadSyntax { symptom, reason } => {
                write!(f, "{symptom} on a text that does not parse ({reason})")
            }
            Cause::Unimplemented => f.write_str("not implemented yet"),
            Cause::EarlierPrograms => f.write_str("an answer depends on earlier programs"),
            Cause::Erratic => f.write_str("erratic answers"),
            Cause::NothingPasses { symptom } => write!(f, "{symptom}, and no program passes"),
            Cause::Unknown => Ok(()),
        }
    }
}
