//! The type checkers, against "Types" in `docs/language.md`.

mod agreement;
mod errors;
mod limits;
mod tables;
mod traces;
mod typings;

use funcheck_syntax::limits::DEFAULT_FUEL;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, parse};
use funcheck_types::{Mode, Rejection, Typing, infer};

const MODES: [Mode; 2] = [Mode::Mono, Mode::Poly];
const ILL: &str = "ill-typed";

fn program(source: &str) -> Program {
    Program::new(
        &parse(source, Dialect::Fun).unwrap_or_else(|error| panic!("{source:.200}: {error}")),
    )
}

fn type_of(source: &str, mode: Mode) -> Result<Typing, Rejection> {
    infer(&program(source), mode, DEFAULT_FUEL)
}

fn verdict(result: Result<Typing, Rejection>) -> String {
    match result {
        Ok(typing) => typing.to_string(),
        Err(Rejection::IllTyped(_)) => ILL.to_owned(),
        Err(Rejection::OutOfFuel) => "out-of-fuel".to_owned(),
    }
}
