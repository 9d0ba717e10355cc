//! Chooses cases by name and tag.

use std::collections::BTreeSet;

use crate::error::did_you_mean;
use crate::{Case, Error};

/// Which cases to run. An empty list does not restrict.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Filter {
    /// A case's name must contain one of these.
    pub names: Vec<String>,
    /// A case must carry one of these.
    pub tags: Vec<String>,
}

impl Filter {
    /// Whether `case` passes both lists.
    pub fn matches(&self, case: &Case) -> bool {
        (self.names.is_empty() || self.names.iter().any(|part| case.name.contains(part)))
            && (self.tags.is_empty() || self.tags.iter().any(|tag| case.has_tag(tag)))
    }

    /// Keeps the cases that match. A name or tag that no case has is an error even if others
    /// match, so that a typing slip never makes a run smaller unnoticed.
    pub fn apply(&self, mut cases: Vec<Case>) -> Result<Vec<Case>, Error> {
        let unused = |part: &&String| !cases.iter().any(|case| case.name.contains(*part));
        if let Some(part) = self.names.iter().find(unused) {
            let hint = did_you_mean(part, cases.iter().map(|case| case.name.as_str()));
            return Err(Error::NoMatch(format!("no case has `{part}` in its name{hint}")));
        }
        let known: BTreeSet<&str> =
            cases.iter().flat_map(|case| &case.tags).map(String::as_str).collect();
        if let Some(tag) = self.tags.iter().find(|tag| !known.contains(tag.as_str())) {
            let hint = did_you_mean(tag, known);
            return Err(Error::NoMatch(format!("no case has the tag `{tag}`{hint}")));
        }
        cases.retain(|case| self.matches(case));
        if cases.is_empty() {
            return Err(Error::NoMatch("no case matches both the names and the tags".into()));
        }
        Ok(cases)
    }
}
