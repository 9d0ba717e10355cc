//! The forms that start with a keyword. Each rule is entered at its keyword.

use super::cursor::{Parsed, Parser};
use super::lexer::{Bracket, Token};
use crate::ast::{Binding, Case, Expr, ExprKind};
use crate::operators::Level;

impl Parser<'_> {
    pub(super) fn conditional(&mut self) -> Parsed<ExprKind> {
        self.advance()?;
        let test = self.expression()?;
        self.expect(Token::Then, "`then`")?;
        let yes = self.expression()?;
        self.expect(Token::Else, "`else`")?;
        Ok(ExprKind::If(test, yes, self.operand(Level::Binder)?))
    }

    pub(super) fn binder(&mut self) -> Parsed<ExprKind> {
        let recursive = self.token == Token::Letrec;
        self.advance()?;
        let (bindings, expected) = if self.is_fun() {
            (self.separated(Token::And, Self::binding)?, "`and` or `in`")
        } else {
            (vec![self.lambda_binding(recursive)?], "`in`")
        };
        self.expect(Token::In, expected)?;
        let body = self.operand(Level::Binder)?;
        Ok(if recursive { ExprKind::Letrec(bindings, body) } else { ExprKind::Let(bindings, body) })
    }

    fn binding(&mut self) -> Parsed<Binding> {
        let left = self.expression()?;
        self.right_side(left)
    }

    fn lambda_binding(&mut self, recursive: bool) -> Parsed<Binding> {
        let start = self.span;
        let mut left = self.variable()?;
        if recursive {
            let parameter = self.variable()?;
            left = self.node(ExprKind::Apply(left, parameter), start);
        }
        self.right_side(left)
    }

    fn right_side(&mut self, left: Expr) -> Parsed<Binding> {
        self.expect(Token::Equals, "`=`")?;
        Ok(Binding { left, right: self.expression()? })
    }

    fn variable(&mut self) -> Parsed<Expr> {
        let span = self.span;
        Ok(Expr::new(ExprKind::Var(self.name()?), span))
    }

    pub(super) fn try_catch(&mut self) -> Parsed<ExprKind> {
        self.advance()?;
        let body = self.expression()?;
        self.expect(Token::Catch, "`catch`")?;
        self.expect(Token::Open(Bracket::Round), "`(` and a name for what is thrown")?;
        let name = self.name()?;
        self.expect(Token::Close(Bracket::Round), "`)` after the one name")?;
        Ok(ExprKind::Try(body, name, self.operand(Level::Binder)?))
    }

    pub(super) fn function(&mut self) -> Parsed<ExprKind> {
        self.advance()?;
        self.separated(Token::Bar, Self::case).map(ExprKind::Fun)
    }

    fn case(&mut self) -> Parsed<Case> {
        let pattern = self.expression()?;
        self.expect(Token::Arrow, "`->`")?;
        Ok(Case { pattern, body: self.expression()? })
    }

    pub(super) fn lambda(&mut self) -> Parsed<ExprKind> {
        self.advance()?;
        let pattern = self.variable()?;
        self.expect(Token::Dot, "`.`")?;
        Ok(ExprKind::Fun(vec![Case { pattern, body: self.expression()? }]))
    }

    pub(super) fn mu(&mut self) -> Parsed<ExprKind> {
        self.advance()?;
        let name = self.name()?;
        let (separator, expected) =
            if self.is_fun() { (Token::Arrow, "`->`") } else { (Token::Dot, "`.`") };
        self.expect(separator, expected)?;
        Ok(ExprKind::Mu(name, self.expression()?))
    }
}
