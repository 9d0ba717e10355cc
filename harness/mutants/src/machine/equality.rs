//! `==` and `!=`.

use std::mem::discriminant;
use std::ptr;

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};

use super::store::Content;
use super::value::{Constructed, List, Value};
use super::{Halt, Machine};
use crate::catalogue::Equality;

/// A comparison in progress.
#[derive(Default)]
struct Comparison<'a> {
    /// Pairs of parts that have yet to be compared, the leftmost last.
    pending: Vec<(Value<'a>, Value<'a>)>,
    undecided: Option<UnspecifiedKind>,
}

impl<'a> Machine<'a> {
    pub(super) fn equal(&mut self, left: Value<'a>, right: Value<'a>) -> Result<bool, Halt> {
        if self.has(Equality::ByIdentity)
            && let Some(same) = identical(left, right)
        {
            return Ok(same);
        }
        let mut comparison = Comparison::default();
        let mut next = Some((left, right));
        while let Some((left, right)) = next {
            self.fuel.pay_for_visit()?;
            self.arena.check_room(size_of_val(&comparison.pending[..]))?;
            if !self.alike(left, right, &mut comparison)? {
                return Ok(false);
            }
            next = comparison.pending.pop();
        }
        comparison.undecided.map_or(Ok(true), |kind| Err(kind.into()))
    }

    pub(super) fn unequal(&mut self, left: Value<'a>, right: Value<'a>) -> Result<bool, Halt> {
        match identical(left, right) {
            Some(same) if self.has(Equality::InequalityByIdentity) => Ok(!same),
            _ => self.equal(left, right).map(|equal| !equal),
        }
    }

    /// Whether the outermost layers show no difference. Their parts are left in `comparison`.
    fn alike(
        &mut self,
        mut left: Value<'a>,
        mut right: Value<'a>,
        comparison: &mut Comparison<'a>,
    ) -> Result<bool, Halt> {
        if self.has(Equality::TrueIsOne) {
            (left, right) = (left.boolean_as_integer(), right.boolean_as_integer());
        }
        Ok(match (left, right) {
            (Value::Str(a), Value::Str(b)) if self.has(Equality::StringsByIdentity) => {
                ptr::eq(a, b)
            }
            (Value::List(List(Some(&(a, rest_a)))), Value::List(List(Some(&(b, rest_b))))) => {
                comparison.pending.push((Value::List(rest_a), Value::List(rest_b)));
                self.parts(&[a], &[b], comparison)?
            }
            (Value::List(List(a)), Value::List(List(b))) => {
                a.is_none() && b.is_none() || self.has(Equality::IgnoresLength)
            }
            (Value::Tuple(a), Value::Tuple(b)) => self.parts(a, b, comparison)?,
            (Value::List(list), Value::Tuple(tuple)) | (Value::Tuple(tuple), Value::List(list))
                if self.has(Equality::TuplesEqualLists) =>
            {
                self.parts(&list.take(tuple.len() + 1).collect::<Vec<_>>(), tuple, comparison)?
            }
            (Value::Constructed(a), Value::Constructed(b)) => self.constructed(a, b, comparison)?,
            (Value::Location(_), Value::Location(_)) if self.has(Equality::AllLocationsEqual) => {
                true
            }
            (Value::Location(a), Value::Location(b)) => match (a.get(), b.get()) {
                _ if ptr::eq(a, b) => true,
                (Content::Value(a), Content::Value(b))
                    if self.has(Equality::LocationsByContents) =>
                {
                    self.parts(&[a], &[b], comparison)?
                }
                _ => false,
            },
            (Value::Function(_), Value::Function(_)) => {
                if self.has(Equality::FunctionsAreAnError) {
                    return Err(Halt::HostError);
                }
                comparison.undecided = Some(UnspecifiedKind::FunctionEquality);
                true
            }
            (Value::Location(_), Value::Int(_)) | (Value::Int(_), Value::Location(_)) => {
                comparison.undecided.get_or_insert(UnspecifiedKind::LocationAsInteger);
                true
            }
            _ if discriminant(&left) != discriminant(&right)
                && self.has(Equality::KindsMustAgree) =>
            {
                return Err(StuckKind::BadOperand.into());
            }
            _ => self.same_scalar(left, right)?,
        })
    }

    fn constructed(
        &mut self,
        a: &Constructed<'a>,
        b: &Constructed<'a>,
        comparison: &mut Comparison<'a>,
    ) -> Result<bool, Halt> {
        self.fuel.pay_for_string(a.name.len())?;
        let same_name = a.name == b.name;
        Ok(match (a.fields, b.fields) {
            _ if self.has(Equality::IgnoresConstructorArguments) => same_name,
            (Some(a), Some(b)) => {
                (same_name || self.has(Equality::IgnoresConstructorName))
                    && self.parts(a, b, comparison)?
            }
            (None, None) => same_name,
            _ => false,
        })
    }

    fn parts(
        &mut self,
        a: &[Value<'a>],
        b: &[Value<'a>],
        comparison: &mut Comparison<'a>,
    ) -> Result<bool, Halt> {
        self.fuel.spend(2 * a.len().min(b.len()) as u64)?;
        let pairs = a.iter().copied().zip(b.iter().copied());
        if self.has(Equality::Shallow) && pairs.clone().any(|(a, b)| identical(a, b) == Some(false))
        {
            return Ok(false);
        }
        comparison.pending.extend(pairs.rev());
        Ok(a.len() == b.len() || self.has(Equality::IgnoresLength))
    }

    /// Whether two values without parts are the same.
    pub(super) fn same_scalar(&mut self, left: Value<'a>, right: Value<'a>) -> Result<bool, Halt> {
        Ok(match (left, right) {
            (Value::Int(a), Value::Int(b)) => {
                self.fuel.pay_for_sum(&a.unbounded(), &b.unbounded())?;
                a == b
            }
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Str(a), Value::Str(b)) => {
                self.fuel.pay_for_string(a.len().min(b.len()))?;
                a == b
            }
            _ => false,
        })
    }
}

/// Whether two values with parts are one object; `None` for values of other kinds.
fn identical<'a>(left: Value<'a>, right: Value<'a>) -> Option<bool> {
    match (left, right) {
        (Value::List(List(Some(a))), Value::List(List(Some(b)))) => Some(ptr::eq(a, b)),
        (Value::Tuple(a), Value::Tuple(b)) if !a.is_empty() => Some(ptr::eq(a, b)),
        (Value::Constructed(a), Value::Constructed(b)) if a.fields.is_some() => Some(ptr::eq(a, b)),
        _ => None,
    }
}
