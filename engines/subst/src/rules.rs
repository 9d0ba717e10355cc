//! The rules' names, and the ways in which none applies.

use funcheck_syntax::OutOfFuel;
use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};

funcheck_syntax::rules! {
    Add "add" "I1 + I2 becomes their sum",
    Subtract "subtract" "I1 - I2 becomes their difference",
    Multiply "multiply" "I1 * I2 becomes their product",
    Divide "divide" "I1 / I2 becomes their quotient, unless I2 is 0",
    Remainder "remainder" "I1 % I2 becomes their remainder, unless I2 is 0",
    Less "less" "I1 < I2 becomes a boolean",
    LessOrEqual "less-or-equal" "I1 <= I2 becomes a boolean",
    Greater "greater" "I1 > I2 becomes a boolean",
    GreaterOrEqual "greater-or-equal" "I1 >= I2 becomes a boolean",
    Equal "equal" "V1 == V2 becomes whether they have the same structure",
    NotEqual "not-equal" "V1 != V2 becomes whether they differ in structure",
    Not "not" "!T becomes the other boolean",
    AndTrue "and-true" "true && E becomes E",
    AndFalse "and-false" "false && E becomes false",
    OrTrue "or-true" "true || E becomes true",
    OrFalse "or-false" "false || E becomes E",
    Apply "apply" "(fun P -> E | Cs) V becomes E with V's parts for P's names, if V matches P",
    NextCase "next-case" "(fun P -> E | Cs) V becomes (fun Cs) V, if V does not match P",
    Let "let" "let Xs = Es in E becomes (fun {Xs} -> E) {Es}",
    Mu "mu" "mu X -> E becomes E with the whole mu for X",
    Letrec "letrec" "letrec F = E in E' becomes let F = (mu F -> E) in E'",
    IfTrue "if-true" "if true then E else E' becomes E",
    IfFalse "if-false" "if false then E else E' becomes E'",
    Cons "cons" "cons V [Vs] becomes [V, Vs]",
    Ref "ref" "ref V becomes a fresh location, which holds V",
    Deref "deref" "@L becomes what L holds",
    Assign "assign" "L := V becomes V, which L now holds",
    Sequence "sequence" "V; E becomes E",
    Callcc "callcc" "callcc V in the context K becomes V cc(K)",
    Resume "resume" "cc(K) V in any context becomes V in K",
    // The paper leaves the rest out.
    Negate "negate" "-I becomes its negation",
    Concatenate "concatenate" "S1 ^ S2 becomes one string",
    MutualLetrec "mutual-letrec" "a letrec of several functions becomes a let of the members of one mu",
    MutualMu "mutual-mu" "a member of a mu becomes its function, with each member for its name",
}

/// Why a redex was not rewritten.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    Stuck(StuckKind),
    Unspecified(UnspecifiedKind),
    OutOfFuel,
}

impl From<StuckKind> for Refusal {
    fn from(kind: StuckKind) -> Refusal {
        Refusal::Stuck(kind)
    }
}

impl From<UnspecifiedKind> for Refusal {
    fn from(kind: UnspecifiedKind) -> Refusal {
        Refusal::Unspecified(kind)
    }
}

impl From<OutOfFuel> for Refusal {
    fn from(_: OutOfFuel) -> Refusal {
        Refusal::OutOfFuel
    }
}
