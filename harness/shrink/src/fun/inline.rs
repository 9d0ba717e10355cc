//! Puts what a name stands for in its place. Capture is allowed, as the predicate has the last word.

use funcheck_syntax::ast::{Binding, Case, Expr, ExprKind};
use funcheck_syntax::{Infix, Name, deeper};

use super::places::{Place, Role, rewritten};

/// A `let` without one of its bindings, or an application without its function.
pub(super) fn inlined(place: &Place) -> Vec<Expr> {
    match (place.role, place.expr.kind()) {
        (Role::Expression, ExprKind::Let(bindings, body)) => (0..bindings.len().min(8))
            .flat_map(|index| without_binding(bindings, index, body))
            .collect(),
        (Role::Expression, ExprKind::Apply(function, argument)) => match function.kind() {
            ExprKind::Fun(cases) => {
                cases.iter().take(8).map(|case| applied(case, argument)).collect()
            }
            _ => without_last_argument(place.expr).into_iter().collect(),
        },
        _ => Vec::new(),
    }
}

/// A `let` of one function, with the function's body at each of its calls.
pub(super) fn unfolded(place: &Place) -> Option<Expr> {
    let ExprKind::Let(bindings, body) = place.expr.kind() else { return None };
    let [Binding { left, right }] = bindings.as_slice() else { return None };
    let with_right = |right: &Expr| [Binding { left: left.clone(), right: right.clone() }];
    let at_calls = |right: &Expr| {
        let inlined = without_binding(&with_right(right), 0, body).into_iter().next()?;
        Some(rewritten(&inlined, |expr| {
            let ExprKind::Apply(function, argument) = expr.kind() else { return };
            if let ExprKind::Fun(cases) = function.kind()
                && let [case] = cases.as_slice()
                && argument.children().is_empty()
            {
                *expr = applied(case, argument);
            }
        }))
    };
    match right.kind() {
        // A closure's own state moves out, to be shared by the copies.
        ExprKind::Let(state, function) => {
            Some(ExprKind::Let(state.clone(), at_calls(function)?).into())
        }
        _ => at_calls(right),
    }
}

fn without_binding(bindings: &[Binding], index: usize, body: &Expr) -> Vec<Expr> {
    let mut rest = bindings.to_vec();
    let Binding { left, right } = rest.remove(index);
    let (head, parameters) = left.spine();
    let ExprKind::Var(name) = head.kind() else { return Vec::new() };
    let value = parameters.into_iter().rfold(right, |body, pattern| {
        ExprKind::Fun(vec![Case { pattern: pattern.clone(), body }]).into()
    });
    let for_effect = ExprKind::Infix(Infix::Seq, value.clone(), body.clone()).into();
    let under_rest =
        |body| if rest.is_empty() { body } else { ExprKind::Let(rest.clone(), body).into() };
    [substituted(body, name, &value), for_effect].map(under_rest).into()
}

/// `(fun x y -> e) a b` as `(fun x -> e) a`, where `x` must stay and so hides `y` from [`applied`].
fn without_last_argument(call: &Expr) -> Option<Expr> {
    let (mut body, mut arguments) = call.spine();
    let mut patterns = Vec::new();
    while let ExprKind::Fun(cases) = body.kind()
        && let [case] = cases.as_slice()
        && patterns.len() < arguments.len()
    {
        let (first, later) = case.pattern.spine();
        patterns.extend([first].into_iter().chain(later));
        body = &case.body;
    }
    let (argument, pattern) = (arguments.pop()?, *patterns.get(arguments.len())?);
    let function = |patterns: &[&Expr], body| {
        let under = |body, &pattern: &&Expr| {
            ExprKind::Fun(vec![Case { pattern: pattern.clone(), body }]).into()
        };
        patterns.iter().rfold(body, under)
    };
    let rest = matched(pattern, argument, function(&patterns[arguments.len() + 1..], body.clone()));
    let shorter = function(&patterns[..arguments.len()], rest);
    Some(arguments.into_iter().fold(shorter, |call, it| ExprKind::Apply(call, it.clone()).into()))
}

fn applied(case: &Case, argument: &Expr) -> Expr {
    let (first, later) = case.pattern.spine();
    let later = later.into_iter().cloned().reduce(|a, b| ExprKind::Apply(a, b).into());
    let body = case.body.clone();
    let body = later
        .into_iter()
        .fold(body, |body, pattern| ExprKind::Fun(vec![Case { pattern, body }]).into());
    matched(first, argument, body)
}

/// `body` with the pattern's names replaced, as far as pattern and argument are written alike.
fn matched(pattern: &Expr, argument: &Expr, body: Expr) -> Expr {
    deeper(|| match (pattern.kind(), argument.kind()) {
        (ExprKind::Var(name), _) => substituted(&body, name, argument),
        (ExprKind::ListWithTail(firsts, tail), ExprKind::List(items))
            if firsts.len() <= items.len() =>
        {
            let rest = ExprKind::List(items[firsts.len()..].to_vec()).into();
            firsts
                .iter()
                .zip(items)
                .fold(matched(tail, &rest, body), |body, (p, a)| matched(p, a, body))
        }
        _ => pattern
            .children()
            .into_iter()
            .zip(argument.children())
            .fold(body, |body, (p, a)| matched(p, a, body)),
    })
}

pub(super) fn substituted(body: &Expr, name: &Name, value: &Expr) -> Expr {
    let mut body = body.clone();
    let mut pending = vec![&mut body];
    while let Some(expr) = pending.pop() {
        if matches!(expr.kind(), ExprKind::Var(own) if own == name) {
            *expr = value.clone();
        } else {
            pending.extend(in_scope(expr, name));
        }
    }
    body
}

/// The children that are evaluated, and in which `name` keeps its meaning.
fn in_scope<'e>(expr: &'e mut Expr, name: &Name) -> Vec<&'e mut Expr> {
    let binds = |pattern: &Expr| {
        pattern.descendants().any(|part| matches!(part.kind(), ExprKind::Var(own) if own == name))
    };
    let is_defined =
        |bindings: &[Binding]| bindings.iter().any(|binding| binds(binding.left.spine().0));
    let visible: Vec<bool> = match expr.kind() {
        ExprKind::Letrec(bindings, _) if is_defined(bindings) => Vec::new(),
        ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _) => (bindings.iter())
            .flat_map(|binding| [false, !binding.left.spine().1.into_iter().any(binds)])
            .chain([!is_defined(bindings)])
            .collect(),
        ExprKind::Fun(cases) => {
            cases.iter().flat_map(|case| [false, !binds(&case.pattern)]).collect()
        }
        ExprKind::Mu(own, _) => vec![own != name],
        ExprKind::Try(_, own, _) => vec![name != "throw", own != name],
        _ => return expr.children_mut(),
    };
    expr.children_mut()
        .into_iter()
        .zip(visible)
        .filter_map(|(child, visible)| visible.then_some(child))
        .collect()
}
