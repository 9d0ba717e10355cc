//! The rules for applying a function value: `cons`, closures, `ref`, `callcc` and continuations.

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::{Action, Observer};
use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::term::Primitive;

use super::{STEP_FUEL, Stepped};
use crate::code::{CaseId, NodeId};
use crate::computation::Frame;
use crate::heap::Env;
use crate::machine::Machine;
use crate::matching::Match;
use crate::rules::Rule;
use crate::value::Value;

impl Machine<'_> {
    /// The rules for `function argument`.
    #[inline(always)]
    pub(super) fn apply<O: Observer + ?Sized>(
        &mut self,
        node: NodeId,
        function: Value,
        argument: Value,
        fuel: &mut Fuel,
        observer: &mut O,
    ) -> Stepped {
        match (function, argument) {
            (Value::Primitive(Primitive::Cons), _) => {
                let first = self.heap.pair(argument, None);
                self.gives(Rule::ConsFirst, Value::ConsOf(first))
            }
            (Value::ConsOf(first), Value::List(tail)) => {
                let list = self.heap.pair(self.heap.pairs[first].head, tail);
                self.gives(Rule::Cons, Value::List(Some(list)))
            }
            (Value::ConsOf(first), _) => {
                let operands = [self.heap.pairs[first].head, argument];
                Err(self.stuck(StuckKind::BadOperand, node, &operands))
            }
            (Value::Closure(env, case), _) => {
                if self.code[case].is_first {
                    self.report(Action::Call, node, argument, observer);
                }
                self.try_case(node, env, case, argument, fuel)
            }
            (Value::Primitive(Primitive::Ref), _) => {
                self.report(Action::Allocate, node, argument, observer);
                let location = self.heap.store.add(Some(argument));
                self.gives(Rule::Ref, Value::Location(location))
            }
            (Value::Primitive(Primitive::Callcc), _) => {
                fuel.spend(STEP_FUEL * self.frames.recent.len() as u64)?;
                let rest = self.frames.capture(&mut self.heap);
                self.frames.push(Frame::Right(node, argument));
                self.gives(Rule::Callcc, Value::Continuation(self.env, rest))
            }
            (Value::Continuation(env, rest), _) => {
                self.report(Action::Jump, node, argument, observer);
                self.frames.replace(rest, &self.heap);
                self.env = env;
                self.gives(Rule::Jump, argument)
            }
            _ => Err(self.stuck(StuckKind::NotAFunction, node, &[function, argument])),
        }
    }

    /// The rules for `closure(env, case | …) argument`.
    #[inline(always)]
    fn try_case(
        &mut self,
        node: NodeId,
        env: Env,
        id: CaseId,
        argument: Value,
        fuel: &mut Fuel,
    ) -> Stepped {
        let case = &self.code[id];
        match self.match_case(case, argument, env, fuel)? {
            Match::Yes(_) if case.names.has_repeat => {
                Err(self.stuck(StuckKind::BadBinding, node, &[argument]))
            }
            Match::Yes(env) => {
                let rule = if self.is_in_tail_position() { Rule::TailCall } else { Rule::Apply };
                self.enter(env);
                self.goes_to(rule, case.body)
            }
            Match::No if case.is_last => Err(self.stuck(StuckKind::NoMatch, node, &[argument])),
            Match::No => {
                self.frames.push(Frame::Right(node, Value::Closure(env, CaseId(id.0 + 1))));
                self.gives(Rule::NextCase, argument)
            }
            Match::Undecided => {
                Err(self.unspecified(UnspecifiedKind::LocationAsInteger, node, &[argument]))
            }
        }
    }
}
