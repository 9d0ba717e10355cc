//! The generator's state, and its first question: which form an expression takes.

use funcheck_syntax::Dialect;
use funcheck_syntax::ast::Expr;

use super::build::{branch, seq};
use super::choices::Choices;
use super::datatypes::Declared;
use super::profile::Profile;
use super::scope::{Entry, Scope, Symbol, Symbols};
use super::ty::Ty;
use super::{Options, Part, Stage};

pub(super) struct Generator<'a, 'data> {
    pub(super) choices: Choices<'a, 'data>,
    pub(super) profile: Profile,
    pub(super) scope: Scope,
    pub(super) datatypes: Vec<Declared>,
    /// The function that logs effects, if the program has one.
    pub(super) logger: Option<Symbol>,
    /// How many more expressions come before the near miss, until it is planted. The report takes one that is left.
    pub(super) miss_in: Option<usize>,
    /// Whether the expression at hand is sure to be evaluated, jumps apart.
    pub(super) is_reached: bool,
    /// Whether the expression at hand is to be stored with functions in it. It then mentions none,
    /// as a function that finds itself in the store may never return.
    pub(super) is_stored: bool,
    /// How many expressions have been asked for.
    made: usize,
    /// The weight of each of [`FORMS`] in this program.
    weights: [usize; FORMS.len()],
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

/// The first two weigh the same in every program; each of the others may be left out, or stressed.
const FORMS: [Form; 12] = [
    form(70, None, 0, |g, goal, size| Some(g.value(goal, size))),
    form(60, None, 0, |g, goal, size| g.use_of_name(goal, size)),
    form(7, Some(Part::Booleans), 5, |g, goal, size| Some(g.conditional(goal, size))),
    form(10, Some(Part::Let), 4, |g, goal, size| Some(g.let_form(goal, size))),
    form(8, None, 14, |g, goal, size| g.recursion(goal, size)),
    form(5, Some(Part::Sequence), 4, |g, goal, size| Some(g.sequence(goal, size))),
    form(8, Some(Part::Functions), 4, |g, goal, size| Some(g.use_of_value(goal, size))),
    form(8, Some(Part::Patterns), 6, |g, goal, size| Some(g.selection(goal, size))),
    form(8, Some(Part::References), 3, |g, goal, size| g.assignment(Some(goal), size)),
    form(12, Some(Part::BareCallcc), 5, |g, goal, size| Some(g.callcc(goal, size))),
    form(14, Some(Part::Exceptions), 5, |g, goal, size| Some(g.try_catch(goal, size))),
    form(10, None, 5, |g, goal, size| g.idiom(goal, size)),
];

impl<'a, 'data> Generator<'a, 'data> {
    pub(super) fn new(
        mut choices: Choices<'a, 'data>,
        options: &Options,
        dialect: Dialect,
    ) -> Self {
        let profile = Profile::draw(&mut choices, options, dialect);
        let weights = std::array::from_fn(|index| match &FORMS[index] {
            Form { needs: Some(feature), .. } if !profile.features.has(*feature) => 0,
            form if index < 2 => form.weight,
            form @ Form { needs: Some(part), .. } if !Stage::CORE.has(*part) => {
                form.weight * choices.pick(&[1, 1, 2, 4])
            }
            form => form.weight * choices.pick(&[0, 1, 1, 2, 4]),
        });
        Generator {
            miss_in: profile.miss_after,
            choices,
            profile,
            scope: Scope::default(),
            datatypes: Vec::new(),
            logger: None,
            is_reached: true,
            is_stored: false,
            made: 0,
            weights,
        }
    }

    /// An expression of type `goal`, of about `size` nodes.
    pub(super) fn expr(&mut self, goal: &Ty, size: usize) -> Expr {
        self.made += 1;
        match goal {
            Ty::Report => return self.spine(size),
            Ty::Count => return self.count(),
            _ if self.miss_is_due() => return self.near_miss(goal, size),
            _ if self.is_spent() => return self.value(goal, 0),
            _ if size <= 2 => return self.leaf(goal, size),
            _ => {}
        }
        let weights: [usize; FORMS.len()] =
            std::array::from_fn(|at| if size < FORMS[at].smallest { 0 } else { self.weights[at] });
        let built =
            self.choices.weighted(&weights).and_then(|at| (FORMS[at].build)(self, goal, size - 1));
        built.unwrap_or_else(|| self.value(goal, size - 1))
    }

    /// Whether it is time to finish in the shortest way.
    pub(super) fn is_spent(&self) -> bool {
        self.choices.is_spent() || self.made > MOST_EXPRESSIONS
    }

    /// An expression that the run may pass by.
    pub(super) fn perhaps<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let was_reached = std::mem::replace(&mut self.is_reached, false);
        let built = build(self);
        self.is_reached = was_reached;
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

    /// A name to bind, that is not `taken`: one of the pool, if any is free.
    pub(super) fn name(&mut self, taken: Symbols) -> Symbol {
        let taken = taken.union(self.scope.pinned());
        let pool = &self.profile.pool;
        let start = self.choices.below(pool.len());
        let pooled = pool.iter().cycle().skip(start).take(pool.len()).copied();
        let mut candidates = pooled.chain((0..Symbol::COUNT).map(Symbol::nth));
        candidates.find(|symbol| !taken.has(*symbol)).unwrap_or(Symbol::nth(start))
    }

    /// A name to bind that no `try` will shadow.
    pub(super) fn stable_name(&mut self, taken: Symbols) -> Symbol {
        self.name(taken.with(Symbol::THROW))
    }

    /// The position of a usable entry, each as likely as its `weight`.
    pub(super) fn entry(&mut self, weight: impl Fn(&Entry) -> usize) -> Option<usize> {
        let weights = self.scope.usable().map(|(position, entry)| {
            (position, if self.is_stored && entry.ty.holds_function() { 0 } else { weight(entry) })
        });
        let (mut total, mut chosen) = (0, None);
        for (position, weight) in weights.filter(|(_, weight)| *weight > 0) {
            total += weight;
            if chosen.is_none() || self.choices.below(total) < weight {
                chosen = Some(position);
            }
        }
        chosen
    }

    fn leaf(&mut self, goal: &Ty, size: usize) -> Expr {
        self.use_of_name(goal, size).unwrap_or_else(|| self.value(goal, size))
    }

    pub(super) fn conditional(&mut self, goal: &Ty, size: usize) -> Expr {
        let (test, arms) = self.split(size);
        let test = self.expr(&Ty::Bool, test);
        self.branch_on(test, goal, arms)
    }

    pub(super) fn branch_on(&mut self, test: Expr, goal: &Ty, size: usize) -> Expr {
        let ((yes, no), is_noisy) = (self.split(size), self.is_noisy());
        self.perhaps(|g| {
            branch(test, g.operand(goal, yes, is_noisy), g.operand(goal, no, is_noisy))
        })
    }

    pub(super) fn sequence(&mut self, goal: &Ty, size: usize) -> Expr {
        let first = self.share(goal, size);
        seq(self.statement(first), self.expr(goal, size - first))
    }

    /// How much of `size` a binding or a statement takes, leaving the rest to what follows.
    pub(super) fn share(&mut self, goal: &Ty, size: usize) -> usize {
        if *goal == Ty::Report { self.choices.between(2, 18).min(size) } else { self.split(size).0 }
    }
}
