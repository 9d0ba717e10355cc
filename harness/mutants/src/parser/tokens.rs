//! Cuts text into tokens.

use super::strings::literal_length;
use crate::catalogue::{Switches, Tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Constructor,
    TypeVariable,
    Int,
    Str,
    /// A `-` directly before digits.
    Sign,
    /// A keyword or punctuation.
    Fixed,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'s> {
    pub(super) kind: Kind,
    pub(super) text: &'s str,
}

/// `letrec` comes before its prefix `let`.
const KEYWORDS: [&str; 20] = [
    "true", "false", "if", "then", "else", "fun", "letrec", "let", "and", "in", "try", "catch",
    "datatype", "mu", "cons", "head", "tail", "null?", "ref", "callcc",
];

/// All the tokens, the last being [`Kind::End`].
pub(super) fn tokenize(source: &str, switches: Switches) -> Option<Vec<Token<'_>>> {
    let mut rest = source.strip_prefix('\u{feff}').unwrap_or(source);
    let mut tokens = Vec::with_capacity(rest.len() / 2);
    loop {
        rest = after_blanks(rest)?;
        let (kind, length) = first_token(rest, switches)?;
        tokens.push(Token { kind, text: &rest[..length] });
        rest = &rest[length..];
        if kind == Kind::End {
            return Some(tokens);
        }
    }
}

fn after_blanks(mut text: &str) -> Option<&str> {
    loop {
        text = match text.as_bytes() {
            [b' ' | b'\t' | b'\n' | b'\r' | b'\x0c', ..] => &text[1..],
            [b'/', b'/', ..] => text.trim_start_matches(|c| c != '\n' && c != '\r'),
            [b'/', b'*', ..] => text[2..].split_once("*/")?.1,
            _ => return Some(text),
        };
    }
}

fn first_token(text: &str, switches: Switches) -> Option<(Kind, usize)> {
    Some(match text.as_bytes() {
        [] => (Kind::End, 0),
        [b'0'..=b'9', ..] => (Kind::Int, text.bytes().take_while(u8::is_ascii_digit).count()),
        [b'a'..=b'z', ..] => word(text, switches),
        [b'A'..=b'Z', ..] => (Kind::Constructor, word_length(text)),
        [b'\'', b'a'..=b'z', ..] => (Kind::TypeVariable, 1 + word_length(&text[1..])),
        [b'"', ..] => (Kind::Str, literal_length(text, switches)?),
        [b'-', b'0'..=b'9', ..] if !switches.has(Tokens::NoNegativeLiterals) => (Kind::Sign, 1),
        [b'-', b'-', b'>', ..] => (Kind::Fixed, 3),
        [b'<' | b'>' | b'=' | b'!' | b':', b'=', ..] => (Kind::Fixed, 2),
        [b'-', b'>', ..] | [b'&', b'&', ..] | [b'|', b'|', ..] => (Kind::Fixed, 2),
        [byte, ..] if b"+-*/%^<>;()[]{},|=&@!".contains(byte) => (Kind::Fixed, 1),
        _ => return None,
    })
}

fn word(text: &str, switches: Switches) -> (Kind, usize) {
    let word = &text[..word_length(text) + usize::from(text.starts_with("null?"))];
    let splits = switches.has(Tokens::KeywordSplitsName);
    match KEYWORDS.iter().find(|&&keyword| word == keyword || splits && word.starts_with(keyword)) {
        Some(keyword) => (Kind::Fixed, keyword.len()),
        None => (Kind::Name, word.len()),
    }
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count()
}
