//! The register machine's instructions. A call passes the closure in register 0 and the
//! arguments after it, and the caller saves the registers that it still needs.

use crate::ir::{Callee, Map, Prim};
use crate::value::Value;

pub type Reg = u32;
/// A name until `link` makes it an address.
pub type Label = u32;

pub enum Op {
    Const(Value),
    Move,
    Prim(Prim),
    /// A binary primitive whose second operand is in the instruction.
    Immediate(Prim, i8),
    Label(Label),
    Jump(Label),
    JumpIfFalse(Label),
    /// Compares two registers, and jumps if the comparison fails.
    JumpUnless(Prim, Label),
    JumpIfKey(Value, Label),
    /// Targets for the integers from a lowest one up, and a last target for all other values.
    Table(i64, Vec<Label>),
    /// Until registers are allocated, this has the call's operands and result. Afterwards it
    /// stands between a `Save` and a `Restore` of this many registers.
    Call(Callee, usize),
    TailCall(Callee),
    Save,
    Restore,
    Return,
    Stuck(&'static str),
}

pub struct Instr {
    pub op: Op,
    pub dst: Option<Reg>,
    pub srcs: Vec<Reg>,
}

impl Instr {
    pub fn copy(dst: Reg, src: Reg) -> Instr {
        Instr { op: Op::Move, dst: Some(dst), srcs: vec![src] }
    }
}

impl Op {
    pub fn targets(&self) -> &[Label] {
        match self {
            Op::Jump(l) | Op::JumpIfFalse(l) | Op::JumpUnless(_, l) | Op::JumpIfKey(_, l) => std::slice::from_ref(l),
            Op::Table(_, labels) => labels,
            _ => &[],
        }
    }

    pub fn targets_mut(&mut self) -> &mut [Label] {
        match self {
            Op::Jump(l) | Op::JumpIfFalse(l) | Op::JumpUnless(_, l) | Op::JumpIfKey(_, l) => std::slice::from_mut(l),
            Op::Table(_, labels) => labels,
            _ => &mut [],
        }
    }

    pub fn falls_through(&self) -> bool {
        !matches!(self, Op::Jump(_) | Op::Table(..) | Op::TailCall(_) | Op::Return | Op::Stuck(_))
    }
}

pub struct Program {
    pub code: Vec<Instr>,
    /// The address of each procedure.
    pub entries: Vec<usize>,
    pub registers: usize,
}

pub fn link(procedures: Vec<Vec<Instr>>) -> Program {
    let (mut code, mut entries) = (Vec::new(), Vec::new());
    for procedure in procedures {
        let entry = code.len();
        let mut addresses = Map::default();
        for instr in procedure {
            match instr.op {
                Op::Label(label) => drop(addresses.insert(label, code.len() as Label)),
                _ => code.push(instr),
            }
        }
        for label in code[entry..].iter_mut().flat_map(|instr| instr.op.targets_mut()) {
            *label = *addresses.get(label).expect("jump to an undefined label");
        }
        entries.push(entry);
    }
    // `callcc` uses registers 0 and 1 even if no instruction names them.
    let highest = code.iter().flat_map(|instr| instr.srcs.iter().chain(&instr.dst)).fold(1, |a, b| a.max(*b));
    Program { code, entries, registers: highest as usize + 1 }
}
