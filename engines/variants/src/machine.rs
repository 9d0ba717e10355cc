//! The state, the loop that steps it, and what several rules do with names and locations.

use funcheck_syntax::outcome::{self, Outcome, StuckKind, UnspecifiedKind};
use funcheck_syntax::term::{Program, Symbol, Term};
use funcheck_syntax::{Fuel, OutOfFuel, limits};

use crate::control::{Control, Frame};
use crate::heap::{Content, Heap, Location, Meaning, Scope};
use crate::value::{Function, Value};
use crate::variants::{CallBy, Variants};

/// The price of a step. Work that grows with the program or with a value is paid for on top.
const STEP_FUEL: u64 = 4;

pub(crate) struct Machine<'p> {
    pub(crate) program: &'p Program,
    pub(crate) variants: Variants,
    pub(crate) control: Control<'p>,
    pub(crate) heap: Heap<'p>,
    pub(crate) fuel: Fuel,
    /// The `throw` that `dynamic-throw` binds around the whole program. It is in no scope, because
    /// a program has a symbol for the name only if it uses it.
    outermost_throw: Option<Location>,
}

pub(crate) enum Task<'p> {
    Eval(&'p Term, Scope),
    Return(Value<'p>),
    /// A function, the value of its argument, and the scope of the application.
    Apply(Value<'p>, Value<'p>, Scope),
}

/// Why a run has no value.
pub(crate) enum Halt {
    Stuck(StuckKind),
    /// A `throw` while no `try` is running, which has no kind.
    Uncaught,
    Unspecified(UnspecifiedKind),
    OutOfFuel,
}

pub(crate) type Step<'p> = Result<Task<'p>, Halt>;

impl From<OutOfFuel> for Halt {
    fn from(_: OutOfFuel) -> Halt {
        Halt::OutOfFuel
    }
}

impl<'p> Machine<'p> {
    pub(crate) fn new(program: &'p Program, variants: Variants, fuel: u64) -> Self {
        let mut heap = Heap::default();
        let throw = Content::Value(Value::Function(Function::DynamicThrow));
        let outermost_throw = variants.dynamic_throw.then(|| heap.allocate(throw));
        let (control, fuel) = (Control::default(), Fuel::new(fuel));
        Machine { program, variants, control, heap, fuel, outermost_throw }
    }

    pub(crate) fn run(mut self) -> Outcome {
        match self.final_value() {
            Ok(value) => Outcome::Value(value),
            Err(Halt::Stuck(kind)) => Outcome::Stuck(Some(kind)),
            Err(Halt::Uncaught) => Outcome::Stuck(None),
            Err(Halt::Unspecified(kind)) => Outcome::Unspecified(kind),
            Err(Halt::OutOfFuel) => Outcome::OutOfFuel,
        }
    }

    fn final_value(&mut self) -> Result<outcome::Value, Halt> {
        let mut task = Task::Eval(self.program.root(), Scope::default());
        let value = loop {
            self.fuel.spend(STEP_FUEL)?;
            // Once a step is enough: none takes more than the limits on sources and strings allow.
            if self.heap.bytes() + self.control.bytes() > limits::LIVE_BYTES {
                return Err(Halt::OutOfFuel);
            }
            task = match task {
                Task::Eval(term, scope) => self.eval(term, scope)?,
                Task::Apply(function, argument, scope) => self.apply(function, argument, scope)?,
                Task::Return(value) => match self.control.pop() {
                    Some(frame) => self.resume(frame, value)?,
                    None => break value,
                },
            };
        };
        let (heap, program) = (&self.heap, self.program);
        Ok(outcome::Value::observe(&value, &mut self.fuel, |part| part.shape(heap, program))?)
    }

    /// Evaluates `term` for `frame`, which waits for its value.
    pub(crate) fn descend(&mut self, term: &'p Term, scope: Scope, frame: Frame<'p>) -> Task<'p> {
        self.control.push(frame);
        Task::Eval(term, scope)
    }

    pub(crate) fn look_up(&mut self, name: Symbol, scope: Scope) -> Result<Meaning<'p>, Halt> {
        for (bound, meaning) in self.heap.bindings(scope) {
            if bound == name {
                return Ok(meaning);
            }
            // Under `dynamic-scope`, a scope is as long as the chain of calls.
            self.fuel.spend(1)?;
        }
        let outermost = self.outermost_throw.filter(|_| self.program.name(name) == "throw");
        outermost.map(Meaning::Location).ok_or(Halt::Stuck(StuckKind::UnboundVariable))
    }

    /// Reads a location, for a name or for `@`.
    pub(crate) fn read(&mut self, location: Location) -> Step<'p> {
        match self.heap[location] {
            Content::Empty => Err(Halt::Stuck(StuckKind::UninitializedVariable)),
            Content::Value(ref value) => Ok(Task::Return(value.clone())),
            // The argument stays delayed meanwhile, so a read or a jump finds it as it was.
            Content::Delayed(term, scope) if self.variants.call_by == CallBy::Need => {
                Ok(self.descend(term, scope, Frame::Store(location)))
            }
            Content::Delayed(term, scope) => Ok(Task::Eval(term, scope)),
        }
    }

    /// Binds the names of a `let` or a pattern, each to a new location.
    pub(crate) fn declare_all(
        &mut self,
        named: Vec<(Symbol, Value<'p>)>,
        scope: Scope,
    ) -> Result<Scope, Halt> {
        self.distinct(named.iter().map(|(name, _)| *name))?;
        let declare = |outer, (name, value)| self.heap.declare(name, Content::Value(value), outer);
        Ok(named.into_iter().fold(scope, declare))
    }

    /// Stuck if a `let`, a `letrec` or a pattern binds one of its `names` twice.
    pub(crate) fn distinct(&mut self, names: impl Iterator<Item = Symbol>) -> Result<(), Halt> {
        let mut names: Vec<_> = names.collect();
        self.fuel.spend(STEP_FUEL * names.len() as u64)?;
        names.sort_unstable();
        if names.is_sorted_by(|a, b| a < b) {
            Ok(())
        } else {
            Err(Halt::Stuck(StuckKind::BadBinding))
        }
    }
}
