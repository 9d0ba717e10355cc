//! Reads a suite's cases from its YAML tree.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use crate::case::DEFAULT_LANGUAGE;
use crate::error::{Fault, did_you_mean, excerpt};
use crate::load::require_unique_names;
use crate::yaml::{Document, Kind, Node, Style};
use crate::{Case, Error, Format, Origin, pitfalls};

/// The latest version of the format.
pub(crate) const VERSION: u64 = 1;

const SUITE_KEYS: &[&str] = &["version", "language", "tags", "cases"];
const CASE_KEYS: &[&str] = &[
    "name", "about", "language", "tags", "program", "expect", "outcomes", "type", "mono", "engines",
];

/// What the answers to a suite's programs may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Answers {
    /// Outcome lines, so an expectation such as `"abc"` has lost the quotes of a string.
    Outcomes,
    /// Whatever a solution prints.
    AnyText,
}

/// The cases of one suite. `file` is for their origins and for messages; it is not opened.
pub fn parse_suite(text: &str, file: &Path) -> Result<Vec<Case>, Error> {
    parse(text, file, Answers::Outcomes)
}

pub(crate) fn parse(text: &str, file: &Path, answers: Answers) -> Result<Vec<Case>, Error> {
    let text = text.trim_start_matches('\u{feff}');
    let cases = Document::parse(text)
        .map_err(|fault| pitfalls::suggest_block(fault, text))
        .and_then(|document| Reader { document: &document, file, answers }.suite())
        .map_err(|fault| fault.in_file(file, text))?;
    require_unique_names(&cases)?;
    Ok(cases)
}

/// Shows `visitor` each case or its fault. The error is a fault that leaves none to be read.
pub(crate) fn each_case(
    text: &str,
    file: &Path,
    visitor: &mut dyn FnMut(Result<Case, Fault>),
) -> Result<(), Fault> {
    let document = Document::parse(text).map_err(|fault| pitfalls::suggest_block(fault, text))?;
    let reader = Reader { document: &document, file, answers: Answers::Outcomes };
    let root = &document.root;
    reader.check_version(root)?;
    if let Err(fault) = check_keys(root, "a suite", SUITE_KEYS) {
        if root.entry("cases").is_none() {
            return Err(fault);
        }
        visitor(Err(fault));
    }
    // Each case gets a copy of what the suite says, so that must be short: no tags.
    let language = excerpt(&reader.language(root)?);
    cases(root)?.iter().for_each(|node| visitor(reader.case(node, &language, &[])));
    Ok(())
}

struct Reader<'a> {
    document: &'a Document<'a>,
    file: &'a Path,
    answers: Answers,
}

impl Reader<'_> {
    fn suite(&self) -> Result<Vec<Case>, Fault> {
        let root = &self.document.root;
        // First, since a later version may well have keys that this one lacks.
        self.check_version(root)?;
        check_keys(root, "a suite", SUITE_KEYS)?;
        let (language, tags) = (self.language(root)?, self.tags(root)?);
        cases(root)?.iter().map(|node| self.case(node, &language, &tags)).collect()
    }

    fn language(&self, root: &Node) -> Result<String, Fault> {
        Ok(self.optional(root, "language")?.unwrap_or(DEFAULT_LANGUAGE.into()))
    }

    fn check_version(&self, root: &Node) -> Result<(), Fault> {
        let Some(entry) = root.entry("version") else { return Ok(()) };
        let message = match self.text("version", &entry.value)?.parse::<u64>() {
            Ok(1..=VERSION) => return Ok(()),
            Ok(later) if later > VERSION => format!(
                "this suite is in version {later} of the format, and this funcheck reads only up \
                 to version {VERSION}; install a newer funcheck"
            ),
            _ => format!("`version` must be a whole number from 1; the latest is {VERSION}"),
        };
        Err(Fault::new(entry.key.line, message))
    }

    fn case(&self, node: &Node, language: &str, suite_tags: &[String]) -> Result<Case, Fault> {
        check_keys(node, "a case", CASE_KEYS)?;
        let mut seen = HashSet::new();
        let mut tags = [suite_tags, &self.tags(node)?].concat();
        tags.retain(|tag| seen.insert(tag.clone()));
        let case = Case {
            name: self.name(node)?,
            about: self.optional(node, "about")?,
            language: self.optional(node, "language")?.unwrap_or_else(|| language.into()),
            tags,
            program: self.program(node)?,
            expect: self.optional(node, "expect")?,
            expect_double_quoted: node
                .entry("expect")
                .is_some_and(|entry| entry.value.style() == Some(Style::DoubleQuoted)),
            outcomes: self.outcomes(node)?,
            poly_type: self.optional(node, "type")?,
            mono_type: self.optional(node, "mono")?,
            engines: self.engines(node)?,
            origin: Origin {
                file: self.file.into(),
                suite: self.file.file_stem().unwrap_or_default().to_string_lossy().into(),
                line: Some(node.line),
                format: Format::Yaml,
            },
        };
        pitfalls::check_lost_quotes(self.document, node, &case, self.answers)?;
        Ok(case)
    }

    fn name(&self, case: &Node) -> Result<String, Fault> {
        match self.optional(case, "name")? {
            Some(name) if name.contains(char::is_control) => {
                Err(Fault::new(case.line, "`name` must be one line of printable text"))
            }
            Some(name) if !name.is_empty() => Ok(name),
            _ => Err(Fault::new(case.line, "this case has no `name`")),
        }
    }

    fn program(&self, case: &Node) -> Result<String, Fault> {
        if let Some(entry) = case.entry("program") {
            let program = self.text("program", &entry.value)?;
            pitfalls::check_folding(self.document, &entry.value, &program)?;
            if !entry.value.is_empty() {
                return Ok(program);
            }
        }
        Err(Fault::new(case.line, "this case has no `program`"))
    }

    /// A single tag may stand without brackets.
    fn tags(&self, owner: &Node) -> Result<Vec<String>, Fault> {
        let nodes = match owner.entry("tags") {
            Some(entry) if entry.value.style().is_some() => std::slice::from_ref(&entry.value),
            _ => list(owner, "tags")?,
        };
        let tag = |node: &Node| match self.item("tags", node)? {
            tag if tag.contains(',') => {
                Err(Fault::new(node.line, "write several tags as `[a, b]`"))
            }
            tag => Ok(tag),
        };
        nodes.iter().map(tag).collect()
    }

    fn outcomes(&self, case: &Node) -> Result<Vec<String>, Fault> {
        let items = list(case, "outcomes")?;
        if case.entry("outcomes").is_some_and(|entry| entry.value.is_flow()) {
            items.iter().try_for_each(|item| pitfalls::check_split(self.document, item))?;
        }
        items.iter().map(|item| self.item("outcomes", item)).collect()
    }

    fn engines(&self, case: &Node) -> Result<BTreeMap<String, String>, Fault> {
        let Some(map) = case.entry("engines").map(|entry| &entry.value) else {
            return Ok(BTreeMap::new());
        };
        if !matches!(map.kind, Kind::Map { .. } | Kind::Empty) {
            return Err(Fault::new(map.line, "`engines` must be a map, as in `{subst: 3}`"));
        }
        map.require_unique_keys()?;
        let mut engines = BTreeMap::new();
        for entry in map.entries() {
            if map.is_flow() {
                pitfalls::check_split(self.document, &entry.value)?;
            }
            engines.insert(entry.name().to_owned(), self.item(entry.name(), &entry.value)?);
        }
        Ok(engines)
    }

    /// The trimmed text under `key`, unless the key is missing or has nothing after it.
    fn optional(&self, map: &Node, key: &str) -> Result<Option<String>, Fault> {
        let Some(entry) = map.entry(key) else { return Ok(None) };
        let text = self.text(key, &entry.value)?;
        Ok((!entry.value.is_empty()).then(|| text.trim().to_owned()))
    }

    /// The trimmed text of a node that must have some.
    fn item(&self, key: &str, node: &Node) -> Result<String, Fault> {
        let text = self.text(key, node)?;
        if node.is_empty() {
            return Err(Fault::new(node.line, format!("a value is missing in `{}`", excerpt(key))));
        }
        Ok(text.trim().into())
    }

    /// A node as text, never retyped: `007` stays `007`, and `[1, 2]` is those six characters.
    fn text(&self, key: &str, node: &Node) -> Result<String, Fault> {
        pitfalls::check_markup(self.document, key, node)?;
        match &node.kind {
            Kind::Empty => Ok(String::new()),
            Kind::Scalar(text, _) => Ok(text.to_string()),
            _ if node.is_flow() => Ok(self.document.source(node).into()),
            _ => Err(pitfalls::misread(key, node, "YAML reads a list or a map here, not text")),
        }
    }
}

fn cases(root: &Node) -> Result<&[Node], Fault> {
    let cases = list(root, "cases")?;
    if cases.is_empty() {
        let line = root.entry("cases").map_or(root.line, |entry| entry.key.line);
        return Err(Fault::new(line, "the suite is empty: it lists nothing under `cases:`"));
    }
    Ok(cases)
}

fn list<'a>(map: &'a Node, key: &str) -> Result<&'a [Node], Fault> {
    match map.entry(key).map(|entry| &entry.value) {
        None => Ok(&[]),
        Some(node) if matches!(node.kind, Kind::List { .. } | Kind::Empty) => Ok(node.items()),
        Some(node) => {
            let message = format!("`{key}` must be a list: start each item's line with `- `");
            Err(Fault::new(node.line, message))
        }
    }
}

fn check_keys(node: &Node, what: &str, known: &[&str]) -> Result<(), Fault> {
    let choices = || format!("{what} has the keys {}", known.join(", "));
    if !matches!(node.kind, Kind::Map { .. }) {
        return Err(Fault::new(node.line, format!("expected `key: value` lines; {}", choices())));
    }
    if let Some(entry) =
        node.entries().iter().find(|it| !known.contains(&it.name()) && !it.only_holds_anchor())
    {
        let hint = did_you_mean(entry.name(), known.iter().copied());
        let message = format!("unknown key `{}`{hint}\n{}", excerpt(entry.name()), choices());
        return Err(Fault::new(entry.key.line, message));
    }
    node.require_unique_keys()
}
