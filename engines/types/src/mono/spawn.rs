//! The right-hand sides of the rules: fresh types, and the tasks that constrain them.
//!
//! `whole` is always the span of the term or pattern being rewritten.

use funcheck_syntax::term::{Binding, Case, Pattern, PatternKind, Primitive, Symbol, Term};
use funcheck_syntax::{OutOfFuel, Span, deeper};

use super::tenv::Tenv;
use super::{Configuration, K, Task};
use crate::mismatch::{Reason, Role};
use crate::survey::Place;
use crate::terms::patterns_within;
use crate::tree::{Form, Head, Tree, TypeId};

type Made = Result<TypeId, OutOfFuel>;

/// What a task can be about.
pub(super) trait Subject<'p> {
    /// `self = ty`
    fn equals(self, ty: TypeId, reason: Reason) -> K<'p>;
}

impl<'p> Subject<'p> for &'p Term {
    fn equals(self, ty: TypeId, reason: Reason) -> K<'p> {
        K::Term(self, ty, reason)
    }
}

impl<'p> Subject<'p> for &'p Pattern {
    fn equals(self, ty: TypeId, reason: Reason) -> K<'p> {
        K::Pattern(self, ty, reason)
    }
}

impl<'p> Configuration<'_, 'p> {
    /// Adds the task `subject = ty`.
    pub(super) fn spawn(&mut self, subject: impl Subject<'p>, ty: TypeId, tenv: Tenv, why: Reason) {
        self.tasks.push(Task { k: subject.equals(ty, why), tenv });
    }

    /// A fresh `T`, with the task `subject = T`.
    pub(super) fn part(&mut self, subject: impl Subject<'p>, tenv: Tenv, whole: Span) -> Made {
        let t = self.fresh()?;
        self.spawn(subject, t, tenv, Reason(Role::Part, whole));
        Ok(t)
    }

    /// A fresh `T`, with the task `location = T ref`.
    pub(super) fn content(&mut self, location: &'p Term, tenv: Tenv, whole: Span) -> Made {
        let t = self.fresh()?;
        let reference = self.build(Head::Ref, &[t])?;
        self.spawn(location, reference, tenv, Reason(Role::Operand, whole));
        Ok(t)
    }

    /// `tenv`, with a fresh type for each name.
    pub(super) fn declare(
        &mut self,
        names: impl IntoIterator<Item = Symbol>,
        tenv: Tenv,
    ) -> Result<Tenv, OutOfFuel> {
        names.into_iter().try_fold(tenv, |tenv, name| {
            let tx = self.fresh()?;
            self.tenvs.with(tenv, name, tx, &mut self.fuel)
        })
    }

    /// Equates each right side, which sees `tenv`, with the type of its name in `declared`.
    pub(super) fn define(&mut self, all: &'p [Binding], declared: Tenv, tenv: Tenv, whole: Span) {
        for Binding { name, value } in all {
            let tx = self.tenvs.get(declared, *name);
            self.spawn(value, tx, tenv, Reason(Role::Definition, whole));
        }
    }

    pub(super) fn lambda(&mut self, x: Symbol, body: &'p Term, tenv: Tenv, whole: Span) -> Made {
        let inner = self.declare([x], tenv)?;
        let te = self.part(body, inner, whole)?;
        self.build(Head::Arrow, &[self.tenvs.get(inner, x), te])
    }

    pub(super) fn cases(&mut self, cases: &'p [Case], tenv: Tenv, whole: Span) -> Made {
        let (tx, te) = (self.fresh()?, self.fresh()?);
        for Case { pattern, body } in cases {
            let names = patterns_within(pattern).filter_map(|part| match part.kind() {
                PatternKind::Var(name) => Some(*name),
                _ => None,
            });
            let inner = self.declare(names, tenv)?;
            self.spawn(pattern, tx, inner, Reason(Role::Pattern, whole));
            self.spawn(body, te, inner, Reason(Role::CaseBody, whole));
        }
        self.build(Head::Arrow, &[tx, te])
    }

    pub(super) fn list(
        &mut self,
        items: impl IntoIterator<Item: Subject<'p>>,
        tenv: Tenv,
        whole: Span,
    ) -> Made {
        let t = self.fresh()?;
        for item in items {
            self.spawn(item, t, tenv, Reason(Role::Item, whole));
        }
        self.build(Head::List, &[t])
    }

    pub(super) fn tuple(
        &mut self,
        items: impl IntoIterator<Item: Subject<'p>>,
        tenv: Tenv,
        whole: Span,
    ) -> Made {
        let types = items.into_iter().map(|item| self.part(item, tenv, whole));
        let types: Vec<_> = types.collect::<Result<_, _>>()?;
        self.build(Head::Tuple, &types)
    }

    pub(super) fn constructor(
        &mut self,
        place: Place,
        items: impl Iterator<Item: Subject<'p>>,
        tenv: Tenv,
        whole: Span,
    ) -> Made {
        let signature = self.survey.signature(place);
        let arguments: Vec<_> =
            (0..signature.parameters).map(|_| self.fresh()).collect::<Result<_, _>>()?;
        for (item, field) in items.zip(signature.fields.iter().flatten()) {
            let t = self.field(field, &arguments)?;
            self.spawn(item, t, tenv, Reason(Role::Field, whole));
        }
        self.build(Head::Data(signature.datatype), &arguments)
    }

    fn field(&mut self, declared: &Tree, arguments: &[TypeId]) -> Made {
        self.fuel.pay_for_visit()?;
        match declared.kind() {
            Form::Variable(position) => Ok(arguments[*position]),
            Form::Built(head, parts) => {
                let parts = parts.iter().map(|part| deeper(|| self.field(part, arguments)));
                let parts: Vec<_> = parts.collect::<Result<_, _>>()?;
                self.build(*head, &parts)
            }
        }
    }

    pub(super) fn primitive(&mut self, primitive: Primitive) -> Made {
        let t = self.fresh()?;
        let sides = match primitive {
            Primitive::Cons => {
                let list = self.build(Head::List, &[t])?;
                [t, self.build(Head::Arrow, &[list, list])?]
            }
            Primitive::Ref => [t, self.build(Head::Ref, &[t])?],
            Primitive::Callcc => {
                let never = self.fresh()?;
                let continuation = self.build(Head::Arrow, &[t, never])?;
                [self.build(Head::Arrow, &[continuation, t])?, t]
            }
        };
        self.build(Head::Arrow, &sides)
    }

    pub(super) fn fresh(&mut self) -> Made {
        self.mgu.fresh(&mut self.fuel)
    }

    pub(super) fn build(&mut self, head: Head, parts: &[TypeId]) -> Made {
        self.mgu.build(head, parts, &mut self.fuel)
    }
}
