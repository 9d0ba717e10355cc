//! The state, and the driver that steps it until no rule applies.

use funcheck_syntax::observe::Observer;
use funcheck_syntax::outcome::{self, Evaluation, Halt};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Fuel, OutOfFuel, Span};

use crate::context::Context;
use crate::decompose::{Found, Redex};
use crate::load::{Binds, Source, load};
use crate::rules::Refusal;
use crate::term::Term;
use crate::value::Value;
use crate::{budget, notation};

/// Everything about a run but the term in focus.
pub(crate) struct Machine<'a, O: ?Sized> {
    pub(crate) context: Context,
    pub(crate) store: Vec<Value>,
    pub(crate) source: Source<'a>,
    pub(crate) fuel: Fuel,
    pub(crate) observer: &'a mut O,
    /// Room for the values that a match finds, kept to save an allocation at each call.
    pub(crate) matched: Vec<Value>,
    steps: u64,
}

pub(crate) fn run<O: Observer + ?Sized>(
    program: &Program,
    fuel: u64,
    observer: &mut O,
) -> Evaluation {
    let (term, source) = match load(program) {
        Ok(loaded) => loaded,
        Err(feature) => return Evaluation { result: Err(Halt::Unsupported(feature)), steps: 0 },
    };
    budget::open();
    let mut machine = Machine {
        context: Context::new(),
        store: Vec::new(),
        source,
        fuel: Fuel::new(fuel),
        observer,
        matched: Vec::new(),
        steps: 0,
    };
    let result = machine.normalize(term).and_then(|answer| {
        Ok(outcome::Value::observe(&answer, &mut machine.fuel, |value| value.shape(program))?)
    });
    Evaluation { result, steps: machine.steps }
}

impl<O: Observer + ?Sized> Machine<'_, O> {
    fn normalize(&mut self, mut focus: Term) -> Result<Value, Halt> {
        self.observer.start(&|| notation::state(&self.source, &focus, &self.context, &self.store));
        loop {
            self.pay(budget::MOVE)?;
            focus = match self.context.search(focus) {
                Found::Focus(part) => part,
                Found::Redex(redex, span) => self.step(&redex, span)?,
                Found::Answer(value) => return Ok(value),
            };
        }
    }

    #[inline]
    fn step(&mut self, redex: &Redex, span: Span) -> Result<Term, Halt> {
        self.fuel.spend(budget::RULE)?;
        let (rule, term) = self.reduce(redex, span).map_err(|why| self.halt(why, redex, span))?;
        self.steps += 1;
        self.observer.step(rule as usize, self.context.depth(), &|| {
            notation::state(&self.source, &term, &self.context, &self.store)
        });
        Ok(term)
    }

    #[inline]
    fn pay(&mut self, units: u64) -> Result<(), OutOfFuel> {
        budget::settle(&mut self.fuel, units, self.store.capacity() * size_of::<Value>())
    }

    #[cold]
    fn halt(&self, why: Refusal, redex: &Redex, span: Span) -> Halt {
        let stopped = || {
            let sketch = |value: &Value| value.sketch(self.source.program);
            let operands = self.operands(redex).into_iter().map(sketch).collect();
            Box::new(outcome::Redex { span, operands })
        };
        match why {
            Refusal::Stuck(kind) => Halt::Stuck(kind, stopped()),
            Refusal::Unspecified(kind) => Halt::Unspecified(kind, stopped()),
            Refusal::OutOfFuel => Halt::OutOfFuel,
        }
    }

    /// The values that explain why no rule takes `redex`.
    fn operands<'r>(&self, redex: &'r Redex) -> Vec<&'r Value> {
        match redex {
            Redex::Apply(Value::Fun { cases, .. }, argument) => {
                match self.source.binds(cases[0].binder) {
                    Binds::Names(_) => Vec::new(),
                    Binds::Pattern(_) | Binds::Name(_) => vec![argument],
                }
            }
            Redex::Apply(Value::ConsOf(head), tail) => vec![head, tail],
            Redex::Apply(a, b) | Redex::Binary(_, a, b) | Redex::Assign(a, b) => vec![a, b],
            Redex::Unary(_, a) | Redex::And(a, _) | Redex::Or(a, _) | Redex::If(a, ..) => vec![a],
            Redex::Sequence(_)
            | Redex::Let(..)
            | Redex::Letrec(..)
            | Redex::Mu(..)
            | Redex::MutualMu(..)
            | Redex::Malformed(_) => Vec::new(),
        }
    }
}
