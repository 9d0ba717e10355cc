//! Finds the part of a stuck term that is at fault, and says what is wrong with it.

use funcheck_syntax::{Fuel, OutOfFuel, Span};

use crate::atom::{Atom, Procedure};
use crate::term::Sort;
use crate::view::{Shape, View};
use crate::{Cause, Level, print};

/// Fuel for looking through a term, after which the explanation is a general one.
const EFFORT: u64 = 1_000_000;

/// Where to point and what to say, for a run that got stuck at `site` with `term`.
pub(crate) fn why<'a>(
    cause: Cause,
    term: impl View<'a>,
    site: Span,
    level: Level,
) -> (Span, String) {
    let mut search = Search { level, fuel: Fuel::new(EFFORT) };
    let general = || (site, "No rule applies, and the term is not a value.".to_owned());
    match cause {
        Cause::NotAValue => search.fault(term).unwrap_or_else(general),
        Cause::Guard => {
            let (_, why) = search.fault(term).unwrap_or_else(general);
            (site, format!("This guard has no value. {why}"))
        }
        Cause::ArgumentCount | Cause::ArgumentKind => (site, search.signature(term)),
        Cause::DivisionByZero => (site, "`/` needs a divisor other than 0.".to_owned()),
    }
}

struct Search {
    level: Level,
    fuel: Fuel,
}

type Finding = Result<Option<(Span, String)>, OutOfFuel>;

impl Search {
    /// A failed call spoils the terms around it, so it is blamed before they are.
    fn fault<'a>(&mut self, term: impl View<'a>) -> Option<(Span, String)> {
        self.failed_call(term).ok()?.or_else(|| self.misshapen(term).ok()?)
    }

    /// The first free variable or rejected call, in the order of evaluation.
    fn failed_call<'a, V: View<'a>>(&mut self, term: V) -> Finding {
        enum Task<V> {
            Visit(V),
            Blame(V, Span),
        }
        let mut tasks = vec![Task::Visit(term)];
        while let Some(task) = tasks.pop() {
            let term = match task {
                Task::Visit(term) => term,
                Task::Blame(argument, span) => {
                    return Ok(Some((
                        span,
                        format!("No clause accepts {}.", self.quote(argument)),
                    )));
                }
            };
            match term.open(&mut self.fuel)? {
                (Shape::Variable(_), span) => {
                    return Ok(Some((span, format!("Nothing binds {}.", self.quote(term)))));
                }
                (Shape::App(left, right), span) => match left.shape(&mut self.fuel)? {
                    Shape::Clause(clause, _) => {
                        tasks.push(Task::Blame(right, span));
                        // A macro's argument was never run.
                        tasks.extend((clause.sort == Sort::Function).then_some(Task::Visit(right)));
                    }
                    _ => tasks.extend([right, left].map(Task::Visit)),
                },
                (Shape::Seq(left, right), _) => tasks.extend([right, left].map(Task::Visit)),
                (Shape::Clause(..) | Shape::Atom(_), _) => {}
            }
        }
        Ok(None)
    }

    /// The first part that is outside the grammar of values.
    fn misshapen<'a, V: View<'a>>(&mut self, term: V) -> Finding {
        let mut pending = vec![(term, false)];
        while let Some((term, is_payload)) = pending.pop() {
            let (shape, span) = term.open(&mut self.fuel)?;
            let why = match shape {
                Shape::Seq(left, right) if is_payload => {
                    pending.extend([(right, true), (left, false)]);
                    continue;
                }
                Shape::Seq(..) if self.is_uniform(term)? => continue,
                Shape::Seq(..) => {
                    "a sequence must follow a constructor, or be all φ or all μ clauses"
                }
                Shape::App(left, right) => match left.shape(&mut self.fuel)? {
                    Shape::Atom(Atom::Constructor(_)) => {
                        pending.push((right, true));
                        continue;
                    }
                    Shape::Atom(Atom::Literal(_)) if self.is_chain(right)? => continue,
                    Shape::Atom(Atom::Literal(_)) => {
                        "only literals may follow a literal; pair other values with `$`"
                    }
                    Shape::Atom(Atom::Procedure(_)) => "a procedure takes only literals",
                    _ => "its first part cannot be applied; pair values with `$`",
                },
                Shape::Atom(Atom::Procedure(_)) => "a procedure needs arguments",
                Shape::Atom(_) | Shape::Clause(..) | Shape::Variable(_) => continue,
            };
            return Ok(Some((span, format!("{} is not a value: {why}.", self.quote(term)))));
        }
        Ok(None)
    }

    fn is_uniform<'a, V: View<'a>>(&mut self, sequence: V) -> Result<bool, OutOfFuel> {
        Ok(sequence.uniform_sort(&mut self.fuel)?.is_some())
    }

    fn is_chain<'a, V: View<'a>>(&mut self, mut rest: V) -> Result<bool, OutOfFuel> {
        let is_literal = |shape| matches!(shape, Shape::Atom(Atom::Literal(_)));
        loop {
            match rest.shape(&mut self.fuel)? {
                Shape::App(first, more) if is_literal(first.shape(&mut self.fuel)?) => rest = more,
                last => return Ok(is_literal(last)),
            }
        }
    }

    /// What the procedure of a failed call takes.
    fn signature<'a>(&mut self, call: impl View<'a>) -> String {
        if let Ok(Shape::App(operator, _)) = call.shape(&mut self.fuel)
            && let Ok(Shape::Atom(Atom::Procedure(procedure))) = operator.shape(&mut self.fuel)
        {
            let takes = match procedure {
                Procedure::Same => "exactly two literals",
                Procedure::Not => "exactly one literal",
                Procedure::Append => "only strings",
                Procedure::Split => "one or two strings",
                _ => "only numbers",
            };
            return format!("`{}` takes {takes}.", procedure.name());
        }
        "The procedure does not take these arguments.".to_owned()
    }

    fn quote<'a>(&self, term: impl View<'a>) -> String {
        format!("`{}`", print::sketch(term, self.level, 60))
    }
}
