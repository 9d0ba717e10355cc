//! Simple expressions: names, literals, `fun`s, and `@`, a selector or a binary operator on simple operands.
//! Their values take a known number of steps, which call and change nothing.

use funcheck_syntax::{BinaryOp, UnaryOp};

use crate::code::{Code, Expr, Node};
use crate::heap::Env;
use crate::machine::Machine;
use crate::operators::on_small_integers;
use crate::selector::Selector;
use crate::value::{Kind, Value};

/// No simple expression takes more steps.
pub(super) const MOST_STEPS: u8 = 21;

#[derive(Clone, Copy)]
pub(super) struct Simple {
    /// From `(e, E, k)` to `(v, k)`.
    pub(super) steps: u8,
    form: Form,
}

/// The commonest forms have their operands at hand. A name is given by its distance.
#[derive(Clone, Copy)]
enum Form {
    Var(u32),
    Literal(Value),
    VarMinusLiteral(u32, Value),
    VarAndLiteral(BinaryOp, u32, Value),
    VarAndVar(BinaryOp, u32, u32),
    ReadVar(u32),
    SelectVar(Selector, u32),
    Cases(Expr),
    Other(Expr),
}

impl Simple {
    /// How `e` is simple, if it is, given the same about its operands.
    pub(super) fn new(
        e: Expr,
        code: &Code<'_>,
        operand: impl Fn(Expr) -> Option<Simple>,
    ) -> Option<Simple> {
        let (steps, form) = match code[e] {
            Node::Var(place) if place.is_near() => (1, Form::Var(place.distance)),
            Node::Num(v)
            | Node::Bool(v)
            | Node::Str(v)
            | Node::Primitive(v)
            | Node::Constant(v) => (1, Form::Literal(v)),
            Node::Fun(_) => (1, Form::Other(e)),
            Node::Cases(..) => (1, Form::Cases(e)),
            // Besides the operands' steps, rules 1, 2 and 3.
            Node::Bapp(prim, e1, e2) => {
                let (left, right) = (operand(e1)?, operand(e2)?);
                let form = match (prim, left.form, right.form) {
                    (BinaryOp::Sub, Form::Var(x), Form::Literal(v)) => Form::VarMinusLiteral(x, v),
                    (_, Form::Var(x), Form::Literal(v)) => Form::VarAndLiteral(prim, x, v),
                    (_, Form::Var(x), Form::Var(y)) => Form::VarAndVar(prim, x, y),
                    _ => Form::Other(e),
                };
                (left.steps + right.steps + 3, form)
            }
            // Besides the operand's steps, `operand` and `read`.
            Node::Uapp(UnaryOp::Deref, e1) => match operand(e1)? {
                Simple { steps, form: Form::Var(x) } => (steps + 2, Form::ReadVar(x)),
                Simple { steps, .. } => (steps + 2, Form::Other(e)),
            },
            // Besides the operand's steps, rules 9, `primitive`, 10 and `select`.
            Node::App(e1, e2) => match (selector(e1, code)?, operand(e2)?) {
                (part, Simple { steps, form: Form::Var(x) }) => {
                    (steps + 4, Form::SelectVar(part, x))
                }
                (_, Simple { steps, .. }) => (steps + 4, Form::Other(e)),
            },
            _ => return None,
        };
        (steps <= MOST_STEPS).then_some(Simple { steps, form })
    }

    /// Anything out of the ordinary (an integer that is not small, a name without a value, a stuck
    /// operator) gives `None`, and is left to the rules.
    #[inline(always)]
    pub(super) fn value(&self, env: Env, machine: &Machine<'_>) -> Option<Value> {
        let var = |distance| machine.heap.content(env, distance);
        match self.form {
            Form::Var(x) => proper(var(x)),
            Form::Literal(v) => Some(v),
            Form::VarMinusLiteral(x, v) => on_small_integers(BinaryOp::Sub, var(x), v),
            Form::VarAndLiteral(prim, x, v) => on_small_integers(prim, var(x), v),
            Form::VarAndVar(prim, x, y) => on_small_integers(prim, var(x), var(y)),
            Form::ReadVar(x) => read(var(x), machine),
            Form::SelectVar(selector, x) => selector.apply(var(x), &machine.heap),
            Form::Cases(fun) => Some(Kind::Cases(fun, env).into()),
            Form::Other(e) => value_of(e, env, machine),
        }
    }
}

/// [`Simple::value`] for any form.
fn value_of(e: Expr, env: Env, machine: &Machine<'_>) -> Option<Value> {
    match machine.code[e] {
        Node::Var(place) => proper(machine.heap.content(env, place.distance)),
        Node::Num(v) | Node::Bool(v) | Node::Str(v) | Node::Primitive(v) | Node::Constant(v) => {
            Some(v)
        }
        Node::Fun(body) => Some(Kind::Fun(body, env).into()),
        Node::Cases(..) => Some(Kind::Cases(e, env).into()),
        Node::Bapp(prim, e1, e2) => {
            on_small_integers(prim, value_of(e1, env, machine)?, value_of(e2, env, machine)?)
        }
        Node::Uapp(UnaryOp::Deref, e1) => read(value_of(e1, env, machine)?, machine),
        Node::App(e1, e2) => {
            selector(e1, &machine.code)?.apply(value_of(e2, env, machine)?, &machine.heap)
        }
        _ => None,
    }
}

fn selector(e: Expr, code: &Code<'_>) -> Option<Selector> {
    let Node::Primitive(v) = code[e] else { return None };
    if let Kind::Selector(selector) = v.kind() { Some(selector) } else { None }
}

#[inline(always)]
fn read(location: Value, machine: &Machine<'_>) -> Option<Value> {
    let Kind::Location(cell) = location.kind() else { return None };
    proper(machine.heap.cells[cell].value)
}

/// What a cell holds, if that is a value.
#[inline(always)]
fn proper(content: Value) -> Option<Value> {
    if let Kind::Mu(_) | Kind::Unfilled = content.kind() { None } else { Some(content) }
}
