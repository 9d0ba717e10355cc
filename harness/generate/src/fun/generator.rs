//! The generator's state, and its first question: which form an expression takes.

use funcheck_syntax::ast::Expr;
use funcheck_syntax::{Dialect, IBig};

use super::build::{branch, seq};
use super::choices::Choices;
use super::control::Holder;
use super::datatypes::Declared;
use super::profile::{Miss, Profile};
use super::repeats::Earlier;
use super::scope::{Entry, Role, Scope, Symbol, Symbols};
use super::ty::Ty;
use super::{Aim, Options, Part, block, plain, policy};

pub(super) struct Generator<'a, 'data> {
    pub(super) choices: Choices<'a, 'data>,
    pub(super) profile: Profile,
    pub(super) scope: Scope,
    /// Where the scope stood when the innermost block began.
    pub(super) block_mark: usize,
    /// Where it stood when the region at hand began, whose own names are preferred.
    pub(super) region_mark: Option<usize>,
    pub(super) datatypes: Vec<Declared>,
    /// The function that logs effects, if the program has one.
    pub(super) logger: Option<Symbol>,
    /// The function that hides values, if the program has one.
    pub(super) hider: Option<Symbol>,
    pub(super) has_hidden: bool,
    pub(super) holder: Option<Holder>,
    pub(super) earlier: Vec<Earlier>,
    /// The last few integer literals.
    pub(super) integers: Vec<IBig>,
    /// How many more expressions come before the near miss, until it is planted. The report takes one that is left.
    pub(super) miss_in: Option<usize>,
    /// The length of the program's long run, until it is planted.
    pub(super) rounds: Option<usize>,
    /// Whether the expression at hand is sure to be evaluated, jumps apart.
    pub(super) is_reached: bool,
    /// Whether the expression at hand may be evaluated many times.
    pub(super) is_in_function: bool,
    /// Whether the expression at hand is to be stored with functions in it. It then mentions none,
    /// as a function that finds itself in the store may never return.
    pub(super) is_stored: bool,
    /// How many results are being made to depend on their names, one inside another.
    pub(super) dependence_depth: usize,
    /// The weight of each kind of step in this program.
    pub(super) steps: [usize; block::KINDS],
    /// The weight of each of [`FORMS`] in this program.
    pub(super) forms: [usize; FORM_COUNT],
    /// How many expressions and steps have been asked for.
    pub(super) made: usize,
}

/// Sizes are only aimed at, and some bytes overshoot them at every turn. This many expressions end it.
const MOST_EXPRESSIONS: usize = 400;

/// A form that suits any goal.
struct Form {
    weight: usize,
    needs: Option<Part>,
    smallest: usize,
    /// Builds it, if the scope has what it takes.
    build: fn(&mut Generator<'_, '_>, &Ty, usize) -> Option<Expr>,
}

const fn form(
    weight: usize,
    needs: Option<Part>,
    smallest: usize,
    build: fn(&mut Generator<'_, '_>, &Ty, usize) -> Option<Expr>,
) -> Form {
    Form { weight, needs, smallest, build }
}

pub(super) const FORM_COUNT: usize = 13;

/// The first two weigh the same in every program; each of the others may be left out, or stressed.
const FORMS: [Form; FORM_COUNT] = [
    form(70, None, 0, |g, goal, size| Some(g.value(goal, size))),
    form(55, None, 0, |g, goal, size| g.use_of_name(goal, size)),
    form(14, Some(Part::Booleans), 4, |g, goal, size| Some(g.conditional(goal, size))),
    form(16, Some(Part::Let), 5, |g, goal, size| Some(g.block(goal, size))),
    form(6, Some(Part::Sequence), 4, |g, goal, size| g.sequence(goal, size)),
    form(10, Some(Part::Functions), 3, |g, goal, size| g.call(goal, size)),
    form(7, Some(Part::Functions), 4, |g, goal, size| Some(g.use_of_value(goal, size))),
    form(7, Some(Part::Patterns), 6, |g, goal, size| Some(g.selection(goal, size))),
    form(7, Some(Part::References), 3, |g, goal, size| g.assignment(Some(goal), size)),
    form(14, Some(Part::BareCallcc), 5, |g, goal, size| Some(g.callcc(goal, size))),
    form(16, Some(Part::Exceptions), 5, |g, goal, size| Some(g.try_catch(goal, size))),
    form(4, None, 4, |g, goal, size| g.dead_fault(goal, size)),
    form(4, None, 5, |g, goal, size| g.idiom(goal, size)),
];

impl<'a, 'data> Generator<'a, 'data> {
    pub(super) fn new(
        mut choices: Choices<'a, 'data>,
        options: &Options,
        dialect: Dialect,
    ) -> Self {
        let profile = Profile::draw(&mut choices, options, dialect);
        let forms = std::array::from_fn(|at| match FORMS[at].weight {
            weight if at < 2 => weight,
            weight => policy::vary(&mut choices, weight),
        });
        let steps = block::weights(&mut choices, profile.aim == Aim::Typing);
        let mut generator = Generator {
            steps,
            region_mark: None,
            miss_in: profile.miss_after,
            rounds: profile.rounds,
            choices,
            profile,
            scope: Scope::default(),
            block_mark: 0,
            datatypes: Vec::new(),
            logger: None,
            hider: None,
            has_hidden: false,
            holder: None,
            earlier: Vec::new(),
            integers: Vec::new(),
            is_reached: true,
            is_in_function: false,
            is_stored: false,
            dependence_depth: 0,
            forms,
            made: 0,
        };
        (generator.steps, generator.forms) = generator.allowed(steps, forms);
        generator
    }

    /// Takes out the steps and the forms that the program's features lack.
    pub(super) fn allowed(
        &self,
        steps: [usize; block::KINDS],
        forms: [usize; FORM_COUNT],
    ) -> ([usize; block::KINDS], [usize; FORM_COUNT]) {
        let is_allowed = |at: usize| FORMS[at].needs.is_none_or(|part| self.has(part));
        let forms = std::array::from_fn(|at| if is_allowed(at) { forms[at] } else { 0 });
        (block::allowed(steps, self.profile.features), forms)
    }

    /// Declarations, the helpers that the policy wants, and a block that ends in a report.
    pub(super) fn program(mut self) -> Expr {
        if self.profile.miss == Some(Miss::Untyped) {
            if self.profile.aim == Aim::Evaluation {
                // With no recursion, few of these run for ever.
                let stage = self.profile.features.without(Part::Letrec).without(Part::Mu);
                return plain::program(self.choices, stage);
            } else if self.has(Part::Functions) && self.choices.chance(70) {
                return self.combinator();
            }
        }
        self.invent_datatypes();
        let (hider, logger, size) = (self.hider(), self.logger(), self.profile.size);
        let inputs = if size > 0 && self.profile.miss.is_none() { self.inputs() } else { None };
        let body =
            if self.has(Part::Let) { self.block(&Ty::Report, size) } else { self.report(size) };
        let mut body =
            [logger, inputs].into_iter().flatten().rfold(body, |rest, step| step.around(rest));
        if let Some(hider) = hider.filter(|_| self.has_hidden) {
            body = hider.around(body);
        }
        self.declare_datatypes(body)
    }

    /// An expression of type `goal`, of about `size` nodes.
    pub(super) fn expr(&mut self, goal: &Ty, size: usize) -> Expr {
        self.made += 1;
        if *goal == Ty::Count {
            return self.count();
        } else if self.miss_is_due() {
            return self.near_miss(goal, size);
        } else if self.is_spent() {
            return self.value(goal, 0);
        } else if self.capture_is_due(goal)
            && let Some(capture) = self.capture(goal)
        {
            return capture;
        } else if (2..8).contains(&size)
            && self.choices.chance(self.profile.policy.repeats)
            && let Some((again, _)) = self.repeat(Some(goal))
        {
            return again;
        }
        let built = if size <= 2 { self.leaf(goal, size) } else { self.compound(goal, size) };
        if size < 8 {
            self.remember(&built, goal);
        }
        built
    }

    fn compound(&mut self, goal: &Ty, size: usize) -> Expr {
        let weights: [usize; FORMS.len()] =
            std::array::from_fn(|at| if size < FORMS[at].smallest { 0 } else { self.forms[at] });
        let built =
            self.choices.weighted(&weights).and_then(|at| (FORMS[at].build)(self, goal, size - 1));
        built.unwrap_or_else(|| self.value(goal, size - 1))
    }

    fn leaf(&mut self, goal: &Ty, size: usize) -> Expr {
        self.use_of_name(goal, size).unwrap_or_else(|| {
            let value = self.value(goal, size);
            self.perhaps_hidden(value)
        })
    }

    /// Whether it is time to finish in the shortest way.
    pub(super) fn is_spent(&self) -> bool {
        self.choices.is_spent() || self.made > MOST_EXPRESSIONS
    }

    /// An expression that the run may pass by.
    pub(super) fn perhaps<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        self.with_flag(|g| &mut g.is_reached, false, build)
    }

    pub(super) fn in_function<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        self.with_flag(|g| &mut g.is_in_function, true, build)
    }

    pub(super) fn stored<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        self.with_flag(|g| &mut g.is_stored, true, build)
    }

    fn with_flag<T>(
        &mut self,
        flag: fn(&mut Self) -> &mut bool,
        value: bool,
        build: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = std::mem::replace(flag(self), value);
        let built = build(self);
        *flag(self) = before;
        built
    }

    pub(super) fn has(&self, feature: Part) -> bool {
        self.profile.features.has(feature)
    }

    /// Whether the first half of an `a; b` stays in the program, in one spelling or another.
    pub(super) fn can_sequence(&self) -> bool {
        self.has(Part::Let) || (self.has(Part::Sequence) && self.profile.dialect == Dialect::Fun)
    }

    /// Shares `size` between two parts, unevenly.
    pub(super) fn split(&mut self, size: usize) -> (usize, usize) {
        let first = (self.choices.below(size + 1) + size / 2).div_ceil(2).min(size);
        (first, size - first)
    }

    /// One of the `usual` counts, or once in a program the count that passes a threshold.
    pub(super) fn how_many(&mut self, usual: &[usize]) -> usize {
        let many = self.profile.policy.many.take_if(|_| self.is_reached && self.choices.chance(75));
        many.unwrap_or_else(|| self.choices.pick(usual))
    }

    /// A name to bind, that is not `taken`: one of the pool, if any is free.
    pub(super) fn name(&mut self, taken: Symbols) -> Symbol {
        let may_shadow = self.choices.chance(self.profile.policy.shadowing);
        let taken = taken.union(self.scope.symbols(|entry| !may_shadow || entry.is_pinned()));
        let pool = &self.profile.pool;
        let start = self.choices.below(pool.len());
        let pooled = pool[start..].iter().chain(&pool[..start]).copied();
        pooled.chain(Symbol::all()).find(|symbol| !taken.has(*symbol)).unwrap_or(Symbol::nth(start))
    }

    /// A name to bind that no `try` will shadow.
    pub(super) fn stable_name(&mut self, taken: Symbols) -> Symbol {
        self.name(taken.with(Symbol::THROW))
    }

    /// A name to bind that shadows nothing.
    pub(super) fn free_name(&mut self) -> Symbol {
        self.stable_name(self.scope.symbols(|_| true))
    }

    pub(super) fn may_mention(&self, entry: &Entry) -> bool {
        let may_call = || entry.ty.holds_function() || matches!(entry.role, Role::Recursive(_));
        entry.is_usable() && !(self.is_stored && may_call())
    }

    /// The position of an entry that may be mentioned, each as likely as its `weight`.
    pub(super) fn entry(&mut self, weight: impl Fn(&Entry) -> usize) -> Option<usize> {
        /// Only so many of the innermost take part.
        const NEAREST: usize = 48;
        let (mut positions, mut weights, mut count) = ([0; NEAREST], [0; NEAREST], 0);
        for position in (0..self.scope.mark()).rev() {
            let entry = &self.scope[position];
            let weight = if self.may_mention(entry) { weight(entry) } else { 0 };
            if weight > 0 && count < NEAREST {
                let is_own = self.region_mark.is_some_and(|mark| position >= mark);
                (positions[count], weights[count]) =
                    (position, weight * if is_own { 6 } else { 1 });
                count += 1;
            }
        }
        self.choices.weighted(&weights[..count]).map(|at| positions[at])
    }

    pub(super) fn conditional(&mut self, goal: &Ty, size: usize) -> Expr {
        let share = if self.choices.chance(65) { size.min(2) } else { self.split(size).0 };
        let test = self.test(share);
        self.want_again(&test);
        self.branch_on(test, goal, size - share)
    }

    pub(super) fn branch_on(&mut self, test: Expr, goal: &Ty, size: usize) -> Expr {
        let ((yes, no), is_noisy) = (self.split(size), self.is_noisy());
        self.perhaps(|g| {
            branch(test, g.operand(goal, yes, is_noisy), g.operand(goal, no, is_noisy))
        })
    }

    fn sequence(&mut self, goal: &Ty, size: usize) -> Option<Expr> {
        let first = self.split(size).0;
        let statement = match self.choices.chance(30) && first >= 3 && self.has(Part::Let) {
            // Its body stops at the `;`, and its names must too.
            true => self.block(&Ty::Int, first),
            false => self.statement(first)?,
        };
        Some(seq(statement, self.expr(goal, size - first)))
    }
}
