//! `let`, `letrec` and `mu`.

use funcheck_syntax::ast::{Binding, Expr, ExprKind};
use funcheck_syntax::outcome::StuckKind;

use super::functions::parameters;
use super::{Desugarer, has_repeats};
use crate::catalogue::{Leniency, Recursion, Scope, Sugar, Typing};
use crate::term::{Binder, Pattern, Purpose, Symbol, Term, Tree};

/// A name and its right side.
type Definition<'a> = (Symbol, Tree<'a>);
/// `Purpose::Let` or `Purpose::Letrec`.
type Keyword<'a> = fn(&'a Binder<'a>) -> Purpose<'a>;

impl<'a> Desugarer<'a> {
    pub(super) fn let_in(&mut self, bindings: &'a [Binding], body: &'a Expr) -> Term<'a> {
        if !bindings.iter().all(|binding| defined_name(binding).is_some()) {
            return self.destructuring_let(bindings, body);
        }
        let (definitions, body) = (self.definitions(bindings, Self::let_value), self.tree(body));
        let recursive = self.switches.has(Scope::LetIsRecursive);
        let keyword = if recursive { Purpose::Letrec } else { Purpose::Let };
        if self.switches.has(Scope::LetIsSequential) || self.switches.has(Typing::LetIsSequential) {
            self.one_by_one(keyword, &definitions, body)
        } else {
            self.binder(keyword, &definitions, body)
        }
    }

    pub(super) fn letrec_in(&mut self, bindings: &'a [Binding], body: &'a Expr) -> Term<'a> {
        if !bindings.iter().all(|binding| defined_name(binding).is_some()) {
            return Term::Stuck(StuckKind::BadBinding);
        }
        let (definitions, body) = (self.definitions(bindings, |_, _, (_, v)| v), self.tree(body));
        let all_functions = definitions.iter().all(|(_, value)| matches!(value, Term::Fun(_)));
        if self.switches.has(Recursion::LetrecOnlyFunctions) && !all_functions {
            Term::Stuck(StuckKind::BadBinding)
        } else if self.switches.has(Recursion::LetrecNotMutual) {
            self.one_by_one(Purpose::Letrec, &definitions, body)
        } else {
            self.binder(Purpose::Letrec, &definitions, body)
        }
    }

    pub(super) fn mu(&mut self, name: &'a str, body: &'a Expr) -> Term<'a> {
        let (name, body) = (self.symbol(name), self.tree(body));
        if self.switches.has(Recursion::MuOnlyFunctions) && !matches!(body, Term::Fun(_)) {
            Term::Stuck(StuckKind::BadExpression)
        } else if self.switches.has(Recursion::MuEvaluatesOnce) {
            self.tied(name, body)
        } else {
            Term::Mu(name, body)
        }
    }

    /// The bindings whose left sides start with a name. `finish` has the last word on each value.
    fn definitions(
        &mut self,
        bindings: &'a [Binding],
        finish: fn(&Self, &Binding, Definition<'a>) -> Tree<'a>,
    ) -> Vec<Definition<'a>> {
        let define = |binding: &'a Binding| {
            let name = self.symbol(defined_name(binding)?);
            let mut patterns = parameters(&binding.left, self.switches).split_off(1);
            if self.switches.has(Sugar::ParametersReversed) {
                patterns.reverse();
            }
            let right = self.tree(&binding.right);
            let value = self.curried(&patterns, right);
            Some((name, finish(self, binding, (name, value))))
        };
        bindings.iter().filter_map(define).collect()
    }

    fn let_value(&self, binding: &Binding, (name, value): Definition<'a>) -> Tree<'a> {
        let has_parameters = matches!(binding.left.kind(), ExprKind::Apply(..));
        if has_parameters && self.switches.has(Sugar::LetFunctionIsRecursive) {
            self.arena.keep(self.tied(name, value))
        } else {
            value
        }
    }

    /// A `let` with a left side that is not a name: by a mistake, `(fun {ps} -> body) {es}`.
    fn destructuring_let(&mut self, bindings: &'a [Binding], body: &'a Expr) -> Term<'a> {
        if !self.switches.has(Leniency::LetTakesPatterns) {
            return Term::Stuck(StuckKind::BadBinding);
        }
        let (mut names, mut patterns, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for binding in bindings {
            if let [(name, value)] =
                self.definitions(std::slice::from_ref(binding), Self::let_value)[..]
            {
                names.push(name);
                patterns.push(Pattern::Var(name));
                values.push(value);
            } else {
                patterns.push(self.pattern(&binding.left, &mut names));
                values.push(self.tree(&binding.right));
            }
        }
        let body = self.tree(body);
        let case = self.case(Pattern::Tuple(self.arena.slice(&patterns)), &names, body);
        let argument = self.arena.keep(Term::Row(Purpose::Tuple, self.arena.slice(&values)));
        Term::Apply(self.fun(&[case]), argument)
    }

    /// `letrec name = value in name`
    fn tied(&self, name: Symbol, value: Tree<'a>) -> Term<'a> {
        self.binder(Purpose::Letrec, &[(name, value)], self.hidden(name))
    }

    /// One binder for each definition, each inside the one before.
    fn one_by_one(&self, keyword: Keyword<'a>, all: &[Definition<'a>], body: Tree<'a>) -> Term<'a> {
        *all.iter().rfold(body, |inner, &one| self.arena.keep(self.binder(keyword, &[one], inner)))
    }

    fn binder(&self, keyword: Keyword<'a>, all: &[Definition<'a>], body: Tree<'a>) -> Term<'a> {
        let (names, values): (Vec<_>, Vec<_>) = all.iter().copied().unzip();
        let binder =
            Binder { names: self.arena.slice(&names), repeats_a_name: has_repeats(&names), body };
        Term::Row(keyword(self.arena.keep(binder)), self.arena.slice(&values))
    }
}

fn defined_name(binding: &Binding) -> Option<&str> {
    match binding.left.spine().0.kind() {
        ExprKind::Var(name) => Some(name),
        _ => None,
    }
}
