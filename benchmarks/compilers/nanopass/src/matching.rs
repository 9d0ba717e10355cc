//! Compiles `Match` to tests and switches, leaving out the cases that can never be chosen.

use crate::bugs::{Bug, on};
use crate::ir::*;
use num_traits::ToPrimitive;

pub fn run(e: &mut Expr) {
    e.each_mut(run);
    if let Expr::Match(x, cases) = e {
        let mut useful: Vec<(Pattern, Expr)> = Vec::new();
        for (pattern, body) in cases.drain(..) {
            if !useful.iter().any(|(earlier, _)| covers(earlier, &pattern)) {
                useful.push((pattern, body));
            }
        }
        *e = chain(*x, useful);
    }
}

/// Whether `a` matches every value that `b` does.
fn covers(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::Bind(_), _) | (_, Pattern::Never) => true,
        (Pattern::Literal(a), Pattern::Literal(b)) => a == b,
        (Pattern::Data(s, ps), Pattern::Data(t, qs)) => {
            let alike = match (s, t) {
                (Shape::Con(c, _), Shape::Con(d, _)) if on(Bug::CoverIgnoresArity) => c == d,
                _ => s == t,
            };
            alike && ps.iter().zip(qs).all(|(p, q)| covers(p, q))
        }
        _ => false,
    }
}

fn key(pattern: &Pattern) -> Option<i64> {
    match pattern {
        Pattern::Literal(Const::Int(n)) if on(Bug::SwitchKeyTruncated) => n.to_i64().map(|n| i64::from(n as i32)),
        Pattern::Literal(Const::Int(n)) => n.to_i32().map(i64::from),
        _ => None,
    }
}

/// Builds from the last case up, so that each case falls into the code of those after it.
fn chain(x: Var, cases: Vec<(Pattern, Expr)>) -> Expr {
    let mut rest = Expr::Stuck("no-match");
    for (pattern, body) in cases.into_iter().rev() {
        if let Some(key) = key(&pattern) {
            match &mut rest {
                Expr::Switch(value, cases, _) if **value == Expr::Var(x) => cases.insert(0, (key, body)),
                _ => rest = Expr::Switch(Expr::Var(x).into(), vec![(key, body)], rest.into()),
            }
            continue;
        }
        let (mut tests, mut bindings) = (Vec::new(), Vec::new());
        take_apart(pattern, Expr::Var(x), &mut tests, &mut bindings);
        let body = wrap(bindings, body);
        rest = match tests.into_iter().rev().reduce(|later, test| branch(test, later, boolean(false))) {
            Some(test) => branch(test, body, rest),
            None => body,
        };
    }
    rest
}

fn take_apart(pattern: Pattern, path: Expr, tests: &mut Vec<Expr>, bindings: &mut Vec<Binding>) {
    match pattern {
        Pattern::Bind(x) => bindings.push(Binding::Let(x, path)),
        Pattern::Never => tests.push(boolean(false)),
        Pattern::Literal(c) => tests.push(Expr::Prim(Prim::Eq, vec![path, Expr::Const(c)])),
        Pattern::Data(shape, parts) => {
            if !(on(Bug::EmptyShapeUntested) && parts.is_empty()) {
                tests.push(Expr::Prim(Prim::Is(shape), vec![path.clone()]));
            }
            for (i, part) in parts.into_iter().enumerate() {
                take_apart(part, Expr::Prim(Prim::Field(i), vec![path.clone()]), tests, bindings);
            }
        }
    }
}
