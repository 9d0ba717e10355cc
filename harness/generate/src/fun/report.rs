//! The end of a program, which brings all that it computed into one value.

use funcheck_syntax::ast::Expr;
use funcheck_syntax::{BinaryOp, Dialect, UnaryOp};

use super::build::{
    UNUSED, apply, branch, constructor, infix, int, lambda, list, seq, tuple, unary, var,
};
use super::choices::Choices;
use super::generator::Generator;
use super::scope::Role;
use super::ty::Ty;
use super::{Aim, Part, Stage};

/// How a program's results are brought together.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Report {
    /// As they are, in a tuple, a list or a constructor.
    Row,
    /// As the arguments in `fun u -> u a b`, whose type shows theirs.
    Arguments,
    /// Each turned into this type, and then listed or joined by its operators.
    Of(Ty),
}

impl Report {
    pub(super) fn draw(
        choices: &mut Choices<'_, '_>,
        stage: Stage,
        aim: Aim,
        is_typed: bool,
        is_early: bool,
    ) -> Report {
        let is_for_types = aim == Aim::Typing;
        let has_row = if is_early { Report::has_rows(stage) } else { stage.has(Part::Lists) };
        if stage.has(Part::Tuples) || (!is_typed && has_row) {
            return Report::Row;
        } else if !is_early {
            return Report::Of(Ty::Int);
        } else if is_for_types && stage.has(Part::Functions) && choices.chance(65) {
            return Report::Arguments;
        }
        // A boolean is one of only two answers, but as good a type as any.
        let weights = [
            (Part::Arithmetic, 12),
            (Part::Strings, 8),
            (Part::Booleans, if is_for_types { 12 } else { 1 }),
        ];
        Report::Of(
            match choices.weighted(&weights.map(|(part, it)| usize::from(stage.has(part)) * it)) {
                Some(1) => Ty::Str,
                Some(2) => Ty::Bool,
                _ => Ty::Int,
            },
        )
    }

    pub(super) fn has_rows(stage: Stage) -> bool {
        [Part::Tuples, Part::Lists, Part::Constructors].into_iter().any(|part| stage.has(part))
    }
}

impl Generator<'_, '_> {
    /// A row of all that is worth seeing: unused names, fresh expressions, then the store.
    pub(super) fn report(&mut self, size: usize) -> Expr {
        let mut items = Vec::new();
        self.show_names(0, false, &mut items);
        items.extend(self.themed_items());
        let mut left = size;
        while left > 2 || (items.is_empty() && (self.miss_in.is_none() || !self.can_sequence())) {
            let share = self.choices.between(5, 24).min(left);
            left -= share;
            let ty = self.result_type();
            let item = self.expr(&ty, share);
            items.push(self.show(item, &ty));
        }
        if self.profile.miss.is_none() && self.profile.themes == 0 && self.choices.chance(40) {
            items.extend(self.probe().map(|(item, ty)| self.show(item, &ty)));
        }
        self.choices.shuffle(&mut items);
        self.show_names(0, true, &mut items);
        items.extend(self.long_run().map(|(item, ty)| self.show(item, &ty)));
        if self.miss_in.take().is_some() {
            let is_value_shown = self.profile.aim == Aim::Typing || self.choices.chance(35);
            let miss = if is_value_shown { self.miss() } else { self.near_miss(&Ty::Int, 1) };
            items.push(match self.profile.report.clone() {
                Report::Of(Ty::Int) if self.can_sequence() => seq(miss, int(0)),
                Report::Of(ty) if self.can_sequence() => seq(miss, self.value(&ty, 0)),
                _ => miss,
            });
        }
        if let Some(logger) = self.logger {
            let log = apply(logger.expr(), int(0));
            items.push(match self.profile.report {
                Report::Of(Ty::Bool | Ty::Str) => self.show(log, &Ty::Int),
                _ => log,
            });
        }
        self.gather(items)
    }

    /// An item for the report, that shows the names bound since `mark`.
    pub(super) fn report_part(&mut self, mark: usize) -> Expr {
        let mut items = Vec::new();
        self.show_names(mark, false, &mut items);
        self.choices.shuffle(&mut items);
        self.show_names(mark, true, &mut items);
        self.gather_part(items)
    }

    /// Makes one item for the report out of several.
    pub(super) fn gather_part(&mut self, items: Vec<Expr>) -> Expr {
        match self.profile.report.clone() {
            Report::Of(ty) if items.is_empty() => self.value(&ty, 0),
            Report::Of(ty) => self.join(items, &ty),
            _ => self.gather(items),
        }
    }

    fn show_names(&mut self, mark: usize, is_state: bool, items: &mut Vec<Expr>) {
        for position in mark..self.scope.mark() {
            if self.scope[position].is_state() == is_state {
                for _ in 0..self.last_uses(position) {
                    let is_only_use = self.scope[position].uses == 0 && !is_state;
                    let (mut item, ty) = self.mention(position, None);
                    if is_only_use && ty == Ty::Int {
                        item = self.perhaps_in_branch(item);
                    }
                    items.push(self.show(item, &ty));
                }
            }
        }
    }

    /// Now and then a name's one use is in a branch, to which a compiler may wish to move its binding.
    fn perhaps_in_branch(&mut self, item: Expr) -> Expr {
        let flag =
            self.entry(|entry| usize::from(entry.role == Role::Pinned && entry.ty == Ty::Bool));
        match flag.filter(|_| self.choices.chance(35)) {
            Some(position) => branch(self.scope[position].symbol.expr(), item, int(0)),
            None => item,
        }
    }

    /// Calls or reads `subject` until it is data that the report can hold.
    pub(super) fn show(&mut self, subject: Expr, ty: &Ty) -> Expr {
        let stays_opaque = if self.profile.aim == Aim::Typing { 55 } else { 3 };
        let common = match &self.profile.report {
            Report::Of(ty) => Some(ty.clone()),
            _ => None,
        };
        if common.is_none() && (ty.is_printable() || self.choices.chance(stays_opaque)) {
            return subject;
        }
        match ty.result() {
            Some(result) => {
                let size = if ty.is_small() { self.choices.pick(&[0, 1, 1, 3]) } else { 0 };
                let next = self.open(subject, ty, size);
                self.show(next, result)
            }
            None => self.consume(
                subject,
                ty,
                &common.unwrap_or(Ty::Int),
                if *ty == Ty::Int { 0 } else { 4 },
            ),
        }
    }

    fn result_type(&mut self) -> Ty {
        if self.profile.aim == Aim::Typing || self.choices.chance(15) {
            self.any_type()
        } else {
            self.data_type(2)
        }
    }

    fn gather(&mut self, mut items: Vec<Expr>) -> Expr {
        let is_loose = !self.profile.is_typed;
        let is_only_row =
            self.profile.report == Report::Row && !self.has(Part::Tuples) && !self.has(Part::Lists);
        if let (true, Report::Of(ty)) = (self.profile.is_early, self.profile.report.clone()) {
            self.gather_alike(items, &ty)
        } else if items.len() == 1 {
            items.remove(0)
        } else if self.profile.report == Report::Arguments {
            lambda(var(&UNUSED), items.into_iter().fold(var(&UNUSED), apply))
        } else if is_loose
            && self.has(Part::Constructors)
            && (is_only_row || self.choices.chance(15))
        {
            constructor("Seen", Some(items))
        } else if self.has(Part::Lists)
            && (!self.has(Part::Tuples) || is_loose && self.choices.chance(30))
        {
            list(items)
        } else if self.has(Part::Tuples) {
            tuple(items)
        } else {
            self.join(items, &Ty::Int)
        }
    }

    /// Where all the items have one type, the answer should not always have it too.
    fn gather_alike(&mut self, items: Vec<Expr>, ty: &Ty) -> Expr {
        let is_for_types = self.profile.aim == Aim::Typing;
        if self.has(Part::Lists) && self.choices.chance(if is_for_types { 30 } else { 75 }) {
            return list(items);
        }
        let joined = self.join(items, ty);
        let goal = match ty {
            _ if is_for_types && self.choices.chance(60) => self.fresh_type(2),
            Ty::Bool if !is_for_types && !self.has(Part::Arithmetic) && self.choices.chance(85) => {
                Ty::Int
            }
            _ => return joined,
        };
        if self.has(Part::Booleans) || self.can_sequence() {
            self.consume(joined, ty, &goal, 8)
        } else if goal != *ty && self.profile.miss.is_none() {
            self.expr(&goal, self.profile.size)
        } else {
            joined
        }
    }

    /// One value that changes with any of `items`. A type with no operator keeps only the last.
    fn join(&mut self, items: Vec<Expr>, ty: &Ty) -> Expr {
        let radix = if self.has(Part::BigIntegers) { 31 } else { 3 };
        let joined = items.into_iter().reduce(|so_far, item| match ty {
            Ty::Str => infix(so_far, BinaryOp::Concat, item),
            Ty::Bool if self.profile.dialect == Dialect::Lambda => {
                branch(so_far, unary(UnaryOp::Not, item.clone()), item)
            }
            Ty::Bool => infix(so_far, BinaryOp::Ne, item),
            _ if !self.has(Part::Arithmetic) => seq(so_far, item),
            _ => infix(infix(so_far, BinaryOp::Mul, int(radix)), BinaryOp::Add, item),
        });
        joined.unwrap_or_else(|| int(0))
    }
}
