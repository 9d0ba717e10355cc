//! Whether a value matches a case.

use std::mem::discriminant;

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};

use super::value::{Constructed, List, Value};
use super::{Halt, Machine};
use crate::catalogue::Matching;
use crate::term::{Case, Literal, Pattern};

impl<'a> Machine<'a> {
    /// Matches from left to right, and leaves what was bound, up to any mismatch, in `self.matched`.
    pub(super) fn matches(
        &mut self,
        case: &'a Case<'a>,
        argument: Value<'a>,
    ) -> Result<bool, Halt> {
        if case.repeats_a_name && self.has(Matching::RepeatedNameCheckedFirst) {
            return Err(StuckKind::BadBinding.into());
        }
        self.matched.clear();
        self.unmatched.clear();
        let (mut next, mut undecided) = (Some((&case.pattern, argument)), false);
        while let Some((pattern, value)) = next {
            self.fuel.spend(6)?;
            if let (Pattern::Literal(Literal::Int(_)), Value::Location(_)) = (pattern, value) {
                undecided = true;
            } else if !self.fits(pattern, value)? {
                return Ok(false);
            }
            next = self.unmatched.pop();
        }
        if undecided {
            return Err(UnspecifiedKind::LocationAsInteger.into());
        }
        if case.repeats_a_name { self.repeated_name() } else { Ok(true) }
    }

    /// Whether the outermost layers agree. Their parts are left in `self.unmatched`.
    fn fits(&mut self, pattern: &'a Pattern<'a>, value: Value<'a>) -> Result<bool, Halt> {
        match (*pattern, value) {
            (Pattern::Var(name), _) => {
                self.matched.push((name, value));
                Ok(true)
            }
            (Pattern::Literal(literal), _) => self.fits_literal(literal.into(), value),
            (Pattern::List(items, tail), Value::List(list)) => self.fits_list(items, tail, list),
            (Pattern::List(items, None), Value::Tuple(parts))
                if self.has(Matching::ListsMatchTuples) =>
            {
                self.fits_row(items, parts, Matching::ListLengthIgnored)
            }
            (Pattern::Tuple(items), Value::List(list)) if self.has(Matching::ListsMatchTuples) => {
                self.fits_list(items, None, list)
            }
            (Pattern::Tuple(items), Value::Tuple(parts)) => {
                self.fits_row(items, parts, Matching::TupleLengthIgnored)
            }
            (Pattern::Constructor(name, items), Value::Constructed(built)) => {
                self.fits_constructor(name, items, built)
            }
            (Pattern::Other, _) if self.has(Matching::OddPatternIsAnError) => Err(Halt::HostError),
            (Pattern::Other, _) => Ok(false),
            _ => self.wrong_kind(),
        }
    }

    fn fits_literal(&mut self, mut literal: Value<'a>, mut value: Value<'a>) -> Result<bool, Halt> {
        if self.has(Matching::TrueMatchesOne) {
            (literal, value) = (literal.boolean_as_integer(), value.boolean_as_integer());
        }
        if discriminant(&literal) == discriminant(&value) {
            self.same_scalar(literal, value)
        } else {
            self.wrong_kind()
        }
    }

    fn fits_list(
        &mut self,
        items: &'a [Pattern<'a>],
        tail: Option<&'a Pattern<'a>>,
        mut rest: List<'a>,
    ) -> Result<bool, Halt> {
        self.fuel.spend(items.len() as u64)?;
        let start = self.unmatched.len();
        self.unmatched.extend(items.iter().zip(&mut rest));
        let long_enough = self.unmatched.len() - start == items.len();
        self.unmatched.extend(tail.map(|tail| (tail, Value::List(rest))));
        self.unmatched[start..].reverse();
        let may_be_longer =
            tail.is_some() || !items.is_empty() && self.has(Matching::ListLengthIgnored);
        let lacks_tail = tail.is_some() && self.has(Matching::TailMustHaveItems);
        Ok(long_enough && if rest.0.is_some() { may_be_longer } else { !lacks_tail })
    }

    fn fits_constructor(
        &mut self,
        name: &str,
        items: Option<&'a [Pattern<'a>]>,
        built: &Constructed<'a>,
    ) -> Result<bool, Halt> {
        self.fuel.pay_for_string(name.len())?;
        let same_name = name == built.name;
        Ok(match (items, built.fields) {
            (Some(items), Some(fields)) => {
                (same_name || self.has(Matching::ConstructorNameIgnored))
                    && self.fits_row(items, fields, Matching::ConstructorArityIgnored)?
            }
            (None, None) => same_name,
            (None, Some(_)) => same_name && self.has(Matching::BareConstructorMatchesAll),
            (Some(_), None) => false,
        })
    }

    /// Pairs patterns with values. With the mistake `zips`, it stops at the shorter row.
    fn fits_row(
        &mut self,
        items: &'a [Pattern<'a>],
        parts: &[Value<'a>],
        zips: Matching,
    ) -> Result<bool, Halt> {
        self.fuel.spend(items.len() as u64)?;
        self.unmatched.extend(items.iter().zip(parts.iter().copied()).rev());
        Ok(items.len() == parts.len() || self.has(zips))
    }

    fn wrong_kind(&self) -> Result<bool, Halt> {
        if self.has(Matching::WrongKindIsAnError) { Err(Halt::HostError) } else { Ok(false) }
    }

    /// The verdict on a pattern that fits, but binds a name twice.
    fn repeated_name(&mut self) -> Result<bool, Halt> {
        if self.has(Matching::RepeatedNameMeansEqual) {
            let mut bound = self.matched.clone();
            bound.sort_by_key(|&(name, _)| name);
            for pair in bound.windows(2) {
                if pair[0].0 == pair[1].0 && !self.equal(pair[0].1, pair[1].1)? {
                    return Ok(false);
                }
            }
        } else if !self.has(Matching::RepeatedNameTakesLast) {
            return Err(StuckKind::BadBinding.into());
        }
        Ok(true)
    }
}
