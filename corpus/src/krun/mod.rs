//! K's layout: a program beside what `krun` printed for it.
//!
//! The output is one result, or several joined by `#Or`. A result is a match
//! (`{ V:K #Equals … }`), a configuration with a `<k>` cell, or a bare term.

mod term;
mod tokens;

use std::collections::HashSet;
use std::path::Path;

use funcheck_files::read_text;

use crate::load::ending;
use crate::{Case, Error, Format, Origin};

/// What one result says of the program.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Answer {
    Outcome(String),
    Type(String),
    IllTyped,
}

pub(crate) fn load(program: &Path, output: &Path) -> Result<Case, Error> {
    let name = program.file_stem().unwrap_or_default().to_string_lossy();
    let mut case = Case::new(name, read_text(program)?);
    case.language = ending(program);
    let suite = folder_name(program).unwrap_or_default();
    case.origin = Origin { file: program.into(), suite, line: None, format: Format::Krun };
    answers(&read_text(output)?).and_then(|answers| expect(&mut case, &answers)).map_err(
        |why| Error::invalid(output, format!("cannot read this as krun's output: {why}")),
    )?;
    Ok(case)
}

fn folder_name(file: &Path) -> Option<String> {
    let file = std::path::absolute(file).ok()?;
    Some(file.parent()?.file_name()?.to_string_lossy().into())
}

fn expect(case: &mut Case, answers: &[Answer]) -> Result<(), &'static str> {
    match answers {
        [Answer::Outcome(outcome)] => case.expect = Some(outcome.clone()),
        [Answer::Type(found)] => case.poly_type = Some(found.clone()),
        // K has inferencers with and without let-polymorphism, and the output does not say which
        // one ran. What either of them rejects has no monomorphic type.
        [Answer::IllTyped] => case.mono_type = Some("ill-typed".into()),
        _ => {
            for answer in answers {
                let Answer::Outcome(outcome) = answer else { return Err("its types disagree") };
                case.outcomes.push(outcome.clone());
            }
        }
    }
    Ok(())
}

/// The distinct answers, in the order printed.
fn answers(output: &str) -> Result<Vec<Answer>, &'static str> {
    let tokens = tokens::split(output)?;
    let mut answers: Vec<Answer> =
        tokens.split(|&token| token == "#Or").map(answer).collect::<Result<_, _>>()?;
    let mut seen = HashSet::new();
    answers.retain(|answer| seen.insert(answer.clone()));
    Ok(answers)
}

fn answer(result: &[&str]) -> Result<Answer, &'static str> {
    let framed = computation(result)?;
    let (term, terminated) = match framed.unwrap_or(result) {
        [term @ .., "~>", ".K" | "."] => (term, true),
        term => (term, false),
    };
    if matches!(term, [] | [".K" | "." | "#Bottom"]) {
        return Err("it holds no result");
    }
    let tasks_remain = result.iter().filter(|&&token| token == "<k>").count() > 1;
    if !tasks_remain {
        if let Some(found) = term::as_type(term) {
            return Ok(Answer::Type(found));
        }
        if let Some(value) = term::as_value(term)? {
            return Ok(Answer::Outcome(value));
        }
    }
    if framed.is_none() && !terminated {
        return Err("expected `{ V:K #Equals … }`, a `<k>` cell, or a value");
    }
    let typing = result.iter().any(|&token| matches!(token, "<tenv>" | "<mgu>" | "<tasks>"))
        || term.iter().any(|&token| matches!(token, "int" | "bool"));
    Ok(if typing { Answer::IllTyped } else { Answer::Outcome("stuck".into()) })
}

/// The content of the `<k>` cell, or else the right side of `#Equals`.
fn computation<'a>(result: &'a [&'a str]) -> Result<Option<&'a [&'a str]>, &'static str> {
    let after = |mark| result.iter().position(|&token| token == mark).map(|at| &result[at + 1..]);
    if let Some(rest) = after("<k>") {
        let end = rest.iter().position(|&token| token == "</k>");
        return Ok(Some(&rest[..end.ok_or("its `<k>` cell is not closed")?]));
    }
    let Some(rest) = after("#Equals") else { return Ok(None) };
    let end = tokens::end_of_group(rest, |_| false);
    if end == rest.len() { Err("its `{` is not closed") } else { Ok(Some(&rest[..end])) }
}
