//! Source text to tokens.

use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Name(String),
    Constructor(String),
    TypeVariable,
    Int(BigInt),
    Str(String),
    /// A keyword or punctuation.
    Word(&'static str),
    /// A `-` directly before digits. Only the parser knows whether it is a sign.
    Sign,
    End,
}

const KEYWORDS: [&str; 20] = [
    "true", "false", "if", "then", "else", "let", "and", "in", "fun", "letrec", "mu", "try", "catch", "datatype",
    "cons", "head", "tail", "null?", "ref", "callcc",
];

/// Longest first, so that the first hit is the right one.
const MARKS: [&str; 30] = [
    "-->", "->", "<=", ">=", "==", "!=", "&&", "||", ":=", "(", ")", "[", "]", "{", "}", ",", "|", "&", "@", "*", "/",
    "%", "+", "-", "^", "<", ">", "!", ";", "=",
];

pub fn tokens(mut text: &str) -> Result<Vec<Token>, String> {
    let mut out = Vec::new();
    loop {
        text = text.trim_start_matches([' ', '\t', '\x0c', '\n', '\r']);
        if let Some(rest) = text.strip_prefix("//") {
            text = rest.trim_start_matches(|c| c != '\n');
        } else if let Some(rest) = text.strip_prefix("/*") {
            text = rest.split_once("*/").ok_or("unclosed comment")?.1;
        } else if text.is_empty() {
            out.push(Token::End);
            return Ok(out);
        } else {
            let (token, rest) = token(text)?;
            out.push(token);
            text = rest;
        }
    }
}

fn span(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

fn token(text: &str) -> Result<(Token, &str), String> {
    let in_name = |c: char| c == '_' || c.is_ascii_alphanumeric();
    Ok(match text.as_bytes() {
        [b'"', ..] => string(&text[1..]).ok_or("bad string")?,
        [b'-', b'0'..=b'9', ..] => (Token::Sign, &text[1..]),
        [b'\'', b'a'..=b'z', ..] => (Token::TypeVariable, span(&text[1..], in_name).1),
        [b'0'..=b'9', ..] => {
            let (digits, rest) = span(text, |c| c.is_ascii_digit());
            (Token::Int(digits.parse().map_err(|_| "bad integer")?), rest)
        }
        [b'A'..=b'Z', ..] => {
            let (name, rest) = span(text, in_name);
            (Token::Constructor(name.into()), rest)
        }
        [b'a'..=b'z', ..] => {
            let (name, rest) = if text.starts_with("null?") { text.split_at(5) } else { span(text, in_name) };
            let keyword = KEYWORDS.into_iter().find(|k| *k == name);
            (keyword.map_or_else(|| Token::Name(name.into()), Token::Word), rest)
        }
        _ => {
            let mark = MARKS.into_iter().find(|m| text.starts_with(m)).ok_or("stray character")?;
            (Token::Word(mark), &text[mark.len()..])
        }
    })
}

fn string(text: &str) -> Option<(Token, &str)> {
    fn hex(chars: &mut std::str::Chars, digits: usize) -> Option<char> {
        char::from_u32((0..digits).try_fold(0, |code, _| Some(code * 16 + chars.next()?.to_digit(16)?))?)
    }
    let (mut chars, mut out) = (text.chars(), String::new());
    loop {
        out.push(match chars.next()? {
            '"' => return Some((Token::Str(out), chars.as_str())),
            '\n' | '\r' => return None,
            '\\' => match chars.next()? {
                c @ ('"' | '\\') => c,
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'f' => '\x0c',
                'x' => hex(&mut chars, 2)?,
                'u' => hex(&mut chars, 4)?,
                'U' => hex(&mut chars, 8)?,
                _ => return None,
            },
            c => c,
        });
    }
}
