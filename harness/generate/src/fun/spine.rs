//! The program as a whole: declarations, a run of bindings and effects, then a report of them all.

use funcheck_syntax::BinaryOp;
use funcheck_syntax::ast::Expr;

use super::build::{apply, constructor, infix, int, list, seq, tuple};
use super::generator::Generator;
use super::profile::Miss;
use super::scope::{Entry, Role};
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
            } else if self.choices.chance(70) {
                return self.combinator();
            }
        }
        self.invent_datatypes();
        let size = self.profile.size;
        let body = self.with_logger(|g| g.spine(size));
        self.declare_datatypes(body)
    }

    pub(super) fn spine(&mut self, size: usize) -> Expr {
        if size < 6 || self.is_spent() || self.choices.chance(if size < 30 { 28 } else { 8 }) {
            return self.report(size);
        }
        let (goal, size) = (&Ty::Report, size - 1);
        let has_state = self.scope.usable().any(|(_, entry)| self.is_assignable(entry));
        let recursion = if size < 12 { 0 } else { 3 };
        let built = match self.choices.weighted(&[10, recursion, if has_state { 4 } else { 0 }, 2])
        {
            Some(1) => self.recursion(goal, size),
            Some(2) => Some(self.sequence(goal, size)),
            Some(3) => Some(self.redex(goal, size)),
            _ => None,
        };
        built.unwrap_or_else(|| self.let_form(goal, size))
    }

    /// A row of all that is worth seeing: unused names, fresh expressions, then the store.
    fn report(&mut self, size: usize) -> Expr {
        let mut items = Vec::new();
        self.show_each(|entry| entry.uses == 0 || entry.role == Role::Polymorphic, &mut items);
        let mut left = size;
        while left > 2 || items.is_empty() {
            let share = self.choices.between(5, 24).min(left);
            left -= share;
            let ty = self.result_type();
            let item = self.expr(&ty, share);
            items.push(self.show(item, &ty));
        }
        let probes = if self.profile.miss.is_some() {
            0
        } else {
            (self.profile.size + self.choices.below(22)) / 22
        };
        for _ in 0..probes {
            items.extend(self.probe().map(|(item, ty)| self.show(item, &ty)));
        }
        self.choices.shuffle(&mut items);
        self.show_each(|entry| entry.is_exposed || matches!(entry.ty, Ty::Ref(_)), &mut items);
        if self.profile.is_deep {
            items.extend(self.deep_run().map(|(item, ty)| self.show(item, &ty)));
        }
        if self.miss_in.take().is_some() {
            let miss = self.miss();
            items.push(if self.holds_any_type() { miss } else { seq(miss, int(0)) });
        }
        items.extend(self.logger.map(|logger| apply(logger.expr(), int(0))));
        self.gather(items)
    }

    fn show_each(&mut self, is_wanted: fn(&Entry) -> bool, items: &mut Vec<Expr>) {
        let wanted = self.scope.usable().filter(|(_, entry)| is_wanted(entry));
        for position in wanted.map(|(position, _)| position).collect::<Vec<_>>() {
            // A second use shows a second instance of a polymorphic name, or a function's state.
            let entry = &self.scope[position];
            let is_twice = match entry.role {
                Role::Polymorphic => entry.uses == 0,
                _ => matches!(entry.ty, Ty::Fun(_)) && self.choices.chance(35),
            };
            for _ in 0..=usize::from(is_twice) {
                let (item, ty) = self.mention(position, None);
                items.push(self.show(item, &ty));
            }
        }
    }

    /// Calls or reads `subject` until it is data that the report can hold.
    fn show(&mut self, subject: Expr, ty: &Ty) -> Expr {
        let stays_opaque = if self.profile.aim == Aim::Typing { 55 } else { 3 };
        if self.holds_any_type() && (ty.is_printable() || self.choices.chance(stays_opaque)) {
            return subject;
        }
        match ty.result() {
            Some(result) => {
                let size = self.choices.between(1, 5);
                let next = self.open(subject, ty, size);
                self.show(next, result)
            }
            None => self.consume(subject, ty, &Ty::Int, 6),
        }
    }

    fn result_type(&mut self) -> Ty {
        if self.profile.aim == Aim::Typing || self.choices.chance(15) {
            self.any_type()
        } else {
            self.data_type(2)
        }
    }

    /// Whether [`Self::gather`] can take more than integers.
    fn holds_any_type(&self) -> bool {
        self.has(Part::Tuples) || (!self.profile.is_typed && self.has(Part::Lists))
    }

    fn gather(&mut self, mut items: Vec<Expr>) -> Expr {
        let is_loose = !self.profile.is_typed;
        if items.len() == 1 {
            items.remove(0)
        } else if is_loose && self.has(Part::Constructors) && self.choices.chance(15) {
            constructor("Seen", Some(items))
        } else if self.has(Part::Lists)
            && (!self.has(Part::Tuples) || is_loose && self.choices.chance(30))
        {
            list(items)
        } else if self.has(Part::Tuples) {
            tuple(items)
        } else {
            let mix = |sum, item| infix(infix(sum, BinaryOp::Mul, int(31)), BinaryOp::Add, item);
            items.into_iter().reduce(mix).unwrap_or_else(|| int(0))
        }
    }
}
