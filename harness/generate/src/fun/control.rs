//! Continuations: jumps out of an expression, and jumps back into one that has returned.
//!
//! For the second kind a block binds a *holder*, a location for a continuation, and a counter. From
//! then on any expression may store its continuation there, and any statement may resume it. Each
//! resumption is counted, so the run ends wherever they stand.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::Part;
use super::block::Step;
use super::build::{apply, branch, call, infix, int, lambda, list, seq, tuple, unary};
use super::generator::Generator;
use super::scope::{Role, Symbol, Symbols};
use super::ty::Ty;

/// A record shows at most so many names.
const MOST_RECORDED: usize = 4;

pub(super) struct Holder {
    /// The position of its entry. Those of the counter and of the record follow.
    position: usize,
    /// What its continuations take.
    carried: Ty,
    is_filled: bool,
}

impl Generator<'_, '_> {
    pub(super) fn callcc(&mut self, goal: &Ty, size: usize) -> Expr {
        let symbol = self.name(Symbols::default());
        let body = self.with_jump(symbol, goal, goal, size - 2);
        let function = ExprKind::Fun(vec![self.case(symbol.expr(), body)]).into();
        call(Builtin::Callcc, self.perhaps_hidden(function))
    }

    pub(super) fn try_catch(&mut self, goal: &Ty, size: usize) -> Expr {
        let thrown = if self.choices.chance(50) { goal.clone() } else { self.fresh_type(1) };
        let body = self.with_jump(Symbol::THROW, &thrown, goal, size * 3 / 4);
        let (symbol, mark) = (self.name(Symbols::default()), self.scope.mark());
        self.scope.bind(symbol, thrown, Role::Variable);
        let handler = self.perhaps(|g| g.body(mark, goal, size / 4));
        self.scope.close(mark);
        ExprKind::Try(body, symbol.name(), handler).into()
    }

    /// A body in which `symbol` jumps away with a `carried` value.
    fn with_jump(&mut self, symbol: Symbol, carried: &Ty, goal: &Ty, size: usize) -> Expr {
        let mark = self.scope.mark();
        let answer = if self.choices.chance(60) { goal.clone() } else { Ty::Int };
        self.scope.bind(symbol, Ty::fun(carried.clone(), answer), Role::Jump);
        let body = match self.choices.below(8) {
            0 => self.expr(goal, size),
            1..=3 => self.after_steps(size * 3 / 4, |g| g.body(mark, goal, size / 4)),
            _ => self.body(mark, goal, size),
        };
        self.scope.close(mark);
        body
    }

    /// A `try` or a `callcc` around an integer `body`, which may jump out with an integer.
    pub(super) fn catching(&mut self, body: impl FnOnce(&mut Self) -> Expr) -> Option<Expr> {
        let weights = [self.weight(Part::Exceptions, 1), self.weight(Part::BareCallcc, 1)];
        let by_throw = self.choices.weighted(&weights)? == 0;
        let (name, mark) = (self.free_name(), self.scope.mark());
        let target = if by_throw { Symbol::THROW } else { name };
        self.scope.bind(target, Ty::fun(Ty::Int, Ty::Int), Role::Jump);
        let body = body(self);
        self.scope.close(mark);
        if !by_throw {
            return Some(call(Builtin::Callcc, lambda(name.expr(), body)));
        }
        self.scope.bind(name, Ty::Int, Role::Variable);
        let handler = self.perhaps(|g| g.body(mark, &Ty::Int, 2));
        self.scope.close(mark);
        Some(ExprKind::Try(body, name.name(), handler).into())
    }

    /// Calls a continuation where a `goal` is wanted, perhaps only if a test holds.
    pub(super) fn jump(&mut self, target: Expr, ty: &Ty, goal: &Ty, size: usize) -> Expr {
        let target = self.perhaps_hidden(target);
        let mut jump = self.open(target, ty, size.saturating_sub(1).max(1));
        // Types give all its calls one result type.
        if self.profile.is_typed && ty.result() != Some(goal) {
            jump = seq(jump, self.expr(goal, 0));
        }
        if !self.has(Part::Booleans)
            || !self.choices.chance(if self.region_mark.is_some() { 70 } else { 40 })
        {
            return jump;
        }
        let (test, other) = (self.test(2), self.expr(goal, 0));
        if self.choices.chance(50) { branch(test, jump, other) } else { branch(test, other, jump) }
    }

    /// An expression that gives a `goal` by a jump, from wherever in it `around` puts that jump.
    pub(super) fn escape(
        &mut self,
        goal: &Ty,
        around: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Option<Expr> {
        let weights = [self.weight(Part::Exceptions, 1), self.weight(Part::BareCallcc, 1)];
        let by_throw = self.choices.weighted(&weights)? == 0;
        let (name, mark) = (self.free_name(), self.scope.mark());
        let target = if by_throw { Symbol::THROW } else { name };
        self.scope.bind(target, Ty::Int, Role::Reserved);
        let jump = apply(target.expr(), self.expr(goal, 1));
        let body = around(self, jump);
        self.scope.close(mark);
        Some(match by_throw {
            true => ExprKind::Try(body, name.name(), name.expr()).into(),
            false => call(Builtin::Callcc, lambda(name.expr(), body)),
        })
    }

    /// Binds a holder, its counter, and a record of what each pass before the last has bound.
    pub(super) fn holder(&mut self) -> Option<Step> {
        let parts = [Part::References, Part::Arithmetic, Part::Booleans];
        let has_jumps = self.has(Part::BareCallcc) || self.has(Part::Exceptions);
        if self.holder.is_some() || !has_jumps || !parts.into_iter().all(|part| self.has(part)) {
            return None;
        }
        let carried = if self.choices.chance(80) { Ty::Int } else { self.data_type(1) };
        self.holder = Some(Holder { position: self.scope.mark(), carried, is_filled: false });
        let identity = || lambda(Symbol::nth(0).expr(), Symbol::nth(0).expr());
        let record = match self.profile.is_typed || self.choices.chance(50) {
            true => (identity(), Ty::fun(Ty::Int, Ty::Int), Role::Pinned),
            false => (int(0), Ty::Any, Role::Pinned),
        };
        let cells =
            [(identity(), Ty::Int, Role::Reserved), (int(0), Ty::Int, Role::Reserved), record];
        let bindings = cells.map(|(first, content, role)| {
            let symbol = self.stable_name(self.spared());
            self.scope.bind(symbol, Ty::reference(content), role);
            Binding { left: symbol.expr(), right: call(Builtin::Ref, first) }
        });
        Some(Step::Let(bindings.into()))
    }

    /// Binds the value of a capture, which a call may make, among other values.
    pub(super) fn first_capture(&mut self) -> Step {
        let carried = self.holder.as_ref().map_or(Ty::Int, |holder| holder.carried.clone());
        let was_reached = std::mem::replace(&mut self.is_reached, true);
        let mut value = (self.capture(&carried).unwrap_or_else(|| int(0)), carried);
        self.is_reached = was_reached;
        if self.choices.chance(35) {
            let function = lambda(self.free_name().expr(), value.0);
            value.0 = apply(self.out_of_line(function), int(0));
        }
        if value.1 == Ty::Int && self.choices.chance(50) {
            value = match self.choices.below(4) {
                0 => (call(Builtin::Ref, value.0), Ty::reference(Ty::Int)),
                1 if self.has(Part::Lists) => {
                    (list(self.among_integers(value.0)), Ty::list(Ty::Int))
                }
                1 | 2 if self.has(Part::Tuples) => {
                    let items = self.among_integers(value.0);
                    let ty = Ty::Tuple(vec![Ty::Int; items.len()].into());
                    (tuple(items), ty)
                }
                _ => (self.elaborate(value.0, &Ty::Int, 3), Ty::Int),
            };
        }
        let mut values = vec![value];
        values.extend((0..self.choices.below(3)).map(|_| (self.expr(&Ty::Int, 1), Ty::Int)));
        self.choices.shuffle(&mut values);
        self.bind_values(values)
    }

    fn among_integers(&mut self, item: Expr) -> Vec<Expr> {
        let mut items = vec![self.expr(&Ty::Int, 1), item];
        items.extend(self.choices.chance(40).then(|| self.expr(&Ty::Int, 1)));
        self.choices.shuffle(&mut items);
        items
    }

    /// Whether an expression of type `goal` should store its continuation. The first does so soon.
    pub(super) fn capture_is_due(&mut self, goal: &Ty) -> bool {
        self.holder.as_ref().is_some_and(|holder| {
            holder.carried == *goal
                && self.choices.chance(if self.is_reached && !holder.is_filled { 35 } else { 4 })
        })
    }

    /// `callcc (fun k -> holder := k; e)`, or the same by `try`.
    pub(super) fn capture(&mut self, goal: &Ty) -> Option<Expr> {
        let holder = self.holder.as_mut()?;
        holder.is_filled |= self.is_reached;
        let place = self.scope[holder.position].symbol.expr();
        let by_throw =
            !self.has(Part::BareCallcc) || (self.has(Part::Exceptions) && self.choices.chance(20));
        let (name, first) = (self.free_name(), self.literal(goal));
        let continuation = if by_throw { Symbol::THROW } else { name };
        let body = seq(infix(place, Infix::Assign, continuation.expr()), first);
        Some(match by_throw {
            true => ExprKind::Try(body, name.name(), name.expr()).into(),
            false => call(Builtin::Callcc, lambda(name.expr(), body)),
        })
    }

    /// `if (counter := @counter + 1) < 3 then (record := …; @holder e; 0) else 0`
    pub(super) fn resumption(&mut self) -> Option<Expr> {
        let Holder { position, carried, .. } = self.holder.as_ref().filter(|it| it.is_filled)?;
        let (position, carried) = (*position, carried.clone());
        let [holder, counter, record] = [0, 1, 2].map(|at| self.scope[position + at].symbol.expr());
        let kept = self.scope[position + 2].ty.result()?.clone();
        let seen = self
            .choices
            .chance(55)
            .then(|| self.stored(|g| g.record_of_names(position + 3, &kept)));
        let read = |place: &Expr| unary(UnaryOp::Deref, place.clone());
        let argument = match carried {
            Ty::Int if self.choices.chance(50) => read(&counter),
            _ => self.literal(&carried),
        };
        let count =
            infix(counter.clone(), Infix::Assign, infix(read(&counter), BinaryOp::Add, int(1)));
        let mut jump = apply(read(&holder), argument);
        if carried != Ty::Int {
            jump = seq(jump, int(0));
        }
        let test = infix(count, BinaryOp::Lt, int(self.choices.pick(&[2, 2, 3])));
        if let Some(seen) = seen {
            jump = seq(infix(record, Infix::Assign, seen), jump);
        }
        Some(branch(test, jump, int(0)))
    }

    /// Data or a closure that shows the names bound since `mark`, and leaves them as wanted as they were.
    fn record_of_names(&mut self, mark: usize, ty: &Ty) -> Expr {
        let (end, goal) = (self.scope.mark(), ty.result().unwrap_or(ty));
        let uses: Vec<_> = (mark..end).map(|at| self.scope[at].uses).collect();
        for at in mark..end {
            let entry = &mut self.scope[at];
            let is_shown = entry.role == Role::Variable && end - at <= MOST_RECORDED;
            entry.uses = if is_shown { 0 } else { entry.wanted };
        }
        let parameter = self.free_name();
        let holder = self.holder.take();
        self.scope.bind(parameter, Ty::Int, Role::Hidden);
        let seen = self.depend_on_names(mark, goal, int(0));
        self.scope.close(end);
        self.holder = holder;
        (mark..end).zip(uses).for_each(|(at, uses)| self.scope[at].uses = uses);
        if ty.is_function() { lambda(parameter.expr(), seen) } else { seen }
    }

    /// What the block that began at `mark` ends with, if the holder is its own.
    pub(super) fn last_resumption(&mut self, mark: usize) -> Vec<Step> {
        let Some(holder) = self.holder.as_ref().filter(|it| it.position >= mark) else {
            return Vec::new();
        };
        let (first, is_filled) = (holder.position + 3, holder.is_filled);
        let mut steps = Vec::from_iter((!is_filled).then(|| self.first_capture()));
        // What a pass writes shows which locations the next one shares with it.
        for position in first..self.scope.mark() {
            let entry = &self.scope[position];
            let is_cell = entry.ty == Ty::reference(Ty::Int);
            let is_variable = entry.ty == Ty::Int && self.has(Part::AddressOf);
            if entry.role == Role::Variable
                && entry.is_usable()
                && (is_cell || is_variable)
                && steps.len() < 4
                && self.choices.chance(65)
            {
                steps.push(Step::Effect(self.assign(position, Some(&Ty::Int), 0)));
            }
        }
        steps.extend(self.resumption().map(Step::Effect));
        self.holder = None;
        steps
    }
}
