//! A reference that is only read and written, by the function that made it, lives in a
//! register. Variables can change after this pass, so nothing later may propagate copies.

use crate::bugs::Bug;
use crate::ir::*;

#[derive(Default)]
struct Finder {
    /// For each reference still in the running: its function, and the captures before it.
    candidates: Map<Var, (Var, u32)>,
    /// Counts the points at which registers may be copied into a continuation. Calling that
    /// would bring back an old value, while the store must stay as it is.
    captures: u32,
    has_callcc: bool,
}

pub fn run(program: &mut Block) {
    let mut finder = Finder::default();
    program.each_rhs(|rhs| finder.has_callcc |= matches!(rhs, Rhs::Call(Callee::Callcc, _)));
    finder.block(program, 0);
    rewrite(program, &finder.candidates);
}

impl Finder {
    fn escapes(&mut self, atom: &Atom) {
        if let Atom::Var(var) = atom {
            self.candidates.remove(var);
        }
    }

    fn access(&mut self, prim: Prim, cell: &Atom, function: Var) {
        let Some(&(owner, captures)) = cell.var().and_then(|v| self.candidates.get(&v)) else {
            return;
        };
        let local = owner == function || (prim == Prim::Load && Bug::CapturedCellUnboxed.on());
        if !local || captures != self.captures {
            self.escapes(cell);
        }
    }

    fn block(&mut self, block: &Block, function: Var) {
        for stmt in &block.stmts {
            match stmt {
                Stmt::Let(var, rhs) => self.rhs(*var, rhs, function),
                Stmt::Fix(funs) => funs.iter().for_each(|fun| self.block(&fun.body, fun.name)),
            }
        }
        self.escapes(&block.result);
    }

    fn rhs(&mut self, var: Var, rhs: &Rhs, function: Var) {
        let accessed = match rhs {
            Rhs::Prim(Prim::Store, _) if Bug::StoredCellUnboxed.on() => 2,
            Rhs::Prim(Prim::Load | Prim::Store, _) => 1,
            _ => 0,
        };
        rhs.atoms()[accessed..].iter().for_each(|atom| self.escapes(atom));
        match rhs {
            Rhs::Prim(prim @ (Prim::Load | Prim::Store), args) => self.access(*prim, &args[0], function),
            Rhs::Prim(Prim::Ref, _) => drop(self.candidates.insert(var, (function, self.captures))),
            Rhs::Call(Callee::Value, _) if Bug::CalleeCannotCapture.on() => {}
            Rhs::Call(..) => self.captures += u32::from(self.has_callcc),
            _ => rhs.blocks().iter().for_each(|arm| self.block(arm, function)),
        }
    }
}

fn rewrite(block: &mut Block, cells: &Map<Var, (Var, u32)>) {
    let unboxed = |atom: &Atom| atom.var().is_some_and(|var| cells.contains_key(&var));
    for stmt in &mut block.stmts {
        stmt.each_child(|child| rewrite(child, cells));
        if let Stmt::Let(var, Rhs::Prim(prim, args)) = stmt {
            *prim = match *prim {
                Prim::Ref if cells.contains_key(var) => Prim::Copy,
                Prim::Load if unboxed(&args[0]) => Prim::Copy,
                Prim::Store if unboxed(&args[0]) => Prim::Assign,
                other => other,
            };
        }
    }
}
