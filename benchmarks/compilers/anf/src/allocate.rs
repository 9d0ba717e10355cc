//! Register allocation by linear scan, and the calling convention.

use crate::bugs::Bug;
use crate::ir::Map;
use crate::liveness::{self, Live};
use crate::machine::{Instr, Op, Reg};
use crate::moves;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub fn run(code: Vec<Instr>, params: &[Reg]) -> Vec<Instr> {
    let live = liveness::analyze(&code);
    let (homes, count) = scan(intervals(&code, params, &live));
    let home = |reg: &Reg| homes.get(reg).copied().unwrap_or(0);
    let mut out = Vec::new();
    for (index, Instr { op, dst, mut srcs }) in code.into_iter().enumerate() {
        srcs.iter_mut().for_each(|src| *src = home(src));
        let result = dst.as_ref().map(home);
        match op {
            Op::Call(callee, _) => {
                let needed = live[&index].iter().filter(|reg| Some(**reg) != dst);
                let mut saved: Vec<Reg> = needed.map(home).collect();
                if Bug::SaveMaskOneByte.on() {
                    saved.retain(|reg| *reg < u8::BITS);
                }
                out.push(Instr { op: Op::Save, dst: None, srcs: saved.clone() });
                pass(srcs, count, Op::Call(callee, saved.len()), &mut out);
                out.push(Instr { op: Op::Restore, dst: result, srcs: saved });
            }
            Op::TailCall(_) => pass(srcs, count, op, &mut out),
            _ => out.push(Instr { op, dst: result, srcs }),
        }
    }
    out
}

/// Moves the operands to the first registers, and calls.
fn pass(operands: Vec<Reg>, in_use: Reg, call: Op, out: &mut Vec<Instr>) {
    let scratch = in_use.max(operands.len() as Reg);
    moves::parallel((0..).zip(operands).collect(), scratch, out);
    out.push(Instr { op: call, dst: None, srcs: Vec::new() });
}

/// The first and last point of each virtual register, in order of the first. An instruction
/// reads at one point and writes at the next, so its result may take an operand's place.
fn intervals(code: &[Instr], params: &[Reg], live: &Map<usize, Live>) -> Vec<(usize, usize, Reg)> {
    // Parameters start together, so the scan gives them the first registers in order.
    let mut intervals: Vec<_> = params.iter().map(|param| (0, 0, *param)).collect();
    let mut places: Map<Reg, usize> = params.iter().copied().zip(0..).collect();
    let mut touch = |reg: &Reg, point: usize| {
        let place = *places.entry(*reg).or_insert_with(|| {
            intervals.push((point, point, *reg));
            intervals.len() - 1
        });
        intervals[place].1 = point;
    };
    for (index, instr) in code.iter().enumerate() {
        instr.srcs.iter().for_each(|src| touch(src, 2 * index + 1));
        let after = live.get(&index);
        // A result that is never read is still written, so it needs a register.
        let unread = |dst: &Reg| after.is_some_and(|live| !live.contains(dst));
        let written = instr.dst.filter(|dst| !(Bug::UnreadResultHasNoHome.on() && unread(dst)));
        after.into_iter().flatten().chain(&written).for_each(|reg| touch(reg, 2 * index + 2));
    }
    intervals
}

/// Gives each virtual register the lowest free one, and counts the registers used.
fn scan(intervals: Vec<(usize, usize, Reg)>) -> (Map<Reg, Reg>, Reg) {
    let (mut homes, mut count) = (Map::default(), 0);
    let (mut active, mut free) = (BinaryHeap::new(), BinaryHeap::new());
    for (start, end, reg) in intervals {
        while let Some(&Reverse((_, home))) = active.peek().filter(|Reverse((end, _))| *end < start) {
            active.pop();
            free.push(Reverse(home));
        }
        let Reverse(home) = free.pop().unwrap_or(Reverse(count));
        count = count.max(home + 1);
        active.push(Reverse((end, home)));
        homes.insert(reg, home);
    }
    (homes, count)
}
