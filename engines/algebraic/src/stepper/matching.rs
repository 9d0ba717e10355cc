//! `p × t = σ`, guards, and `σ(t)`.

use funcheck_syntax::Span;

use super::{Outcome, Stepper, values};
use crate::atom::{Atom, Literal};
use crate::run::Halt;
use crate::term::{Clause, Kind, Pattern, PatternKind, Scoped, Term};
use crate::{Cause, budget};

impl Stepper<'_> {
    /// `σ(b)`, if the clause's pattern matches `t`.
    pub(super) fn accept(&mut self, clause: &Clause, t: &Term) -> Outcome<Option<Term>> {
        let mut sigma = Vec::new();
        if !self.matches(&clause.pattern, t, &clause.guards, &mut sigma)? {
            return Ok(None);
        }
        self.substitute(&sigma, &clause.body.term, 0).map(Some)
    }

    /// Whether `p` matches `t`. Its bindings are added to `sigma`, from left to right.
    fn matches(
        &mut self,
        p: &Pattern,
        t: &Term,
        guards: &[Scoped],
        sigma: &mut Vec<Term>,
    ) -> Outcome<bool> {
        self.descend(|this| match (p.kind(), t.kind()) {
            (PatternKind::Wildcard, _) => Ok(true),
            (PatternKind::Variable(_), _) => {
                sigma.push(t.clone());
                Ok(true)
            }
            (PatternKind::Atom(wanted), Kind::Atom(found)) => {
                budget::pay_for_atom(&mut this.fuel, wanted)?;
                Ok(wanted == found)
            }
            (PatternKind::App(p1, p2), Kind::App(t1, t2))
            | (PatternKind::Seq(p1, p2), Kind::Seq(t1, t2)) => {
                // Not `&&`: a guard on the right runs even after the left has failed.
                Ok(this.matches(p1, t1, guards, sigma)? & this.matches(p2, t2, guards, sigma)?)
            }
            (PatternKind::Guarded(guarded, guard), _) => {
                let own = sigma.len();
                Ok(this.matches(guarded, t, guards, sigma)?
                    && this.passes(&guards[*guard].term, &sigma[own..], p.span)?)
            }
            (PatternKind::Atom(_) | PatternKind::App(..) | PatternKind::Seq(..), _) => Ok(false),
        })
    }

    fn passes(&mut self, guard: &Term, sigma: &[Term], span: Span) -> Outcome<bool> {
        let t = self.substitute(sigma, guard, 0)?;
        self.guards += 1;
        let n = self.normalize(t)?;
        self.guards -= 1;
        if !values::is_value(&n, &mut self.fuel)? {
            return Err(Halt::stuck(Cause::Guard, n, span));
        }
        Ok(!matches!(n.kind(), Kind::Atom(Atom::Literal(Literal::Bool(false)))))
    }

    /// `σ(t)`, where `t` lies under `inner` variables that were bound after σ's.
    fn substitute(&mut self, sigma: &[Term], t: &Term, inner: usize) -> Outcome<Term> {
        if t.reach() <= inner {
            return Ok(t.clone());
        }
        self.descend(|this| {
            let mut part = |t, binders| this.substitute(sigma, t, inner + binders);
            let kind = match t.kind() {
                Kind::Bound(_, index) => {
                    return Ok(sigma[sigma.len() - 1 - (index - inner)].clone());
                }
                Kind::Free(_) | Kind::Atom(_) => return Ok(t.clone()),
                Kind::App(t1, t2) => Kind::App(part(t1, 0)?, part(t2, 0)?),
                Kind::Seq(t1, t2) => Kind::Seq(part(t1, 0)?, part(t2, 0)?),
                Kind::Clause(clause) => Kind::Clause(this.substitute_clause(sigma, clause, inner)?),
            };
            this.build(kind, t.span())
        })
    }

    fn substitute_clause(&mut self, sigma: &[Term], old: &Clause, inner: usize) -> Outcome<Clause> {
        self.fuel.spend(4 * old.guards.len() as u64)?;
        let mut part = |&Scoped { binders, ref term }| {
            Ok(Scoped { binders, term: self.substitute(sigma, term, inner + binders)? })
        };
        let guards = old.guards.iter().map(&mut part).collect::<Outcome<_>>()?;
        Ok(Clause { sort: old.sort, pattern: old.pattern.clone(), guards, body: part(&old.body)? })
    }
}
