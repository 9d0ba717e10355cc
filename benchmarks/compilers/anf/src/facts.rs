//! What the simplifier knows about variables at a point in the program.

use crate::bugs::Bug;
use crate::ir::*;
use num_traits::{Signed, ToPrimitive};

#[derive(Clone)]
pub enum Fact {
    Kind(Kind),
    /// An integer that is not negative.
    Natural,
    /// The key that a switch would find; for all but data with fields, that is the value.
    Key(Const),
}

#[derive(Default)]
pub struct Facts {
    /// These hold wherever the variable is in scope.
    definitions: Map<Var, (Prim, Vec<Atom>)>,
    /// These hold only after some check, so they can be undone.
    learned: Map<Var, Fact>,
    trail: Vec<(Var, Option<Fact>)>,
}

impl Facts {
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (var, old) in self.trail.drain(mark..).rev() {
            match old {
                Some(fact) => self.learned.insert(var, fact),
                None => self.learned.remove(&var),
            };
        }
    }

    pub fn learn(&mut self, atom: &Atom, fact: Fact) {
        if let Atom::Var(var) = atom {
            self.trail.push((*var, self.learned.insert(*var, fact)));
        }
    }

    /// Records a primitive; whatever follows it knows that its operands passed its checks.
    pub fn define(&mut self, var: Var, prim: Prim, args: &[Atom]) {
        let checked = match prim {
            Prim::Eq if Bug::EqualityTeachesKind.on() => self.kind(&args[1]),
            _ => prim.operand_kind(),
        };
        for arg in args {
            if let (Some(kind), None) = (checked, self.kind(arg)) {
                self.learn(arg, Fact::Kind(kind));
            }
        }
        self.definitions.insert(var, (prim, args.to_vec()));
    }

    /// Records what the outcome of a condition tells.
    pub fn assume(&mut self, condition: &Atom, holds: bool) {
        self.learn(condition, Fact::Key(Const::Bool(holds)));
        let Some((prim, [subject, Atom::Const(value)])) = self.definition(condition) else {
            return;
        };
        let bound = if let Const::Int(n) = value { n.to_i32().map(i64::from) } else { None };
        let lowest = match (prim, holds) {
            (Prim::Eq, true) | (Prim::Ne, false) => {
                return self.learn(&subject.clone(), Fact::Key(value.clone()));
            }
            (Prim::Lt, false) if Bug::LowerBoundTooHigh.on() => bound.map(|n| n + 1),
            (Prim::Ge, true) | (Prim::Lt, false) => bound,
            (Prim::Gt, true) | (Prim::Le, false) => bound.map(|n| n + 1),
            _ => None,
        };
        if lowest.is_some_and(|n| n >= 0) {
            self.learn(&subject.clone(), Fact::Natural);
        }
    }

    pub fn definition(&self, atom: &Atom) -> Option<(Prim, &[Atom])> {
        self.definitions.get(&atom.var()?).map(|(prim, args)| (*prim, &args[..]))
    }

    fn fact(&self, atom: &Atom) -> Option<&Fact> {
        self.learned.get(&atom.var()?)
    }

    /// The atom's constant value if it has one, or else the atom.
    pub fn resolve(&self, atom: Atom) -> Atom {
        match self.fact(&atom) {
            Some(Fact::Key(Const::Tag(tag))) if tag.arity > 0 => atom,
            Some(Fact::Key(value)) => Atom::Const(value.clone()),
            _ => atom,
        }
    }

    pub fn key(&self, atom: &Atom) -> Option<Const> {
        match (atom, self.fact(atom), self.definition(atom)) {
            (Atom::Const(key), ..) | (_, Some(Fact::Key(key)), _) => Some(key.clone()),
            (.., Some((Prim::Make(tag), _))) => Some(Const::Tag(tag)),
            (.., Some((Prim::Cons, _))) => Some(Const::Tag(CONS)),
            _ => None,
        }
    }

    pub fn kind(&self, atom: &Atom) -> Option<Kind> {
        match (atom, self.fact(atom)) {
            (Atom::Const(key), _) | (_, Some(Fact::Key(key))) => key.kind(),
            (_, Some(Fact::Kind(kind))) => Some(*kind),
            (_, Some(Fact::Natural)) => Some(Kind::Int),
            _ => self.definition(atom)?.0.result_kind(),
        }
    }

    pub fn is_natural(&self, atom: &Atom) -> bool {
        let plainly = |atom: &Atom| {
            matches!(self.fact(atom), Some(Fact::Natural)) || atom.int().is_some_and(|n| !n.is_negative())
        };
        plainly(atom)
            || match self.definition(atom) {
                Some((Prim::LowBits(_), _)) => true,
                Some((Prim::Rem, [a, b])) => plainly(if Bug::RemainderSignOfDivisor.on() { b } else { a }),
                Some((Prim::Mul, [a, b])) if a == b => true,
                Some((Prim::Add | Prim::Mul | Prim::Div, [a, b])) => plainly(a) && plainly(b),
                _ => false,
            }
    }
}
