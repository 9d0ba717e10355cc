//! Operators, application and atoms.

use super::SyntaxError;
use super::cursor::{Parsed, Parser};
use super::lexer::{Bracket, MINUS, Token};
use crate::ast::{Expr, ExprKind};
use crate::operators::Level;
use crate::{IBig, Name, UnaryOp, limits};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.operand(Level::Declaration)
    }

    /// An expression that takes no infix operator looser than `place`.
    pub(super) fn operand(&mut self, place: Level) -> Parsed<Expr> {
        self.nested(|parser| parser.chain(place))
    }

    fn chain(&mut self, place: Level) -> Parsed<Expr> {
        let start = self.span;
        let mut left = self.first()?;
        loop {
            let kind = match self.token {
                Token::Infix(op)
                    if op.fixity().level >= place && (self.is_fun() || op.is_in_lambda()) =>
                {
                    self.advance()?;
                    let right = self.operand(op.fixity().right)?;
                    self.refuse_chained_comparison(op.fixity().level)?;
                    ExprKind::Infix(op, left, right)
                }
                _ if place <= Level::Application && self.at_argument() => {
                    ExprKind::Apply(left, self.operand(Level::Atom)?)
                }
                _ => return Ok(left),
            };
            left = self.node(kind, start);
            self.descend()?;
        }
    }

    fn refuse_chained_comparison(&self, level: Level) -> Parsed<()> {
        match self.token {
            Token::Infix(next) if level == Level::Comparison && next.fixity().level == level => {
                Err(SyntaxError::new(self.span, "expected parentheses: comparisons do not chain")
                    .with_hint(self.is_fun().then_some("`a < b < c` is written `a < b && b < c`")))
            }
            _ => Ok(()),
        }
    }

    fn at_argument(&self) -> bool {
        match self.token {
            Token::Name
            | Token::Int
            | Token::Bool(_)
            | Token::Builtin(_)
            | Token::Open(Bracket::Round) => true,
            Token::If | Token::Let | Token::Letrec | Token::Mu | Token::Lambda => true,
            Token::Fun | Token::Try | Token::Datatype => true,
            Token::Constructor
            | Token::Str
            | Token::Open(_)
            | Token::Ampersand
            | Token::At
            | Token::Bang => self.is_fun(),
            // In FUN it subtracts.
            MINUS => !self.is_fun() && self.at_negative_literal(),
            _ => false,
        }
    }

    fn at_negative_literal(&self) -> bool {
        self.lexer.source.as_bytes().get(self.span.range().end).is_some_and(u8::is_ascii_digit)
    }

    /// An atom, or a prefix form with all that its level reaches.
    fn first(&mut self) -> Parsed<Expr> {
        let start = self.span;
        let kind = match self.token {
            Token::Open(Bracket::Round) => {
                self.advance()?;
                let inner = self.expression()?;
                self.expect(Token::Close(Bracket::Round), "`)`")?;
                return Ok(inner);
            }
            Token::Name => ExprKind::Var(self.name()?),
            Token::Int => ExprKind::Int(self.digits()?),
            MINUS if self.at_negative_literal() => {
                self.advance()?;
                ExprKind::Int(-self.digits()?)
            }
            Token::Bool(b) => self.advance().map(|_| ExprKind::Bool(b))?,
            Token::Builtin(builtin) => self.advance().map(|_| ExprKind::Builtin(builtin))?,
            Token::If => self.conditional()?,
            Token::Let | Token::Letrec => self.binder()?,
            Token::Mu => self.mu()?,
            Token::Lambda => self.lambda()?,
            _ if self.is_fun() => self.first_of_fun()?,
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.node(kind, start))
    }

    /// The forms that LAMBDA lacks.
    fn first_of_fun(&mut self) -> Parsed<ExprKind> {
        match self.token {
            Token::Str => {
                let text = self.lexer.string(self.span)?;
                self.advance().map(|_| ExprKind::Str(text))
            }
            Token::Constructor => self.constructor(),
            Token::Open(Bracket::Square) => self.list(),
            Token::Open(Bracket::Curly) => {
                self.items(Bracket::Curly, "`,` or `}`").map(ExprKind::Tuple)
            }
            Token::Ampersand => self.advance().and_then(|_| self.name()).map(ExprKind::AddressOf),
            Token::At => self.unary(UnaryOp::Deref),
            Token::Bang => self.unary(UnaryOp::Not),
            MINUS => self.unary(UnaryOp::Neg),
            Token::Fun => self.function(),
            Token::Try => self.try_catch(),
            Token::Datatype => self.datatype(),
            _ => Err(self.unexpected("an expression")),
        }
    }

    fn digits(&mut self) -> Parsed<IBig> {
        let (span, limit) = (self.span, limits::INTEGER_DIGITS);
        if span.range().len() > limit {
            return Err(SyntaxError::new(
                span,
                format!("this integer is too long: the limit is {limit} digits"),
            ));
        }
        self.advance()?.parse().map_err(|_| SyntaxError::new(span, "expected digits"))
    }

    fn unary(&mut self, op: UnaryOp) -> Parsed<ExprKind> {
        self.advance()?;
        Ok(ExprKind::Unary(op, self.operand(op.levels().1)?))
    }

    fn constructor(&mut self) -> Parsed<ExprKind> {
        let name = Name::new(self.advance()?);
        let has_arguments = self.token == Token::Open(Bracket::Round);
        let arguments =
            has_arguments.then(|| self.items(Bracket::Round, "`,` or `)`")).transpose()?;
        Ok(ExprKind::Constructor(name, arguments))
    }

    fn items(&mut self, bracket: Bracket, expected: &str) -> Parsed<Vec<Expr>> {
        self.advance()?;
        let items = self.row(Token::Close(bracket), Self::expression)?;
        self.expect(Token::Close(bracket), expected)?;
        Ok(items)
    }

    fn list(&mut self) -> Parsed<ExprKind> {
        let close = Token::Close(Bracket::Square);
        self.advance()?;
        let items = self.row(close, Self::expression)?;
        if self.eat(Token::Bar)? {
            let tail = self.expression()?;
            self.expect(close, "`]`")?;
            return Ok(ExprKind::ListWithTail(items, tail));
        }
        self.expect(close, "`,`, `|` or `]`")?;
        Ok(ExprKind::List(items))
    }
}
