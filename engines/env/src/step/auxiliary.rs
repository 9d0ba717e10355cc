//! The paper's auxiliary operations: environment recovery, `bindTo` and `assignTo`.

use funcheck_syntax::Fuel;
use funcheck_syntax::outcome::{Halt, UnspecifiedKind};

use super::STEP_FUEL;
use crate::code::{Names, NodeId};
use crate::computation::Frame;
use crate::heap::{Env, Location};
use crate::machine::Machine;
use crate::value::Value;

impl Machine<'_> {
    /// Changes the environment, and sees to it that the old one is recovered if anything needs it.
    #[inline(always)]
    pub(super) fn enter(&mut self, env: Env) {
        if !self.is_in_tail_position() {
            self.frames.push(Frame::Recover(self.env));
        }
        self.env = env;
    }

    #[inline(always)]
    pub(super) fn is_in_tail_position(&self) -> bool {
        matches!(self.frames.top(&self.heap), Some(Frame::Recover(_)))
    }

    /// `bindTo`: the environment, with `names` at new locations that hold `values`.
    #[inline(always)]
    pub(super) fn bind_to(
        &mut self,
        names: Names,
        mut values: Value,
        fuel: &mut Fuel,
    ) -> Result<Env, Halt> {
        let mut env = self.env;
        for name in names.iter() {
            let value = self.next_right_side(names, &mut values);
            env = self.bind(env, name, Some(value), fuel)?;
        }
        Ok(env)
    }

    /// `assignTo`: writes `values` at the locations of `names`, the innermost bindings.
    pub(super) fn assign_to(
        &mut self,
        names: Names,
        mut values: Value,
        node: NodeId,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        fuel.spend(STEP_FUEL * u64::from(names.count))?;
        // The locations were made together, so they are neighbours, and stay so while all are live.
        let last = self.binding(self.env).location.index();
        for location in (last + 1 - names.count as usize..=last).map(Location::new) {
            let value = self.next_right_side(names, &mut values);
            if self.heap.store[location].replace(value).is_some() {
                return Err(self.unspecified(UnspecifiedKind::LetrecReentry, node, &[]));
            }
        }
        Ok(())
    }

    /// Takes the first of `values`, which is a row unless there is only one name.
    #[inline(always)]
    fn next_right_side(&self, names: Names, values: &mut Value) -> Value {
        if names.count == 1 {
            return *values;
        }
        let pair = self.heap.pairs[values.into_row().expect("each name has a right side")];
        *values = Value::List(pair.tail);
        pair.head
    }
}
