//! Arithmetic and tests, in the shapes that simplifiers look for: a constant on either side, the same
//! operand twice, chains of one family of operators, and tests right at a value that a name has.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect, IBig, Infix, UnaryOp};

use super::Part;
use super::build::{branch, infix, int, unary};
use super::generator::Generator;
use super::misses::Kind;
use super::scope::Role;
use super::ty::Ty;

pub(super) const ARITHMETIC: [BinaryOp; 5] =
    [BinaryOp::Add, BinaryOp::Sub, BinaryOp::Mul, BinaryOp::Div, BinaryOp::Rem];
pub(super) const ORDERINGS: [BinaryOp; 4] =
    [BinaryOp::Lt, BinaryOp::Le, BinaryOp::Gt, BinaryOp::Ge];
pub(super) const EQUALITIES: [BinaryOp; 2] = [BinaryOp::Eq, BinaryOp::Ne];

impl Generator<'_, '_> {
    pub(super) fn operation(&mut self, op: impl Into<Infix>, ty: &Ty, size: usize) -> Expr {
        let ((left, right), is_noisy) = (self.split(size), self.is_noisy());
        infix(self.operand(ty, left, is_noisy), op, self.operand(ty, right, is_noisy))
    }

    pub(super) fn arithmetic(&mut self, size: usize) -> Expr {
        let op = self.arithmetic_operator();
        let Some(op) = op else { return unary(UnaryOp::Neg, self.expr(&Ty::Int, size)) };
        let is_noisy = self.is_noisy();
        let first = if self.choices.chance(45) { size - 1 } else { self.split(size).0 };
        let operand = self.operand(&Ty::Int, first, is_noisy);
        self.combine(operand, op, size - first, is_noisy)
    }

    /// None stands for prefix `-`.
    pub(super) fn arithmetic_operator(&mut self) -> Option<BinaryOp> {
        self.choices
            .weighted(&self.profile.policy.operators)
            .and_then(|at| ARITHMETIC.get(at))
            .copied()
    }

    /// `operand` and another integer, joined by `op` in a way that cannot fail.
    pub(super) fn combine(
        &mut self,
        operand: Expr,
        op: BinaryOp,
        size: usize,
        is_noisy: bool,
    ) -> Expr {
        let other = match op {
            BinaryOp::Div | BinaryOp::Rem => return self.division(operand, op, is_noisy),
            BinaryOp::Mul if !self.has(Part::BigIntegers) => self.factor(),
            _ if size <= 1 && !is_noisy && self.choices.chance(55) => self.constant(),
            _ if self.choices.chance(6) && self.may_copy(&operand) => operand.clone(),
            _ => self.operand(&Ty::Int, size, is_noisy),
        };
        let is_constant = |it: &Expr| matches!(it.kind(), ExprKind::Int(_));
        // A product that is fed back into itself would double its digits each time.
        let may_explode = op == BinaryOp::Mul
            && self.is_in_function
            && !is_constant(&operand)
            && !is_constant(&other);
        let joined = if self.choices.chance(30) {
            infix(other, op, operand)
        } else {
            infix(operand, op, other)
        };
        if may_explode { infix(joined, BinaryOp::Rem, int(1009)) } else { joined }
    }

    /// Whether a second copy adds little, both to the text and to the run.
    fn may_copy(&self, expr: &Expr) -> bool {
        expr.descendants().enumerate().all(|(count, part)| match part.kind() {
            _ if count > 6 => false,
            ExprKind::Var(name) => {
                !self.scope.named(name).is_some_and(|it| matches!(it.role, Role::Recursive(_)))
            }
            _ => true,
        })
    }

    pub(super) fn in_either_order(&mut self, one: Expr, op: BinaryOp, other: Expr) -> Expr {
        if self.choices.chance(50) { infix(one, op, other) } else { infix(other, op, one) }
    }

    /// By a literal, or by a name that is tested first and that nothing can assign.
    fn division(&mut self, dividend: Expr, op: BinaryOp, is_noisy: bool) -> Expr {
        if self.has(Part::Booleans)
            && !self.has(Part::AddressOf)
            && self.choices.chance(15)
            && let Some(name) = self.name_of(&Ty::Int)
        {
            let (divided, other) = (infix(dividend, op, name.clone()), self.integer());
            return match self.choices.chance(50) {
                true => branch(infix(name, BinaryOp::Eq, int(0)), other, divided),
                false => branch(infix(name, BinaryOp::Ne, int(0)), divided, other),
            };
        }
        let divisor = self.divisor();
        let divisor = self.perhaps_hidden(divisor);
        infix(dividend, op, if is_noisy { self.after_effect(divisor) } else { divisor })
    }

    /// A name that has just this type.
    pub(super) fn name_of(&mut self, ty: &Ty) -> Option<Expr> {
        let position = self.entry(|entry| match entry.role {
            Role::Variable | Role::Pinned if entry.ty == *ty => 1 + usize::from(entry.is_wanted()),
            _ => 0,
        })?;
        Some(self.scope[position].symbol.expr())
    }

    /// A boolean to branch on, which a compiler can seldom decide.
    pub(super) fn test(&mut self, size: usize) -> Expr {
        if self.choices.chance(self.profile.policy.repeats * 3 / 2)
            && let Some((test, _)) = self.repeat(Some(&Ty::Bool))
        {
            return test;
        }
        let flag =
            if size <= 2 && self.choices.chance(50) { self.name_of(&Ty::Bool) } else { None };
        let is_of_name = size <= 4 && self.choices.chance(75);
        let test = flag.or_else(|| if is_of_name { self.test_of_name() } else { None });
        test.unwrap_or_else(|| self.expr(&Ty::Bool, size))
    }

    /// Compares a name with another, or with a constant at or beside its value.
    fn test_of_name(&mut self) -> Option<Expr> {
        // Values of different kinds are unequal, and nothing follows from the test.
        if !self.profile.is_typed && self.profile.dialect == Dialect::Fun && self.choices.chance(20)
        {
            let position = self.entry(|entry| {
                usize::from(entry.role == Role::Variable && entry.ty.is_printable())
            })?;
            let (name, kind) =
                (self.scope[position].symbol.expr(), self.kind_other_than(&[Kind::Ref]));
            return Some(infix(name, self.choices.pick(&EQUALITIES), self.value_of_kind(kind, 0)));
        }
        let name = self.name_of(&Ty::Int)?;
        let other = match self.known(&name).cloned() {
            _ if self.choices.chance(20) => self.name_of(&Ty::Int)?,
            Some(mut value) if self.choices.chance(80) => {
                if self.choices.chance(50) {
                    self.step_integer(&mut value);
                }
                value
            }
            _ => self.constant(),
        };
        let op = self.integer_comparison();
        let test =
            if self.choices.chance(30) { infix(other, op, name) } else { infix(name, op, other) };
        self.remember(&test, &Ty::Bool);
        Some(test)
    }

    pub(super) fn integer_comparison(&mut self) -> BinaryOp {
        if self.choices.chance(28) {
            self.choices.pick(&EQUALITIES)
        } else {
            self.choices.pick(&ORDERINGS)
        }
    }

    /// Moves an integer literal up or down by one, and leaves anything else.
    pub(super) fn step_integer(&mut self, expr: &mut Expr) {
        if let ExprKind::Int(n) = expr.kind_mut() {
            *n += IBig::from(self.choices.pick(&[1, -1]));
        }
    }

    pub(super) fn condition(&mut self, size: usize) -> Expr {
        match self.choices.weighted(&[6, 5, 6, 3]) {
            Some(0) => {
                let op = self.integer_comparison();
                let test = if size <= 3 { self.test_of_name() } else { None };
                test.unwrap_or_else(|| self.comparison(op, &Ty::Int, size))
            }
            Some(1) => {
                let (op, ty) = (self.choices.pick(&EQUALITIES), self.equality_type());
                self.comparison(op, &ty, size)
            }
            Some(2) => {
                let left = self.split(size).0;
                let (left, right) = (self.test(left), size - left);
                self.connective(left, &Ty::Bool, right)
            }
            _ => unary(UnaryOp::Not, self.test(size)),
        }
    }

    /// `left && e` or `left || e`, where `e` has the type `right`.
    pub(super) fn connective(&mut self, left: Expr, right: &Ty, size: usize) -> Expr {
        let (op, is_noisy) = (self.choices.pick(&[Infix::And, Infix::Or]), self.is_noisy());
        infix(left, op, self.perhaps(|g| g.operand(right, size, is_noisy)))
    }

    fn equality_type(&mut self) -> Ty {
        match self.choices.weighted(&[4, 3, self.weight(Part::References, 2), 1]) {
            _ if self.profile.dialect == Dialect::Lambda => Ty::Int,
            Some(0) => self.data_type(1),
            Some(1) => self.shaped_type(2, Self::data_type),
            Some(2) => Ty::reference(self.data_type(0)),
            _ => Some(self.any_type()).filter(Ty::has_equality).unwrap_or(Ty::Int),
        }
    }

    /// Two values drawn apart are seldom close, so the second is often a copy of the first, or nearly.
    fn comparison(&mut self, op: BinaryOp, ty: &Ty, size: usize) -> Expr {
        if self.choices.chance(if *ty == Ty::Int { 55 } else { 30 }) {
            return self.operation(op, ty, size);
        }
        let first = match self.choices.chance(60) {
            true => self.value(ty, if ty.holds(|part| *part != Ty::Int) { size / 2 } else { 0 }),
            false => self.expr(ty, size / 2),
        };
        if !self.may_copy(&first) && self.is_in_function {
            return infix(first, op, self.expr(ty, 0));
        }
        let mut second = first.clone();
        let takes_any = EQUALITIES.contains(&op) && self.profile.dialect == Dialect::Fun;
        if !self.profile.is_typed && takes_any && self.choices.chance(50) {
            self.disguise(&mut second);
        } else if let ExprKind::List(items) = second.kind_mut()
            && self.choices.chance(30)
        {
            items.pop();
        } else if self.choices.chance(40) {
            self.nudge(&mut second);
        }
        let second = self.perhaps_hidden(second);
        self.in_either_order(first, op, second)
    }
}
