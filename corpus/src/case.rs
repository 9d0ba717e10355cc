//! A case, and where it came from.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

/// The language of a case that names none.
pub(crate) const DEFAULT_LANGUAGE: &str = "fun";

/// A program and what is expected of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Case {
    /// Unique among the cases loaded together.
    pub name: String,
    /// The rule that decides the case, for whoever fails it.
    pub about: Option<String>,
    /// `fun`, `lambda` or `algebraic`; the harness refuses any other.
    pub language: String,
    /// The suite's tags, then the case's own.
    pub tags: Vec<String>,
    /// The source text.
    pub program: String,
    /// The outcome line, evaluating left to right by the environment definition.
    pub expect: Option<String>,
    /// Whether YAML took double quotes off `expect`, whose author may then have meant a string.
    pub expect_double_quoted: bool,
    /// Every outcome under any order of operands; empty if the case does not list them.
    pub outcomes: Vec<String>,
    /// `T`, `type T` or `ill-typed`, with let-polymorphism.
    pub poly_type: Option<String>,
    /// The same, without let-polymorphism.
    pub mono_type: Option<String>,
    /// An engine's own outcome, where its definition differs.
    pub engines: BTreeMap<String, String>,
    /// Where the case is written.
    pub origin: Origin,
}

/// Where a case is written. Displays as `file:line`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Origin {
    /// The suite, or the program's file in K's layout.
    pub file: PathBuf,
    /// The suite's file stem, or the folder's name in K's layout.
    pub suite: String,
    /// The line of the suite on which the case starts, from 1.
    pub line: Option<usize>,
    /// What kind of file that is.
    pub format: Format,
}

/// The kinds of file that hold cases.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    /// A suite embedded in the binary, named by its path in funcheck's repository.
    Builtin,
    /// A suite on disk, the only kind that can be blessed.
    #[default]
    Yaml,
    /// A program beside `krun`'s output, which does not tell the kinds of `stuck` apart.
    Krun,
}

impl Case {
    /// A FUN case that expects nothing yet.
    pub fn new(name: impl Into<String>, program: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            about: None,
            language: DEFAULT_LANGUAGE.into(),
            tags: Vec::new(),
            program: program.into(),
            expect: None,
            expect_double_quoted: false,
            outcomes: Vec::new(),
            poly_type: None,
            mono_type: None,
            engines: BTreeMap::new(),
            origin: Origin::default(),
        }
    }

    /// Whether there is anything to check. A case without loads only so that it can be blessed.
    pub fn has_expectation(&self) -> bool {
        self.expectations().next().is_some()
    }

    /// Whether the case or its suite carries `tag`.
    pub fn has_tag(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own == tag)
    }

    pub(crate) fn expectations(&self) -> impl Iterator<Item = &String> {
        let single = [&self.expect, &self.poly_type, &self.mono_type].into_iter().flatten();
        single.chain(&self.outcomes).chain(self.engines.values())
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}
