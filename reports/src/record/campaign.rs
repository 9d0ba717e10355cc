//! What a fuzzing campaign did. Its size does not grow with the number of programs.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

/// One campaign, or some shards of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Campaign {
    /// The seed.
    pub seed: u64,
    /// The programs' language.
    pub language: String,
    /// The flags that decide what is generated and how it is judged. Shards of one campaign have the same.
    pub settings: String,
    /// The shards that are here; none if the campaign was not divided.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub shards: Vec<Shard>,
    /// Programs by the standard's outcome: `value`, `stuck no-match`, `out-of-fuel`, …
    pub outcomes: BTreeMap<String, u64>,
    /// Programs by their number of nodes.
    pub sizes: BTreeMap<u64, u64>,
    /// For each subject and law, the programs on which it was judged.
    pub compared: BTreeMap<String, u64>,
    /// Skipped programs, by reason.
    pub skipped: BTreeMap<String, u64>,
    /// In a record of several campaigns, when this one's earliest run began, in seconds since 1970.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub started: Option<u64>,
}

/// The programs whose number leaves the same remainder as `index`, on division by `of`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Shard {
    /// From 1 to `of`. On the command line, 0 is another name for the last.
    pub index: u32,
    /// How many shards there are.
    pub of: u32,
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.of)
    }
}
