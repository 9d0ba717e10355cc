//! `V1 =K V2`.

use funcheck_syntax::Fuel;
use funcheck_syntax::outcome::UnspecifiedKind;

use crate::rules::Refusal;
use crate::value::{Items, Value};

/// Whether two values are equal. An undecided pair counts only if nothing else differs.
pub(crate) fn equal(a: &Value, b: &Value, fuel: &mut Fuel) -> Result<bool, Refusal> {
    let mut undecided = None;
    let mut rows: Vec<(&Items, &Items)> = Vec::new();
    let mut pair = (a, b);
    loop {
        match compare_outermost(pair.0, pair.1, fuel)? {
            Likeness::Same => {}
            Likeness::Different => return Ok(false),
            Likeness::Undecided(kind) if undecided != Some(UnspecifiedKind::FunctionEquality) => {
                undecided = Some(kind);
            }
            Likeness::Undecided(_) => {}
            Likeness::AsItems(left, right) => rows.push((left, right)),
        }
        pair = loop {
            let Some((left, right)) = rows.pop() else {
                return undecided.map_or(Ok(true), |kind| Err(kind.into()));
            };
            match (left.split(), right.split()) {
                (Some((a, left)), Some((b, right))) => {
                    fuel.pay_for_visit()?;
                    rows.push((left, right));
                    break (a, b);
                }
                (None, None) => {}
                _ => return Ok(false),
            }
        };
    }
}

enum Likeness<'v> {
    Same,
    Different,
    Undecided(UnspecifiedKind),
    /// The values are equal if these are.
    AsItems(&'v Items, &'v Items),
}

fn compare_outermost<'v>(
    a: &'v Value,
    b: &'v Value,
    fuel: &mut Fuel,
) -> Result<Likeness<'v>, Refusal> {
    let same = match (a, b) {
        (Value::Int(a), Value::Int(b)) => a == b,
        (Value::LargeInt(a), Value::LargeInt(b)) => {
            fuel.pay_for_sum(a, b)?;
            **a == **b
        }
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Str(a), Value::Str(b)) => {
            fuel.pay_for_string(a.len().min(b.len()))?;
            **a == **b
        }
        (Value::Name(a), Value::Name(b)) | (Value::Constant(a), Value::Constant(b)) => a == b,
        (Value::Location(a), Value::Location(b)) => a == b,
        (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => {
            return Ok(Likeness::AsItems(a, b));
        }
        (Value::Constructor(c, a), Value::Constructor(d, b)) if c == d => {
            return Ok(Likeness::AsItems(a, b));
        }
        (Value::Location(_), other) | (other, Value::Location(_)) if other.is_integer() => {
            return Ok(Likeness::Undecided(UnspecifiedKind::LocationAsInteger));
        }
        _ if a.is_function() && b.is_function() => {
            return Ok(Likeness::Undecided(UnspecifiedKind::FunctionEquality));
        }
        _ => false,
    };
    Ok(if same { Likeness::Same } else { Likeness::Different })
}
