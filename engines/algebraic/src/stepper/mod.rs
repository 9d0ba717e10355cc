//! The paper's small-step semantics, rule for rule.
//!
//! The state is a term and nothing else. Each step searches it from the root for the first rule that
//! applies, and builds the next term by substitution. As in the paper, `t` is any term, `n` a normal
//! one, `p` a pattern, `b` a body and `σ` the bindings of a match.

mod matching;
mod procedures;
mod values;

use std::collections::BTreeSet;

use funcheck_syntax::observe::Observer;
use funcheck_syntax::{Fuel, Span, deeper, rules};

use crate::atom::Atom;
use crate::budget::Ceiling;
use crate::run::Halt;
use crate::term::{Clause, Kind, Sort, Term};
use crate::{Cause, Level, print};

rules! {
    Seq1 "SEQ1" "The first half of a sequence takes a step.",
    Seq2 "SEQ2" "The second half of a sequence takes a step, once the first is normal.",
    App1 "APP1" "The operator takes a step.",
    AppM "APPM" "A macro clause accepts its unevaluated argument.",
    Mac1 "MAC1" "The first of a macro's clauses accepts its unevaluated argument.",
    Mac2 "MAC2" "The first of a macro's clauses rejects the argument, and the rest are tried.",
    App2 "APP2" "The argument takes a step, once the operator is normal and not a macro.",
    AppF "APPF" "A function clause accepts its normal argument.",
    Fun1 "FUN1" "The first of a function's clauses accepts its normal argument.",
    Fun2 "FUN2" "The first of a function's clauses rejects the argument, and the rest are tried.",
    Pro "PRO" "A procedure is called on a chain of literals.",
}

/// Levels of search, matching and substitution in progress at once. Each holds native stack.
const DEPTH: usize = 150_000;
/// Bytes of a state that an observer is shown.
const STATE_BYTES: usize = 400;

type Outcome<T> = Result<T, Halt<Term>>;

pub(crate) struct Stepper<'o> {
    pub(crate) fuel: Fuel,
    pub(crate) steps: u64,
    level: Level,
    observer: &'o mut dyn Observer,
    fired: [bool; RULES.len()],
    ceiling: Ceiling,
    depth: usize,
    /// How many guards are running, each for the one before.
    guards: usize,
}

/// The term after a step.
struct Step {
    term: Term,
    /// The rule at the redex.
    rule: Rule,
    /// How many congruence rules lead there.
    depth: usize,
}

impl<'o> Stepper<'o> {
    pub(crate) fn new(level: Level, fuel: u64, observer: &'o mut dyn Observer) -> Stepper<'o> {
        let (fuel, ceiling, fired) = (Fuel::new(fuel), Ceiling::new(), [false; RULES.len()]);
        Stepper { fuel, steps: 0, level, observer, fired, ceiling, depth: 0, guards: 0 }
    }

    pub(crate) fn value_of(&mut self, t: &Term) -> Outcome<Term> {
        self.observer.start(&|| print::sketch(t, self.level, STATE_BYTES));
        let n = self.normalize(t.clone())?;
        if values::is_value(&n, &mut self.fuel)? {
            Ok(n)
        } else {
            Err(Halt::stuck(Cause::NotAValue, n, t.span()))
        }
    }

    /// The positions in [`RULES`] of the rules used so far.
    pub(crate) fn fired(&self) -> BTreeSet<usize> {
        (0..RULES.len()).filter(|&rule| self.fired[rule]).collect()
    }

    fn normalize(&mut self, mut t: Term) -> Outcome<Term> {
        while let Some(Step { term, rule, depth }) = self.step(&t)? {
            t = term;
            self.steps += 1;
            self.observer.step(rule as usize, depth, &|| {
                let label = if self.guards > 0 { "guard: " } else { "" };
                format!("{label}{}", print::sketch(&t, self.level, STATE_BYTES))
            });
        }
        Ok(t)
    }

    /// One step, or none if the term is normal.
    fn step(&mut self, t: &Term) -> Outcome<Option<Step>> {
        match t.kind() {
            Kind::Seq(t1, t2) => self.descend(|this| this.step_sequence(t1, t2, t.span())),
            Kind::App(t1, t2) => self.descend(|this| this.step_application(t1, t2, t.span())),
            Kind::Clause(_) | Kind::Bound(..) | Kind::Free(_) | Kind::Atom(_) => Ok(None),
        }
    }

    fn step_sequence(&mut self, t1: &Term, t2: &Term, span: Span) -> Outcome<Option<Step>> {
        if let Some(step) = self.step(t1)? {
            self.congruence(Rule::Seq1, step, span, |t1| Kind::Seq(t1, t2.clone()))
        } else if let Some(step) = self.step(t2)? {
            self.congruence(Rule::Seq2, step, span, |t2| Kind::Seq(t1.clone(), t2))
        } else {
            Ok(None)
        }
    }

    fn step_application(&mut self, t1: &Term, t2: &Term, span: Span) -> Outcome<Option<Step>> {
        if let Some(step) = self.step(t1)? {
            self.congruence(Rule::App1, step, span, |t1| Kind::App(t1, t2.clone()))
        } else if let Some((clause, rest)) = first_clause(t1, Sort::Macro) {
            match (self.accept(clause, t2)?, rest) {
                (Some(b), None) => self.axiom(Rule::AppM, b),
                (Some(b), Some(_)) => self.axiom(Rule::Mac1, b),
                (None, Some(n)) => self.next_clause(Rule::Mac2, n, t2, span),
                (None, None) => Ok(None),
            }
        } else if let Some(step) = self.step(t2)? {
            self.congruence(Rule::App2, step, span, |t2| Kind::App(t1.clone(), t2))
        } else if let Some((clause, rest)) = first_clause(t1, Sort::Function) {
            match (self.accept(clause, t2)?, rest) {
                (Some(b), None) => self.axiom(Rule::AppF, b),
                (Some(b), Some(_)) => self.axiom(Rule::Fun1, b),
                (None, Some(n)) => self.next_clause(Rule::Fun2, n, t2, span),
                (None, None) => Ok(None),
            }
        } else if let Some(result) = self.call(t1, t2, span)? {
            self.axiom(Rule::Pro, result)
        } else {
            Ok(None)
        }
    }

    /// The result of `f c`, if `f` is a procedure and `c` a literal chain.
    fn call(&mut self, f: &Term, c: &Term, span: Span) -> Outcome<Option<Term>> {
        let Kind::Atom(Atom::Procedure(procedure)) = f.kind() else { return Ok(None) };
        let Some(arguments) = values::chain(c, &mut self.fuel)? else { return Ok(None) };
        match procedures::call(*procedure, &arguments, &mut self.fuel) {
            Ok(result) => self.build(Kind::Atom(Atom::Literal(result)), span).map(Some),
            Err(refusal) => {
                Err(refusal.halt(Term::new(Kind::App(f.clone(), c.clone()), span), span))
            }
        }
    }

    fn next_clause(&mut self, rule: Rule, n: &Term, t: &Term, span: Span) -> Outcome<Option<Step>> {
        let term = self.build(Kind::App(n.clone(), t.clone()), span)?;
        self.axiom(rule, term)
    }

    fn axiom(&mut self, rule: Rule, term: Term) -> Outcome<Option<Step>> {
        self.fired[rule as usize] = true;
        Ok(Some(Step { term, rule, depth: 0 }))
    }

    fn congruence(
        &mut self,
        rule: Rule,
        premise: Step,
        span: Span,
        context: impl FnOnce(Term) -> Kind,
    ) -> Outcome<Option<Step>> {
        self.fired[rule as usize] = true;
        let term = self.build(context(premise.term), span)?;
        Ok(Some(Step { term, rule: premise.rule, depth: premise.depth + 1 }))
    }

    fn build(&mut self, kind: Kind, span: Span) -> Outcome<Term> {
        self.fuel.spend(20)?;
        self.ceiling.check(0)?;
        Ok(Term::new(kind, span))
    }

    /// Runs one level of a recursion. Deep levels cost more, as their stack is mapped afresh.
    fn descend<T>(&mut self, level: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.fuel.spend(if self.depth < 1000 { 10 } else { 100 })?;
        if self.depth == DEPTH {
            return Err(Halt::OutOfFuel);
        }
        self.depth += 1;
        let result = deeper(|| level(self));
        self.depth -= 1;
        result
    }
}

/// The clause of this sort that a term is or starts with, and what follows it.
fn first_clause(n: &Term, sort: Sort) -> Option<(&Clause, Option<&Term>)> {
    let (first, rest) = match n.kind() {
        Kind::Seq(first, rest) => (first, Some(rest)),
        _ => (n, None),
    };
    match first.kind() {
        Kind::Clause(clause) if clause.sort == sort => Some((clause, rest)),
        _ => None,
    }
}
