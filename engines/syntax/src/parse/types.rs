//! Types and `datatype` declarations.

use super::cursor::{Parsed, Parser};
use super::lexer::{Bracket, Token};
use crate::ast::{Builtin, ExprKind};
use crate::types::{Constructor, Datatype, Type, TypeKind};
use crate::{Name, Span};

impl Parser<'_> {
    pub(super) fn datatype(&mut self) -> Parsed<ExprKind> {
        self.advance()?;
        let head = self.type_()?;
        self.expect(Token::Equals, "`=`")?;
        let constructors = self.separated(Token::Bar, Self::declared_constructor)?;
        Ok(ExprKind::Datatype(Datatype { head, constructors }, self.expression()?))
    }

    fn declared_constructor(&mut self) -> Parsed<Constructor> {
        let name = Name::new(self.expect(Token::Constructor, "a constructor")?);
        if self.token != Token::Open(Bracket::Round) {
            return Ok(Constructor { name, fields: None });
        }
        // The `(` opens the fields if types follow, and otherwise the declaration's body.
        let before = self.clone();
        match self.types(Bracket::Round, "`,` or `)`") {
            Ok(fields) => Ok(Constructor { name, fields: Some(fields) }),
            Err(error)
                if self.was_too_deep
                    || before.first_token_inside() == Some(Token::TypeVariable) =>
            {
                Err(error)
            }
            Err(_) => {
                *self = before;
                Ok(Constructor { name, fields: None })
            }
        }
    }

    fn first_token_inside(&self) -> Option<Token> {
        self.lexer.clone().next().ok().map(|(token, _)| token)
    }

    pub(super) fn type_(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.span;
            let mut left = parser.first_type()?;
            while parser.at_type_name() {
                left = parser.applied_type(vec![left], start)?;
            }
            if !parser.eat(Token::LongArrow)? {
                return Ok(left);
            }
            let right = parser.type_()?;
            Ok(parser.node(TypeKind::Arrow(left, right), start))
        })
    }

    fn first_type(&mut self) -> Parsed<Type> {
        let start = self.span;
        let kind = match self.token {
            Token::TypeVariable => TypeKind::Var(Name::new(&self.advance()?[1..])),
            Token::Name => TypeKind::Named(Vec::new(), self.name()?),
            Token::Open(Bracket::Curly) => {
                TypeKind::Tuple(self.types(Bracket::Curly, "`,` or `}`")?)
            }
            Token::Open(Bracket::Round) => {
                self.advance()?;
                let inside = self.separated(Token::Comma, Self::type_)?;
                self.expect(Token::Close(Bracket::Round), "`,` or `)`")?;
                return match <[Type; 1]>::try_from(inside) {
                    Ok([only]) => Ok(only),
                    Err(arguments) => self.applied_type(arguments, start),
                };
            }
            _ => return Err(self.unexpected("a type")),
        };
        Ok(self.node(kind, start))
    }

    fn at_type_name(&self) -> bool {
        matches!(self.token, Token::Name | Token::Builtin(Builtin::Ref))
    }

    fn applied_type(&mut self, arguments: Vec<Type>, start: Span) -> Parsed<Type> {
        if !self.at_type_name() {
            return Err(self.unexpected("the name of a type"));
        }
        self.descend()?;
        let name = Name::new(self.advance()?);
        Ok(self.node(TypeKind::Named(arguments, name), start))
    }

    fn types(&mut self, bracket: Bracket, expected: &str) -> Parsed<Vec<Type>> {
        self.advance()?;
        let types = self.row(Token::Close(bracket), Self::type_)?;
        self.expect(Token::Close(bracket), expected)?;
        Ok(types)
    }
}
