//! A-normal form: every operand is an atom, and every variable is bound once in the program.
//! The variable that a branching statement binds is its join point.

use num_bigint::BigInt;
use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;
use std::slice;

pub type Var = u32;
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<QuickHasher>>;
pub type Set<K> = HashSet<K, BuildHasherDefault<QuickHasher>>;

/// Cheap on small keys, and the same on every run, so that compilation is repeatable.
#[derive(Default)]
pub struct QuickHasher(u64);

impl Hasher for QuickHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|byte| self.write_u32(u32::from(*byte)));
    }

    fn write_u32(&mut self, n: u32) {
        self.0 = (self.0.rotate_left(5) ^ u64::from(n)).wrapping_mul(0x517c_c1b7_2722_0a95);
    }
}

/// The supply of variables and labels.
#[derive(Default)]
pub struct Names(Var);

impl Names {
    pub fn fresh(&mut self) -> Var {
        self.0 += 1;
        self.0
    }
}

/// Tells apart lists, tuples and constructors, and each of their arities.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag {
    pub id: u32,
    pub arity: u32,
}

pub const NIL: Tag = Tag { id: 0, arity: 0 };
pub const CONS: Tag = Tag { id: 1, arity: 2 };

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Const {
    Int(Rc<BigInt>),
    Bool(bool),
    Str(Rc<str>),
    /// As a value, data with no fields. As a key of a switch, any data with this tag.
    Tag(Tag),
    /// A procedure that needs no environment.
    Code(u32),
}

impl Const {
    pub fn int(n: impl Into<BigInt>) -> Const {
        Const::Int(Rc::new(n.into()))
    }
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Atom {
    Var(Var),
    Const(Const),
}

/// Stands where a value is never looked at.
pub const UNUSED: Atom = Atom::Const(Const::Bool(false));

impl Atom {
    pub fn var(&self) -> Option<Var> {
        if let Atom::Var(var) = self { Some(*var) } else { None }
    }

    pub fn int(&self) -> Option<&BigInt> {
        if let Atom::Const(Const::Int(n)) = self { Some(n) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Prim {
    Copy,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Neg,
    ShiftLeft(u8),
    /// Rounds down, unlike `Div`.
    ShiftRight(u8),
    LowBits(u8),
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    Not,
    Concat,
    /// Checks that its second operand is a list, which `Make(CONS)` does not.
    Cons,
    Make(Tag),
    /// Only ever runs under a switch that has checked the tag.
    Field(u32),
    Ref,
    /// A `letrec` location, which cannot be read or written before its `Fill`.
    Hole,
    Fill,
    Load,
    Store,
    /// Overwrites an unboxed reference.
    Assign,
    Closure(u32),
    /// Another procedure over the environment of a closure.
    Sibling(u32),
    Captured(u32),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Int,
    Bool,
    Str,
    List,
    Data,
    /// A location that is sure to be filled.
    Cell,
}

impl Prim {
    /// The kind that all operands must have, for the primitives that have one.
    pub fn operand_kind(self) -> Option<Kind> {
        use Prim::*;
        match self {
            Add | Sub | Mul | Div | Rem | Neg | Lt | Le | Gt | Ge => Some(Kind::Int),
            ShiftLeft(_) | ShiftRight(_) | LowBits(_) => Some(Kind::Int),
            Not => Some(Kind::Bool),
            Concat => Some(Kind::Str),
            _ => None,
        }
    }

    pub fn result_kind(self) -> Option<Kind> {
        use Prim::*;
        match self {
            Lt | Le | Gt | Ge | Eq | Ne => Some(Kind::Bool),
            Cons | Make(CONS) => Some(Kind::List),
            Make(_) => Some(Kind::Data),
            Ref => Some(Kind::Cell),
            _ => self.operand_kind(),
        }
    }

    pub fn is_comparison(self) -> bool {
        self != Prim::Not && self.result_kind() == Some(Kind::Bool)
    }
}

impl Const {
    pub fn kind(&self) -> Option<Kind> {
        match self {
            Const::Int(_) => Some(Kind::Int),
            Const::Bool(_) => Some(Kind::Bool),
            Const::Str(_) => Some(Kind::Str),
            Const::Tag(NIL | CONS) => Some(Kind::List),
            Const::Tag(_) => Some(Kind::Data),
            Const::Code(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    /// The first operand is the function, and the others are its arguments.
    Value,
    /// The same, when the function's procedure is known.
    Known(u32),
    Callcc,
    /// The running procedure starts over; the operands are its new arguments.
    Again,
}

#[derive(Clone)]
pub enum Rhs {
    Prim(Prim, Vec<Atom>),
    Call(Callee, Vec<Atom>),
    If(Atom, Box<[Block; 2]>),
    /// A block for each key, and a last one for all other values.
    Switch(Atom, Vec<Const>, Vec<Block>),
    /// A body and a handler, in which the label names the value that an exit carried.
    Catch(Var, Box<[Block; 2]>),
    /// Jumps to the handler of an enclosing `Catch` of the same function.
    Exit(Var, Atom),
    Stuck(&'static str),
}

#[derive(Clone)]
pub struct Fun {
    pub name: Var,
    pub params: Vec<Var>,
    pub body: Block,
}

#[derive(Clone)]
pub enum Stmt {
    Let(Var, Rhs),
    /// Functions that may call each other.
    Fix(Vec<Fun>),
}

#[derive(Clone)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub result: Atom,
}

impl Rhs {
    pub fn copy(atom: Atom) -> Rhs {
        Rhs::Prim(Prim::Copy, vec![atom])
    }

    pub fn atoms(&self) -> &[Atom] {
        match self {
            Rhs::Prim(_, atoms) | Rhs::Call(_, atoms) => atoms,
            Rhs::If(atom, _) | Rhs::Switch(atom, ..) | Rhs::Exit(_, atom) => slice::from_ref(atom),
            Rhs::Catch(..) | Rhs::Stuck(_) => &[],
        }
    }

    pub fn atoms_mut(&mut self) -> &mut [Atom] {
        match self {
            Rhs::Prim(_, atoms) | Rhs::Call(_, atoms) => atoms,
            Rhs::If(atom, _) | Rhs::Switch(atom, ..) | Rhs::Exit(_, atom) => slice::from_mut(atom),
            Rhs::Catch(..) | Rhs::Stuck(_) => &mut [],
        }
    }

    pub fn blocks(&self) -> &[Block] {
        match self {
            Rhs::If(_, blocks) | Rhs::Catch(_, blocks) => &blocks[..],
            Rhs::Switch(_, _, blocks) => blocks,
            _ => &[],
        }
    }

    pub fn blocks_mut(&mut self) -> &mut [Block] {
        match self {
            Rhs::If(_, blocks) | Rhs::Catch(_, blocks) => &mut blocks[..],
            Rhs::Switch(_, _, blocks) => blocks,
            _ => &mut [],
        }
    }
}

impl Stmt {
    /// Visits the blocks directly inside: the arms of a branch, or the bodies of functions.
    pub fn each_child(&mut self, mut visit: impl FnMut(&mut Block)) {
        match self {
            Stmt::Let(_, rhs) => rhs.blocks_mut().iter_mut().for_each(visit),
            Stmt::Fix(funs) => funs.iter_mut().for_each(|fun| visit(&mut fun.body)),
        }
    }
}

impl Block {
    /// Visits this block and all those inside it, in functions too.
    pub fn each_block(&self, visit: &mut impl FnMut(&Block)) {
        visit(self);
        for stmt in &self.stmts {
            match stmt {
                Stmt::Let(_, rhs) => rhs.blocks().iter().for_each(|block| block.each_block(visit)),
                Stmt::Fix(funs) => funs.iter().for_each(|fun| fun.body.each_block(visit)),
            }
        }
    }

    /// The block's own statements, but for its functions.
    pub fn lets(&self) -> impl Iterator<Item = (Var, &Rhs)> {
        self.stmts.iter().filter_map(|s| if let Stmt::Let(v, rhs) = s { Some((*v, rhs)) } else { None })
    }

    pub fn each_rhs(&self, mut visit: impl FnMut(&Rhs)) {
        self.each_block(&mut |block| block.lets().for_each(|(_, rhs)| visit(rhs)));
    }

    pub fn each_use(&self, mut visit: impl FnMut(Var)) {
        self.each_block(&mut |block| {
            let atoms = block.lets().flat_map(|(_, rhs)| rhs.atoms()).chain([&block.result]);
            atoms.filter_map(Atom::var).for_each(&mut visit);
        });
    }

    pub fn use_counts(&self) -> Map<Var, u32> {
        let mut counts = Map::default();
        self.each_use(|var| *counts.entry(var).or_default() += 1);
        counts
    }

    pub fn mentions(&self, wanted: impl Fn(Var) -> bool) -> bool {
        let mut found = false;
        self.each_use(|var| found |= wanted(var));
        found
    }
}
