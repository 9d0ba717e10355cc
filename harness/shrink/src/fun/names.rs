//! Gives a shrunk program short, familiar names.

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::term::Program;
use funcheck_syntax::{Name, free_names};

use super::places::rewritten;
use crate::descent::Descent;

const VARIABLES: [&str; 10] = ["x", "y", "z", "u", "v", "w", "a", "b", "c", "d"];
const FUNCTIONS: [&str; 4] = ["f", "g", "h", "k"];
const CONSTRUCTORS: [&str; 5] = ["A", "B", "C", "D", "E"];

/// Renames in order of appearance. Names that were the same stay so, since a failure may hang on that.
pub(super) fn rename(descent: &mut Descent<Expr>) {
    let root = descent.best().clone();
    let free = free_names(&Program::new(&root));
    let is_applied = |name: &Name| {
        root.descendants().any(|expr| matches!(expr.kind(), ExprKind::Apply(f, _) if *f.kind() == ExprKind::Var(name.clone())))
    };
    let mut pools = [&VARIABLES[..], &FUNCTIONS, &CONSTRUCTORS]
        .map(|pool| pool.iter().filter(|new| !free.contains(**new)));
    let mut renaming: Vec<(Name, Name)> = Vec::new();
    let mut written = Vec::new();
    rewritten(&root, |expr| written.extend(names(expr).into_iter().map(|name| name.clone())));
    for name in written {
        if name == "throw" || free.contains(&name) || renaming.iter().any(|(old, _)| *old == name) {
            continue;
        }
        let pool =
            if name.starts_with(char::is_uppercase) { 2 } else { usize::from(is_applied(&name)) };
        // With more names than the pools have, the program's own are likely the better ones.
        let Some(new) = pools[pool].next() else { return };
        renaming.push((name, Name::new_static(new)));
    }
    descent.polish(rewritten(&root, |expr| {
        for name in names(expr) {
            if let Some((_, new)) = renaming.iter().find(|(old, _)| old == name) {
                *name = new.clone();
            }
        }
    }));
}

/// The names that the node itself holds.
fn names(expr: &mut Expr) -> Vec<&mut Name> {
    match expr.kind_mut() {
        ExprKind::Var(name)
        | ExprKind::AddressOf(name)
        | ExprKind::Constructor(name, _)
        | ExprKind::Mu(name, _)
        | ExprKind::Try(_, name, _) => vec![name],
        ExprKind::Datatype(declaration, _) => {
            declaration.constructors.iter_mut().map(|c| &mut c.name).collect()
        }
        _ => Vec::new(),
    }
}
