//! Closed terms of the algebraic model, at each of its levels.
//!
//! The calculus has no types, but a term drawn without them is stuck after a step or two. So each
//! term is drawn for a simple type, which makes it compute and end. Some programs are then allowed a
//! fault. The term is binary, as in core, until it is spelt with as much sugar as its level has.

mod calls;
mod faults;
mod generator;
mod literals;
mod lookalikes;
mod macros;
mod patterns;
mod recursion;
mod spelling;
mod term;
#[cfg(test)]
mod tests;
mod ty;
mod values;

use arbitrary::Unstructured;
use funcheck_algebraic::Level;

use self::generator::Generator;

/// What a program may use.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The highest level. Default: host.
    pub level: Level,
    /// `μ` and `mac`. Default: yes.
    pub macros: bool,
    /// Guards in patterns. Default: yes.
    pub guards: bool,
    /// Strings, `++` and `//`. Default: yes.
    pub strings: bool,
    /// Fractions and `/`. Default: yes.
    pub fractions: bool,
    /// Faults that may leave it stuck. Default: yes.
    pub stuck: bool,
    /// The points on which the author's interpreters part from `docs/algebraic.md`: macros that
    /// reject a reducible argument, guards that use enclosing variables, free variables, the ASCII
    /// aliases, and a file without `#lang`. Default: no.
    pub disputed: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            level: Level::Host,
            macros: true,
            guards: true,
            strings: true,
            fractions: true,
            stuck: true,
            disputed: false,
        }
    }
}

/// The text of a file that holds one term.
pub fn program(bytes: &mut Unstructured<'_>, options: &Options) -> String {
    let mut generator = Generator::new(bytes, *options);
    let term = generator.program();
    generator.file(&term)
}
