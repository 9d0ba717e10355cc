//! A counted budget, and the price of work that one step hides.
//!
//! A unit is meant to last a few nanoseconds, so that a budget bounds time without a clock.

use dashu_int::ops::BitTest;

use crate::{IBig, limits};

/// The step or memory budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("out of fuel")]
pub struct OutOfFuel;

/// What one run may still spend.
#[derive(Clone, Debug)]
pub struct Fuel {
    left: u64,
}

impl Fuel {
    /// A budget of `units`.
    pub fn new(units: u64) -> Fuel {
        Fuel { left: units }
    }

    /// The units not yet spent.
    #[inline]
    pub fn left(&self) -> u64 {
        self.left
    }

    /// Spends `units`, if there are so many.
    #[inline]
    pub fn spend(&mut self, units: u64) -> Result<(), OutOfFuel> {
        self.left = self.left.checked_sub(units).ok_or(OutOfFuel)?;
        Ok(())
    }

    /// Pays, beforehand, for adding, subtracting, comparing or copying integers.
    #[inline]
    pub fn pay_for_sum(&mut self, a: &IBig, b: &IBig) -> Result<(), OutOfFuel> {
        self.spend(words(a).max(words(b)))
    }

    /// Pays, beforehand, for a product; one past [`limits::INTEGER_BITS`] cannot be paid for.
    #[inline]
    pub fn pay_for_product(&mut self, a: &IBig, b: &IBig) -> Result<(), OutOfFuel> {
        if a.bit_len() + b.bit_len() > limits::INTEGER_BITS {
            return Err(OutOfFuel);
        }
        self.pay_for_quotient(a, b)
    }

    /// Pays, beforehand, for a quotient or a remainder.
    #[inline]
    pub fn pay_for_quotient(&mut self, a: &IBig, b: &IBig) -> Result<(), OutOfFuel> {
        let (a, b) = (words(a), words(b));
        // Past a few dozen words, the library's algorithms beat the schoolbook's.
        let short = a.min(b);
        let passes = short.min(8 * short.isqrt());
        self.spend(a + b + a.max(b) * passes / 2)
    }

    /// Pays, beforehand, for building or comparing `bytes` of a string; see [`limits::STRING_BYTES`].
    #[inline]
    pub fn pay_for_string(&mut self, bytes: usize) -> Result<(), OutOfFuel> {
        if bytes > limits::STRING_BYTES {
            return Err(OutOfFuel);
        }
        self.spend(bytes as u64 / 8)
    }

    /// Pays for visiting one part of a value, to compare or print it.
    #[inline]
    pub fn pay_for_visit(&mut self) -> Result<(), OutOfFuel> {
        self.spend(8)
    }
}

fn words(n: &IBig) -> u64 {
    n.bit_len() as u64 / 64
}
