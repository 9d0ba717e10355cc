//! Splits a named curried function into a worker that takes all arguments at once, and a wrapper.

use crate::bugs::{Bug, on};
use crate::effects;
use crate::ir::*;
use std::collections::HashMap;

pub fn run(e: &mut Expr, names: &mut Names) {
    Uncurrier { names, workers: HashMap::new() }.expr(e)
}

struct Uncurrier<'a> {
    names: &'a mut Names,
    /// Each split function's worker and arity.
    workers: HashMap<Var, (Var, usize)>,
}

/// Takes the parameter off the lambda that `e` gives, if nothing visible happens on the way to it.
fn absorb(e: &mut Expr) -> Option<Var> {
    match e {
        Expr::Lambda(params, body) => {
            let x = params[0];
            *e = body.take();
            Some(x)
        }
        Expr::Let(_, value, body) if effects::of(value) == effects::NONE => absorb(body),
        Expr::Let(_, value, body) if on(Bug::UncurryDelaysRead) && matches!(**value, Expr::Prim(Prim::Load, _)) => {
            absorb(body)
        }
        Expr::If(_, yes, no) if on(Bug::UncurryDelaysMatch) && matches!(**no, Expr::Stuck(_)) => absorb(yes),
        _ => None,
    }
}

impl Uncurrier<'_> {
    /// Leaves the wrapper in `value`, and gives the worker.
    fn split(&mut self, f: Var, value: &mut Expr) -> Option<(Var, Expr)> {
        let Expr::Lambda(params, body) = value else { return None };
        if params.len() != 1 || self.workers.contains_key(&f) {
            return None;
        }
        params.extend(std::iter::from_fn(|| absorb(body)));
        if params.len() == 1 {
            return None;
        }
        let worker = self.names.fresh();
        self.workers.insert(f, (worker, params.len()));
        let copies: Vec<Var> = params.iter().map(|_| self.names.fresh()).collect();
        let call = Expr::Call([worker].iter().chain(&copies).map(|x| Expr::Var(*x)).collect());
        let wrapper = copies.into_iter().rfold(call, |body, x| lambda(x, body));
        Some((worker, std::mem::replace(value, wrapper)))
    }

    /// The worker for `e`, if that is a split function with exactly all its arguments.
    fn saturated(&self, e: &Expr, args: usize) -> Option<Var> {
        match e {
            Expr::Call(parts) if parts.len() == 2 => self.saturated(&parts[0], args + 1),
            Expr::Var(f) => self.workers.get(f).filter(|(_, arity)| *arity == args).map(|(worker, _)| *worker),
            _ => None,
        }
    }

    fn expr(&mut self, e: &mut Expr) {
        if let Some(worker) = self.saturated(e, 0) {
            let mut parts = Vec::new();
            while let Expr::Call(mut call) = e.take() {
                parts.push(call[1].take());
                *e = call[0].take();
            }
            parts.push(Expr::Var(worker));
            parts.reverse();
            *e = Expr::Call(parts);
        } else if let Expr::Fix(group, _) = e {
            let workers: Vec<_> = group.iter_mut().filter_map(|(f, value)| self.split(*f, value)).collect();
            group.extend(workers);
        } else if let Expr::Let(f, value, _) = e
            && let Some((worker, code)) = self.split(*f, value)
        {
            *e = bind(worker, code, e.take());
        }
        e.each_mut(|child| self.expr(child));
    }
}
