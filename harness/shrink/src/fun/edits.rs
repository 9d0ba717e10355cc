//! Simpler nodes to put in a node's place. None need keep its meaning: the predicate decides.

use funcheck_syntax::ast::{Builtin, Case, Expr, ExprKind};
use funcheck_syntax::types::Datatype;
use funcheck_syntax::{BinaryOp, IBig, Infix, Name, UnaryOp};

use super::places::{Place, Role, children, places, rewritten};
use super::values::value_at;
use crate::descent::with_fewer;
use crate::literals::{simpler_strings, smaller_integers};

/// Of a long row's children or thinnings, only so many are tried at once; halving brings the rest in reach.
const WIDEST: usize = 64;

/// The node's children, the smallest first.
pub(super) fn hoisted(place: &Place) -> Vec<Expr> {
    let alike =
        children(place.expr, place.role).into_iter().filter(|(_, role)| *role == place.role);
    let mut hoisted: Vec<Expr> = alike.take(WIDEST).map(|(child, _)| child.clone()).collect();
    hoisted.sort_by_cached_key(Expr::size);
    hoisted
}

/// The node with fewer items, cases, bindings or constructors.
pub(super) fn thinned(expr: &Expr) -> Vec<Expr> {
    fn rebuilt<T: Clone>(
        items: &[T],
        least: usize,
        build: impl Fn(Vec<T>) -> ExprKind,
    ) -> Vec<Expr> {
        with_fewer(items)
            .filter(|rest| rest.len() >= least)
            .take(WIDEST)
            .map(|rest| build(rest).into())
            .collect()
    }
    match expr.kind() {
        ExprKind::List(items) => rebuilt(items, 0, ExprKind::List),
        ExprKind::Tuple(items) => rebuilt(items, 0, ExprKind::Tuple),
        ExprKind::Constructor(name, Some(items)) => {
            rebuilt(items, 0, |rest| ExprKind::Constructor(name.clone(), Some(rest)))
        }
        ExprKind::ListWithTail(items, tail) => {
            rebuilt(items, 1, |rest| ExprKind::ListWithTail(rest, tail.clone()))
        }
        ExprKind::Fun(cases) => rebuilt(cases, 1, ExprKind::Fun),
        ExprKind::Let(bindings, body) => {
            rebuilt(bindings, 1, |rest| ExprKind::Let(rest, body.clone()))
        }
        ExprKind::Letrec(bindings, body) => {
            rebuilt(bindings, 1, |rest| ExprKind::Letrec(rest, body.clone()))
        }
        ExprKind::Datatype(Datatype { head, constructors }, body) => {
            rebuilt(constructors, 1, |constructors| {
                ExprKind::Datatype(Datatype { head: head.clone(), constructors }, body.clone())
            })
        }
        _ => Vec::new(),
    }
}

/// The node with a plainer literal, operator or form.
pub(super) fn plainer(place: &Place) -> Vec<Expr> {
    let mut kinds = match place.expr.kind() {
        ExprKind::Int(n) => smaller_integers(n).into_iter().map(ExprKind::Int).collect(),
        ExprKind::Str(text) => simpler_strings(text).into_iter().map(ExprKind::Str).collect(),
        ExprKind::Infix(_, left, right) => [BinaryOp::Add.into(), Infix::Seq, BinaryOp::Lt.into()]
            .map(|op| ExprKind::Infix(op, left.clone(), right.clone()))
            .into(),
        ExprKind::Tuple(items) | ExprKind::Constructor(_, Some(items)) => {
            vec![ExprKind::List(items.clone())]
        }
        ExprKind::ListWithTail(items, _) => vec![ExprKind::List(items.clone())],
        ExprKind::Letrec(bindings, body) => vec![ExprKind::Let(bindings.clone(), body.clone())],
        ExprKind::Apply(callcc, receiver)
            if *callcc.kind() == ExprKind::Builtin(Builtin::Callcc) =>
        {
            vec![ExprKind::Apply(receiver.clone(), ExprKind::Int(IBig::ZERO).into())]
        }
        _ => Vec::new(),
    };
    match place.role {
        Role::Pattern => kinds.push(ExprKind::Var(Name::new_static("unused"))),
        Role::Expression if place.expr.children().is_empty() => {
            kinds.insert(0, ExprKind::Int(IBig::ZERO))
        }
        Role::Expression => {}
    }
    kinds.into_iter().map(Expr::from).collect()
}

/// Anything from within the node, any name of the program, a small value of each kind, and its own value.
pub(super) fn stand_ins(root: &Expr, place: &Place) -> Vec<Expr> {
    if place.role == Role::Pattern {
        return place.expr.descendants().skip(1).cloned().collect();
    }
    let int = |n: i8| Expr::from(ExprKind::Int(n.into()));
    let x = || Expr::from(ExprKind::Var(Name::new_static("x")));
    let fun = |body| ExprKind::Fun(vec![Case { pattern: x(), body }]);
    let location = |value| ExprKind::Apply(ExprKind::Builtin(Builtin::Ref).into(), value);
    // One way of hiding a value from an optimizer stands for all the others.
    let hidden =
        value_at(root, place).map(|it| ExprKind::Unary(UnaryOp::Deref, location(it).into()));
    let values = [
        ExprKind::Bool(true),
        ExprKind::Bool(false),
        ExprKind::List(Vec::new()),
        ExprKind::Str(String::new()),
        ExprKind::Builtin(Builtin::Ref),
        ExprKind::List(vec![int(0)]),
        location(int(0)),
        // The smallest stuck program.
        ExprKind::Unary(UnaryOp::Not, int(0)),
        fun(x()),
        fun(int(0)),
    ];
    let inside =
        places(place.expr).into_iter().skip(1).filter(|inner| inner.role == Role::Expression);
    let names = root.descendants().filter(|expr| matches!(expr.kind(), ExprKind::Var(_)));
    let copies = inside.map(|inner| inner.expr).chain(names).cloned();
    [int(1), int(-1)]
        .into_iter()
        .chain(values.into_iter().chain(hidden).map(Expr::from))
        .chain(copies)
        .collect()
}

/// The whole program, with one cut made in all rows of a length, all copies of a part, or all calls of a function.
pub(super) fn unwrapped(root: &Expr) -> Vec<Expr> {
    let mut edits = Vec::new();
    for model in root.descendants() {
        for position in 0..row(model).map_or(0, <[Expr]>::len).min(4) {
            let is_alike = |expr: &Expr| {
                std::mem::discriminant(expr.kind()) == std::mem::discriminant(model.kind())
                    && row(expr).map(<[Expr]>::len) == row(model).map(<[Expr]>::len)
            };
            edits.push(rewritten(root, |expr| {
                if let Some(item) =
                    row(expr).filter(|_| is_alike(expr)).map(|items| items[position].clone())
                {
                    *expr = item;
                }
            }));
            edits.push(rewritten(root, |expr| {
                if is_alike(expr) {
                    remove_item(expr, position);
                }
            }));
        }
        if root.descendants().filter(|expr| *expr == model).nth(1).is_some() {
            for new in [ExprKind::Int(IBig::ZERO).into()].iter().chain(model.children()) {
                edits.push(rewritten(root, |expr| {
                    if expr == model {
                        *expr = new.clone();
                    }
                }));
            }
        }
        if let ExprKind::Apply(function, _) = model.kind() {
            let call = |expr: &Expr| (expr.spine().0.clone(), expr.spine().1.len());
            let (callee, arguments) = call(function);
            let shortened = rewritten(root, |expr| match expr.kind() {
                ExprKind::Apply(shorter, _) if call(shorter) == (callee.clone(), arguments) => {
                    *expr = shorter.clone()
                }
                _ => {}
            });
            let redefined = rewritten(&shortened, |expr| drop_last_parameter(expr, &callee));
            let redefined = (redefined != shortened).then_some(redefined);
            edits.extend([shortened].into_iter().chain(redefined));
        }
    }
    edits
}

/// Where `expr` defines `function` by a `fun` of one case, takes that function's last parameter away.
fn drop_last_parameter(expr: &mut Expr, function: &Expr) {
    let (ExprKind::Let(bindings, _) | ExprKind::Letrec(bindings, _)) = expr.kind_mut() else {
        return;
    };
    let is_plain = |it: &Expr| matches!(it.kind(), ExprKind::Fun(cases) if cases.len() == 1);
    for binding in bindings.iter_mut().filter(|it| it.left.spine().0 == function) {
        let mut last = &mut binding.right;
        while is_plain(last) && is_plain(last.children()[1]) {
            last = last.children_mut().remove(1);
        }
        let ExprKind::Fun(cases) = last.kind_mut() else { continue };
        match cases[0].pattern.kind() {
            ExprKind::Apply(earlier, _) => cases[0].pattern = earlier.clone(),
            _ => *last = cases[0].body.clone(),
        }
    }
}

fn row(expr: &Expr) -> Option<&[Expr]> {
    match expr.kind() {
        ExprKind::List(items) | ExprKind::Tuple(items) | ExprKind::Constructor(_, Some(items)) => {
            Some(items)
        }
        _ => None,
    }
}

fn remove_item(expr: &mut Expr, position: usize) {
    if let ExprKind::List(items) | ExprKind::Tuple(items) | ExprKind::Constructor(_, Some(items)) =
        expr.kind_mut()
    {
        items.remove(position);
    }
}
