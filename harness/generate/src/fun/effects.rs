//! The store and continuations, and the log that turns the order of evaluation into a number.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use super::Part;
use super::build::{apply, call, infix, int, lambda, let_in, operands_mut, seq, take, unary};
use super::generator::Generator;
use super::scope::{Entry, Role, Symbol, Symbols};
use super::ty::Ty;

impl Generator<'_, '_> {
    /// Where effects are wanted, binds `let log = let t = ref 1 in fun n -> t := @t * 7 + n` around `body`.
    pub(super) fn with_logger(&mut self, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if !self.has(Part::References)
            || !self.has(Part::Arithmetic)
            || self.profile.noise == 0
            || self.profile.miss.is_some()
        {
            return body(self);
        }
        let logger = Symbol::nth(Symbol::USUAL + self.choices.below(3));
        let (total, digit) = (Symbol::nth(0), Symbol::nth(1));
        let shifted = infix(unary(UnaryOp::Deref, total.expr()), BinaryOp::Mul, int(10));
        let mut logged = infix(shifted, BinaryOp::Add, digit.expr());
        // Small enough that a product of two entries is not big.
        if !self.has(Part::BigIntegers) {
            logged = infix(logged, BinaryOp::Rem, int(997));
        }
        let update = infix(total.expr(), Infix::Assign, logged);
        let function =
            let_in(&total.name(), call(Builtin::Ref, int(0)), lambda(digit.expr(), update));
        self.scope.bind(logger, Ty::Int, Role::Reserved);
        self.logger = Some(logger);
        let_in(&logger.name(), function, body(self))
    }

    /// Whether the operands of the construct at hand should all have an effect.
    pub(super) fn is_noisy(&mut self) -> bool {
        self.choices.chance(self.profile.noise)
    }

    pub(super) fn operand(&mut self, goal: &Ty, size: usize, is_noisy: bool) -> Expr {
        let effect = if is_noisy && size > 0 { self.effect() } else { None };
        match effect {
            Some((effect, ty)) if ty == *goal && size <= 3 => effect,
            Some((effect, _)) => seq(effect, self.expr(goal, size.saturating_sub(2))),
            None => self.expr(goal, size),
        }
    }

    pub(super) fn after_effect(&mut self, expr: Expr) -> Expr {
        match self.effect() {
            Some((effect, _)) => seq(effect, expr),
            None => expr,
        }
    }

    /// `effect; expr`, where the effect lets the run go on.
    pub(super) fn after_quiet_effect(&mut self, expr: Expr) -> Expr {
        match self.log().or_else(|| self.assignment(None, 3)) {
            Some(effect) => seq(effect, expr),
            None => expr,
        }
    }

    /// A short expression that leaves a mark or jumps, and its type.
    fn effect(&mut self) -> Option<(Expr, Ty)> {
        if self.choices.chance(75)
            && let Some(logged) = self.log()
        {
            return Some((logged, Ty::Int));
        }
        if let Some(position) = self.entry(|entry| usize::from(entry.role == Role::Jump)) {
            let (target, ty) = self.mention(position, None);
            return Some((self.open(target, &ty, 0), ty.result()?.clone()));
        }
        self.assignment(Some(&Ty::Int), 1).or_else(|| self.log()).map(|effect| (effect, Ty::Int))
    }

    fn log(&mut self) -> Option<Expr> {
        Some(apply(self.logger?.expr(), int(self.choices.between(1, 9))))
    }

    /// An expression whose value is dropped.
    pub(super) fn statement(&mut self, size: usize) -> Expr {
        let assignment = if self.choices.chance(65) { self.assignment(None, size) } else { None };
        assignment.unwrap_or_else(|| {
            match self.choices.chance(40) && size >= 3 && self.has(Part::Let) {
                // Its body stops at the `;`, and its names must too.
                true => self.let_form(&Ty::Int, size - 1),
                false => {
                    let ty = self.data_type(0);
                    self.operand(&ty, size, true)
                }
            }
        })
    }

    pub(super) fn is_assignable(&self, entry: &Entry) -> bool {
        entry.role == Role::Variable
            && (matches!(entry.ty, Ty::Ref(_)) || self.has(Part::AddressOf))
    }

    /// Writes to a location in scope, which holds a `goal` if that is given.
    pub(super) fn assignment(&mut self, goal: Option<&Ty>, size: usize) -> Option<Expr> {
        let has_addresses = self.has(Part::AddressOf);
        let suits = |ty: &Ty| goal.is_none_or(|goal| goal == ty);
        let position = self.entry(|entry| match &entry.ty {
            _ if entry.role != Role::Variable => 0,
            Ty::Ref(content) if suits(content) => 3,
            ty => usize::from(has_addresses && suits(ty)),
        })?;
        let entry = &mut self.scope[position];
        let (place, content) = match &entry.ty {
            Ty::Ref(content) if suits(content) => (entry.symbol.expr(), Ty::clone(content)),
            ty => {
                entry.is_exposed = true;
                (ExprKind::AddressOf(entry.symbol.name()).into(), ty.clone())
            }
        };
        let is_noisy = size > 1 && self.is_noisy();
        let place = if is_noisy { self.after_effect(place) } else { place };
        let was_stored = self.is_stored;
        self.is_stored |= content.holds_function();
        let value = self.operand(&content, size.saturating_sub(1), is_noisy);
        self.is_stored = was_stored;
        self.scope[position].uses = 0;
        Some(infix(place, Infix::Assign, value))
    }

    /// `&x`, for a variable of type `content`.
    pub(super) fn address_of(&mut self, content: &Ty) -> Option<Expr> {
        if !self.has(Part::AddressOf) {
            return None;
        }
        let position =
            self.entry(|entry| usize::from(entry.role == Role::Variable && entry.ty == *content))?;
        let entry = &mut self.scope[position];
        entry.is_exposed = true;
        Some(ExprKind::AddressOf(entry.symbol.name()).into())
    }

    pub(super) fn callcc(&mut self, goal: &Ty, size: usize) -> Expr {
        let symbol = self.name(Symbols::default());
        let body = self.with_jump(symbol, goal, goal, size - 2);
        call(Builtin::Callcc, ExprKind::Fun(vec![self.case(symbol.expr(), body)]).into())
    }

    pub(super) fn try_catch(&mut self, goal: &Ty, size: usize) -> Expr {
        let thrown = if self.choices.chance(50) { goal.clone() } else { self.fresh_type(1) };
        let body = self.with_jump(Symbol::THROW, &thrown, goal, size * 2 / 3);
        let (symbol, mark) = (self.name(Symbols::default()), self.scope.mark());
        self.scope.bind(symbol, thrown, Role::Variable);
        let handler = self.perhaps(|g| g.body(mark, goal, size / 3));
        self.scope.close(mark);
        ExprKind::Try(body, symbol.name(), handler).into()
    }

    /// A body in which `symbol` jumps away with a `carried` value.
    fn with_jump(&mut self, symbol: Symbol, carried: &Ty, goal: &Ty, size: usize) -> Expr {
        let mark = self.scope.mark();
        let answer = if self.choices.chance(60) { goal.clone() } else { Ty::Int };
        self.scope.bind(symbol, Ty::fun(carried.clone(), answer), Role::Jump);
        let body = if self.choices.chance(75) {
            self.body(mark, goal, size)
        } else {
            self.expr(goal, size)
        };
        self.scope.close(mark);
        body
    }

    /// Calls a continuation where a `goal` is wanted. Types give all its calls one result type.
    pub(super) fn jump(&mut self, target: Expr, ty: &Ty, goal: &Ty, size: usize) -> Expr {
        let jump = self.open(target, ty, size.saturating_sub(1));
        if !self.profile.is_typed || ty.result() == Some(goal) {
            jump
        } else {
            seq(jump, self.expr(goal, 0))
        }
    }

    /// Makes some early part of `expr` store its continuation, which takes an integer, in `holder`.
    pub(super) fn capture_within(&mut self, expr: &mut Expr, holder: Symbol) {
        let mut site = expr;
        for _ in 0..8 {
            let count = sure_operands(site);
            if count == 0 {
                break;
            }
            let at = self.choices.below(count);
            site = operands_mut(site).swap_remove(at);
        }
        let name = self.name(Symbols::default().with(holder));
        let keep = infix(holder.expr(), Infix::Assign, name.expr());
        let capture = |first| call(Builtin::Callcc, lambda(name.expr(), seq(keep, first)));
        *site = match take(site) {
            literal if matches!(literal.kind(), ExprKind::Int(_)) => capture(literal),
            other => seq(capture(int(0)), other),
        };
    }
}

/// How many of an expression's first operands are evaluated whenever it is.
fn sure_operands(expr: &mut Expr) -> usize {
    match expr.kind() {
        ExprKind::Fun(_) | ExprKind::Letrec(..) | ExprKind::Mu(..) => 0,
        ExprKind::If(..) | ExprKind::Try(..) | ExprKind::Infix(Infix::And | Infix::Or, ..) => 1,
        _ => operands_mut(expr).len(),
    }
}
