//! A parser that can go wrong: precedence climbing over a table that mistakes may change.
//!
//! Nobody reads its complaints, so `None` stands for every syntax error.

mod forms;
mod strings;
mod table;
mod tokens;
mod types;

use std::mem;

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{Name, deeper, limits};

use self::table::{Level, Place};
use self::tokens::{Kind, Token};
use crate::catalogue::Switches;

pub(crate) fn parse(source: &str, switches: Switches) -> Option<Expr> {
    if source.len() > limits::SOURCE_BYTES {
        return None;
    }
    let tokens = tokens::tokenize(source, switches)?;
    let mut parser = Parser { rest: &tokens, switches, depth: 0, in_case_body: false };
    let program = parser.expression()?;
    (parser.next().kind == Kind::End).then_some(program)
}

struct Parser<'s> {
    /// Never empty: no rule takes [`Kind::End`].
    rest: &'s [Token<'s>],
    switches: Switches,
    depth: usize,
    /// Whether a `|` here could continue an enclosing `fun`.
    in_case_body: bool,
}

impl<'s> Parser<'s> {
    /// Any expression, in a position that is closed on its right.
    fn expression(&mut self) -> Option<Expr> {
        self.with_case_body(false, |parser| parser.operand(Level::Any))
    }

    fn at(&mut self, place: Place) -> Option<Expr> {
        self.operand(table::reach(place, self.switches))
    }

    /// An expression that takes no infix operator looser than `loosest`.
    fn operand(&mut self, loosest: Level) -> Option<Expr> {
        self.nested(|parser| parser.chain(loosest))
    }

    fn chain(&mut self, loosest: Level) -> Option<Expr> {
        let mut left = self.first()?;
        loop {
            let kind = match table::infix(self.next().text, self.switches) {
                Some((op, level, right)) if level >= loosest => {
                    self.advance();
                    let right = self.operand(right)?;
                    if level == Level::Comparison && self.at_comparison() {
                        return None;
                    }
                    ExprKind::Infix(op, left, right)
                }
                None if loosest <= Level::Application && self.at_argument() => {
                    ExprKind::Apply(left, self.at(Place::Argument)?)
                }
                _ => return Some(left),
            };
            left = kind.into();
            self.descend()?;
        }
    }

    fn at_comparison(&self) -> bool {
        matches!(table::infix(self.next().text, self.switches), Some((_, Level::Comparison, _)))
    }

    /// Whether the next token, which is no infix operator, starts an expression.
    fn at_argument(&self) -> bool {
        let Token { kind, text } = self.next();
        let closes = matches!(text, ")" | "]" | "}" | "," | "|" | "=" | "->" | "-->")
            || matches!(text, "then" | "else" | "and" | "in" | "catch");
        !closes && kind != Kind::End
    }

    fn with_case_body<T>(&mut self, inside: bool, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.in_case_body, inside);
        let parsed = rule(self);
        self.in_case_body = outer;
        parsed
    }

    /// One or more of `item`, with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: &str,
        item: fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// Any number of `item` with commas between them, and then `close`.
    fn row<T>(&mut self, close: &str, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let items = if self.next().text == close { Vec::new() } else { self.separated(",", item)? };
        self.expect(close).map(|()| items)
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.depth;
        let parsed = self.descend().and_then(|()| deeper(|| rule(self)));
        self.depth = outer;
        parsed
    }

    /// Counts a level until the enclosing [`Self::nested`] ends.
    fn descend(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= limits::NESTING).then_some(())
    }

    fn next(&self) -> Token<'s> {
        self.rest[0]
    }

    fn advance(&mut self) -> Token<'s> {
        let token = self.next();
        if token.kind != Kind::End {
            self.rest = &self.rest[1..];
        }
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.next().text == text;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    fn word(&mut self, kind: Kind) -> Option<Name> {
        (self.next().kind == kind).then(|| self.advance().text.into())
    }
}

#[cfg(test)]
mod tests {
    use funcheck_syntax::Dialect;

    use crate::catalogue::{Role, Switches, catalogue};

    /// Dropping a word from an example makes a syntax error or an odd program.
    #[test]
    fn without_mistakes_it_reads_what_the_real_parser_reads() {
        let correct = Switches::new(Role::Evaluator, &[]);
        let more = [
            "datatype ('a, 'b) t = A('a list ref, {'b --> (int)}, (int, 'a) t) | B() | C (x) y",
            "1 + if a then - b * c else ! d < e; f -1 /* x */ @g &h // y",
            "a := b := c || d && e; mu x -> try y catch (z) w; [p, q | r] < s < t",
        ];
        for source in catalogue().iter().map(|mistake| mistake.example).chain(more) {
            let words: Vec<_> = source.split(' ').collect();
            for dropped in 0..=words.len() {
                let kept = words.iter().enumerate().filter(|&(index, _)| index != dropped);
                let text = kept.map(|(_, word)| *word).collect::<Vec<_>>().join(" ");
                let real = funcheck_syntax::parse(&text, Dialect::Fun).ok();
                assert_eq!(super::parse(&text, correct), real, "{text}");
            }
        }
    }
}
