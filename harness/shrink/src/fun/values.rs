//! The values that a part of a program meets when the program runs.
//!
//! They are found by running a copy in which that part escapes with them through a continuation.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, Name, free_names, parse};

use super::inline::substituted;
use super::places::{Place, Role, children, replaced, rewritten};

const FUEL: u64 = 100_000;
/// How many of a part's evaluations are looked at.
const VISITS: usize = 3;
const LONGEST_VALUE: usize = 400;

/// The first value of the node, if it can be written as a literal.
pub(super) fn value_at(root: &Expr, place: &Place) -> Option<Expr> {
    spied(root, place, place.expr.clone(), 1)
}

/// The node as a program of its own: with values for its operands, or for its free names.
pub(super) fn slices(root: &Expr, place: &Place) -> Vec<Expr> {
    let names: Vec<Name> = free_names(&Program::new(place.expr)).into_iter().collect();
    let mut slices = Vec::new();
    for visit in 1..=VISITS {
        let value_of = |expr: &Expr| spied(root, place, expr.clone(), visit);
        // A part that is not reached so often has no more to show.
        if value_of(&ExprKind::Bool(true).into()).is_none() {
            break;
        }
        let mut on_values = place.expr.clone();
        let roles = children(place.expr, Role::Expression);
        for (slot, (child, role)) in on_values.children_mut().into_iter().zip(roles) {
            if let Some(value) = (role == Role::Expression).then(|| value_of(child)).flatten() {
                *slot = value;
            }
        }
        let closed = names.iter().fold(place.expr.clone(), |part, name| {
            let value = value_of(&ExprKind::Var(name.clone()).into());
            substituted(&part, name, &value.unwrap_or_else(|| ExprKind::Int(0.into()).into()))
        });
        slices.extend([on_values, closed]);
    }
    slices
}

/// The value of `asked` where the node stands, at its `visit`th evaluation.
fn spied(root: &Expr, place: &Place, asked: Expr, visit: usize) -> Option<Expr> {
    let spy = filled(
        &format!("if (spyVisits := @spyVisits + 1) == {visit} then spyOut Spied(Hole1) else Hole2"),
        [asked, place.expr.clone()],
    )?;
    let frame = "let spyVisits = ref 0 in callcc (fun spyOut -> Hole1)";
    let whole = filled(frame, [replaced(root, place, spy)])?;
    let value = funcheck_cek::evaluate(&Program::new(&whole), FUEL).result.ok()?;
    let text = value.as_str().strip_prefix("Spied").filter(|text| text.len() <= LONGEST_VALUE)?;
    // Functions and locations have no literals, and do not parse.
    parse(text, Dialect::Fun).ok()
}

/// The template with its constructors `Hole1`, `Hole2`, … replaced.
fn filled<const N: usize>(template: &str, parts: [Expr; N]) -> Option<Expr> {
    let mut parts = parts.map(Some);
    Some(rewritten(&parse(template, Dialect::Fun).ok()?, |expr| {
        let ExprKind::Constructor(name, None) = expr.kind() else { return };
        let hole = name
            .strip_prefix("Hole")
            .and_then(|number| number.parse::<usize>().ok()?.checked_sub(1));
        if let Some(part) = hole.and_then(|hole| parts.get_mut(hole)?.take()) {
            *expr = part;
        }
    }))
}
