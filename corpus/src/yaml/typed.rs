//! Reads YAML into a serde type.

use std::path::Path;

use serde::de::DeserializeOwned;

use super::{Document, Node};
use crate::Error;
use crate::error::{Fault, did_you_mean};

/// Reads a YAML file other than a suite, with a suite's limits and the same kind of messages.
///
/// Give `T` `#[serde(deny_unknown_fields)]`, and a misspelt key is answered with the nearest one.
pub fn from_yaml<T: DeserializeOwned>(text: &str, file: &Path) -> Result<T, Error> {
    let text = text.trim_start_matches('\u{feff}');
    Document::parse(text)
        .and_then(|document| vet(&document.root))
        .and_then(|()| serde_yaml::from_str(text).map_err(|error| explain(&error)))
        .map_err(|fault| fault.in_file(file, text))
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
