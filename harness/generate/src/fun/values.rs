//! Building a value of the goal's own kind, from literals and operators.

use funcheck_syntax::BinaryOp;
use funcheck_syntax::ast::{Builtin, Expr};

use super::Part;
use super::build::{apply, boolean, call, constructor, int, list, tuple};
use super::generator::Generator;
use super::ty::Ty;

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
            Ty::Fun(sides) => {
                self.perhaps(|g| g.in_function(|g| g.function(&sides[0], &sides[1], size)))
            }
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

    /// A value that is written out in full. Its type holds no function.
    pub(super) fn literal(&mut self, ty: &Ty) -> Expr {
        self.literal_within(ty, 3)
    }

    fn literal_within(&mut self, ty: &Ty, depth: usize) -> Expr {
        let each = |g: &mut Self, types: &[Ty]| -> Vec<Expr> {
            types.iter().map(|ty| g.literal_within(ty, depth.saturating_sub(1))).collect()
        };
        match ty {
            Ty::List(item) => {
                let length = self.choices.below(depth + 1);
                list(each(self, &vec![Ty::clone(item); length]))
            }
            Ty::Tuple(parts) => tuple(each(self, parts)),
            Ty::Data(index, arguments) => {
                let (name, fields) = self.any_variant(*index, arguments, depth > 1);
                constructor(name, (!fields.is_empty()).then(|| each(self, &fields)))
            }
            Ty::Any if depth > 1 && self.choices.chance(40) => {
                let items = vec![Ty::Any; self.choices.below(3)];
                let items = each(self, &items);
                self.row(items)
            }
            Ty::Any if self.has(Part::Constructors) && self.choices.chance(30) => {
                constructor(self.constructor_name(), None)
            }
            Ty::Any => {
                let ty = self.choices.pick(&[Ty::Int, self.bool_or_int()]);
                self.value(&ty, 0)
            }
            _ => self.value(ty, 0),
        }
    }

    fn list_of(&mut self, item: &Ty, goal: &Ty, size: usize) -> Expr {
        if size >= 3 && self.has(Part::Functions) && self.choices.chance(35) {
            let ((first, rest), is_noisy) = (self.split(size - 2), self.is_noisy());
            let partial = call(Builtin::Cons, self.operand(item, first, is_noisy));
            return apply(partial, self.operand(goal, rest, is_noisy));
        }
        let length = match size {
            0 => self.choices.pick(&[0, 1, 1, 2, 2, 0]),
            _ if *item == Ty::Int => self.how_many(&[2, 1, 3, 2, 3, 4]),
            _ => self.choices.pick(&[2, 1, 3, 2]),
        };
        let length = if self.choices.chance(6) { 0 } else { length };
        list(self.operands(&vec![item.clone(); length], size))
    }

    fn variant(&mut self, index: usize, arguments: &[Ty], size: usize) -> Expr {
        let (name, fields) = self.any_variant(index, arguments, size > 0);
        constructor(name, (!fields.is_empty()).then(|| self.operands(&fields, size)))
    }

    /// A constructor of a datatype, and the types of its fields.
    fn any_variant(
        &mut self,
        index: usize,
        arguments: &[Ty],
        may_recur: bool,
    ) -> (&'static str, Vec<Ty>) {
        let variants = &self.datatypes[index].variants;
        let count = if may_recur { variants.len() } else { 1 };
        let variant = &variants[self.choices.below(count).max(self.choices.below(count))];
        (variant.name, variant.fields.iter().map(|field| field.instance(arguments)).collect())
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
