//! The types that guide the generator. No program shows them.

use super::term::{Term, app, seq};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ty {
    /// Any value without clauses.
    Data,
    /// What may follow a constructor: data, or a sequence of it.
    Payload,
    /// `Z` or `(S n)`.
    Nat,
    /// `Nil` or `(Cons ($ head tail))`.
    List(Box<Ty>),
    Number,
    Bool,
    Str,
    /// Two terms that travel as one, which is normal but seldom a value.
    Pair(Glue, Box<Ty>, Box<Ty>),
    /// A function, a macro that takes anything, a constructor or a procedure.
    Arrow(Box<Ty>, Box<Ty>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Glue {
    Sequence,
    /// The left half holds no arrow, or the pair would be a call.
    Application,
}

impl Glue {
    pub(super) fn join(self, left: Term, right: Term) -> Term {
        match self {
            Glue::Sequence => seq(left, right),
            Glue::Application => app(left, right),
        }
    }
}

impl Ty {
    pub(super) fn pair(glue: Glue, left: Ty, right: Ty) -> Ty {
        Ty::Pair(glue, left.into(), right.into())
    }

    pub(super) fn arrow(from: Ty, to: Ty) -> Ty {
        Ty::Arrow(from.into(), to.into())
    }

    /// Whether a term of this type will do where one of `wanted` is.
    pub(super) fn fits(&self, wanted: &Ty) -> bool {
        match (self, wanted) {
            _ if self == wanted => true,
            (Ty::Pair(Glue::Sequence, left, right), Ty::Payload) => {
                left.fits(&Ty::Data) && right.fits(wanted)
            }
            (Ty::Payload | Ty::Pair(..) | Ty::Arrow(..), _) => false,
            (_, wanted) => matches!(wanted, Ty::Data | Ty::Payload),
        }
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self, Ty::Number | Ty::Bool | Ty::Str)
    }
}
