//! One parser for both spellings: precedence climbing over the grammar table.

mod binders;
mod cursor;
mod expressions;
pub(crate) mod lexer;
mod nesting;
mod slips;
mod types;

pub use slips::ml_slip;

use self::cursor::Parser;
use self::lexer::Token;
use crate::ast::Expr;
use crate::types::Type;
use crate::{Span, limits};

/// A spelling of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// `.fun` files.
    Fun,
    /// `.lambda` files.
    Lambda,
}

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    /// The text at fault.
    pub span: Span,
    /// What was expected there, or which limit was passed.
    pub message: String,
    /// What the author may have meant.
    pub hint: Option<&'static str>,
}

impl SyntaxError {
    /// An error without a hint.
    pub fn new(span: impl Into<Span>, message: impl Into<String>) -> SyntaxError {
        SyntaxError { span: span.into(), message: message.into(), hint: None }
    }

    fn with_hint(self, hint: Option<&'static str>) -> SyntaxError {
        SyntaxError { hint, ..self }
    }
}

/// Reads a whole program.
pub fn parse(source: &str, dialect: Dialect) -> Result<Expr, SyntaxError> {
    let mut parser = start(source, dialect)?;
    let expr = parser.expression()?;
    parser.expect(Token::End, "an operator or the end of the program")?;
    // No level is without a byte of its own.
    if source.len() > limits::NESTING {
        nesting::check(&expr)?;
    }
    Ok(expr)
}

/// Reads a whole type.
pub fn parse_type(source: &str) -> Result<Type, SyntaxError> {
    let mut parser = start(source, Dialect::Fun)?;
    let parsed = parser.type_()?;
    parser.expect(Token::End, "the end of the type")?;
    Ok(parsed)
}

fn start(source: &str, dialect: Dialect) -> Result<Parser<'_>, SyntaxError> {
    if source.len() > limits::SOURCE_BYTES {
        let (size, limit) = (source.len(), limits::SOURCE_BYTES);
        return Err(SyntaxError::new(
            0..0,
            format!("the text is too large: {size} bytes, and the limit is {limit}"),
        ));
    }
    Parser::new(source, dialect)
}
