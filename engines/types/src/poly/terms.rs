//! The typing rules of terms.

use funcheck_syntax::observe::Observer;
use funcheck_syntax::term::{Case, Primitive, Symbol, Term, TermKind};
use funcheck_syntax::{BinaryOp, OutOfFuel, Span, UnaryOp, deeper};

use super::Inference;
use super::store::{BOOL, INT, STRING};
use crate::error::Rejection;
use crate::mismatch::{Equation, Reason, Role, explain};
use crate::sketch;
use crate::survey::Place;
use crate::tree::{Graph, Head, Layer, TypeId};

funcheck_syntax::rules! {
    Literal "literal" "A literal has type int, bool or string.",
    Variable "variable" "A name has a fresh instance of its scheme.",
    Primitive "primitive" "cons, ref and callcc have a fresh instance of their types.",
    Operator "operator" "An operator on integers, strings or booleans has a fixed type.",
    Equality "equality" "== and != take two of one type and give a boolean.",
    Fun "fun" "All patterns of a fun have one type, and so have all its bodies.",
    Apply "apply" "A function takes its argument's type and gives the application's.",
    If "if" "The condition is a boolean, and both branches have one type.",
    Let "let" "Each name has its right side's type, generalized if the value restriction allows.",
    Letrec "letrec" "The names have one type each in the right sides; all are generalized or none.",
    Mu "mu" "The name has the type of the body.",
    List "list" "All items of a list have one type.",
    Tuple "tuple" "A tuple has the types of its items.",
    Constructor "constructor" "A constructor gives a fresh instance of its datatype.",
    Datatype "datatype" "A declaration has the type of its body.",
    Address "address" "&x is a reference to the type of x.",
    Deref "deref" "@ takes a reference and gives what it holds.",
    Assign "assign" ":= takes a reference and what it holds, and gives the latter.",
    Sequence "sequence" "a; b has the type of b.",
}

/// Fuel for one term or pattern, besides what the store charges.
pub(super) const NODE_COST: u64 = 16;

type Inferred = Result<TypeId, Rejection>;

impl<'p, O: Observer + ?Sized> Inference<'_, 'p, O> {
    pub(super) fn term(&mut self, term: &'p Term) -> Inferred {
        self.store.fuel.spend(NODE_COST)?;
        let outer = self.environment.depth();
        self.depth += 1;
        let (rule, ty) = deeper(|| self.rule(term))?;
        self.depth -= 1;
        self.environment.leave(outer);
        self.progress += 1;
        let (survey, store) = (self.survey, &self.store);
        self.observer.step(rule as usize, self.depth, &|| {
            let mut names = sketch::in_order_of_appearance();
            let ty = sketch::of_type(store, ty, &survey.declarations, &mut names);
            format!("{} : {ty}", sketch::of_term(survey.program, term))
        });
        Ok(ty)
    }

    fn rule(&mut self, term: &'p Term) -> Result<(Rule, TypeId), Rejection> {
        use BinaryOp::{Add, Concat, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
        let whole = term.span;
        let mut operator = |operands: &[&'p Term], takes, gives| {
            let reason = Reason(Role::Operand, whole);
            operands.iter().try_for_each(|operand| self.check(operand, takes, reason))?;
            Ok::<_, Rejection>((Rule::Operator, gives))
        };
        Ok(match term.kind() {
            TermKind::Int(_) => (Rule::Literal, INT),
            TermKind::Bool(_) => (Rule::Literal, BOOL),
            TermKind::Str(_) => (Rule::Literal, STRING),
            TermKind::Var(name) => (Rule::Variable, self.variable(*name)?),
            TermKind::Primitive(primitive) => (Rule::Primitive, self.primitive(*primitive)?),
            TermKind::Unary(UnaryOp::Neg, a) => operator(&[a], INT, INT)?,
            TermKind::Unary(UnaryOp::Not, a) => operator(&[a], BOOL, BOOL)?,
            TermKind::Binary(Add | Sub | Mul | Div | Rem, a, b) => operator(&[a, b], INT, INT)?,
            TermKind::Binary(Lt | Le | Gt | Ge, a, b) => operator(&[a, b], INT, BOOL)?,
            TermKind::Binary(Concat, a, b) => operator(&[a, b], STRING, STRING)?,
            TermKind::And(a, b) | TermKind::Or(a, b) => operator(&[a, b], BOOL, BOOL)?,
            TermKind::Binary(Eq | Ne, a, b) => {
                self.alike(a, b, Role::Compared)?;
                (Rule::Equality, BOOL)
            }
            TermKind::Fun(cases) => (Rule::Fun, self.fun(cases, whole)?),
            TermKind::Apply(function, argument) => {
                (Rule::Apply, self.apply(function, argument, whole)?)
            }
            TermKind::If(test, yes, no) => {
                self.check(test, BOOL, Reason(Role::Condition, whole))?;
                (Rule::If, self.alike(yes, no, Role::Branch)?)
            }
            TermKind::Let(bindings, body) => {
                self.bind_let(bindings)?;
                (Rule::Let, self.term(body)?)
            }
            TermKind::Letrec(bindings, body) => {
                self.bind_letrec(bindings, whole)?;
                (Rule::Letrec, self.term(body)?)
            }
            TermKind::Mu(name, body) => {
                let ty = self.store.variable()?;
                self.environment.bind(*name, ty);
                self.check(body, ty, Reason(Role::Definition, whole))?;
                (Rule::Mu, ty)
            }
            TermKind::List(items) => (Rule::List, self.list(items, whole)?),
            TermKind::Tuple(items) => (Rule::Tuple, self.tuple(items)?),
            TermKind::Constructor(_, items) => {
                (Rule::Constructor, self.constructor(term, items.as_deref().unwrap_or_default())?)
            }
            TermKind::Datatype(_, body) => (Rule::Datatype, self.term(body)?),
            TermKind::AddressOf(name) => {
                let content = self.variable(*name)?;
                (Rule::Address, self.store.compound(Head::Ref, &[content])?)
            }
            TermKind::Unary(UnaryOp::Deref, location) => {
                let [content] = self.parts_of(location, Head::Ref, Reason(Role::Operand, whole))?;
                (Rule::Deref, content)
            }
            TermKind::Assign(location, value) => {
                let [content] = self.parts_of(location, Head::Ref, Reason(Role::Operand, whole))?;
                self.check(value, content, Reason(Role::Assigned, location.span))?;
                (Rule::Assign, content)
            }
            TermKind::Seq(first, second) => {
                self.term(first)?;
                (Rule::Sequence, self.term(second)?)
            }
            TermKind::BadBinding(_) | TermKind::BadExpression(_) => {
                unreachable!("the survey refuses this form")
            }
        })
    }

    fn variable(&mut self, name: Symbol) -> Result<TypeId, OutOfFuel> {
        let scheme = self.environment.get(name).expect("the survey found every name bound");
        self.store.instantiate(scheme)
    }

    fn primitive(&mut self, primitive: Primitive) -> Result<TypeId, OutOfFuel> {
        let store = &mut self.store;
        let a = store.variable()?;
        match primitive {
            Primitive::Cons => {
                let a_list = store.compound(Head::List, &[a])?;
                let prepend = store.arrow(a_list, a_list)?;
                store.arrow(a, prepend)
            }
            Primitive::Ref => {
                let a_ref = store.compound(Head::Ref, &[a])?;
                store.arrow(a, a_ref)
            }
            Primitive::Callcc => {
                let b = store.variable()?;
                let escape = store.arrow(a, b)?;
                let receiver = store.arrow(escape, a)?;
                store.arrow(receiver, a)
            }
        }
    }

    fn fun(&mut self, cases: &'p [Case], whole: Span) -> Inferred {
        let (parameter, mut result) = (self.store.variable()?, None);
        let outer = self.environment.depth();
        for Case { pattern, body } in cases {
            self.bind_pattern(pattern, parameter, whole)?;
            self.join(body, &mut result, Reason(Role::CaseBody, whole))?;
            self.environment.leave(outer);
        }
        let result = result.map_or_else(|| self.store.variable(), Ok)?;
        Ok(self.store.arrow(parameter, result)?)
    }

    fn apply(&mut self, function: &'p Term, argument: &'p Term, whole: Span) -> Inferred {
        let [from, to] = self.parts_of(function, Head::Arrow, Reason(Role::Callee, whole))?;
        self.check(argument, from, Reason(Role::Argument, function.span))?;
        Ok(to)
    }

    fn list(&mut self, items: &'p [Term], whole: Span) -> Inferred {
        let mut common = None;
        for item in items {
            self.join(item, &mut common, Reason(Role::Item, whole))?;
        }
        let common = common.map_or_else(|| self.store.variable(), Ok)?;
        Ok(self.store.compound(Head::List, &[common])?)
    }

    fn tuple(&mut self, items: &'p [Term]) -> Inferred {
        let types: Vec<_> = items.iter().map(|item| self.term(item)).collect::<Result<_, _>>()?;
        Ok(self.store.compound(Head::Tuple, &types)?)
    }

    fn constructor(&mut self, term: &Term, items: &'p [Term]) -> Inferred {
        let (fields, result) = self.store.instance(self.survey.signature(Place::of(term)))?;
        for (item, field) in items.iter().zip(fields) {
            self.check(item, field, Reason(Role::Field, term.span))?;
        }
        Ok(result)
    }

    /// The one type of two terms.
    fn alike(&mut self, first: &'p Term, second: &'p Term, role: Role) -> Inferred {
        let ty = self.term(first)?;
        self.check(second, ty, Reason(role, first.span))?;
        Ok(ty)
    }

    /// Types one of a row of terms, the first of which sets their `common` type.
    fn join(
        &mut self,
        term: &'p Term,
        common: &mut Option<TypeId>,
        reason: Reason,
    ) -> Result<(), Rejection> {
        match *common {
            Some(expected) => self.check(term, expected, reason)?,
            None => *common = Some(self.term(term)?),
        }
        Ok(())
    }

    /// The parts of a term's type, which must be built with `head`.
    fn parts_of<const N: usize>(
        &mut self,
        term: &'p Term,
        head: Head,
        reason: Reason,
    ) -> Result<[TypeId; N], Rejection> {
        let found = self.term(term)?;
        if let Layer::Built(known, parts) = self.store.layer(found)
            && known == head
            && let Ok(parts) = parts.try_into()
        {
            return Ok(parts);
        }
        let mut parts = [found; N];
        for part in &mut parts {
            *part = self.store.variable()?;
        }
        let expected = self.store.compound(head, &parts)?;
        self.require(Equation { at: term.span, found, expected, reason })?;
        Ok(parts)
    }

    pub(super) fn check(
        &mut self,
        term: &'p Term,
        expected: TypeId,
        reason: Reason,
    ) -> Result<(), Rejection> {
        let found = self.term(term)?;
        self.require(Equation { at: term.span, found, expected, reason })
    }

    pub(super) fn require(&mut self, equation: Equation) -> Result<(), Rejection> {
        self.store
            .unify(equation.found, equation.expected)
            .map_err(|conflict| explain(conflict, equation, &self.store, &self.survey.declarations))
    }
}
