//! Functions, currying and patterns.

use funcheck_syntax::ast::{self, Expr, ExprKind};
use funcheck_syntax::deeper;

use super::{Desugarer, has_repeats};
use crate::catalogue::{Matching, Sugar, Switches};
use crate::term::{Case, Literal, Pattern, Purpose, Symbol, Term, Tree};

/// A case's patterns, of which there is at least one, and its body.
type Clause<'a> = (Vec<&'a Expr>, Tree<'a>);

impl<'a> Desugarer<'a> {
    pub(super) fn function(&mut self, cases: &'a [ast::Case]) -> Term<'a> {
        let mut clauses: Vec<Clause<'a>> = cases
            .iter()
            .map(|case| (parameters(&case.pattern, self.switches), self.tree(&case.body)))
            .collect();
        if self.switches.has(Matching::LastCaseWins) {
            clauses.reverse();
        }
        if self.switches.has(Matching::NamesTriedLast) {
            clauses.sort_by_key(|(patterns, _)| matches!(patterns[0].kind(), ExprKind::Var(_)));
        }
        let arity = clauses.iter().map(|(patterns, _)| patterns.len()).min().unwrap_or(1);
        match &clauses[..] {
            [(patterns, body)] => *self.curried(patterns, body),
            _ if arity > 1 && self.switches.has(Sugar::AllParametersChoose) => {
                *self.choosing_by_all(&clauses, arity)
            }
            _ => {
                let cases: Vec<_> = clauses.iter().map(|clause| self.by_first(clause)).collect();
                *self.fun(&cases)
            }
        }
    }

    /// `fun p -> fun q -> … body`, or just `body` if there are no patterns.
    pub(super) fn curried(&mut self, patterns: &[&'a Expr], body: Tree<'a>) -> Tree<'a> {
        let function = patterns.iter().rfold(body, |inner, pattern| {
            let case = self.written_case(pattern, inner);
            self.fun(&[case])
        });
        if patterns.len() > 1 && self.switches.has(Sugar::MatchWaitsForAllArguments) {
            return self.collecting(patterns.len(), |this, arguments| {
                arguments.iter().fold(function, |partial, argument| this.apply(partial, argument))
            });
        }
        function
    }

    fn by_first(&mut self, (patterns, body): &Clause<'a>) -> Case<'a> {
        let body = self.curried(&patterns[1..], body);
        self.written_case(patterns[0], body)
    }

    /// `fun a b -> (fun {p, q} -> e | …) {a, b}`
    fn choosing_by_all(&mut self, clauses: &[Clause<'a>], arity: usize) -> Tree<'a> {
        let mut cases = Vec::new();
        for (patterns, body) in clauses {
            let mut names = Vec::new();
            let together = self.patterns(patterns[..arity].iter().copied(), &mut names);
            let body = self.curried(&patterns[arity..], body);
            cases.push(self.case(Pattern::Tuple(together), &names, body));
        }
        self.collecting(arity, |this, arguments| {
            let tuple = Term::Row(Purpose::Tuple, this.arena.slice(arguments));
            this.apply(this.fun(&cases), this.arena.keep(tuple))
        })
    }

    /// A function that takes `arity` arguments of any kind, and only then starts on `body`.
    fn collecting(
        &mut self,
        arity: usize,
        body: impl FnOnce(&Self, &[Tree<'a>]) -> Tree<'a>,
    ) -> Tree<'a> {
        let names: Vec<_> = (0..arity).map(|_| self.fresh_symbol()).collect();
        let arguments: Vec<_> = names.iter().map(|&name| self.hidden(name)).collect();
        names.iter().rfold(body(self, &arguments), |inner, &name| {
            self.fun(&[self.case(Pattern::Var(name), &[name], inner)])
        })
    }

    pub(super) fn fun(&self, cases: &[Case<'a>]) -> Tree<'a> {
        self.arena.keep(Term::Fun(self.arena.slice(cases)))
    }

    fn written_case(&mut self, pattern: &'a Expr, body: Tree<'a>) -> Case<'a> {
        let mut names = Vec::new();
        let pattern = self.pattern(pattern, &mut names);
        self.case(pattern, &names, body)
    }

    pub(super) fn case(&self, pattern: Pattern<'a>, names: &[Symbol], body: Tree<'a>) -> Case<'a> {
        Case { pattern, names: self.arena.slice(names), repeats_a_name: has_repeats(names), body }
    }

    /// The pattern that `expr` stands for. What it binds is added to `names`.
    pub(super) fn pattern(&mut self, expr: &'a Expr, names: &mut Vec<Symbol>) -> Pattern<'a> {
        deeper(|| match expr.kind() {
            ExprKind::Var(name) => {
                let name = self.symbol(name);
                names.push(name);
                Pattern::Var(name)
            }
            ExprKind::Int(n) => Pattern::Literal(self.integer(n)),
            ExprKind::Bool(b) => Pattern::Literal(Literal::Bool(*b)),
            ExprKind::Str(text) => Pattern::Literal(self.string(text)),
            ExprKind::List(items) => Pattern::List(self.patterns(items, names), None),
            ExprKind::ListWithTail(items, tail) => {
                let items = if self.switches.has(Sugar::HeadsReversed) {
                    self.patterns(items.iter().rev(), names)
                } else {
                    self.patterns(items, names)
                };
                Pattern::List(items, Some(self.arena.keep(self.pattern(tail, names))))
            }
            ExprKind::Tuple(items) => Pattern::Tuple(self.patterns(items, names)),
            ExprKind::Constructor(name, items) => {
                Pattern::Constructor(name, items.as_ref().map(|items| self.patterns(items, names)))
            }
            _ => Pattern::Other,
        })
    }

    fn patterns(
        &mut self,
        items: impl IntoIterator<Item = &'a Expr>,
        names: &mut Vec<Symbol>,
    ) -> &'a [Pattern<'a>] {
        let items: Vec<_> = items.into_iter().map(|item| self.pattern(item, names)).collect();
        self.arena.slice(&items)
    }
}

/// The parts of `p q r`, however it is parenthesized. There is at least one.
pub(super) fn parameters(written: &Expr, switches: Switches) -> Vec<&Expr> {
    if switches.has(Sugar::GroupedParametersStayGrouped) {
        let (first, rest) = written.spine();
        return [first].into_iter().chain(rest).collect();
    }
    let (mut parts, mut pending) = (Vec::new(), vec![written]);
    while let Some(next) = pending.pop() {
        match next.kind() {
            ExprKind::Apply(first, rest) => pending.extend([rest, first]),
            _ => parts.push(next),
        }
    }
    parts
}
