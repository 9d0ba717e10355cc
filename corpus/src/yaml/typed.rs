//! Reads YAML into a serde type.

use std::path::Path;

use serde::de::DeserializeOwned;

use super::{Document, Entry, Kind, Node, Style, quoted};
use crate::Error;
use crate::error::{Fault, did_you_mean};

/// Reads a YAML file other than a suite, with a suite's limits and the same kind of messages.
///
/// Give `T` `#[serde(deny_unknown_fields)]`, and a misspelt key is answered with the nearest one.
pub fn from_yaml<T: DeserializeOwned>(text: &str, file: &Path) -> Result<T, Error> {
    let text = text.trim_start_matches('\u{feff}');
    let in_file = |fault: Fault| fault.in_file(file, text);
    let root = Document::parse(text).map_err(in_file)?.root;
    vet(&root).map_err(in_file)?;
    if !has_merges(&root) && !root.entries().iter().any(Entry::only_holds_anchor) {
        return serde_yaml::from_str(text).map_err(|error| in_file(explain(&error)));
    }
    // serde_yaml merges nothing as it reads. The lines of the text that it is given are not the user's.
    serde_yaml::from_str(&written_out(&root, 0))
        .map_err(|it| Error::invalid(file, explain(&it).message))
}

fn has_merges(node: &Node) -> bool {
    node.items().iter().any(has_merges)
        || node.entries().iter().any(|entry| entry.is_merged || has_merges(&entry.value))
}

/// The node as a value in block style, with every alias and merge written out.
fn written_out(node: &Node, depth: usize) -> String {
    let line =
        |lead: &str, value| format!("\n{:depth$}{lead} {}", "", written_out(value, depth + 1));
    let entries = node.entries().iter().filter(|entry| depth > 0 || !entry.only_holds_anchor());
    match &node.kind {
        Kind::Empty => String::new(),
        Kind::Scalar(text, Style::Plain) if !text.contains('\n') => text.to_string(),
        Kind::Scalar(text, _) => quoted(text),
        Kind::List { items, .. } if items.is_empty() => "[]".to_owned(),
        Kind::List { items, .. } => items.iter().map(|item| line("-", item)).collect(),
        Kind::Map { entries, .. } if entries.is_empty() => "{}".to_owned(),
        Kind::Map { .. } => entries.map(|it| line(&(quoted(it.name()) + ":"), &it.value)).collect(),
    }
}

/// Refuses what serde would drop without a word: a tag, and the first of two equal keys.
fn vet(node: &Node) -> Result<(), Fault> {
    if node.alias_of.is_some() {
        return Ok(());
    }
    if node.tagged {
        let message = "YAML takes a leading `!` for a tag; put the value in single quotes";
        return Err(Fault::new(node.line, message));
    }
    node.require_unique_keys()?;
    node.items().iter().chain(node.entries().iter().map(|entry| &entry.value)).try_for_each(vet)
}

fn explain(error: &serde_yaml::Error) -> Fault {
    let mut message = error.to_string();
    if let Some(place) = error.location() {
        message =
            message.replace(&format!(" at line {} column {}", place.line(), place.column()), "");
    }
    // serde writes "unknown field `a`, expected one of `b`, `c`", and the same for a variant.
    if let Some((_, rest)) = message.split_once("unknown ") {
        let mut words = rest.split('`').skip(1).step_by(2);
        let hint = did_you_mean(words.next().unwrap_or_default(), words);
        message += &hint;
    }
    let message =
        message.replace("unknown field", "unknown key").replace("missing field", "missing key");
    Fault::new(error.location().map_or(1, |place| place.line()), message)
}
