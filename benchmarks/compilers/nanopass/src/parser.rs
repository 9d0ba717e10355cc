//! Tokens to a surface tree, by precedence climbing. Patterns are parsed as expressions.

use crate::ir::Const;
use crate::lexer::{Token, tokens};

pub enum Ast {
    Literal(Const),
    Name(String),
    Address(String),
    Builtin(&'static str),
    List(Vec<Ast>, Option<Box<Ast>>),
    Tuple(Vec<Ast>),
    Constructor(String, Option<Vec<Ast>>),
    Apply(Box<Ast>, Box<Ast>),
    Operator(&'static str, Vec<Ast>),
    Let { recursive: bool, bindings: Vec<(Ast, Ast)>, body: Box<Ast> },
    Try(Box<Ast>, String, Box<Ast>),
    Fun(Vec<(Ast, Ast)>),
    Mu(String, Box<Ast>),
    Datatype(Box<Ast>),
}

type Parsed<T> = Result<T, String>;

const ANY: u8 = 0;
const ASSIGNMENT: u8 = 2;
const COMPARISON: u8 = 5;
const PRODUCT: u8 = 7;

/// Every pass recurses on the tree, so its size is bounded to fit the compiler's stack.
const MAX_TOKENS: usize = 500_000;

pub fn parse(text: &str) -> Parsed<Ast> {
    let mut parser = Parser { tokens: tokens(text)?, at: 0 };
    if parser.tokens.len() > MAX_TOKENS {
        return Err("program too long".into());
    }
    let ast = parser.expr(ANY)?;
    if *parser.peek() == Token::End { Ok(ast) } else { parser.unexpected() }
}

struct Parser {
    tokens: Vec<Token>,
    at: usize,
}

impl Parser {
    fn peek(&self) -> &Token {
        self.tokens.get(self.at).unwrap_or(&Token::End)
    }

    fn next(&mut self) -> Token {
        let token = self.peek().clone();
        self.at += 1;
        token
    }

    fn unexpected<T>(&self) -> Parsed<T> {
        Err(format!("unexpected text near token {}", self.at))
    }

    fn eat(&mut self, word: &'static str) -> bool {
        let found = *self.peek() == Token::Word(word);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, word: &'static str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { self.unexpected() }
    }

    fn name(&mut self) -> Parsed<String> {
        if let Token::Name(name) = self.next() { Ok(name) } else { self.unexpected() }
    }

    fn separated<T>(&mut self, by: &'static str, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(by) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn items<T>(&mut self, close: &'static str, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let items = if *self.peek() == Token::Word(close) { Vec::new() } else { self.separated(",", item)? };
        self.expect(close)?;
        Ok(items)
    }

    fn until(&mut self, close: &'static str) -> Parsed<Ast> {
        let ast = self.expr(ANY)?;
        self.expect(close)?;
        Ok(ast)
    }

    fn infix(&self) -> Option<(&'static str, u8)> {
        let word = match self.peek() {
            Token::Word(word) => *word,
            Token::Sign => "-",
            _ => return None,
        };
        let level = match word {
            ";" => 1,
            ":=" => ASSIGNMENT,
            "||" => 3,
            "&&" => 4,
            "<" | "<=" | ">" | ">=" | "==" | "!=" => COMPARISON,
            "+" | "-" | "^" => 6,
            "*" | "/" | "%" => PRODUCT,
            _ => return None,
        };
        Some((word, level))
    }

    fn expr(&mut self, loosest: u8) -> Parsed<Ast> {
        let mut left = self.prefix()?;
        while let Some((word, level)) = self.infix().filter(|(_, level)| *level >= loosest) {
            self.at += 1;
            let right = self.expr(if level <= ASSIGNMENT { level } else { level + 1 })?;
            if level == COMPARISON && matches!(self.infix(), Some((_, COMPARISON))) {
                return self.unexpected();
            }
            left = Ast::Operator(word, vec![left, right]);
        }
        Ok(left)
    }

    fn prefix(&mut self) -> Parsed<Ast> {
        Ok(match self.next() {
            Token::Word("-") => Ast::Operator("negate", vec![self.expr(PRODUCT)?]),
            Token::Word("!") => Ast::Operator("!", vec![self.expr(COMPARISON)?]),
            Token::Word("if") => {
                Ast::Operator("if", vec![self.until("then")?, self.until("else")?, self.expr(ASSIGNMENT)?])
            }
            Token::Word(word @ ("let" | "letrec")) => {
                let bindings = self.separated("and", |p| Ok((p.until("=")?, p.expr(ANY)?)))?;
                self.expect("in")?;
                Ast::Let { recursive: word == "letrec", bindings, body: self.expr(ASSIGNMENT)?.into() }
            }
            Token::Word("try") => {
                let body = self.until("catch")?;
                self.expect("(")?;
                let name = self.name()?;
                self.expect(")")?;
                Ast::Try(body.into(), name, self.expr(ASSIGNMENT)?.into())
            }
            Token::Word("fun") => Ast::Fun(self.separated("|", |p| Ok((p.until("->")?, p.expr(ANY)?)))?),
            Token::Word("mu") => {
                let name = self.name()?;
                self.expect("->")?;
                Ast::Mu(name, self.expr(ANY)?.into())
            }
            Token::Word("datatype") => {
                self.skip_type()?;
                self.expect("=")?;
                self.separated("|", Self::skip_variant)?;
                Ast::Datatype(self.expr(ANY)?.into())
            }
            _ => {
                self.at -= 1;
                let mut ast = self.atom()?;
                while self.at_argument() {
                    ast = Ast::Apply(ast.into(), self.atom()?.into());
                }
                ast
            }
        })
    }

    fn at_argument(&self) -> bool {
        match self.peek() {
            Token::Word("(" | "[" | "{" | "&" | "@" | "true" | "false") => true,
            Token::Word(word) => is_builtin(word),
            token => !matches!(token, Token::Sign | Token::End),
        }
    }

    fn atom(&mut self) -> Parsed<Ast> {
        Ok(match self.next() {
            Token::Int(n) => Ast::Literal(Const::Int(n)),
            Token::Sign => match self.next() {
                Token::Int(n) => Ast::Literal(Const::Int(-n)),
                _ => return self.unexpected(),
            },
            Token::Str(text) => Ast::Literal(Const::Str(text.into())),
            Token::Name(name) => Ast::Name(name),
            Token::Constructor(name) if self.eat("(") => {
                Ast::Constructor(name, Some(self.items(")", |p| p.expr(ANY))?))
            }
            Token::Constructor(name) => Ast::Constructor(name, None),
            Token::Word(word @ ("true" | "false")) => Ast::Literal(Const::Bool(word == "true")),
            Token::Word(word) if is_builtin(word) => Ast::Builtin(word),
            Token::Word("(") => self.until(")")?,
            Token::Word("{") => Ast::Tuple(self.items("}", |p| p.expr(ANY))?),
            Token::Word("[") if self.eat("]") => Ast::Literal(Const::Nil),
            Token::Word("[") => {
                let items = self.separated(",", |p| p.expr(ANY))?;
                let rest = if self.eat("|") { Some(self.expr(ANY)?.into()) } else { None };
                self.expect("]")?;
                Ast::List(items, rest)
            }
            Token::Word("&") => Ast::Address(self.name()?),
            Token::Word("@") => Ast::Operator("@", vec![self.atom()?]),
            _ => return self.unexpected(),
        })
    }

    fn skip_variant(&mut self) -> Parsed<()> {
        let Token::Constructor(_) = self.next() else { return self.unexpected() };
        // If no types follow, the bracket opens the declaration's body.
        let start = self.at;
        if self.eat("(") && self.items(")", Self::skip_type).is_err() {
            self.at = start;
        }
        Ok(())
    }

    fn skip_type(&mut self) -> Parsed<()> {
        let needs_name = match self.next() {
            Token::Name(_) | Token::TypeVariable => false,
            Token::Word("(") => self.items(")", Self::skip_type)?.len() != 1,
            Token::Word("{") => self.items("}", Self::skip_type).map(|_| false)?,
            _ => return self.unexpected(),
        };
        if needs_name {
            self.name()?;
        }
        while matches!(self.peek(), Token::Name(_) | Token::Word("ref")) {
            self.at += 1;
        }
        if self.eat("-->") { self.skip_type() } else { Ok(()) }
    }
}

fn is_builtin(word: &str) -> bool {
    matches!(word, "cons" | "head" | "tail" | "null?" | "ref" | "callcc")
}
