//! The shrinker for the algebraic model. It edits s-expressions without asking what they mean, and
//! lets the parser turn down the edits that make no sense.

mod edits;
mod reducts;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use funcheck_algebraic::{Level, Program, Sexp, SexpKind, Source};
use funcheck_syntax::deeper;

use crate::descent::{Descent, Measured, with_fewer};

/// Passes that try many things for each node wait until the program is this small.
const SMALL: usize = 60;

/// A smallest file for which `still_fails` holds. It parses, and has no free variable that `failing`
/// does not have.
pub fn shrink_algebraic(failing: Source, still_fails: &mut dyn FnMut(&Source) -> bool) -> Source {
    let Ok(original) = Program::new(&failing) else { return failing };
    let is_closed = |new: Program| new.free_variables().is_subset(original.free_variables());
    let mut closed_and_fails =
        |source: &Source| Program::new(source).is_ok_and(is_closed) && still_fails(source);
    let mut descent = Descent::new(failing, &mut closed_and_fails);
    let passes: [fn(&mut Descent<Source>) -> bool; 7] =
        [drop_terms, cut, simplify, reach, slice, rename, lower];
    while passes.iter().any(|pass| pass(&mut descent)) {}
    descent.into_best()
}

fn drop_terms(descent: &mut Descent<Source>) -> bool {
    let Source { level, terms } = descent.best().clone();
    with_fewer(&terms)
        .filter(|terms| !terms.is_empty())
        .any(|terms| descent.propose(Source { level, terms }))
}

/// Hoists items, drops them, and puts values for computations.
fn cut(descent: &mut Descent<Source>) -> bool {
    sweep(descent, |sexp, level| {
        let Some(items) = sexp.as_list() else { return Vec::new() };
        let mut edits = edits::hoisted(items);
        edits.extend(reducts::of(sexp, level).pop());
        edits.extend(edits::stand_ins());
        edits.extend(edits::thinned(items));
        edits
    })
}

fn simplify(descent: &mut Descent<Source>) -> bool {
    sweep(descent, |sexp, _| edits::plainer(sexp))
}

/// Hoists from any depth, runs a part a little way, and edits the ends of lists as the terms they are.
fn reach(descent: &mut Descent<Source>) -> bool {
    descent.size() <= SMALL
        && sweep(descent, |sexp, level| {
            let Some(items) = sexp.as_list() else { return Vec::new() };
            let mut edits: Vec<_> = nodes(items).into_iter().cloned().collect();
            edits.extend(reducts::of(sexp, level));
            edits.extend(edits::with_other_ends(items, level));
            edits
        })
}

/// Tries each part of each state of the run as the whole program.
fn slice(descent: &mut Descent<Source>) -> bool {
    let Source { level, terms } = descent.best().clone();
    let states: Vec<_> = terms.iter().flat_map(|term| reducts::of(term, level)).collect();
    let mut parts = nodes(&states);
    parts.retain(|part| part.as_list().is_some());
    parts.sort_by_cached_key(|part| size(part));
    parts.into_iter().any(|part| descent.propose(Source { level, terms: vec![part.clone()] }))
}

/// Changes a word everywhere at once, where its uses must agree.
fn rename(descent: &mut Descent<Source>) -> bool {
    let Source { level, terms } = descent.best().clone();
    let words: BTreeSet<_> = nodes(&terms).into_iter().filter_map(Sexp::as_atom).collect();
    words.iter().take(SMALL).any(|word| {
        edits::other_words(word, &words).iter().any(|other| {
            let terms = terms.iter().map(|term| edits::renamed(term, word, other)).collect();
            descent.propose(Source { level, terms })
        })
    })
}

fn lower(descent: &mut Descent<Source>) -> bool {
    Level::ALL.into_iter().any(|level| descent.propose(Source { level, ..descent.best().clone() }))
}

/// Goes through the file from the top, staying at a node for as long as one of its edits is taken.
fn sweep(descent: &mut Descent<Source>, edits: impl Fn(&Sexp, Level) -> Vec<Sexp>) -> bool {
    let (mut index, mut progress) = (0, false);
    'file: loop {
        let source = descent.best().clone();
        for sexp in nodes(&source.terms).into_iter().skip(index) {
            if descent.is_spent() {
                return false;
            }
            let mut edits = edits(sexp, source.level).into_iter();
            if edits.any(|edit| descent.propose(replaced(&source, index, edit))) {
                progress = true;
                continue 'file;
            }
            descent.charge();
            index += 1;
        }
        return progress;
    }
}

/// The items and all that is in them, in the order in which they are written.
fn nodes(items: &[Sexp]) -> Vec<&Sexp> {
    let (mut nodes, mut pending) = (Vec::new(), Vec::from_iter(items.iter().rev()));
    while let Some(sexp) = pending.pop() {
        nodes.push(sexp);
        pending.extend(sexp.as_list().unwrap_or_default().iter().rev());
    }
    nodes
}

/// The file with `new` at this position of its [`nodes`].
fn replaced(source: &Source, mut index: usize, new: Sexp) -> Source {
    let mut source = source.clone();
    let mut pending = Vec::from_iter(source.terms.iter_mut().rev());
    while let Some(sexp) = pending.pop() {
        if index == 0 {
            *sexp = new;
            break;
        }
        index -= 1;
        if let SexpKind::List(items) = sexp.kind_mut() {
            pending.extend(items.iter_mut().rev());
        }
    }
    source
}

fn size(sexp: &Sexp) -> usize {
    deeper(|| 1 + sexp.as_list().unwrap_or_default().iter().map(size).sum::<usize>())
}

impl Measured for Source {
    fn measure(&self) -> (usize, usize) {
        let nodes = nodes(&self.terms);
        let oddity = |sexp: &&Sexp| match sexp.as_atom() {
            Some("_") => 0,
            Some(word) if word.starts_with(char::is_alphabetic) => 1,
            _ => 2,
        };
        (nodes.len(), nodes.iter().map(oddity).sum::<usize>() + self.level as usize)
    }
}
