//! From the tree as written to terms. Every mistake that amounts to a wrong rewriting is made here.

mod binders;
mod functions;

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::{BinaryOp, IBig, Infix, deeper};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::arena::Arena;
use crate::catalogue::{Exceptions, Leniency, Order, Sugar, Switches};
use crate::integers::{Int, narrow};
use crate::term::{Literal, Purpose, Symbol, THROW, Term, Tree, Try};

pub(crate) fn desugar<'a>(program: &'a Expr, switches: Switches, arena: &'a Arena) -> Tree<'a> {
    let (symbols, strings) = Default::default();
    Desugarer { arena, switches, symbols, symbol_count: 0, strings }.tree(program)
}

struct Desugarer<'a> {
    arena: &'a Arena,
    switches: Switches,
    symbols: FxHashMap<&'a str, Symbol>,
    symbol_count: Symbol,
    strings: FxHashSet<&'a str>,
}

impl<'a> Desugarer<'a> {
    fn tree(&mut self, expr: &'a Expr) -> Tree<'a> {
        let term = deeper(|| self.term(expr));
        self.arena.keep(term)
    }

    fn term(&mut self, expr: &'a Expr) -> Term<'a> {
        match expr.kind() {
            ExprKind::Int(n) => Term::Literal(self.integer(n)),
            ExprKind::Bool(b) => Term::Literal(Literal::Bool(*b)),
            ExprKind::Str(text) => Term::Literal(self.string(text)),
            ExprKind::Var(name) if name == "throw" => Term::Var(THROW),
            ExprKind::Var(name) => Term::Var(self.symbol(name)),
            ExprKind::Builtin(Builtin::Cons) if self.switches.has(Sugar::ConsNotCurried) => {
                Term::Stuck(StuckKind::BadExpression)
            }
            ExprKind::Builtin(builtin) => Term::Builtin(*builtin),
            ExprKind::List(items) => self.row(Purpose::List, items),
            ExprKind::ListWithTail(items, tail) => self.list_with_tail(items, tail),
            ExprKind::Tuple(items) => self.row(Purpose::Tuple, items),
            ExprKind::Constructor(name, None) => Term::Constant(name),
            ExprKind::Constructor(name, Some(items)) => self.row(Purpose::Constructor(name), items),
            ExprKind::AddressOf(name) => Term::AddressOf(self.symbol(name)),
            ExprKind::Unary(op, operand) => Term::Unary(*op, self.tree(operand)),
            ExprKind::Infix(op, left, right) => self.infix(*op, left, right),
            ExprKind::Apply(function, argument) => self.application(expr, function, argument),
            ExprKind::If(test, yes, no) => Term::If(self.tree(test), self.tree(yes), self.tree(no)),
            ExprKind::Let(bindings, body) => self.let_in(bindings, body),
            ExprKind::Letrec(bindings, body) => self.letrec_in(bindings, body),
            ExprKind::Try(body, caught, handler) => self.try_catch(body, caught, handler),
            ExprKind::Fun(cases) => self.function(cases),
            ExprKind::Mu(name, body) => self.mu(name, body),
            ExprKind::Datatype(declaration, body) => Term::Datatype(declaration, self.tree(body)),
        }
    }

    fn row(&mut self, purpose: Purpose<'a>, items: impl IntoIterator<Item = &'a Expr>) -> Term<'a> {
        let items: Vec<_> = items.into_iter().map(|item| self.tree(item)).collect();
        Term::Row(purpose, self.arena.slice(&items))
    }

    fn list_with_tail(&mut self, items: &'a [Expr], tail: &'a Expr) -> Term<'a> {
        if !self.switches.has(Leniency::BarBuildsLists) {
            return Term::Stuck(StuckKind::BadExpression);
        }
        let tail = self.tree(tail);
        *items.iter().rfold(tail, |rest, item| {
            let item = self.tree(item);
            self.apply(self.apply(&Term::Builtin(Builtin::Cons), item), rest)
        })
    }

    fn infix(&mut self, op: Infix, left: &'a Expr, right: &'a Expr) -> Term<'a> {
        let (left, right) = (self.tree(left), self.tree(right));
        let join = |op: BinaryOp| self.arena.keep(Term::Infix(op.into(), left, right));
        match op {
            Infix::Binary(BinaryOp::Le) if self.switches.has(Order::AtMostEvaluatesTwice) => {
                Term::Infix(Infix::Or, join(BinaryOp::Lt), join(BinaryOp::Eq))
            }
            Infix::Seq if self.switches.has(Order::SequenceSkipsFirst) => *right,
            _ => Term::Infix(op, left, right),
        }
    }

    fn application(&mut self, whole: &'a Expr, function: &'a Expr, argument: &'a Expr) -> Term<'a> {
        let ExprKind::Apply(inner, first) = function.kind() else {
            return Term::Apply(self.tree(function), self.tree(argument));
        };
        if *inner.kind() == ExprKind::Builtin(Builtin::Cons) {
            // With both its arguments `cons` is right, even for one who does not curry it.
            let first = self.tree(first);
            Term::Apply(self.apply(&Term::Builtin(Builtin::Cons), first), self.tree(argument))
        } else if self.switches.has(Order::ArgumentsBeforeCalls) {
            let (head, arguments) = whole.spine();
            self.row(Purpose::Call, [head].into_iter().chain(arguments))
        } else {
            Term::Apply(self.tree(function), self.tree(argument))
        }
    }

    fn apply(&self, function: Tree<'a>, argument: Tree<'a>) -> Tree<'a> {
        self.arena.keep(Term::Apply(function, argument))
    }

    fn try_catch(&mut self, body: &'a Expr, caught: &'a str, handler: &'a Expr) -> Term<'a> {
        let guarded = Try {
            body: self.tree(body),
            caught: self.symbol(caught),
            handler: self.tree(handler),
            throw: THROW,
            continuation: self.switches.has(Exceptions::CapturesK).then(|| self.symbol("k")),
        };
        Term::Try(self.arena.keep(guarded))
    }

    fn integer(&self, n: &IBig) -> Literal<'a> {
        let narrowed = narrow(n.clone(), self.switches).unwrap_or_else(|| n.clone());
        Literal::Int(Int::new(narrowed, self.arena))
    }

    fn string(&mut self, text: &'a str) -> Literal<'a> {
        self.strings.insert(text);
        Literal::Str(self.strings.get(text).copied().unwrap_or(text))
    }

    fn symbol(&mut self, name: &'a str) -> Symbol {
        if name == "throw" && !self.switches.has(Exceptions::ThrowIsKeyword) {
            return THROW;
        }
        if let Some(&known) = self.symbols.get(name) {
            return known;
        }
        let symbol = self.fresh_symbol();
        self.symbols.insert(name, symbol);
        symbol
    }

    fn fresh_symbol(&mut self) -> Symbol {
        self.symbol_count += 1;
        self.symbol_count
    }

    /// A use of a name that sugar brings in.
    fn hidden(&self, symbol: Symbol) -> Tree<'a> {
        self.arena.keep(Term::Var(symbol))
    }
}

fn has_repeats(names: &[Symbol]) -> bool {
    let mut seen = FxHashSet::default();
    names.len() > 1 && !names.iter().all(|name| seen.insert(name))
}
