//! Parts of a program that are each dense in one thing.
//!
//! An optimizer goes wrong where a few operations meet on the same few values, which a mix of all
//! forms seldom brings about. So a report also holds small regions with weights of their own.

use funcheck_syntax::ast::Expr;

use super::block::{self, Step};
use super::generator::{FORM_COUNT, Generator};
use super::ty::Ty;
use super::{Part, policy};

/// The weights of the steps and of the forms, in the order of their tables.
struct Weights {
    steps: [usize; block::KINDS],
    forms: [usize; FORM_COUNT],
}

#[rustfmt::skip]
const STATE: Weights = Weights {
    //      values derived repeated cell statement compound procedure polymorphic recursion destructuring holder
    steps: [5,     16,     3,       1,   24,       14,      8,        0,          3,        0,            0],
    //      value name if  block sequence call use select assign callcc try fault idiom
    forms: [20,   40,  10, 5,    10,      20,  0,  0,     20,    2,     2,  0,    0],
};
const CALLS: Weights = Weights {
    steps: [5, 14, 2, 2, 3, 2, 20, 1, 3, 2, 0],
    forms: [40, 40, 10, 4, 3, 30, 8, 1, 10, 3, 3, 6, 0],
};
const LOOPS: Weights = Weights {
    steps: [6, 5, 2, 3, 8, 2, 2, 0, 1, 0, 0],
    forms: [50, 50, 10, 2, 4, 8, 0, 0, 10, 3, 3, 8, 0],
};

type Build = fn(&mut Generator<'_, '_>) -> Option<Expr>;
type First = fn(&mut Generator<'_, '_>) -> Option<Step>;

/// Each theme, with its weight and what it needs.
const THEMES: [(usize, Part, Build); 10] = [
    (18, Part::Functions, |g| Some(g.formulas())),
    (8, Part::Patterns, |g| Some(g.table())),
    (8, Part::Functions, |g| g.region(&CALLS, 10, |g| Some(g.procedure(8)))),
    (16, Part::Functions, |g| {
        g.region(&LOOPS, 3, |g| {
            let state = (g.has(Part::References) && g.choices.chance(40)).then(|| g.state());
            Some(Step::Several(state.into_iter().chain(g.recursion(20)).collect()))
        })
    }),
    (40, Part::References, |g| g.interleaving()),
    (4, Part::Callcc, |g| g.region(&STATE, 6, |g| g.compound_statement(12))),
    (5, Part::Callcc, |g| {
        g.region(&STATE, 6, |g| {
            Some(Step::Several(vec![g.holder()?, g.state(), g.first_capture()]))
        })
    }),
    (4, Part::Functions, |g| g.skipped_fault()),
    (6, Part::Functions, |g| g.crowd()),
    (11, Part::Let, |g| g.probe().map(|(item, ty)| g.show(item, &ty))),
];

impl Generator<'_, '_> {
    /// Items for the report, each on another of the themes that the program's features allow.
    pub(super) fn themed_items(&mut self) -> Vec<Expr> {
        let mut weights = THEMES.map(|(weight, needs, _)| self.weight(needs, weight));
        let count = self.profile.themes;
        let tries = std::iter::from_fn(|| {
            let at = self.choices.weighted(&weights)?;
            weights[at] = 0;
            Some(THEMES[at].2(self))
        });
        tries.flatten().take(count).collect()
    }

    /// A region that begins with so many of one thing that some are kept another way than the first few.
    fn crowd(&mut self) -> Option<Expr> {
        self.profile.policy.many =
            Some(policy::threshold(&mut self.choices, self.profile.features));
        self.region(&CALLS, 6, |g| match g.choices.below(8) {
            0..=3 => Some(g.values(2)),
            4 if g.has(Part::Patterns) => Some(g.destructuring(2)),
            4 | 5 => Some(g.procedure(5)),
            _ => g.recursion(10),
        })
    }

    /// A block that begins with the step `first`, and ends in a report of its own names. It has
    /// hidden inputs, or is a function's body and runs twice.
    fn region(&mut self, weights: &Weights, size: usize, first: First) -> Option<Expr> {
        let outer = (self.steps, self.forms, self.profile.policy.integers, self.block_mark);
        (self.steps, self.forms) = self.allowed(weights.steps, weights.forms);
        self.profile.policy.integers = 85;
        let region = if self.choices.chance(30) {
            let mut is_made = false;
            let swept = self.sweep(&Ty::Int, |g, _| {
                let block = g.own_block(size, first, |_| None);
                is_made = block.is_some();
                (block.unwrap_or_else(|| g.integer()), vec![g.integer(), g.factor()])
            });
            is_made.then_some(swept)
        } else {
            self.region_mark = Some(self.scope.mark());
            self.own_block(size, first, |g| g.inputs())
        };
        (self.steps, self.forms, self.profile.policy.integers, self.block_mark) = outer;
        self.region_mark = None;
        region
    }

    fn own_block(&mut self, size: usize, first: First, inputs: First) -> Option<Expr> {
        let mark = self.scope.mark();
        self.block_mark = mark;
        let inputs = inputs(self);
        let block = first(self).map(|first| {
            let rest = self.after_steps_from(mark, size, |g| g.body(mark, &Ty::Report, 0));
            Step::Several(inputs.into_iter().chain([first]).collect()).around(rest)
        });
        self.scope.close(mark);
        block
    }
}
