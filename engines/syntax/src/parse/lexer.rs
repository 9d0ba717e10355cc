//! Cuts text into tokens, one at a time.

use super::{Dialect, SyntaxError, slips};
use crate::ast::Builtin;
use crate::strings::unescape;
use crate::{BinaryOp, Infix, Span};

/// A token's kind. Its text is at its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name,
    Constructor,
    TypeVariable,
    Int,
    Str,
    Bool(bool),
    Builtin(Builtin),
    Infix(Infix),
    If,
    Then,
    Else,
    Fun,
    Lambda,
    Let,
    Letrec,
    And,
    In,
    Try,
    Catch,
    Datatype,
    Mu,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Bar,
    Equals,
    Arrow,
    LongArrow,
    Dot,
    Ampersand,
    At,
    Bang,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

pub(crate) const MINUS: Token = binary(BinaryOp::Sub);

pub(crate) const fn binary(op: BinaryOp) -> Token {
    Token::Infix(Infix::Binary(op))
}

#[derive(Clone)]
pub(crate) struct Lexer<'s> {
    pub(crate) source: &'s str,
    pub(crate) dialect: Dialect,
    position: usize,
}

impl<'s> Lexer<'s> {
    pub(crate) fn new(source: &'s str, dialect: Dialect) -> Lexer<'s> {
        let position = if source.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        Lexer { source, dialect, position }
    }

    pub(crate) fn next(&mut self) -> Result<(Token, Span), SyntaxError> {
        self.skip_blanks()?;
        let start = self.position;
        let rest = &self.source[start..];
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] => (Token::Int, rest.bytes().take_while(u8::is_ascii_digit).count()),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => {
                let length = word_length(rest);
                let length = length + usize::from(rest.starts_with("null?"));
                (word(&rest[..length], self.dialect), length)
            }
            [b'\'', b'a'..=b'z', ..] => (Token::TypeVariable, 1 + word_length(&rest[1..])),
            [b'"', ..] => (Token::Str, self.string_length()?),
            bytes => {
                punctuation(bytes).ok_or_else(|| slips::stray_character(self.source, start))?
            }
        };
        self.position += length;
        Ok((token, (start..self.position).into()))
    }

    /// The string that the literal at `span` stands for.
    pub(crate) fn string(&self, span: Span) -> Result<String, SyntaxError> {
        let inside = span.range().start + 1;
        unescape(&self.source[inside..span.range().end - 1]).map_err(|bad| {
            SyntaxError::new(inside + bad.range.start..inside + bad.range.end, bad.reason)
                .with_hint(Some(r#"the escapes are \" \\ \n \r \t \f \xHH \uHHHH and \UHHHHHHHH"#))
        })
    }

    fn skip_blanks(&mut self) -> Result<(), SyntaxError> {
        loop {
            let rest = &self.source[self.position..];
            self.position += match rest.as_bytes() {
                [b' ' | b'\t' | b'\n' | b'\r' | b'\x0c', ..] => 1,
                [b'/', b'/', ..] => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                [b'/', b'*', ..] => match rest[2..].find("*/") {
                    Some(inside) => inside + 4,
                    None => {
                        let opening = self.position..self.position + 2;
                        return Err(SyntaxError::new(
                            opening,
                            "expected `*/` to close this comment",
                        ));
                    }
                },
                _ => return Ok(()),
            };
        }
    }

    fn string_length(&self) -> Result<usize, SyntaxError> {
        let mut escaped = false;
        for (index, byte) in self.source.bytes().enumerate().skip(self.position + 1) {
            match byte {
                b'\n' | b'\r' => break,
                b'"' if !escaped => return Ok(index + 1 - self.position),
                _ => escaped = byte == b'\\' && !escaped,
            }
        }
        let line = self.source[self.position..].lines().next().unwrap_or_default();
        let hint = if line.contains(['“', '”']) {
            slips::CURLY_QUOTE
        } else {
            r"a line break in a string is written \n"
        };
        let message = "expected `\"` to close this string on its line";
        Err(SyntaxError::new(self.position..self.position + 1, message).with_hint(Some(hint)))
    }
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count()
}

fn word(text: &str, dialect: Dialect) -> Token {
    match text {
        "true" => Token::Bool(true),
        "false" => Token::Bool(false),
        "if" => Token::If,
        "then" => Token::Then,
        "else" => Token::Else,
        "let" => Token::Let,
        "letrec" => Token::Letrec,
        "in" => Token::In,
        "mu" => Token::Mu,
        "callcc" => Token::Builtin(Builtin::Callcc),
        "lambda" if dialect == Dialect::Lambda => Token::Lambda,
        _ if dialect == Dialect::Lambda => Token::Name,
        "fun" => Token::Fun,
        "and" => Token::And,
        "try" => Token::Try,
        "catch" => Token::Catch,
        "datatype" => Token::Datatype,
        "cons" => Token::Builtin(Builtin::Cons),
        "head" => Token::Builtin(Builtin::Head),
        "tail" => Token::Builtin(Builtin::Tail),
        "null?" => Token::Builtin(Builtin::IsNull),
        "ref" => Token::Builtin(Builtin::Ref),
        _ if text.starts_with(|c: char| c.is_ascii_uppercase()) => Token::Constructor,
        _ => Token::Name,
    }
}

fn punctuation(bytes: &[u8]) -> Option<(Token, usize)> {
    Some(match bytes {
        [b'-', b'-', b'>', ..] => (Token::LongArrow, 3),
        [b'-', b'>', ..] => (Token::Arrow, 2),
        [b'<', b'=', ..] => (binary(BinaryOp::Le), 2),
        [b'>', b'=', ..] => (binary(BinaryOp::Ge), 2),
        [b'=', b'=', ..] => (binary(BinaryOp::Eq), 2),
        [b'!', b'=', ..] => (binary(BinaryOp::Ne), 2),
        [b'&', b'&', ..] => (Token::Infix(Infix::And), 2),
        [b'|', b'|', ..] => (Token::Infix(Infix::Or), 2),
        [b':', b'=', ..] => (Token::Infix(Infix::Assign), 2),
        _ => (single_character(*bytes.first()?)?, 1),
    })
}

fn single_character(byte: u8) -> Option<Token> {
    Some(match byte {
        b'+' => binary(BinaryOp::Add),
        b'-' => MINUS,
        b'*' => binary(BinaryOp::Mul),
        b'/' => binary(BinaryOp::Div),
        b'%' => binary(BinaryOp::Rem),
        b'^' => binary(BinaryOp::Concat),
        b'<' => binary(BinaryOp::Lt),
        b'>' => binary(BinaryOp::Gt),
        b';' => Token::Infix(Infix::Seq),
        b'(' => Token::Open(Bracket::Round),
        b')' => Token::Close(Bracket::Round),
        b'[' => Token::Open(Bracket::Square),
        b']' => Token::Close(Bracket::Square),
        b'{' => Token::Open(Bracket::Curly),
        b'}' => Token::Close(Bracket::Curly),
        b',' => Token::Comma,
        b'|' => Token::Bar,
        b'=' => Token::Equals,
        b'.' => Token::Dot,
        b'&' => Token::Ampersand,
        b'@' => Token::At,
        b'!' => Token::Bang,
        _ => return None,
    })
}
