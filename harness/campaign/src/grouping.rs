//! Which smallest failing programs show one bug, where the catalogue has no name for it.
//!
//! All that is left in such a program is needed for its failure. Two of them are one bug if they
//! crash with one message, or if they share most of what is unusual in either.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use funcheck_compare::{Class, Construct};
use itertools::Itertools;

use crate::seen::Seen;

/// A witness with more nodes than this is long.
const LONG: usize = 14;

/// A failure, shrunk.
pub(crate) struct Witness {
    /// The smallest program that fails in the same way.
    pub(crate) shown: Rc<Seen>,
    /// The smallest that it leads to that fails at all, which more of a bug's failures have in common.
    pub(crate) core: Rc<Seen>,
    /// The named mistake that accounts for it.
    pub(crate) mistake: Option<usize>,
    /// Failing that, a named mistake that needs all that it does.
    pub(crate) variant_of: Option<usize>,
}

impl Witness {
    pub(crate) fn name(&self) -> Option<usize> {
        self.mistake.or(self.variant_of)
    }

    /// Puts the program's pass in the place of its failure, so that it stands for nothing.
    pub(crate) fn retire(&mut self, pass: &Rc<Seen>) {
        (self.shown, self.core) = (Rc::clone(pass), Rc::clone(pass));
    }

    /// Whether a failure has all that this one needs, and fails in the same way.
    pub(crate) fn covers(&self, failure: &Seen) -> bool {
        [&self.shown, &self.core].into_iter().any(|own| {
            same_kind(own, failure)
                && (own.family(), own.message()) == (failure.family(), failure.message())
                && (difference(own).is_some() || own.features().is_subset(failure.features()))
        })
    }
}

/// What two failures must have in common to be one bug, whatever else they share.
fn same_kind(a: &Seen, b: &Seen) -> bool {
    (subject(a), difference(a), refusal(a)) == (subject(b), difference(b), refusal(b))
}

fn subject(seen: &Seen) -> Option<&str> {
    Some(&seen.wrong.as_ref()?.subject)
}

pub(crate) fn difference(seen: &Seen) -> Option<&'static str> {
    seen.wrong.as_ref()?.difference
}

/// Why a text does not parse, less what is particular to that text.
pub(crate) fn refusal(seen: &Seen) -> Option<String> {
    let error = seen.program.syntax_error()?;
    let (wanted, found) = error.message.split_once(", found").unwrap_or((&error.message, ""));
    let is_particular = |word: &str| {
        let quoted = word.strip_prefix('`').and_then(|it| it.strip_suffix('`'));
        word.contains(|c: char| c.is_ascii_digit() || c == '\\')
            || quoted.is_some_and(|it| it.contains(char::is_alphabetic) && seen.text().contains(it))
    };
    let wanted = wanted.split(' ').map(|it| if is_particular(it) { "…" } else { it }).join(" ");
    // A lexer has a branch for each symbol, and leans on its host for all other characters.
    Some(match found.contains("character") {
        true if found.contains("U+") => format!("{wanted}, found a character that starts none"),
        true => format!("{wanted}, found{found}"),
        false => wanted,
    })
}

/// How often each feature occurs in programs that pass.
#[derive(Default)]
pub(crate) struct Rarity {
    counts: HashMap<&'static str, usize>,
    programs: usize,
    /// Whether any text that does not parse was rightly refused.
    has_refused: bool,
}

impl Rarity {
    /// Counts those of the passes that it has not yet.
    pub(crate) fn update(&mut self, passes: &[Rc<Seen>]) {
        for feature in passes[self.programs..].iter().flat_map(|seen| seen.features()) {
            *self.counts.entry(feature.name).or_default() += 1;
        }
        self.has_refused |= passes[self.programs..].iter().any(|it| it.program.tree().is_none());
        self.programs = passes.len();
    }

    fn of<'c>(&self, features: impl IntoIterator<Item = &'c Construct>) -> f64 {
        let count = |it: &Construct| self.counts.get(it.name).copied().unwrap_or(0);
        let rarity = |it| ((self.programs + 2) as f64 / (count(it) + 1) as f64).ln();
        features.into_iter().map(rarity).sum()
    }

    pub(crate) fn never_passes(&self, feature: &Construct) -> bool {
        self.programs >= 100 && !self.counts.contains_key(feature.name)
    }

    fn is_one_bug(&self, a: &Seen, b: &Seen) -> bool {
        if let (Some(own), Some(other)) = (refusal(a), refusal(b)) {
            let breaks_alike =
                a.family().is_some() && (a.family(), a.message()) == (b.family(), b.message());
            return subject(a) == subject(b) && (own == other || breaks_alike || !self.has_refused);
        }
        let (own, other) = (a.features(), b.features());
        let expanded = |seen: &Seen| -> BTreeSet<Construct> {
            seen.readings().flat_map(Seen::features).copied().collect()
        };
        let has_message = a.message().is_some() && a.message() == b.message();
        // Much of a long witness is only the means by which its run does what the bug needs.
        let is_long = a.program.size().max(b.program.size()) > LONG;
        let misreads = |seen: &Seen| {
            matches!(
                seen.family(),
                Some(Class::SyntaxError | Class::Failed(funcheck_compare::Failure::Unreadable))
            )
        };
        same_kind(a, b)
            && (difference(a).is_some()
                || own == other && a.family() == b.family()
                || has_message
                    && (own.is_empty()
                        || other.is_empty()
                        || !expanded(a).is_disjoint(&expanded(b)))
                || misreads(a) == misreads(b)
                    && (self.overlap(own, other)
                        || is_long && self.overlap(a.events(), b.events())))
    }

    /// Whether they share most of what is unusual in one of them.
    fn overlap(&self, a: &BTreeSet<Construct>, b: &BTreeSet<Construct>) -> bool {
        let shared = self.of(a.intersection(b));
        shared > 0.0 && 2.0 * shared >= self.of(a).min(self.of(b))
    }

    /// The witnesses that have no name, by position, in groups of one bug each.
    pub(crate) fn groups(&self, witnesses: &[Witness]) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (index, witness) in witnesses.iter().enumerate().filter(|(_, it)| it.name().is_none()) {
            let is_linked = |&other: &usize| self.is_one_bug(&witnesses[other].core, &witness.core);
            let (linked, apart): (Vec<_>, _) =
                groups.into_iter().partition(|group| group.iter().any(is_linked));
            groups = apart;
            groups.push(linked.into_iter().flatten().chain([index]).sorted().collect());
        }
        groups.sort();
        groups
    }
}

/// The features that all of a bug's witnesses have, or else those of its first.
pub(crate) fn needs<'w>(witnesses: impl Iterator<Item = &'w Witness>) -> BTreeSet<Construct> {
    let all = witnesses.flat_map(|it| [&it.core, &it.shown]).map(|seen| seen.features().clone());
    all.reduce(|shared, more| Some(&shared & &more).filter(|it| !it.is_empty()).unwrap_or(shared))
        .unwrap_or_default()
}
