//! Outcome and type lines as answers, and remarks on those that nearly are.

use funcheck_compare::Answer;
use funcheck_syntax::outcome::{Outcome, Part, Value};
use funcheck_syntax::term::Program;
use funcheck_syntax::{free_names, parse_type};
use funcheck_types::{Rejection, Typing};

pub(super) fn of_outcome(outcome: Outcome) -> Answer {
    match outcome {
        Outcome::Value(value) => Answer::Value(value.into()),
        Outcome::Stuck(kind) => {
            Answer::Stuck { kind: kind.map(|kind| kind.name().to_owned()), site: None }
        }
        Outcome::Unspecified(kind) => {
            Answer::Unspecified { kind: kind.name().to_owned(), site: None }
        }
        Outcome::OutOfFuel => Answer::OutOfFuel,
        Outcome::Unsupported(feature) => Answer::Unsupported(feature),
        Outcome::SyntaxError => Answer::SyntaxError,
    }
}

pub(super) fn of_typing(result: &Result<Typing, Rejection>) -> Answer {
    match result {
        Ok(typing) => Answer::Value(format!("type {typing}")),
        Err(Rejection::IllTyped(_)) => Answer::IllTyped,
        Err(Rejection::OutOfFuel) => Answer::OutOfFuel,
    }
}

pub(super) fn read_outcome(line: &str) -> Result<Answer, String> {
    line.parse().map(of_outcome).map_err(|error| match habit(line) {
        Some(remark) => remark.to_owned(),
        None => error.message,
    })
}

pub(super) fn read_type(line: &str) -> Result<Answer, String> {
    let written = match line.trim() {
        "ill-typed" => return Ok(Answer::IllTyped),
        "syntax-error" => return Ok(Answer::SyntaxError),
        "out-of-fuel" => return Ok(Answer::OutOfFuel),
        line => line.strip_prefix("type").filter(|rest| !rest.starts_with(char::is_alphanumeric)),
    };
    let written = written.ok_or("expected `ill-typed`, or the word `type` and a type")?;
    let mut parsed = parse_type(written).map_err(|error| match () {
        () if written.replace("-->", "").contains("->") => {
            "the arrow of a function type is `-->`".to_owned()
        }
        () if written.contains('*') => "a tuple type is written `{int, bool}`".to_owned(),
        () => error.message,
    })?;
    parsed.normalize();
    Ok(Answer::Value(format!("type {parsed}")))
}

/// The habit of some host language that shows in a line which is not an outcome.
fn habit(line: &str) -> Option<&'static str> {
    let outside_strings: String = line.split('"').step_by(2).collect();
    let has = |text: &str| outside_strings.contains(text);
    let is_fraction =
        |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b'.' | b'e', b'0'..=b'9' | b'+']);
    Some(match () {
        () if line.contains('\x1b') => "it holds terminal colour codes; print plain text",
        () if line.starts_with("stuck") || line.starts_with("unspecified") => return None,
        () if line.to_lowercase().starts_with("stuck") => "`stuck` is written in lower case",
        () if line.starts_with("type ") => {
            "that is a type; a type checker is checked with `--kind type`"
        }
        () if has("<") && has(">") => "a function prints as `<fun>`, and a location as `<ref>`",
        () if has(";") => "items are separated by commas: `[1, 2]`",
        () if has("'") => "strings print in double quotes",
        () if has("::") => "a list prints as `[1, 2]`",
        () if has("~") => "a negative integer prints as `-1`",
        () if outside_strings.as_bytes().windows(3).any(is_fraction) => {
            "FUN has only integers, printed in full"
        }
        () if line.starts_with('(') || has("[(") || has(", (") => {
            "a tuple prints in braces: `{1, true}`"
        }
        () if has("=") || has(":") => {
            "the last line holds the outcome alone, with no label before it"
        }
        () => return None,
    })
}

pub(super) fn near_miss(expected: &Answer, actual: &Answer) -> Option<String> {
    let (right, given) = (value(expected), value(actual)?);
    let given = given.parts();
    let Some(right) = &right else {
        let is_word = matches!(
            given.as_slice(),
            [Part::Name(_) | Part::Constant("Stuck" | "STUCK" | "Error" | "None")]
        );
        return (is_word && matches!(expected, Answer::Stuck { .. }))
            .then(|| "a stuck program prints a line that starts with `stuck`".to_owned());
    };
    let right = right.parts();
    let mut differing = right.iter().zip(&given).filter(|(right, given)| right != given);
    let remark = |parts| match parts {
        (&Part::Bool(true), &Part::Constant("True"))
        | (Part::Bool(false), Part::Constant("False")) => {
            Some("booleans print in lower case: `True` and `False` are constructors")
        }
        (Part::Bool(b), Part::Int(n)) if *n == if *b { "1" } else { "0" } => {
            Some("booleans print as `true` and `false`")
        }
        (Part::Str(text), Part::Name(word) | Part::Constant(word)) if text == word => {
            Some("strings print in double quotes")
        }
        (Part::Tuple, Part::List) => Some("a tuple prints in braces, and a list in brackets"),
        (Part::Function, Part::Name(_) | Part::Constant(_)) => {
            Some("every function prints as `<fun>`")
        }
        (Part::Location, Part::Int(_) | Part::Name(_)) => Some("every location prints as `<ref>`"),
        _ => None,
    };
    let first = remark(differing.next()?)?;
    (right.len() == given.len() && differing.all(|parts| remark(parts).is_some()))
        .then(|| first.to_owned())
}

/// A word such as `done` reads as a name, and only a program's own free names can be values.
pub(super) fn foreign_name(answer: &Answer, program: &Program) -> Option<String> {
    let value = value(answer)?;
    let is_foreign =
        |part: &Part| matches!(part, Part::Name(name) if !free_names(program).contains(*name));
    value.parts().iter().find(|part| matches!(part, Part::Name(_))).filter(|part| is_foreign(part)).map(|_| {
        "a bare word is not a value; strings print in double quotes, functions as `<fun>`, errors as `stuck`, \
         and the outcome is the last line"
            .to_owned()
    })
}

pub(super) fn value(answer: &Answer) -> Option<Value> {
    match answer {
        Answer::Value(line) => line.parse().ok(),
        _ => None,
    }
}
