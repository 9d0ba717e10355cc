//! The virtual machine. `callcc` moves the stack's frames to the heap, and returns copy them
//! back one at a time, so capturing often in a deep recursion stays cheap.

use crate::bugs::Bug;
use crate::ir::{CONS, Callee, NIL, Prim};
use crate::machine::{Op, Program, Reg};
use crate::number::{self, BAD_OPERAND};
use crate::value::{Fields, Steps, Stop, Value};
use std::rc::Rc;

struct Machine<'a> {
    steps: &'a mut Steps,
    registers: Vec<Value>,
    store: Vec<Value>,
    stack: Vec<Value>,
    /// Each frame's return address, and how many values it has on the stack.
    frames: Vec<(usize, usize)>,
    /// The captured frames under the stack.
    below: Option<Rc<Fields>>,
}

pub fn run(program: &Program, steps: &mut Steps) -> Result<Value, Stop> {
    let registers = vec![Value::Unset; program.registers];
    Machine { steps, registers, store: vec![], stack: vec![], frames: vec![], below: None }.run(program)
}

fn compare(prim: Prim, a: &Value, b: &Value, steps: &mut Steps) -> Result<bool, Stop> {
    Ok(match prim {
        Prim::Eq => a.equals(b, steps)?,
        Prim::Ne => !a.equals(b, steps)?,
        Prim::Lt => number::compare(a, b)?.is_lt(),
        Prim::Le => number::compare(a, b)?.is_le(),
        Prim::Gt => number::compare(a, b)?.is_gt(),
        _ => number::compare(a, b)?.is_ge(),
    })
}

fn binary(prim: Prim, a: &Value, b: &Value, steps: &mut Steps) -> Result<Value, Stop> {
    match prim {
        Prim::Add | Prim::Sub | Prim::Mul | Prim::Div | Prim::Rem => number::binary(prim, a, b, steps),
        _ => compare(prim, a, b, steps).map(Value::Bool),
    }
}

impl Machine<'_> {
    fn run(&mut self, program: &Program) -> Result<Value, Stop> {
        let (mut pc, mut returned) = (0, Value::Unset);
        loop {
            self.steps.spend(1)?;
            let instr = &program.code[pc];
            let src = |index: usize| &self.registers[instr.srcs[index] as usize];
            pc += 1;
            let result = match &instr.op {
                Op::Const(value) => value.clone(),
                Op::Move => src(0).clone(),
                Op::Prim(prim) => self.prim(*prim, &instr.srcs)?,
                Op::Immediate(prim, n) => binary(*prim, src(0), &Value::Small((*n).into()), self.steps)?,
                Op::Label(_) => continue,
                Op::Jump(to) | Op::JumpIfFalse(to) | Op::JumpUnless(_, to) | Op::JumpIfKey(_, to) => {
                    let taken = match &instr.op {
                        Op::JumpIfFalse(_) => match src(0) {
                            Value::Bool(holds) => !holds,
                            _ => return Err(Stop::Stuck("bad-condition")),
                        },
                        Op::JumpUnless(prim, _) => !compare(*prim, src(0), src(1), self.steps)?,
                        Op::JumpIfKey(key, _) => src(0).same_key(key),
                        _ => true,
                    };
                    pc = if taken { *to as usize } else { pc };
                    continue;
                }
                Op::Table(low, targets) => {
                    // Below the table, the unsigned difference is larger than any index.
                    let index = match src(0) {
                        Value::Small(n) if Bug::TableIndexTruncated.on() => n.wrapping_sub(*low) as u32 as u64,
                        Value::Small(n) => n.wrapping_sub(*low) as u64,
                        _ => u64::MAX,
                    };
                    pc = targets[index.min(targets.len() as u64 - 1) as usize] as usize;
                    continue;
                }
                Op::Save => {
                    self.stack.extend(instr.srcs.iter().map(|reg| self.registers[*reg as usize].clone()));
                    continue;
                }
                Op::Restore => {
                    let saved = self.stack.drain(self.stack.len() - instr.srcs.len()..);
                    instr.srcs.iter().zip(saved).for_each(|(reg, value)| self.registers[*reg as usize] = value);
                    std::mem::replace(&mut returned, Value::Unset)
                }
                Op::Call(callee, _) | Op::TailCall(callee) => {
                    if let Op::Call(_, saved) = instr.op {
                        self.frames.push((pc, saved));
                    }
                    if let Some(code) = self.enter(*callee)? {
                        pc = program.entries[code as usize];
                        continue;
                    }
                    returned = self.registers[1].clone();
                    let Some(address) = self.pop_frame() else { return Ok(returned) };
                    pc = address;
                    continue;
                }
                Op::Return => {
                    returned = src(0).clone();
                    let Some(address) = self.pop_frame() else { return Ok(returned) };
                    pc = address;
                    continue;
                }
                Op::Stuck(kind) => return Err(Stop::Stuck(kind)),
            };
            if let Some(dst) = instr.dst {
                self.registers[dst as usize] = result;
            }
        }
    }

    /// Gives the procedure to run, or nothing if a continuation was put in place instead.
    fn enter(&mut self, callee: Callee) -> Result<Option<u32>, Stop> {
        match callee {
            Callee::Known(code) => return Ok(Some(code)),
            Callee::Callcc => self.registers[1] = self.capture(),
            Callee::Value | Callee::Again => {}
        }
        match &self.registers[0] {
            Value::Closure(code, _) => Ok(Some(*code)),
            Value::Continuation(frames) => {
                self.stack.clear();
                self.frames.clear();
                self.below = frames.clone();
                Ok(None)
            }
            _ => Err(Stop::Stuck("not-a-function")),
        }
    }

    fn capture(&mut self) -> Value {
        if Bug::CaptureDropsOlderFrames.on() && !self.frames.is_empty() {
            self.below = None;
        }
        let mut values = self.stack.drain(..);
        for (address, size) in self.frames.drain(..) {
            let link = [Value::Small(address as i64), Value::Continuation(self.below.take())];
            self.below = Some(Rc::new(Fields(values.by_ref().take(size).chain(link).collect())));
        }
        Value::Continuation(self.below.clone())
    }

    /// Gives the address to return to, with its saved registers on top of the stack.
    fn pop_frame(&mut self) -> Option<usize> {
        if let Some((address, _)) = self.frames.pop() {
            return Some(address);
        }
        let frame = self.below.take()?;
        let [saved @ .., Value::Small(address), Value::Continuation(below)] = &frame.0[..] else {
            unreachable!("`capture` ends every frame with a link");
        };
        self.stack.extend_from_slice(saved);
        self.below = below.clone();
        Some(*address as usize)
    }

    fn prim(&mut self, prim: Prim, srcs: &[Reg]) -> Result<Value, Stop> {
        use Prim::*;
        let src = |index: usize| &self.registers[srcs[index] as usize];
        let fields = || Rc::new(Fields((0..srcs.len()).map(|index| src(index).clone()).collect()));
        Ok(match prim {
            Add | Sub | Mul | Div | Rem | Lt | Le | Gt | Ge | Eq | Ne => binary(prim, src(0), src(1), self.steps)?,
            Neg | ShiftLeft(_) | ShiftRight(_) | LowBits(_) => number::unary(prim, src(0), self.steps)?,
            Not => {
                let Value::Bool(holds) = src(0) else { return Err(BAD_OPERAND) };
                Value::Bool(!holds)
            }
            Concat => {
                let (Value::Str(a), Value::Str(b)) = (src(0), src(1)) else {
                    return Err(BAD_OPERAND);
                };
                self.steps.spend((a.len() + b.len()) as u64 / 8)?;
                Value::Str(Rc::new([a.as_str(), b].concat()))
            }
            Cons => match src(1) {
                Value::Data(tag, _) if [NIL.id, CONS.id].contains(tag) => Value::Data(CONS.id, fields()),
                _ => return Err(BAD_OPERAND),
            },
            Make(tag) => Value::Data(tag.id, fields()),
            Closure(code) => Value::Closure(code, fields()),
            Field(_) | Captured(_) | Sibling(_) => match (prim, src(0)) {
                (Field(index), Value::Data(_, fields)) | (Captured(index), Value::Closure(_, fields)) => {
                    fields.0[index as usize].clone()
                }
                (Sibling(code), Value::Closure(_, fields)) => Value::Closure(code, fields.clone()),
                _ => panic!("field of a value that has none"),
            },
            Ref | Hole => {
                self.store.push(if prim == Ref { src(0).clone() } else { Value::Unset });
                Value::Cell(self.store.len() - 1)
            }
            Load | Store | Fill => {
                let Value::Cell(cell) = *src(0) else { return Err(BAD_OPERAND) };
                if prim != Fill && matches!(self.store[cell], Value::Unset) {
                    return Err(Stop::Stuck("uninitialized-variable"));
                }
                if prim != Load {
                    self.store[cell] = src(1).clone();
                }
                self.store[cell].clone()
            }
            Copy | Assign => unreachable!("selection turns these into moves"),
        })
    }
}
