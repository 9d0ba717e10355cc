//! Prints a tree in the LAMBDA spelling.

use crate::ast::{Builtin, Expr, ExprKind};
use crate::operators::Level;
use crate::{Name, deeper};

/// The expression as LAMBDA text, or `None` if it has a form that LAMBDA lacks.
pub fn print_lambda(expr: &Expr) -> Option<String> {
    let mut text = String::new();
    write("", expr, Level::Binder, &mut text)?;
    Some(text)
}

fn write(before: &str, expr: &Expr, place: Level, out: &mut String) -> Option<()> {
    let level = match expr.kind() {
        ExprKind::Int(_) | ExprKind::Bool(_) | ExprKind::Var(_) | ExprKind::Builtin(_) => {
            Level::Atom
        }
        ExprKind::Apply(..) => Level::Application,
        ExprKind::Infix(op, ..) => op.fixity().level,
        _ => Level::Binder,
    };
    let (open, close) = if level < place { ("(", ")") } else { ("", "") };
    out.extend([before, open]);
    deeper(|| bare(expr, out))?;
    out.push_str(close);
    Some(())
}

fn bare(expr: &Expr, out: &mut String) -> Option<()> {
    let any = Level::Binder;
    match expr.kind() {
        ExprKind::Int(n) => out.push_str(&n.to_string()),
        ExprKind::Bool(b) => out.push_str(&b.to_string()),
        ExprKind::Var(name) => out.push_str(name),
        ExprKind::Builtin(Builtin::Callcc) => out.push_str("callcc"),
        ExprKind::Apply(function, argument) => {
            write("", function, Level::Application, out)?;
            write(" ", argument, Level::Atom, out)?;
        }
        ExprKind::Infix(op, left, right) if op.is_in_lambda() => {
            write("", left, op.fixity().left, out)?;
            write(&format!(" {} ", op.symbol()), right, op.fixity().right, out)?;
        }
        ExprKind::If(test, yes, no) => {
            write("if ", test, any, out)?;
            write(" then ", yes, any, out)?;
            write(" else ", no, any, out)?;
        }
        ExprKind::Fun(cases) => {
            let [case] = cases.as_slice() else { return None };
            write(&format!("lambda {} . ", name(&case.pattern)?), &case.body, any, out)?;
        }
        ExprKind::Mu(name, body) => write(&format!("mu {name} . "), body, any, out)?,
        ExprKind::Let(bindings, body) => {
            let [binding] = bindings.as_slice() else { return None };
            write(&format!("let {} = ", name(&binding.left)?), &binding.right, any, out)?;
            write(" in ", body, any, out)?;
        }
        ExprKind::Letrec(bindings, body) => {
            let [binding] = bindings.as_slice() else { return None };
            let ExprKind::Apply(f, x) = binding.left.kind() else { return None };
            write(&format!("letrec {} {} = ", name(f)?, name(x)?), &binding.right, any, out)?;
            write(" in ", body, any, out)?;
        }
        _ => return None,
    }
    Some(())
}

fn name(expr: &Expr) -> Option<&Name> {
    match expr.kind() {
        ExprKind::Var(name) => Some(name),
        _ => None,
    }
}
