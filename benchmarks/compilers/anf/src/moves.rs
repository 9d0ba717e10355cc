//! Parallel moves: orders them so that no register is overwritten before it is read.

use crate::bugs::Bug;
use crate::machine::{Instr, Reg};

/// Each pair is a destination and its source.
pub fn parallel(mut pending: Vec<(Reg, Reg)>, scratch: Reg, out: &mut Vec<Instr>) {
    pending.retain(|(dst, src)| dst != src);
    let mut needed: Vec<Reg> = pending.iter().map(|(_, src)| *src).collect();
    if Bug::SourceFreedAtFirstRead.on() {
        needed.sort_unstable();
        needed.dedup();
    }
    while !pending.is_empty() {
        if let Some(ready) = pending.iter().position(|(dst, _)| !needed.contains(dst)) {
            let (dst, src) = pending.remove(ready);
            out.push(Instr::copy(dst, src));
            if let Some(read) = needed.iter().position(|reg| *reg == src) {
                needed.swap_remove(read);
            }
            continue;
        }
        // Only cycles are left. One opens up when a value of it is set aside.
        let (blocked, source) = pending[0];
        out.push(Instr::copy(scratch, blocked));
        needed.retain(|reg| *reg != blocked);
        for (dst, src) in &mut pending {
            if if Bug::CycleTakenForSwap.on() { *dst == source } else { *src == blocked } {
                needed.retain(|reg| reg != src);
                *src = scratch;
            }
        }
    }
}
