//! Assignment conversion: only a variable whose location can be observed gets a cell.
//! Afterwards no `Address` is left, and a `Letrec` binds functions alone.

use crate::bugs::Bug;
use crate::ir::{Names, Prim, Set, Var};
use crate::rename::{Pattern, Term};
use std::mem;

pub fn run(program: &mut Term, names: &mut Names) {
    let mut boxed = Set::default();
    each_term(program, &mut |term| {
        if let Term::Address(var) = term {
            boxed.insert(*var);
        }
    });
    Converter { names, boxed }.term(program);
}

fn each_child(term: &mut Term, visit: impl FnMut(&mut Term)) {
    match term {
        Term::Prim(_, terms) | Term::List(terms) | Term::Apply(terms) => terms.iter_mut().for_each(visit),
        Term::Callcc(function) => [&mut **function].into_iter().for_each(visit),
        Term::If(parts) => parts.iter_mut().for_each(visit),
        Term::Let(bindings, body) | Term::Letrec(bindings, body) => {
            bindings.iter_mut().map(|(_, right)| right).chain([&mut **body]).for_each(visit)
        }
        Term::Fun(cases) => cases.iter_mut().map(|(_, body)| body).for_each(visit),
        Term::Const(_) | Term::Var(_) | Term::Address(_) | Term::Stuck(_) => {}
    }
}

fn each_term(term: &mut Term, visit: &mut impl FnMut(&Term)) {
    visit(term);
    each_child(term, |child| each_term(child, visit));
}

fn take(term: &mut Term) -> Term {
    mem::replace(term, Term::List(Vec::new()))
}

fn prepend(bindings: Vec<(Var, Term)>, body: &mut Term) {
    if !bindings.is_empty() {
        *body = Term::Let(bindings, take(body).into());
    }
}

struct Converter<'a> {
    names: &'a mut Names,
    boxed: Set<Var>,
}

impl Converter<'_> {
    fn term(&mut self, term: &mut Term) {
        if let Term::Letrec(bindings, _) = term {
            self.box_unfinished(bindings);
        }
        each_child(term, |child| self.term(child));
        match term {
            Term::Var(var) if self.boxed.contains(var) => {
                *term = Term::Prim(Prim::Load, vec![Term::Var(*var)]);
            }
            Term::Address(var) => *term = Term::Var(*var),
            Term::Let(bindings, body) => {
                // A continuation may run a later right side again, and each run needs new cells.
                let mut cells = Vec::new();
                for (var, right) in bindings {
                    if Bug::LetCellMadeEarly.on() && self.boxed.contains(var) {
                        *right = Term::Prim(Prim::Ref, vec![take(right)]);
                    } else {
                        self.binder(var, &mut cells);
                    }
                }
                prepend(cells, body);
            }
            Term::Fun(cases) => {
                for (pattern, body) in cases {
                    let mut cells = Vec::new();
                    self.pattern(pattern, &mut cells);
                    prepend(cells, body);
                }
            }
            Term::Letrec(bindings, body) => *term = self.letrec(mem::take(bindings), take(body)),
            _ => {}
        }
    }

    /// Makes the binder receive a plain value, from which the variable's cell is then made.
    fn binder(&mut self, var: &mut Var, cells: &mut Vec<(Var, Term)>) {
        if self.boxed.contains(var) {
            let value = self.names.fresh();
            cells.push((mem::replace(var, value), Term::Prim(Prim::Ref, vec![Term::Var(value)])));
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern, cells: &mut Vec<(Var, Term)>) {
        match pattern {
            Pattern::Bind(var) => self.binder(var, cells),
            Pattern::Key(_, fields) => fields.iter_mut().for_each(|field| self.pattern(field, cells)),
            Pattern::Never => {}
        }
    }

    /// A `letrec` name needs a cell if its value is computed, or if such a computation might read it.
    fn box_unfinished(&mut self, bindings: &mut [(Var, Term)]) {
        let mut read = Set::default();
        for (var, right) in bindings.iter_mut().filter(|(_, right)| !matches!(right, Term::Fun(_))) {
            self.boxed.insert(*var);
            each_term(right, &mut |term| {
                if let Term::Var(var) = term {
                    read.insert(*var);
                }
            });
        }
        if !Bug::LetrecFunctionReadyEarly.on() {
            self.boxed.extend(bindings.iter().map(|(var, _)| *var).filter(|var| read.contains(var)));
        }
    }

    fn letrec(&mut self, bindings: Vec<(Var, Term)>, mut body: Term) -> Term {
        let (mut functions, mut holes, mut values, mut fills) = (vec![], vec![], vec![], vec![]);
        for (var, right) in bindings {
            if !self.boxed.contains(&var) {
                functions.push((var, right));
                continue;
            }
            let value = self.names.fresh();
            holes.push((var, Term::Prim(Prim::Hole, Vec::new())));
            values.push((value, right));
            let fill = Term::Prim(Prim::Fill, vec![Term::Var(var), Term::Var(value)]);
            let phase = if Bug::LetrecFillsInTurn.on() { &mut values } else { &mut fills };
            phase.push((self.names.fresh(), fill));
        }
        values.append(&mut fills);
        prepend(values, &mut body);
        let mut term = Term::Letrec(functions, body.into());
        prepend(holes, &mut term);
        term
    }
}
