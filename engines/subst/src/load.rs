//! From a program to the first term: finds each name's binder, and what this definition lacks.

use std::collections::BTreeSet;

use funcheck_syntax::ast::Expr;
use funcheck_syntax::outcome::StuckKind;
use funcheck_syntax::term::{
    self as written, Binding, Pattern, PatternKind, Program, Symbol, TermKind,
};
use funcheck_syntax::{Difference, Infix, deeper};

use crate::heap::Shared;
use crate::term::{Binder, Case, Form, Level, Term, Terms, Variable};
use crate::value::{Row, Value};

/// The parts of a program that no substitution changes, and that terms therefore only point to.
pub(crate) struct Source<'p> {
    pub(crate) program: &'p Program,
    /// The expressions that are stuck as soon as they are met.
    pub(crate) malformed: Vec<(StuckKind, &'p Expr)>,
    pub(crate) free_names: BTreeSet<Symbol>,
    binders: Vec<BinderInfo<'p>>,
}

struct BinderInfo<'p> {
    binds: Binds<'p>,
    repeats_a_name: bool,
}

/// What a binder is in the source.
#[derive(Clone, Copy)]
pub(crate) enum Binds<'p> {
    Pattern(&'p Pattern),
    /// The left sides of a `let` or `letrec`; as a pattern, the tuple of them.
    Names(&'p [Binding]),
    /// The name after `mu`.
    Name(Symbol),
}

impl<'p> Source<'p> {
    pub(crate) fn binds(&self, binder: Binder) -> Binds<'p> {
        self.binders[binder.index as usize].binds
    }

    pub(crate) fn repeats_a_name(&self, binder: Binder) -> bool {
        self.binders[binder.index as usize].repeats_a_name
    }
}

/// The program as a closed term, or the feature that it cannot be run for.
pub(crate) fn load(program: &Program) -> Result<(Term, Source<'_>), Difference> {
    let mut loader = Loader {
        source: Source {
            program,
            malformed: Vec::new(),
            free_names: BTreeSet::new(),
            binders: Vec::with_capacity(16),
        },
        scope: vec![None; program.symbol_count()],
        shadowed: Vec::with_capacity(16),
        level: 0,
        unsupported: BTreeSet::new(),
    };
    let term = loader.term(program.root());
    match loader.unsupported.first() {
        Some(&feature) => Err(feature),
        None => Ok((term, loader.source)),
    }
}

struct Loader<'p> {
    source: Source<'p>,
    /// What each symbol means in the term at hand.
    scope: Vec<Option<Variable>>,
    /// What each enclosing binder's names meant outside it.
    shadowed: Vec<(Symbol, Option<Variable>)>,
    /// The level of the next binder.
    level: Level,
    unsupported: BTreeSet<Difference>,
}

impl<'p> Loader<'p> {
    fn term(&mut self, term: &'p written::Term) -> Term {
        deeper(|| self.term_here(term))
    }

    fn term_here(&mut self, term: &'p written::Term) -> Term {
        let form = match term.kind() {
            TermKind::Int(n) => return Value::integer(n.clone()).into(),
            TermKind::Bool(b) => return Value::Bool(*b).into(),
            TermKind::Str(text) => return Value::Str(Shared::new(text.clone())).into(),
            TermKind::Primitive(primitive) => return Value::Primitive(*primitive).into(),
            TermKind::Constructor(name, None) => return Value::Constant(*name).into(),
            TermKind::Var(name) => return self.name(*name),
            TermKind::AddressOf(name) => {
                self.unsupported.insert(Difference::AddressOf);
                return self.name(*name);
            }
            TermKind::Datatype(_, body) => return self.term(body),
            TermKind::List(items) => Form::Row(Row::List, self.terms(items)),
            TermKind::Tuple(items) => Form::Row(Row::Tuple, self.terms(items)),
            TermKind::Constructor(name, Some(items)) => {
                Form::Row(Row::Constructor(*name), self.terms(items))
            }
            TermKind::Unary(op, operand) => Form::Unary(*op, self.term(operand)),
            TermKind::Binary(op, a, b) => self.infix(Infix::Binary(*op), a, b),
            TermKind::And(a, b) => self.infix(Infix::And, a, b),
            TermKind::Or(a, b) => self.infix(Infix::Or, a, b),
            TermKind::Assign(a, b) => self.infix(Infix::Assign, a, b),
            TermKind::Seq(a, b) => self.infix(Infix::Seq, a, b),
            TermKind::Apply(a, b) => Form::Apply(self.term(a), self.term(b)),
            TermKind::If(a, b, c) => Form::If(self.term(a), self.term(b), self.term(c)),
            TermKind::Let(bindings, body) => {
                let rights = self.right_sides(bindings);
                self.under(Binds::Names(bindings), |this, binder| {
                    Form::Let(binder, rights, this.term(body))
                })
            }
            TermKind::Letrec(bindings, body) => self.letrec(bindings, body),
            TermKind::Fun(cases) => Form::Fun(cases.iter().map(|case| self.case(case)).collect()),
            TermKind::Mu(name, body) => {
                self.under(Binds::Name(*name), |this, binder| Form::Mu(binder, this.term(body)))
            }
            TermKind::BadBinding(expr) => self.malformed(StuckKind::BadBinding, expr),
            TermKind::BadExpression(expr) => self.malformed(StuckKind::BadExpression, expr),
        };
        Term::new(form, term.span)
    }

    fn name(&mut self, name: Symbol) -> Term {
        self.scope[name.index()].map(Term::Variable).unwrap_or_else(|| {
            self.source.free_names.insert(name);
            Value::Name(name).into()
        })
    }

    fn terms(&mut self, terms: &'p [written::Term]) -> Terms {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn right_sides(&mut self, bindings: &'p [Binding]) -> Terms {
        bindings.iter().map(|binding| self.term(&binding.value)).collect()
    }

    fn infix(&mut self, op: Infix, left: &'p written::Term, right: &'p written::Term) -> Form {
        Form::Infix(op, self.term(left), self.term(right))
    }

    fn letrec(&mut self, bindings: &'p [Binding], body: &'p written::Term) -> Form {
        let is_function = |binding: &Binding| matches!(binding.value.kind(), TermKind::Fun(_));
        if bindings.len() > 1 && !bindings.iter().all(is_function) {
            self.unsupported.insert(Difference::LetrecValue);
        }
        self.under(Binds::Names(bindings), |this, binder| {
            Form::Letrec(binder, this.right_sides(bindings), this.term(body))
        })
    }

    fn case(&mut self, case: &'p written::Case) -> Case {
        self.under(Binds::Pattern(&case.pattern), |this, binder| Case {
            binder,
            body: this.term(&case.body),
        })
    }

    fn malformed(&mut self, kind: StuckKind, expr: &'p Expr) -> Form {
        self.source.malformed.push((kind, expr));
        Form::Malformed(self.source.malformed.len() as u32 - 1)
    }

    /// Runs `inside` in the scope of a new binder.
    fn under<R>(&mut self, binds: Binds<'p>, inside: impl FnOnce(&mut Self, Binder) -> R) -> R {
        let (level, outer) = (self.level, self.shadowed.len());
        let mut position = 0;
        let mut repeats_a_name = false;
        binds.each_name(&mut |name| {
            let before = self.scope[name.index()].replace(Variable { level, position, name });
            repeats_a_name |= before.is_some_and(|variable| variable.level == level);
            self.shadowed.push((name, before));
            position += 1;
        });
        let binder = Binder { level, index: self.source.binders.len() as u32 };
        self.source.binders.push(BinderInfo { binds, repeats_a_name });

        self.level += 1;
        let result = inside(self, binder);
        self.level -= 1;
        for (name, before) in self.shadowed.drain(outer..).rev() {
            self.scope[name.index()] = before;
        }
        result
    }
}

impl Binds<'_> {
    /// Visits the names from left to right, the order in which matching finds their values.
    fn each_name(self, visit: &mut impl FnMut(Symbol)) {
        match self {
            Binds::Pattern(pattern) => each_pattern_name(pattern, visit),
            Binds::Names(bindings) => bindings.iter().for_each(|binding| visit(binding.name)),
            Binds::Name(name) => visit(name),
        }
    }
}

fn each_pattern_name(pattern: &Pattern, visit: &mut impl FnMut(Symbol)) {
    match pattern.kind() {
        PatternKind::Var(name) => visit(*name),
        PatternKind::List(items)
        | PatternKind::Tuple(items)
        | PatternKind::Constructor(_, Some(items)) => {
            deeper(|| items.iter().for_each(|item| each_pattern_name(item, visit)));
        }
        PatternKind::Cons(head, tail) => deeper(|| {
            each_pattern_name(head, visit);
            each_pattern_name(tail, visit);
        }),
        PatternKind::Int(_)
        | PatternKind::Bool(_)
        | PatternKind::Str(_)
        | PatternKind::Constructor(_, None)
        | PatternKind::Other(_) => {}
    }
}
