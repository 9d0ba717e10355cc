//! The configuration, and the driver that steps it to its end.

use std::borrow::Cow;

use funcheck_syntax::observe::Observer;
use funcheck_syntax::outcome::{self, Evaluation, Halt, Redex, StuckKind, UnspecifiedKind};
use funcheck_syntax::{Fuel, Span};

use crate::code::{Code, Node, NodeId};
use crate::computation::{Focus, Frames};
use crate::heap::{Env, Heap};
use crate::rules::Rule;
use crate::value::Value;

/// The fuel spent between two looks at the heap's size. No unit makes more than one object.
const FUEL_BETWEEN_CHECKS: u64 = 4096;
/// The garbage that is not worth collecting in a run.
pub(crate) const SLACK_BYTES: usize = 512 << 10;

#[derive(Clone)]
pub(crate) struct Machine<'p> {
    pub(crate) code: &'p Code<'p>,
    /// `<k>` is `focus ~> frames`.
    pub(crate) focus: Focus,
    pub(crate) frames: Frames,
    /// `<env>`
    pub(crate) env: Env,
    /// `<store>`, and the parts of values, environments and continuations.
    pub(crate) heap: Heap<'p>,
    /// What was left after garbage was last collected.
    pub(crate) live_bytes: usize,
}

/// What one step came to.
pub(crate) enum Progress {
    Applied(Rule),
    /// The computation is one value alone.
    Finished,
}

impl<'p> Machine<'p> {
    pub(crate) fn new(code: &'p Code<'p>) -> Machine<'p> {
        let mut machine = Machine {
            code,
            focus: Focus::Term(code.root),
            frames: Frames::default(),
            env: None,
            heap: Heap::default(),
            live_bytes: 0,
        };
        machine.turn_to(code.root);
        machine
    }

    pub(crate) fn run<O: Observer + ?Sized>(
        mut self,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Evaluation {
        observer.start(&|| self.cells());
        let mut steps = 0;
        let result = self.run_counting(&mut steps, fuel, observer);
        Evaluation { result, steps }
    }

    #[inline(always)]
    fn run_counting<O: Observer + ?Sized>(
        &mut self,
        steps: &mut u64,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Result<outcome::Value, Halt> {
        loop {
            let next_check = fuel.left().saturating_sub(FUEL_BETWEEN_CHECKS);
            while fuel.left() >= next_check {
                match self.step(fuel, observer)? {
                    Progress::Applied(rule) => {
                        *steps += 1;
                        observer.step(rule as usize, self.depth(), &|| self.cells());
                    }
                    Progress::Finished => return Ok(self.result(fuel)?),
                }
            }
            self.tidy(SLACK_BYTES, &mut (), fuel)?;
        }
    }

    /// Puts a node at the front of the computation. As in K, a literal is a value without a step.
    #[inline(always)]
    pub(crate) fn turn_to(&mut self, node: NodeId) {
        match self.code[node] {
            Node::Constant(value) => self.give(value),
            Node::LargeInt(_) | Node::Str(_) => self.give_literal(node),
            _ => self.focus = Focus::Term(node),
        }
    }

    fn give_literal(&mut self, node: NodeId) {
        let value = match self.code[node] {
            Node::LargeInt(n) => Value::LargeInt(self.heap.integers.add(Cow::Borrowed(n))),
            Node::Str(text) => Value::Str(self.heap.strings.add(Cow::Borrowed(text))),
            _ => unreachable!("only these literals need the heap"),
        };
        self.give(value);
    }

    /// Puts a value at the front of the computation.
    #[inline(always)]
    pub(crate) fn give(&mut self, value: Value) {
        self.focus = Focus::Value(value);
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.frames.depth()
    }

    #[inline]
    pub(crate) fn span(&self, node: NodeId) -> Span {
        self.code.source(node).term.span
    }

    #[inline(always)]
    pub(crate) fn stuck(&self, kind: StuckKind, node: NodeId, operands: &[Value]) -> Halt {
        Halt::Stuck(kind, self.redex(node, operands))
    }

    #[inline(always)]
    pub(crate) fn unspecified(
        &self,
        kind: UnspecifiedKind,
        node: NodeId,
        operands: &[Value],
    ) -> Halt {
        Halt::Unspecified(kind, self.redex(node, operands))
    }

    #[cold]
    fn redex(&self, node: NodeId, operands: &[Value]) -> Box<Redex> {
        let operands = operands.iter().map(|&value| self.sketch(value)).collect();
        Box::new(Redex { span: self.span(node), operands })
    }
}
