//! Building a value of the goal's own kind, from literals and operators.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect, Infix, UnaryOp};

use super::Part;
use super::build::{apply, boolean, call, constructor, infix, int, list, tuple, unary};
use super::generator::Generator;
use super::ty::Ty;

pub(super) const ARITHMETIC: [BinaryOp; 5] =
    [BinaryOp::Add, BinaryOp::Sub, BinaryOp::Mul, BinaryOp::Div, BinaryOp::Rem];
pub(super) const ORDERINGS: [BinaryOp; 4] =
    [BinaryOp::Lt, BinaryOp::Le, BinaryOp::Gt, BinaryOp::Ge];
pub(super) const EQUALITIES: [BinaryOp; 2] = [BinaryOp::Eq, BinaryOp::Ne];

impl Generator<'_, '_> {
    pub(super) fn value(&mut self, goal: &Ty, size: usize) -> Expr {
        match goal {
            Ty::Int if size >= 2 && self.has(Part::Arithmetic) => self.arithmetic(size),
            Ty::Int if size >= 3 && self.has(Part::Booleans) => self.conditional(goal, size),
            Ty::Bool if size >= 2 => self.condition(size),
            Ty::Str if size >= 2 => self.operation(BinaryOp::Concat, &Ty::Str, size),
            Ty::Bool => boolean(self.choices.chance(50)),
            Ty::Str => self.text(),
            Ty::List(item) => self.list_of(item, goal, size),
            Ty::Tuple(parts) => tuple(self.operands(parts, size)),
            Ty::Data(index, arguments) => self.variant(*index, arguments, size),
            Ty::Ref(content) => self.location(content, size),
            Ty::Fun(sides) => self.perhaps(|g| g.function(&sides[0], &sides[1], size)),
            Ty::Any => self.untyped_data(size),
            Ty::Rigid(_) => match self.entry(|entry| usize::from(entry.ty == *goal)) {
                Some(position) => self.mention(position, None).0,
                None => int(0),
            },
            Ty::Int | Ty::Count | Ty::Generic(_) | Ty::Report => self.integer(),
        }
    }

    /// One expression for each of `types`, with `size` shared among them.
    pub(super) fn operands(&mut self, types: &[Ty], size: usize) -> Vec<Expr> {
        let is_noisy = types.len() > 1 && size > 1 && self.is_noisy();
        types
            .iter()
            .map(|ty| self.operand(ty, size.saturating_sub(1) / types.len(), is_noisy))
            .collect()
    }

    fn operation(&mut self, op: impl Into<Infix>, ty: &Ty, size: usize) -> Expr {
        let ((left, right), is_noisy) = (self.split(size), self.is_noisy());
        infix(self.operand(ty, left, is_noisy), op, self.operand(ty, right, is_noisy))
    }

    fn arithmetic(&mut self, size: usize) -> Expr {
        match self.choices.weighted(&[5, 6, 5, 3, 3, 2]).and_then(|at| ARITHMETIC.get(at)) {
            Some(op @ (BinaryOp::Div | BinaryOp::Rem)) => self.division(*op, size),
            Some(BinaryOp::Mul) if self.must_scale(size) => {
                let (scaled, factor) = (self.expr(&Ty::Int, size - 1), self.factor());
                self.in_either_order(scaled, BinaryOp::Mul, factor)
            }
            Some(op) => self.operation(*op, &Ty::Int, size),
            None => unary(UnaryOp::Neg, self.expr(&Ty::Int, size)),
        }
    }

    /// Whether a product takes a small literal for a factor, as one of two unknowns may be too big.
    fn must_scale(&self, size: usize) -> bool {
        !self.has(Part::BigIntegers) && (size > 6 || self.scope.usable().next().is_some())
    }

    pub(super) fn in_either_order(&mut self, one: Expr, op: BinaryOp, other: Expr) -> Expr {
        if self.choices.chance(50) { infix(one, op, other) } else { infix(other, op, one) }
    }

    fn division(&mut self, op: BinaryOp, size: usize) -> Expr {
        if self.has(Part::Stuck) && self.choices.chance(4) {
            return self.operation(op, &Ty::Int, size);
        }
        let is_noisy = self.is_noisy();
        let dividend = match size <= 3 && self.choices.chance(50) {
            true => int(self.choices.pick(&[-7, 7, -1, -9, 11, -5, -6, -20])),
            false => self.operand(&Ty::Int, size - 1, is_noisy),
        };
        let divisor = self.divisor();
        infix(dividend, op, if is_noisy { self.after_effect(divisor) } else { divisor })
    }

    fn condition(&mut self, size: usize) -> Expr {
        match self.choices.weighted(&[5, 6, 6, 2]) {
            Some(0) => {
                let op = self.choices.pick(&ORDERINGS);
                self.comparison(op, &Ty::Int, size)
            }
            Some(1) => {
                let (op, ty) = (self.choices.pick(&EQUALITIES), self.equality_type());
                self.comparison(op, &ty, size)
            }
            Some(2) => {
                let left = self.split(size).0;
                let (left, right) = (self.expr(&Ty::Bool, left), size - left);
                self.connective(left, &Ty::Bool, right)
            }
            _ => unary(UnaryOp::Not, self.expr(&Ty::Bool, size)),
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
        self.in_either_order(first, op, second)
    }

    fn list_of(&mut self, item: &Ty, goal: &Ty, size: usize) -> Expr {
        if size >= 3 && self.has(Part::Functions) && self.choices.chance(35) {
            let ((first, rest), is_noisy) = (self.split(size - 2), self.is_noisy());
            let partial = call(Builtin::Cons, self.operand(item, first, is_noisy));
            return apply(partial, self.operand(goal, rest, is_noisy));
        }
        let length =
            self.choices.pick(if size == 0 { &[0, 1, 1, 2, 2, 0] } else { &[2, 1, 3, 2, 3, 4] });
        let length = if self.choices.chance(6) { 0 } else { length };
        list(self.operands(&vec![item.clone(); length], size))
    }

    fn variant(&mut self, index: usize, arguments: &[Ty], size: usize) -> Expr {
        let variants = &self.datatypes[index].variants;
        let at = if size == 0 {
            0
        } else {
            self.choices.below(variants.len()).max(self.choices.below(variants.len()))
        };
        let name = variants[at].name;
        let fields: Vec<_> =
            variants[at].fields.iter().map(|field| field.instance(arguments)).collect();
        constructor(name, (!fields.is_empty()).then(|| self.operands(&fields, size)))
    }

    fn location(&mut self, content: &Ty, size: usize) -> Expr {
        let address = if self.choices.chance(65) { self.address_of(content) } else { None };
        address.unwrap_or_else(|| call(Builtin::Ref, self.expr(content, size.saturating_sub(1))))
    }

    fn untyped_data(&mut self, size: usize) -> Expr {
        match self.choices.below(10) {
            0..=2 if size > 0 => {
                let length = self.choices.pick(&[2, 2, 1, 1, 3, 0]);
                let items = self.operands(&vec![Ty::Any; length], size);
                self.row(items)
            }
            3 if self.has(Part::Constructors) => {
                constructor(self.constructor_name(), self.choices.chance(35).then(Vec::new))
            }
            4 if size >= 2 && self.has(Part::Booleans) => {
                let left = self.expr(&Ty::Bool, size / 2);
                self.connective(left, &Ty::Any, size / 2)
            }
            _ => {
                let ty = self.data_type(size.min(1));
                if ty == Ty::Any { self.integer() } else { self.value(&ty, size.saturating_sub(1)) }
            }
        }
    }
}
