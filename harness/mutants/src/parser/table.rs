//! The grammar table, and the ways to copy it wrongly.

use funcheck_syntax::{BinaryOp, Infix, UnaryOp};

use crate::catalogue::{Grammar, Switches};

/// The rows of the table, loosest first. FUN itself has nothing at `Xor` or `BelowSum`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Any,
    Sequence,
    Binder,
    Assignment,
    Or,
    And,
    Xor,
    Not,
    Comparison,
    BelowSum,
    Sum,
    Product,
    Application,
    Atom,
}

/// An open place at the right of a form.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Operand(UnaryOp),
    Argument,
    Then,
    Else,
    LetBody,
    Handler,
    CaseBody,
}

/// The operator that `symbol` names, its level, and the loosest level that it takes on its right.
pub(super) fn infix(symbol: &str, switches: Switches) -> Option<(Infix, Level, Level)> {
    use {BinaryOp::*, Level::*};
    let has = |switch: Grammar| switches.has(switch);
    let sum =
        |op: BinaryOp| (op.into(), Sum, if has(Grammar::SumGroupsRight) { Sum } else { Product });
    let product = |op: BinaryOp| {
        if has(Grammar::FlatArithmetic) {
            sum(op)
        } else {
            (
                op.into(),
                Product,
                if has(Grammar::ProductGroupsRight) { Product } else { Application },
            )
        }
    };
    let comparison = |op: BinaryOp| (op.into(), Comparison, BelowSum);
    Some(match symbol {
        "*" => product(Mul),
        "/" => product(Div),
        "%" if has(Grammar::RemainderAmongSums) => sum(Rem),
        "%" => product(Rem),
        "+" => sum(Add),
        "-" => sum(Sub),
        "^" if has(Grammar::ConcatBelowComparison) => (Concat.into(), Xor, Not),
        "^" => sum(Concat),
        "<" => comparison(Lt),
        "<=" => comparison(Le),
        ">" => comparison(Gt),
        ">=" => comparison(Ge),
        "==" => comparison(Eq),
        "!=" => comparison(Ne),
        "&&" if has(Grammar::FlatLogic) => (Infix::And, Or, And),
        "&&" => (Infix::And, And, Xor),
        "||" => (Infix::Or, Or, And),
        ":=" if has(Grammar::AssignmentAboveComparison) => (Infix::Assign, BelowSum, BelowSum),
        ":=" => (Infix::Assign, Assignment, Assignment),
        ";" => (Infix::Seq, Sequence, Sequence),
        _ => return None,
    })
}

/// The loosest level that `place` takes.
pub(super) fn reach(place: Place, switches: Switches) -> Level {
    use {Level::*, UnaryOp::Deref, UnaryOp::Neg};
    let has = |switch: Grammar| switches.has(switch);
    match place {
        Place::Operand(Deref) if has(Grammar::DerefTakesApplication) => Application,
        Place::Operand(Deref) => Atom,
        Place::Operand(Neg) if has(Grammar::MinusTakesAtom) => Atom,
        Place::Operand(Neg) if has(Grammar::MinusTakesSum) => Sum,
        Place::Operand(Neg) => Product,
        Place::Operand(UnaryOp::Not) if has(Grammar::NotBindsTightly) => Application,
        Place::Operand(UnaryOp::Not) => Not,
        Place::Argument if has(Grammar::ApplicationGroupsRight) => Application,
        Place::Argument => Atom,
        Place::Then if has(Grammar::ThenStopsAtSemicolon) => Binder,
        Place::Then => Any,
        Place::Else if has(Grammar::ElseTakesSemicolon) => Sequence,
        Place::Else if has(Grammar::ElseStopsAtAssignment) => Or,
        Place::LetBody if has(Grammar::LetTakesSemicolon) => Sequence,
        Place::Else | Place::LetBody | Place::Handler => Binder,
        Place::CaseBody if has(Grammar::FunStopsAtSemicolon) => Binder,
        Place::CaseBody => Any,
    }
}
