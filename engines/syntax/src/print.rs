//! Prints FUN with the fewest parentheses that both the grammar table and K allow.

use std::fmt::{self, Formatter, Write};

use crate::ast::{Binding, Case, Expr, ExprKind};
use crate::operators::Level;
use crate::strings::{Repertoire, quote};
use crate::{IBig, Infix, UnaryOp, deeper};

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        bare(self, f)
    }
}

/// Any form but a declaration or `mu` or `try`, which keep their parentheses everywhere.
const ANY: Level = Level::Function;

fn level(expr: &Expr) -> Level {
    match expr.kind() {
        ExprKind::Unary(op, _) => op.levels().0,
        ExprKind::Infix(op, ..) => op.fixity().level,
        ExprKind::Apply(..) => Level::Application,
        ExprKind::If(..) | ExprKind::Let(..) | ExprKind::Letrec(..) => Level::Binder,
        ExprKind::Fun(_) => Level::Function,
        ExprKind::Try(..) | ExprKind::Mu(..) | ExprKind::Datatype(..) => Level::Declaration,
        _ => Level::Atom,
    }
}

/// Prints `expr` where nothing looser than `place` may stand.
fn at(expr: &Expr, place: Level, f: &mut Formatter<'_>) -> fmt::Result {
    enclosed_if(level(expr) < place, expr, f)
}

fn enclosed_if(enclose: bool, expr: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    if !enclose {
        return bare(expr, f);
    }
    f.write_char('(')?;
    bare(expr, f)?;
    f.write_char(')')
}

fn bare(expr: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    deeper(|| match expr.kind() {
        ExprKind::Int(n) => write!(f, "{n}"),
        ExprKind::Bool(b) => write!(f, "{b}"),
        ExprKind::Str(text) => quote(text, Repertoire::Ascii, f),
        ExprKind::Var(name) | ExprKind::Constructor(name, None) => f.write_str(name),
        ExprKind::Builtin(builtin) => f.write_str(builtin.keyword()),
        ExprKind::List(items) => row("[", items, "]", f),
        ExprKind::ListWithTail(items, tail) => list_with_tail(items, tail, f),
        ExprKind::Tuple(items) => row("{", items, "}", f),
        ExprKind::Constructor(name, Some(items)) => {
            f.write_str(name).and_then(|()| row("(", items, ")", f))
        }
        ExprKind::AddressOf(name) => write!(f, "&{name}"),
        ExprKind::Unary(op, operand) => unary(*op, operand, f),
        ExprKind::Infix(op, left, right) => infix(*op, left, right, f),
        ExprKind::Apply(..) => application(expr, f),
        ExprKind::If(test, yes, no) => {
            after("if ", test, ANY, f)?;
            after(" then ", yes, ANY, f)?;
            after(" else ", no, Level::Binder, f)
        }
        ExprKind::Let(bindings, body) => binder("let ", bindings, body, f),
        ExprKind::Letrec(bindings, body) => binder("letrec ", bindings, body, f),
        ExprKind::Try(body, name, handler) => {
            after("try ", body, ANY, f)?;
            write!(f, " catch ({name}) ")?;
            at(handler, Level::Binder, f)
        }
        ExprKind::Fun(cases) => function(cases, f),
        ExprKind::Mu(name, body) => write!(f, "mu {name} -> ").and_then(|()| at(body, ANY, f)),
        ExprKind::Datatype(declaration, body) => {
            write!(f, "{declaration} ")?;
            // Declarations follow one another without parentheses, as they do in K.
            enclosed_if(matches!(body.kind(), ExprKind::Try(..) | ExprKind::Mu(..)), body, f)
        }
    })
}

fn after(text: &str, expr: &Expr, place: Level, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str(text)?;
    at(expr, place, f)
}

fn row(open: &str, items: &[Expr], close: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.iter().enumerate() {
        after(if index == 0 { "" } else { ", " }, item, ANY, f)?;
    }
    f.write_str(close)
}

fn list_with_tail(items: &[Expr], tail: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        // A `fun` would take the `|` for its own.
        let place = if index + 1 == items.len() { Level::Sequence } else { ANY };
        after(if index == 0 { "[" } else { ", " }, item, place, f)?;
    }
    after(" | ", tail, ANY, f)?;
    f.write_char(']')
}

fn unary(op: UnaryOp, operand: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str(op.symbol())?;
    // `-1` would be a literal.
    if op == UnaryOp::Neg && starts_with_number(operand) {
        f.write_char(' ')?;
    }
    at(operand, op.levels().1, f)
}

fn starts_with_number(mut expr: &Expr) -> bool {
    loop {
        match expr.kind() {
            ExprKind::Int(_) => return true,
            ExprKind::Apply(first, _) => expr = first,
            ExprKind::Infix(op, first, _) if op.fixity().level == Level::Product => expr = first,
            _ => return false,
        }
    }
}

fn infix(op: Infix, left: &Expr, right: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    let fixity = op.fixity();
    at(left, fixity.left, f)?;
    if op != Infix::Seq {
        f.write_char(' ')?;
    }
    f.write_str(op.symbol())?;
    // K does not say how `:=` associates.
    after(" ", right, if op == Infix::Assign { fixity.left } else { fixity.right }, f)
}

fn application(expr: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    let (head, arguments) = expr.spine();
    let last = arguments.len();
    for (index, part) in [head].into_iter().chain(arguments).enumerate() {
        if index > 0 {
            f.write_char(' ')?;
        }
        let negative = matches!(part.kind(), ExprKind::Int(n) if *n < IBig::ZERO);
        let takes_next = index < last && ends_with_bare_constructor(part);
        enclosed_if(level(part) < Level::Atom || negative || takes_next, part, f)?;
    }
    Ok(())
}

fn ends_with_bare_constructor(mut atom: &Expr) -> bool {
    while let ExprKind::Unary(UnaryOp::Deref, operand) = atom.kind() {
        atom = operand;
    }
    matches!(atom.kind(), ExprKind::Constructor(_, None))
}

fn binder(keyword: &str, bindings: &[Binding], body: &Expr, f: &mut Formatter<'_>) -> fmt::Result {
    for (index, binding) in bindings.iter().enumerate() {
        after(if index == 0 { keyword } else { " and " }, &binding.left, ANY, f)?;
        after(" = ", &binding.right, ANY, f)?;
    }
    after(" in ", body, Level::Binder, f)
}

fn function(cases: &[Case], f: &mut Formatter<'_>) -> fmt::Result {
    for (index, case) in cases.iter().enumerate() {
        after(if index == 0 { "fun " } else { " | " }, &case.pattern, Level::Sequence, f)?;
        // An inner `fun` would take the cases that follow.
        after(" -> ", &case.body, if index + 1 == cases.len() { ANY } else { Level::Sequence }, f)?;
    }
    Ok(())
}
