//! Recursion that ends: every call is on a smaller integer, the rest of a list, or a field.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect};

use super::Part;
use super::build::{branch, call, constructor, infix, int, let_in, list, take, with_tail};
use super::generator::Generator;
use super::scope::{Role, Symbol, Symbols};
use super::ty::Ty;

/// Functions that may call one another, and the type of the argument that shrinks.
struct Group {
    measure: Ty,
    /// Each function's name and result.
    members: Vec<(Symbol, Ty)>,
}

impl Generator<'_, '_> {
    /// Binds recursive functions, by `letrec` or by `mu`, around a body of type `goal`.
    pub(super) fn recursion(&mut self, goal: &Ty, size: usize) -> Option<Expr> {
        let by_mu =
            self.choices.weighted(&[self.weight(Part::Letrec, 2), self.weight(Part::Mu, 1)])? == 1;
        let is_alone = by_mu || self.profile.dialect == Dialect::Lambda;
        let share = (size * 2 / 3).min(24);
        let count = if is_alone { 1 } else { self.choices.pick(&[1, 1, 1, 1, 1, 2, 2, 3]) };
        let mark = self.scope.mark();
        let group = self.group(count, goal);
        let mut bound = if is_alone { Vec::new() } else { self.letrec_values(mark, goal) };
        for (symbol, result) in &group.members {
            let function = self.perhaps(|g| g.member(&group, result, share / count));
            bound.push((*symbol, Ty::fun(group.measure.clone(), result.clone()), function));
        }
        self.scope.close(mark);
        if by_mu || self.profile.has_letrec_values {
            self.add_effects(&mut bound);
        }
        self.choices.shuffle(&mut bound);
        for (symbol, ty, _) in &bound {
            self.scope.bind(*symbol, ty.clone(), Role::Variable);
        }
        let body = self.body(mark, goal, size - share);
        self.scope.close(mark);
        if by_mu {
            let (symbol, _, function) = bound.pop()?;
            return Some(let_in(
                &symbol.name(),
                ExprKind::Mu(symbol.name(), function).into(),
                body,
            ));
        }
        let bindings = bound.into_iter().map(|(symbol, _, right)| self.binding(symbol, right));
        Some(ExprKind::Letrec(bindings.collect(), body).into())
    }

    /// Chooses the functions, and reserves their names.
    fn group(&mut self, count: usize, goal: &Ty) -> Group {
        let measure = match self.shaped_type(1, Self::data_type) {
            ty @ Ty::List(_) if self.choices.chance(80) => ty,
            ty @ Ty::Data(..) if self.has(Part::Patterns) => ty,
            _ => Ty::Count,
        };
        let mut result = if *goal == Ty::Report || self.choices.chance(30) {
            self.data_type(1)
        } else {
            goal.clone()
        };
        if self.choices.chance(25) {
            result = Ty::fun(result.clone(), result);
        }
        let member = |_| {
            let symbol = self.stable_name(self.spared(goal));
            self.scope.bind(symbol, Ty::Int, Role::Reserved);
            (symbol, result.clone())
        };
        Group { members: (0..count).map(member).collect(), measure }
    }

    /// Perhaps a binding that is no function. The functions may read it, as they run after it is filled.
    fn letrec_values(&mut self, mark: usize, goal: &Ty) -> Vec<(Symbol, Ty, Expr)> {
        if !self.profile.has_letrec_values || self.choices.chance(40) {
            return Vec::new();
        }
        let (symbol, ty) =
            (self.stable_name(self.scope.since(mark).union(self.spared(goal))), self.fresh_type(1));
        self.scope.bind(symbol, ty.clone(), Role::Hidden);
        let right = self.expr(&ty, 3);
        self.scope.bind(symbol, ty.clone(), Role::Variable);
        vec![(symbol, ty, right)]
    }

    /// Puts an effect before most right sides. It cannot see the names, which are not yet filled.
    fn add_effects(&mut self, bound: &mut [(Symbol, Ty, Expr)]) {
        let mark = self.scope.mark();
        bound.iter().for_each(|(symbol, ..)| self.scope.bind(*symbol, Ty::Int, Role::Hidden));
        for (.., right) in bound {
            if self.choices.chance(60) {
                *right = self.after_quiet_effect(take(right));
            }
        }
        self.scope.close(mark);
    }

    fn member(&mut self, group: &Group, result: &Ty, size: usize) -> Expr {
        let (has_test, has_cases) = (self.has(Part::Booleans), self.has(Part::Patterns));
        let can_shrink = group.measure != Ty::Count || self.has(Part::Arithmetic);
        match &group.measure {
            // No recursion could end, so there is none.
            measure if !can_shrink || !(has_test || has_cases) => {
                self.function(measure, result, size)
            }
            Ty::Data(index, arguments) => self.on_variants(group, *index, arguments, result, size),
            _ if has_cases && (!has_test || self.choices.chance(55)) => {
                self.by_cases(group, result, size)
            }
            _ => self.by_test(group, result, size),
        }
    }

    /// `fun n -> if n <= 0 then … else …`, or the same with `null?`.
    fn by_test(&mut self, group: &Group, result: &Ty, size: usize) -> Expr {
        let mark = self.scope.mark();
        let parameter = self.pinned(&group.measure);
        let (test, smaller, is_base) = if group.measure == Ty::Count {
            use BinaryOp::{Eq, Gt, Le, Lt, Ne};
            let (op, bound, is_base) = self.choices.pick(&[
                (Le, 0, true),
                (Eq, 0, true),
                (Lt, 1, true),
                (Gt, 0, false),
                (Ne, 0, false),
            ]);
            (infix(parameter.clone(), op, int(bound)), predecessor(&parameter), is_base)
        } else {
            (call(Builtin::IsNull, parameter.clone()), call(Builtin::Tail, parameter.clone()), true)
        };
        let (base, step) =
            (self.expr(result, size / 5), self.step(group, &[smaller], result, size / 2));
        self.scope.close(mark);
        let body = if is_base { branch(test, base, step) } else { branch(test, step, base) };
        ExprKind::Fun(vec![self.case(parameter, body)]).into()
    }

    /// `fun 0 -> … | n -> …`, or `fun [] -> … | [h|t] -> …` in either order.
    fn by_cases(&mut self, group: &Group, result: &Ty, size: usize) -> Expr {
        let (base, mark) = (self.expr(result, size / 5), self.scope.mark());
        let (end, pattern, smaller) = if let Ty::List(item) = &group.measure {
            let rest = self.pinned(&group.measure);
            (list(Vec::new()), with_tail(vec![self.irrefutable(item, mark)], rest.clone()), rest)
        } else {
            let parameter = self.pinned(&Ty::Int);
            (int(0), parameter.clone(), predecessor(&parameter))
        };
        let step = self.step(group, &[smaller], result, size / 2);
        self.scope.close(mark);
        let mut cases = vec![self.case(end, base), self.case(pattern, step)];
        if group.measure != Ty::Count {
            self.choices.shuffle(&mut cases);
        }
        ExprKind::Fun(cases).into()
    }

    fn on_variants(
        &mut self,
        group: &Group,
        index: usize,
        arguments: &[Ty],
        result: &Ty,
        size: usize,
    ) -> Expr {
        let mut variants = self.datatypes[index].variants.clone();
        self.choices.shuffle(&mut variants);
        let mut cases = Vec::new();
        for variant in &variants {
            let (mark, mut smaller, mut fields) = (self.scope.mark(), Vec::new(), Vec::new());
            for field in variant.fields.iter().map(|field| field.instance(arguments)) {
                fields.push(if field == group.measure {
                    let symbol = self.stable_name(self.scope.since(mark));
                    self.scope.bind(symbol, field, Role::Pinned);
                    smaller.push(symbol.expr());
                    symbol.expr()
                } else {
                    self.irrefutable(&field, mark)
                });
            }
            let body = self.step(group, &smaller, result, size / variants.len());
            self.scope.close(mark);
            cases.push(
                self.case(constructor(variant.name, (!fields.is_empty()).then_some(fields)), body),
            );
        }
        ExprKind::Fun(cases).into()
    }

    /// An expression that calls the group on one of the `smaller` arguments, if there are any.
    fn step(&mut self, group: &Group, smaller: &[Expr], result: &Ty, size: usize) -> Expr {
        let mark = self.scope.mark();
        if !smaller.is_empty() {
            let (symbol, ty) = self.choices.pick(&group.members);
            self.scope.bind(symbol, ty, Role::Recursive(smaller.to_vec()));
        }
        let body = match result {
            // An accumulator: the call is made under the second parameter.
            Ty::Fun(sides) => {
                let inner = self.scope.mark();
                let parameter = self.irrefutable(&sides[0], inner);
                let body = self.body(mark, &sides[1], size);
                ExprKind::Fun(vec![self.case(parameter, body)]).into()
            }
            _ => self.body(mark, result, size),
        };
        self.scope.close(mark);
        body
    }

    fn pinned(&mut self, ty: &Ty) -> Expr {
        let symbol = self.stable_name(Symbols::default());
        self.scope.bind(symbol, ty.clone(), Role::Pinned);
        symbol.expr()
    }
}

fn predecessor(parameter: &Expr) -> Expr {
    infix(parameter.clone(), BinaryOp::Sub, int(1))
}
