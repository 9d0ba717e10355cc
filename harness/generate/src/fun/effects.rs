//! The store, statements, and the log that turns the order of evaluation into a number.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::Part;
use super::block::Step;
use super::build::{apply, branch, call, infix, int, lambda, let_in, seq, unary};
use super::generator::Generator;
use super::scope::{Role, Symbol};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// Where effects are wanted, binds `log = let t = ref 0 in fun n -> t := (@t * 10 + n) % 997`.
    pub(super) fn logger(&mut self) -> Option<Step> {
        if !self.has(Part::References)
            || !self.has(Part::Arithmetic)
            || self.profile.policy.noise == 0
            || self.profile.miss.is_some()
            || self.choices.chance(if self.profile.themes > 0 { 88 } else { 20 })
        {
            return None;
        }
        let (logger, total, digit) = (Symbol::LOG, Symbol::nth(0), Symbol::nth(1));
        let shifted = infix(unary(UnaryOp::Deref, total.expr()), BinaryOp::Mul, int(10));
        // Small enough that a product of two entries is not big.
        let logged = infix(infix(shifted, BinaryOp::Add, digit.expr()), BinaryOp::Rem, int(997));
        let update = infix(total.expr(), Infix::Assign, logged);
        let right = let_in(&total.name(), call(Builtin::Ref, int(0)), lambda(digit.expr(), update));
        self.scope.bind(logger, Ty::Int, Role::Reserved);
        self.logger = Some(logger);
        Some(Step::Let(vec![Binding { left: logger.expr(), right }]))
    }

    /// Writes an integer to the log, if there is one.
    pub(super) fn logged(&self, entry: Expr) -> Expr {
        match self.logger {
            Some(logger) => apply(logger.expr(), entry),
            None => entry,
        }
    }

    /// Binds one or two new locations, mostly of integers, so that names may be aliases.
    pub(super) fn cell(&mut self, size: usize) -> Step {
        let content = if self.choices.chance(75) { Ty::Int } else { self.any_type() };
        let count = self.choices.pick(&[1, 1, 2]);
        let cell = |_| {
            let cell = call(Builtin::Ref, self.expr(&content, size - 2));
            (self.perhaps_hidden(cell), Ty::reference(content.clone()))
        };
        let cells = (0..count).map(cell).collect();
        self.bind_values(cells)
    }

    /// Locations, or variables that will be assigned.
    pub(super) fn state(&mut self) -> Step {
        if !self.has(Part::AddressOf) || self.choices.chance(20) {
            return self.cell(2);
        }
        let mark = self.scope.mark();
        let values =
            (0..self.choices.between(1, 2)).map(|_| (self.expr(&Ty::Int, 0), Ty::Int)).collect();
        let step = self.bind_values(values);
        (mark..self.scope.mark()).for_each(|at| self.scope[at].is_exposed = true);
        step
    }

    /// Some steps that a jump may leave, that a test may skip, or that run in a call of their own.
    pub(super) fn compound_statement(&mut self, size: usize) -> Option<Step> {
        let steps = |g: &mut Self, mark, size| {
            g.after_steps(size, |g| {
                let result = g.expr(&Ty::Int, 1);
                g.depend_on_names(mark, &Ty::Int, result)
            })
        };
        let (jumps, mark, size) = (self.weight(Part::Callcc, 6), self.scope.mark(), size - 2);
        let weights = [self.weight(Part::Booleans, 4), jumps, self.weight(Part::Functions, 1)];
        let value = match self.choices.weighted(&weights)? {
            0 => {
                let (test, first) = (self.test(2), self.choices.below(size));
                self.perhaps(|g| {
                    branch(test, steps(g, mark, first), steps(g, mark, size - first - 1))
                })
            }
            1 => self.catching(|g| steps(g, mark, size))?,
            _ => {
                let parameter = self.free_name();
                self.scope.bind(parameter, Ty::Int, Role::Variable);
                let function = lambda(parameter.expr(), steps(self, mark, size));
                self.scope.close(mark);
                apply(self.often_hidden(function), self.expr(&Ty::Int, 1))
            }
        };
        let is_dropped = self.has(Part::References) && self.choices.chance(35);
        Some(if is_dropped {
            Step::Effect(value)
        } else {
            self.bind_values(vec![(value, Ty::Int)])
        })
    }

    /// Whether the operands of the construct at hand should all have an effect.
    pub(super) fn is_noisy(&mut self) -> bool {
        !self.is_spent() && self.choices.chance(self.profile.policy.noise)
    }

    pub(super) fn operand(&mut self, goal: &Ty, size: usize, is_noisy: bool) -> Expr {
        match if is_noisy && size > 0 { self.effect() } else { None } {
            Some(effect) if *goal == Ty::Int && size <= 3 => effect,
            Some(effect) => seq(effect, self.expr(goal, size.saturating_sub(3))),
            None => self.expr(goal, size),
        }
    }

    pub(super) fn after_effect(&mut self, expr: Expr) -> Expr {
        match self.effect() {
            Some(effect) => seq(effect, expr),
            None => expr,
        }
    }

    /// `effect; expr`, where the effect lets the run go on.
    pub(super) fn after_quiet_effect(&mut self, expr: Expr) -> Expr {
        match self.quiet_effect() {
            Some(effect) => seq(effect, expr),
            None => expr,
        }
    }

    /// A short integer expression that leaves a mark or jumps.
    fn effect(&mut self) -> Option<Expr> {
        // A jump's argument may have an effect too, and so on.
        self.made += 1;
        let jump = if self.choices.chance(25) { self.any_jump() } else { None };
        jump.or_else(|| self.quiet_effect()).or_else(|| self.any_jump())
    }

    fn quiet_effect(&mut self) -> Option<Expr> {
        let is_logged = self.logger.is_some() && self.choices.chance(50);
        let written = if is_logged { None } else { self.assignment(Some(&Ty::Int), 1) };
        written.or_else(|| Some(apply(self.logger?.expr(), int(self.choices.between(1, 9)))))
    }

    fn any_jump(&mut self) -> Option<Expr> {
        let position = self.entry(|entry| usize::from(entry.role == Role::Jump))?;
        let (target, ty) = self.mention(position, None);
        Some(self.jump(target, &ty, &Ty::Int, 1))
    }

    /// An expression whose value is dropped: a write, a call or a jump, perhaps under a test.
    pub(super) fn statement(&mut self, size: usize) -> Option<Expr> {
        let has_effects = self.has(Part::References) || self.has(Part::Callcc);
        let tests = self.weight(Part::Booleans, 3);
        let jump = self.entry(|entry| usize::from(entry.role == Role::Jump));
        let jumps = jump.map_or(0, |at| if self.scope[at].is_wanted() { 14 } else { 3 });
        match self.choices.weighted(&[14, 5, tests, jumps, 1, 1]) {
            _ if !has_effects => self.choices.chance(15).then(|| self.expr(&Ty::Int, size)),
            Some(0) => self.assignment(None, size).or_else(|| self.effect()),
            Some(1) => self.call(&Ty::Int, size),
            Some(2) => {
                let test = self.test(2);
                let (first, second) = self.perhaps(|g| {
                    (g.effect(), if g.choices.chance(35) { g.effect() } else { Some(int(0)) })
                });
                let (first, second) = (first?, second?);
                Some(match self.choices.chance(50) {
                    true => branch(test, first, second),
                    false => branch(test, second, first),
                })
            }
            Some(3) => self.any_jump(),
            Some(4) => self.resumption(),
            _ => {
                let ty = self.data_type(1);
                Some(self.expr(&ty, size))
            }
        }
    }

    /// Writes to a location in scope, which holds a `goal` if that is given.
    pub(super) fn assignment(&mut self, goal: Option<&Ty>, size: usize) -> Option<Expr> {
        let has_addresses = self.has(Part::AddressOf);
        let suits = |ty: &Ty| goal.is_none_or(|goal| goal == ty);
        let position = self.entry(|entry| match &entry.ty {
            _ if entry.role != Role::Variable => 0,
            Ty::Ref(content) if suits(content) => 6,
            ty if has_addresses && suits(ty) => 1 + 5 * usize::from(entry.is_exposed),
            _ => 0,
        })?;
        Some(self.assign(position, goal, size))
    }

    /// Writes to the location that an entry holds, or else to the entry's own. With no `size`, it updates.
    pub(super) fn assign(&mut self, position: usize, goal: Option<&Ty>, size: usize) -> Expr {
        let suits = |ty: &Ty| goal.is_none_or(|goal| goal == ty);
        let entry = &mut self.scope[position];
        let (mut place, old, content) = match &entry.ty {
            Ty::Ref(content) if suits(content) => (
                entry.symbol.expr(),
                unary(UnaryOp::Deref, entry.symbol.expr()),
                Ty::clone(content),
            ),
            ty => {
                entry.is_exposed = true;
                (ExprKind::AddressOf(entry.symbol.name()).into(), entry.symbol.expr(), ty.clone())
            }
        };
        let is_noisy = size > 1 && self.is_noisy();
        if is_noisy {
            place = self.after_effect(place);
        } else if size > 1 && self.has(Part::Booleans) && self.choices.chance(8) {
            place = branch(self.test(2), place, self.location(&content, 1));
        }
        let value = if content == Ty::Int
            && self.has(Part::Arithmetic)
            && self.choices.chance(if size == 0 { 100 } else { 40 })
        {
            self.update(old, size)
        } else if content == Ty::Int && size <= 3 && self.choices.chance(50) {
            int(self.choices.below(30))
        } else if content.holds_function() {
            self.stored(|g| g.operand(&content, size.saturating_sub(1), is_noisy))
        } else {
            self.operand(&content, size.saturating_sub(1), is_noisy)
        };
        self.scope[position].uses = 0;
        infix(place, Infix::Assign, value)
    }

    /// A new value that keeps the `old` one, and that shows the order of two updates.
    pub(super) fn update(&mut self, old: Expr, size: usize) -> Expr {
        let other = if size > 2 { self.expr(&Ty::Int, size - 2) } else { self.factor() };
        match self.choices.below(3) {
            0 => infix(old, BinaryOp::Add, other),
            1 => infix(other, BinaryOp::Sub, old),
            _ => infix(infix(old, BinaryOp::Mul, int(2)), BinaryOp::Add, other),
        }
    }

    /// A new location, or the address of a variable.
    pub(super) fn location(&mut self, content: &Ty, size: usize) -> Expr {
        if self.has(Part::AddressOf)
            && self.choices.chance(65)
            && let Some(position) = self
                .entry(|entry| usize::from(entry.role == Role::Variable && entry.ty == *content))
        {
            let entry = &mut self.scope[position];
            entry.is_exposed = true;
            return ExprKind::AddressOf(entry.symbol.name()).into();
        }
        call(Builtin::Ref, self.expr(content, size.saturating_sub(1)))
    }
}
