//! Recursion and loops that end. One argument, the measure, moves toward its end in every call: it is
//! a counter, the rest of a list, or a field. The others are carried, and feed one another.

use std::rc::Rc;

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect};

use super::Part;
use super::block::Step;
use super::build::{apply, branch, call, constructor, infix, int, list, take, tuple, with_tail};
use super::generator::Generator;
use super::scope::{Role, Symbol, Symbols};
use super::ty::Ty;

/// Functions that may call one another. All have one type.
#[derive(Debug, PartialEq)]
struct Group {
    members: Vec<Symbol>,
    measure: Ty,
    carried: Vec<Ty>,
    result: Ty,
    /// Where the measure stands among the arguments.
    measure_at: usize,
    is_tupled: bool,
    /// Whether cases tell the end, and not an `if`.
    has_cases: bool,
}

/// How one body may call its group.
#[derive(Debug, PartialEq)]
pub(super) struct Calls {
    group: Rc<Group>,
    /// The measures that are nearer to the end.
    smaller: Vec<Expr>,
    /// The position of the first carried parameter. The others follow it.
    first: usize,
}

impl Group {
    /// The arguments, parameters or types of one call, in their order.
    fn arrange<T>(&self, measure: T, mut carried: Vec<T>, row: fn(Vec<T>) -> T) -> Vec<T> {
        carried.insert(self.measure_at, measure);
        if self.is_tupled { vec![row(carried)] } else { carried }
    }

    fn ty(&self) -> Ty {
        let row = |parts: Vec<Ty>| Ty::Tuple(parts.into());
        let parameters = self.arrange(self.measure.clone(), self.carried.clone(), row);
        parameters.into_iter().rfold(self.result.clone(), |to, from| Ty::fun(from, to))
    }
}

impl Generator<'_, '_> {
    /// Binds recursive functions, by `letrec` or by `mu`.
    pub(super) fn recursion(&mut self, size: usize) -> Option<Step> {
        let by_mu =
            self.choices.weighted(&[self.weight(Part::Letrec, 4), self.weight(Part::Mu, 1)])? == 1;
        let is_alone = by_mu || self.profile.dialect == Dialect::Lambda;
        let count =
            if is_alone { 1 } else { self.how_many(&[1, 1, 1, 1, 1, 1, 1, 2, 2, 3]).min(18) };
        let (mark, spared) = (self.scope.mark(), self.spared());
        let group = Rc::new(self.group(count, spared));
        let mut bound = if is_alone { Vec::new() } else { self.letrec_values(spared) };
        for (at, symbol) in group.members.iter().enumerate() {
            let function = self.in_function(|g| g.member(&group, at, size / count));
            bound.push((*symbol, group.ty(), function));
        }
        self.scope.close(mark);
        if by_mu || self.profile.has_letrec_values {
            self.add_effects(&mut bound);
        }
        self.choices.shuffle(&mut bound);
        for (at, (symbol, ty, _)) in bound.iter().enumerate() {
            let calls = if at == 0 || ty != &group.ty() {
                self.choices.pick(&[1, 1, 2])
            } else {
                self.choices.below(2)
            };
            self.scope.bind(*symbol, ty.clone(), Role::Variable).wanted = calls;
        }
        if by_mu {
            let (symbol, _, function) = bound.pop()?;
            let right = ExprKind::Mu(symbol.name(), function).into();
            return Some(Step::Let(vec![Binding { left: symbol.expr(), right }]));
        }
        let bindings =
            bound.into_iter().map(|(symbol, _, right)| self.binding(symbol.expr(), right));
        Some(Step::Letrec(bindings.collect()))
    }

    /// Chooses the functions, and reserves their names.
    fn group(&mut self, count: usize, spared: Symbols) -> Group {
        let measure = match self.shaped_type(1, Self::data_type) {
            ty @ Ty::List(_) if self.choices.chance(30) => ty,
            ty @ Ty::Data(..)
                if self.has(Part::Patterns) && count < 3 && self.choices.chance(50) =>
            {
                ty
            }
            _ => Ty::Count,
        };
        let width = if count > 2 { 0 } else { self.how_many(&[0, 0, 1, 1, 2, 2, 2, 2, 3, 3]) };
        let mut carried = self.parameter_types(width);
        // Closures show whether each round has variables of its own.
        if width > 0 && self.choices.chance(20) {
            carried[0] = Ty::fun(Ty::Int, Ty::Int);
        }
        let result = match self.choices.below(8) {
            0 | 1 if width > 0 => carried[0].clone(),
            2 if width > 1 && self.has(Part::Tuples) => Ty::Tuple(carried.clone().into()),
            3 => self.fresh_type(1),
            _ => Ty::Int,
        };
        let has_cases = self.has(Part::Patterns)
            && (matches!(measure, Ty::Data(..))
                || !self.has(Part::Booleans)
                || self.choices.chance(35));
        let is_tupled = width > 0 && self.takes_tuple();
        let is_free = (is_tupled || !has_cases) && self.choices.chance(35);
        let measure_at = if is_free { self.choices.below(width + 1) } else { 0 };
        let member = |_| {
            let symbol = self.stable_name(spared);
            self.scope.bind(symbol, Ty::Int, Role::Reserved);
            symbol
        };
        let members = (0..count).map(member).collect();
        Group { members, measure, carried, result, measure_at, is_tupled, has_cases }
    }

    /// Perhaps a binding that is no function. The functions may read it, as they run after it is filled.
    fn letrec_values(&mut self, spared: Symbols) -> Vec<(Symbol, Ty, Expr)> {
        if !self.profile.has_letrec_values || self.holder.is_some() || self.choices.chance(40) {
            return Vec::new();
        }
        let (symbol, ty) = (self.stable_name(spared), self.fresh_type(1));
        self.scope.bind(symbol, ty.clone(), Role::Hidden);
        let right = self.expr(&ty, 3);
        self.scope.bind(symbol, ty.clone(), Role::Variable);
        vec![(symbol, ty, right)]
    }

    /// Puts an effect before most right sides. It cannot see the names, which are not yet filled.
    fn add_effects(&mut self, bound: &mut [(Symbol, Ty, Expr)]) {
        let (mark, holder) = (self.scope.mark(), self.holder.take());
        for (symbol, ..) in &*bound {
            self.scope.bind(*symbol, Ty::Int, Role::Hidden);
        }
        for (.., right) in bound {
            if self.choices.chance(60) {
                *right = self.after_quiet_effect(take(right));
            }
        }
        self.scope.close(mark);
        self.holder = holder;
    }

    fn member(&mut self, group: &Rc<Group>, at: usize, size: usize) -> Expr {
        let can_shrink = group.measure != Ty::Count || self.has(Part::Arithmetic);
        let next = group.members[(at + 1) % group.members.len()];
        let callee = if self.choices.chance(75) { next } else { self.choices.pick(&group.members) };
        let cases = if !can_shrink || !(group.has_cases || self.has(Part::Booleans)) {
            // No recursion could end, so there is none.
            vec![self.clause(group, callee, size, |g, mark| {
                (g.irrefutable(&group.measure, mark), vec![])
            })]
        } else if let Ty::Data(index, arguments) = &group.measure {
            self.on_variants(group, callee, *index, arguments, size)
        } else if group.has_cases {
            self.by_cases(group, callee, size)
        } else {
            vec![self.by_test(group, callee, size)]
        };
        ExprKind::Fun(cases).into()
    }

    /// `n a b -> if n <= 0 then … else …`, or the same with `null?`.
    fn by_test(&mut self, group: &Rc<Group>, callee: Symbol, size: usize) -> Case {
        let mark = self.scope.mark();
        let measure = self.pinned(&group.measure);
        let (test, smaller, is_base) = match group.measure {
            Ty::Count => self.counting(&measure, group.members.len() == 1),
            _ => {
                (call(Builtin::IsNull, measure.clone()), call(Builtin::Tail, measure.clone()), true)
            }
        };
        let first = self.scope.mark();
        let carried = self.carried_parameters(group, mark);
        let base = self.perhaps(|g| g.body(first, &group.result, size / 6));
        (mark..self.scope.mark()).for_each(|at| self.scope[at].uses = 0);
        let calls = Calls { group: group.clone(), smaller: vec![smaller], first };
        let step = self.perhaps(|g| g.round(calls, callee, mark, size / 2));
        self.scope.close(mark);
        let body = if is_base { branch(test, base, step) } else { branch(test, step, base) };
        self.case_of(group.arrange(measure, carried, tuple), body)
    }

    /// A test of the `counter`, its next value, and whether the test holds at the end.
    fn counting(&mut self, counter: &Expr, is_alone: bool) -> (Expr, Expr, bool) {
        use BinaryOp::{Add, Eq, Ge, Gt, Le, Lt, Ne, Sub};
        let down = [(Le, 0, true), (Eq, 0, true), (Lt, 1, true), (Gt, 0, false), (Ne, 0, false)];
        let up = [(Ge, 4, true), (Gt, 3, true), (Lt, 5, false), (Le, 3, false)];
        let (ends, step) =
            if is_alone && self.choices.chance(25) { (&up[..], Add) } else { (&down[..], Sub) };
        let (op, bound, is_base) = self.choices.pick(ends);
        (infix(counter.clone(), op, int(bound)), infix(counter.clone(), step, int(1)), is_base)
    }

    /// `0 -> … | n -> …`, or `[] -> … | [h|t] -> …` in either order.
    fn by_cases(&mut self, group: &Rc<Group>, callee: Symbol, size: usize) -> Vec<Case> {
        let end = if group.measure == Ty::Count { int(0) } else { list(Vec::new()) };
        let base = self.clause(group, callee, size / 6, |_, _| (end, Vec::new()));
        let step = self.clause(group, callee, size / 2, |g, mark| {
            let measure = g.pinned(&group.measure);
            match &group.measure {
                Ty::List(item) => {
                    (with_tail(vec![g.irrefutable(item, mark)], measure.clone()), vec![measure])
                }
                _ => (measure.clone(), vec![infix(measure, BinaryOp::Sub, int(1))]),
            }
        });
        let is_swapped = group.measure != Ty::Count && self.choices.chance(50);
        if is_swapped { vec![step, base] } else { vec![base, step] }
    }

    fn on_variants(
        &mut self,
        group: &Rc<Group>,
        callee: Symbol,
        index: usize,
        arguments: &[Ty],
        size: usize,
    ) -> Vec<Case> {
        let mut variants = self.datatypes[index].variants.clone();
        self.choices.shuffle(&mut variants);
        let cases = variants.iter().map(|variant| {
            self.clause(group, callee, size / variants.len(), |g, mark| {
                let (mut smaller, mut fields) = (Vec::new(), Vec::new());
                for field in variant.fields.iter().map(|field| field.instance(arguments)) {
                    fields.push(if field == group.measure {
                        let symbol = g.stable_name(g.scope.since(mark));
                        g.scope.bind(symbol, field, Role::Pinned).wanted = 0;
                        smaller.push(symbol.expr());
                        symbol.expr()
                    } else {
                        g.irrefutable(&field, mark)
                    });
                }
                (constructor(variant.name, (!fields.is_empty()).then_some(fields)), smaller)
            })
        });
        cases.collect()
    }

    /// One case. `measure` makes its pattern for the measure, and says which measures are smaller.
    fn clause(
        &mut self,
        group: &Rc<Group>,
        callee: Symbol,
        size: usize,
        measure: impl FnOnce(&mut Self, usize) -> (Expr, Vec<Expr>),
    ) -> Case {
        let mark = self.scope.mark();
        let (pattern, smaller) = measure(self, mark);
        let calls = Calls { group: group.clone(), smaller, first: self.scope.mark() };
        let carried = self.carried_parameters(group, mark);
        let body = self.perhaps(|g| match calls.smaller.is_empty() {
            true => g.body(mark, &group.result, size),
            false => g.round(calls, callee, mark, size),
        });
        self.scope.close(mark);
        self.case_of(group.arrange(pattern, carried, tuple), body)
    }

    fn carried_parameters(&mut self, group: &Group, mark: usize) -> Vec<Expr> {
        group.carried.iter().map(|ty| self.variable(ty, mark)).collect()
    }

    /// A body that calls the group: last of all, as a loop does, or anywhere.
    fn round(&mut self, calls: Calls, callee: Symbol, mark: usize, size: usize) -> Expr {
        let goal = calls.group.result.clone();
        let is_loop = self.choices.chance(if calls.group.carried.is_empty() { 25 } else { 70 });
        let steps = if self.choices.chance(55) { size * 2 / 3 } else { 0 };
        let (calls, inner) = (Rc::new(calls), self.scope.mark());
        self.after_steps(steps, |g| {
            if !is_loop && g.choices.chance(45) {
                let again = g.recursive_call(callee.expr(), &calls, g.scope.mark());
                let step = match g.choices.chance(35) {
                    true => Step::Effect(again),
                    false => g.bind_values(vec![(again, goal.clone())]),
                };
                let rest =
                    if g.choices.chance(40) { g.expr(&goal, 0) } else { g.body(mark, &goal, 2) };
                return step.around(rest);
            } else if !is_loop {
                g.scope.bind(callee, goal.clone(), Role::Recursive(calls));
                return g.body(mark, &goal, (size - steps).min(5));
            }
            let again = g.recursive_call(callee.expr(), &calls, inner);
            if !g.has(Part::Booleans) || !g.choices.chance(25) {
                return again;
            }
            let (test, other) = match g.choices.chance(60) {
                true => (g.test(3), g.recursive_call(callee.expr(), &calls, inner)),
                false => (g.test(3), g.body(calls.first, &goal, 1)),
            };
            branch(test, again, other)
        })
    }

    /// The carried values change places, and some are changed. One takes in the names bound since `mark`.
    pub(super) fn recursive_call(&mut self, callee: Expr, calls: &Calls, mark: usize) -> Expr {
        let types = &calls.group.carried;
        let mut sources: Vec<_> = (0..types.len()).collect();
        if self.choices.chance(75) {
            self.choices.shuffle(&mut sources);
        }
        let changed = self.choices.below(types.len());
        let argument = |(at, source): (usize, usize)| {
            let (ty, source) = (&types[at], if types[source] == types[at] { source } else { at });
            let is_kept = at != changed && self.choices.chance(65);
            let is_new = ty.result().is_some() || self.choices.chance(20);
            let position = calls.first + source;
            if at != changed && *ty == Ty::Int && self.choices.chance(15) {
                return self.expr(ty, 0);
            }
            let value = match (is_kept, is_new) {
                _ if !self.may_mention(&self.scope[position]) => self.expr(ty, 2),
                (true, _) => self.use_of_entry(position, ty, 0),
                (false, true) => self.value(ty, 4),
                (false, false) => self.use_of_entry(position, ty, 3),
            };
            if at == changed { self.depend_on_names(mark, ty, value) } else { value }
        };
        let carried = sources.into_iter().enumerate().map(argument).collect();
        let measure = self.choices.pick(&calls.smaller);
        calls.group.arrange(measure, carried, tuple).into_iter().fold(callee, apply)
    }

    /// `p q r -> body`
    fn case_of(&mut self, mut patterns: Vec<Expr>, body: Expr) -> Case {
        let first = patterns.remove(0);
        let inner = |body, pattern| ExprKind::Fun(vec![self.case(pattern, body)]).into();
        let body = patterns.into_iter().rfold(body, inner);
        self.case(first, body)
    }

    fn pinned(&mut self, ty: &Ty) -> Expr {
        let symbol = self.stable_name(Symbols::default());
        self.scope.bind(symbol, ty.clone(), Role::Pinned).wanted = usize::from(*ty == Ty::Count);
        symbol.expr()
    }
}
