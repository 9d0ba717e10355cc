//! Values, each packed into one word so that the machine keeps them in registers.

use funcheck_syntax::term::Primitive;

use crate::code::{Constructor, Expr};
use crate::continuation::Saved;
use crate::heap::{Blob, Chain, Env};
use crate::pool::Handle;
use crate::selector::Selector;

/// A [`Kind`] in 64 bits: a tag in the lowest 4, then either an integer or fields of 28 and 32.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Value(u64);

/// A value, unpacked.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// An integer of at most 60 bits.
    Small(i64),
    /// Any other integer.
    Big(Handle<Blob>),
    Bool(bool),
    Str(Handle<Blob>),
    List(Chain),
    Tuple(Chain),
    /// `C`
    Bare(Constructor),
    /// `C(vs)`
    Constructed(Constructor, Chain),
    /// `FUN(x, e, E)`, given by its body `e`.
    Fun(Expr, Env),
    /// The closure of any other `fun`, given by that whole expression.
    Cases(Expr, Env),
    Primitive(Primitive),
    Selector(Selector),
    /// `cons v`, with `v` in a cell.
    ConsOf(Chain),
    Continuation(Handle<Saved>),
    Location(Chain),
    /// Only in environments: what a name bound by this `mu` stands for.
    Mu(Expr),
    /// Only in environments: a location that `letrec` has not filled.
    Unfilled,
}

const TAG_BITS: u32 = 4;
/// What [`Value::scaled`] multiplies by.
pub(crate) const SCALE: i64 = 1 << TAG_BITS;

impl Value {
    pub(crate) const FALSE: Value = Value::new(Kind::Bool(false));
    pub(crate) const TRUE: Value = Value::new(Kind::Bool(true));
    pub(crate) const UNFILLED: Value = Value::new(Kind::Unfilled);

    #[inline(always)]
    pub(crate) const fn new(kind: Kind) -> Value {
        let (tag, low, high) = match kind {
            Kind::Small(n) => return Value((n << TAG_BITS) as u64),
            Kind::Big(blob) => (1, 0, blob.number()),
            Kind::Bool(b) => (2, b as u32, 0),
            Kind::Str(blob) => (3, 0, blob.number()),
            Kind::List(items) => (4, 0, items.number()),
            Kind::Tuple(items) => (5, 0, items.number()),
            Kind::Bare(name) => (6, name.0, 0),
            Kind::Constructed(name, items) => (7, name.0, items.number()),
            Kind::Fun(body, env) => (8, body.0, env.number()),
            Kind::Cases(fun, env) => (9, fun.0, env.number()),
            Kind::Primitive(Primitive::Cons) => (10, 0, 0),
            Kind::Primitive(Primitive::Ref) => (10, 1, 0),
            Kind::Primitive(Primitive::Callcc) => (10, 2, 0),
            Kind::Selector(selector) => (10, 3 + selector as u32, 0),
            Kind::ConsOf(cell) => (11, 0, cell.number()),
            Kind::Continuation(k) => (12, 0, k.number()),
            Kind::Location(cell) => (13, 0, cell.number()),
            Kind::Mu(mu) => (14, mu.0, 0),
            Kind::Unfilled => (15, 0, 0),
        };
        Value(tag | (low << TAG_BITS) as u64 | (high as u64) << 32)
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        let (low, high) = (self.0 as u32 >> TAG_BITS, (self.0 >> 32) as u32);
        match self.0 % (1 << TAG_BITS) {
            0 => Kind::Small(self.0 as i64 >> TAG_BITS),
            1 => Kind::Big(Handle::new(high)),
            2 => Kind::Bool(low != 0),
            3 => Kind::Str(Handle::new(high)),
            4 => Kind::List(Handle::new(high)),
            5 => Kind::Tuple(Handle::new(high)),
            6 => Kind::Bare(Constructor(low)),
            7 => Kind::Constructed(Constructor(low), Handle::new(high)),
            8 => Kind::Fun(Expr(low), Handle::new(high)),
            9 => Kind::Cases(Expr(low), Handle::new(high)),
            10 => match low {
                0 => Kind::Primitive(Primitive::Cons),
                1 => Kind::Primitive(Primitive::Ref),
                2 => Kind::Primitive(Primitive::Callcc),
                3 => Kind::Selector(Selector::Head),
                4 => Kind::Selector(Selector::Tail),
                _ => Kind::Selector(Selector::IsNull),
            },
            11 => Kind::ConsOf(Handle::new(high)),
            12 => Kind::Continuation(Handle::new(high)),
            13 => Kind::Location(Handle::new(high)),
            14 => Kind::Mu(Expr(low)),
            _ => Kind::Unfilled,
        }
    }

    /// The integer as a [`Kind::Small`], if it fits.
    #[inline(always)]
    pub(crate) fn small(n: i64) -> Option<Value> {
        ((n << TAG_BITS) >> TAG_BITS == n).then_some(Value::new(Kind::Small(n)))
    }

    /// Two small integers, each times [`SCALE`], which takes no work. Order, sums and
    /// differences carry over, and these overflow just when the result is not small.
    #[inline(always)]
    pub(crate) fn scaled(a: Value, b: Value) -> Option<(i64, i64)> {
        (a.0 | b.0).is_multiple_of(1 << TAG_BITS).then_some((a.0 as i64, b.0 as i64))
    }

    /// The small integer that [`Self::scaled`] would make `n` of.
    #[inline(always)]
    pub(crate) fn from_scaled(n: i64) -> Value {
        Value(n as u64)
    }

    #[inline(always)]
    pub(crate) fn is_integer(self) -> bool {
        matches!(self.kind(), Kind::Small(_) | Kind::Big(_))
    }

    pub(crate) fn is_location(self) -> bool {
        matches!(self.kind(), Kind::Location(_))
    }

    pub(crate) fn is_function(self) -> bool {
        use Kind::{Cases, ConsOf, Continuation, Fun, Primitive, Selector};
        matches!(
            self.kind(),
            Fun(..) | Cases(..) | Primitive(_) | Selector(_) | ConsOf(_) | Continuation(_)
        )
    }
}

impl From<Kind> for Value {
    #[inline(always)]
    fn from(kind: Kind) -> Value {
        Value::new(kind)
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(b: bool) -> Value {
        Value::new(Kind::Bool(b))
    }
}
