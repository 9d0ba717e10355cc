//! The type checker: Hindley-Milner inference, with levels to tell which variables to generalize.
//!
//! Each rule is that of `docs/language.md`, but for the lines that ask [`Checker::has`].

mod addresses;
mod binders;
mod datatypes;
mod expressions;
mod patterns;
mod types;

use funcheck_syntax::ast::Expr;
use funcheck_syntax::{Fuel, OutOfFuel, deeper};

use self::addresses::Addressed;
use self::datatypes::Declarations;
use self::types::Scheme;
use crate::TypeAnswer;
use crate::arena::Arena;
use crate::catalogue::{Switches, Typing};
use crate::desugar::desugar;
use crate::term::Symbol;

/// How deep a walk over a term or a type may go. A short program can have a very deep type.
const DEPTH: usize = 100_000;

pub(crate) fn check(program: &Expr, switches: Switches, mono: bool, fuel: Fuel) -> TypeAnswer {
    let arena = Arena::new();
    let program = desugar(program, switches, &arena);
    let mut checker = Checker {
        arena: &arena,
        switches,
        mono,
        fuel,
        depth: 0,
        level: 0,
        variables: Vec::new(),
        declarations: Declarations::default(),
        addressed: Addressed::of(program),
    };
    match checker.infer(program).and_then(|inferred| checker.print(inferred)) {
        Ok(written) => TypeAnswer::Type(written),
        Err(Failure::IllTyped) => TypeAnswer::IllTyped,
        Err(Failure::OutOfFuel) => TypeAnswer::OutOfFuel,
    }
}

struct Checker<'a> {
    arena: &'a Arena,
    switches: Switches,
    mono: bool,
    fuel: Fuel,
    depth: usize,
    /// How many right sides that will be generalized enclose the current term.
    level: u32,
    /// The names in scope, innermost last.
    variables: Vec<Variable<'a>>,
    declarations: Declarations<'a>,
    addressed: Addressed,
}

#[derive(Clone, Copy)]
struct Variable<'a> {
    name: Symbol,
    scheme: Scheme<'a>,
    /// False for a name that `mu` binds.
    has_address: bool,
}

enum Failure {
    IllTyped,
    OutOfFuel,
}

type Checked<T> = Result<T, Failure>;

impl<'a> Checker<'a> {
    fn has(&self, mistake: Typing) -> bool {
        self.switches.has(mistake)
    }

    /// Pays for one level of a recursion, and runs it.
    fn visit<T>(&mut self, level: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.fuel.spend(16)?;
        self.arena.check_room(0)?;
        if self.depth == DEPTH {
            return Err(Failure::OutOfFuel);
        }
        self.depth += 1;
        let result = deeper(|| level(self));
        self.depth -= 1;
        result
    }

    /// Runs `inner`, and forgets the names that it binds.
    fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = self.variables.len();
        let result = inner(self);
        self.variables.truncate(outer);
        result
    }

    fn bind(&mut self, name: Symbol, scheme: impl Into<Scheme<'a>>) {
        self.variables.push(Variable { name, scheme: scheme.into(), has_address: true });
    }

    fn lookup(&mut self, name: Symbol) -> Checked<Variable<'a>> {
        let index = self.variables.iter().rposition(|variable| variable.name == name);
        let index = index.ok_or(Failure::IllTyped)?;
        self.fuel.spend((self.variables.len() - index) as u64 / 2)?;
        Ok(self.variables[index])
    }
}

fn require(condition: bool) -> Checked<()> {
    if condition { Ok(()) } else { Err(Failure::IllTyped) }
}

impl From<OutOfFuel> for Failure {
    fn from(_: OutOfFuel) -> Failure {
        Failure::OutOfFuel
    }
}
