//! Terms back as expressions, so that traces and messages can print them.

use crate::ast::{self, Builtin, Expr, ExprKind};
use crate::term::{Binding, Case, Pattern, PatternKind, Primitive, Program, Term, TermKind};
use crate::{Infix, deeper};

impl From<Primitive> for Builtin {
    fn from(primitive: Primitive) -> Builtin {
        match primitive {
            Primitive::Cons => Builtin::Cons,
            Primitive::Ref => Builtin::Ref,
            Primitive::Callcc => Builtin::Callcc,
        }
    }
}

impl Program {
    /// One of this program's terms, as an expression.
    pub fn expr(&self, term: &Term) -> Expr {
        Expr::new(deeper(|| self.expr_kind(term)), term.span)
    }

    /// One of this program's cases, as it would be written.
    pub fn case_expr(&self, case: &Case) -> ast::Case {
        ast::Case { pattern: self.pattern_expr(&case.pattern), body: self.expr(&case.body) }
    }

    /// One of this program's patterns, as an expression.
    pub fn pattern_expr(&self, pattern: &Pattern) -> Expr {
        let all = |items: &Vec<Pattern>| items.iter().map(|item| self.pattern_expr(item)).collect();
        let kind = deeper(|| match pattern.kind() {
            PatternKind::Var(name) => ExprKind::Var(self.name(*name).clone()),
            PatternKind::Int(n) => ExprKind::Int(n.clone()),
            PatternKind::Bool(b) => ExprKind::Bool(*b),
            PatternKind::Str(s) => ExprKind::Str(s.clone()),
            PatternKind::List(items) => ExprKind::List(all(items)),
            PatternKind::Cons(head, tail) => {
                ExprKind::ListWithTail(vec![self.pattern_expr(head)], self.pattern_expr(tail))
            }
            PatternKind::Tuple(items) => ExprKind::Tuple(all(items)),
            PatternKind::Constructor(name, items) => {
                ExprKind::Constructor(self.name(*name).clone(), items.as_ref().map(all))
            }
            PatternKind::Other(expr) => expr.kind().clone(),
        });
        Expr::new(kind, pattern.span)
    }

    fn expr_kind(&self, term: &Term) -> ExprKind {
        let all = |items: &Vec<Term>| items.iter().map(|item| self.expr(item)).collect();
        let infix = |op, left, right| ExprKind::Infix(op, self.expr(left), self.expr(right));
        match term.kind() {
            TermKind::Int(n) => ExprKind::Int(n.clone()),
            TermKind::Bool(b) => ExprKind::Bool(*b),
            TermKind::Str(s) => ExprKind::Str(s.clone()),
            TermKind::Var(name) => ExprKind::Var(self.name(*name).clone()),
            TermKind::Primitive(primitive) => ExprKind::Builtin((*primitive).into()),
            TermKind::List(items) => ExprKind::List(all(items)),
            TermKind::Tuple(items) => ExprKind::Tuple(all(items)),
            TermKind::Constructor(name, items) => {
                ExprKind::Constructor(self.name(*name).clone(), items.as_ref().map(all))
            }
            TermKind::AddressOf(name) => ExprKind::AddressOf(self.name(*name).clone()),
            TermKind::Unary(op, operand) => ExprKind::Unary(*op, self.expr(operand)),
            TermKind::Binary(op, left, right) => infix(Infix::Binary(*op), left, right),
            TermKind::And(left, right) => infix(Infix::And, left, right),
            TermKind::Or(left, right) => infix(Infix::Or, left, right),
            TermKind::Assign(left, right) => infix(Infix::Assign, left, right),
            TermKind::Seq(left, right) => infix(Infix::Seq, left, right),
            TermKind::Apply(function, argument) => {
                ExprKind::Apply(self.expr(function), self.expr(argument))
            }
            TermKind::If(test, yes, no) => {
                ExprKind::If(self.expr(test), self.expr(yes), self.expr(no))
            }
            TermKind::Let(bindings, body) => {
                ExprKind::Let(self.bindings(bindings), self.expr(body))
            }
            TermKind::Letrec(bindings, body) => {
                ExprKind::Letrec(self.bindings(bindings), self.expr(body))
            }
            TermKind::Fun(cases) => {
                ExprKind::Fun(cases.iter().map(|case| self.case_expr(case)).collect())
            }
            TermKind::Mu(name, body) => ExprKind::Mu(self.name(*name).clone(), self.expr(body)),
            TermKind::Datatype(declaration, body) => {
                ExprKind::Datatype(declaration.clone(), self.expr(body))
            }
            TermKind::BadBinding(expr) | TermKind::BadExpression(expr) => expr.kind().clone(),
        }
    }

    fn bindings(&self, bindings: &[Binding]) -> Vec<ast::Binding> {
        let written = |binding: &Binding| ast::Binding {
            left: ExprKind::Var(self.name(binding.name).clone()).into(),
            right: self.expr(&binding.value),
        };
        bindings.iter().map(written).collect()
    }
}
