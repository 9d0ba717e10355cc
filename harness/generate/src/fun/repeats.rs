//! The same expression again, or nearly, after whatever has happened since. An implementation that
//! remembers a value or a test must know when to forget it.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, Name};

use super::block::Step;
use super::generator::Generator;
use super::operators::{EQUALITIES, ORDERINGS};
use super::scope::Role;
use super::ty::Ty;
use super::{Aim, Part};

/// How many expressions are kept, and the most nodes in one.
const KEPT: usize = 6;
const LARGEST: usize = 12;

/// An expression made earlier.
pub(super) struct Earlier {
    expr: Expr,
    ty: Ty,
    /// Its names, and the serial number of the entry that each meant.
    names: Vec<(Name, Option<usize>)>,
    has_function: bool,
}

impl Generator<'_, '_> {
    pub(super) fn remember(&mut self, expr: &Expr, ty: &Ty) {
        let is_operation =
            matches!(expr.kind(), ExprKind::Infix(..) | ExprKind::Unary(..) | ExprKind::Apply(..));
        if self.profile.aim == Aim::Typing || !is_operation {
            return;
        }
        let (mut names, mut has_function) = (Vec::new(), false);
        for (count, part) in expr.descendants().enumerate() {
            if count == LARGEST {
                return;
            } else if let ExprKind::Var(name) | ExprKind::AddressOf(name) = part.kind() {
                let entry = self.scope.named(name);
                if entry.is_some_and(|entry| matches!(entry.role, Role::Recursive(_))) {
                    return;
                }
                has_function |= entry.is_some_and(|entry| entry.ty.holds_function());
                names.push((name.clone(), entry.map(|entry| entry.serial)));
            }
        }
        if names.is_empty() && !matches!(ty, Ty::Ref(_)) {
            return;
        }
        if self.earlier.len() == KEPT {
            self.earlier.remove(0);
        }
        self.earlier.push(Earlier { expr: expr.clone(), ty: ty.clone(), names, has_function });
    }

    /// Binds an earlier expression of any type.
    pub(super) fn repeated(&mut self) -> Option<Step> {
        let value = self.repeat(None)?;
        Some(self.bind_values(vec![value]))
    }

    /// An earlier expression whose names still mean the same, a recent one for choice.
    pub(super) fn repeat(&mut self, goal: Option<&Ty>) -> Option<(Expr, Ty)> {
        let skipped = self.choices.pick(&[0, 0, 1, 2]);
        let is_same =
            |(name, serial): &(Name, _)| self.scope.named(name).map(|it| it.serial) == *serial;
        let suiting = self.earlier.iter().rev().filter(|earlier| {
            goal.is_none_or(|goal| *goal == earlier.ty)
                && !(self.is_stored && earlier.has_function)
                && earlier.names.iter().all(is_same)
        });
        let earlier = suiting.take(skipped + 1).last()?;
        let (mut expr, ty) = (earlier.expr.clone(), earlier.ty.clone());
        if self.choices.chance(if ty == Ty::Int && self.has(Part::References) { 40 } else { 75 }) {
            self.vary(&mut expr);
        }
        Some((expr, ty))
    }

    /// Changes an operation a little. It keeps its type, and a divisor stays what it is.
    fn vary(&mut self, expr: &mut Expr) {
        use BinaryOp::{Add, Concat, Div, Mul, Rem, Sub};
        let ExprKind::Infix(Infix::Binary(op), left, right) = expr.kind_mut() else { return };
        let has_integer = [&*left, &*right].iter().any(|it| matches!(it.kind(), ExprKind::Int(_)));
        match (*op, self.choices.below(3)) {
            (Div, _) => *op = Rem,
            (Rem, _) => *op = Div,
            (Concat | Mul, _) | (_, 0) => std::mem::swap(left, right),
            (_, 1) if has_integer => [left, right].into_iter().for_each(|it| self.step_integer(it)),
            (Add, _) => *op = Sub,
            (Sub, _) => *op = Add,
            _ if ORDERINGS.contains(op) => *op = self.integer_comparison(),
            _ => *op = self.choices.pick(&EQUALITIES),
        }
    }
}
