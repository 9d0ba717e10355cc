//! Gives every binder a name of its own.

use std::collections::BTreeSet;

use funcheck_syntax::ast::{Binding, Expr, ExprKind};
use funcheck_syntax::{Name, deeper};

use super::build::THROW;

/// Names that a program does not have.
pub(super) struct Fresh {
    taken: BTreeSet<Name>,
    count: usize,
}

impl Fresh {
    pub(super) fn avoiding(program: &Expr) -> Fresh {
        let names = program.descendants().filter_map(|part| match part.kind() {
            ExprKind::Var(name)
            | ExprKind::AddressOf(name)
            | ExprKind::Mu(name, _)
            | ExprKind::Try(_, name, _) => Some(name.clone()),
            _ => None,
        });
        Fresh { taken: names.collect(), count: 0 }
    }

    pub(super) fn name(&mut self) -> Name {
        loop {
            self.count += 1;
            let name = Name::from(format!("v{}", self.count));
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}

/// Free names stay, as does the `throw` of a `try`. A name that one binder repeats is still repeated.
pub(super) fn rename_bound(program: &mut Expr, fresh: &mut Fresh) {
    Renamer { fresh, scope: Vec::new() }.expr(program);
}

struct Renamer<'a> {
    fresh: &'a mut Fresh,
    /// Old and new names, innermost last.
    scope: Vec<(Name, Name)>,
}

impl Renamer<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        let mark = self.scope.len();
        deeper(|| match expr.kind_mut() {
            ExprKind::Var(name) | ExprKind::AddressOf(name) => {
                if let Some((_, new)) = self.scope.iter().rfind(|(old, _)| old == name) {
                    *name = new.clone();
                }
            }
            ExprKind::Fun(cases) => {
                for case in cases {
                    self.parameters(&mut case.pattern);
                    self.expr(&mut case.body);
                    self.scope.truncate(mark);
                }
            }
            ExprKind::Let(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.right_side(binding));
                bindings.iter_mut().for_each(|binding| self.defined_name(&mut binding.left, mark));
                self.expr(body);
            }
            ExprKind::Letrec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.defined_name(&mut binding.left, mark));
                bindings.iter_mut().for_each(|binding| self.right_side(binding));
                self.expr(body);
            }
            ExprKind::Mu(name, body) => {
                self.bind(name, mark);
                self.expr(body);
            }
            ExprKind::Try(body, name, handler) => {
                self.scope.push((THROW, THROW));
                self.expr(body);
                self.scope.truncate(mark);
                self.bind(name, mark);
                self.expr(handler);
            }
            _ => expr.children_mut().into_iter().for_each(|child| self.expr(child)),
        });
        self.scope.truncate(mark);
    }

    /// The parameters on the left of a binding, and its right side under them.
    fn right_side(&mut self, binding: &mut Binding) {
        let mark = self.scope.len();
        let (mut left, mut arguments) = (&mut binding.left, Vec::new());
        while let ExprKind::Apply(function, argument) = left.kind_mut() {
            arguments.push(argument);
            left = function;
        }
        arguments.into_iter().rev().for_each(|argument| self.parameters(argument));
        self.expr(&mut binding.right);
        self.scope.truncate(mark);
    }

    fn defined_name(&mut self, mut left: &mut Expr, mark: usize) {
        loop {
            match left.kind_mut() {
                ExprKind::Apply(function, _) => left = function,
                ExprKind::Var(name) => return self.bind(name, mark),
                _ => return,
            }
        }
    }

    /// Each of the patterns in `p q r` is a binder of its own.
    fn parameters(&mut self, written: &mut Expr) {
        deeper(|| match written.kind_mut() {
            ExprKind::Apply(first, rest) => {
                [first, rest].into_iter().for_each(|part| self.parameters(part))
            }
            _ => self.pattern(written, self.scope.len()),
        });
    }

    fn pattern(&mut self, pattern: &mut Expr, mark: usize) {
        deeper(|| match pattern.kind_mut() {
            ExprKind::Var(name) => self.bind(name, mark),
            ExprKind::List(_)
            | ExprKind::ListWithTail(..)
            | ExprKind::Tuple(_)
            | ExprKind::Constructor(..) => {
                pattern.children_mut().into_iter().for_each(|part| self.pattern(part, mark));
            }
            _ => {}
        });
    }

    /// Renames one name of the binder that began at `mark`.
    fn bind(&mut self, name: &mut Name, mark: usize) {
        let earlier = self.scope[mark..].iter().find(|(old, _)| old == name);
        let new = earlier.map_or_else(|| self.fresh.name(), |(_, new)| new.clone());
        self.scope.push((std::mem::replace(name, new.clone()), new));
    }
}
