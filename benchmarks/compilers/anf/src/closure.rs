//! Closure conversion and known calls. The functions of a group share one flat environment,
//! so recursion makes no cycles. A group that captures nothing becomes constants.

use crate::bugs::Bug;
use crate::ir::*;
use std::collections::BTreeSet;
use std::mem;

pub struct Procedure {
    /// The closure, and then the arguments.
    pub params: Vec<Var>,
    /// Unpacks the closure; a loop does not repeat it.
    pub prologue: Vec<Stmt>,
    pub body: Block,
}

#[derive(Default)]
struct Converter {
    procedures: Vec<(u32, Procedure)>,
    codes: Map<Var, u32>,
    closed: Set<Var>,
}

/// The procedures in the order of their codes; the first is the program.
pub fn run(mut program: Block) -> Vec<Procedure> {
    let mut converter = Converter::default();
    converter.block(&mut program);
    let mut all = converter.procedures;
    all.push((0, Procedure { params: Vec::new(), prologue: Vec::new(), body: program }));
    all.sort_by_key(|(code, _)| *code);
    all.into_iter().map(|(_, procedure)| procedure).collect()
}

impl Converter {
    /// Leaves out the function itself and closed functions, but not the others of its group.
    fn free_variables(&self, fun: &Fun) -> BTreeSet<Var> {
        let mut bound: Set<Var> = fun.params.iter().copied().chain([fun.name]).collect();
        fun.body.each_block(&mut |block| {
            for stmt in &block.stmts {
                match stmt {
                    Stmt::Let(var, Rhs::Catch(label, _)) => bound.extend([var, label]),
                    Stmt::Let(var, _) => bound.extend([var]),
                    Stmt::Fix(funs) => bound.extend(funs.iter().flat_map(|fun| fun.params.iter().chain([&fun.name]))),
                }
            }
        });
        let mut free = BTreeSet::new();
        fun.body.each_use(|var| {
            if !bound.contains(&var) && !self.closed.contains(&var) {
                free.insert(var);
            }
        });
        free
    }

    fn atom(&self, atom: &mut Atom) {
        if let Some(name) = atom.var().filter(|var| self.closed.contains(var)) {
            *atom = Atom::Const(Const::Code(self.codes[&name]));
        }
    }

    fn block(&mut self, block: &mut Block) {
        for stmt in mem::take(&mut block.stmts) {
            match stmt {
                Stmt::Fix(funs) => self.group(funs, &mut block.stmts),
                Stmt::Let(var, mut rhs) => {
                    if let Rhs::Call(callee @ Callee::Value, atoms) = &mut rhs
                        && let Some(code) = atoms[0].var().and_then(|name| self.codes.get(&name))
                    {
                        *callee = Callee::Known(*code);
                    }
                    rhs.atoms_mut().iter_mut().for_each(|atom| self.atom(atom));
                    rhs.blocks_mut().iter_mut().for_each(|arm| self.block(arm));
                    block.stmts.push(Stmt::Let(var, rhs));
                }
            }
        }
        self.atom(&mut block.result);
    }

    fn group(&mut self, funs: Vec<Fun>, out: &mut Vec<Stmt>) {
        let group: Vec<Var> = funs.iter().map(|fun| fun.name).collect();
        let needs: Vec<BTreeSet<Var>> = funs.iter().map(|fun| self.free_variables(fun)).collect();
        let captured: BTreeSet<Var> = needs.iter().flatten().filter(|v| !group.contains(v)).copied().collect();
        let closed = captured.iter().all(|var| Bug::KnownFunctionNotCaptured.on() && self.codes.contains_key(var));
        for name in &group {
            let code = self.codes.len() as u32 + 1;
            self.codes.insert(*name, code);
            if closed {
                self.closed.insert(*name);
            } else if *name == group[0] {
                let values = captured.iter().map(|var| Atom::Var(*var)).collect();
                out.push(Stmt::Let(*name, Rhs::Prim(Prim::Closure(code), values)));
            } else {
                out.push(Stmt::Let(*name, Rhs::Prim(Prim::Sibling(code), vec![Atom::Var(group[0])])));
            }
        }
        for (Fun { name, mut params, mut body }, needs) in funs.into_iter().zip(needs) {
            let layout = if Bug::SlotsByOwnVariables.on() { &needs & &captured } else { captured.clone() };
            let slots = layout.iter().zip(0..).map(|(var, slot)| (var, Prim::Captured(slot)));
            let siblings = group.iter().map(|var| (var, Prim::Sibling(self.codes[var])));
            let prologue = slots
                .chain(siblings)
                .filter(|(var, _)| !closed && needs.contains(var))
                .map(|(var, prim)| Stmt::Let(*var, Rhs::Prim(prim, vec![Atom::Var(name)])))
                .collect();
            self.block(&mut body);
            params.insert(0, name);
            self.procedures.push((self.codes[&name], Procedure { params, prologue, body }));
        }
    }
}
