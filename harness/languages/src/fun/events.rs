//! What a run does, in words that fit after "wrong answer with", and the rule for each.

use std::collections::BTreeSet;

use funcheck_compare::{Construct, Standard};
use funcheck_mutants::{Event, Prepared};
use funcheck_syntax::outcome::{Outcome, StuckKind};

type Description = (u8, &'static str, &'static str);

pub(super) fn of(program: &Prepared) -> BTreeSet<Construct> {
    let (outcome, events) = program.events(Standard::FUEL);
    let stuck = if let Outcome::Stuck(kind) = outcome { kind } else { None };
    (events.into_iter().map(describe).chain(stuck.map(describe_stuck)))
        .map(|(rank, name, rule)| Construct { rank, name, rule })
        .collect()
}

fn describe(event: Event) -> Description {
    const UNBOUNDED: &str = "Integers are unbounded.";
    const ANY_NUMBER: &str =
        "A continuation may be called any number of times, also after `callcc` has returned.";
    match event {
        Event::SecondCall => {
            (22, "a function called twice", "Each call binds its parameters to new locations.")
        }
        Event::SecondClosure => (
            48,
            "two closures of one `fun`",
            "Each evaluation of a `fun` keeps the scope that it has then.",
        ),
        Event::Recursion => (
            47,
            "recursion",
            "A recursive call has parameters of its own, and returns to its caller.",
        ),
        Event::HiddenName => {
            (49, "a name that hides another", "A name means its nearest enclosing binding.")
        }
        Event::NegativeDivision => (
            58,
            "a negative dividend or divisor",
            "`/` rounds toward zero, and `%` takes the dividend's sign.",
        ),
        Event::ComparedStrings => {
            (57, "compared strings", "Two strings are equal if their characters are.")
        }
        Event::ComparedStructures => (
            57,
            "compared structures",
            "Lists, tuples and constructors are equal if they have the same shape and equal parts.",
        ),
        Event::ComparedKinds => {
            (58, "values of two kinds compared", "Values of different kinds are unequal.")
        }
        Event::ComparedLocations => {
            (72, "compared locations", "A location equals only itself, whatever it holds.")
        }
        Event::ComparedFunctions => (
            73,
            "compared functions",
            "A pair of functions decides nothing, so a difference elsewhere still gives `false`.",
        ),
        Event::ReadAfterWrite => {
            (61, "a read after a write", "`@l` gives what was last written to `l`.")
        }
        Event::ChangedVariable => (
            71,
            "a variable changed through `&`",
            "A write through `&x` changes `x`, for all that share that binding.",
        ),
        Event::Past31Bits => (76, "an integer past 2³¹", UNBOUNDED),
        Event::Past53Bits => (77, "an integer past 2⁵³", UNBOUNDED),
        Event::Past62Bits => (78, "an integer past 2⁶²", UNBOUNDED),
        Event::Jump => (
            86,
            "a jump",
            "Calling a continuation, or `throw`, drops what was waiting, and keeps the store.",
        ),
        Event::SecondJump => (87, "a continuation called twice", ANY_NUMBER),
        Event::Reentry => (88, "a re-entered continuation", ANY_NUMBER),
        Event::Deep => (89, "deep recursion", "Recursion may go 5,000 calls deep."),
    }
}

fn describe_stuck(kind: StuckKind) -> Description {
    let (name, rule) = match kind {
        StuckKind::UnboundVariable => ("an unbound name", "A name that nothing binds is stuck."),
        StuckKind::UninitializedVariable => (
            "a location that is not filled yet",
            "Reading or writing a `letrec` location before it is filled is stuck.",
        ),
        StuckKind::DivisionByZero => ("a divisor of 0", "`/` and `%` are stuck on a divisor of 0."),
        StuckKind::BadOperand => {
            ("an operand of the wrong kind", "An operator is stuck on the wrong kind of value.")
        }
        StuckKind::BadCondition => (
            "a condition that is no boolean",
            "`if`, `&&` and `||` are stuck on what is not a boolean.",
        ),
        StuckKind::NotAFunction => {
            ("a call of what is no function", "Applying what is not a function is stuck.")
        }
        StuckKind::NoMatch => ("no matching case", "A call that no case matches is stuck."),
        StuckKind::BadBinding => (
            "a name bound twice, or no name",
            "Binding a name twice is stuck, and so is a left side that is not a name.",
        ),
        StuckKind::BadExpression => (
            "a form that has no value",
            "`[h | t]` outside a pattern is stuck, and so is `&x` where `mu` binds `x`.",
        ),
    };
    (36, name, rule)
}
