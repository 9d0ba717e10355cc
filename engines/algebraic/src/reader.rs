//! From tokens to s-expressions.

use std::mem;

use funcheck_syntax::{Span, SyntaxError, limits};

use crate::lexer::{Lexer, Token};
use crate::sexp::{Level, Sexp, SexpKind, Source};

/// Reads a file's level and s-expressions, without asking whether they are terms.
pub fn read(source: &str) -> Result<Source, SyntaxError> {
    if source.len() > limits::SOURCE_BYTES {
        let message = format!("the program is longer than {} bytes", limits::SOURCE_BYTES);
        return Err(SyntaxError::new(0..0, message));
    }
    let (level, start) = language_line(source)?;
    let mut lexer = Lexer::new(source, start);
    let (mut list, mut enclosing) = (OpenList::default(), Vec::new());
    while let Some((token, span)) = lexer.next()? {
        match token {
            Token::Atom(text) => list.push(Sexp::new(SexpKind::Atom(text.into()), span)),
            Token::Str(text) => list.push(Sexp::new(SexpKind::Str(text), span)),
            Token::Skip => list.skips.push(span),
            Token::Open if enclosing.len() == limits::NESTING => return Err(too_deep(span)),
            Token::Open => enclosing.push((mem::take(&mut list), span.start)),
            Token::Close => {
                let (outer, start) = enclosing.pop().expect("the lexer pairs brackets");
                let items = mem::replace(&mut list, outer).finish()?;
                list.push(Sexp::new(SexpKind::List(items), Span { start, end: span.end }));
            }
        }
    }
    Ok(Source { level, terms: list.finish()? })
}

pub(crate) fn too_deep(span: Span) -> SyntaxError {
    SyntaxError::new(span, format!("the program is nested more than {} deep", limits::NESTING))
}

/// The file's level, and where its terms start.
fn language_line(source: &str) -> Result<(Level, usize), SyntaxError> {
    let text = source.trim_start_matches('\u{feff}').trim_start();
    let start = source.len() - text.len();
    let Some(rest) =
        text.strip_prefix("#lang").filter(|rest| rest.starts_with(char::is_whitespace))
    else {
        return Ok((Level::default(), start));
    };
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
    let name = rest.split(|c: char| c.is_whitespace() || c == ';').next().unwrap_or_default();
    let end = source.len() - rest.len() + name.len();
    let level = Level::ALL.into_iter().find(|level| level.language() == name);
    level.map(|level| (level, end)).ok_or_else(|| {
        let [core, ext, host] = Level::ALL.map(Level::language);
        SyntaxError::new(
            start..end,
            format!("expected `{core}`, `{ext}` or `{host}` after `#lang`"),
        )
    })
}

#[derive(Default)]
struct OpenList {
    items: Vec<Sexp>,
    /// Each `#;` that still waits for its s-expression.
    skips: Vec<Span>,
}

impl OpenList {
    fn push(&mut self, item: Sexp) {
        if self.skips.pop().is_none() {
            self.items.push(item);
        }
    }

    fn finish(self) -> Result<Vec<Sexp>, SyntaxError> {
        match self.skips.last() {
            Some(&skip) => Err(SyntaxError::new(skip, "expected an s-expression after `#;`")),
            None => Ok(self.items),
        }
    }
}
