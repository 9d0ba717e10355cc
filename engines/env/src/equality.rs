//! `==`: compares structure, with a stack of its own.

use funcheck_syntax::outcome::UnspecifiedKind;
use funcheck_syntax::{Fuel, OutOfFuel};

use crate::heap::{Heap, List};
use crate::value::Value;

/// What the outermost layers of two values tell.
enum Layer {
    Same,
    Different,
    Undecided(UnspecifiedKind),
    /// It depends on these rows.
    Rows(List, List),
}

impl Heap<'_> {
    /// Whether two values are equal, or why the language leaves that open.
    pub(crate) fn equal(
        &self,
        left: Value,
        right: Value,
        fuel: &mut Fuel,
    ) -> Result<Result<bool, UnspecifiedKind>, OutOfFuel> {
        let mut undecided = None;
        let mut pending = Vec::new();
        let mut next = Some((left, right));
        while let Some((left, right)) = next.take().or_else(|| pending.pop()) {
            fuel.pay_for_visit()?;
            match self.compare_layer(left, right, fuel)? {
                Layer::Same | Layer::Rows(None, None) => {}
                Layer::Different | Layer::Rows(None, _) | Layer::Rows(_, None) => {
                    return Ok(Ok(false));
                }
                Layer::Undecided(kind @ UnspecifiedKind::FunctionEquality) => {
                    undecided = Some(kind)
                }
                Layer::Undecided(kind) => undecided = undecided.or(Some(kind)),
                Layer::Rows(Some(a), Some(b)) => {
                    let (a, b) = (self.pairs[a], self.pairs[b]);
                    if a.tail.is_some() != b.tail.is_some() {
                        return Ok(Ok(false));
                    }
                    pending.extend(a.tail.map(|_| (Value::List(a.tail), Value::List(b.tail))));
                    next = Some((a.head, b.head));
                }
            }
        }
        Ok(undecided.map_or(Ok(true), Err))
    }

    fn compare_layer(
        &self,
        left: Value,
        right: Value,
        fuel: &mut Fuel,
    ) -> Result<Layer, OutOfFuel> {
        let same_if = |same| if same { Layer::Same } else { Layer::Different };
        Ok(match (left, right) {
            (Value::LargeInt(a), Value::LargeInt(b)) => {
                let (a, b) = (&self.integers[a], &self.integers[b]);
                fuel.pay_for_sum(a, b)?;
                same_if(a == b)
            }
            (Value::Str(a), Value::Str(b)) => {
                let (a, b) = (&self.strings[a], &self.strings[b]);
                fuel.pay_for_string(a.len().min(b.len()))?;
                same_if(a == b)
            }
            (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => {
                Layer::Rows(a, b)
            }
            (Value::Constructor(c, a), Value::Constructor(d, b)) if c == d => Layer::Rows(a, b),
            (Value::Location(_), other) | (other, Value::Location(_)) if other.is_integer() => {
                Layer::Undecided(UnspecifiedKind::LocationAsInteger)
            }
            _ if left.is_function() && right.is_function() => {
                Layer::Undecided(UnspecifiedKind::FunctionEquality)
            }
            // What is left has no parts, or is of two kinds.
            _ => same_if(left == right),
        })
    }
}
