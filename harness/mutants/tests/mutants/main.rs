//! The catalogue, and the interpreter and type checker behind it.

mod catalogue;
mod correct;
mod limits;

use funcheck_mutants::{Mistake, Prepared, Role, find};

const FUEL: u64 = 20_000_000;

/// The answer line of an implementation in `role`, in its canonical spelling.
fn answer(program: &Prepared, role: Role, mistakes: &[&Mistake], fuel: u64) -> String {
    match role {
        Role::Evaluator => program.evaluate(mistakes, fuel).to_string(),
        Role::TypeChecker => program.type_check(mistakes, false, fuel).to_string(),
    }
}

fn named(name: &str) -> &'static Mistake {
    find(name).unwrap_or_else(|| panic!("no mistake is named {name}"))
}
