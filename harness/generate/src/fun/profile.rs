//! What is settled once for a whole program. Each program leaves much out, so that what it keeps
//! meets more often.

use funcheck_syntax::Dialect;

use super::choices::Choices;
use super::policy::Policy;
use super::report::Report;
use super::scope::Symbol;
use super::{Aim, Options, Part, Stage};

pub(super) struct Profile {
    pub(super) features: Stage,
    /// Whether a part of the core is left out, so that few forms are left to choose from.
    pub(super) is_early: bool,
    pub(super) report: Report,
    pub(super) aim: Aim,
    pub(super) dialect: Dialect,
    /// Whether the program is well typed, its near miss apart.
    pub(super) is_typed: bool,
    /// Whether `letrec` may bind what is not a `fun`.
    pub(super) has_letrec_values: bool,
    /// Whether it is then rewritten, in ways that keep its outcome.
    pub(super) is_rewritten: bool,
    pub(super) miss: Option<Miss>,
    /// How many expressions come before it.
    pub(super) miss_after: Option<usize>,
    /// The length of its long run, if it has one.
    pub(super) rounds: Option<usize>,
    /// Whether it may draw on the schemas.
    pub(super) has_schemas: bool,
    /// The budget, roughly in nodes.
    pub(super) size: usize,
    /// How many items of its report have a theme.
    pub(super) themes: usize,
    pub(super) policy: Policy,
    /// The names that binders choose from.
    pub(super) pool: Vec<Symbol>,
}

/// The one thing that is wrong with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Miss {
    /// It gets stuck.
    Fault,
    /// It has a name out of scope.
    Stray,
    /// Its outcome is unspecified.
    Unspecified,
    /// One expression has another type than was wanted.
    Retyped,
    /// It breaks a rule that only type checkers have.
    IllTyped,
    /// It is written with no regard to types.
    Untyped,
}

/// How often a program leaves out each of these, in percent.
const LEFT_OUT: [(Part, usize); 11] = [
    (Part::Strings, 35),
    (Part::Lists, 10),
    (Part::Tuples, 5),
    (Part::Constructors, 45),
    (Part::Datatypes, 10),
    (Part::Patterns, 8),
    (Part::Letrec, 5),
    (Part::Mu, 50),
    (Part::AddressOf, 73),
    (Part::BareCallcc, 15),
    (Part::Exceptions, 25),
];

const NOT_IN_LAMBDA: [Part; 7] = [
    Part::Strings,
    Part::Lists,
    Part::Tuples,
    Part::Constructors,
    Part::Patterns,
    Part::References,
    Part::Exceptions,
];

impl Profile {
    pub(super) fn draw(
        choices: &mut Choices<'_, '_>,
        options: &Options,
        dialect: Dialect,
    ) -> Profile {
        let miss = miss(choices, options);
        let is_for_types = options.aim == Aim::Typing;
        let rounds = match choices.below(400) {
            _ if is_for_types || miss.is_some() => None,
            1 if options.features.0.has(Part::Deep) => Some(choices.between(1100, 2400)),
            2..=4 if options.features.0.has(Part::Deep) => Some(choices.between(60, 300)),
            5..=8 => Some(choices.between(10, 20)),
            _ => None,
        };
        let allowed = options.features.0;
        let is_early = !allowed.includes(Stage::CORE);
        // The rest of a program that gets stuck shows little, so it is kept short.
        let (size, themes) = match miss {
            // With few forms to choose from, short programs would often be the same.
            _ if is_early && is_for_types => (choices.between(10, 36), 0),
            Some(_) if is_early => (choices.between(6, 20), 0),
            Some(_) if choices.chance(80) => (choices.between(0, 4), 0),
            Some(_) => (choices.between(4, 16), 0),
            None if is_for_types => (choices.between(4, 30), 0),
            None if dialect == Dialect::Lambda => (choices.between(4, 20), choices.below(2)),
            None if !allowed.has(Part::Functions) => (choices.between(8, 50), 0),
            None if is_early => (choices.between(8, 30), choices.below(2)),
            None if choices.chance(12) => (choices.between(8, 30), 0),
            None => (0, 1),
        };
        let is_narrow =
            is_early && LEFT_OUT.iter().filter(|(part, _)| allowed.has(*part)).count() < 6;
        let mut features = match is_narrow && (!allowed.has(Part::Arithmetic) || choices.chance(75))
        {
            true => allowed,
            false => swarm(choices, allowed, miss.is_some() || rounds.is_some()),
        };
        if dialect == Dialect::Lambda {
            features = NOT_IN_LAMBDA.into_iter().fold(features, Stage::without);
        }
        // With no test to turn data into a number, only an untyped row can show all of it.
        let needs_row = !features.has(Part::Booleans) && Report::has_rows(features);
        // Programs without a store go to one more engine, the slowest, and so are kept smaller.
        let themes = themes
            + usize::from(themes == 1 && features.has(Part::References) && choices.chance(70));
        let is_typed =
            is_for_types || miss == Some(Miss::IllTyped) || (!needs_row && choices.chance(44));
        Profile {
            features,
            is_early,
            report: Report::draw(choices, features, options.aim, is_typed, is_early),
            aim: options.aim,
            dialect,
            is_typed,
            has_letrec_values: choices.chance(if options.differences { 60 } else { 10 }),
            is_rewritten: !is_early && !is_typed && dialect == Dialect::Fun && choices.chance(10),
            miss,
            miss_after: miss.map(|miss| miss_after(choices, miss, size)),
            rounds,
            has_schemas: true,
            size,
            themes,
            policy: Policy::draw(choices, features, options.aim, miss.is_none() && !is_for_types),
            pool: pool(choices),
        }
    }
}

fn miss(choices: &mut Choices<'_, '_>, options: &Options) -> Option<Miss> {
    use Miss::{Fault, IllTyped, Retyped, Stray, Unspecified, Untyped};
    let stray = if options.differences { 110 } else { 24 };
    // In thousandths, in the order of `misses`.
    let weights = match options.aim {
        Aim::Evaluation if !options.features.0.has(Part::Stuck) => return None,
        Aim::Evaluation => [755, 195, stray, 4, 14, 4, 4],
        Aim::Typing => [440, 70, stray, 3, 40, 220, 200],
    };
    let misses = [Fault, Stray, Unspecified, Retyped, IllTyped, Untyped];
    Some(misses[choices.weighted(&weights)?.checked_sub(1)?])
}

/// Some near misses wait for the report, which shows their values or their types.
fn miss_after(choices: &mut Choices<'_, '_>, miss: Miss, size: usize) -> usize {
    let waits = match miss {
        Miss::Untyped => 100,
        Miss::Stray => 40,
        Miss::Retyped => 0,
        _ => 15,
    };
    if choices.chance(waits) { usize::MAX } else { choices.below(size / 2 + 2) }
}

/// A subset of `allowed`. A rare program `is_broad`, so that it has all its forms to choose from.
fn swarm(choices: &mut Choices<'_, '_>, allowed: Stage, is_broad: bool) -> Stage {
    if is_broad && choices.chance(60) {
        return if choices.chance(50) { allowed } else { allowed.without(Part::AddressOf) };
    }
    let effects = match choices.weighted(&[12, 24, 4, 60]) {
        Some(0) => allowed.without(Part::References).without(Part::Callcc),
        Some(1) => allowed.without(Part::Callcc),
        Some(2) => allowed.without(Part::References),
        _ => allowed,
    };
    let left_out = LEFT_OUT.into_iter().filter(|(_, percent)| choices.chance(*percent));
    left_out.map(|(feature, _)| feature).fold(effects, Stage::without)
}

fn pool(choices: &mut Choices<'_, '_>) -> Vec<Symbol> {
    let range = choices.pick(&[4, 6, Symbol::USUAL, Symbol::USUAL, Symbol::COUNT]);
    let mut pool: Vec<_> =
        (0..choices.between(2, 4)).map(|_| Symbol::nth(choices.below(range))).collect();
    if choices.chance(6) {
        pool.push(Symbol::THROW);
    }
    pool
}
