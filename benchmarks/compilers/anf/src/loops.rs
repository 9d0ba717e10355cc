//! A function's tail calls of itself become jumps to its start.

use crate::bugs::Bug;
use crate::ir::*;

pub fn run(block: &mut Block) {
    for stmt in &mut block.stmts {
        stmt.each_child(run);
        if let Stmt::Fix(funs) = stmt {
            let group: Vec<Var> = funs.iter().map(|fun| fun.name).collect();
            for Fun { name, body, .. } in funs {
                let is_self = |var| var == *name || (Bug::SiblingCallLoops.on() && group.contains(&var));
                mark(body, &is_self);
            }
        }
    }
}

fn mark(block: &mut Block, is_self: &impl Fn(Var) -> bool) {
    let Some(Stmt::Let(var, rhs)) = block.stmts.last_mut() else { return };
    if block.result != Atom::Var(*var) && !Bug::LastCallLoops.on() {
        return;
    }
    match rhs {
        Rhs::Call(callee @ Callee::Value, atoms) if atoms[0].var().is_some_and(is_self) => {
            *callee = Callee::Again;
            atoms.remove(0);
        }
        _ => rhs.blocks_mut().iter_mut().for_each(|arm| mark(arm, is_self)),
    }
}
