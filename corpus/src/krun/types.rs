//! Respells one of K's types as funcheck prints it.

use std::collections::HashMap;

use super::tokens::{Term, inside, is_end_of_list, items, position, split_once, unwrapped, word};
use super::values::{BASE_TYPES, is_identifier, is_integer};

const ARROWS: [&str; 2] = ["->", "-->"];

/// What is still to be written.
enum Piece<'a> {
    Text(&'a str),
    Variable(&'a str),
    Type(Term<'a>),
    /// A type that needs parentheses if it is a function's.
    Operand(Term<'a>),
    /// A type with no arrow outside brackets.
    Simple(Term<'a>),
}

/// `term` in FUN's spelling of types, with its variables renamed, or `None` if it is not a type.
pub(super) fn as_type(term: Term, program: &str) -> Option<String> {
    let declared = declared_names(program);
    let mut variables = HashMap::new();
    let mut text = String::new();
    let mut pending = vec![Piece::Type(term)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(more) => text += more,
            Piece::Variable(name) => {
                let fresh = variables.len();
                text += &variable_name(*variables.entry(name).or_insert(fresh));
            }
            Piece::Type(term) => match split_once(unwrapped(term), &ARROWS) {
                Some((from, to)) => {
                    pending.extend([Piece::Type(to), Piece::Text(" --> "), Piece::Operand(from)]);
                }
                None => pending.push(Piece::Simple(unwrapped(term))),
            },
            Piece::Operand(term) if position(unwrapped(term), &ARROWS).is_some() => {
                pending.extend([Piece::Text(")"), Piece::Type(term), Piece::Text("(")]);
            }
            Piece::Operand(term) => pending.push(Piece::Simple(unwrapped(term))),
            Piece::Simple(term) => pending.extend(simple(term, &declared)?.into_iter().rev()),
        }
    }
    Some(text)
}

fn simple<'a>(term: Term<'a>, declared: &[&str]) -> Option<Vec<Piece<'a>>> {
    if let Some(name) = variable(term) {
        return Some(vec![Piece::Variable(name)]);
    }
    if let Some(tuple) = inside(term, "{") {
        return Some(row("{", items(tuple), "}"));
    }
    let (last, before) = term.split_last()?;
    let (name, arguments) = (last.text, inside(before, "("));
    if BASE_TYPES.contains(&name) {
        // After another type, it is the argument of a stuck application, as in `int bool`.
        return before.is_empty().then(|| vec![Piece::Text(name)]);
    }
    // Any other name is an unbound variable, unless it follows a list that K has ended.
    let is_applied = || {
        let last = arguments.and_then(|it| it.iter().rfind(|token| token.text != ")"));
        last.is_some_and(|token| is_end_of_list(token.text))
    };
    let is_known = declared.contains(&name) || !before.is_empty() && matches!(name, "list" | "ref");
    if !(name.starts_with(char::is_lowercase) && is_identifier(name) && (is_known || is_applied()))
    {
        return None;
    }
    let mut pieces = match arguments.map(items) {
        None if before.is_empty() => Vec::new(),
        None => vec![Piece::Simple(before), Piece::Text(" ")],
        Some(none) if none.is_empty() => Vec::new(),
        Some(one) if one.len() == 1 => vec![Piece::Operand(one[0]), Piece::Text(" ")],
        Some(several) => row("(", several, ") "),
    };
    pieces.push(Piece::Text(name));
    Some(pieces)
}

fn row<'a>(open: &'a str, items: Vec<Term<'a>>, close: &'a str) -> Vec<Piece<'a>> {
    let mut pieces = vec![Piece::Text(open)];
    for (index, item) in items.into_iter().enumerate() {
        pieces.extend([Piece::Text(if index == 0 { "" } else { ", " }), Piece::Type(item)]);
    }
    pieces.push(Piece::Text(close));
    pieces
}

/// What tells a type variable from the others: it is `V0`, `_12`, `?T:Type`, `'a` or `#tvar ( 3 )`.
fn variable(term: Term<'_>) -> Option<&str> {
    let (first, rest) = term.split_first()?;
    if first.text.starts_with('#') && !first.text.starts_with("#freezer") {
        return match inside(rest, "(") {
            Some(number) => word(number).filter(|it| is_integer(it)),
            None => word(term).filter(|it| it.ends_with(|c: char| c.is_ascii_digit())),
        };
    }
    let text = word(term)?;
    let name = text.split(':').next()?;
    let is_numbered = name.strip_prefix(char::is_uppercase).is_some_and(is_integer);
    (is_numbered || name.starts_with(['\'', '?', '_']) || text.ends_with(":Type")).then_some(name)
}

/// The last word before the `=` of each `datatype`.
fn declared_names(program: &str) -> Vec<&str> {
    let heads = program.split("datatype").skip(1).filter_map(|rest| rest.split_once('='));
    let is_boundary = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    heads.filter_map(|(head, _)| head.trim_end().rsplit(is_boundary).next()).collect()
}

/// `'a` to `'z`, then `'a1` and so on.
fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) }
}
