//! What can be told from a program's form: its free names, and whether the definitions differ on it.

use std::collections::BTreeSet;
use std::fmt;

use crate::term::{Binding, Pattern, PatternKind, Program, Symbol, Term, TermKind};
use crate::{Name, deeper};

/// A feature on which the substitution definition parts from the environment definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Difference {
    /// `&x`
    AddressOf,
    /// A name that nothing binds.
    FreeVariable,
    /// A `letrec` whose right side is not a `fun`.
    LetrecValue,
}

impl Difference {
    /// The name in outcome lines and reports.
    pub fn name(self) -> &'static str {
        match self {
            Difference::AddressOf => "address-of",
            Difference::FreeVariable => "free-variable",
            Difference::LetrecValue => "letrec-value",
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Program {
    /// The features of this program on which the definitions differ, whether or not a run meets them.
    pub fn differences(&self) -> BTreeSet<Difference> {
        Survey::of(self).differences
    }
}

/// The names that a program uses and does not bind.
pub fn free_names(program: &Program) -> BTreeSet<Name> {
    Survey::of(program).free.into_iter().map(|symbol| program.name(symbol).clone()).collect()
}

struct Survey {
    /// For each symbol, how many binders of it enclose the term at hand.
    binders: Vec<u32>,
    free: BTreeSet<Symbol>,
    differences: BTreeSet<Difference>,
}

impl Survey {
    fn of(program: &Program) -> Survey {
        let binders = vec![0; program.symbol_count()];
        let mut survey = Survey { binders, free: BTreeSet::new(), differences: BTreeSet::new() };
        survey.term(program.root());
        survey
    }

    fn term(&mut self, term: &Term) {
        deeper(|| match term.kind() {
            TermKind::Int(_)
            | TermKind::Bool(_)
            | TermKind::Str(_)
            | TermKind::Primitive(_)
            | TermKind::Constructor(_, None)
            | TermKind::BadBinding(_)
            | TermKind::BadExpression(_) => {}
            TermKind::Var(name) => self.mention(*name),
            TermKind::AddressOf(name) => {
                self.differences.insert(Difference::AddressOf);
                self.mention(*name);
            }
            TermKind::List(items)
            | TermKind::Tuple(items)
            | TermKind::Constructor(_, Some(items)) => {
                self.terms(items);
            }
            TermKind::Unary(_, inner) | TermKind::Datatype(_, inner) => self.term(inner),
            TermKind::Binary(_, a, b)
            | TermKind::And(a, b)
            | TermKind::Or(a, b)
            | TermKind::Assign(a, b)
            | TermKind::Seq(a, b)
            | TermKind::Apply(a, b) => self.terms([a, b]),
            TermKind::If(a, b, c) => self.terms([a, b, c]),
            TermKind::Let(bindings, body) => {
                self.terms(values(bindings));
                self.under(bindings.iter().map(|binding| binding.name), [body]);
            }
            TermKind::Letrec(bindings, body) => {
                if values(bindings).any(|value| !matches!(value.kind(), TermKind::Fun(_))) {
                    self.differences.insert(Difference::LetrecValue);
                }
                self.under(
                    bindings.iter().map(|binding| binding.name),
                    values(bindings).chain([body]),
                );
            }
            TermKind::Fun(cases) => {
                for case in cases {
                    let mut names = Vec::new();
                    pattern_names(&case.pattern, &mut names);
                    self.under(names.iter().copied(), [&case.body]);
                }
            }
            TermKind::Mu(name, body) => self.under([*name].into_iter(), [body]),
        });
    }

    fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) {
        terms.into_iter().for_each(|term| self.term(term));
    }

    fn under<'t>(
        &mut self,
        names: impl Iterator<Item = Symbol> + Clone,
        scope: impl IntoIterator<Item = &'t Term>,
    ) {
        names.clone().for_each(|name| self.binders[name.index()] += 1);
        self.terms(scope);
        names.for_each(|name| self.binders[name.index()] -= 1);
    }

    fn mention(&mut self, name: Symbol) {
        if self.binders[name.index()] == 0 {
            self.free.insert(name);
            self.differences.insert(Difference::FreeVariable);
        }
    }
}

fn values(bindings: &[Binding]) -> impl Iterator<Item = &Term> {
    bindings.iter().map(|binding| &binding.value)
}

fn pattern_names(pattern: &Pattern, names: &mut Vec<Symbol>) {
    deeper(|| match pattern.kind() {
        PatternKind::Var(name) => names.push(*name),
        PatternKind::List(items)
        | PatternKind::Tuple(items)
        | PatternKind::Constructor(_, Some(items)) => {
            items.iter().for_each(|item| pattern_names(item, names));
        }
        PatternKind::Cons(head, tail) => {
            pattern_names(head, names);
            pattern_names(tail, names);
        }
        PatternKind::Int(_)
        | PatternKind::Bool(_)
        | PatternKind::Str(_)
        | PatternKind::Constructor(_, None)
        | PatternKind::Other(_) => {}
    });
}
