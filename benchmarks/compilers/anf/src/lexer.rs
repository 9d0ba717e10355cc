//! Source text to tokens.

use num_bigint::BigInt;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Name(Rc<str>),
    Constructor(Rc<str>),
    TypeVariable,
    /// `glued` says that a `-` touches the digits: only the parser knows if it is a sign.
    Int {
        value: BigInt,
        glued: bool,
    },
    Str(Rc<str>),
    /// A keyword or punctuation.
    Word(&'static str),
    End,
}

const KEYWORDS: &str = "true false if then else let and in fun letrec mu try catch datatype cons head tail ref callcc";
/// Longer symbols come before their prefixes.
const SYMBOLS: [&str; 30] = [
    "-->", "->", "<=", ">=", "==", "!=", "&&", "||", ":=", "(", ")", "[", "]", "{", "}", ",", "|", "&", "@", "*", "/",
    "%", "+", "-", "^", "<", ">", "!", ";", "=",
];

pub fn tokens(source: &str) -> Result<Vec<Token>, String> {
    let mut out = Vec::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        if " \t\x0c\n\r".contains(first) {
            rest = &rest[1..];
        } else if rest.starts_with("//") {
            rest = split(rest, |c| c != '\n').1;
        } else if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").ok_or("unclosed comment")?.1;
        } else if let Some(after) = rest.strip_prefix("null?") {
            out.push(Token::Word("null?"));
            rest = after;
        } else if first.is_ascii_digit() {
            let glued = source[..source.len() - rest.len()].ends_with('-');
            let (digits, after) = split(rest, |c| c.is_ascii_digit());
            out.push(Token::Int { value: digits.parse().map_err(|_| "bad integer")?, glued });
            rest = after;
        } else if first.is_ascii_alphabetic() {
            let (word, after) = split(rest, in_name);
            out.push(match KEYWORDS.split(' ').find(|k| *k == word) {
                Some(keyword) => Token::Word(keyword),
                None if first.is_ascii_uppercase() => Token::Constructor(word.into()),
                None => Token::Name(word.into()),
            });
            rest = after;
        } else if first == '\'' && rest[1..].starts_with(|c: char| c.is_ascii_lowercase()) {
            out.push(Token::TypeVariable);
            rest = split(&rest[1..], in_name).1;
        } else if first == '"' {
            let (text, after) = string(&rest[1..]).ok_or("bad string")?;
            out.push(Token::Str(text.into()));
            rest = after;
        } else {
            let symbol = SYMBOLS.iter().find(|s| rest.starts_with(**s));
            let symbol = symbol.ok_or_else(|| format!("unexpected character {first:?}"))?;
            out.push(Token::Word(symbol));
            rest = &rest[symbol.len()..];
        }
    }
    Ok(out)
}

fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn split(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

/// Reads up to the closing quote, and gives the text after it too.
fn string(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    let mut out = String::new();
    loop {
        out.push(match chars.next()? {
            '"' => return Some((out, chars.as_str())),
            '\n' | '\r' => return None,
            '\\' => match chars.next()? {
                c @ ('"' | '\\') => c,
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'f' => '\x0c',
                'x' => scalar(&mut chars, 2)?,
                'u' => scalar(&mut chars, 4)?,
                'U' => scalar(&mut chars, 8)?,
                _ => return None,
            },
            c => c,
        });
    }
}

fn scalar(chars: &mut std::str::Chars, digits: usize) -> Option<char> {
    char::from_u32((0..digits).try_fold(0, |code, _| Some(code * 16 + chars.next()?.to_digit(16)?))?)
}
