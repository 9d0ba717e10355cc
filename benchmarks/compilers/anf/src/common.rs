//! Common subexpressions. One that might get stuck can be shared too: the first got past.

use crate::bugs::Bug;
use crate::effects::{ALLOCATES, Effects, LOOPS, STICKS};
use crate::ir::*;

/// A primitive, or `None` for a call, and its operands.
type Key = (Option<Prim>, Vec<Atom>);

struct Sharer<'a> {
    effects: &'a Effects,
    available: Map<Key, Var>,
    replaced: Map<Var, Var>,
}

pub fn run(program: &mut Block, effects: &Effects) {
    Sharer { effects, available: Map::default(), replaced: Map::default() }.scoped(program);
}

impl Sharer<'_> {
    fn key(&self, var: Var, rhs: &Rhs) -> Option<Key> {
        let (prim, ignored) = match rhs {
            Rhs::Prim(prim, _) => (Some(*prim), 0),
            Rhs::Call(..) => (None, if Bug::AllocatingCallsShared.on() { ALLOCATES } else { 0 }),
            _ => return None,
        };
        if !self.effects.at_most(var, STICKS | LOOPS | ignored) {
            return None;
        }
        let mut args = rhs.atoms().to_vec();
        if matches!(prim, Some(Prim::Add | Prim::Mul | Prim::Eq | Prim::Ne))
            || (prim == Some(Prim::Concat) && Bug::ConcatCommutes.on())
        {
            args.sort();
        }
        Some((prim, args))
    }

    fn replace(&self, atom: &mut Atom) {
        if let Some(first) = atom.var().and_then(|var| self.replaced.get(&var)) {
            *atom = Atom::Var(*first);
        }
    }

    fn scoped(&mut self, block: &mut Block) {
        for key in self.block(block) {
            self.available.remove(&key);
        }
    }

    /// Gives the expressions that the block made available.
    fn block(&mut self, block: &mut Block) -> Vec<Key> {
        let mut added = Vec::new();
        for stmt in &mut block.stmts {
            match stmt {
                Stmt::Let(_, Rhs::Catch(_, blocks)) if Bug::SharedFromAbandonedBody.on() => {
                    added.extend(self.block(&mut blocks[0]));
                    self.scoped(&mut blocks[1]);
                }
                _ => stmt.each_child(|child| self.scoped(child)),
            }
            let Stmt::Let(var, rhs) = stmt else { continue };
            rhs.atoms_mut().iter_mut().for_each(|atom| self.replace(atom));
            let Some(key) = self.key(*var, rhs) else { continue };
            if let Some(&first) = self.available.get(&key) {
                self.replaced.insert(*var, first);
                *rhs = Rhs::copy(Atom::Var(first));
            } else {
                self.available.insert(key.clone(), *var);
                added.push(key);
            }
        }
        self.replace(&mut block.result);
        added
    }
}
