//! Unbounded integers, and the host number types that get used in their place.

use std::borrow::Cow;

use funcheck_syntax::IBig;

use crate::arena::Arena;
use crate::catalogue::{Numbers, Switches};

/// An integer. It is `Small` whenever it can be, so equal integers are equal here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Int<'a> {
    Small(i64),
    Big(&'a IBig),
}

impl<'a> Int<'a> {
    pub(crate) fn new(n: IBig, arena: &'a Arena) -> Int<'a> {
        i64::try_from(&n).map_or_else(|_| Int::Big(arena.integer(n)), Int::Small)
    }

    pub(crate) fn unbounded(self) -> Cow<'a, IBig> {
        match self {
            Int::Small(n) => Cow::Owned(n.into()),
            Int::Big(n) => Cow::Borrowed(n),
        }
    }
}

/// What is left of `n` in the host's number type; `None` for an infinity.
pub(crate) fn narrow(n: IBig, switches: Switches) -> Option<IBig> {
    let widths = [(Numbers::Wrap32, 32), (Numbers::Wrap63, 63), (Numbers::Wrap64, 64)];
    let n = match widths.into_iter().find(|&(switch, _)| switches.has(switch)) {
        Some((_, bits)) => wrap(n, bits),
        None => n,
    };
    if switches.has(Numbers::Doubles) { truncate(n.to_f64().value()) } else { Some(n) }
}

/// The whole part of a finite number.
pub(crate) fn truncate(x: f64) -> Option<IBig> {
    // Below 2^63 the cast is exact; from there on, a double has no fraction.
    if x.abs() < i64::MAX as f64 { Some((x as i64).into()) } else { IBig::try_from(x).ok() }
}

fn wrap(n: IBig, bits: usize) -> IBig {
    let half = IBig::ONE << (bits - 1);
    ((n + &half) & ((IBig::ONE << bits) - IBig::ONE)) - half
}
