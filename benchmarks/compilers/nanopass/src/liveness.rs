//! Live intervals. Instruction `i` reads at time `2i` and writes at `2i + 1`, so a result may take the
//! place of an operand that dies. Only loops jump backwards, so no fixpoint is needed.

use crate::bugs::{Bug, on};
use crate::machine::{Ins, Place};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub struct Interval {
    pub start: usize,
    pub end: usize,
}

pub fn run(code: &mut [Ins], temps: usize) -> Vec<Interval> {
    let mut intervals = vec![Interval { start: usize::MAX, end: 0 }; temps];
    let mut labels = HashMap::new();
    for (i, ins) in code.iter_mut().enumerate() {
        match ins {
            Ins::Label(label) => _ = labels.insert(*label, 2 * i),
            Ins::Table(..) if on(Bug::TableKeyNotLive) => continue,
            // What is live on entry to a loop is needed by the next round too.
            Ins::Jump(label) if labels.contains_key(label) => {
                let head = labels[label];
                for interval in intervals.iter_mut().filter(|t| t.start < head && head < t.end) {
                    interval.end = 2 * i;
                }
                if on(Bug::OnlyFirstBackEdge) {
                    labels.remove(label);
                }
            }
            _ => {}
        }
        ins.places(|place, written| {
            if let Place::Temp(t) = *place {
                let time = 2 * i + usize::from(written);
                intervals[t] = Interval { start: intervals[t].start.min(time), end: time };
            }
        });
    }
    intervals
}
