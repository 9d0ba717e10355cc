//! Makes programs from `arbitrary` bytes. The same bytes give the same program, and any bytes give one.

pub mod algebraic;
pub mod fun;
