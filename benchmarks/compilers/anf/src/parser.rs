//! Tokens to a syntax tree, by precedence climbing. Patterns are parsed as expressions.

use crate::bugs::Bug;
use crate::ir::{Const, Prim};
use crate::lexer::{Token, tokens};
use std::rc::Rc;

pub type Name = Rc<str>;

pub enum Expr {
    Const(Const),
    Name(Name),
    Builtin(&'static str),
    List(Vec<Expr>, Option<Box<Expr>>),
    Tuple(Vec<Expr>),
    Constructor(Name, Option<Vec<Expr>>),
    Address(Name),
    Prim(Prim, Vec<Expr>),
    Apply(Box<[Expr; 2]>),
    If(Box<[Expr; 3]>),
    Sequence(Box<[Expr; 2]>),
    Let { recursive: bool, bindings: Vec<(Expr, Expr)>, body: Box<Expr> },
    Try(Box<Expr>, Name, Box<Expr>),
    Fun(Vec<(Expr, Expr)>),
    Mu(Name, Box<Expr>),
}

type Parsed<T> = Result<T, String>;

const SEQUENCE: u8 = 0;
const ASSIGN: u8 = 1;
const OR: u8 = 2;
const AND: u8 = 3;
const COMPARE: u8 = 4;
const SUM: u8 = 5;
const PRODUCT: u8 = 6;
/// Later passes recurse over the tree, so its depth must fit the compiler's stack.
const MAX_DEPTH: usize = 250_000;

pub fn parse(source: &str) -> Parsed<Expr> {
    let mut parser = Parser { tokens: tokens(source)?, at: 0, depth: 0 };
    let program = parser.expr()?;
    if *parser.peek(0) == Token::End { Ok(program) } else { parser.unexpected() }
}

struct Parser {
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
}

fn infix(word: &str) -> Option<(u8, Option<Prim>)> {
    Some(match word {
        ";" => (SEQUENCE, None),
        ":=" => (ASSIGN, Some(Prim::Store)),
        "||" if Bug::OrBindsLikeAnd.on() => (AND, None),
        "||" => (OR, None),
        "&&" => (AND, None),
        "<" => (COMPARE, Some(Prim::Lt)),
        "<=" => (COMPARE, Some(Prim::Le)),
        ">" => (COMPARE, Some(Prim::Gt)),
        ">=" => (COMPARE, Some(Prim::Ge)),
        "==" => (COMPARE, Some(Prim::Eq)),
        "!=" => (COMPARE, Some(Prim::Ne)),
        "+" => (SUM, Some(Prim::Add)),
        "-" => (SUM, Some(Prim::Sub)),
        "^" => (SUM, Some(Prim::Concat)),
        "*" => (PRODUCT, Some(Prim::Mul)),
        "/" => (PRODUCT, Some(Prim::Div)),
        "%" => (PRODUCT, Some(Prim::Rem)),
        _ => return None,
    })
}

impl Parser {
    fn peek(&self, ahead: usize) -> &Token {
        self.tokens.get(self.at + ahead).unwrap_or(&Token::End)
    }

    /// The next keyword or symbol; empty if another kind of token is next.
    fn word(&self) -> &'static str {
        if let Token::Word(word) = self.peek(0) { word } else { "" }
    }

    fn next(&mut self) -> Token {
        let token = self.peek(0).clone();
        self.at += 1;
        token
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.word() == word;
        self.at += usize::from(found);
        found
    }

    fn unexpected<T>(&self) -> Parsed<T> {
        Err(format!("unexpected {:?} at token {}", self.peek(0), self.at + 1))
    }

    fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { self.unexpected() }
    }

    fn name(&mut self) -> Parsed<Name> {
        let Token::Name(name) = self.peek(0).clone() else { return self.unexpected() };
        self.at += 1;
        Ok(name)
    }

    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { Err("nested too deeply".into()) } else { Ok(()) }
    }

    fn separated<T>(&mut self, by: &str, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(by) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn items<T>(&mut self, close: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let items = if self.word() == close { Vec::new() } else { self.separated(",", item)? };
        self.expect(close).map(|()| items)
    }

    fn expr(&mut self) -> Parsed<Expr> {
        self.binary(SEQUENCE)
    }

    fn expr_before(&mut self, word: &str) -> Parsed<Expr> {
        let expr = self.expr()?;
        self.expect(word).map(|()| expr)
    }

    fn binary(&mut self, loosest: u8) -> Parsed<Expr> {
        let depth = self.depth;
        self.descend()?;
        let mut left = self.operand()?;
        while let Some((level, prim)) = infix(self.word()).filter(|(level, _)| *level >= loosest) {
            let word = self.word();
            self.at += 1;
            self.descend()?;
            let right = self.binary(if level <= ASSIGN { level } else { level + 1 })?;
            if level == COMPARE && matches!(infix(self.word()), Some((COMPARE, _))) {
                return self.unexpected();
            }
            left = match (prim, word) {
                (Some(prim), _) => Expr::Prim(prim, vec![left, right]),
                (_, "&&") => Expr::If([left, right, Expr::Const(Const::Bool(false))].into()),
                (_, "||") => Expr::If([left, Expr::Const(Const::Bool(true)), right].into()),
                _ => Expr::Sequence([left, right].into()),
            };
        }
        self.depth = depth;
        Ok(left)
    }

    fn at_signed_literal(&self) -> bool {
        self.word() == "-" && matches!(self.peek(1), Token::Int { glued: true, .. })
    }

    fn at_atom(&self) -> bool {
        match self.peek(0) {
            Token::Word("(" | "[" | "{" | "&" | "@" | "true" | "false") => true,
            Token::Word("cons" | "head" | "tail" | "null?" | "ref" | "callcc") => true,
            Token::Word(_) | Token::TypeVariable | Token::End => false,
            _ => true,
        }
    }

    fn operand(&mut self) -> Parsed<Expr> {
        if self.at_atom() || self.at_signed_literal() {
            let mut function = self.atom()?;
            while self.at_atom() {
                self.descend()?;
                function = Expr::Apply([function, self.atom()?].into());
            }
            return Ok(function);
        }
        Ok(match self.next() {
            Token::Word("-") => Expr::Prim(Prim::Neg, vec![self.binary(PRODUCT)?]),
            Token::Word("!") => Expr::Prim(Prim::Not, vec![self.binary(COMPARE)?]),
            Token::Word(word @ ("let" | "letrec")) => {
                let bindings = self.separated("and", |p| Ok((p.expr_before("=")?, p.expr()?)))?;
                self.expect("in")?;
                let body = self.binary(ASSIGN)?.into();
                Expr::Let { recursive: word == "letrec", bindings, body }
            }
            Token::Word("if") => {
                let (condition, yes) = (self.expr_before("then")?, self.expr_before("else")?);
                Expr::If([condition, yes, self.binary(ASSIGN)?].into())
            }
            Token::Word("try") => {
                let body = self.expr_before("catch")?;
                self.expect("(")?;
                let name = self.name()?;
                self.expect(")")?;
                Expr::Try(body.into(), name, self.binary(ASSIGN)?.into())
            }
            Token::Word("fun") => Expr::Fun(self.separated("|", |p| Ok((p.expr_before("->")?, p.expr()?)))?),
            Token::Word("mu") => {
                let name = self.name()?;
                self.expect("->")?;
                Expr::Mu(name, self.expr()?.into())
            }
            Token::Word("datatype") => {
                self.skip_type()?;
                self.expect("=")?;
                self.separated("|", Self::skip_variant)?;
                self.expr()?
            }
            _ => {
                self.at -= 1;
                return self.unexpected();
            }
        })
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let negative = self.at_signed_literal() && self.eat("-");
        if !self.at_atom() {
            return self.unexpected();
        }
        Ok(match self.next() {
            Token::Int { value, .. } => Expr::Const(Const::int(if negative { -value } else { value })),
            Token::Str(text) => Expr::Const(Const::Str(text)),
            Token::Name(name) => Expr::Name(name),
            Token::Constructor(name) => {
                let args = if self.eat("(") { Some(self.items(")", Self::expr)?) } else { None };
                Expr::Constructor(name, args)
            }
            Token::Word(word @ ("true" | "false")) => Expr::Const(Const::Bool(word == "true")),
            Token::Word("(") => self.expr_before(")")?,
            Token::Word("{") => Expr::Tuple(self.items("}", Self::expr)?),
            Token::Word("[") if self.eat("]") => Expr::List(Vec::new(), None),
            Token::Word("[") => {
                let items = self.separated(",", Self::expr)?;
                let rest = if self.eat("|") { Some(self.expr()?.into()) } else { None };
                self.expect("]")?;
                Expr::List(items, rest)
            }
            Token::Word("&") => Expr::Address(self.name()?),
            Token::Word("@") => {
                self.descend()?;
                Expr::Prim(Prim::Load, vec![self.atom()?])
            }
            Token::Word(word) => Expr::Builtin(word),
            Token::TypeVariable | Token::End => return self.unexpected(),
        })
    }

    fn skip_variant(&mut self) -> Parsed<()> {
        let Token::Constructor(_) = self.peek(0) else { return self.unexpected() };
        self.at += 1;
        // A bracket that does not hold types starts the declaration's body.
        let before = (self.at, self.depth);
        if self.eat("(") && self.items(")", Self::skip_type).is_err() {
            (self.at, self.depth) = before;
        }
        Ok(())
    }

    fn skip_type(&mut self) -> Parsed<()> {
        self.descend()?;
        match self.next() {
            Token::Name(_) | Token::TypeVariable => {}
            Token::Word("{") => drop(self.items("}", Self::skip_type)?),
            Token::Word("(") => {
                if self.items(")", Self::skip_type)?.len() != 1 {
                    self.name()?;
                }
            }
            _ => return Err("bad type".into()),
        }
        while matches!(self.peek(0), Token::Name(_) | Token::Word("ref")) {
            self.at += 1;
        }
        if self.eat("-->") {
            self.skip_type()?;
        }
        self.depth -= 1;
        Ok(())
    }
}
