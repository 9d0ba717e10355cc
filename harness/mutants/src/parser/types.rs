//! `datatype` declarations and the types in them.

use funcheck_syntax::types::{Constructor, Datatype, Type, TypeKind};

use super::Parser;
use super::tokens::{Kind, Token};
use crate::catalogue::Grammar;

impl Parser<'_> {
    pub(super) fn datatype(&mut self) -> Option<Datatype> {
        let head = self.type_()?;
        self.expect("=")?;
        Some(Datatype { head, constructors: self.separated("|", Self::declared_constructor)? })
    }

    fn declared_constructor(&mut self) -> Option<Constructor> {
        let name = self.word(Kind::Constructor)?;
        let after_name = self.rest;
        if !self.eat("(") {
            return Some(Constructor { name, fields: None });
        }
        let fields = self.row(")", Self::type_);
        if fields.is_none() {
            if self.switches.has(Grammar::ParenthesisAlwaysOpensFields) {
                return None;
            }
            self.rest = after_name;
        }
        Some(Constructor { name, fields })
    }

    fn type_(&mut self) -> Option<Type> {
        self.nested(|parser| {
            let mut arguments = parser.first_types()?;
            while parser.next().kind == Kind::Name || parser.next().text == "ref" {
                parser.descend()?;
                arguments = vec![TypeKind::Named(arguments, parser.advance().text.into()).into()];
            }
            let [left] = <[Type; 1]>::try_from(arguments).ok()?;
            Some(if parser.eat("-->") {
                TypeKind::Arrow(left, parser.type_()?).into()
            } else {
                left
            })
        })
    }

    /// One type, or the several in `(ts) name`.
    fn first_types(&mut self) -> Option<Vec<Type>> {
        let only = match self.advance() {
            Token { kind: Kind::TypeVariable, text } => TypeKind::Var(text[1..].into()),
            Token { kind: Kind::Name, text } => TypeKind::Named(Vec::new(), text.into()),
            Token { text: "{", .. } => TypeKind::Tuple(self.row("}", Self::type_)?),
            Token { text: "(", .. } => {
                return self.row(")", Self::type_).filter(|ts| !ts.is_empty());
            }
            _ => return None,
        };
        Some(vec![only.into()])
    }
}
