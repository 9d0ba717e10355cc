//! Matching a value against a pattern, which binds the pattern's names as it goes.

use funcheck_syntax::term::{Pattern, PatternKind};
use funcheck_syntax::{Fuel, OutOfFuel, deeper};

use crate::code::{Case, VariableId};
use crate::heap::{Env, List};
use crate::machine::Machine;
use crate::value::Value;

/// The price of looking at one part of a pattern.
const PART_FUEL: u64 = 3;

pub(crate) enum Match {
    /// The environment in which the case's body runs.
    Yes(Env),
    No,
    /// Nothing differs for certain, but an integer pattern met a location.
    Undecided,
}

impl Machine<'_> {
    #[inline(always)]
    pub(crate) fn match_case(
        &mut self,
        case: &Case<'_>,
        value: Value,
        env: Env,
        fuel: &mut Fuel,
    ) -> Result<Match, OutOfFuel> {
        let next = case.names.first;
        if let PatternKind::Var(_) = case.pattern.kind() {
            return self.bind(env, next, Some(value), fuel).map(Match::Yes);
        }
        let mut matcher = Matcher { machine: self, fuel, env, next, undecided: false };
        Ok(match matcher.fits(case.pattern, value)? {
            false => Match::No,
            true if matcher.undecided => Match::Undecided,
            true => Match::Yes(matcher.env),
        })
    }
}

struct Matcher<'a, 'p> {
    machine: &'a mut Machine<'p>,
    fuel: &'a mut Fuel,
    env: Env,
    /// The variable for the next name in the pattern.
    next: VariableId,
    undecided: bool,
}

impl Matcher<'_, '_> {
    /// False on a definite mismatch.
    fn fits(&mut self, pattern: &Pattern, value: Value) -> Result<bool, OutOfFuel> {
        self.fuel.spend(PART_FUEL)?;
        let heap = &self.machine.heap;
        Ok(match (pattern.kind(), value) {
            (PatternKind::Var(_), _) => self.bind(value)?,
            (PatternKind::Int(n), Value::Int(m)) => i64::try_from(n) == Ok(m),
            (PatternKind::Int(n), Value::LargeInt(id)) => {
                self.fuel.pay_for_sum(n, n)?;
                *n == *heap.integers[id]
            }
            (PatternKind::Int(_), Value::Location(_)) => {
                self.undecided = true;
                true
            }
            (PatternKind::Bool(a), Value::Bool(b)) => *a == b,
            (PatternKind::Str(text), Value::Str(id)) => {
                self.fuel.pay_for_string(text.len())?;
                *text == heap.strings[id]
            }
            (PatternKind::List(items), Value::List(row))
            | (PatternKind::Tuple(items), Value::Tuple(row)) => self.row_fits(items, row)?,
            (PatternKind::Cons(head, tail), Value::List(Some(first))) => {
                let pair = heap.pairs[first];
                self.part_fits(head, pair.head)? && self.part_fits(tail, Value::List(pair.tail))?
            }
            (PatternKind::Constructor(c, None), Value::Constant(d)) => *c == d,
            (PatternKind::Constructor(c, Some(items)), Value::Constructor(d, row)) => {
                *c == d && self.row_fits(items, row)?
            }
            _ => false,
        })
    }

    fn row_fits(&mut self, patterns: &[Pattern], mut row: List) -> Result<bool, OutOfFuel> {
        for pattern in patterns {
            let Some(pair) = row.map(|first| self.machine.heap.pairs[first]) else {
                return Ok(false);
            };
            if !self.part_fits(pattern, pair.head)? {
                return Ok(false);
            }
            row = pair.tail;
        }
        Ok(row.is_none())
    }

    /// [`Self::fits`], one level down. Most parts are names, which need no care for the native stack.
    #[inline]
    fn part_fits(&mut self, pattern: &Pattern, value: Value) -> Result<bool, OutOfFuel> {
        match pattern.kind() {
            PatternKind::Var(_) => self.bind(value),
            _ => deeper(|| self.fits(pattern, value)),
        }
    }

    #[inline]
    fn bind(&mut self, value: Value) -> Result<bool, OutOfFuel> {
        self.env = self.machine.bind(self.env, self.next, Some(value), self.fuel)?;
        self.next.0 += 1;
        Ok(true)
    }
}
