//! Applies the rules until none is left to apply, or no fuel.
//!
//! The machine runs in laps of a few thousand steps. Paying for steps and collecting garbage happen
//! between laps, which keeps both out of the rules.

use funcheck_syntax::observe::Observer;
use funcheck_syntax::outcome::{Evaluation, Halt};
use funcheck_syntax::term::Program;

use crate::code::Expr;
use crate::collect::Collector;
use crate::heap::Env;
use crate::machine::{Machine, State};
use crate::value::Value;

const STEPS_PER_UNIT: u64 = 2;
/// A lap ends once its steps, or its rules' own payments, come to this much fuel. All allocation is
/// paid for, so this bounds what a lap adds to the heap.
const LAP_FUEL: u64 = 2048;

/// Why a lap ended.
enum Pause {
    At(State),
    /// `(v, nil)`
    Finished(Value),
    Halted(Halt),
}

pub(crate) fn run<O: Observer + ?Sized>(
    program: &Program,
    fuel: u64,
    observer: &mut O,
) -> Evaluation {
    let mut machine = Machine::new(program, fuel);
    let mut collector = Collector::new();
    let mut state = State::Eval(Expr::ROOT, Env::NIL);
    let mut steps = 0;
    observer.start(&|| machine.show(state));
    let result = loop {
        let (pause, taken) = lap(&mut machine, state, observer);
        steps += taken;
        if machine.fuel.spend(taken.div_ceil(STEPS_PER_UNIT)).is_err() {
            break Err(Halt::OutOfFuel);
        }
        state = match pause {
            Pause::At(state) => state,
            Pause::Finished(v) => break machine.print(v),
            Pause::Halted(halt) => break Err(halt),
        };
        if collector.tidy(&mut machine, state).is_err() {
            break Err(Halt::OutOfFuel);
        }
    };
    Evaluation { result, steps }
}

/// Runs one lap, and counts its steps.
#[inline(never)]
fn lap<O: Observer + ?Sized>(
    machine: &mut Machine<'_>,
    mut state: State,
    observer: &mut O,
) -> (Pause, u64) {
    // One step more than the fuel pays for tells a run that needs more from one that has just enough.
    let length = (LAP_FUEL * STEPS_PER_UNIT)
        .min(machine.fuel.left().saturating_mul(STEPS_PER_UNIT).saturating_add(1));
    let floor = machine.fuel.left().saturating_sub(LAP_FUEL);
    let mut steps = 0;
    while steps < length && machine.fuel.left() >= floor {
        let step = match state {
            State::Eval(e, env) => machine.eval(e, env),
            State::Return(v) => match machine.k.pop() {
                Some(frame) => machine.resume(v, frame, observer),
                None => return (Pause::Finished(v), steps),
            },
        };
        let (rule, next) = match step {
            Ok(step) => step,
            Err(halt) => return (Pause::Halted(halt), steps),
        };
        observer.step(rule as usize, machine.k.depth(), &|| machine.show(next));
        (state, steps) = (next, steps + 1);
    }
    (Pause::At(state), steps)
}
