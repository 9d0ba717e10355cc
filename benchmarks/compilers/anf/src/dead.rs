//! Dead code elimination, from the end of the program backwards.

use crate::bugs::Bug;
use crate::effects::{self, ALLOCATES, EXITS, Effects, READS};
use crate::ir::*;
use std::mem;

pub fn run(program: &mut Block) {
    let effects = effects::analyze(program);
    sweep(program, &effects, &mut Set::default());
}

fn sweep(block: &mut Block, effects: &Effects, live: &mut Set<Var>) {
    let droppable = READS | ALLOCATES | if Bug::UnusedExitDropped.on() { EXITS } else { 0 };
    live.extend(block.result.var());
    block.stmts.reverse();
    block.stmts.retain_mut(|stmt| match stmt {
        Stmt::Let(var, _) if !live.contains(var) && effects.at_most(*var, droppable) => false,
        Stmt::Let(_, rhs) => {
            live.extend(rhs.atoms().iter().filter_map(Atom::var));
            rhs.blocks_mut().iter_mut().for_each(|arm| sweep(arm, effects, live));
            true
        }
        Stmt::Fix(funs) => {
            // A live function may bring to life any other of its group, an earlier one too.
            let mut waiting = mem::take(funs);
            let mut from = 0;
            while let Some(index) = (from..waiting.len()).find(|i| live.contains(&waiting[*i].name)) {
                let mut fun = waiting.remove(index);
                sweep(&mut fun.body, effects, live);
                funs.push(fun);
                from = if Bug::GroupSweptOnce.on() { index } else { 0 };
            }
            !funs.is_empty()
        }
    });
    block.stmts.reverse();
}
