//! The generators, from fixed seeds.

mod fun;
