//! `isMatching(P, V)` and `getMatching(P, V)`, in one pass.

use funcheck_syntax::outcome::UnspecifiedKind;
use funcheck_syntax::term::{Pattern, PatternKind};
use funcheck_syntax::{Fuel, OutOfFuel, deeper};

use crate::budget;
use crate::load::Binds;
use crate::rules::Refusal;
use crate::value::{Items, Value};

/// Whether `value` matches. If so, `found` is left with a value for each name, from left to right.
#[inline]
pub(crate) fn matches(
    binds: Binds<'_>,
    value: &Value,
    found: &mut Vec<Value>,
    fuel: &mut Fuel,
) -> Result<bool, Refusal> {
    found.clear();
    match (binds, value) {
        (Binds::Pattern(pattern), _) => {
            let mut matcher = Matcher { found, fuel, undecided: false };
            match matcher.pattern(pattern, value)? {
                true if matcher.undecided => Err(UnspecifiedKind::LocationAsInteger.into()),
                matched => Ok(matched),
            }
        }
        (Binds::Names(_), Value::Tuple(items)) => {
            found.extend(items.iter().cloned());
            Ok(true)
        }
        _ => unreachable!("only `let` makes a function without a pattern, and gives it a tuple"),
    }
}

struct Matcher<'a> {
    found: &'a mut Vec<Value>,
    fuel: &'a mut Fuel,
    /// An integer pattern has met a location, which matters only if all else matches.
    undecided: bool,
}

impl Matcher<'_> {
    /// False for a definite mismatch.
    fn pattern(&mut self, pattern: &Pattern, value: &Value) -> Result<bool, OutOfFuel> {
        self.fuel.spend(budget::PATTERN)?;
        Ok(match (pattern.kind(), value) {
            (PatternKind::Var(_), _) => {
                self.found.push(value.clone());
                true
            }
            (PatternKind::Int(m), Value::Int(n)) => i64::try_from(m) == Ok(*n),
            (PatternKind::Int(m), Value::LargeInt(n)) => {
                self.fuel.pay_for_sum(m, n)?;
                *m == **n
            }
            (PatternKind::Int(_), Value::Location(_)) => {
                self.undecided = true;
                true
            }
            (PatternKind::Bool(a), Value::Bool(b)) => a == b,
            (PatternKind::Str(a), Value::Str(b)) => {
                self.fuel.pay_for_string(a.len().min(b.len()))?;
                *a == **b
            }
            (PatternKind::Constructor(c, None), Value::Constant(d)) => c == d,
            (PatternKind::Constructor(c, Some(patterns)), Value::Constructor(d, items)) => {
                c == d && deeper(|| self.row(patterns, items))?
            }
            (PatternKind::List(patterns), Value::List(items))
            | (PatternKind::Tuple(patterns), Value::Tuple(items)) => {
                deeper(|| self.row(patterns, items))?
            }
            (PatternKind::Cons(head, tail), Value::List(items)) => {
                deeper(|| self.decompose(head, tail, items))?
            }
            _ => false,
        })
    }

    fn row(&mut self, patterns: &[Pattern], items: &Items) -> Result<bool, OutOfFuel> {
        let mut items = items.iter();
        for pattern in patterns {
            match items.next() {
                Some(item) if self.pattern(pattern, item)? => {}
                _ => return Ok(false),
            }
        }
        Ok(items.next().is_none())
    }

    /// The paper's `decomposeMatching([H | T], [V, Vs])`.
    fn decompose(
        &mut self,
        head: &Pattern,
        tail: &Pattern,
        items: &Items,
    ) -> Result<bool, OutOfFuel> {
        let Some((first, rest)) = items.split() else { return Ok(false) };
        Ok(self.pattern(head, first)? && self.pattern(tail, &Value::List(rest.clone()))?)
    }
}
