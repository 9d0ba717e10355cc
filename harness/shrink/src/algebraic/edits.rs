//! Simpler s-expressions to put in the place of one.

use std::collections::BTreeSet;

use dashu_int::IBig;
use funcheck_algebraic::{Level, Sexp, SexpKind};
use funcheck_syntax::deeper;

use super::{reducts, size};
use crate::descent::with_fewer;
use crate::literals::{simpler_strings, smaller_integers};

/// How many edits of one kind a long list gets at a time.
const MOST: usize = 64;

/// The items and the items of those, such as the bodies of clauses; the largest first.
pub(super) fn hoisted(items: &[Sexp]) -> Vec<Sexp> {
    let inner = items.iter().filter_map(Sexp::as_list).filter_map(<[Sexp]>::last);
    let mut parts: Vec<_> = items.iter().chain(inner).take(MOST).cloned().collect();
    parts.sort_by_cached_key(|part| usize::MAX - size(part));
    parts
}

/// The plainest pattern, term and literal.
pub(super) fn stand_ins() -> [Sexp; 3] {
    ["_", "A", "0"].map(Sexp::atom)
}

/// The list without its first items, without some stretch of them, or without its last item's brackets.
pub(super) fn thinned(items: &[Sexp]) -> impl Iterator<Item = Sexp> {
    let ends = (1..items.len().saturating_sub(1)).take(MOST).map(|start| items[start..].to_vec());
    let spliced =
        items.split_last().and_then(|(last, rest)| Some([rest, last.as_list()?].concat()));
    ends.chain(with_fewer(items).take(MOST)).chain(spliced).map(Sexp::list)
}

/// The end of a list is a term without brackets, so it too can be replaced.
pub(super) fn with_other_ends(items: &[Sexp], level: Level) -> Vec<Sexp> {
    let mut edits = Vec::new();
    for start in 1..items.len().saturating_sub(1) {
        let (kept, end) = items.split_at(start);
        let value = reducts::of(&Sexp::list(end.to_vec()), level).pop();
        let others = value.into_iter().chain(stand_ins()).chain(end.iter().cloned());
        edits.extend(others.map(|other| Sexp::list(kept.iter().cloned().chain([other]))));
    }
    edits
}

pub(super) fn plainer(sexp: &Sexp) -> Vec<Sexp> {
    let own: Vec<_> = match sexp.kind() {
        SexpKind::List(_) => return Vec::new(),
        SexpKind::Str(text) => {
            simpler_strings(text).into_iter().map(|text| SexpKind::Str(text).into()).collect()
        }
        SexpKind::Atom(word) => plainer_words(word).into_iter().map(Sexp::atom).collect(),
    };
    stand_ins().into_iter().chain(own).collect()
}

fn plainer_words(word: &str) -> Vec<String> {
    let smaller = |digits: &str| {
        let integers = digits.parse::<IBig>().map(|n| smaller_integers(&n)).unwrap_or_default();
        integers.into_iter().map(|n| n.to_string())
    };
    match (word, word.split_once('/')) {
        ("#true", _) => vec!["#t".to_owned()],
        ("#false", _) => vec!["#f".to_owned()],
        (_, Some((above, below))) => smaller(above)
            .chain(smaller(above).map(|above| format!("{above}/{below}")))
            .chain(smaller(below).map(|below| format!("{above}/{below}")))
            .collect(),
        _ => smaller(word).collect(),
    }
}

/// What every use of a word might become: the first name of its kind that is not taken, or a plainer word.
pub(super) fn other_words(word: &str, taken: &BTreeSet<&str>) -> Vec<String> {
    let letters = match word.chars().next() {
        Some(first) if first.is_lowercase() => 'a'..='z',
        Some(first) if first.is_uppercase() => 'A'..='Z',
        _ => return plainer_words(word),
    };
    letters.map(String::from).find(|name| !taken.contains(name.as_str())).into_iter().collect()
}

pub(super) fn renamed(sexp: &Sexp, word: &str, other: &str) -> Sexp {
    match sexp.as_list() {
        Some(items) => deeper(|| Sexp::list(items.iter().map(|item| renamed(item, word, other)))),
        None if sexp.as_atom() == Some(word) => Sexp::atom(other),
        None => sexp.clone(),
    }
}
