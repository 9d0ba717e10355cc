//! One piece of code, run on each of several values. A compiler must emit it for any value, and each
//! value costs a single node.

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect, Infix, UnaryOp};

use super::Part;
use super::build::{
    apply, boolean, branch, call, infix, int, lambda, let_in, list, unary, with_tail,
};
use super::generator::Generator;
use super::operators::EQUALITIES;
use super::report::Report;
use super::scope::Role;
use super::ty::Ty;

/// The most values where each takes a call of its own.
const MOST_CALLS: usize = 4;

impl Generator<'_, '_> {
    /// An item for the report. `build` is given the name of the value, and makes an item of it and
    /// then the values.
    pub(super) fn sweep(
        &mut self,
        ty: &Ty,
        build: impl FnOnce(&mut Self, Expr) -> (Expr, Vec<Expr>),
    ) -> Expr {
        let mark = self.scope.mark();
        let [function, rest, each] = [Role::Reserved, Role::Reserved, Role::Pinned].map(|role| {
            let symbol = self.free_name();
            self.scope.bind(symbol, ty.clone(), role);
            symbol
        });
        self.region_mark = Some(mark);
        let (body, mut values) = self.in_function(|g| build(g, each.expr()));
        self.region_mark = None;
        self.scope.close(mark);
        let parts = [Part::Lists, Part::Patterns, Part::Letrec];
        // Now and then every value is plain, and it is for the compiler to work the results out.
        let is_plain = self.choices.chance(10);
        if is_plain
            || self.profile.report != Report::Row
            || !parts.into_iter().all(|part| self.has(part))
        {
            self.choices.shuffle(&mut values);
            values.truncate(if is_plain && self.choices.chance(60) { 1 } else { MOST_CALLS });
            let call =
                |value| apply(function.expr(), if is_plain { value } else { self.hidden(value) });
            let calls = values.into_iter().map(call).collect();
            return let_in(&function.name(), lambda(each.expr(), body), self.gather_part(calls));
        }
        let more = apply(call(Builtin::Cons, body), apply(function.expr(), rest.expr()));
        let cases = vec![
            Case { pattern: with_tail(vec![each.expr()], rest.expr()), body: more },
            Case { pattern: rest.expr(), body: list(Vec::new()) },
        ];
        let binding = Binding { left: function.expr(), right: ExprKind::Fun(cases).into() };
        ExprKind::Letrec(vec![binding], apply(function.expr(), list(values))).into()
    }

    /// A row of small formulas in one name, tried at and beside their own constants.
    pub(super) fn formulas(&mut self) -> Expr {
        let weights = [14, self.weight(Part::Booleans, 2), self.weight(Part::Strings, 3)];
        let ty = [Ty::Int, Ty::Bool, Ty::Str][self.choices.weighted(&weights).unwrap_or(0)].clone();
        self.sweep(&ty, |g, _| {
            // No formula feeds another, so products need no bound.
            g.is_in_function = false;
            let (mut items, mut values) = (Vec::new(), Vec::new());
            for _ in 0..g.choices.between(4, 6) {
                let goal = if g.choices.chance(30) { g.bool_or_int() } else { ty.clone() };
                let depth = g.choices.pick(&[1, 1, 2, 2, 2, 3]);
                let formula = g.formula(&goal, &ty, depth);
                let constants =
                    formula.descendants().filter(|it| matches!(it.kind(), ExprKind::Int(_)));
                values.extend(constants.filter(|_| ty == Ty::Int).cloned());
                items.push(g.show(formula, &goal));
            }
            (g.gather_part(items), g.values_to_try(&ty, values))
        })
    }

    /// An operation that would get stuck on one of the values, under a test that keeps it from that
    /// one. A compiler must not move it out of the branch, the function or the loop where it stands.
    pub(super) fn skipped_fault(&mut self) -> Option<Expr> {
        if !self.has(Part::Booleans) || !self.has(Part::Arithmetic) {
            return None;
        }
        let may_mix = !self.profile.is_typed && self.profile.dialect == Dialect::Fun;
        let is_division = !may_mix || self.choices.chance(40);
        Some(self.sweep(&Ty::Rigid(0), |g, each| {
            let (bad, operation) = match is_division {
                true => (
                    int(0),
                    infix(
                        g.factor(),
                        g.choices.pick(&[BinaryOp::Div, BinaryOp::Rem]),
                        each.clone(),
                    ),
                ),
                false => (boolean(true), g.combine(each.clone(), BinaryOp::Sub, 0, false)),
            };
            let [name, parameter] = [(); 2].map(|()| {
                let symbol = g.free_name();
                g.scope.bind(symbol, Ty::Int, Role::Reserved);
                symbol
            });
            let guard =
                |inner| branch(infix(each.clone(), BinaryOp::Eq, bad.clone()), int(1), inner);
            let (place, call) = (g.choices.below(3), apply(name.expr(), int(1)));
            let operation = infix(operation, BinaryOp::Add, parameter.expr());
            let (body, calls) = match place {
                0 => (guard(operation), call),
                _ => (operation, guard(infix(call.clone(), BinaryOp::Add, call))),
            };
            let function = g.out_of_line(lambda(parameter.expr(), body));
            (g.show(let_in(&name.name(), function, calls), &Ty::Int), vec![bad, g.factor()])
        }))
    }

    fn values_to_try(&mut self, ty: &Ty, mut constants: Vec<Expr>) -> Vec<Expr> {
        if *ty != Ty::Int {
            let first = self.literal(ty);
            let mut second = first.clone();
            self.nudge(&mut second);
            return vec![first, second];
        }
        self.choices.shuffle(&mut constants);
        constants.truncate(3);
        for constant in &mut constants {
            if self.choices.chance(35) {
                self.step_integer(constant);
            }
        }
        constants.push(int(self.choices.pick(&[-1, -3, -7, -9, -13])));
        if self.has(Part::BigIntegers) && self.choices.chance(60) {
            constants.extend([self.edge(), self.edge()]);
        } else {
            constants.push(self.integer());
        }
        constants
    }

    /// Operators of the type `goal`, nested so deep, over constants and names of the type `of`.
    fn formula(&mut self, goal: &Ty, of: &Ty, depth: usize) -> Expr {
        if depth == 0 && *goal == Ty::Bool && *of != Ty::Bool {
            return self.formula_test(of, 0);
        } else if depth == 0 {
            let name = if self.choices.chance(85) { self.name_of(goal) } else { None };
            return name.unwrap_or_else(|| self.literal(goal));
        } else if self.choices.chance(22)
            && let Some((again, _)) = self.repeat(Some(goal))
        {
            return again;
        }
        let part = |g: &mut Self, goal: &Ty| {
            let depth = g.choices.below(depth);
            g.formula(goal, of, depth)
        };
        let formula = match goal {
            _ if depth > 1 && self.choices.chance(12) => self.expr(goal, 8),
            _ if self.has(Part::Booleans)
                && self.choices.chance(if depth > 1 { 22 } else { 5 }) =>
            {
                branch(part(self, &Ty::Bool), self.formula(goal, of, depth - 1), part(self, goal))
            }
            Ty::Bool => match self.choices.below(if *of == Ty::Bool { 4 } else { 8 }) {
                0 => unary(UnaryOp::Not, self.formula(goal, of, depth - 1)),
                1..=3 => {
                    let op = self.choices.pick(&[Infix::And, Infix::Or]);
                    infix(part(self, goal), op, self.formula(goal, of, depth - 1))
                }
                _ => self.formula_test(of, depth - 1),
            },
            Ty::Str => {
                let (one, other) = (self.formula(goal, of, depth - 1), self.text());
                self.in_either_order(one, BinaryOp::Concat, other)
            }
            _ if !self.has(Part::Arithmetic) => self.formula(goal, of, 0),
            _ => {
                let operand = self.formula(goal, of, depth - 1);
                match self.arithmetic_operator() {
                    Some(op) if self.choices.chance(12) => self.there_and_back(operand, op),
                    Some(op) if self.choices.chance(12) => self.with_unknown(operand, op),
                    Some(op) => self.combine(operand, op, 0, false),
                    None => unary(UnaryOp::Neg, operand),
                }
            }
        };
        self.remember(&formula, goal);
        formula
    }

    /// `operand + c - c` and the like, which may leave the machine's integers on the way.
    fn there_and_back(&mut self, operand: Expr, op: BinaryOp) -> Expr {
        use BinaryOp::{Add, Div, Mul, Sub};
        let is_big =
            self.has(Part::BigIntegers) && self.choices.chance(if op == Add { 70 } else { 30 });
        let constant = if is_big { self.edge() } else { self.divisor() };
        let back = match op {
            Add => Sub,
            Sub => Add,
            Mul => Div,
            _ => Mul,
        };
        infix(infix(operand, op, constant.clone()), back, constant)
    }

    /// An operation whose other operand is no constant to a compiler, and is often as extreme.
    fn with_unknown(&mut self, operand: Expr, op: BinaryOp) -> Expr {
        let is_big = self.has(Part::BigIntegers) && self.choices.chance(40);
        let other = if is_big { self.edge() } else { self.divisor() };
        infix(operand, op, self.hidden(other))
    }

    /// `operand` inside some data, against data of the same shape or nearly, so that a compiler knows
    /// a part of the answer.
    fn compared_as_data(&mut self, mut operand: Expr, of: &Ty) -> Expr {
        for _ in 0..self.choices.between(1, 2) {
            let mut items = vec![operand];
            operand = match self.profile.is_typed {
                true if self.has(Part::Lists) => list(items),
                true => items.remove(0),
                false => {
                    items.extend(self.choices.chance(40).then(|| self.literal(of)));
                    self.row(items)
                }
            };
        }
        let mut other = operand.clone();
        match self.choices.below(4) {
            0 => self.nudge(&mut other),
            1 | 2 if !self.profile.is_typed => self.disguise(&mut other),
            _ => {}
        }
        let (op, other) = (self.choices.pick(&EQUALITIES), self.perhaps_hidden(other));
        self.in_either_order(operand, op, other)
    }

    fn formula_test(&mut self, of: &Ty, depth: usize) -> Expr {
        if self.choices.chance(30)
            && let Some((again, _)) = self.repeat(Some(&Ty::Bool))
        {
            return again;
        }
        let of = if self.profile.dialect == Dialect::Lambda { &Ty::Int } else { of };
        let operand = self.formula(of, of, depth);
        if self.profile.dialect == Dialect::Fun && self.choices.chance(18) {
            return self.compared_as_data(operand, of);
        }
        let (op, other) = match of {
            Ty::Int if self.choices.chance(15) => {
                (self.integer_comparison(), self.formula(of, of, 0))
            }
            Ty::Int if self.has(Part::BigIntegers) && self.choices.chance(20) => {
                (self.integer_comparison(), self.edge())
            }
            Ty::Int => (self.integer_comparison(), self.constant()),
            _ => (BinaryOp::Eq, self.formula(of, of, 1)),
        };
        let test = self.in_either_order(operand, op, other);
        self.remember(&test, &Ty::Bool);
        test
    }
}
