//! The forms that bind names: `fun`, `let`, `mu` and `letrec`.

use funcheck_syntax::term::{self as fun, Binding, Case, Symbol, TermKind};
use funcheck_syntax::{Name, Span, deeper};

use super::encoding::Tree;
use super::prelude::defined;
use super::{Translated, Translator, phi, then};
use crate::term::{Kind, Pattern, PatternKind, Term};

impl Translator<'_> {
    /// `(fun [p e] … [_ stuck])`
    pub(super) fn clauses(&mut self, cases: &[Case]) -> Translated {
        let clauses = cases
            .iter()
            .map(|case| self.clause(|this, head| this.pattern(&case.pattern, head), &case.body));
        let mut clauses = clauses.collect::<Translated<Vec<_>>>()?;
        if !cases.iter().any(|case| matches!(case.pattern.kind(), fun::PatternKind::Var(_))) {
            clauses.push(defined("refuse"));
        }
        Ok(Term::row(clauses))
    }

    /// `((φ ($ x …) body) ($ e …))`
    pub(super) fn let_(&mut self, bindings: &[Binding], body: &fun::Term) -> Translated {
        let values = bindings.iter().map(|binding| self.term(&binding.value));
        let values = values.collect::<Translated<_>>()?;
        self.bind_all(bindings, values, body)
    }

    /// `(self-apply φ x body)`, where each use of `x` is `(x x)`.
    pub(super) fn mu(&mut self, name: Symbol, body: &fun::Term) -> Translated {
        let variable = self.scope.enter(host_name(self.program.name(name)));
        self.scope.meanings[name.index()].push(Meaning::Unfolding(variable));
        let body = self.term(body)?;
        self.scope.meanings[name.index()].pop();
        Ok(defined("self-apply").app(self.scope.leave(|x| x, body)))
    }

    /// The right sides become one function, `(fun [($ 0 g) e0] [($ 1 g) e1] …)`, in which the `i`th
    /// name is `(g $ i g)`. Given itself as `g`, it makes the values that the body's names stand for.
    ///
    /// FUN is stuck if a right side reads one of the names before all have values. So a right side
    /// that could do that is first tried with a `g` that is stuck. If it passes, it reads none, and
    /// having no effects it gives the same value however often it is run again.
    pub(super) fn letrec(&mut self, bindings: &[Binding], body: &fun::Term) -> Translated {
        let group = self.scope.variables.len();
        let name = Name::from(format!("g{group}"));
        for (position, binding) in bindings.iter().enumerate() {
            self.scope.meanings[binding.name.index()].push(Meaning::Member(group, position));
        }
        let (mut members, mut needs_trial) = (Vec::new(), Vec::new());
        for (position, Binding { value, .. }) in bindings.iter().enumerate() {
            self.scope.enter(name.clone());
            let member = self.term(value)?;
            let is_function = matches!(value.kind(), TermKind::Fun(_));
            needs_trial.push(self.scope.variables[group].is_mentioned && !is_function);
            members.push(self.scope.leave(|g| Pattern::number(position).seq(g), member));
        }
        for binding in bindings {
            self.scope.meanings[binding.name.index()].pop();
        }

        self.scope.enter(name);
        let g = self.scope.variable(group);
        let values = needs_trial.into_iter().enumerate().map(|(position, needs_trial)| {
            let value = member(&g, position, g.clone());
            if needs_trial { then(member(&g, position, defined("refuse")), value) } else { value }
        });
        let body = self.bind_all(bindings, values.collect(), body)?;
        Ok(self.scope.leave(|g| g, body).app(Term::row(members)))
    }

    fn bind_all(
        &mut self,
        bindings: &[Binding],
        values: Vec<Term>,
        body: &fun::Term,
    ) -> Translated {
        let names = |this: &mut Self, head: &mut Head| {
            Pattern::row(bindings.iter().map(|binding| this.bind(binding.name, head)).collect())
        };
        Ok(self.clause(names, body)?.app(Term::row(values)))
    }

    /// `(φ pattern body)`, or `(φ pattern stuck)` if the pattern binds a name twice.
    fn clause(
        &mut self,
        pattern: impl FnOnce(&mut Self, &mut Head) -> Pattern,
        body: &fun::Term,
    ) -> Translated {
        let mut head =
            Head { first: self.scope.variables.len(), names: Vec::new(), repeats: false };
        let pattern = pattern(self, &mut head);
        let body = self.term(body)?;
        for name in &head.names {
            self.scope.meanings[name.index()].pop();
        }
        self.scope.variables.truncate(head.first);
        Ok(phi(pattern, head.names.len(), if head.repeats { defined("stuck") } else { body }))
    }

    fn pattern(&mut self, pattern: &fun::Pattern, head: &mut Head) -> Pattern {
        deeper(|| match pattern.kind() {
            fun::PatternKind::Var(name) => self.bind(*name, head),
            fun::PatternKind::Int(n) => Pattern::int(n),
            fun::PatternKind::Bool(b) => Pattern::bool(*b),
            fun::PatternKind::Str(text) => Pattern::string(text),
            fun::PatternKind::List(items) => Pattern::list(self.patterns(items, head)),
            fun::PatternKind::Cons(first, rest) => {
                Pattern::cons(self.pattern(first, head), self.pattern(rest, head))
            }
            fun::PatternKind::Tuple(items) => Pattern::tuple(self.patterns(items, head)),
            fun::PatternKind::Constructor(name, items) => {
                let items = items.as_deref().map(|items| self.patterns(items, head));
                Pattern::constructor(self.program.name(*name), items)
            }
            fun::PatternKind::Other(_) => Pattern::tag("NoValue"),
        })
    }

    fn patterns(&mut self, items: &[fun::Pattern], head: &mut Head) -> Vec<Pattern> {
        items.iter().map(|item| self.pattern(item, head)).collect()
    }

    fn bind(&mut self, name: Symbol, head: &mut Head) -> Pattern {
        let earlier = self.scope.meanings[name.index()].last();
        if matches!(earlier, Some(&Meaning::Value(variable)) if variable >= head.first) {
            head.repeats = true;
            return PatternKind::Wildcard.into();
        }
        let spelling = host_name(self.program.name(name));
        let variable = self.scope.enter(spelling.clone());
        self.scope.meanings[name.index()].push(Meaning::Value(variable));
        head.names.push(name);
        PatternKind::Variable(spelling).into()
    }
}

/// The names of the pattern being translated.
struct Head {
    /// The position in [`Scope::variables`] of its first.
    first: usize,
    names: Vec<Symbol>,
    repeats: bool,
}

pub(super) struct Scope {
    /// The host's variables, outermost first.
    variables: Vec<Variable>,
    /// For each FUN name, what its binders have made of it, outermost first.
    meanings: Vec<Vec<Meaning>>,
}

struct Variable {
    name: Name,
    is_mentioned: bool,
}

/// How a FUN name is reached through the variable at a position in [`Scope::variables`].
#[derive(Clone, Copy)]
enum Meaning {
    Value(usize),
    /// By `mu`.
    Unfolding(usize),
    /// By `letrec`, from one of its right sides; with the name's position among the bindings.
    Member(usize, usize),
}

impl Scope {
    pub(super) fn new(program: &fun::Program) -> Scope {
        Scope { variables: Vec::new(), meanings: vec![Vec::new(); program.symbol_count()] }
    }

    /// The term for a use of a name.
    pub(super) fn mention(&mut self, name: Symbol) -> Term {
        match self.meanings[name.index()].last().copied() {
            None => defined("stuck"),
            Some(Meaning::Value(variable)) => self.variable(variable),
            Some(Meaning::Unfolding(variable)) => {
                let x = self.variable(variable);
                x.clone().app(x)
            }
            Some(Meaning::Member(group, position)) => {
                let g = self.variable(group);
                member(&g, position, g.clone())
            }
        }
    }

    fn variable(&mut self, position: usize) -> Term {
        let index = self.variables.len() - 1 - position;
        let variable = &mut self.variables[position];
        variable.is_mentioned = true;
        Term::new(Kind::Bound(variable.name.clone(), index), Span::default())
    }

    fn enter(&mut self, name: Name) -> usize {
        self.variables.push(Variable { name, is_mentioned: false });
        self.variables.len() - 1
    }

    /// The clause that binds the latest variable, which `pattern` puts in its place.
    fn leave(&mut self, pattern: impl FnOnce(Pattern) -> Pattern, body: Term) -> Term {
        let variable = self.variables.pop().expect("each variable is entered before it is left");
        phi(pattern(PatternKind::Variable(variable.name).into()), 1, body)
    }
}

/// `(group $ position names)`
fn member(group: &Term, position: usize, names: Term) -> Term {
    group.clone().app(Term::number(position).seq(names))
}

/// A prime keeps FUN's names apart from the host's keywords, so that a printed translation runs.
fn host_name(name: &str) -> Name {
    match name.strip_prefix('$') {
        Some(from_sugar) => from_sugar.chars().chain("''".chars()).collect(),
        None => name.chars().chain(['\'']).collect(),
    }
}
