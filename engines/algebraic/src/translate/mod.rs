//! FUN, without its store and continuations, as host terms.
//!
//! Each expression becomes a term that gives an encoded value, aborts or diverges. None is ever a
//! normal non-value, so the host has nothing stuck that it could drop, and its own order, left to
//! right, is FUN's.

mod binders;
mod encoding;
mod prelude;

use std::collections::BTreeSet;

use funcheck_syntax::outcome::{Outcome, UnspecifiedKind};
use funcheck_syntax::term::{self as fun, Primitive, TermKind};
use funcheck_syntax::{BinaryOp, Span, UnaryOp, deeper};

use self::binders::Scope;
use self::encoding::{Tree, decode};
use self::prelude::defined;
use crate::machine::Machine;
use crate::run::Halt;
use crate::term::{Clause, Kind, Pattern, PatternKind, Term};
use crate::{Cause, Level, Program};

/// A FUN program needs something that the calculus lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unsupported {feature}")]
pub struct Unsupported {
    /// `references`, `address-of` or `callcc`.
    pub feature: &'static str,
}

/// A host program of one term, whose value encodes the FUN program's, and which is stuck if that is.
pub fn translate(program: &fun::Program) -> Result<Program, Unsupported> {
    let term = Translator { program, scope: Scope::new(program) }.term(program.root())?;
    Ok(Program { level: Level::Host, terms: vec![term], free_variables: BTreeSet::new() })
}

/// Runs a FUN program's translation on the machine. It does not tell the kinds of `stuck` apart.
pub fn evaluate_fun(program: &fun::Program, fuel: u64) -> Outcome {
    let translation = match translate(program) {
        Ok(translation) => translation,
        Err(Unsupported { feature }) => return Outcome::Unsupported(feature.to_owned()),
    };
    let mut machine = Machine::new(fuel);
    match machine.value_of(&translation.terms[0]) {
        Ok(result) => decode(&result, &mut machine.fuel).map_or(Outcome::OutOfFuel, Outcome::Value),
        Err(Halt::OutOfFuel) => Outcome::OutOfFuel,
        // The prelude's `stuck` and `unspecified` abort in different ways.
        Err(Halt::Stuck(stuck)) => match stuck.0 {
            Cause::DivisionByZero => Outcome::Stuck(None),
            Cause::ArgumentKind => Outcome::Unspecified(UnspecifiedKind::FunctionEquality),
            cause => unreachable!("a translated program cannot end in {cause:?}"),
        },
    }
}

type Translated<T = Term> = Result<T, Unsupported>;

struct Translator<'f> {
    program: &'f fun::Program,
    scope: Scope,
}

impl Translator<'_> {
    fn term(&mut self, term: &fun::Term) -> Translated {
        deeper(|| self.form(term.kind()))
    }

    fn form(&mut self, form: &TermKind) -> Translated {
        Ok(match form {
            TermKind::Int(n) => Term::int(n),
            TermKind::Bool(b) => Term::bool(*b),
            TermKind::Str(text) => Term::string(text),
            TermKind::Var(name) => self.scope.mention(*name),
            TermKind::Primitive(Primitive::Cons) => defined("cons"),
            TermKind::List(items) => Term::list(self.terms(items)?),
            TermKind::Tuple(items) => Term::tuple(self.terms(items)?),
            TermKind::Constructor(name, items) => {
                let items = items.as_deref().map(|items| self.terms(items)).transpose()?;
                Term::constructor(self.program.name(*name), items)
            }
            TermKind::Unary(UnaryOp::Neg, operand) => defined("negate").app(self.term(operand)?),
            TermKind::Unary(UnaryOp::Not, operand) => defined("invert").app(self.term(operand)?),
            // Both operands are evaluated, and only then does the prelude's function check them.
            TermKind::Binary(op, left, right) => {
                defined(operator(*op)).app(self.term(left)?.seq(self.term(right)?))
            }
            TermKind::Apply(function, argument) => {
                let clauses = match function.kind() {
                    TermKind::Fun(cases) => self.clauses(cases)?,
                    _ => defined("clauses").app(self.term(function)?),
                };
                clauses.app(self.term(argument)?)
            }
            TermKind::And(a, b) => branch(self.term(a)?, self.term(b)?, Term::bool(false)),
            TermKind::Or(a, b) => branch(self.term(a)?, Term::bool(true), self.term(b)?),
            TermKind::If(a, b, c) => branch(self.term(a)?, self.term(b)?, self.term(c)?),
            TermKind::Seq(first, second) => then(self.term(first)?, self.term(second)?),
            TermKind::Let(bindings, body) => self.let_(bindings, body)?,
            TermKind::Letrec(bindings, body) => self.letrec(bindings, body)?,
            TermKind::Fun(cases) => Term::tag("Fun").app(self.clauses(cases)?),
            TermKind::Mu(name, body) => self.mu(*name, body)?,
            TermKind::Datatype(_, body) => self.term(body)?,
            TermKind::BadBinding(_) | TermKind::BadExpression(_) => defined("stuck"),
            TermKind::Primitive(Primitive::Ref)
            | TermKind::Unary(UnaryOp::Deref, _)
            | TermKind::Assign(..) => return Err(Unsupported { feature: "references" }),
            TermKind::AddressOf(_) => return Err(Unsupported { feature: "address-of" }),
            TermKind::Primitive(Primitive::Callcc) => {
                return Err(Unsupported { feature: "callcc" });
            }
        })
    }

    fn terms(&mut self, items: &[fun::Term]) -> Translated<Vec<Term>> {
        items.iter().map(|item| self.term(item)).collect()
    }
}

fn operator(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "add",
        BinaryOp::Sub => "subtract",
        BinaryOp::Mul => "multiply",
        BinaryOp::Div => "divide",
        BinaryOp::Rem => "remainder",
        BinaryOp::Concat => "concatenate",
        BinaryOp::Lt => "less",
        BinaryOp::Le => "at-most",
        BinaryOp::Gt => "greater",
        BinaryOp::Ge => "at-least",
        BinaryOp::Eq => "equal",
        BinaryOp::Ne => "unequal",
    }
}

/// `((fun [#t yes] [#f no] [_ stuck]) test)`
fn branch(test: Term, yes: Term, no: Term) -> Term {
    let (yes, no) = (phi(Pattern::bool(true), 0, yes), phi(Pattern::bool(false), 0, no));
    yes.seq(no.seq(defined("refuse"))).app(test)
}

/// `((φ _ second) first)`
fn then(first: Term, second: Term) -> Term {
    phi(PatternKind::Wildcard.into(), 0, second).app(first)
}

fn phi(pattern: Pattern, binders: usize, body: Term) -> Term {
    Term::new(Kind::Clause(Clause::function(pattern, binders, body)), Span::default())
}
