//! What evaluating an expression may do besides giving a value, and what type that value must have.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub type Effects = u8;
pub const NONE: Effects = 0;
pub const FAIL: Effects = 1;
pub const READ: Effects = 2;
pub const WRITE: Effects = 4;
/// Makes a location, whose identity can be seen.
pub const ALLOC: Effects = 8;
/// May never return, or return many times.
pub const CONTROL: Effects = 16;

pub fn of_prim(prim: Prim) -> Effects {
    match prim {
        Prim::Eq | Prim::Same | Prim::Make(_) | Prim::Is(_) | Prim::Field(_) => NONE,
        Prim::Cons if on(Bug::ConsNeverFails) => NONE,
        Prim::Ref | Prim::Cell => ALLOC,
        Prim::Load if on(Bug::LoadNeverFails) => READ,
        Prim::Load => READ | FAIL,
        Prim::Store | Prim::Fill => WRITE | FAIL,
        _ => FAIL,
    }
}

pub fn of(e: &Expr) -> Effects {
    let mut effects = match e {
        Expr::Const(_) | Expr::Var(_) | Expr::Lambda(..) => return NONE,
        Expr::Switch(_, cases, _) if on(Bug::SwitchDefaultEffects) => {
            return cases.iter().fold(NONE, |effects, (_, case)| effects | of(case));
        }
        Expr::Prim(prim, _) => of_prim(*prim),
        Expr::Stuck(_) => FAIL,
        Expr::If(test, ..) if type_of(test) != Some(Type::Bool) => FAIL,
        Expr::If(..) | Expr::Switch(..) | Expr::Let(..) | Expr::Fix(..) => NONE,
        _ => return FAIL | READ | WRITE | ALLOC | CONTROL,
    };
    e.each(|child| effects |= of(child));
    effects
}

/// Whether an expression whose value is unused can go.
pub fn droppable(e: &Expr) -> bool {
    of(e) & (FAIL | WRITE | CONTROL) == NONE
}

/// The type of the value, if there is a value and the expression alone tells.
pub fn type_of(e: &Expr) -> Option<Type> {
    use Prim::*;
    match e {
        Expr::Const(Const::Int(_)) | Expr::Prim(Add | Sub | Mul | Div | Rem | Neg, _) => Some(Type::Int),
        Expr::Const(Const::Bool(_)) | Expr::Prim(Lt | Le | Gt | Ge | Eq | Same | Not | Is(_), _) => Some(Type::Bool),
        Expr::Const(Const::Str(_)) | Expr::Prim(Concat, _) => Some(Type::Str),
        Expr::Const(Const::Nil) => Some(Type::Nil),
        Expr::Prim(Cons, _) => Some(Type::Data(Shape::Pair)),
        Expr::Prim(Make(shape), _) => Some(Type::Data(*shape)),
        Expr::Prim(Check(ty), _) => Some(*ty),
        Expr::If(_, yes, no) => type_of(no).filter(|ty| on(Bug::IfTypeFromElse) || type_of(yes) == Some(*ty)),
        _ => None,
    }
}
