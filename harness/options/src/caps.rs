//! How much of a suite is scored.

use std::num::{NonZeroU16, NonZeroU32};

use serde::{Deserialize, Serialize};

/// How much of a suite is scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::Args, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Caps {
    /// Score only the first so many cases of a suite (with --kind tests, default: 200)
    #[arg(long, value_name = "N")]
    pub max_cases: Option<NonZeroU16>,
    /// Score no program of more characters, not counting spaces (with --kind tests, default: 500)
    #[arg(long, value_name = "N")]
    pub max_size: Option<NonZeroU32>,
}

impl Caps {
    /// With an assignment's defaults. The cases are enough to give each catalogued mistake its own.
    pub fn or_defaults(self) -> Caps {
        Caps {
            max_cases: self.max_cases.or(NonZeroU16::new(200)),
            max_size: self.max_size.or(NonZeroU32::new(500)),
        }
    }

    /// The most cases that are scored.
    pub fn cases(self) -> usize {
        self.max_cases.map_or(usize::MAX, |most| most.get().into())
    }

    /// The size of the largest program that is scored.
    pub fn size(self) -> usize {
        self.max_size.map_or(usize::MAX, |most| most.get() as usize)
    }
}
