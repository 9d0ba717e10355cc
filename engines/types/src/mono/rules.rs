//! The rules that rewrite a term or a pattern to a type: the paper's in its order, then FUN's.
//!
//! As in the paper, `t`, `tx`, `te` and `t2` are fresh type variables.

use funcheck_syntax::term::{Case, Pattern, PatternKind, Symbol, Term, TermKind};
use funcheck_syntax::{BinaryOp, OutOfFuel, UnaryOp};

use super::Configuration;
use super::tenv::Tenv;
use super::unifier::{BOOL, INT, STRING};
use crate::mismatch::{Reason, Role};
use crate::survey::Place;
use crate::tree::{Head, TypeId};

funcheck_syntax::rules! {
    Int "int" "An integer has type int.",
    Bool "bool" "A boolean has type bool.",
    Variable "variable" "A name has the type that tenv gives it.",
    Multiply "multiply" "E1 * E2 is int, with tasks E1 = int and E2 = int.",
    Divide "divide" "E1 / E2 is int, with tasks E1 = int and E2 = int.",
    Add "add" "E1 + E2 is int, with tasks E1 = int and E2 = int.",
    LessEqual "less-equal" "E1 <= E2 is bool, with tasks E1 = int and E2 = int.",
    Lambda "lambda" "fun X -> E is Tx --> Te, with a task E = Te in which X has type Tx.",
    Apply "apply" "E1 E2 is T, with tasks E1 = T2 --> T and E2 = T2.",
    If "if" "if E then E1 else E2 is T, with tasks E = bool, E1 = T and E2 = T.",
    Let "let" "let is typed as a function applied to the right sides.",
    Letrec "letrec" "letrec is typed as a let whose right sides see its names.",
    Mu "mu" "mu X -> E is T, with a task E = T in which X has type T.",
    Equation "equation" "An equation between two types updates the unifier.",
    Result "result" "The unifier is applied to the type in the only task left.",
    Dissolve "dissolve" "A task with nothing to do goes away.",
    Str "string" "A string has type string.",
    Arithmetic "arithmetic" "- and % take integers and give one.",
    Compare "compare" "<, > and >= take two integers and give a boolean.",
    Concat "concat" "^ takes two strings and gives one.",
    Equality "equality" "== and != take two of one type and give a boolean.",
    Logic "logic" "!, && and || take booleans and give one.",
    Cases "cases" "A fun is Tx --> Te, with tasks P = Tx and E = Te for each case.",
    List "list" "A list is T list, with a task E = T for each item.",
    Tuple "tuple" "A tuple has a fresh type and a task for each item.",
    Constructor "constructor" "A constructor gives a fresh instance of its datatype.",
    Datatype "datatype" "A declaration has the type of its body.",
    Primitive "primitive" "cons, ref and callcc have a fresh instance of their types.",
    Address "address" "&X is T ref, where X has type T.",
    Deref "deref" "@E is T, with a task E = T ref.",
    Assign "assign" "E1 := E2 is T, with tasks E1 = T ref and E2 = T.",
    Sequence "sequence" "E1; E2 is T2, with tasks E1 = T1 and E2 = T2.",
    PatternVariable "pattern-variable" "A name in a pattern has the type that its case gave it.",
    PatternLiteral "pattern-literal" "A literal pattern has the literal's type.",
    PatternList "pattern-list" "A list pattern is T list, with a task P = T for each item.",
    PatternCons "pattern-cons" "[P1 | P2] is T list, with tasks P1 = T and P2 = T list.",
    PatternTuple "pattern-tuple" "A tuple pattern has a fresh type and a task for each item.",
    PatternConstructor "pattern-constructor" "A constructor pattern is typed as its term is.",
}

type Rewritten = Result<(Rule, TypeId), OutOfFuel>;

impl<'p> Configuration<'_, 'p> {
    pub(super) fn rewrite_term(&mut self, term: &'p Term, tenv: Tenv) -> Rewritten {
        use BinaryOp::{Add, Concat, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
        let here = |role| Reason(role, term.span);
        let mut operator = |rule, operands: &[&'p Term], takes, gives| {
            for &operand in operands {
                self.spawn(operand, takes, tenv, here(Role::Operand));
            }
            (rule, gives)
        };
        Ok(match term.kind() {
            TermKind::Int(_) => (Rule::Int, INT),
            TermKind::Bool(_) => (Rule::Bool, BOOL),
            TermKind::Var(x) => (Rule::Variable, self.tenvs.get(tenv, *x)),
            TermKind::Binary(Mul, e1, e2) => operator(Rule::Multiply, &[e1, e2], INT, INT),
            TermKind::Binary(Div, e1, e2) => operator(Rule::Divide, &[e1, e2], INT, INT),
            TermKind::Binary(Add, e1, e2) => operator(Rule::Add, &[e1, e2], INT, INT),
            TermKind::Binary(Le, e1, e2) => operator(Rule::LessEqual, &[e1, e2], INT, BOOL),
            TermKind::Fun(cases) => match as_lambda(cases) {
                Some((x, e)) => (Rule::Lambda, self.lambda(x, e, tenv, term.span)?),
                None => (Rule::Cases, self.cases(cases, tenv, term.span)?),
            },
            TermKind::Apply(e1, e2) => {
                let (t2, t) = (self.fresh()?, self.fresh()?);
                let function = self.build(Head::Arrow, &[t2, t])?;
                self.spawn(e1, function, tenv, here(Role::Callee));
                self.spawn(e2, t2, tenv, Reason(Role::Argument, e1.span));
                (Rule::Apply, t)
            }
            TermKind::If(e, e1, e2) => {
                let t = self.fresh()?;
                self.spawn(e, BOOL, tenv, here(Role::Condition));
                self.spawn(e1, t, tenv, Reason(Role::Branch, e2.span));
                self.spawn(e2, t, tenv, Reason(Role::Branch, e1.span));
                (Rule::If, t)
            }
            // The paper's two macros, each fused with the rules that its expansion would take.
            TermKind::Let(bindings, body) => {
                let inner = self.declare(bindings.iter().map(|binding| binding.name), tenv)?;
                self.define(bindings, inner, tenv, term.span);
                (Rule::Let, self.part(body, inner, term.span)?)
            }
            TermKind::Letrec(bindings, body) => {
                let inner = self.declare(bindings.iter().map(|binding| binding.name), tenv)?;
                self.define(bindings, inner, inner, term.span);
                (Rule::Letrec, self.part(body, inner, term.span)?)
            }
            TermKind::Mu(x, e) => {
                let inner = self.declare([*x], tenv)?;
                let t = self.tenvs.get(inner, *x);
                self.spawn(e, t, inner, here(Role::Definition));
                (Rule::Mu, t)
            }

            TermKind::Str(_) => (Rule::Str, STRING),
            TermKind::Binary(Sub | Rem, e1, e2) => operator(Rule::Arithmetic, &[e1, e2], INT, INT),
            TermKind::Unary(UnaryOp::Neg, e) => operator(Rule::Arithmetic, &[e], INT, INT),
            TermKind::Binary(Lt | Gt | Ge, e1, e2) => operator(Rule::Compare, &[e1, e2], INT, BOOL),
            TermKind::Binary(Concat, e1, e2) => operator(Rule::Concat, &[e1, e2], STRING, STRING),
            TermKind::Binary(Eq | Ne, e1, e2) => {
                let t = self.fresh()?;
                self.spawn(e1, t, tenv, Reason(Role::Compared, e2.span));
                self.spawn(e2, t, tenv, Reason(Role::Compared, e1.span));
                (Rule::Equality, BOOL)
            }
            TermKind::Unary(UnaryOp::Not, e) => operator(Rule::Logic, &[e], BOOL, BOOL),
            TermKind::And(e1, e2) | TermKind::Or(e1, e2) => {
                operator(Rule::Logic, &[e1, e2], BOOL, BOOL)
            }
            TermKind::List(items) => (Rule::List, self.list(items, tenv, term.span)?),
            TermKind::Tuple(items) => (Rule::Tuple, self.tuple(items, tenv, term.span)?),
            TermKind::Constructor(_, items) => {
                let items = items.iter().flatten();
                (Rule::Constructor, self.constructor(Place::of(term), items, tenv, term.span)?)
            }
            TermKind::Datatype(_, body) => (Rule::Datatype, self.part(body, tenv, term.span)?),
            TermKind::Primitive(primitive) => (Rule::Primitive, self.primitive(*primitive)?),
            TermKind::AddressOf(x) => {
                (Rule::Address, self.build(Head::Ref, &[self.tenvs.get(tenv, *x)])?)
            }
            TermKind::Unary(UnaryOp::Deref, e) => (Rule::Deref, self.content(e, tenv, term.span)?),
            TermKind::Assign(e1, e2) => {
                let t = self.content(e1, tenv, term.span)?;
                self.spawn(e2, t, tenv, Reason(Role::Assigned, e1.span));
                (Rule::Assign, t)
            }
            TermKind::Seq(e1, e2) => {
                self.part(e1, tenv, term.span)?;
                (Rule::Sequence, self.part(e2, tenv, term.span)?)
            }
            TermKind::BadBinding(_) | TermKind::BadExpression(_) => {
                unreachable!("the survey refuses this form")
            }
        })
    }

    pub(super) fn rewrite_pattern(&mut self, pattern: &'p Pattern, tenv: Tenv) -> Rewritten {
        let whole = pattern.span;
        Ok(match pattern.kind() {
            PatternKind::Var(x) => (Rule::PatternVariable, self.tenvs.get(tenv, *x)),
            PatternKind::Int(_) => (Rule::PatternLiteral, INT),
            PatternKind::Bool(_) => (Rule::PatternLiteral, BOOL),
            PatternKind::Str(_) => (Rule::PatternLiteral, STRING),
            PatternKind::List(items) => (Rule::PatternList, self.list(items, tenv, whole)?),
            PatternKind::Cons(p1, p2) => {
                let list = self.list([p1], tenv, whole)?;
                self.spawn(p2, list, tenv, Reason(Role::Part, whole));
                (Rule::PatternCons, list)
            }
            PatternKind::Tuple(items) => (Rule::PatternTuple, self.tuple(items, tenv, whole)?),
            PatternKind::Constructor(_, items) => {
                let (place, items) = (Place::of(pattern), items.iter().flatten());
                (Rule::PatternConstructor, self.constructor(place, items, tenv, whole)?)
            }
            PatternKind::Other(_) => unreachable!("the survey refuses this form"),
        })
    }
}

/// The `X` and `E` of a function that the paper could write as `lambda X . E`.
fn as_lambda(cases: &[Case]) -> Option<(Symbol, &Term)> {
    let [Case { pattern, body }] = cases else { return None };
    let PatternKind::Var(x) = pattern.kind() else { return None };
    Some((*x, body))
}
