//! Which binder each name means.

use std::ops::Range;

use funcheck_syntax::Name;
use rustc_hash::FxHashMap;

/// The patterns around the term being read, outermost first.
#[derive(Default)]
pub(super) struct Scope {
    patterns: Vec<OpenPattern>,
    /// For each name, the patterns that bind it and its position in each.
    binders: FxHashMap<Name, Vec<(usize, usize)>>,
}

struct OpenPattern {
    names: Vec<Name>,
    /// Which of them are in sight: all from the body, and only some from a guard.
    visible: Range<usize>,
    /// How many variables of the patterns outside it are in sight.
    outside: usize,
}

pub(super) enum Meaning {
    /// So many variables were bound after it.
    Bound(usize),
    /// The pattern binds it, but not in the part that this guard is attached to.
    OutOfSight,
    Free,
}

impl Scope {
    /// Enters a pattern, which has no variables yet.
    pub(super) fn open(&mut self) {
        let outside = self.in_sight();
        self.patterns.push(OpenPattern { names: Vec::new(), visible: 0..0, outside });
    }

    /// Adds a variable to the innermost pattern; false if it has one of that name.
    pub(super) fn bind(&mut self, name: &Name) -> bool {
        let (innermost, position) = (self.patterns.len() - 1, self.variables());
        let binders = self.binders.entry(name.clone()).or_default();
        let is_new = binders.last().is_none_or(|&(pattern, _)| pattern != innermost);
        binders.push((innermost, position));
        self.patterns[innermost].names.push(name.clone());
        is_new
    }

    /// How many variables the innermost pattern has so far.
    pub(super) fn variables(&self) -> usize {
        self.patterns.last().map_or(0, |pattern| pattern.names.len())
    }

    /// Puts just these of the innermost pattern's variables in sight.
    pub(super) fn show(&mut self, visible: Range<usize>) {
        if let Some(pattern) = self.patterns.last_mut() {
            pattern.visible = visible;
        }
    }

    /// Leaves the innermost pattern.
    pub(super) fn close(&mut self) {
        for name in self.patterns.pop().into_iter().flat_map(|pattern| pattern.names) {
            self.binders.entry(name).or_default().pop();
        }
    }

    pub(super) fn meaning(&self, name: &Name) -> Meaning {
        let Some(&(pattern, position)) = self.binders.get(name).and_then(|all| all.last()) else {
            return Meaning::Free;
        };
        let OpenPattern { visible, outside, .. } = &self.patterns[pattern];
        if !visible.contains(&position) {
            return Meaning::OutOfSight;
        }
        Meaning::Bound(self.in_sight() - 1 - (outside + position - visible.start))
    }

    fn in_sight(&self) -> usize {
        self.patterns.last().map_or(0, |pattern| pattern.outside + pattern.visible.len())
    }
}
