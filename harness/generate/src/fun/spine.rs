//! The program as a whole: declarations, a run of bindings and effects, then a report of them all.

use funcheck_syntax::ast::Expr;

use super::generator::Generator;
use super::profile::Miss;
use super::ty::Ty;
use super::{Aim, Part, plain};

impl Generator<'_, '_> {
    pub(super) fn program(mut self) -> Expr {
        if self.profile.miss == Some(Miss::Untyped) {
            if self.profile.aim == Aim::Evaluation {
                // With no recursion, few of these run for ever.
                return plain::program(
                    self.choices,
                    self.profile.features.without(Part::Letrec).without(Part::Mu),
                );
            } else if self.has(Part::Functions) && self.choices.chance(70) {
                return self.combinator();
            }
        }
        self.invent_datatypes();
        let size = self.profile.size;
        let body = self.with_logger(|g| g.spine(size));
        self.declare_datatypes(body)
    }

    pub(super) fn spine(&mut self, size: usize) -> Expr {
        if size < 6
            || self.is_spent()
            || !self.has(Part::Let)
            || self.choices.chance(if size < 30 { 28 } else { 8 })
        {
            return self.report(size);
        }
        let (goal, size) = (&Ty::Report, size - 1);
        let has_state = self.scope.usable().any(|(_, entry)| self.is_assignable(entry));
        let recursion = if size < 12 { 0 } else { 3 };
        let redex = self.weight(Part::Functions, 2);
        let built =
            match self.choices.weighted(&[10, recursion, if has_state { 4 } else { 0 }, redex]) {
                Some(1) => self.recursion(goal, size),
                Some(2) => Some(self.sequence(goal, size)),
                Some(3) => Some(self.redex(goal, size)),
                _ => None,
            };
        built.unwrap_or_else(|| self.let_form(goal, size))
    }
}
