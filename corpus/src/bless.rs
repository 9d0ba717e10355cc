//! Changes a suite's expectations in place, and nothing else.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use funcheck_files::{Edit, TextFile, decode, write_atomically};

use crate::render::engine_map;
use crate::yaml::{Document, Entry, Node, Style, flow_list, flow_scalar, scalar};
use crate::{Case, Error, Origin, parse_suite};

/// A new expectation for one case.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Blessing {
    /// The case's name.
    pub case: String,
    /// What to change or add.
    pub field: Field,
}

/// One expectation of a case, with its new text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Field {
    /// `expect`.
    Expect(String),
    /// `outcomes`.
    Outcomes(Vec<String>),
    /// `type`.
    PolyType(String),
    /// `mono`.
    MonoType(String),
    /// One entry of `engines`.
    Engine {
        /// The engine's name.
        name: String,
        /// Its own outcome.
        outcome: String,
    },
}

/// Writes `blessings` into the suite at `path`, atomically, and leaves every other byte as it is.
///
/// The file is replaced only if the edited text loads back as exactly the cases intended.
pub fn bless(path: &Path, blessings: &[Blessing]) -> Result<(), Error> {
    let file = TextFile::read(path)?;
    let old = parse_suite(file.text(), path)?;
    let new = blessed(old.clone(), blessings, path)?;
    let document =
        Document::parse(file.text()).map_err(|fault| fault.in_file(path, file.text()))?;
    let mut editor = Editor { document: &document, edits: Vec::new() };
    let nodes = document.root.entry("cases").map_or(&[][..], |entry| entry.value.items());
    for (node, (old, new)) in nodes.iter().zip(old.iter().zip(&new)) {
        editor.case(node, old, new);
    }
    let mut edits = editor.edits;
    if edits.is_empty() {
        return Ok(());
    }
    edits.sort_by_key(|edit| edit.range.start);
    if !edits.is_sorted_by(|first, second| first.range.end <= second.range.start) {
        return Err(not_in_place(path));
    }
    let bytes = file.edited(&edits).map_err(|cause| Error::invalid(path, cause.to_string()))?;
    let reloaded = decode(&bytes).ok().and_then(|text| parse_suite(&text, path).ok());
    if !reloaded.is_some_and(|cases| cases.into_iter().map(gist).eq(new.into_iter().map(gist))) {
        return Err(not_in_place(path));
    }
    Ok(write_atomically(path, &bytes)?)
}

fn blessed(mut cases: Vec<Case>, blessings: &[Blessing], path: &Path) -> Result<Vec<Case>, Error> {
    let places: HashMap<_, _> = cases.iter().map(|case| case.name.clone()).zip(0..).collect();
    for Blessing { case: name, field } in blessings {
        let missing = || Error::invalid(path, format!("there is no case `{name}` to bless"));
        let place: usize = *places.get(name).ok_or_else(missing)?;
        let case = &mut cases[place];
        match field.clone() {
            Field::Expect(text) => case.expect = Some(text),
            Field::Outcomes(texts) => case.outcomes = texts,
            Field::PolyType(text) => case.poly_type = Some(text),
            Field::MonoType(text) => case.mono_type = Some(text),
            Field::Engine { name, outcome } => _ = case.engines.insert(name, outcome),
        }
    }
    Ok(cases)
}

/// A case without what an edit may move: its line, its quoting, and a last block's line end.
fn gist(case: Case) -> Case {
    let program = case.program.trim_end().into();
    Case { program, expect_double_quoted: false, origin: Origin::default(), ..case }
}

fn not_in_place(path: &Path) -> Error {
    let message = "cannot bless this suite without changing more than was asked, as when an alias \
                   shares an expectation; the file is unchanged";
    Error::invalid(path, message)
}

struct Editor<'a> {
    document: &'a Document<'a>,
    edits: Vec<Edit>,
}

impl Editor<'_> {
    /// Edits inside nested values come first, so that at one offset they precede a new key.
    fn case(&mut self, node: &Node, old: &Case, new: &Case) {
        let mut changes = Vec::new();
        let spell = if node.is_flow() { flow_scalar } else { scalar };
        for (key, old, new) in [
            ("expect", &old.expect, &new.expect),
            ("type", &old.poly_type, &new.poly_type),
            ("mono", &old.mono_type, &new.mono_type),
        ] {
            changes.extend(new.as_ref().filter(|_| old != new).map(|text| (key, spell(text))));
        }
        let written = |key| {
            node.own_entry(key).map(|entry| &entry.value).filter(|value| value.alias_of.is_none())
        };
        match written("outcomes") {
            _ if old.outcomes == new.outcomes => {}
            Some(list) if !list.is_flow() && !list.is_empty() => self.block_list(list, old, new),
            _ => changes.push(("outcomes", flow_list(&new.outcomes))),
        }
        match written("engines") {
            _ if old.engines == new.engines => {}
            Some(map) if !map.entries().is_empty() => self.engines(map, old, new),
            _ => changes.push(("engines", engine_map(new))),
        }
        self.set(node, changes);
    }

    fn engines(&mut self, map: &Node, old: &Case, new: &Case) {
        let spell = if map.is_flow() { flow_scalar } else { scalar };
        let changed =
            new.engines.iter().filter(|&(name, text)| old.engines.get(name) != Some(text));
        self.set(map, changed.map(|(name, text)| (name.as_str(), spell(text))).collect());
    }

    /// Goes item by item, so that the comments between them stay.
    fn block_list(&mut self, list: &Node, old: &Case, new: &Case) {
        for (index, (item, old)) in list.items().iter().zip(&old.outcomes).enumerate() {
            let line_start = item.range.start - self.document.start_of_line(item.range.start).len();
            match new.outcomes.get(index) {
                Some(new) if new == old => {}
                Some(new) => self.replace(item.range.clone(), scalar(new)),
                None if self.document.rest_of_line(item.range.end).contains('#') => {
                    let indent = self.indent_of_line(item.range.start).len();
                    self.replace(line_start + indent..item.range.end, String::new());
                }
                None => self.replace(line_start - 1..item.range.end, String::new()),
            }
        }
        for outcome in new.outcomes.iter().skip(old.outcomes.len()) {
            let indent = self.indent_of_line(list.items()[0].range.start);
            self.add_line(list, format!("{indent}- {}", scalar(outcome)));
        }
    }

    /// Gives each key its value, already spelt as YAML: the present keys, then the new ones.
    fn set(&mut self, map: &Node, mut changes: Vec<(&str, String)>) {
        changes.sort_by_key(|(key, _)| map.own_entry(key).is_none());
        for (key, value) in changes {
            match (map.own_entry(key), map.entries().last()) {
                (Some(entry), _) => self.replace_value(entry, value),
                (None, Some(last)) if map.is_flow() => {
                    let end = last.value.range.end;
                    self.replace(end..end, format!(", {key}: {value}"));
                }
                (None, last) => {
                    let start = last.map_or(map.range.start, |last| last.key.range.start);
                    let line = self.document.start_of_line(start);
                    let indent = " ".repeat(line.len() - line.trim_start_matches([' ', '-']).len());
                    self.add_line(map, format!("{indent}{key}: {value}"));
                }
            }
        }
    }

    fn replace_value(&mut self, Entry { key, value, .. }: &Entry, text: String) {
        if value.is_empty() {
            self.replace(value.range.clone(), format!(" {text}"));
        } else if value.style() == Some(Style::Block) && value.alias_of.is_none() {
            // The `|` goes too, and a comment after it stays.
            let header = self.document.rest_of_line(key.range.end);
            let comment = header.find(" #").map_or("", |start| &header[start..]);
            self.replace(key.range.end..value.range.end, format!(": {text}{comment}"));
        } else {
            self.replace(value.range.clone(), text);
        }
    }

    /// Adds a line below the last line of `node`.
    fn add_line(&mut self, node: &Node, line: String) {
        let end = node.range.end + self.document.rest_of_line(node.range.end).len();
        self.replace(end..end, format!("\n{line}"));
    }

    fn replace(&mut self, range: Range<usize>, text: String) {
        self.edits.push(Edit { range, text });
    }

    fn indent_of_line(&self, offset: usize) -> String {
        self.document.start_of_line(offset).chars().take_while(|&c| c == ' ').collect()
    }
}
