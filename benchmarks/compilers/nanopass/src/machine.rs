//! The instruction set. Any operand may be a register, a frame slot or a constant.

use crate::ir::{Const, Label, Prim};

/// The registers that the allocator may use. A call preserves none of them.
pub const REGISTERS: usize = 5;
/// The closure and the first arguments travel in registers, and the others in the callee's first slots.
pub const ARGUMENT_REGISTERS: usize = 3;
pub const RESULT: Place = Place::Register(0);
/// One more register, kept for breaking cycles of moves.
pub const SCRATCH: Place = Place::Register(REGISTERS);

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// Not yet allocated.
    Temp(usize),
    Register(usize),
    Slot(usize),
    Immediate(i16),
    Pool(usize),
}

#[derive(Clone)]
pub enum Ins {
    Label(Label),
    /// To, then from.
    Move(Place, Place),
    Op(Prim, Place, Vec<Place>),
    Jump(Label),
    /// Jumps if the primitive gives this boolean.
    Branch(Prim, Vec<Place>, bool, Label),
    /// Jumps by the key's offset from the base, and falls through if that is out of range.
    Table(Place, i64, Vec<Label>),
    /// Calls a label, or else the function in register 0, above a frame of this size. A tail call has none.
    Call(Option<Label>, Option<usize>),
    Return,
    Stuck(&'static str),
    // These two are expanded before the code runs.
    /// Moves that happen all at once.
    Shuffle(Vec<(Place, Place)>),
    /// A call with its operands. A tail call has no result.
    Apply {
        target: Option<Label>,
        args: Vec<Place>,
        result: Option<Place>,
        frame: usize,
    },
}

impl Ins {
    /// Visits each operand, with whether it is written.
    pub fn places(&mut self, mut visit: impl FnMut(&mut Place, bool)) {
        match self {
            Ins::Move(to, from) => [(from, false), (to, true)].into_iter().for_each(|(p, w)| visit(p, w)),
            Ins::Shuffle(moves) => {
                moves.iter_mut().for_each(|(_, from)| visit(from, false));
                moves.iter_mut().for_each(|(to, _)| visit(to, true));
            }
            Ins::Op(_, to, args) | Ins::Apply { result: Some(to), args, .. } => {
                args.iter_mut().for_each(|arg| visit(arg, false));
                visit(to, true);
            }
            Ins::Branch(_, args, ..) | Ins::Apply { args, .. } => args.iter_mut().for_each(|arg| visit(arg, false)),
            Ins::Table(key, ..) => visit(key, false),
            _ => {}
        }
    }
}

/// Where argument `i` goes, seen from a frame that starts `frame` slots below the callee's.
pub fn argument(i: usize, frame: usize) -> Place {
    if i < ARGUMENT_REGISTERS { Place::Register(i) } else { Place::Slot(frame + i - ARGUMENT_REGISTERS) }
}

pub struct Program {
    pub code: Vec<Ins>,
    /// The position of each label.
    pub addresses: Vec<usize>,
    pub entry: Label,
    pub pool: Vec<Const>,
    pub symbols: Vec<String>,
    /// No instruction touches a slot this high.
    pub slots: usize,
}
