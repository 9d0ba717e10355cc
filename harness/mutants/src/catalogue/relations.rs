//! How mistakes show in real interpreters, and how they stand to one another.

use super::{Mistake, Topic};

/// A host's integers may raise an error where these wrap or round.
const OVERFLOWS: &[&str] = &[
    "wrap-at-32-bits",
    "wrap-at-63-bits",
    "wrap-at-64-bits",
    "integers-are-doubles",
    "division-through-doubles",
];

/// These give a value that FUN has no way to write, so each host shows another.
const VAGUE: &[&str] = &[
    "assignment-gives-unit",
    "cons-takes-anything",
    "head-of-empty-gives-unit",
    "integers-are-doubles",
    "locations-print-contents",
    "no-match-gives-unit",
    "unfilled-has-default",
];

/// A mistake, and those that bring it about.
const CONSEQUENCES: &[(&str, &[&str])] = &[
    ("mu-unrolls-at-use", &["dynamic-scope"]),
    ("unfilled-is-writable", &["unfilled-has-default"]),
    ("catch-overwrites", &["let-overwrites"]),
    ("literals-fit-64-bits", &["wrap-at-32-bits", "wrap-at-63-bits", "wrap-at-64-bits"]),
];

/// Mistakes that one line of code often makes together, by leaning on the host language.
const FAMILIES: &[&[&str]] = &[
    &["locations-by-contents", "comparing-functions-fails-at-once"],
    &["true-equals-one", "true-matches-one"],
    &["tuples-equal-lists", "lists-match-tuples", "tuples-print-as-lists"],
    &["operands-right-to-left", "assignment-right-to-left", "argument-before-function"],
    &["list-right-to-left", "tuple-right-to-left", "constructor-right-to-left"],
    &["truthy-if", "truthy-logic", "truthy-not"],
    &["no-form-feed-escape", "no-numeric-escapes"],
];

/// Mistakes in reading that also befall one who is handed trees, which hold literals and built-ins.
const IN_TREES: &[&str] = &[
    "literals-fit-64-bits",
    "no-form-feed-escape",
    "no-numeric-escapes",
    "empty-arguments-vanish",
    "cons-not-curried",
];

#[doc(hidden)]
impl Mistake {
    pub fn may_overflow(&self) -> bool {
        OVERFLOWS.contains(&self.name)
    }

    pub fn is_vague(&self) -> bool {
        VAGUE.contains(&self.name)
    }

    /// Whether the code that makes it has a branch for each kind of value.
    pub fn goes_by_kind(&self) -> bool {
        matches!(self.topic, Topic::Equality | Topic::Matching | Topic::Leniency | Topic::Printing)
    }

    pub fn is_a_limit(&self) -> bool {
        self.topic == Topic::Depth
    }

    pub fn follows_from(&self) -> &'static [&'static str] {
        CONSEQUENCES.iter().find(|(name, _)| *name == self.name).map_or(&[], |(_, causes)| causes)
    }

    pub fn family(&self) -> &'static [&'static str] {
        FAMILIES.iter().find(|family| family.contains(&self.name)).map_or(&[], |family| family)
    }

    pub fn needs_source_text(&self) -> bool {
        matches!(self.topic, Topic::Tokens | Topic::Grammar | Topic::Sugar)
            && !IN_TREES.contains(&self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_in_the_catalogue() {
        let consequences =
            CONSEQUENCES.iter().flat_map(|(name, causes)| [&[*name], *causes].concat());
        for name in [OVERFLOWS, VAGUE, IN_TREES, &FAMILIES.concat()]
            .concat()
            .into_iter()
            .chain(consequences)
        {
            assert!(crate::find(name).is_some(), "{name}");
        }
    }
}
