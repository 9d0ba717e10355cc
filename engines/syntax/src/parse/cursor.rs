//! The parser's place in the text, and the moves that every rule of the grammar makes.

use super::lexer::{Lexer, Token};
use super::{Dialect, SyntaxError, nesting, slips};
use crate::{Name, Node, Span, abbreviate, deeper, limits};

pub(super) type Parsed<T> = Result<T, SyntaxError>;

#[derive(Clone)]
pub(super) struct Parser<'s> {
    pub(super) lexer: Lexer<'s>,
    /// The next token, not yet taken.
    pub(super) token: Token,
    pub(super) span: Span,
    /// The last token taken.
    previous: (Token, Span),
    depth: usize,
    pub(super) was_too_deep: bool,
}

impl<'s> Parser<'s> {
    pub(super) fn new(source: &'s str, dialect: Dialect) -> Parsed<Parser<'s>> {
        let mut lexer = Lexer::new(source, dialect);
        let (token, span) = lexer.next()?;
        Ok(Parser {
            lexer,
            token,
            span,
            previous: (Token::End, Span::default()),
            depth: 0,
            was_too_deep: false,
        })
    }

    pub(super) fn is_fun(&self) -> bool {
        self.lexer.dialect == Dialect::Fun
    }

    pub(super) fn text(&self) -> &'s str {
        &self.lexer.source[self.span.range()]
    }

    /// Takes the next token, and gives its text.
    pub(super) fn advance(&mut self) -> Parsed<&'s str> {
        let text = self.text();
        self.previous = (self.token, self.span);
        (self.token, self.span) = self.lexer.next()?;
        Ok(text)
    }

    pub(super) fn eat(&mut self, token: Token) -> Parsed<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, token: Token, expected: &str) -> Parsed<&'s str> {
        if self.token == token { self.advance() } else { Err(self.unexpected(expected)) }
    }

    pub(super) fn name(&mut self) -> Parsed<Name> {
        self.expect(Token::Name, "a name").map(Name::new)
    }

    /// One or more of `item`, with `separator` between them.
    pub(super) fn separated<T>(
        &mut self,
        separator: Token,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of `item` with commas between them, up to `close`, which is not taken.
    pub(super) fn row<T>(
        &mut self,
        close: Token,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        if self.token == close { Ok(Vec::new()) } else { self.separated(Token::Comma, item) }
    }

    /// A node for the text from `start` to the last token taken.
    pub(super) fn node<K: Default>(&self, kind: K, start: Span) -> Node<K> {
        Node::new(kind, Span { start: start.start, end: self.previous.1.end })
    }

    /// Applies a rule one level further in.
    pub(super) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = self.depth;
        self.descend()?;
        let parsed = deeper(|| rule(self));
        self.depth = outer;
        parsed
    }

    /// Counts a level until the enclosing [`Self::nested`] ends; for chains, which loop.
    pub(super) fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        // An argument in parentheses counts twice here; the finished tree is held to the limit itself.
        self.was_too_deep = self.depth > 3 * limits::NESTING;
        if self.was_too_deep { Err(nesting::too_deep(self.span)) } else { Ok(()) }
    }

    pub(super) fn unexpected(&self, expected: &str) -> SyntaxError {
        let (found, span) = match self.token {
            Token::End => {
                let end = self.previous.1.end;
                ("the end of the text".to_owned(), Span { start: end, end })
            }
            _ => (format!("`{}`", abbreviate(self.text(), 30)), self.span),
        };
        let hint =
            slips::unexpected_token(self.previous.0, self.token, expected, self.lexer.dialect);
        SyntaxError::new(span, format!("expected {expected}, found {found}")).with_hint(hint)
    }
}
