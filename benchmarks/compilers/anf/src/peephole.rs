//! Local clean-up of allocated code.

use crate::bugs::Bug;
use crate::ir::{Map, Set};
use crate::machine::{Instr, Label, Op, Reg};
use crate::value::Value;

/// A loop may consist of jumps alone.
const MAX_HOPS: usize = 8;

pub fn run(mut code: Vec<Instr>) -> Vec<Instr> {
    code.retain(|instr| !(matches!(instr.op, Op::Move) && instr.dst == Some(instr.srcs[0])));
    thread_jumps(&mut code);
    let mut code = drop_unreachable(code);
    drop_reloads(&mut code);
    code
}

/// A jump to a jump goes straight to its end.
fn thread_jumps(code: &mut [Instr]) {
    let mut onward: Map<Label, Label> = Map::default();
    for pair in code.windows(2) {
        match (&pair[0].op, &pair[1].op) {
            (Op::Label(from), Op::Jump(to) | Op::Label(to)) => onward.insert(*from, *to),
            (Op::Label(from), Op::JumpIfFalse(to)) if Bug::ThreadedThroughBranch.on() => onward.insert(*from, *to),
            _ => None,
        };
    }
    for label in code.iter_mut().flat_map(|instr| instr.op.targets_mut()) {
        for _ in 0..MAX_HOPS {
            let Some(next) = onward.get(label) else { break };
            *label = *next;
        }
    }
}

/// Also drops unused labels, and jumps to the next instruction.
fn drop_unreachable(code: Vec<Instr>) -> Vec<Instr> {
    let used: Set<Label> = code.iter().flat_map(|instr| instr.op.targets()).copied().collect();
    let mut out: Vec<Instr> = Vec::with_capacity(code.len());
    for instr in code {
        match instr.op {
            Op::Label(label) if !used.contains(&label) => continue,
            Op::Label(label) => drop(out.pop_if(|last| matches!(last.op, Op::Jump(to) if to == label))),
            _ if out.last().is_some_and(|last| !last.op.falls_through()) => continue,
            _ => {}
        }
        out.push(instr);
    }
    out
}

/// Drops the load of a constant that the register already holds.
fn drop_reloads(code: &mut Vec<Instr>) {
    let mut holds: Map<Reg, Value> = Map::default();
    code.retain(|instr| {
        match instr.op {
            Op::Label(_) if !Bug::ConstantsSurviveLabel.on() => holds.clear(),
            Op::Call(..) if !Bug::ConstantsSurviveCall.on() => holds.clear(),
            _ => {}
        }
        let Some(dst) = instr.dst else { return true };
        if let Op::Const(value) = &instr.op {
            return !holds.insert(dst, value.clone()).is_some_and(|old| old.same_key(value));
        }
        holds.remove(&dst);
        true
    });
}
