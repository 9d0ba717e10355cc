//! Eric Griffis's algebraic model: a calculus of pattern-matching functions and macros, with
//! first-class constructors. `docs/algebraic.md` defines it.
//!
//! [`read`] gives a file's s-expressions, and [`parse`] the terms that they stand for. [`evaluate`]
//! runs those on either of two [`Evaluator`]s, which share no matching, substitution or procedures,
//! so that each checks the other. [`translate`] turns FUN into the calculus.
//!
//! ```
//! use funcheck_algebraic::{End, Evaluator, evaluate, parse};
//!
//! let program = parse("((fun [0 Zero] [n Half / n 2]) 3)")?;
//! let run = evaluate(&program, Evaluator::Machine, 10_000);
//! assert_eq!(run.values, ["(Half 3/2)"]);
//! assert_eq!(run.end, End::Finished);
//! # Ok::<(), funcheck_syntax::SyntaxError>(())
//! ```

mod atom;
mod budget;
mod canonical;
mod explain;
mod lexer;
mod machine;
mod parse;
mod print;
mod reader;
mod run;
mod sexp;
mod stepper;
mod term;
mod translate;
mod view;

pub use canonical::{canonical, contains_clause};
pub use parse::{Program, parse};
pub use reader::read;
pub use run::{Cause, End, Evaluator, Run, Stuck, evaluate, evaluate_observed};
pub use sexp::{Level, Sexp, SexpKind, Source};
pub use stepper::RULES;
pub use translate::{Unsupported, evaluate_fun, translate};
