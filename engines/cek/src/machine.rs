//! The machine's state, and the ways in which it reports on itself.

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::{Action, Observer};
use funcheck_syntax::outcome::{self, Halt, Redex, Shape, StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Program;

use crate::code::{Code, Expr};
use crate::continuation::Continuation;
use crate::heap::{Env, Heap};
use crate::resolve::resolve;
use crate::rules::Rule;
use crate::value::{Kind, Value};

/// A state, less its `k`, which the rules change in place in the [`Machine`].
#[derive(Clone, Copy)]
pub(crate) enum State {
    /// `(e, E, k)`
    Eval(Expr, Env),
    /// `(v, k)`
    Return(Value),
}

/// The rule that applies and the state that it leads to, or why there is none.
pub(crate) type Step = Result<(Rule, State), Halt>;

/// Why there is no next step.
pub(crate) enum End {
    /// `(v, nil)`
    Finished(Value),
    Halted(Halt),
}

pub(crate) struct Machine<'p> {
    pub(crate) code: Code<'p>,
    pub(crate) heap: Heap,
    pub(crate) k: Continuation,
    /// The driver pays for steps; a rule pays for any work that grows with its operands.
    pub(crate) fuel: Fuel,
    /// Working space for matching.
    pub(crate) unmatched: Vec<Value>,
}

impl<'p> Machine<'p> {
    pub(crate) fn new(program: &'p Program, fuel: u64) -> Machine<'p> {
        let mut heap = Heap::new();
        let code = resolve(program, &mut heap);
        Machine { code, heap, k: Continuation::new(), fuel: Fuel::new(fuel), unmatched: Vec::new() }
    }

    #[cold]
    pub(crate) fn stuck(&self, kind: StuckKind, site: Expr, operands: &[Value]) -> Halt {
        Halt::Stuck(kind, self.redex(site, operands))
    }

    #[cold]
    pub(crate) fn unspecified(
        &self,
        kind: UnspecifiedKind,
        site: Expr,
        operands: &[Value],
    ) -> Halt {
        Halt::Unspecified(kind, self.redex(site, operands))
    }

    fn redex(&self, site: Expr, operands: &[Value]) -> Box<Redex> {
        let operands = operands.iter().map(|&operand| self.sketch(operand)).collect();
        Box::new(Redex { span: self.code.origin(site).term.span, operands })
    }

    #[inline(always)]
    pub(crate) fn announce<O>(&self, observer: &mut O, action: Action, site: Expr, operand: Value)
    where
        O: Observer + ?Sized,
    {
        // Unlike indexing, `get` compiles to nothing when nobody listens.
        if let Some(origin) = self.code.origins.get(site.0 as usize) {
            observer.action(action, origin.term.span, &|| self.sketch(operand));
        }
    }

    pub(crate) fn sketch(&self, value: Value) -> String {
        outcome::sketch(value, |part| self.shape(part))
    }

    /// The value as an outcome line shows it.
    pub(crate) fn print(&self, value: Value) -> Result<outcome::Value, Halt> {
        Ok(outcome::Value::observe(value, &mut self.fuel.clone(), |part| self.shape(part))?)
    }

    fn shape(&self, value: Value) -> Shape<'_, impl Iterator<Item = Value>> {
        if let Some(n) = self.heap.integer(value) {
            return Shape::Int(n);
        }
        if let Some(text) = self.heap.string(value) {
            return Shape::Str(text);
        }
        match value.kind() {
            Kind::Bool(b) => Shape::Bool(b),
            Kind::List(items) => Shape::List(self.heap.values(items)),
            Kind::Tuple(items) => Shape::Tuple(self.heap.values(items)),
            Kind::Bare(name) => Shape::Constructor(self.code.constructor_name(name), None),
            Kind::Constructed(name, items) => {
                Shape::Constructor(self.code.constructor_name(name), Some(self.heap.values(items)))
            }
            Kind::Location(_) => Shape::Location,
            _ => Shape::Function,
        }
    }
}
