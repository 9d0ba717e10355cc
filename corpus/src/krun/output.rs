//! What an output of `krun` says of a program.

use std::collections::HashSet;

use super::solutions::{Solution, formula, solutions, without_colours};
use super::tokens::{self, Term, mentions, word};
use super::types::as_type;
use super::values::{BASE_TYPES, as_value, is_literal, is_name};

/// What a K definition does with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Definition {
    Evaluator,
    TypeChecker,
}

/// An output of `krun`, read both as an evaluator's and as a type checker's: it need not say which.
#[doc(hidden)]
pub struct KrunOutput(Vec<Final>);

/// One final state.
struct Final {
    value: Option<String>,
    type_: Option<String>,
    /// The kind of definition that must have printed it.
    definition: Option<Definition>,
    /// Whether it is the program as written, though that starts with a function to apply.
    is_unreduced: bool,
}

impl KrunOutput {
    /// Reads what `krun` printed for `program`, or says why that is not its output.
    pub fn read(output: &str, program: &str) -> Result<KrunOutput, &'static str> {
        let output = without_colours(output);
        let formula = formula(&output)?;
        let finals = solutions(&formula)?.into_iter().map(|it| Final::read(&it, program));
        finals.collect::<Result<_, _>>().map(KrunOutput)
    }

    /// The distinct outcome lines, in the order printed.
    pub fn outcomes(&self) -> Result<Vec<String>, &'static str> {
        if self.0.iter().any(|it| it.value.is_none() && it.type_.is_some() && it.is_typing()) {
            return Err("it is a type, not a value");
        }
        let mut lines: Vec<_> =
            self.0.iter().map(|it| it.value.as_deref().unwrap_or("stuck")).collect();
        let mut seen = HashSet::new();
        lines.retain(|line| seen.insert(*line));
        if lines.is_empty() {
            lines.push("stuck");
        }
        Ok(lines.into_iter().map(str::to_owned).collect())
    }

    /// The type, or `None` if the program is ill-typed.
    pub fn typing(&self) -> Result<Option<&str>, &'static str> {
        if self.0.iter().any(|it| it.value.is_some() && it.is_evaluation()) {
            return Err("it is a value, not a type");
        }
        let first = self.0.first().and_then(|it| it.type_.as_deref());
        let agree = self.0.iter().all(|it| it.type_.as_deref() == first);
        if agree { Ok(first) } else { Err("its types disagree") }
    }

    pub(super) fn definition(&self) -> Option<Definition> {
        self.0.iter().find_map(|it| it.definition)
    }

    pub(super) fn is_bottom(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn has_value(&self) -> bool {
        self.0.iter().any(|it| it.value.is_some())
    }

    pub(super) fn is_unreduced(&self) -> bool {
        matches!(&self.0[..], [only] if only.is_unreduced)
    }
}

impl Final {
    fn read(solution: &Solution, program: &str) -> Result<Final, &'static str> {
        let Solution { computation, is_bare, .. } = solution;
        let only = if let [only] = computation[..] { Some(only) } else { None };
        let (value, type_) = (only.and_then(as_value), only.and_then(|it| as_type(it, program)));
        // A message such as `Killed` reads as a constructor, but as none of the program's.
        let is_message = only
            .and_then(word)
            .is_some_and(|it| it.starts_with(char::is_uppercase) && !program.contains(it));
        if *is_bare && type_.is_none() && (value.is_none() || is_message) {
            return Err("expected `V ==K …`, `{ V:K #Equals … }`, a `<k>` cell, or a value");
        }
        let definition = definition_behind(solution, value.as_deref(), type_.is_some());
        let is_unreduced = value.is_none() && only.is_some_and(|it| is_unreduced(it, program));
        Ok(Final { value, type_, definition, is_unreduced })
    }

    fn is_typing(&self) -> bool {
        self.definition == Some(Definition::TypeChecker)
    }

    fn is_evaluation(&self) -> bool {
        self.definition == Some(Definition::Evaluator)
    }
}

fn definition_behind(
    solution: &Solution,
    value: Option<&str>,
    is_type: bool,
) -> Option<Definition> {
    let Solution { whole, computation, .. } = solution;
    let words = || computation.iter().copied().flatten().map(|token| token.text);
    if mentions(whole, &["<tenv>", "<mgu>", "<tasks>"]) {
        return Some(Definition::TypeChecker);
    }
    // A declared type's name may also be that of an unbound variable.
    if is_type && value.is_none() && !words().all(is_name) {
        return Some(Definition::TypeChecker);
    }
    if mentions(whole, &["<store>", "closure", "muclosure"]) {
        return Some(Definition::Evaluator);
    }
    match value {
        // A type checker may be stuck on a function or a constructor, but on no literal.
        Some(line) => (line != "<fun>" && words().any(is_literal)).then_some(Definition::Evaluator),
        None if mentions(whole, &["datatype"]) => None,
        None => words().any(|it| BASE_TYPES.contains(&it)).then_some(Definition::TypeChecker),
    }
}

fn is_unreduced(term: Term, program: &str) -> bool {
    let spelling = |words: Vec<&str>| words.concat().replace(['(', ')'], "");
    let printed = spelling(term.iter().map(|token| token.text).collect());
    let mut written = Vec::new();
    let mut lines = program.lines().filter_map(|line| line.split("//").next());
    printed.starts_with("lambda")
        && lines.all(|line| tokens::split(line, &mut written).is_ok())
        && printed == spelling(written)
}
