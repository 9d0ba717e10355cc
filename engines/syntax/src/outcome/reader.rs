//! Reads a printed value, part by part and without recursion.

use std::borrow::Cow;
use std::str::FromStr;

use super::Value;
use super::value::Writer;
use crate::ast::Builtin;
use crate::parse::lexer::{Bracket, Lexer, MINUS, Token, binary};
use crate::{BinaryOp, Dialect, Span, SyntaxError};

/// One step of reading a value from left to right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part<'a> {
    /// An integer, in decimal without leading zeros.
    Int(Cow<'a, str>),
    /// A boolean.
    Bool(bool),
    /// A string.
    Str(Cow<'a, str>),
    /// A constructor without parentheses.
    Constant(&'a str),
    /// A free name.
    Name(&'a str),
    /// `<fun>`
    Function,
    /// `<ref>`
    Location,
    /// `[`: the items follow, then [`Part::End`].
    List,
    /// `{`: the items follow, then [`Part::End`].
    Tuple,
    /// `C(`: the arguments follow, then [`Part::End`].
    Constructor(&'a str),
    /// The innermost list, tuple or constructor ends.
    End,
}

impl Value {
    /// The value's parts, from left to right.
    pub fn parts(&self) -> Vec<Part<'_>> {
        let mut parts = Vec::new();
        read(&self.0, |part| parts.push(part)).expect("a canonical value reads back");
        parts
    }
}

impl FromStr for Value {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Value, SyntaxError> {
        let mut writer = Writer::default();
        read(text, |part| writer.part(&part))?;
        Ok(Value(writer.text))
    }
}

fn read<'a>(text: &'a str, mut emit: impl FnMut(Part<'a>)) -> Result<(), SyntaxError> {
    let mut reader =
        Reader { lexer: Lexer::new(text, Dialect::Fun), token: Token::End, span: Span::default() };
    reader.advance()?;
    let mut open = Vec::new();
    loop {
        let (part, opened) = reader.part()?;
        emit(part);
        open.extend(opened);
        if opened.is_some_and(|bracket| reader.token != Token::Close(bracket)) {
            continue;
        }
        while open.last().is_some_and(|&bracket| reader.token == Token::Close(bracket)) {
            open.pop();
            emit(Part::End);
            reader.advance()?;
        }
        if open.is_empty() {
            return reader.expect(Token::End, "the end of the value");
        }
        reader.expect(Token::Comma, "`,` or a closing bracket")?;
    }
}

struct Reader<'a> {
    lexer: Lexer<'a>,
    token: Token,
    span: Span,
}

impl<'a> Reader<'a> {
    /// The first part of a value, and the bracket that it opens.
    fn part(&mut self) -> Result<(Part<'a>, Option<Bracket>), SyntaxError> {
        let (token, span) = (self.token, self.span);
        let text = self.advance()?;
        let part = match token {
            Token::Open(Bracket::Square) => return Ok((Part::List, Some(Bracket::Square))),
            Token::Open(Bracket::Curly) => return Ok((Part::Tuple, Some(Bracket::Curly))),
            Token::Constructor if self.token == Token::Open(Bracket::Round) => {
                return self.advance().map(|_| (Part::Constructor(text), Some(Bracket::Round)));
            }
            Token::Constructor => Part::Constant(text),
            Token::Name => Part::Name(text),
            Token::Bool(b) => Part::Bool(b),
            Token::Str => Part::Str(self.lexer.string(span)?.into()),
            Token::Int => Part::Int(without_leading_zeros(text).into()),
            MINUS if self.token == Token::Int => match without_leading_zeros(self.advance()?) {
                "0" => Part::Int("0".into()),
                digits => Part::Int(format!("-{digits}").into()),
            },
            _ if token == binary(BinaryOp::Lt) => self.opaque()?,
            _ => return Err(SyntaxError::new(span, "expected a value")),
        };
        Ok((part, None))
    }

    fn opaque(&mut self) -> Result<Part<'a>, SyntaxError> {
        let part = match self.token {
            Token::Fun => Part::Function,
            Token::Builtin(Builtin::Ref) => Part::Location,
            _ => return Err(SyntaxError::new(self.span, "expected `<fun>` or `<ref>`")),
        };
        self.advance()?;
        self.expect(binary(BinaryOp::Gt), "`>`").map(|()| part)
    }

    fn expect(&mut self, token: Token, expected: &str) -> Result<(), SyntaxError> {
        if self.token != token {
            return Err(SyntaxError::new(self.span, format!("expected {expected}")));
        }
        self.advance().map(drop)
    }

    fn advance(&mut self) -> Result<&'a str, SyntaxError> {
        let taken = self.span.range();
        (self.token, self.span) = self.lexer.next()?;
        let gap = taken.end..self.span.range().start;
        if self.lexer.source[gap.clone()].contains('/') {
            return Err(SyntaxError::new(gap, "expected a value, which has no comments"));
        }
        Ok(&self.lexer.source[taken])
    }
}

fn without_leading_zeros(digits: &str) -> &str {
    match digits.trim_start_matches('0') {
        "" => "0",
        significant => significant,
    }
}
