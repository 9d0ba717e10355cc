//! Using what is at hand: calling, reading and taking apart, until the goal is reached.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, UnaryOp};

use super::Part;
use super::build::{apply, branch, call, infix, int, lambda, seq, unary};
use super::generator::Generator;
use super::operators::{EQUALITIES, ORDERINGS};
use super::scope::{Entry, Role, Symbol};
use super::ty::{GENERICS, Ty};

impl Generator<'_, '_> {
    /// An expression that starts from a name in scope, an unused one for choice.
    pub(super) fn use_of_name(&mut self, goal: &Ty, size: usize) -> Option<Expr> {
        let position = self.entry(|entry| appeal(entry, goal, size))?;
        let entry = &self.scope[position];
        let passes = if entry.role == Role::Jump { 70 } else { 30 };
        if !entry.is_wanted() && self.choices.chance(passes) {
            return None;
        }
        Some(self.use_of_entry(position, goal, size))
    }

    pub(super) fn use_of_entry(&mut self, position: usize, goal: &Ty, size: usize) -> Expr {
        let (subject, ty) = self.mention(position, Some(goal));
        if self.scope[position].role == Role::Jump && ty != *goal {
            return self.jump(subject, &ty, goal, size);
        }
        self.consume(subject, &ty, goal, size)
    }

    /// A function in scope, applied until it gives a `goal`, with nothing left to do after that.
    pub(super) fn call(&mut self, goal: &Ty, size: usize) -> Option<Expr> {
        let position = self.entry(|entry| match entry.role {
            Role::Variable | Role::Pinned if entry.ty.results().skip(1).any(|ty| ty == goal) => {
                usize::from(entry.ty.holds_function()) * if entry.is_wanted() { 4 } else { 1 }
            }
            _ => 0,
        })?;
        let (mut subject, ty) = self.mention(position, None);
        let steps = ty.results().position(|ty| ty == goal)?;
        for ty in ty.results().take(steps) {
            subject = self.open(subject, ty, (size / steps).min(4));
        }
        Some(subject)
    }

    /// Makes the names that a test compares wanted, as its branches know something of them.
    pub(super) fn want_again(&mut self, test: &Expr) {
        if let ExprKind::Infix(_, left, right) = test.kind() {
            for operand in [left, right] {
                if let ExprKind::Var(name) = operand.kind()
                    && let Some(position) = self.scope.position(name)
                {
                    self.scope[position].uses = 0;
                }
            }
        }
    }

    /// An expression that builds a value of some other type, then uses it.
    pub(super) fn use_of_value(&mut self, goal: &Ty, size: usize) -> Expr {
        let ty = match self.choices.weighted(&[5, self.weight(Part::References, 1), 2]) {
            Some(0) => Ty::fun(self.fresh_type(1), goal.clone()),
            Some(1) => Ty::reference(goal.clone()),
            _ => self.any_type(),
        };
        let (first, is_noisy) = (size * 2 / 3, self.is_noisy());
        let subject = self.operand(&ty, first, is_noisy);
        match &ty {
            Ty::Fun(sides) if sides[1] == *goal => {
                apply(subject, self.operand(&sides[0], size - first, is_noisy))
            }
            _ => self.consume(subject, &ty, goal, size - first),
        }
    }

    /// The entry as an expression, and its type there: for a polymorphic name, one that leads to `goal`.
    pub(super) fn mention(&mut self, position: usize, goal: Option<&Ty>) -> (Expr, Ty) {
        let entry = &mut self.scope[position];
        entry.uses += 1;
        let (name, ty) = (entry.symbol.expr(), entry.ty.clone());
        match entry.role.clone() {
            Role::Recursive(calls) => (self.recursive_call(name, &calls, self.scope.mark()), ty),
            Role::Polymorphic => {
                let last = ty.results().last().unwrap_or(&ty);
                let mut arguments = [const { None }; GENERICS];
                if !goal.is_some_and(|goal| last.solve(goal, &mut arguments)) {
                    arguments.fill(None);
                }
                let arguments =
                    arguments.map(|solved| solved.unwrap_or_else(|| self.instance_type()));
                (name, ty.instance(&arguments))
            }
            _ => (name, ty),
        }
    }

    fn instance_type(&mut self) -> Ty {
        if self.choices.chance(30) { self.bool_or_int() } else { self.data_type(1) }
    }

    /// An expression of type `goal` whose value depends on `subject`, which has the type `ty`.
    pub(super) fn consume(&mut self, subject: Expr, ty: &Ty, goal: &Ty, size: usize) -> Expr {
        if ty.fits(goal) {
            return self.elaborate(subject, goal, size);
        }
        if let Some(result) = ty.result() {
            let steps = ty.results().position(|result| result.fits(goal)).unwrap_or(2);
            let share = size.saturating_sub(1) / steps.max(1);
            let next = self.open(subject, ty, share);
            return self.consume(next, result, goal, size.saturating_sub(share + 1));
        }
        let size = size.saturating_sub(2);
        match (ty, goal) {
            (Ty::Bool, _) => self.branch_on(subject, goal, size),
            (Ty::Int, Ty::Bool) => {
                infix(subject, self.choices.pick(&ORDERINGS), self.expr(ty, size))
            }
            (_, Ty::List(item)) if ty.fits(item) && self.has(Part::Functions) => {
                apply(call(Builtin::Cons, subject), self.expr(goal, size))
            }
            (Ty::List(item), Ty::Int) if self.can_fold() && self.choices.chance(40) => {
                apply(self.fold(item), subject)
            }
            (Ty::List(item), _)
                if matches!(subject.kind(), ExprKind::Var(_))
                    && self.has_null_test()
                    && self.choices.chance(35) =>
            {
                self.guarded_list_use(subject, ty, item, goal, size)
            }
            (Ty::Rigid(_), _) => seq(subject, self.expr(goal, size)),
            _ if self.has(Part::Patterns)
                && self.choices.chance(if *ty == Ty::Int { 30 } else { 85 }) =>
            {
                self.select(subject, ty, goal, size)
            }
            _ if ty.has_equality() && self.has(Part::Booleans) => {
                let op =
                    self.choices.pick(if *ty == Ty::Int { &ORDERINGS[..] } else { &EQUALITIES });
                let test = infix(subject, op, self.expr(ty, size / 3));
                if *goal == Ty::Bool { test } else { self.branch_on(test, goal, size / 2) }
            }
            _ => seq(subject, self.expr(goal, size)),
        }
    }

    /// Calls a function or reads a location.
    pub(super) fn open(&mut self, subject: Expr, ty: &Ty, size: usize) -> Expr {
        match ty {
            Ty::Fun(sides) => {
                let is_noisy = size > 0 && self.is_noisy();
                apply(subject, self.operand(&sides[0], size, is_noisy))
            }
            _ => unary(UnaryOp::Deref, subject),
        }
    }

    /// Spends what is left of `size` on an operator, where the type has one that loses nothing.
    pub(super) fn elaborate(&mut self, subject: Expr, ty: &Ty, size: usize) -> Expr {
        match ty {
            _ if size < 2 => subject,
            Ty::Int if self.has(Part::Arithmetic) => {
                let any = if self.choices.chance(40) { self.arithmetic_operator() } else { None };
                let lossless = [BinaryOp::Add, BinaryOp::Sub, BinaryOp::Mul];
                let op = any.unwrap_or_else(|| self.choices.pick(&lossless));
                self.combine(subject, op, size - 1, false)
            }
            Ty::Str => {
                let other = self.expr(ty, size - 1);
                self.in_either_order(subject, BinaryOp::Concat, other)
            }
            Ty::List(item) if self.has(Part::Functions) && self.choices.chance(60) => {
                apply(call(Builtin::Cons, self.expr(item, size - 2)), subject)
            }
            _ => subject,
        }
    }

    fn can_fold(&self) -> bool {
        self.has(Part::Letrec) && self.has(Part::Booleans) && self.has(Part::Arithmetic)
    }

    /// A function that turns a whole list into an integer: `f l = if null? l then 1 else … - f (tail l)`.
    fn fold(&mut self, item: &Ty) -> Expr {
        let mark = self.scope.mark();
        let [function, items] = [(); 2].map(|()| {
            let symbol = self.free_name();
            self.scope.bind(symbol, Ty::Int, Role::Reserved);
            symbol
        });
        let part = |function| call(function, Symbol::expr(items));
        let first =
            self.perhaps(|g| g.in_function(|g| g.consume(part(Builtin::Head), item, &Ty::Int, 1)));
        self.scope.close(mark);
        let rest = apply(function.expr(), part(Builtin::Tail));
        let body = branch(part(Builtin::IsNull), int(1), infix(first, BinaryOp::Sub, rest));
        let binding = Binding { left: function.expr(), right: lambda(items.expr(), body) };
        ExprKind::Letrec(vec![binding], function.expr()).into()
    }

    fn has_null_test(&self) -> bool {
        self.has(Part::Functions) && self.has(Part::Booleans)
    }

    /// `if null? name then … else …`, with `head name` or `tail name` in the second arm.
    fn guarded_list_use(&mut self, name: Expr, ty: &Ty, item: &Ty, goal: &Ty, size: usize) -> Expr {
        let (part, part_type) =
            if self.choices.chance(65) { (Builtin::Head, item) } else { (Builtin::Tail, ty) };
        let test = call(Builtin::IsNull, name.clone());
        self.perhaps(|g| {
            branch(
                test,
                g.expr(goal, size / 3),
                g.consume(call(part, name), part_type, goal, size / 2),
            )
        })
    }
}

/// How much `entry` is wanted as the start of an expression of type `goal`.
fn appeal(entry: &Entry, goal: &Ty, size: usize) -> usize {
    let steps = entry.ty.results().position(|result| result.fits(goal));
    let closeness = match (&entry.role, steps) {
        // Two calls that feed one another would square the work, or the numbers, at each level.
        (Role::Recursive(_), _) if entry.uses > usize::from(entry.ty.result().is_none()) => 0,
        (_, Some(0)) => 4,
        _ if size == 0 => 0,
        // A jump is best made late, from under many frames.
        (Role::Jump, _) if size > 4 => 1,
        (Role::Jump, _) => 4,
        (_, Some(steps)) if steps <= size => 4,
        (Role::Polymorphic, _) if size >= 3 => 3,
        _ => usize::from(size >= 5),
    };
    match entry.role {
        _ if !entry.is_wanted() => closeness,
        Role::Recursive(_) => closeness * 24,
        _ => closeness * 4,
    }
}
