//! Forwards stored and loaded values to later loads, and removes stores that nothing can see.

use crate::bugs::Bug;
use crate::effects::{ALLOCATES, CONTROLS, Effects, STICKS, WRITES};
use crate::ir::*;

/// Cells, and what each is known to hold.
type Memory = Vec<(Atom, Atom)>;
const MAX_CELLS: usize = 32;

struct Forwarder<'a> {
    effects: &'a Effects,
    /// Variables bound by an allocation: no two of them are the same cell.
    allocated: Set<Atom>,
}

pub fn run(program: &mut Block, effects: &Effects) {
    Forwarder { effects, allocated: Set::default() }.block(program, Vec::new());
}

fn remember(memory: &mut Memory, cell: Atom, value: Atom) {
    if memory.len() == MAX_CELLS {
        memory.remove(0);
    }
    memory.push((cell, value));
}

/// Keeps what both paths agree on.
fn join(mut a: Memory, b: Memory) -> Memory {
    let agree = |x: &(Atom, Atom), y: &(Atom, Atom)| x.0 == y.0 && (x.1 == y.1 || Bug::JoinIgnoresValues.on());
    a.retain(|x| b.iter().any(|y| agree(x, y)));
    a
}

impl Forwarder<'_> {
    fn distinct(&self, a: &Atom, b: &Atom) -> bool {
        let (a_new, b_new) = (self.allocated.contains(a), self.allocated.contains(b));
        a != b && if Bug::NewCellHasNoAlias.on() { a_new || b_new } else { a_new && b_new }
    }

    fn block(&mut self, block: &mut Block, mut memory: Memory) -> Memory {
        for stmt in &mut block.stmts {
            match stmt {
                Stmt::Let(var, rhs) => self.rhs(*var, rhs, &mut memory),
                Stmt::Fix(funs) => {
                    // The body runs later, when the cells may hold anything.
                    for fun in funs {
                        let known = if Bug::MemoryEntersClosure.on() { memory.clone() } else { vec![] };
                        self.block(&mut fun.body, known);
                    }
                }
            }
        }
        self.drop_overwritten(block);
        memory
    }

    fn rhs(&mut self, var: Var, rhs: &mut Rhs, memory: &mut Memory) {
        let writes = self.effects.of(var) & (WRITES | CONTROLS) != 0;
        match rhs {
            Rhs::Prim(Prim::Ref | Prim::Hole, args) => {
                self.allocated.insert(Atom::Var(var));
                if let Some(value) = args.first() {
                    remember(memory, Atom::Var(var), value.clone());
                }
            }
            Rhs::Prim(Prim::Load, args) => match memory.iter().find(|(cell, _)| *cell == args[0]) {
                Some((_, value)) => *rhs = Rhs::copy(value.clone()),
                None => remember(memory, args[0].clone(), Atom::Var(var)),
            },
            Rhs::Prim(Prim::Store | Prim::Fill, args) => {
                memory.retain(|(cell, _)| self.distinct(cell, &args[0]));
                remember(memory, args[0].clone(), args[1].clone());
            }
            Rhs::Call(Callee::Callcc, _) if Bug::CallccKeepsMemory.on() => {}
            Rhs::Call(..) if writes => memory.clear(),
            Rhs::Catch(_, blocks) => {
                let after_body = self.block(&mut blocks[0], memory.clone());
                // The exit may have come after any of the body's stores.
                if writes && !Bug::HandlerSeesOldMemory.on() {
                    memory.clear();
                }
                *memory = join(after_body, self.block(&mut blocks[1], memory.clone()));
            }
            _ => {
                let ends = rhs.blocks_mut().iter_mut().map(|arm| self.block(arm, memory.clone()));
                if let Some(joined) = ends.reduce(join) {
                    *memory = joined;
                }
            }
        }
    }

    fn drop_overwritten(&self, block: &mut Block) {
        let mut overwritten: Vec<Atom> = Vec::new();
        for stmt in block.stmts.iter_mut().rev() {
            let Stmt::Let(var, rhs) = stmt else { continue };
            match rhs {
                Rhs::Prim(Prim::Store, args) if overwritten.contains(&args[0]) => {
                    *rhs = Rhs::copy(UNUSED);
                }
                Rhs::Prim(Prim::Store, args) if overwritten.len() < MAX_CELLS => {
                    overwritten.push(args[0].clone());
                }
                Rhs::Prim(Prim::Load, args) if Bug::DeadStoreIgnoresAlias.on() => {
                    overwritten.retain(|cell| *cell != args[0]);
                }
                Rhs::Prim(Prim::Load, args) => overwritten.retain(|cell| self.distinct(cell, &args[0])),
                Rhs::Prim(Prim::Copy, _) => {}
                _ if self.effects.at_most(*var, STICKS | ALLOCATES) => {}
                _ => overwritten.clear(),
            }
        }
    }
}
