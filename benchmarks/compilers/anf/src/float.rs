//! Let floating: out of functions, so that work is done once, and into the one arm of a branch
//! that needs it, so that the other arms are spared.

use crate::bugs::Bug;
use crate::effects::{self, ALLOCATES, CONTROLS, Effect, Effects, READS, STICKS, WRITES};
use crate::ir::*;
use std::mem;

/// How far before a branch to look for statements to sink.
const WINDOW: usize = 16;

pub fn run(program: &mut Block) {
    let effects = effects::analyze(program);
    hoist(program, &effects);
    let uses = program.use_counts();
    sink(program, &effects, &uses);
}

fn hoist(block: &mut Block, effects: &Effects) {
    for mut stmt in mem::take(&mut block.stmts) {
        stmt.each_child(|child| hoist(child, effects));
        if let Stmt::Fix(funs) = &mut stmt {
            let mut inside: Set<Var> = funs.iter().map(|fun| fun.name).collect();
            for fun in funs {
                inside.extend(&fun.params);
                let invariant = |stmt: &mut Stmt| stays_same(stmt, effects, &mut inside);
                block.stmts.extend(fun.body.stmts.extract_if(.., invariant));
            }
        }
        block.stmts.push(stmt);
    }
}

/// Whether the statement can leave its function; if not, its variables join `inside`.
fn stays_same(stmt: &Stmt, effects: &Effects, inside: &mut Set<Var>) -> bool {
    let (var, rhs) = match stmt {
        Stmt::Let(var, rhs) => (*var, rhs),
        Stmt::Fix(funs) => {
            inside.extend(funs.iter().map(|fun| fun.name));
            return false;
        }
    };
    // The function may never be called, so what leaves it must be harmless and cheap.
    let allowed = match rhs {
        Rhs::Prim(Prim::Mul | Prim::Concat | Prim::Eq | Prim::Ne, _) => None,
        Rhs::Prim(Prim::Ref, _) if Bug::AllocationHoisted.on() => Some(ALLOCATES),
        Rhs::Prim(Prim::Div, _) if Bug::DivisionHoisted.on() => Some(STICKS),
        Rhs::Prim(..) => Some(0),
        _ => None,
    };
    let leaves = allowed.is_some_and(|allowed| effects.at_most(var, allowed))
        && !rhs.atoms().iter().filter_map(Atom::var).any(|arg| inside.contains(&arg));
    if !leaves {
        inside.insert(var);
    }
    leaves
}

fn can_cross(moved: Effect, crossed: Effect) -> bool {
    match moved {
        0 => true,
        READS => crossed & (WRITES | CONTROLS) == 0 || Bug::LoadSunkPastStore.on(),
        // Past a captured continuation, each return would make a cell of its own.
        ALLOCATES => crossed & CONTROLS == 0 || Bug::AllocationSunkPastCapture.on(),
        _ => false,
    }
}

fn sink(block: &mut Block, effects: &Effects, uses: &Map<Var, u32>) {
    for mut stmt in mem::take(&mut block.stmts) {
        if let Stmt::Let(_, rhs @ (Rhs::If(..) | Rhs::Switch(..))) = &mut stmt {
            sink_into(rhs, &mut block.stmts, effects, uses);
        }
        stmt.each_child(|child| sink(child, effects, uses));
        block.stmts.push(stmt);
    }
}

fn sink_into(branch: &mut Rhs, before: &mut Vec<Stmt>, effects: &Effects, uses: &Map<Var, u32>) {
    let mut crossed = 0;
    let mut counts: Option<Vec<Map<Var, u32>>> = None;
    for index in (0..before.len()).rev().take(WINDOW) {
        let Stmt::Let(var, rhs) = &before[index] else { continue };
        if let Rhs::Prim(_, args) = rhs
            && can_cross(effects.of(*var), crossed)
            && !branch.atoms().contains(&Atom::Var(*var))
        {
            let counts = counts.get_or_insert_with(|| branch.blocks().iter().map(Block::use_counts).collect());
            if let Some(arm) = counts.iter().position(|inside| inside.get(var) == uses.get(var)) {
                args.iter().filter_map(Atom::var).for_each(|arg| *counts[arm].entry(arg).or_default() += 1);
                branch.blocks_mut()[arm].stmts.insert(0, before.remove(index));
                continue;
            }
        }
        crossed |= effects.of(*var);
    }
}
