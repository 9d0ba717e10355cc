//! Expressions that get stuck, though some host language or shortcut would give them a value.
//!
//! Each is a sound construct with one thing changed. The same constructs also stand where the run
//! never reaches them, or jumps away before the check.

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect, Infix, UnaryOp};

use super::Part;
use super::build::{
    UNUSED, apply, boolean, branch, builtin, call, infix, int, lambda, let_in, list, seq, string,
    take, unary, var, with_tail,
};
use super::generator::Generator;
use super::misses::Kind;
use super::operators::{ARITHMETIC, ORDERINGS};
use super::scope::{Role, Symbol};
use super::ty::Ty;

type Build = fn(&mut Generator<'_, '_>) -> Option<Expr>;

/// Each way to get stuck, with its weight and what it needs.
const FAULTS: [(usize, &[Part], Build); 10] = [
    (14, &[Part::Let, Part::Booleans], |g| g.misleading_use()),
    (50, &[], |g| g.wrong_operand(None)),
    (9, &[Part::Arithmetic], |g| Some(g.division_by_zero())),
    (4, &[Part::Lists, Part::Functions], |g| Some(g.part_of_empty_list())),
    (10, &[Part::Patterns], |g| Some(g.no_match())),
    (4, &[Part::Patterns], |g| Some(g.repeated_name_in_pattern())),
    (7, &[Part::Let], |g| g.bad_binding()),
    (10, &[Part::Letrec], |g| g.unfilled_location()),
    (2, &[Part::Lists], |g| Some(with_tail(vec![g.integer()], g.expr(&Ty::list(Ty::Int), 0)))),
    (3, &[Part::Mu, Part::AddressOf], |g| {
        let name = g.free_name().name();
        Some(ExprKind::Mu(name.clone(), ExprKind::AddressOf(name).into()).into())
    }),
];

impl Generator<'_, '_> {
    /// Something that is all but sure to get stuck, if the stage has any such thing.
    pub(super) fn fault(&mut self) -> Expr {
        let weights = FAULTS
            .map(|(weight, needs, _)| weight * usize::from(needs.iter().all(|it| self.has(*it))));
        let built = (0..4).find_map(|_| FAULTS[self.choices.weighted(&weights)?].2(self));
        built.unwrap_or_else(|| int(0))
    }

    /// A `goal`, with a fault in it that is never evaluated.
    pub(super) fn dead_fault(&mut self, goal: &Ty, size: usize) -> Option<Expr> {
        // With no effects, nothing else shows what an implementation skips.
        if !self.has(Part::Stuck) && !self.profile.is_early {
            return None;
        }
        let is_typed = self.profile.is_typed;
        if !is_typed && self.choices.chance(35) {
            let is_checked_late = self.choices.chance(70);
            return self.escape(goal, |g, jump| {
                let unchecked = if is_checked_late { g.wrong_operand(Some(&jump)) } else { None };
                unchecked.unwrap_or_else(|| seq(jump, g.fault()))
            });
        }
        let fault = self.perhaps(|g| match is_typed {
            true => g.has(Part::Arithmetic).then(|| g.division_by_zero()),
            false => Some(g.fault()),
        })?;
        let fault =
            if is_typed && *goal != Ty::Int { seq(fault, self.expr(goal, 0)) } else { fault };
        let result = self.expr(goal, size.saturating_sub(4));
        if !self.has(Part::Booleans) || self.choices.chance(20) {
            let name = self.free_name();
            let unused = lambda(name.expr(), fault);
            return self.has(Part::Functions).then(|| let_in(&name.name(), unused, result));
        }
        let truth = self.choices.chance(50);
        let test = self.often_hidden(boolean(truth));
        Some(match (truth, *goal == Ty::Bool && self.choices.chance(70)) {
            (true, true) => infix(infix(test, Infix::Or, fault), Infix::And, result),
            (false, true) => infix(infix(test, Infix::And, fault), Infix::Or, result),
            (true, false) => branch(test, result, fault),
            (false, false) => branch(test, fault, result),
        })
    }

    /// An operation on a value of the wrong kind. With a `jump` as its last operand, it is never checked.
    fn wrong_operand(&mut self, jump: Option<&Expr>) -> Option<Expr> {
        let alone = usize::from(jump.is_none());
        let weights = [
            self.weight(Part::Arithmetic, 20),
            self.weight(Part::Booleans, 6),
            self.weight(Part::Strings, 6),
            self.weight(Part::References, 3),
            self.weight(Part::Functions, 4),
            self.weight(Part::Arithmetic, 2) * alone,
            self.weight(Part::Booleans, 11) * alone,
            self.weight(Part::References, 3) * alone,
            self.weight(Part::Lists, 6) * self.weight(Part::Functions, 1) * alone,
            self.weight(Part::BareCallcc, 1) * alone,
        ];
        let chosen = self.choices.weighted(&weights).filter(|_| self.has_other_kinds())?;
        let last = |g: &mut Self| jump.cloned().unwrap_or_else(|| g.expr(&Ty::Int, 1));
        Some(match chosen {
            0 if self.choices.chance(25) => self.wrong_pair(&[BinaryOp::Mul], Kind::Int, jump),
            0 => self.wrong_pair(&ARITHMETIC, Kind::Int, jump),
            1 => self.wrong_pair(&ORDERINGS, Kind::Int, jump),
            2 => self.wrong_pair(&[BinaryOp::Concat], Kind::Str, jump),
            3 => infix(self.wrong_value(Kind::Ref), Infix::Assign, last(self)),
            4 => apply(self.wrong_value(Kind::Fun), last(self)),
            5 => self.wrong_unary(UnaryOp::Neg, Kind::Int),
            6 => self.wrong_condition(),
            7 => self.wrong_unary(UnaryOp::Deref, Kind::Ref),
            8 => {
                let function =
                    match self.choices.pick(super::build::list_functions(self.profile.features)) {
                        Builtin::Cons => call(Builtin::Cons, last(self)),
                        function => builtin(function),
                    };
                apply(self.perhaps_hidden(function), self.wrong_value(Kind::List))
            }
            _ => call(Builtin::Callcc, self.wrong_value(Kind::Fun)),
        })
    }

    /// The operand that is right is often one that a simplifier knows.
    fn wrong_pair(&mut self, ops: &[BinaryOp], right: Kind, jump: Option<&Expr>) -> Expr {
        let (op, kind) = (self.choices.pick(ops), self.kind_unlike(right));
        let wrong = self.value_of_kind(kind, 1);
        let wrong = self.in_place_of(right, wrong);
        if let Some(jump) = jump {
            return infix(wrong, op, jump.clone());
        }
        match self.choices.below(8) {
            0 | 1 => infix(wrong, op, self.value_of_kind(kind, 1)),
            2 if self.has(Part::Let) => {
                let name = self.free_name();
                let_in(&name.name(), wrong, infix(name.expr(), op, name.expr()))
            }
            _ => {
                let other = match right {
                    Kind::Str if self.choices.chance(60) => string(""),
                    Kind::Int if self.choices.chance(65) => int(match op {
                        BinaryOp::Mul => self.choices.pick(&[0, 0, 1, 1, 2, -1]),
                        BinaryOp::Div | BinaryOp::Rem => self.choices.pick(&[1, 1, 2, -1]),
                        _ => 0,
                    }),
                    _ => self.value_of_kind(right, 1),
                };
                self.in_either_order(wrong, op, other)
            }
        }
    }

    /// A wrong operand with a name. An earlier use suggests that it is right, but proves nothing.
    fn misleading_use(&mut self) -> Option<Expr> {
        let weights = [self.weight(Part::Arithmetic, 6), 1, self.weight(Part::Strings, 1)];
        let right = [Kind::Int, Kind::Bool, Kind::Str][self.choices.weighted(&weights)?];
        let (kind, name) = (self.kind_unlike(right), self.free_name());
        let wrong = self.value_of_kind(kind, 0);
        let [earlier, later] = [(); 2].map(|()| match right {
            Kind::Int => {
                let (op, unit) = self.choices.pick(&[
                    (BinaryOp::Add, 0),
                    (BinaryOp::Sub, 0),
                    (BinaryOp::Mul, 1),
                ]);
                infix(name.expr(), op, int(if self.choices.chance(65) { unit } else { 2 }))
            }
            Kind::Bool => unary(UnaryOp::Not, unary(UnaryOp::Not, name.expr())),
            _ => infix(name.expr(), BinaryOp::Concat, string("")),
        });
        let is_fun = self.profile.dialect == Dialect::Fun;
        let earlier = match self.choices.below(5) {
            0 | 1 if self.has(Part::Functions) => self.hidden(lambda(var(&UNUSED), earlier)),
            2 if is_fun => {
                let sample = if right == Kind::Str { string("a") } else { int(1) };
                self.hidden(infix(name.expr(), BinaryOp::Eq, sample))
            }
            3 => {
                let skipped =
                    infix(self.hidden(boolean(false)), Infix::And, seq(earlier, boolean(true)));
                self.hidden(skipped)
            }
            _ => branch(self.hidden(boolean(false)), earlier, int(0)),
        };
        Some(let_in(&name.name(), self.hidden(wrong), seq(earlier, later)))
    }

    fn wrong_unary(&mut self, op: UnaryOp, right: Kind) -> Expr {
        let once = unary(op, self.wrong_value(right));
        if op != UnaryOp::Deref && self.choices.chance(30) { unary(op, once) } else { once }
    }

    fn wrong_condition(&mut self) -> Expr {
        if self.choices.chance(25) {
            return self.wrong_unary(UnaryOp::Not, Kind::Bool);
        }
        let (test, ty) = (self.wrong_value(Kind::Bool), self.choices.pick(&[Ty::Int, Ty::Bool]));
        let first = self.expr(&ty, 0);
        match self.choices.below(5) {
            0 | 1 => {
                infix(test, self.choices.pick(&[Infix::And, Infix::Or]), self.expr(&Ty::Bool, 0))
            }
            2 => branch(test, first.clone(), first),
            _ => branch(test, first, self.expr(&ty, 0)),
        }
    }

    /// A location for an integer, or an integer for a location, would be unspecified.
    fn kind_unlike(&mut self, right: Kind) -> Kind {
        match right {
            Kind::Int | Kind::Ref => self.kind_other_than(&[Kind::Int, Kind::Ref]),
            _ => self.kind_other_than(&[right]),
        }
    }

    fn wrong_value(&mut self, right: Kind) -> Expr {
        let kind = self.kind_unlike(right);
        let value = self.value_of_kind(kind, 1);
        self.in_place_of(right, value)
    }

    /// Gives `wrong`, often by a way on which it meets a value of the `right` kind: the other arm of
    /// a branch, a location's first value, or a loop's.
    fn in_place_of(&mut self, right: Kind, wrong: Expr) -> Expr {
        let is_plain = matches!(right, Kind::Int | Kind::Bool | Kind::Str);
        if !is_plain || self.hider.is_none() || self.choices.chance(60) {
            return self.often_hidden(wrong);
        }
        let (good, name) = (self.value_of_kind(right, 0), self.free_name());
        match self.choices.below(5) {
            0 => branch(self.hidden(boolean(true)), wrong, good),
            1 => branch(self.hidden(boolean(false)), good, wrong),
            2 if self.has(Part::References) => {
                let write = infix(name.expr(), Infix::Assign, wrong);
                let written = branch(self.hidden(boolean(true)), write, good.clone());
                let read = seq(written, unary(UnaryOp::Deref, name.expr()));
                let_in(&name.name(), call(Builtin::Ref, good), read)
            }
            _ => {
                let (again, is_last) = (Symbol::AGAIN.expr(), var(&UNUSED));
                let round = |is_last, value| apply(apply(again.clone(), is_last), value);
                let body = branch(is_last.clone(), name.expr(), round(boolean(true), wrong));
                let binding = Binding {
                    left: again.clone(),
                    right: lambda(is_last, lambda(name.expr(), body)),
                };
                ExprKind::Letrec(vec![binding], round(boolean(false), good)).into()
            }
        }
    }

    fn division_by_zero(&mut self) -> Expr {
        let (op, zero) = (self.choices.pick(&ARITHMETIC[3..]), self.often_hidden(int(0)));
        if !self.has(Part::Let) || !self.choices.chance(25) {
            return infix(self.value_of_kind(Kind::Int, 1), op, zero);
        }
        let name = self.free_name();
        let_in(&name.name(), zero, infix(name.expr(), op, name.expr()))
    }

    fn part_of_empty_list(&mut self) -> Expr {
        call(
            self.choices.pick(&[Builtin::Head, Builtin::Tail]),
            self.often_hidden(list(Vec::new())),
        )
    }

    /// A value, and cases that are cut from others close to it. More parameters may stand on either side.
    fn no_match(&mut self) -> Expr {
        let ty = if self.choices.chance(70) {
            self.shaped_type(1, Self::data_type)
        } else {
            self.data_type(0)
        };
        let (subject, name) = (self.literal(&ty), self.free_name().expr());
        let takes_more = self.choices.chance(25);
        let case = |_| {
            let mut pattern = subject.clone();
            if self.choices.chance(40) {
                self.nudge(&mut pattern);
            }
            if pattern == subject {
                self.disguise(&mut pattern);
            }
            let body = if takes_more { lambda(name.clone(), int(0)) } else { self.integer() };
            self.case(pattern, body)
        };
        let mut cases: Vec<_> =
            (0..1 + usize::from(ty != Ty::Bool && takes_more)).map(case).collect();
        let subject = self.often_hidden(subject);
        if !self.choices.chance(20) {
            return apply(ExprKind::Fun(cases).into(), subject);
        }
        // Only the first pattern chooses, so the later case is no help.
        cases
            .iter_mut()
            .for_each(|case| case.pattern = apply(name.clone(), take(&mut case.pattern)));
        cases.push(Case { pattern: apply(name.clone(), name), body: int(0) });
        apply(apply(ExprKind::Fun(cases).into(), int(0)), subject)
    }

    fn repeated_name_in_pattern(&mut self) -> Expr {
        let (name, first) = (self.free_name().expr(), self.integer());
        let second = if self.choices.chance(50) { first.clone() } else { self.integer() };
        let mut items = vec![first, second];
        items.extend(self.choices.chance(30).then(|| int(0)));
        let subject = self.row(items);
        let mut pattern = subject.clone();
        let mut parts = pattern.children_mut();
        self.choices.shuffle(&mut parts);
        parts.into_iter().take(2).for_each(|part| *part = name.clone());
        let mut cases = vec![Case { pattern, body: int(1) }];
        cases.extend(self.choices.chance(50).then(|| Case { pattern: name, body: int(2) }));
        apply(ExprKind::Fun(cases).into(), self.often_hidden(subject))
    }

    /// A `let` or a `letrec` that binds one name twice, or that has a pattern for a left side.
    fn bad_binding(&mut self) -> Option<Expr> {
        if self.profile.dialect == Dialect::Lambda {
            return None;
        }
        let (mark, name) = (self.scope.mark(), self.free_name());
        self.scope.bind(name, Ty::Int, Role::Hidden);
        let other = self.free_name();
        let is_recursive = self.has(Part::Letrec) && self.choices.chance(30);
        let has_functions =
            self.has(Part::Functions) && self.choices.chance(if is_recursive { 80 } else { 15 });
        let mut binding = |symbol: Symbol| {
            let right = if has_functions { lambda(other.expr(), int(0)) } else { self.integer() };
            Binding { left: symbol.expr(), right }
        };
        let mut bindings = vec![binding(name), binding(name), binding(other)];
        if self.has(Part::Patterns) && self.choices.chance(40) {
            let right = self.row(vec![int(1)]);
            let mut left = right.clone();
            left.children_mut().into_iter().for_each(|part| *part = name.expr());
            bindings.splice(..2, [Binding { left, right }]);
        }
        bindings.truncate(bindings.len() - self.choices.below(2));
        self.choices.shuffle(&mut bindings);
        self.scope.close(mark);
        let form = if is_recursive { ExprKind::Letrec } else { ExprKind::Let };
        Some(form(bindings, self.integer()).into())
    }

    /// A right side of a `letrec` that reads or writes one of its locations, itself or by a call.
    fn unfilled_location(&mut self) -> Option<Expr> {
        if self.profile.dialect == Dialect::Lambda {
            return None;
        }
        let (mark, early) = (self.scope.mark(), self.stable_name(Default::default()));
        self.scope.bind(early, Ty::Int, Role::Reserved);
        let other = self.free_name();
        self.scope.close(mark);
        let is_function = self.choices.chance(35);
        let address = || Expr::from(ExprKind::AddressOf(early.name()));
        let mut touch = match self.choices.below(8) {
            0..=2 if self.has(Part::AddressOf) => infix(address(), Infix::Assign, int(1)),
            3 if self.has(Part::AddressOf) => unary(UnaryOp::Deref, address()),
            _ if is_function && self.choices.chance(60) => apply(early.expr(), int(1)),
            _ => early.expr(),
        };
        touch = match self.choices.below(6) {
            0 => apply(self.perhaps_hidden(lambda(other.expr(), touch)), int(0)),
            1 => seq(touch, int(0)),
            2 => self.row(vec![touch]),
            _ => touch,
        };
        let mut bindings = if self.choices.chance(25) {
            vec![Binding { left: early.expr(), right: touch }]
        } else {
            let value =
                if is_function { lambda(other.expr(), other.expr()) } else { self.integer() };
            vec![
                Binding { left: early.expr(), right: value },
                Binding { left: other.expr(), right: touch },
            ]
        };
        self.choices.shuffle(&mut bindings);
        let body = if self.choices.chance(50) { bindings[0].left.clone() } else { int(0) };
        let whole = ExprKind::Letrec(bindings, body).into();
        Some(if self.choices.chance(25) { let_in(&early.name(), int(1), whole) } else { whole })
    }
}
