//! Linear scan. A temporary gets a frame slot if it lives across a call, or if no register is free.

use crate::bugs::{Bug, on};
use crate::liveness::Interval;
use crate::machine::{Ins, Place, REGISTERS};

pub fn run(code: &mut [Ins], intervals: &[Interval]) {
    let calls: Vec<usize> =
        (0..code.len()).filter(|i| matches!(code[*i], Ins::Apply { result: Some(_), .. })).collect();
    let mut order: Vec<usize> = (0..intervals.len()).filter(|t| intervals[*t].start != usize::MAX).collect();
    order.sort_by_key(|t| intervals[*t].start);
    // The time from which each register and slot is free.
    let (mut registers, mut slots) = ([0; REGISTERS], Vec::new());
    let mut homes = vec![Place::Temp(0); intervals.len()];
    for t in order {
        let Interval { start, end } = intervals[t];
        let crossed = &calls[calls.partition_point(|i| 2 * i < start)..calls.partition_point(|i| 2 * i < end)];
        let free = |from: &usize| *from <= start;
        if let Some(r) = registers.iter().position(free).filter(|_| crossed.is_empty()) {
            registers[r] = end + 1;
            homes[t] = Place::Register(r);
            continue;
        }
        let slot = slots.iter().position(free).unwrap_or(slots.len());
        slots.resize(slots.len().max(slot + 1), 0);
        if !(on(Bug::SpillSlotNotReserved) && crossed.is_empty()) {
            slots[slot] = end + 1;
        }
        homes[t] = Place::Slot(slot);
        // Each call keeps only as much of the frame as is live across it.
        for i in crossed {
            if let Ins::Apply { frame, .. } = &mut code[*i] {
                *frame = if on(Bug::FrameCountsLiveSlots) { *frame + 1 } else { (*frame).max(slot + 1) };
            }
        }
    }
    for ins in code {
        ins.places(|place, _| {
            if let Place::Temp(t) = *place {
                *place = homes[t];
            }
        });
    }
}
