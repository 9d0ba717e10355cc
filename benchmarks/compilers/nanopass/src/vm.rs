//! Runs machine code. `callcc` moves the stack's frames to the heap, and they are copied back one at a
//! time as they are returned to, so a capture costs constant time on average and can be re-entered.

use crate::bugs::{self, Bug, on};
use crate::heap::{Heap, Kind, Value};
use crate::ir::Prim;
use crate::machine::{Ins, Place, Program, REGISTERS};
use crate::runtime::{self, Outcome};

/// A bug may turn any program into an endless one.
const MAX_STEPS_WITH_BUG: usize = 50_000_000;

pub fn run(program: &Program) -> String {
    let mut heap = Heap::default();
    let mut vm = Vm {
        program,
        pool: program.pool.iter().map(|c| heap.constant(c)).collect(),
        heap,
        registers: [Value::Nil; REGISTERS + 1],
        stack: vec![Value::Nil; program.slots],
        base: 0,
        returns: Vec::new(),
        below: Value::Nil,
        operands: Vec::new(),
    };
    match vm.execute() {
        Ok(value) => vm.heap.show(value, &program.symbols),
        Err(why) => format!("stuck {why}"),
    }
}

struct Vm<'a> {
    program: &'a Program,
    heap: Heap,
    pool: Vec<Value>,
    registers: [Value; REGISTERS + 1],
    stack: Vec<Value>,
    base: usize,
    /// The return address and base of each waiting frame on the stack.
    returns: Vec<(usize, usize)>,
    /// The heap frame under the stack, or nil if there is none.
    below: Value,
    operands: Vec<Value>,
}

impl Vm<'_> {
    fn read(&self, place: Place) -> Value {
        match place {
            Place::Register(r) => self.registers[r],
            Place::Slot(i) => self.stack[self.base + i],
            Place::Immediate(n) => Value::Int(n.into()),
            Place::Pool(i) => self.pool[i],
            Place::Temp(_) => unreachable!("unallocated temporary"),
        }
    }

    fn write(&mut self, place: Place, value: Value) {
        match place {
            Place::Register(r) => self.registers[r] = value,
            Place::Slot(i) => self.stack[self.base + i] = value,
            _ => unreachable!("write to a constant"),
        }
    }

    fn primitive(&mut self, prim: Prim, args: &[Place]) -> Outcome {
        self.operands.clear();
        for arg in args {
            self.operands.push(self.read(*arg));
        }
        runtime::primitive(&mut self.heap, prim, &self.operands)
    }

    fn execute(&mut self) -> Outcome {
        let Program { code, addresses, entry, slots, .. } = self.program;
        let limit = if bugs::any_on() { MAX_STEPS_WITH_BUG } else { usize::MAX };
        let mut next = Some(addresses[*entry]);
        while let Some(pc) = next {
            self.heap.steps += 1;
            assert!(self.heap.steps <= limit, "out of steps");
            if self.heap.is_full() {
                let stack = &self.stack[..self.base + slots];
                self.heap.collect([stack, &self.registers, &self.pool, &[self.below]].concat());
            }
            next = Some(pc + 1);
            match &code[pc] {
                Ins::Move(to, from) => self.write(*to, self.read(*from)),
                Ins::Op(prim, to, args) => {
                    let value = self.primitive(*prim, args)?;
                    self.write(*to, value);
                }
                Ins::Jump(label) => next = Some(addresses[*label]),
                Ins::Branch(prim, args, sense, label) => {
                    if self.primitive(*prim, args)? == Value::Bool(*sense) {
                        next = Some(addresses[*label]);
                    }
                }
                Ins::Table(key, low, targets) => {
                    if let Value::Int(key) = self.read(*key)
                        && (key >= *low || on(Bug::TableNoLowerBound))
                        && let Some(label) = targets.get(key.abs_diff(*low) as usize)
                    {
                        next = Some(addresses[*label]);
                    }
                }
                Ins::Call(target, frame) => {
                    if let Some(size) = frame {
                        self.returns.push((pc + 1, self.base));
                        self.base += size;
                        self.stack.resize(self.stack.len().max(self.base + slots), Value::Nil);
                    }
                    next = if let Some(label) = target { Some(addresses[*label]) } else { self.apply()? };
                }
                Ins::Return => next = self.leave(),
                Ins::Stuck(why) => return Err(why),
                Ins::Label(_) | Ins::Shuffle(_) | Ins::Apply { .. } => {
                    unreachable!("unassembled instruction")
                }
            }
        }
        Ok(self.registers[0])
    }

    /// Applies register 0 to register 1, and gives the address to go on at, unless the program is over.
    fn apply(&mut self) -> Result<Option<usize>, &'static str> {
        let [function, argument, ..] = self.registers;
        match (function, self.heap.kind(function)) {
            (Value::Code(label), _) | (_, Some(Kind::Closure(label))) => Ok(Some(self.program.addresses[label])),
            (Value::Callcc, _) => {
                self.registers[1] = self.capture();
                self.registers[0] = argument;
                self.apply()
            }
            (_, Some(Kind::Continuation)) => {
                self.returns.clear();
                self.below = self.heap.fields(function)[0];
                self.registers[0] = argument;
                Ok(self.leave())
            }
            _ => Err("not-a-function"),
        }
    }

    fn capture(&mut self) -> Value {
        for (i, (address, base)) in self.returns.iter().enumerate() {
            let top = self.returns.get(i + 1).map_or(self.base, |(_, above)| *above);
            self.below = self.heap.make(Kind::Frame(*address), [&[self.below], &self.stack[*base..top]].concat());
        }
        self.returns.clear();
        self.base = 0;
        self.heap.make(Kind::Continuation, vec![self.below])
    }

    fn leave(&mut self) -> Option<usize> {
        if let Some((address, base)) = self.returns.pop() {
            self.base = base;
            return Some(address);
        }
        let Some(Kind::Frame(address)) = self.heap.kind(self.below) else { return None };
        let frame = self.heap.fields(self.below);
        (self.base, self.below) = (0, frame[0]);
        self.stack[..frame.len() - 1].copy_from_slice(&frame[1..]);
        if on(Bug::FramesAreOneShot) {
            frame.truncate(1);
        }
        Some(address)
    }
}
