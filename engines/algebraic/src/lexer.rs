//! From text to tokens: brackets, which must pair up, atoms and strings.

use funcheck_syntax::{Span, SyntaxError};

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Token<'s> {
    Open,
    Close,
    Atom(&'s str),
    Str(String),
    /// `#;`, which comments out the next s-expression.
    Skip,
}

pub(crate) struct Lexer<'s> {
    source: &'s str,
    position: usize,
    /// Where each bracket that is still open stands.
    open: Vec<usize>,
}

impl<'s> Lexer<'s> {
    pub(crate) fn new(source: &'s str, position: usize) -> Lexer<'s> {
        Lexer { source, position, open: Vec::new() }
    }

    /// The next token, or nothing at the end of a text whose brackets are all closed.
    pub(crate) fn next(&mut self) -> Result<Option<(Token<'s>, Span)>, SyntaxError> {
        self.skip_blanks()?;
        let (start, rest) = (self.position, self.rest());
        let (token, length) = match rest.chars().next() {
            None => return self.close(None).map(|()| None),
            Some('(' | '[' | '{') => {
                self.open.push(start);
                (Token::Open, 1)
            }
            Some(bracket @ (')' | ']' | '}')) => {
                self.close(Some(bracket))?;
                (Token::Close, 1)
            }
            Some('"') => self.string()?,
            Some('#') if rest.starts_with("#;") => (Token::Skip, 2),
            Some(_) => {
                let length = rest.find(ends_atom).unwrap_or(rest.len());
                (Token::Atom(&rest[..length]), length)
            }
        };
        self.position += length;
        Ok(Some((token, (start..self.position).into())))
    }

    fn rest(&self) -> &'s str {
        &self.source[self.position..]
    }

    fn skip_blanks(&mut self) -> Result<(), SyntaxError> {
        loop {
            self.position = self.source.len() - self.rest().trim_start().len();
            let rest = self.rest();
            self.position += if rest.starts_with(';') {
                rest.find(['\n', '\r']).unwrap_or(rest.len())
            } else if rest.starts_with("#|") {
                self.block_comment()?
            } else {
                return Ok(());
            };
        }
    }

    /// The length of the comment that starts here.
    fn block_comment(&self) -> Result<usize, SyntaxError> {
        let bytes = self.rest().as_bytes();
        let (mut length, mut depth) = (2, 1);
        while depth > 0 {
            match bytes[length..] {
                [b'#', b'|', ..] => (length, depth) = (length + 2, depth + 1),
                [b'|', b'#', ..] => (length, depth) = (length + 2, depth - 1),
                [_, ..] => length += 1,
                [] => return Err(self.error(0, 2, "expected `|#` to close this comment")),
            }
        }
        Ok(length)
    }

    /// Checks a closing bracket, or the end of the text, against the innermost open bracket.
    fn close(&mut self, found: Option<char>) -> Result<(), SyntaxError> {
        let opened = self.open.pop().map(|at| match self.source.as_bytes()[at] {
            b'(' => (at, ')'),
            b'[' => (at, ']'),
            _ => (at, '}'),
        });
        match (opened, found) {
            (None, None) => Ok(()),
            (Some((_, wanted)), Some(found)) if wanted == found => Ok(()),
            (Some((_, wanted)), Some(found)) => {
                Err(self.error(0, 1, format!("expected `{wanted}`, found `{found}`")))
            }
            (None, Some(found)) => Err(self.error(0, 1, format!("this `{found}` closes nothing"))),
            (Some((at, wanted)), None) => Err(SyntaxError {
                hint: (self.source[at..].contains(';'))
                    .then_some("`;` starts a comment; a sequence is written `($ a b)`"),
                ..SyntaxError::new(at..at + 1, format!("expected `{wanted}` to close this bracket"))
            }),
        }
    }

    /// The string that starts here, and its length as written.
    fn string(&self) -> Result<(Token<'s>, usize), SyntaxError> {
        let mut text = String::new();
        let mut characters = self.rest().char_indices().skip(1);
        while let Some((at, c)) = characters.next() {
            text.push(match c {
                '"' => return Ok((Token::Str(text), at + 1)),
                '\\' => match characters.next() {
                    Some((_, c @ ('"' | '\\'))) => c,
                    Some((_, 'n')) => '\n',
                    Some((_, 't')) => '\t',
                    Some((_, 'r')) => '\r',
                    Some((_, other)) => {
                        let message = r#"expected one of the escapes `\"`, `\\`, `\n`, `\t`, `\r`"#;
                        return Err(self.error(at, 1 + other.len_utf8(), message));
                    }
                    None => break,
                },
                c => c,
            });
        }
        Err(SyntaxError {
            hint: text.contains(['“', '”']).then_some(CURLY_QUOTES),
            ..self.error(0, 1, "expected `\"` to close this string")
        })
    }

    fn error(&self, offset: usize, length: usize, message: impl Into<String>) -> SyntaxError {
        let start = self.position + offset;
        SyntaxError::new(start..start + length, message)
    }
}

pub(crate) const CURLY_QUOTES: &str = "curly quotes do not make a string; type a straight `\"`";

/// White space is Unicode's, as in Racket, so a non-breaking space is a space.
fn ends_atom(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '"' | ';')
}
