//! Names every operand and every lambda, and floats bindings out of right sides and tests.

use crate::bugs::{Bug, on};
use crate::ir::*;

pub fn run(e: &mut Expr, names: &mut Names) {
    let mut out = Vec::new();
    flatten(e, &mut out, names);
    if e.is_lambda() {
        name(e, &mut out, names);
    }
    *e = wrap(out, e.take());
}

fn name(e: &mut Expr, out: &mut Vec<Binding>, names: &mut Names) {
    if !e.is_trivial() {
        let x = names.fresh();
        out.push(Binding::Let(x, std::mem::replace(e, Expr::Var(x))));
    }
}

fn operand(e: &mut Expr, out: &mut Vec<Binding>, names: &mut Names) {
    flatten(e, out, names);
    name(e, out, names);
}

fn flatten(e: &mut Expr, out: &mut Vec<Binding>, names: &mut Names) {
    match e {
        Expr::Let(x, value, body) => {
            flatten(value, out, names);
            out.push(Binding::Let(*x, value.take()));
            *e = body.take();
            flatten(e, out, names);
        }
        Expr::Fix(group, body) => {
            group.iter_mut().for_each(|(_, value)| flatten(value, out, names));
            out.push(Binding::Fix(std::mem::take(group)));
            *e = body.take();
            flatten(e, out, names);
        }
        Expr::Lambda(_, body) => run(body, names),
        // A test stays in place, so that it can become a jump without making a boolean.
        Expr::If(test, yes, no) => {
            flatten(test, out, names);
            if test.is_lambda() {
                name(test, out, names);
            }
            let compares = matches!(**yes, Expr::Prim(Prim::Lt | Prim::Le | Prim::Gt | Prim::Ge, _));
            if on(Bug::FloatOutOfConjunction) && **no == boolean(false) && compares {
                flatten(yes, out, names);
            }
            run(yes, names);
            run(no, names);
        }
        Expr::Switch(key, ..) => {
            operand(key, out, names);
            e.each_tail(|tail| run(tail, names));
        }
        Expr::Call(parts) if on(Bug::OperatorAfterOperand) => {
            parts[1..].iter_mut().for_each(|arg| operand(arg, out, names));
            operand(&mut parts[0], out, names);
        }
        _ => e.each_mut(|child| operand(child, out, names)),
    }
}
