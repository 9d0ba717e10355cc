//! What the machine's own work costs, and the limit on its memory.

use funcheck_syntax::{Fuel, OutOfFuel, limits};

use crate::heap;

/// Fuel for moving the focus into or out of one frame.
pub(crate) const MOVE: u64 = 6;
/// Fuel for one rule, apart from what it copies.
pub(crate) const RULE: u64 = 8;
/// Fuel for matching one node of a pattern.
pub(crate) const PATTERN: u64 = 4;

/// Substitution, like every other hidden loop over terms, takes time in step with what it builds.
const BYTES_PER_UNIT: usize = 4;

/// Forgets what was built before this run's first step: loading is free.
pub(crate) fn open() {
    heap::take_new_bytes();
}

/// Pays `units`, and for the blocks built since the last payment, and checks that all still fits.
#[inline]
pub(crate) fn settle(fuel: &mut Fuel, units: u64, store_bytes: usize) -> Result<(), OutOfFuel> {
    if heap::live_bytes() + store_bytes > limits::LIVE_BYTES {
        return Err(OutOfFuel);
    }
    fuel.spend(units + (heap::take_new_bytes() / BYTES_PER_UNIT) as u64)
}
