//! A YAML document as it is written, before any value is given a type.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use crate::error::{Fault, excerpt};

pub(crate) struct Document<'a> {
    pub(crate) text: &'a str,
    pub(crate) root: Node,
    /// The anchors that some alias refers to.
    pub(super) used_anchors: HashSet<usize>,
}

/// Cheap to clone, so that an alias shares its anchor's content.
#[derive(Debug, Clone)]
pub(crate) struct Node {
    pub(crate) kind: Kind,
    /// Its bytes in the text, without any tag, anchor or trailing comment.
    pub(crate) range: Range<usize>,
    pub(crate) line: usize,
    /// Whether it has a tag other than `!!str`.
    pub(crate) tagged: bool,
    pub(super) anchor: Option<usize>,
    /// For an alias, the range of what it refers to.
    pub(crate) alias_of: Option<Range<usize>>,
}

#[derive(Debug, Clone)]
pub(crate) enum Kind {
    /// Nothing is written, as after `expect:`.
    Empty,
    Scalar(Rc<str>, Style),
    List {
        items: Rc<[Node]>,
        flow: bool,
    },
    Map {
        entries: Rc<[Entry]>,
        flow: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    SingleQuoted,
    DoubleQuoted,
    Block,
}

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub(crate) key: Node,
    pub(crate) value: Node,
    /// Whether it comes from another map, by `<<`. Those come before the map's own.
    pub(crate) is_merged: bool,
}

impl Document<'_> {
    /// How the node is written; for an alias, how what it refers to is.
    pub(crate) fn source(&self, node: &Node) -> &str {
        let range = node.alias_of.as_ref().unwrap_or(&node.range);
        self.text.get(range.clone()).unwrap_or_default()
    }

    /// What follows `offset` on its line.
    pub(crate) fn rest_of_line(&self, offset: usize) -> &str {
        self.text[offset..].lines().next().unwrap_or_default()
    }

    /// What precedes `offset` on its line.
    pub(crate) fn start_of_line(&self, offset: usize) -> &str {
        self.text[..offset].rsplit('\n').next().unwrap_or_default()
    }

    pub(crate) fn has_idle_anchor(&self, node: &Node) -> bool {
        node.anchor.is_some_and(|anchor| !self.used_anchors.contains(&anchor))
    }
}

impl Node {
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self.kind, Kind::Empty)
    }

    pub(crate) fn is_flow(&self) -> bool {
        matches!(self.kind, Kind::List { flow: true, .. } | Kind::Map { flow: true, .. })
    }

    pub(crate) fn text(&self) -> Option<&str> {
        if let Kind::Scalar(text, _) = &self.kind { Some(text) } else { None }
    }

    pub(crate) fn style(&self) -> Option<Style> {
        if let Kind::Scalar(_, style) = self.kind { Some(style) } else { None }
    }

    /// A list's items; none for any other node.
    pub(crate) fn items(&self) -> &[Node] {
        if let Kind::List { items, .. } = &self.kind { items } else { &[] }
    }

    /// A map's entries; none for any other node.
    pub(crate) fn entries(&self) -> &[Entry] {
        if let Kind::Map { entries, .. } = &self.kind { entries } else { &[] }
    }

    pub(crate) fn entry(&self, key: &str) -> Option<&Entry> {
        self.entries().iter().find(|entry| entry.name() == key)
    }

    /// The entry, if it is written here and so may be edited.
    pub(crate) fn own_entry(&self, key: &str) -> Option<&Entry> {
        self.entry(key).filter(|entry| !entry.is_merged)
    }

    pub(crate) fn require_unique_keys(&self) -> Result<(), Fault> {
        let mut lines = HashMap::new();
        for entry in self.entries() {
            if let Some(first) = lines.insert(entry.name(), entry.key.line) {
                let key = excerpt(entry.name());
                let message = format!("the key `{key}` is repeated; it is first on line {first}");
                return Err(Fault::new(entry.key.line, message));
            }
        }
        Ok(())
    }
}

impl Entry {
    /// Whether it is there only to hold an anchor, as `x-defaults` and `.base` are by custom.
    pub(crate) fn only_holds_anchor(&self) -> bool {
        self.name().starts_with("x-") || self.name().starts_with('.')
    }

    /// The key's text; empty if the key is not a scalar.
    pub(crate) fn name(&self) -> &str {
        self.key.text().unwrap_or_default()
    }
}
