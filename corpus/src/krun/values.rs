//! Respells one of K's values as funcheck prints it.

use super::tokens::{Term, inside, items, unwrapped, word};

pub(super) const BASE_TYPES: [&str; 3] = ["int", "bool", "string"];

/// What is still to be written.
enum Piece<'a> {
    Text(&'a str),
    Value(Term<'a>),
    /// A function value, in place of all that was written from this length on.
    Function(usize),
}

/// The outcome line for `term`, or `None` if it is not a value.
pub(super) fn as_value(term: Term) -> Option<String> {
    let mut line = String::new();
    let mut pending = vec![Piece::Value(term)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(text) => line += text,
            Piece::Function(start) => line.replace_range(start.., "<fun>"),
            Piece::Value(term) => pending.extend(pieces(term, line.len())?.into_iter().rev()),
        }
    }
    // The substitution definition takes a name for a value, but alone it is what the other is stuck on.
    Some(line).filter(|_| !word(unwrapped(term)).is_some_and(is_name))
}

fn pieces(term: Term, written: usize) -> Option<Vec<Piece>> {
    let term = unwrapped(term);
    if let Some(list) = inside(term, "[") {
        return Some(row(&["["], list, "]"));
    }
    if let Some(tuple) = inside(term, "{") {
        return Some(row(&["{"], tuple, "}"));
    }
    let (first, rest) = term.split_first()?;
    let function = Piece::Function(written);
    Some(match (first.text, inside(rest, "(")) {
        // K's string escapes are FUN's.
        (text, _) if rest.is_empty() && (is_literal(text) || is_constructor(text)) => {
            vec![Piece::Text(text)]
        }
        (name, _) if rest.is_empty() && is_name(name) => vec![Piece::Text(name)],
        (name, _) if rest.is_empty() && is_builtin(name) => vec![function],
        (name, Some(arguments)) if is_constructor(name) => row(&[name, "("], arguments, ")"),
        ("closure" | "muclosure" | "cc", Some(_)) => vec![function],
        ("lambda" | "fun", _) if !rest.is_empty() => vec![function],
        ("cons", _) => vec![Piece::Value(rest), function],
        _ => return None,
    })
}

fn row<'a>(opening: &[&'a str], row: Term<'a>, close: &'a str) -> Vec<Piece<'a>> {
    let mut pieces: Vec<_> = opening.iter().copied().map(Piece::Text).collect();
    for (index, item) in items(row).into_iter().enumerate() {
        pieces.extend([Piece::Text(if index == 0 { "" } else { ", " }), Piece::Value(item)]);
    }
    pieces.push(Piece::Text(close));
    pieces
}

pub(super) fn is_literal(word: &str) -> bool {
    is_integer(word) || word.starts_with('"') || matches!(word, "true" | "false")
}

pub(super) fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_builtin(word: &str) -> bool {
    matches!(word, "cons" | "ref" | "callcc" | "head" | "tail" | "null?")
}

fn is_constructor(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase()) && is_identifier(word)
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_lowercase())
        && is_identifier(word)
        && !(is_literal(word) || is_builtin(word) || BASE_TYPES.contains(&word))
}

pub(super) fn is_identifier(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
