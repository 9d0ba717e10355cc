//! Blocks: a run of steps, each of which binds names or has an effect, and then a result that
//! depends on all that they bound. A program is a block, and so is any expression that has the room.

use funcheck_syntax::ast::{Binding, Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, Dialect};

use super::build::{apply, branch, call, infix, int, lambda, seq};
use super::choices::Choices;
use super::generator::Generator;
use super::report::Report;
use super::scope::{Role, Symbols};
use super::ty::Ty;
use super::{Part, Stage, policy};

/// What comes before the rest of a block. Its names are in scope once it is made.
pub(super) enum Step {
    Let(Vec<Binding>),
    Letrec(Vec<Binding>),
    /// A pattern, and a value that it is sure to match.
    Match(Expr, Expr),
    Effect(Expr),
    /// A test, and what takes the place of the rest unless it holds.
    Check(Expr, Expr),
    Several(Vec<Step>),
}

impl Step {
    pub(super) fn around(self, rest: Expr) -> Expr {
        match self {
            Step::Let(bindings) => ExprKind::Let(bindings, rest).into(),
            Step::Letrec(bindings) => ExprKind::Letrec(bindings, rest).into(),
            Step::Match(pattern, subject) => apply(lambda(pattern, rest), subject),
            Step::Effect(effect) => seq(effect, rest),
            Step::Check(test, otherwise) => branch(test, rest, otherwise),
            Step::Several(steps) => steps.into_iter().rfold(rest, |rest, step| step.around(rest)),
        }
    }
}

/// A kind of step.
struct Kind {
    weight: usize,
    needs: Part,
    /// The least and the most of a block's size that it takes.
    sizes: (usize, usize),
    build: fn(&mut Generator<'_, '_>, usize) -> Option<Step>,
}

const fn kind(
    weight: usize,
    needs: Part,
    sizes: (usize, usize),
    build: fn(&mut Generator<'_, '_>, usize) -> Option<Step>,
) -> Kind {
    Kind { weight, needs, sizes, build }
}

pub(super) const KINDS: usize = 11;

/// The first is in every program.
const STEPS: [Kind; KINDS] = [
    kind(24, Part::Let, (2, 14), |g, size| Some(g.values(size))),
    kind(8, Part::Let, (2, 4), |g, size| g.derived(size)),
    kind(5, Part::Let, (2, 4), |g, _| g.repeated()),
    kind(6, Part::References, (2, 3), |g, size| Some(g.cell(size))),
    kind(14, Part::Let, (2, 8), |g, size| g.statement(size).map(Step::Effect)),
    kind(4, Part::Let, (6, 14), |g, size| g.compound_statement(size)),
    kind(10, Part::Functions, (5, 16), |g, size| Some(g.procedure(size))),
    kind(3, Part::Functions, (4, 8), |g, size| Some(g.polymorphic(size))),
    kind(8, Part::Functions, (10, 24), |g, size| g.recursion(size)),
    kind(2, Part::Patterns, (3, 10), |g, size| Some(g.destructuring(size))),
    kind(2, Part::Callcc, (6, 6), |g, _| g.holder()),
];

/// The weight of each kind of step in one program, whatever its features.
pub(super) fn weights(choices: &mut Choices<'_, '_>, is_for_types: bool) -> [usize; KINDS] {
    const POLYMORPHIC: usize = 7;
    std::array::from_fn(|at| match STEPS[at].weight {
        weight if at == 0 => weight,
        weight if at == POLYMORPHIC && is_for_types => 18 * weight,
        weight => policy::vary(choices, weight),
    })
}

/// Takes out the kinds that a stage lacks.
pub(super) fn allowed(weights: [usize; KINDS], stage: Stage) -> [usize; KINDS] {
    std::array::from_fn(|at| if stage.has(STEPS[at].needs) { weights[at] } else { 0 })
}

impl Generator<'_, '_> {
    pub(super) fn block(&mut self, goal: &Ty, size: usize) -> Expr {
        let mark = self.scope.mark();
        let last = if *goal == Ty::Report { size.min(12) } else { size / 3 };
        let last = self.choices.below(last + 1);
        self.after_steps(size - last, |g| g.body(mark, goal, last))
    }

    /// Steps that take up `size`, and then what `end` makes in their scope.
    pub(super) fn after_steps(&mut self, size: usize, end: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.after_steps_from(self.scope.mark(), size, end)
    }

    /// The same, for a block that began at `mark`.
    pub(super) fn after_steps_from(
        &mut self,
        mark: usize,
        mut size: usize,
        end: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let outer = std::mem::replace(&mut self.block_mark, mark);
        let mut steps = Vec::new();
        while size >= 2 && self.has(Part::Let) && !self.is_spent() {
            self.made += 1;
            let weights: [usize; KINDS] =
                std::array::from_fn(|at| if size < STEPS[at].sizes.0 { 0 } else { self.steps[at] });
            let kind = &STEPS[self.choices.weighted(&weights).unwrap_or(0)];
            let (least, mut most) = kind.sizes;
            // A region is made of many small steps.
            if self.region_mark.is_some() && least < 4 {
                most = least + 1;
            }
            let share = self.choices.between(least, most.min(size));
            let step = self.due_long_run().or_else(|| (kind.build)(self, share));
            size -= if step.is_some() { share } else { 1 };
            steps.extend(step);
        }
        steps.extend(self.last_resumption(mark));
        let end = end(self);
        self.scope.close(mark);
        self.block_mark = outer;
        Step::Several(steps).around(end)
    }

    /// The names that a step leaves alone, as its block has yet to use them.
    pub(super) fn spared(&self) -> Symbols {
        self.scope.symbols_from(self.block_mark, |entry| entry.is_wanted() || entry.is_state())
    }

    /// The body of the binder that began at `mark`.
    pub(super) fn body(&mut self, mark: usize, goal: &Ty, size: usize) -> Expr {
        if *goal == Ty::Report {
            return if self.region_mark.is_some() {
                self.report_part(mark)
            } else {
                self.report(size)
            };
        }
        let body = self.expr(goal, size);
        self.depend_on_names(mark, goal, body)
    }

    /// Makes `result` depend on the names bound since `mark`, and last on the state among them.
    pub(super) fn depend_on_names(&mut self, mark: usize, goal: &Ty, mut result: Expr) -> Expr {
        let end = self.scope.mark();
        let mut terms = 0;
        self.dependence_depth += 1;
        for is_state in [false, true] {
            for position in mark..end {
                if self.scope[position].is_state() == is_state {
                    for _ in 0..self.last_uses(position) {
                        result = self.depend_on(position, goal, result, terms);
                        terms += 1;
                    }
                }
            }
        }
        self.dependence_depth -= 1;
        result
    }

    /// How many more times to use an entry whose scope is ending.
    pub(super) fn last_uses(&mut self, position: usize) -> usize {
        let (entry, policy) = (&self.scope[position], &self.profile.policy);
        // To take data apart binds more names, which must come to an end.
        let is_too_far = entry.ty != Ty::Int && (self.dependence_depth > 2 || self.is_spent());
        let left = entry.wanted.saturating_sub(entry.uses);
        match entry.role {
            _ if !self.may_mention(entry) || matches!(entry.ty, Ty::Rigid(_)) => 0,
            Role::Recursive(_) | Role::Jump => left,
            _ if is_too_far => 0,
            Role::Polymorphic => left,
            _ if entry.ty == Ty::Bool && left == 0 => 0,
            _ if entry.is_state() => 1,
            _ if left > 0 => left * usize::from(!self.choices.chance(policy.ignoring)),
            _ if entry.ty.holds_function() => 0,
            _ => usize::from(self.choices.chance(policy.keeping)),
        }
    }

    /// Each of the `terms` so far has had a factor of its own, so that no two can change places unseen.
    fn depend_on(&mut self, position: usize, goal: &Ty, result: Expr, terms: usize) -> Expr {
        let entry = &self.scope[position];
        let is_needed = matches!(entry.role, Role::Recursive(_) | Role::Jump);
        let leads_to_goal = entry.ty.results().any(|ty| ty == goal);
        let size = entry.ty.results().count() - 1;
        match goal {
            Ty::Int if self.has(Part::Arithmetic) => {
                let term = self.use_of_entry(position, goal, size);
                match terms {
                    0 => infix(result, self.choices.pick(&[BinaryOp::Add, BinaryOp::Sub]), term),
                    _ => infix(result, BinaryOp::Add, infix(term, BinaryOp::Mul, int(terms + 1))),
                }
            }
            Ty::Any if Report::has_rows(self.profile.features) => {
                let item = self.use_of_entry(position, goal, size);
                self.row(vec![result, item])
            }
            Ty::Str if leads_to_goal => {
                infix(result, BinaryOp::Concat, self.use_of_entry(position, goal, size))
            }
            Ty::List(item) if **item == Ty::Int && self.has(Part::Functions) => {
                apply(call(Builtin::Cons, self.use_of_entry(position, item, size)), result)
            }
            _ if is_needed => seq(result, self.use_of_entry(position, goal, size)),
            _ if self.logger.is_some() => {
                let seen = self.use_of_entry(position, &Ty::Int, size);
                seq(self.logged(seen), result)
            }
            Ty::Bool if self.profile.dialect == Dialect::Fun && terms < 2 => {
                infix(result, BinaryOp::Ne, self.use_of_entry(position, goal, size))
            }
            _ => result,
        }
    }
}
