//! Respells one of K's terms as funcheck prints it.

use std::collections::HashMap;

use super::tokens::end_of_group;

const MAX_DEPTH: usize = 1_000;

/// The outcome line for `term`, or `None` if it is not a value.
pub(super) fn as_value(term: &[&str]) -> Result<Option<String>, &'static str> {
    let mut reader = ValueReader { rest: term, line: String::new() };
    match reader.value(0) {
        Ok(()) if reader.rest.is_empty() => Ok(Some(reader.line)),
        Ok(()) | Err(Stop::NotAValue) => Ok(None),
        Err(Stop::TooDeep) => Err("its value is nested deeper than the limit of 1,000"),
    }
}

enum Stop {
    NotAValue,
    TooDeep,
}

struct ValueReader<'a> {
    rest: &'a [&'a str],
    line: String,
}

impl<'a> ValueReader<'a> {
    fn value(&mut self, depth: usize) -> Result<(), Stop> {
        if depth > MAX_DEPTH {
            return Err(Stop::TooDeep);
        }
        match self.next()? {
            "[" => self.row("[", "]", depth)?,
            "{" => self.row("{", "}", depth)?,
            "(" => self.value(depth + 1).and_then(|()| self.require(")"))?,
            // K's string escapes are FUN's.
            literal if is_literal(literal) => self.line += literal,
            name if is_constructor(name) => {
                self.line += name;
                if self.skip("(") {
                    self.row("(", ")", depth)?;
                }
            }
            word => self.function(word, depth)?,
        }
        Ok(())
    }

    /// Passes over the rest of the function value that starts with `word`.
    fn function(&mut self, word: &str, depth: usize) -> Result<(), Stop> {
        let ends_value = |token: &str| matches!(token, "," | "~>");
        let printed = self.line.len();
        match word {
            "closure" | "muclosure" | "cc" => {
                self.require("(")?;
                self.rest = &self.rest[end_of_group(self.rest, |_| false)..];
                self.require(")")?;
            }
            "lambda" | "fun" => self.rest = &self.rest[end_of_group(self.rest, ends_value)..],
            "cons" if !matches!(self.rest, [] | ["," | "~>" | ")" | "]" | "}", ..]) => {
                self.value(depth + 1)?;
            }
            "cons" | "ref" | "callcc" | "head" | "tail" | "null?" => {}
            _ => return Err(Stop::NotAValue),
        }
        self.line.replace_range(printed.., "<fun>");
        Ok(())
    }

    /// Values between commas, which K ends with the name of the empty list: `1 , 2 , .Vals`.
    fn row(&mut self, open: &str, close: &str, depth: usize) -> Result<(), Stop> {
        self.line += open;
        let mut separator = "";
        while !matches!(self.rest, [token, ..] if *token == close || is_terminator(token)) {
            self.line += std::mem::replace(&mut separator, ", ");
            self.value(depth + 1)?;
            if !self.skip(",") {
                break;
            }
        }
        if self.rest.first().is_some_and(|token| is_terminator(token)) {
            self.next()?;
        }
        self.line += close;
        self.require(close)
    }

    fn next(&mut self) -> Result<&'a str, Stop> {
        self.rest.split_off_first().copied().ok_or(Stop::NotAValue)
    }

    fn skip(&mut self, token: &str) -> bool {
        self.rest.first() == Some(&token) && self.next().is_ok()
    }

    fn require(&mut self, token: &str) -> Result<(), Stop> {
        if self.skip(token) { Ok(()) } else { Err(Stop::NotAValue) }
    }
}

/// `term` in FUN's spelling of types, with its variables renamed, or `None` if it is not a type.
pub(super) fn as_type(term: &[&str]) -> Option<String> {
    let mut variables = HashMap::new();
    let mut text = String::new();
    let mut after_type = false;
    let mut rest = term;
    while let Some(&token) = rest.first() {
        let (spelling, length, ends_type) = match (after_type, rest) {
            (true, [",", end, ..]) if is_terminator(end) => (String::new(), 2, true),
            (true, [",", ..]) => (", ".into(), 1, false),
            (true, ["->" | "-->", ..]) => (" --> ".into(), 1, false),
            (true, [")" | "}", ..]) => (token.into(), 1, true),
            (true, _) if is_type_name(token) => (format!(" {token}"), 1, true),
            (false, ["(", end, ")", name, ..]) if is_terminator(end) => (name.to_string(), 4, true),
            (false, ["(" | "{", ..]) => (token.into(), 1, false),
            (false, ["int" | "bool" | "string", ..]) => (token.into(), 1, true),
            (false, _) if is_type_variable(token) => {
                let fresh = variables.len();
                (variable_name(*variables.entry(token).or_insert(fresh)), 1, true)
            }
            _ => return None,
        };
        text += &spelling;
        (rest, after_type) = (&rest[length..], ends_type);
    }
    after_type.then_some(text)
}

/// `'a` to `'z`, then `'a1` and so on.
fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) }
}

fn is_type_variable(token: &str) -> bool {
    token.starts_with(['\'', '?', '_']) || token.ends_with(":Type")
}

/// A base type after another type is a stuck application, such as `int bool`.
fn is_type_name(token: &str) -> bool {
    token.starts_with(char::is_lowercase) && !matches!(token, "int" | "bool" | "string")
}

fn is_literal(token: &str) -> bool {
    let digits = token.strip_prefix('-').unwrap_or(token);
    let integer = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    integer || token.starts_with('"') || matches!(token, "true" | "false")
}

fn is_constructor(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_uppercase())
        && token.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

fn is_terminator(token: &str) -> bool {
    token.strip_prefix('.').is_some_and(is_constructor)
}
