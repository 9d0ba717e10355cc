//! Terms to A-normal form, which fixes the order of evaluation.

use crate::bugs::Bug;
use crate::ir::*;
use crate::rename::{Pattern, Term};
use std::mem;

pub struct Normalizer<'a> {
    pub names: &'a mut Names,
    pub out: Vec<Stmt>,
}

pub fn run(program: Term, names: &mut Names) -> Block {
    Normalizer { names, out: Vec::new() }.block(|n| n.term(program))
}

impl Normalizer<'_> {
    pub fn block(&mut self, build: impl FnOnce(&mut Self) -> Atom) -> Block {
        let outer = mem::take(&mut self.out);
        let result = build(self);
        Block { stmts: mem::replace(&mut self.out, outer), result }
    }

    pub fn emit(&mut self, rhs: Rhs) -> Atom {
        let var = self.names.fresh();
        self.out.push(Stmt::Let(var, rhs));
        Atom::Var(var)
    }

    fn operands(&mut self, terms: Vec<Term>) -> Vec<Atom> {
        // An operand with nothing to compute can wait for the others.
        let trivial = |term: &Term| match term {
            Term::Prim(Prim::Load, cell) => Bug::LoadOperandDelayed.on() && matches!(cell[0], Term::Var(_)),
            _ => matches!(term, Term::Const(_) | Term::Var(_) | Term::Fun(_)),
        };
        let mut atoms = vec![UNUSED; terms.len()];
        let mut terms: Vec<_> = terms.into_iter().enumerate().collect();
        terms.sort_by_key(|(_, term)| trivial(term));
        for (index, term) in terms {
            atoms[index] = self.term(term);
        }
        atoms
    }

    fn function(&mut self, name: Var, cases: Vec<(Pattern, Term)>) -> Fun {
        let param = self.names.fresh();
        Fun { name, params: vec![param], body: self.block(|n| n.cases(param, cases)) }
    }

    pub fn term(&mut self, term: Term) -> Atom {
        let rhs = match term {
            Term::Const(value) => return Atom::Const(value),
            Term::Var(var) | Term::Address(var) => return Atom::Var(var),
            Term::Prim(Prim::Store, args) => {
                let args = self.operands(args);
                let value = args[1].clone();
                self.emit(Rhs::Prim(Prim::Store, args));
                return value;
            }
            Term::Prim(prim, args) => Rhs::Prim(prim, self.operands(args)),
            Term::List(items) => {
                let items = self.operands(items);
                let cons = |rest, item| self.emit(Rhs::Prim(Prim::Make(CONS), vec![item, rest]));
                return items.into_iter().rfold(Atom::Const(Const::Tag(NIL)), cons);
            }
            Term::Apply(parts) => Rhs::Call(Callee::Value, self.operands(parts)),
            Term::Callcc(function) => Rhs::Call(Callee::Callcc, vec![self.term(*function)]),
            Term::If(parts) => {
                let [condition, yes, no] = *parts;
                let condition = self.term(condition);
                Rhs::If(condition, [yes, no].map(|arm| self.block(|n| n.term(arm))).into())
            }
            Term::Let(bindings, body) => {
                for (var, right) in bindings {
                    let stmt = match right {
                        Term::Fun(cases) => Stmt::Fix(vec![self.function(var, cases)]),
                        _ => Stmt::Let(var, Rhs::copy(self.term(right))),
                    };
                    self.out.push(stmt);
                }
                return self.term(*body);
            }
            Term::Letrec(bindings, body) => {
                let mut funs = Vec::new();
                for (name, right) in bindings {
                    if let Term::Fun(cases) = right {
                        funs.push(self.function(name, cases));
                    }
                }
                self.out.push(Stmt::Fix(funs));
                return self.term(*body);
            }
            Term::Fun(cases) => {
                let name = self.names.fresh();
                let fun = self.function(name, cases);
                self.out.push(Stmt::Fix(vec![fun]));
                return Atom::Var(name);
            }
            Term::Stuck(kind) => Rhs::Stuck(kind),
        };
        self.emit(rhs)
    }
}
