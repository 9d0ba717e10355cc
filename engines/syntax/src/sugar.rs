//! The sugar table: from the tree as written to terms.

use rustc_hash::FxHashMap;

use crate::ast::{self, Builtin, Expr, ExprKind};
use crate::term::{
    Binding, Case, Pattern, PatternKind, Primitive, Program, Symbol, Term, TermKind,
};
use crate::{Infix, Name, Span, deeper};

impl Program {
    /// Removes the sugar from an expression.
    pub fn new(expr: &Expr) -> Program {
        let mut desugarer = Desugarer::default();
        let root = desugarer.term(expr);
        Program { root, names: desugarer.names }
    }
}

#[derive(Default)]
struct Desugarer {
    names: Vec<Name>,
    symbols: FxHashMap<Name, Symbol>,
}

impl Desugarer {
    fn term(&mut self, expr: &Expr) -> Term {
        Term::new(deeper(|| self.term_kind(expr)), expr.span)
    }

    fn term_kind(&mut self, expr: &Expr) -> TermKind {
        match expr.kind() {
            ExprKind::Int(n) => TermKind::Int(n.clone()),
            ExprKind::Bool(b) => TermKind::Bool(*b),
            ExprKind::Str(s) => TermKind::Str(s.clone()),
            ExprKind::Var(name) => TermKind::Var(self.symbol(name)),
            ExprKind::Builtin(builtin) => self.builtin(*builtin, expr.span),
            ExprKind::List(items) => TermKind::List(self.terms(items)),
            ExprKind::ListWithTail(..) => TermKind::BadExpression(expr.clone()),
            ExprKind::Tuple(items) => TermKind::Tuple(self.terms(items)),
            ExprKind::Constructor(name, items) => TermKind::Constructor(
                self.symbol(name),
                items.as_ref().map(|items| self.terms(items)),
            ),
            ExprKind::AddressOf(name) => TermKind::AddressOf(self.symbol(name)),
            ExprKind::Unary(op, operand) => TermKind::Unary(*op, self.term(operand)),
            ExprKind::Infix(op, left, right) => {
                let (left, right) = (self.term(left), self.term(right));
                match op {
                    Infix::Binary(op) => TermKind::Binary(*op, left, right),
                    Infix::And => TermKind::And(left, right),
                    Infix::Or => TermKind::Or(left, right),
                    Infix::Assign => TermKind::Assign(left, right),
                    Infix::Seq => TermKind::Seq(left, right),
                }
            }
            ExprKind::Apply(function, argument) => {
                TermKind::Apply(self.term(function), self.term(argument))
            }
            ExprKind::If(test, yes, no) => {
                TermKind::If(self.term(test), self.term(yes), self.term(no))
            }
            ExprKind::Let(bindings, body) => self.binder(expr, bindings, body, TermKind::Let),
            ExprKind::Letrec(bindings, body) => self.binder(expr, bindings, body, TermKind::Letrec),
            ExprKind::Try(body, name, handler) => self.try_catch(body, name, handler, expr.span),
            ExprKind::Fun(cases) => TermKind::Fun(
                cases.iter().map(|case| self.case(&case.pattern, &case.body)).collect(),
            ),
            ExprKind::Mu(name, body) => TermKind::Mu(self.symbol(name), self.term(body)),
            ExprKind::Datatype(declaration, body) => {
                TermKind::Datatype(declaration.clone(), self.term(body))
            }
        }
    }

    fn terms(&mut self, items: &[Expr]) -> Vec<Term> {
        items.iter().map(|item| self.term(item)).collect()
    }

    fn builtin(&mut self, builtin: Builtin, span: Span) -> TermKind {
        let mut on_cons = |body: fn(Symbol, Symbol) -> TermKind| {
            let (head, tail) =
                (self.symbol(&Name::new_static("$h")), self.symbol(&Name::new_static("$t")));
            let var = |name| Pattern::new(PatternKind::Var(name), span);
            Case {
                pattern: Pattern::new(PatternKind::Cons(var(head), var(tail)), span),
                body: Term::new(body(head, tail), span),
            }
        };
        match builtin {
            Builtin::Cons => TermKind::Primitive(Primitive::Cons),
            Builtin::Ref => TermKind::Primitive(Primitive::Ref),
            Builtin::Callcc => TermKind::Primitive(Primitive::Callcc),
            Builtin::Head => TermKind::Fun(vec![on_cons(|head, _| TermKind::Var(head))]),
            Builtin::Tail => TermKind::Fun(vec![on_cons(|_, tail| TermKind::Var(tail))]),
            Builtin::IsNull => {
                let on_empty = Case {
                    pattern: Pattern::new(PatternKind::List(Vec::new()), span),
                    body: Term::new(TermKind::Bool(true), span),
                };
                TermKind::Fun(vec![on_empty, on_cons(|_, _| TermKind::Bool(false))])
            }
        }
    }

    /// `callcc (fun $k -> (fun throw -> body) (fun name -> $k handler))`
    fn try_catch(&mut self, body: &Expr, name: &Name, handler: &Expr, span: Span) -> TermKind {
        let term = |kind| Term::new(kind, span);
        let fun = |name, body| {
            term(TermKind::Fun(vec![Case {
                pattern: Pattern::new(PatternKind::Var(name), span),
                body,
            }]))
        };
        // One `$k` serves all: no other `try` can come between its binder and its only use.
        let k = self.symbol(&Name::new_static("$k"));
        let guarded = fun(self.symbol(&Name::new_static("throw")), self.term(body));
        let escape = term(TermKind::Apply(term(TermKind::Var(k)), self.term(handler)));
        let throw = fun(self.symbol(name), escape);
        let receiver = fun(k, term(TermKind::Apply(guarded, throw)));
        TermKind::Apply(term(TermKind::Primitive(Primitive::Callcc)), receiver)
    }

    fn binder(
        &mut self,
        whole: &Expr,
        bindings: &[ast::Binding],
        body: &Expr,
        build: fn(Vec<Binding>, Term) -> TermKind,
    ) -> TermKind {
        let bindings = bindings.iter().map(|binding| self.binding(binding)).collect();
        match bindings {
            Some(bindings) => build(bindings, self.term(body)),
            None => TermKind::BadBinding(whole.clone()),
        }
    }

    fn binding(&mut self, binding: &ast::Binding) -> Option<Binding> {
        let (head, parameters) = binding.left.spine();
        let ExprKind::Var(name) = head.kind() else { return None };
        let name = self.symbol(name);
        let parameters: Vec<_> = parameters.into_iter().flat_map(curried_patterns).collect();
        Some(Binding { name, value: self.curry(&parameters, &binding.right) })
    }

    fn case(&mut self, pattern: &Expr, body: &Expr) -> Case {
        let patterns = curried_patterns(pattern);
        Case { pattern: self.pattern(patterns[0]), body: self.curry(&patterns[1..], body) }
    }

    fn curry(&mut self, parameters: &[&Expr], body: &Expr) -> Term {
        parameters.iter().rfold(self.term(body), |inner, parameter| {
            let span = Span { start: parameter.span.start, end: body.span.end };
            Term::new(
                TermKind::Fun(vec![Case { pattern: self.pattern(parameter), body: inner }]),
                span,
            )
        })
    }

    fn pattern(&mut self, expr: &Expr) -> Pattern {
        let kind = deeper(|| match expr.kind() {
            ExprKind::Var(name) => PatternKind::Var(self.symbol(name)),
            ExprKind::Int(n) => PatternKind::Int(n.clone()),
            ExprKind::Bool(b) => PatternKind::Bool(*b),
            ExprKind::Str(s) => PatternKind::Str(s.clone()),
            ExprKind::List(items) => PatternKind::List(self.patterns(items)),
            ExprKind::ListWithTail(items, tail) => {
                let link = |rest, item| Pattern::new(PatternKind::Cons(item, rest), expr.span);
                self.patterns(items).into_iter().rfold(self.pattern(tail), link).into_kind()
            }
            ExprKind::Tuple(items) => PatternKind::Tuple(self.patterns(items)),
            ExprKind::Constructor(name, items) => PatternKind::Constructor(
                self.symbol(name),
                items.as_ref().map(|items| self.patterns(items)),
            ),
            _ => PatternKind::Other(expr.clone()),
        });
        Pattern::new(kind, expr.span)
    }

    fn patterns(&mut self, items: &[Expr]) -> Vec<Pattern> {
        items.iter().map(|item| self.pattern(item)).collect()
    }

    fn symbol(&mut self, name: &Name) -> Symbol {
        if let Some(&known) = self.symbols.get(name) {
            return known;
        }
        let symbol = Symbol(self.names.len() as u32);
        self.names.push(name.clone());
        self.symbols.insert(name.clone(), symbol);
        symbol
    }
}

/// The patterns of `p q r`, however it is parenthesized. There is at least one.
pub(crate) fn curried_patterns(written: &Expr) -> Vec<&Expr> {
    let (mut patterns, mut pending) = (Vec::new(), Vec::new());
    let mut next = Some(written);
    while let Some(expr) = next {
        if let ExprKind::Apply(first, rest) = expr.kind() {
            pending.push(rest);
            next = Some(first);
        } else {
            patterns.push(expr);
            next = pending.pop();
        }
    }
    patterns
}
