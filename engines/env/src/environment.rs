//! `<env>`: a chain of bindings from names to locations, innermost first.
//!
//! A binding's level is the length of the chain that it starts. Each also has a shortcut to the
//! level that is its own without the lowest set bit, so that a far name takes few hops.

use funcheck_syntax::{Fuel, OutOfFuel};

use crate::code::{Mention, VariableId};
use crate::heap::{Env, Location};
use crate::machine::Machine;
use crate::value::Value;

/// Up to this distance, walking is quicker than looking for shortcuts, and is part of a step's price.
const NEAR: u32 = 6;
/// The price of a new binding and its location.
const BINDING_FUEL: u64 = 3;

#[derive(Clone, Copy, Hash)]
pub(crate) struct Binding {
    pub(crate) variable: VariableId,
    pub(crate) location: Location,
    pub(crate) outer: Env,
    pub(crate) shortcut: Env,
}

impl Machine<'_> {
    /// `outer`, with `variable` at a new location that holds `content`.
    #[inline(always)]
    pub(crate) fn bind(
        &mut self,
        outer: Env,
        variable: VariableId,
        content: Option<Value>,
        fuel: &mut Fuel,
    ) -> Result<Env, OutOfFuel> {
        fuel.spend(BINDING_FUEL)?;
        let mut shortcut = outer;
        for _ in 0..self.code[variable].level.trailing_zeros() {
            shortcut = self.binding(shortcut).shortcut;
        }
        let location = self.heap.store.add(content);
        Ok(Some(self.heap.bindings.add(Binding { variable, location, outer, shortcut })))
    }

    /// The part of the current environment that starts with the binding of a name.
    #[inline(always)]
    pub(crate) fn find(&self, name: Mention, fuel: &mut Fuel) -> Result<Env, OutOfFuel> {
        if name.distance > NEAR {
            return self.find_far(name, fuel);
        }
        Ok((0..name.distance).fold(self.env, |env, _| self.binding(env).outer))
    }

    fn find_far(&self, name: Mention, fuel: &mut Fuel) -> Result<Env, OutOfFuel> {
        let (mut env, mut level, goal) = (self.env, name.level, name.level - name.distance);
        while level > goal {
            fuel.spend(1)?;
            let (binding, beyond) = (self.binding(env), level & (level - 1));
            (env, level) = if beyond >= goal {
                (binding.shortcut, beyond)
            } else {
                (binding.outer, level - 1)
            };
        }
        Ok(env)
    }

    /// The innermost binding of an environment that has one.
    #[inline(always)]
    pub(crate) fn binding(&self, env: Env) -> &Binding {
        &self.heap.bindings[env.expect("an environment binds every name in scope")]
    }
}
