//! `==` on values of any kind and depth.

use funcheck_syntax::outcome::{Halt, UnspecifiedKind};
use funcheck_syntax::{Fuel, OutOfFuel};

use crate::code::Expr;
use crate::heap::{Chain, Heap};
use crate::machine::Machine;
use crate::value::{Kind, Value};

/// The fuel for comparing two values, besides their parts.
const SETUP_FUEL: u64 = 3;

/// How the outermost layers of two values compare.
pub(crate) enum Likeness {
    Same,
    Different,
    Undecided(UnspecifiedKind),
    /// The values are as alike as these items are.
    Items(Chain, Chain),
}

impl Machine<'_> {
    pub(crate) fn equal(&mut self, a: Value, b: Value, site: Expr) -> Result<bool, Halt> {
        self.fuel.spend(SETUP_FUEL)?;
        let mut undecided = None;
        // The items being compared, and those that wait in the values around them.
        let mut items = (Chain::NIL, Chain::NIL);
        let mut outer = Vec::new();
        let mut pair = (a, b);
        loop {
            match compare(pair.0, pair.1, &self.heap, &mut self.fuel)? {
                Likeness::Same => {}
                Likeness::Different => return Ok(false),
                Likeness::Undecided(_) if undecided == Some(UnspecifiedKind::FunctionEquality) => {}
                Likeness::Undecided(kind) => undecided = Some(kind),
                Likeness::Items(left, right) => {
                    outer.extend((items != (Chain::NIL, Chain::NIL)).then_some(items));
                    items = (left, right);
                }
            }
            if items == (Chain::NIL, Chain::NIL) {
                let Some(waiting) = outer.pop() else { break };
                items = waiting;
            }
            let cells = &self.heap.cells;
            let (Some(left), Some(right)) = (cells.get(items.0), cells.get(items.1)) else {
                return Ok(false);
            };
            self.fuel.pay_for_visit()?;
            (pair, items) = ((left.value, right.value), (left.next, right.next));
        }
        undecided.map_or(Ok(true), |kind| Err(self.unspecified(kind, site, &[a, b])))
    }
}

#[inline]
pub(crate) fn compare(
    a: Value,
    b: Value,
    heap: &Heap,
    fuel: &mut Fuel,
) -> Result<Likeness, OutOfFuel> {
    let same = match (a.kind(), b.kind()) {
        (Kind::List(left), Kind::List(right)) | (Kind::Tuple(left), Kind::Tuple(right)) => {
            return Ok(Likeness::Items(left, right));
        }
        (Kind::Constructed(c, left), Kind::Constructed(d, right)) if c == d => {
            return Ok(Likeness::Items(left, right));
        }
        (Kind::Location(_), Kind::Small(_) | Kind::Big(_))
        | (Kind::Small(_) | Kind::Big(_), Kind::Location(_)) => {
            return Ok(Likeness::Undecided(UnspecifiedKind::LocationAsInteger));
        }
        (Kind::Big(left), Kind::Big(right)) | (Kind::Str(left), Kind::Str(right)) => {
            let (left, right) = (&heap.blobs[left], &heap.blobs[right]);
            fuel.spend(left.bytes().min(right.bytes()) as u64 / 8)?;
            left == right
        }
        _ if a.is_function() && b.is_function() => {
            return Ok(Likeness::Undecided(UnspecifiedKind::FunctionEquality));
        }
        _ => a == b,
    };
    Ok(if same { Likeness::Same } else { Likeness::Different })
}
