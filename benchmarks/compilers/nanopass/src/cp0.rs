//! The source optimizer, after Waddell and Dybvig's: it inlines, propagates and folds in one walk that
//! knows how each value is used, and that stops inlining when its effort is spent.

use crate::bugs::{Bug, on};
use crate::effects::{self, CONTROL, NONE, WRITE};
use crate::ir::*;
use crate::{algebra, fold};
use num_traits::ToPrimitive;
use std::collections::HashMap;
use std::rc::Rc;

/// The largest lambdas to inline: one that is used many times, and one that is used once.
const SMALL: usize = 24;
const LARGE: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Value,
    /// The consumer checks that the value is a boolean.
    Test,
    /// The value is dropped.
    Effect,
}

pub fn run(e: &Expr, names: &mut Names) -> Expr {
    let uses = census(e, names);
    let effort = 200 + 2 * e.size_within(usize::MAX).unwrap_or(0);
    Cp0 { names, uses, effort, inlining: false, env: HashMap::new(), known: HashMap::new() }.block(e, Context::Value)
}

struct Cp0<'a> {
    names: &'a mut Names,
    uses: Vec<usize>,
    effort: usize,
    inlining: bool,
    /// From input variables to the constants and output variables that replace them.
    env: HashMap<Var, Expr>,
    known: fold::Known,
}

impl Cp0<'_> {
    fn fresh(&mut self, uses: usize) -> Var {
        let x = self.names.fresh();
        self.uses.resize(x, usize::MAX);
        self.uses.push(uses);
        x
    }

    fn rename(&mut self, x: Var) -> Var {
        let y = if self.inlining && on(Bug::InlineKeepsBinders) { x } else { self.fresh(usize::MAX) };
        self.env.insert(x, Expr::Var(y));
        y
    }

    /// Makes a simplified value trivial by binding it, and remembers what can be known of it.
    fn name(&mut self, mut value: Expr, uses: usize, out: &mut Vec<Binding>) -> Expr {
        let useful = match &mut value {
            Expr::Const(_) | Expr::Var(_) => return value,
            Expr::Prim(Prim::Make(_), parts) => {
                self.name_all(parts, out);
                true
            }
            Expr::Lambda(_, body) => body.size_within(if uses == 1 { LARGE } else { SMALL }).is_some(),
            _ => false,
        };
        let x = self.fresh(usize::MAX);
        if useful {
            self.known.insert(x, Rc::new(value.clone()));
        }
        out.push(Binding::Let(x, value));
        Expr::Var(x)
    }

    fn name_all(&mut self, values: &mut [Expr], out: &mut Vec<Binding>) {
        for value in values {
            *value = self.name(value.take(), usize::MAX, out);
        }
    }

    fn discard(&mut self, value: Expr, out: &mut Vec<Binding>) {
        if !effects::droppable(&value) {
            out.push(Binding::Let(self.fresh(0), value));
        }
    }

    /// Binds an input variable to an input expression.
    fn define(&mut self, x: Var, value: &Expr, out: &mut Vec<Binding>) {
        let uses = self.uses.get(x).copied().unwrap_or(usize::MAX);
        if uses == 0 {
            let value = self.expr(value, Context::Effect, out);
            self.discard(value, out);
        } else {
            let value = self.expr(value, Context::Value, out);
            let value = self.name(value, uses, out);
            self.env.insert(x, value);
        }
    }

    fn block(&mut self, e: &Expr, context: Context) -> Expr {
        let mut out = Vec::new();
        let value = self.expr(e, context, &mut out);
        wrap(out, value)
    }

    fn operands(&mut self, es: &[Expr], out: &mut Vec<Binding>) -> Vec<Expr> {
        let mut values: Vec<Expr> = Vec::new();
        for e in es {
            let mut lifted = Vec::new();
            let value = self.expr(e, Context::Value, &mut lifted);
            // Bindings lifted out of this operand must not overtake the operands to its left.
            let ordered = if on(Bug::LiftOvertakesRead) { WRITE | CONTROL } else { !NONE };
            if !lifted.is_empty() && values.iter().any(|left| effects::of(left) & ordered != NONE) {
                self.name_all(&mut values, out);
            }
            out.append(&mut lifted);
            values.push(value);
        }
        values
    }

    /// Simplifies `e` to some bindings, which go to `out`, and a last expression.
    fn expr(&mut self, e: &Expr, context: Context, out: &mut Vec<Binding>) -> Expr {
        match e {
            Expr::Const(_) | Expr::Var(_) | Expr::Lambda(..) if context == Context::Effect => NIL,
            Expr::Var(x) => self.env.get(x).unwrap_or(e).clone(),
            Expr::Lambda(params, body) => {
                let params = params.iter().map(|x| self.rename(*x)).collect();
                Expr::Lambda(params, self.block(body, Context::Value).into())
            }
            Expr::Let(x, value, body) => {
                self.define(*x, value, out);
                self.expr(body, context, out)
            }
            Expr::Fix(group, body) => {
                let vars: Vec<Var> = group.iter().map(|(f, _)| self.rename(*f)).collect();
                let values = group.iter().map(|(_, value)| self.block(value, Context::Value));
                out.push(Binding::Fix(vars.into_iter().zip(values).collect()));
                self.expr(body, context, out)
            }
            Expr::If(test, yes, no) => self.conditional(test, yes, no, context, out),
            Expr::Switch(key, cases, default) => match self.expr(key, Context::Value, out) {
                Expr::Const(key) => {
                    let key = if let Const::Int(n) = key { n.to_i64() } else { None };
                    let case = cases.iter().find(|(k, _)| Some(*k) == key);
                    self.expr(case.map_or(default, |(_, body)| body), context, out)
                }
                key => {
                    let cases = cases.iter().map(|(k, body)| (*k, self.block(body, context))).collect();
                    Expr::Switch(key.into(), cases, self.block(default, context).into())
                }
            },
            Expr::Prim(prim, args) => self.primitive(*prim, args, context, out),
            Expr::Call(parts) => self.call(parts, context, out),
            _ => e.clone(),
        }
    }

    fn conditional(&mut self, test: &Expr, yes: &Expr, no: &Expr, context: Context, out: &mut Vec<Binding>) -> Expr {
        let (test, yes, no) = match self.expr(test, Context::Test, out) {
            Expr::Const(Const::Bool(b)) => return self.expr(if b { yes } else { no }, context, out),
            Expr::Const(_) if on(Bug::ConstantIsTruthy) => return self.expr(yes, context, out),
            Expr::Const(_) => return Expr::Stuck("bad-condition"),
            Expr::Prim(Prim::Not, mut inner) => (inner[0].take(), no, yes),
            test => (test, yes, no),
        };
        let (yes, no) = (self.block(yes, context), self.block(no, context));
        if yes == boolean(true) && no == boolean(false) {
            let unchecked = context == Context::Test || on(Bug::IfTrueFalseUnchecked);
            if unchecked { test } else { algebra::check(Type::Bool, test) }
        } else if yes.is_trivial() && yes == no {
            self.discard(if on(Bug::SameArmsUnchecked) { test } else { algebra::check(Type::Bool, test) }, out);
            yes
        } else {
            branch(test, yes, no)
        }
    }

    fn primitive(&mut self, prim: Prim, args: &[Expr], context: Context, out: &mut Vec<Binding>) -> Expr {
        if context == Context::Effect && effects::of_prim(prim) & !effects::ALLOC == NONE {
            let dropped = on(Bug::UnusedConstructorDropsArguments) && matches!(prim, Prim::Make(Shape::Con(..)));
            for arg in if dropped { &[] } else { args } {
                let value = self.expr(arg, Context::Effect, out);
                self.discard(value, out);
            }
            return NIL;
        }
        let mut args = self.operands(args, out);
        if prim == Prim::Eq && args.iter().any(|arg| matches!(arg, Expr::Prim(Prim::Make(_), _))) {
            self.name_all(&mut args, out);
        }
        fold::primitive(prim, &args, &self.known).unwrap_or_else(|| algebra::simplify(prim, args, self.names))
    }

    fn call(&mut self, parts: &[Expr], context: Context, out: &mut Vec<Binding>) -> Expr {
        if let Expr::Lambda(params, body) = &parts[0] {
            params.iter().zip(&parts[1..]).for_each(|(x, arg)| self.define(*x, arg, out));
            return self.expr(body, context, out);
        }
        let mut parts = self.operands(parts, out);
        if parts[0].is_lambda() {
            parts[0] = self.name(parts[0].take(), 1, out);
        }
        let callee = if let Expr::Var(f) = parts[0] { self.known.get(&f).cloned() } else { None };
        let Some(Expr::Lambda(params, body)) = callee.as_deref() else { return Expr::Call(parts) };
        let Some(cost) = body.size_within(self.effort) else { return Expr::Call(parts) };
        self.effort -= cost;
        if on(Bug::InlineDropsUnusedArgument) {
            params.iter().zip(&mut parts[1..]).filter(|(x, _)| !body.mentions(**x)).for_each(|(_, a)| *a = NIL);
        }
        self.name_all(&mut parts, out);
        // The body is output already: its free variables stand for themselves.
        let inner = params.iter().copied().zip(parts.drain(1..)).collect();
        let outer = (std::mem::replace(&mut self.env, inner), std::mem::replace(&mut self.inlining, true));
        let value = self.expr(body, context, out);
        (self.env, self.inlining) = outer;
        value
    }
}
