//! Applies the rules until none is left to apply, or no fuel.
//!
//! The machine runs in laps of thousands of steps. Paying for steps and collecting garbage happen
//! between laps, which keeps both out of the rules. A lap ends at the same step with shortcuts as
//! without, so watching a run changes nothing about it.

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::{Observer, Unobserved};
use funcheck_syntax::outcome::{Evaluation, Halt};
use funcheck_syntax::term::Program;

use crate::code::Expr;
use crate::collect::Collector;
use crate::heap::Env;
use crate::machine::{End, Machine, State};
use crate::shortcuts::{self, Plans, Sprinter};

/// Three steps cost two units of fuel.
const STEPS: u64 = 3;
const UNITS: u64 = 2;
/// A lap ends once its steps, or its rules' own payments, come to this much fuel. All allocation is
/// paid for, so this bounds what a lap adds to the heap.
const LAP_FUEL: u64 = 1 << 14;

pub(crate) fn run(program: &Program, fuel: u64, observer: Option<&mut dyn Observer>) -> Evaluation {
    let machine = Machine::new(program, fuel);
    let start = State::Eval(Expr::ROOT, Env::NIL);
    if let Some(observer) = observer {
        observer.start(&|| machine.show(start));
        run_laps(machine, start, |machine, lap, state| lap.walk(machine, state, observer))
    } else {
        let plans = Plans::new(&machine.code);
        run_laps(machine, start, |machine, lap, state| {
            let state = lap.sprint(machine, state, &plans)?;
            lap.walk(machine, state, &mut Unobserved)
        })
    }
}

fn run_laps(
    mut machine: Machine<'_>,
    mut state: State,
    mut run_lap: impl FnMut(&mut Machine<'_>, &mut Lap, State) -> Result<State, End>,
) -> Evaluation {
    let mut collector = Collector::new();
    let mut steps = 0;
    let result = loop {
        let mut lap = Lap::new(&machine.fuel);
        let reached = run_lap(&mut machine, &mut lap, state);
        steps += lap.steps;
        if machine.fuel.spend((lap.steps * UNITS).div_ceil(STEPS)).is_err() {
            break Err(Halt::OutOfFuel);
        }
        state = match reached {
            Ok(state) => state,
            Err(End::Finished(v)) => break machine.print(v),
            Err(End::Halted(halt)) => break Err(halt),
        };
        if collector.tidy(&mut machine, state).is_err() {
            break Err(Halt::OutOfFuel);
        }
    };
    Evaluation { result, steps }
}

struct Lap {
    steps: u64,
    most_steps: u64,
    least_fuel: u64,
}

impl Lap {
    fn new(fuel: &Fuel) -> Lap {
        // One step more than is affordable tells a run that needs more from one that has just enough.
        let most_steps = match fuel.left() {
            left @ ..LAP_FUEL => left * STEPS / UNITS + 1,
            _ => LAP_FUEL * STEPS / UNITS,
        };
        Lap { steps: 0, most_steps, least_fuel: fuel.left().saturating_sub(LAP_FUEL) }
    }

    /// Runs to the end of the lap, a rule at a time.
    #[inline(never)]
    fn walk<O>(
        &mut self,
        machine: &mut Machine<'_>,
        mut state: State,
        observer: &mut O,
    ) -> Result<State, End>
    where
        O: Observer + ?Sized,
    {
        while self.steps < self.most_steps && machine.fuel.left() >= self.least_fuel {
            let step = match state {
                State::Eval(e, env) => machine.eval(e, env),
                State::Return(v) => {
                    observer.returned(machine.k.depth());
                    let frame = machine.k.pop().ok_or(End::Finished(v))?;
                    machine.resume(v, frame, observer)
                }
            };
            let (rule, next) = step.map_err(End::Halted)?;
            observer.step(rule as usize, machine.k.depth(), &|| machine.show(next));
            (state, self.steps) = (next, self.steps + 1);
        }
        Ok(state)
    }

    /// Runs with shortcuts, for as long as none could pass the end of the lap.
    #[inline(never)]
    fn sprint(
        &mut self,
        machine: &mut Machine<'_>,
        state: State,
        plans: &Plans,
    ) -> Result<State, End> {
        let most_steps = self.most_steps.saturating_sub(shortcuts::LONGEST);
        let least_fuel = self.least_fuel;
        let mut sprinter = Sprinter { machine, plans, steps: self.steps, most_steps, least_fuel };
        let reached = sprinter.run(state);
        self.steps = sprinter.steps;
        reached
    }
}
