//! Tells a copy of the built-in corpus from cases that happen to be like it.

use std::collections::HashMap;

use funcheck_corpus::Case;
use itertools::Itertools;

/// Two people may well write the same program if it is shorter, but not under the same name.
const TELLING_SIZE: usize = 30;
/// Fewer may come from a lecture or a manual.
const FEWEST_TELLING: usize = 10;

/// The built-in programs without their spaces, each with the names that it has.
pub(crate) struct Originals(HashMap<String, Vec<String>>);

impl Originals {
    pub(crate) fn new(builtin: &[Case]) -> Originals {
        Originals(builtin.iter().map(|case| (unspaced(case), case.name.clone())).into_group_map())
    }

    /// Whether each case is a copy. None is, unless there are too many for chance.
    pub(crate) fn copies(&self, cases: &[Case]) -> Vec<bool> {
        let found = cases.iter().map(|case| self.0.get_key_value(&unspaced(case))).collect_vec();
        let telling = cases.iter().zip(&found).filter_map(|(case, found)| {
            found.filter(|(text, names)| text.len() >= TELLING_SIZE || names.contains(&case.name))
        });
        let is_copied = telling.unique().count() >= FEWEST_TELLING;
        found.iter().map(|found| is_copied && found.is_some()).collect()
    }
}

fn unspaced(case: &Case) -> String {
    case.program.split_whitespace().collect()
}
