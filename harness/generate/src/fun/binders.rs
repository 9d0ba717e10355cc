//! The steps that bind values and functions.

use funcheck_syntax::Dialect;
use funcheck_syntax::ast::{Binding, Case, Expr, ExprKind};

use super::Part;
use super::block::Step;
use super::build::{apply, branch, int, lambda, let_in, list, mentions, seq, tuple};
use super::generator::Generator;
use super::scope::{Role, Symbol};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// A `let` of one or more values of any type.
    pub(super) fn values(&mut self, size: usize) -> Step {
        let count = self.how_many(if size < 4 { &[1] } else { &[1, 1, 1, 1, 2, 2, 3] });
        if count > 4 && self.choices.chance(40) {
            return self.nested_values(count);
        }
        let is_noisy = count > 1 && self.is_noisy();
        let mut value = |_| match count {
            0..=4 => {
                let ty = self.any_type();
                (self.operand(&ty, size / count, is_noisy), ty)
            }
            _ => (self.distinct_integer(), Ty::Int),
        };
        let values = (0..count).map(&mut value).collect();
        self.bind_values(values)
    }

    /// So many `let`s, one inside another. A later one may use an earlier, and all stay wanted.
    fn nested_values(&mut self, count: usize) -> Step {
        let mark = self.scope.mark();
        let nested = |_| {
            let value = self.distinct_integer();
            (mark..self.scope.mark()).for_each(|at| self.scope[at].uses = 0);
            self.bind_values(vec![(value, Ty::Int)])
        };
        Step::Several((0..count).map(nested).collect())
    }

    /// Binds what comes of a name: a copy, one of two, a part of its arguments applied, or its result.
    pub(super) fn derived(&mut self, size: usize) -> Option<Step> {
        let position = self.entry(|entry| match entry.role {
            Role::Jump => 0,
            _ if entry.ty.result().is_some() || entry.is_exposed => 6,
            _ => 1 + 2 * usize::from(entry.is_wanted()),
        })?;
        let (mut value, mut ty) = self.mention(position, None);
        let mut is_copy = true;
        while let Some(result) = ty.result().cloned()
            && self.choices.chance(if matches!(ty, Ty::Ref(_)) { 75 } else { 70 })
        {
            (value, ty, is_copy) = (self.open(value, &ty, size / 2), result, false);
        }
        if is_copy && !self.scope[position].is_exposed {
            value = match self.choices.below(4) {
                0 | 2 if self.has(Part::Booleans) => branch(self.test(2), value, self.expr(&ty, 0)),
                1 => self.hidden(value),
                _ => value,
            };
        }
        Some(self.bind_values(vec![(value, ty)]))
    }

    /// `(fun p -> …) e`
    pub(super) fn destructuring(&mut self, size: usize) -> Step {
        let ty = match self.has(Part::Tuples) {
            true => self.tuple_type(1, Self::fresh_type),
            false => self.any_type(),
        };
        let subject = self.expr(&ty, size);
        let subject = self.perhaps_hidden(subject);
        Step::Match(self.irrefutable(&ty, self.block_mark), subject)
    }

    /// A function of several parameters, which is mostly called more than once.
    pub(super) fn procedure(&mut self, size: usize) -> Step {
        let count = self.how_many(&[1, 1, 1, 2, 2, 2, 3, 4]);
        let mut parameters = self.parameter_types(count);
        if count > 1 && self.takes_tuple() {
            parameters = vec![Ty::Tuple(parameters.into())];
        }
        let result = if self.choices.chance(60) { Ty::Int } else { self.fresh_type(1) };
        // It may take over the names that its block has yet to use, and so capture many.
        let uses_from = if self.choices.chance(30) { self.block_mark } else { self.scope.mark() };
        let mark = self.scope.mark();
        let function = self.in_function(|g| g.curried(&parameters, mark, uses_from, &result, size));
        let function = if count < 40 && self.choices.chance(35) {
            self.out_of_line(function)
        } else {
            function
        };
        let ty = parameters.into_iter().rfold(result, |to, from| Ty::fun(from, to));
        self.bind_values(vec![(function, ty)])
    }

    pub(super) fn parameter_types(&mut self, count: usize) -> Vec<Ty> {
        let is_integer = |g: &mut Self| count > 4 || g.choices.chance(55);
        (0..count).map(|_| if is_integer(self) { Ty::Int } else { self.any_type() }).collect()
    }

    pub(super) fn takes_tuple(&mut self) -> bool {
        self.has(Part::Tuples) && self.has(Part::Patterns) && self.choices.chance(20)
    }

    /// A function of `parameters`, which now and then does some work between two of them.
    fn curried(
        &mut self,
        parameters: &[Ty],
        first: usize,
        uses_from: usize,
        result: &Ty,
        size: usize,
    ) -> Expr {
        let Some((parameter, others)) = parameters.split_first() else {
            return self.function_body(uses_from, result, size);
        };
        let mark = self.scope.mark();
        let pattern = self.irrefutable(parameter, first);
        if self.has(Part::AddressOf) && *parameter == Ty::Int && self.choices.chance(30) {
            self.scope[mark].is_exposed = true;
        }
        let between = if (1..4).contains(&others.len()) && self.choices.chance(15) { 4 } else { 0 };
        let body = self.after_steps(between, |g| g.curried(others, first, uses_from, result, size));
        self.scope.close(mark);
        ExprKind::Fun(vec![self.case(pattern, body)]).into()
    }

    /// Some steps, and then a result or a tail call.
    fn function_body(&mut self, mark: usize, result: &Ty, size: usize) -> Expr {
        let steps = if self.choices.chance(50) { size * 2 / 3 } else { 0 };
        let effect = if self.choices.chance(45) { self.assignment(None, 1) } else { None };
        let last = (size - steps).min(5);
        let body = self.after_steps(steps, |g| {
            let call = if g.choices.chance(30) { g.call(result, last) } else { None };
            call.unwrap_or_else(|| g.body(mark, result, last))
        });
        effect.into_iter().fold(body, |body, effect| seq(effect, body))
    }

    /// Gives each value a name. They are made already, so none sees the name of another.
    pub(super) fn bind_values(&mut self, values: Vec<(Expr, Ty)>) -> Step {
        let (mut taken, mut bindings) = (self.spared(), Vec::with_capacity(values.len()));
        let mut suits_letrec = self.may_bind_by_letrec() && self.choices.chance(25);
        let known: Vec<_> = values.iter().map(|(right, _)| self.known(right).cloned()).collect();
        for ((right, ty), known) in values.into_iter().zip(known) {
            let symbol = self.name(taken);
            taken = taken.with(symbol);
            let calls = if ty.is_function() { self.choices.pick(&[2, 2, 2, 1, 1, 3]) } else { 1 };
            let entry = self.scope.bind(symbol, ty, Role::Variable);
            (entry.wanted, entry.known) = (calls, known);
            bindings.push(Binding { left: symbol.expr(), right });
        }
        suits_letrec = suits_letrec
            && bindings.iter().all(|it| bindings.iter().all(|own| !mentions(&it.right, &own.left)));
        if bindings.len() == 1 && self.has(Part::Functions) && self.choices.chance(12) {
            let Binding { left, right } = bindings.remove(0);
            return Step::Match(left, right);
        }
        let bindings = bindings.into_iter().map(|it| self.binding(it.left, it.right)).collect();
        if suits_letrec { Step::Letrec(bindings) } else { Step::Let(bindings) }
    }

    /// A continuation that came back into the right side would leave the outcome unspecified.
    fn may_bind_by_letrec(&self) -> bool {
        self.profile.has_letrec_values
            && self.has(Part::Letrec)
            && self.profile.dialect == Dialect::Fun
            && !self.has(Part::Callcc)
    }

    /// One of the forms that bind `name` to `value` in `body`.
    pub(super) fn any_binder(&mut self, name: Expr, value: Expr, body: Expr) -> Expr {
        let ExprKind::Var(bound) = name.kind().clone() else {
            unreachable!("only a name is bound")
        };
        let with_patterns = |feature| self.weight(feature, 1) * self.weight(Part::Patterns, 1);
        let suits_letrec = self.profile.dialect == Dialect::Fun
            && self.profile.has_letrec_values
            && !mentions(&value, &name);
        let weights = [
            4,
            self.weight(Part::Functions, 3),
            self.weight(
                Part::Exceptions,
                3 * usize::from(!mentions(&value, &Symbol::THROW.expr())),
            ),
            self.weight(Part::Letrec, 6 * usize::from(suits_letrec)),
            with_patterns(Part::Tuples),
            with_patterns(Part::Lists),
        ];
        match self.choices.weighted(&weights) {
            Some(1) => apply(lambda(name, body), value),
            Some(2) => ExprKind::Try(apply(Symbol::THROW.expr(), value), bound, body).into(),
            Some(3) => ExprKind::Letrec(vec![Binding { left: name, right: value }], body).into(),
            Some(4) => apply(lambda(tuple(vec![int(0), name]), body), tuple(vec![int(0), value])),
            Some(5) => apply(lambda(list(vec![name]), body), list(vec![value])),
            _ => let_in(&bound, value, body),
        }
    }

    /// `name = right`, often with the parameters of a function moved to the left side.
    pub(super) fn binding(&mut self, name: Expr, right: Expr) -> Binding {
        let Case { pattern: left, body: right } = self.case(name, right);
        Binding { left, right }
    }
}
