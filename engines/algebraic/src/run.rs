//! Running a program, and what that comes to.

use std::collections::BTreeSet;
use std::fmt;

use funcheck_syntax::observe::{Observer, Unobserved};
use funcheck_syntax::{Fuel, OutOfFuel, Span};

use crate::machine::Machine;
use crate::stepper::Stepper;
use crate::term::Term;
use crate::view::View;
use crate::{Level, Program, explain, print};

/// The two ways to run a program. They agree on everything but fuel and the count of steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Evaluator {
    /// The paper's rules, by substitution, searching the whole term at each step.
    Stepper,
    /// Environments and a stack.
    Machine,
}

/// What running a program came to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The printed value of each term that finished, in order.
    pub values: Vec<String>,
    /// Whether that was all of them.
    pub end: End,
    /// How many steps were taken, those of guards included.
    pub steps: u64,
}

/// Why a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// Every term has a value.
    Finished,
    /// The next term has none.
    Stuck(Stuck),
    /// The step or memory budget ran out.
    OutOfFuel,
}

/// A term that has no value. It displays as `stuck` and the final term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stuck {
    /// Whether it is normal or aborted.
    pub cause: Cause,
    /// The normal term; for an abort, the failed call or what the guard came to. A very long one is
    /// cut short with `…`.
    pub term: String,
    /// Where the part at fault was written, if it was read from text.
    pub span: Option<Span>,
    /// A sentence on what is wrong.
    pub why: String,
}

impl fmt::Display for Stuck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stuck {}", self.term)
    }
}

/// How a term gets stuck. All but the first are aborts, which end the run at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// No rule applies, and the term is not a value.
    NotAValue,
    /// A guard came to a normal term that is not a value.
    Guard,
    /// A procedure was given too many or too few arguments.
    ArgumentCount,
    /// A procedure was given a literal of the wrong kind.
    ArgumentKind,
    /// `/` was given a divisor of 0.
    DivisionByZero,
}

/// Runs each of a program's terms in turn, on one budget of `fuel`, until one has no value.
pub fn evaluate(program: &Program, evaluator: Evaluator, fuel: u64) -> Run {
    match evaluator {
        Evaluator::Stepper => evaluate_observed(program, fuel, &mut Unobserved).0,
        Evaluator::Machine => {
            let mut machine = Machine::new(fuel);
            let (values, end) = each_term(program, |term| {
                let value = machine.value_of(term).map_err(|halt| {
                    halt.end(|cause, term, span| stuck(cause, term.view(), span, program.level))
                })?;
                printed(value.view(), program.level, &mut machine.fuel)
            });
            Run { values, end, steps: machine.steps }
        }
    }
}

/// Runs a program on the stepper, and tells `observer` of each step.
///
/// A step is reported under the rule at its redex, with the number of congruence rules above that as
/// its depth. So that those count as covered too, the second result holds the position in
/// [`RULES`](crate::RULES) of every rule in any step's derivation.
pub fn evaluate_observed(
    program: &Program,
    fuel: u64,
    observer: &mut dyn Observer,
) -> (Run, BTreeSet<usize>) {
    let mut stepper = Stepper::new(program.level, fuel, observer);
    let (values, end) = each_term(program, |term| {
        let value = stepper.value_of(term).map_err(|halt| {
            halt.end(|cause, term, span| stuck(cause, term, span, program.level))
        })?;
        printed(&value, program.level, &mut stepper.fuel)
    });
    (Run { values, end, steps: stepper.steps }, stepper.fired())
}

/// Why an evaluator, whose terms are `T`s, has no value to give.
pub(crate) enum Halt<T> {
    /// The final term, and where the call or guard that aborted was written.
    Stuck(Box<(Cause, T, Span)>),
    OutOfFuel,
}

impl<T> Halt<T> {
    pub(crate) fn stuck(cause: Cause, term: T, span: Span) -> Halt<T> {
        Halt::Stuck(Box::new((cause, term, span)))
    }

    fn end(self, describe: impl FnOnce(Cause, &T, Span) -> Stuck) -> End {
        match self {
            Halt::Stuck(stuck) => End::Stuck(describe(stuck.0, &stuck.1, stuck.2)),
            Halt::OutOfFuel => End::OutOfFuel,
        }
    }
}

impl<T> From<OutOfFuel> for Halt<T> {
    fn from(_: OutOfFuel) -> Halt<T> {
        Halt::OutOfFuel
    }
}

/// Why a procedure has no result.
pub(crate) enum Refusal {
    Abort(Cause),
    OutOfFuel,
}

impl Refusal {
    pub(crate) fn halt<T>(self, call: T, span: Span) -> Halt<T> {
        match self {
            Refusal::Abort(cause) => Halt::stuck(cause, call, span),
            Refusal::OutOfFuel => Halt::OutOfFuel,
        }
    }
}

impl From<OutOfFuel> for Refusal {
    fn from(_: OutOfFuel) -> Refusal {
        Refusal::OutOfFuel
    }
}

fn each_term<'p>(
    program: &'p Program,
    mut value_of: impl FnMut(&'p Term) -> Result<String, End>,
) -> (Vec<String>, End) {
    let mut values = Vec::new();
    let all =
        program.terms.iter().try_for_each(|term| value_of(term).map(|text| values.push(text)));
    (values, all.err().unwrap_or(End::Finished))
}

fn printed<'a>(value: impl View<'a>, level: Level, fuel: &mut Fuel) -> Result<String, End> {
    print::whole(value, level, fuel).map_err(|OutOfFuel| End::OutOfFuel)
}

fn stuck<'a>(cause: Cause, term: impl View<'a>, site: Span, level: Level) -> Stuck {
    const TERM_BYTES: usize = 100_000;
    let (span, why) = explain::why(cause, term, site, level);
    let span = Some(span).filter(|span| !span.range().is_empty());
    Stuck { cause, term: print::sketch(term, level, TERM_BYTES), span, why }
}
