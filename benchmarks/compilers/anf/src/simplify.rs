//! The simplifier: inlining, propagation of copies and constants, and branches with a known
//! outcome. It writes a new program in new variables. A result of `None` means that control
//! does not get past the code just written.

use crate::bugs::Bug;
use crate::facts::{Fact, Facts};
use crate::fold::Step;
use crate::ir::*;
use crate::{algebra, fold};
use std::mem;

/// A function of at most this many statements is copied to its calls.
const SMALL: usize = 12;
/// Self-application could unfold for ever.
const MAX_NESTING: u32 = 4;
const MAX_COPIES: u32 = 2000;
const MAX_REWRITES: u32 = 8;

struct Simplifier<'a> {
    names: &'a mut Names,
    out: Vec<Stmt>,
    facts: Facts,
    substitution: Map<Var, Atom>,
    called_once: Set<Var>,
    /// Functions that are not yet simplified, because they will move to their only call.
    postponed: Map<Var, Fun>,
    small: Map<Var, Fun>,
    exits: Map<Var, u32>,
    nesting: u32,
    copies: u32,
}

pub fn run(program: Block, names: &mut Names) -> Block {
    let mut simplifier = Simplifier {
        names,
        out: Vec::new(),
        facts: Facts::default(),
        substitution: Map::default(),
        called_once: called_once(&program),
        postponed: Map::default(),
        small: Map::default(),
        exits: Map::default(),
        nesting: 0,
        copies: 0,
    };
    simplifier.scoped(|s| s.splice(program)).0
}

fn called_once(program: &Block) -> Set<Var> {
    let mut uses = program.use_counts();
    let mut once = Set::default();
    if Bug::CensusMissesResults.on() {
        uses.clear();
        program.each_rhs(|rhs| rhs.atoms().iter().filter_map(Atom::var).for_each(|v| *uses.entry(v).or_default() += 1));
    }
    program.each_rhs(|rhs| {
        if let Rhs::Call(Callee::Value, atoms) = rhs {
            once.extend(atoms[0].var().filter(|function| uses[function] == 1));
        }
    });
    once
}

fn size(block: &Block) -> usize {
    let mut size = 0;
    block.each_block(&mut |block| size += block.stmts.len());
    size
}

impl Simplifier<'_> {
    fn atom(&self, atom: Atom) -> Atom {
        let new = atom.var().and_then(|var| self.substitution.get(&var));
        self.facts.resolve(new.cloned().unwrap_or(atom))
    }

    fn atoms(&self, atoms: Vec<Atom>) -> Vec<Atom> {
        atoms.into_iter().map(|atom| self.atom(atom)).collect()
    }

    fn rebind(&mut self, old: Var) -> Var {
        let new = self.names.fresh();
        self.substitution.insert(old, Atom::Var(new));
        new
    }

    fn emit(&mut self, rhs: Rhs, returns: bool) -> Option<Atom> {
        let var = self.names.fresh();
        if let Rhs::Prim(prim, args) = &rhs {
            self.facts.define(var, *prim, args);
        }
        self.out.push(Stmt::Let(var, rhs));
        returns.then_some(Atom::Var(var))
    }

    /// Builds a block, and tells whether control can reach its end.
    fn nested(&mut self, build: impl FnOnce(&mut Self) -> Option<Atom>) -> (Block, bool) {
        let outer = mem::take(&mut self.out);
        let result = build(self);
        let stmts = mem::replace(&mut self.out, outer);
        // A last statement that never ends may as well be the result: that keeps its tail calls.
        let last = if let Some(Stmt::Let(var, _)) = stmts.last() { Atom::Var(*var) } else { UNUSED };
        let returns = result.is_some();
        (Block { stmts, result: result.unwrap_or(last) }, returns)
    }

    /// The same for a block that may not run to its end, so what it learns is forgotten.
    fn scoped(&mut self, build: impl FnOnce(&mut Self) -> Option<Atom>) -> (Block, bool) {
        let mark = self.facts.mark();
        let built = self.nested(build);
        self.facts.undo(mark);
        built
    }

    /// Simplifies a block into the one being written.
    fn splice(&mut self, block: Block) -> Option<Atom> {
        for stmt in block.stmts {
            match stmt {
                Stmt::Let(var, rhs) => {
                    let value = self.rhs(rhs)?;
                    self.substitution.insert(var, value);
                }
                Stmt::Fix(funs) => self.fix(funs),
            }
        }
        Some(self.atom(block.result))
    }

    fn fix(&mut self, funs: Vec<Fun>) {
        let (once, mut funs): (Vec<_>, Vec<_>) = funs.into_iter().partition(|fun| self.called_once.contains(&fun.name));
        self.postponed.extend(once.into_iter().map(|fun| (fun.name, fun)));
        funs.iter_mut().for_each(|fun| fun.name = self.rebind(fun.name));
        let mut done = Vec::new();
        for Fun { name, params, body } in funs {
            let params = params.into_iter().map(|param| self.rebind(param)).collect();
            let build = |s: &mut Self| s.splice(body);
            let (body, _) = if Bug::FactsLeaveFunction.on() { self.nested(build) } else { self.scoped(build) };
            done.push(Fun { name, params, body });
        }
        for fun in &done {
            if size(&fun.body) <= SMALL && !fun.body.mentions(|v| done.iter().any(|f| f.name == v)) {
                self.small.insert(fun.name, fun.clone());
            }
        }
        if !done.is_empty() {
            self.out.push(Stmt::Fix(done));
        }
    }

    fn rhs(&mut self, rhs: Rhs) -> Option<Atom> {
        match rhs {
            Rhs::Prim(prim, args) => self.prim(prim, self.atoms(args)),
            Rhs::Call(Callee::Value, atoms) => self.call(self.atoms(atoms)),
            Rhs::Call(callee, atoms) => self.emit(Rhs::Call(callee, self.atoms(atoms)), true),
            Rhs::If(condition, arms) => self.branch(self.atom(condition), *arms),
            Rhs::Switch(subject, keys, arms) => self.switch(self.atom(subject), keys, arms),
            Rhs::Catch(label, blocks) => self.catch(label, *blocks),
            Rhs::Exit(label, value) => {
                let label = self.substitution.get(&label).and_then(Atom::var).unwrap_or(label);
                *self.exits.entry(label).or_default() += 1;
                self.emit(Rhs::Exit(label, self.atom(value)), false)
            }
            Rhs::Stuck(_) => self.emit(rhs, false),
        }
    }

    fn prim(&mut self, mut prim: Prim, mut args: Vec<Atom>) -> Option<Atom> {
        for _ in 0..MAX_REWRITES {
            let facts = &self.facts;
            match fold::step(facts, prim, &args).or_else(|| algebra::step(facts, prim, &args)) {
                Some(Step::Atom(atom)) => return Some(atom),
                Some(Step::Stuck(kind)) => return self.emit(Rhs::Stuck(kind), false),
                Some(Step::Prim(new, operands)) => (prim, args) = (new, operands),
                None => break,
            }
        }
        self.emit(Rhs::Prim(prim, args), true)
    }

    fn call(&mut self, atoms: Vec<Atom>) -> Option<Atom> {
        let Atom::Var(name) = atoms[0] else {
            return self.emit(Rhs::Stuck("not-a-function"), false);
        };
        if let Some(fun) = self.postponed.remove(&name) {
            return self.inline(fun, atoms);
        }
        let affordable = self.nesting < MAX_NESTING && self.copies < MAX_COPIES;
        let Some(fun) = self.small.get(&name).filter(|_| affordable).cloned() else {
            return self.emit(Rhs::Call(Callee::Value, atoms), true);
        };
        // A copy needs a substitution of its own: the same function may be unfolding around it.
        let outer = (!Bug::CopiesShareSubstitution.on()).then(|| mem::take(&mut self.substitution));
        self.copies += 1;
        self.nesting += 1;
        let result = self.inline(fun, atoms);
        self.nesting -= 1;
        if let Some(outer) = outer {
            self.substitution = outer;
        }
        result
    }

    fn inline(&mut self, fun: Fun, atoms: Vec<Atom>) -> Option<Atom> {
        self.substitution.extend(fun.params.into_iter().zip(atoms.into_iter().skip(1)));
        self.splice(fun.body)
    }

    fn branch(&mut self, condition: Atom, [yes, no]: [Block; 2]) -> Option<Atom> {
        if let Atom::Const(Const::Bool(holds)) = condition {
            return self.splice(if holds { yes } else { no });
        }
        if let Some((Prim::Not, [inner])) = self.facts.definition(&condition) {
            return self.branch(self.atom(inner.clone()), [no, yes]);
        }
        let [(yes, yes_returns), (no, no_returns)] = [(yes, true), (no, false)].map(|(arm, holds)| {
            self.scoped(|s| {
                s.facts.assume(&condition, holds);
                s.splice(arm)
            })
        });
        if yes.stmts.is_empty() && no.stmts.is_empty() {
            let boolean = self.facts.kind(&condition) == Some(Kind::Bool);
            let truth = |holds| Atom::Const(Const::Bool(holds));
            if yes.result == no.result && (boolean || Bug::EqualArmsDropCheck.on()) {
                return Some(yes.result);
            }
            if boolean && yes.result == truth(true) && no.result == truth(false) {
                return Some(condition);
            }
        }
        self.emit(Rhs::If(condition, [yes, no].into()), yes_returns || no_returns)
    }

    fn switch(&mut self, subject: Atom, keys: Vec<Const>, mut arms: Vec<Block>) -> Option<Atom> {
        if let Some(key) = self.facts.key(&subject) {
            let taken = keys.iter().position(|other| *other == key).unwrap_or(keys.len());
            return self.splice(arms.swap_remove(taken));
        }
        let (mut blocks, mut returns) = (Vec::new(), false);
        for (index, arm) in arms.into_iter().enumerate() {
            let (block, arm_returns) = self.scoped(|s| {
                if let Some(key) = keys.get(index) {
                    s.facts.learn(&subject, Fact::Key(key.clone()));
                }
                s.splice(arm)
            });
            blocks.push(block);
            returns |= arm_returns;
        }
        self.emit(Rhs::Switch(subject, keys, blocks), returns)
    }

    fn catch(&mut self, old: Var, [body, handler]: [Block; 2]) -> Option<Atom> {
        let label = self.rebind(old);
        let (mut body, returns) = self.scoped(|s| s.splice(body));
        let Some(&exits) = self.exits.get(&label) else {
            self.out.append(&mut body.stmts);
            return returns.then_some(body.result);
        };
        // If the body's only exit is its last statement, the handler simply follows it.
        if let Some(Stmt::Let(_, Rhs::Exit(target, value))) = body.stmts.last()
            && *target == label
            && (exits == 1 || Bug::EarlierExitsForgotten.on())
        {
            self.substitution.insert(old, value.clone());
            body.stmts.pop();
            self.out.append(&mut body.stmts);
            return self.splice(handler);
        }
        let (handler, handler_returns) = self.scoped(|s| s.splice(handler));
        self.emit(Rhs::Catch(label, [body, handler].into()), returns || handler_returns)
    }
}
