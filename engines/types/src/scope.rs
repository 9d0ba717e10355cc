//! Lexical scope for a walk that leaves binders in the reverse of the order it enters them.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(crate) struct Scope<K, V> {
    visible: FxHashMap<K, V>,
    /// Each binding in force, with what it hides.
    hidden: Vec<(K, Option<V>)>,
}

impl<K, V> Default for Scope<K, V> {
    fn default() -> Self {
        Scope { visible: FxHashMap::default(), hidden: Vec::new() }
    }
}

impl<K: Copy + Eq + Hash, V: Copy> Scope<K, V> {
    pub(crate) fn get(&self, name: K) -> Option<V> {
        self.visible.get(&name).copied()
    }

    /// Binds a name, and gives what that hides.
    pub(crate) fn bind(&mut self, name: K, meaning: V) -> Option<V> {
        let hidden = self.visible.insert(name, meaning);
        self.hidden.push((name, hidden));
        hidden
    }

    /// How many bindings are in force, hidden ones included.
    pub(crate) fn depth(&self) -> usize {
        self.hidden.len()
    }

    /// Undoes all bindings made since the scope had this depth.
    pub(crate) fn leave(&mut self, depth: usize) {
        for (name, hidden) in self.hidden.drain(depth..).rev() {
            match hidden {
                Some(meaning) => self.visible.insert(name, meaning),
                None => self.visible.remove(&name),
            };
        }
    }
}
