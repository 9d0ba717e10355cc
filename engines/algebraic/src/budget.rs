//! What a run may hold, and what work on literals costs. Nothing here decides a result.

use std::cell::Cell;

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use funcheck_syntax::{Fuel, OutOfFuel, limits};

use crate::atom::{Atom, Literal};

/// Strings in one string list.
const PIECES: usize = 1 << 20;
/// A reference count, and the allocator's own bookkeeping.
const ALLOCATION_OVERHEAD: usize = 32;

thread_local! {
    static HELD_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// Counts an allocation against its thread for as long as it lives.
pub(crate) struct Held(u32);

impl Held {
    /// For a shared `T` that owns `extra_bytes` more.
    #[inline]
    pub(crate) fn new<T>(extra_bytes: usize) -> Held {
        let bytes = size_of::<T>() + ALLOCATION_OVERHEAD + extra_bytes;
        let bytes = u32::try_from(bytes).unwrap_or(u32::MAX);
        HELD_BYTES.set(HELD_BYTES.get() + bytes as usize);
        Held(bytes)
    }
}

impl Drop for Held {
    #[inline]
    fn drop(&mut self) {
        HELD_BYTES.set(HELD_BYTES.get() - self.0 as usize);
    }
}

/// Allows a run [`limits::LIVE_BYTES`] beyond what its thread held when it began.
pub(crate) struct Ceiling(usize);

impl Ceiling {
    pub(crate) fn new() -> Ceiling {
        Ceiling(HELD_BYTES.get() + limits::LIVE_BYTES)
    }

    #[inline]
    pub(crate) fn check(&self, stack_bytes: usize) -> Result<(), OutOfFuel> {
        if HELD_BYTES.get() + stack_bytes > self.0 { Err(OutOfFuel) } else { Ok(()) }
    }
}

/// About how much memory an atom owns.
#[inline]
pub(crate) fn bytes(atom: &Atom) -> usize {
    match atom {
        Atom::Constructor(name) => name.len(),
        Atom::Literal(literal) => literal_bytes(literal),
        Atom::Null | Atom::Procedure(_) => 0,
    }
}

fn literal_bytes(literal: &Literal) -> usize {
    match literal {
        Literal::Number(n) => bits(n) / 8,
        Literal::Bool(_) => 0,
        Literal::Str(text) => text.len(),
        Literal::Strings(texts) => {
            texts.iter().map(|text| size_of::<String>() + ALLOCATION_OVERHEAD + text.len()).sum()
        }
    }
}

pub(crate) fn bits(n: &RBig) -> usize {
    n.numerator().bit_len() + n.denominator().bit_len()
}

/// Pays for comparing an atom with another.
#[inline]
pub(crate) fn pay_for_atom(fuel: &mut Fuel, atom: &Atom) -> Result<(), OutOfFuel> {
    fuel.spend(bytes(atom) as u64 / 8)
}

/// Pays for passing a literal to a procedure, which may compare or copy it.
#[inline]
pub(crate) fn pay_for_argument(fuel: &mut Fuel, literal: &Literal) -> Result<(), OutOfFuel> {
    let per_unit = if matches!(literal, Literal::Strings(_)) { 2 } else { 8 };
    fuel.spend(8 + literal_bytes(literal) as u64 / per_unit)
}

/// Pays for an operation on fractions, whose common factors take quadratic time to find.
pub(crate) fn pay_for_fractions(fuel: &mut Fuel, a: &RBig, b: &RBig) -> Result<(), OutOfFuel> {
    if bits(a) + bits(b) > limits::INTEGER_BITS {
        return Err(OutOfFuel);
    }
    let [a, b] = [a, b].map(|n| 1 + bits(n) as u64 / 64);
    fuel.spend(3 * a * b + 80 * a.min(b))
}

/// Pays for writing an atom out.
pub(crate) fn pay_for_printing(fuel: &mut Fuel, atom: &Atom) -> Result<(), OutOfFuel> {
    if let Atom::Literal(Literal::Number(n)) = atom {
        for part in [n.numerator(), n.denominator().as_ibig()] {
            fuel.pay_for_quotient(part, part)?;
            fuel.pay_for_quotient(part, part)?;
        }
    }
    fuel.spend(bytes(atom) as u64)
}

/// Makes a string list of the `pieces` of `text`, and pays for finding and copying them.
pub(crate) fn string_list<'a>(
    fuel: &mut Fuel,
    text: &str,
    pieces: impl Iterator<Item = &'a str>,
) -> Result<Literal, OutOfFuel> {
    fuel.spend(2 * text.len() as u64)?;
    let copy = |(position, piece): (usize, &str)| {
        fuel.spend(24)?;
        if position < PIECES { Ok(piece.to_owned()) } else { Err(OutOfFuel) }
    };
    pieces.enumerate().map(copy).collect::<Result<_, _>>().map(Literal::Strings)
}
