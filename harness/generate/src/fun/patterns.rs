//! Functions and their cases. Where the argument is known, patterns are cut from it, so that they
//! match or fail late, after binding names.

use funcheck_syntax::BinaryOp;
use funcheck_syntax::ast::{Case, Expr, ExprKind};

use super::Part;
use super::build::{
    apply, boolean, constructor, infix, int, list, parameters, take, tuple, with_tail,
};
use super::generator::Generator;
use super::scope::Role;
use super::ty::Ty;

/// What all the parts of one pattern share.
#[derive(Clone, Copy)]
struct Cut {
    /// Where the scope stood before the pattern.
    mark: usize,
    /// The percentage of parts that are made not to match.
    misses: usize,
}

impl Generator<'_, '_> {
    /// A `fun` from `from` to `to`.
    pub(super) fn function(&mut self, from: &Ty, to: &Ty, size: usize) -> Expr {
        let has_cases = self.has(Part::Patterns) && size >= 5 && from.result().is_none();
        let refutable = if has_cases && !matches!(from, Ty::Rigid(_)) {
            self.choices.pick(&[0, 0, 1, 1, 2])
        } else {
            0
        };
        self.cases(from, None, to, refutable, size)
    }

    /// A function of several cases, applied to a value made for it.
    pub(super) fn selection(&mut self, goal: &Ty, size: usize) -> Expr {
        let ty = match self.choices.below(8) {
            0 | 1 => self.data_type(0),
            2 => self.shaped_type(2, Self::fresh_type),
            _ => self.shaped_type(2, Self::data_type),
        };
        let subject = self.value(&ty, if ty == Ty::Int { 0 } else { size / 3 });
        self.select(subject, &ty, goal, size - size / 3)
    }

    pub(super) fn select(&mut self, subject: Expr, ty: &Ty, goal: &Ty, size: usize) -> Expr {
        let refutable = match ty {
            Ty::Tuple(_) if self.choices.chance(if size < 4 { 70 } else { 20 }) => 0,
            _ => self.choices.between(1, (1 + size / 4).min(3)),
        };
        let known = self.known(&subject).cloned();
        let function = self.perhaps(|g| g.cases(ty, known.as_ref(), goal, refutable, size));
        apply(function, self.perhaps_hidden(subject))
    }

    /// A pattern that `sample` matches.
    pub(super) fn cut_from(&mut self, ty: &Ty, sample: &Expr, mark: usize) -> Expr {
        self.shape(ty, Some(sample), 3, Cut { mark, misses: 0 })
    }

    /// So many `refutable` cases, then one that takes the rest.
    fn cases(
        &mut self,
        from: &Ty,
        known: Option<&Expr>,
        to: &Ty,
        refutable: usize,
        size: usize,
    ) -> Expr {
        let share = size.saturating_sub(1) / (refutable + 1);
        let mut cases = Vec::with_capacity(refutable + 1);
        for left in (0..=refutable).rev() {
            let mark = self.scope.mark();
            let pattern = match left {
                0 => self.irrefutable(from, mark),
                _ => {
                    self.shape(from, known, 2, Cut { mark, misses: if left > 1 { 35 } else { 15 } })
                }
            };
            let body = if left == 0 && refutable > 0 {
                self.expr(to, share)
            } else {
                self.body(mark, to, share)
            };
            self.scope.close(mark);
            cases.push(self.case(pattern, body));
        }
        ExprKind::Fun(cases).into()
    }

    /// `pattern -> body`, with the parameter of a `fun` in the body often moved left of the arrow.
    pub(super) fn case(&mut self, pattern: Expr, mut body: Expr) -> Case {
        if let ExprKind::Fun(cases) = body.kind_mut()
            && let [Case { pattern: next, body }] = cases.as_mut_slice()
            && self.choices.chance(70)
        {
            let pattern = match self.choices.chance(10) {
                true => apply(pattern, take(next)),
                false => parameters(take(next)).into_iter().fold(pattern, apply),
            };
            return Case { pattern, body: take(body) };
        }
        Case { pattern, body }
    }

    /// A pattern that every value of the type matches. Its names are bound, as are those of any pattern.
    pub(super) fn irrefutable(&mut self, ty: &Ty, mark: usize) -> Expr {
        match ty {
            Ty::Tuple(parts) if self.has(Part::Patterns) && self.choices.chance(80) => {
                tuple(parts.iter().map(|part| self.irrefutable(part, mark)).collect())
            }
            _ => self.variable(ty, mark),
        }
    }

    /// A name that no pattern since `mark` has.
    pub(super) fn variable(&mut self, ty: &Ty, mark: usize) -> Expr {
        let symbol = self.name(self.scope.since(mark));
        self.scope.bind(symbol, ty.clone(), Role::Variable);
        symbol.expr()
    }

    fn pattern(&mut self, ty: &Ty, known: Option<&Expr>, depth: usize, cut: Cut) -> Expr {
        let is_literal = known.is_some_and(|known| {
            known.children().is_empty() && !matches!(known.kind(), ExprKind::Var(_))
        });
        if depth == 0 || self.choices.chance(if is_literal { 45 } else { 62 }) {
            return self.irrefutable(ty, cut.mark);
        }
        self.shape(ty, known, depth - 1, cut)
    }

    /// A pattern that is more than a name, if the type has one.
    fn shape(&mut self, ty: &Ty, known: Option<&Expr>, depth: usize, cut: Cut) -> Expr {
        let is_miss = self.choices.chance(cut.misses);
        let is_disguised = !self.profile.is_typed && self.choices.chance(cut.misses);
        let mut pattern = match (ty, known.map(Expr::kind)) {
            (_, Some(literal @ (ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Str(_)))) => {
                let mut literal = literal.clone().into();
                if is_miss {
                    self.nudge(&mut literal);
                } else if is_disguised && self.has(Part::Arithmetic) && self.choices.chance(20) {
                    // An operator matches nothing, whatever its value would be.
                    return infix(literal, BinaryOp::Add, int(0));
                }
                literal
            }
            (Ty::Int | Ty::Count, _) => int(self.choices.pick(&[0, 1, 2, 3, 0, 1, -1])),
            (Ty::Bool, _) => boolean(self.choices.chance(50)),
            (Ty::Str, _) => self.text(),
            (Ty::List(item), _) => self.list_pattern(item, items(known), is_miss, depth, cut),
            (Ty::Tuple(parts), _) => tuple(self.patterns(parts, items(known), depth, cut)),
            (Ty::Data(index, arguments), _) => {
                self.variant_pattern(*index, arguments, known.filter(|_| !is_miss), depth, cut)
            }
            (Ty::Any, _) => self.untyped_pattern(known, is_miss, depth, cut),
            _ => return self.irrefutable(ty, cut.mark),
        };
        if is_disguised {
            self.disguise_pattern(&mut pattern, cut.mark);
        }
        pattern
    }

    /// A disguised pattern may yet match, with other values for its names; so they lose their types.
    fn disguise_pattern(&mut self, pattern: &mut Expr, mark: usize) {
        let is_of_one = matches!(pattern.kind(), ExprKind::Tuple(items) if items.len() == 1);
        if !is_of_one || self.scope.mark() == mark {
            self.disguise(pattern);
        }
    }

    fn patterns(
        &mut self,
        types: &[Ty],
        known: Option<&[Expr]>,
        depth: usize,
        cut: Cut,
    ) -> Vec<Expr> {
        let part = |(at, ty)| self.pattern(ty, known.and_then(|known| known.get(at)), depth, cut);
        types.iter().enumerate().map(part).collect()
    }

    fn list_pattern(
        &mut self,
        item: &Ty,
        known: Option<&[Expr]>,
        is_miss: bool,
        depth: usize,
        cut: Cut,
    ) -> Expr {
        let length = match known {
            Some(known) if is_miss => self.off_by_one(known.len()),
            Some(known) => known.len(),
            None => self.choices.pick(&[1, 2, 0, 1, 2, 3]),
        };
        if length == 0 || self.choices.chance(45) {
            return list(self.patterns(&vec![item.clone(); length], known, depth, cut));
        }
        let heads = self.choices.between(1, length);
        let first = self.patterns(&vec![item.clone(); heads], known, depth, cut);
        let rest = match self.choices.chance(20) {
            true => {
                self.list_pattern(item, known.and_then(|known| known.get(heads..)), false, 0, cut)
            }
            false => self.irrefutable(&Ty::list(item.clone()), cut.mark),
        };
        with_tail(first, rest)
    }

    fn variant_pattern(
        &mut self,
        index: usize,
        arguments: &[Ty],
        known: Option<&Expr>,
        depth: usize,
        cut: Cut,
    ) -> Expr {
        let variants = &self.datatypes[index].variants;
        let same = match known.map(Expr::kind) {
            Some(ExprKind::Constructor(name, _)) => {
                variants.iter().find(|variant| variant.name == name)
            }
            _ => None,
        };
        let known = same.and(items(known));
        let variant = same.cloned().unwrap_or_else(|| self.choices.pick(variants));
        let fields: Vec<_> = variant.fields.iter().map(|field| field.instance(arguments)).collect();
        constructor(
            variant.name,
            (!fields.is_empty()).then(|| self.patterns(&fields, known, depth, cut)),
        )
    }

    fn untyped_pattern(
        &mut self,
        known: Option<&Expr>,
        is_miss: bool,
        depth: usize,
        cut: Cut,
    ) -> Expr {
        let length = items(known).map_or(1, <[_]>::len);
        let types = vec![Ty::Any; if is_miss { self.off_by_one(length) } else { length }];
        match known.map(Expr::kind) {
            Some(ExprKind::Constructor(name, None)) => constructor(name, None),
            Some(ExprKind::Constructor(name, _)) => {
                constructor(name, Some(self.patterns(&types, items(known), depth, cut)))
            }
            Some(ExprKind::Tuple(items)) if self.choices.chance(80) => {
                tuple(self.patterns(&types, Some(items), depth, cut))
            }
            _ if self.has(Part::Lists) && (items(known).is_some() || self.choices.chance(50)) => {
                self.list_pattern(&Ty::Any, items(known), is_miss, depth, cut)
            }
            _ => {
                let ty = self.choices.pick(&[Ty::Int, self.bool_or_int()]);
                self.shape(&ty, None, depth, cut)
            }
        }
    }

    fn off_by_one(&mut self, length: usize) -> usize {
        if length > 0 && self.choices.chance(50) { length - 1 } else { length + 1 }
    }
}

/// The items of a list, a tuple or a constructor that is written out.
fn items(expr: Option<&Expr>) -> Option<&[Expr]> {
    match expr?.kind() {
        ExprKind::List(items) | ExprKind::Tuple(items) | ExprKind::Constructor(_, Some(items)) => {
            Some(items)
        }
        _ => None,
    }
}
