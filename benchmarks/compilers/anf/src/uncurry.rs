//! Uncurrying: a function that at once returns another becomes a worker that takes all the
//! arguments, and a chain of calls that supplies them all becomes one call of the worker.

use crate::bugs::Bug;
use crate::ir::*;
use std::mem;

const MAX_ARITY: usize = 12;

/// A worker and the arguments that it has so far, as the operands of a call.
#[derive(Clone)]
struct Partial {
    call: Vec<Atom>,
    missing: usize,
}

struct Uncurrier<'a> {
    names: &'a mut Names,
    partials: Map<Var, Partial>,
}

pub fn run(program: &mut Block, names: &mut Names) {
    Uncurrier { names, partials: Map::default() }.block(program);
}

/// Takes over the parameter and body of the function that `fun` returns, if that is all it does.
fn absorb(fun: &mut Fun) -> bool {
    let [before @ .., Stmt::Fix(group)] = &mut fun.body.stmts[..] else { return false };
    let [inner] = &mut group[..] else { return false };
    // Anything else would be put off until the last argument comes, and be done for each.
    let harmless = |stmt: &Stmt| match stmt {
        Stmt::Let(_, Rhs::Prim(Prim::Ref, _)) => Bug::UncurriedPastCell.on(),
        Stmt::Let(_, rhs) => matches!(rhs, Rhs::Prim(Prim::Make(_), _)),
        Stmt::Fix(_) => false,
    };
    if fun.body.result != Atom::Var(inner.name) || !before.iter().all(harmless) {
        return false;
    }
    if inner.body.mentions(|var| var == inner.name) && !Bug::UncurriedRecursiveInner.on() {
        return false;
    }
    fun.params.append(&mut inner.params);
    fun.body.result = inner.body.result.clone();
    let stmts = mem::take(&mut inner.body.stmts);
    fun.body.stmts.pop();
    fun.body.stmts.extend(stmts);
    true
}

impl Uncurrier<'_> {
    /// A curried function that collects the missing arguments.
    fn wrapper(&mut self, name: Var, Partial { mut call, missing }: Partial) -> Fun {
        let (param, result) = (self.names.fresh(), self.names.fresh());
        call.push(Atom::Var(param));
        let stmt = match missing {
            1 => Stmt::Let(result, Rhs::Call(Callee::Value, call)),
            _ => Stmt::Fix(vec![self.wrapper(result, Partial { call, missing: missing - 1 })]),
        };
        Fun { name, params: vec![param], body: Block { stmts: vec![stmt], result: Atom::Var(result) } }
    }

    /// Turns `fun` into a worker, and gives the wrapper that takes over its name.
    fn split(&mut self, fun: &mut Fun) -> Option<Fun> {
        while fun.params.len() < MAX_ARITY && absorb(fun) {}
        if fun.params.len() == 1 {
            return None;
        }
        let name = mem::replace(&mut fun.name, self.names.fresh());
        let partial = Partial { call: vec![Atom::Var(fun.name)], missing: fun.params.len() };
        self.partials.insert(name, partial.clone());
        Some(self.wrapper(name, partial))
    }

    fn block(&mut self, block: &mut Block) {
        for stmt in &mut block.stmts {
            let wrappers: Vec<Fun> = match stmt {
                Stmt::Fix(funs) => funs.iter_mut().filter_map(|fun| self.split(fun)).collect(),
                Stmt::Let(..) => Vec::new(),
            };
            stmt.each_child(|child| self.block(child));
            match stmt {
                Stmt::Fix(funs) => funs.extend(wrappers),
                Stmt::Let(var, Rhs::Call(Callee::Value, atoms)) => {
                    let known = atoms[0].var().and_then(|function| self.partials.get(&function));
                    let Some(mut partial) = known.cloned() else { continue };
                    partial.call.push(atoms[1].clone());
                    partial.missing -= 1;
                    if partial.missing == 0 {
                        *atoms = partial.call;
                    } else {
                        self.partials.insert(*var, partial.clone());
                        *stmt = Stmt::Fix(vec![self.wrapper(*var, partial)]);
                    }
                }
                Stmt::Let(..) => {}
            }
        }
    }
}
