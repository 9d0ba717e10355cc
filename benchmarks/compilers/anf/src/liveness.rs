//! Which virtual registers may still be read, at each point of a procedure.

use crate::bugs::Bug;
use crate::ir::Map;
use crate::machine::{Instr, Label, Op, Reg};
use std::collections::BTreeSet;

pub type Live = BTreeSet<Reg>;

/// What is live after each label, jump and call, by the index of the instruction. Between
/// those, it follows from the reads and writes.
pub fn analyze(code: &[Instr]) -> Map<usize, Live> {
    let mut at_label: Map<Label, Live> = Map::default();
    let mut after = Map::default();
    loop {
        let (mut live, mut looped, mut changed) = (Live::new(), false, false);
        for (index, instr) in code.iter().enumerate().rev() {
            if !instr.op.falls_through() {
                live.clear();
            }
            let targets = match &instr.op {
                Op::Table(_, labels) if Bug::TableArmsNotLive.on() => &labels[..1],
                op => op.targets(),
            };
            for target in targets {
                match at_label.get(target) {
                    Some(there) => live.extend(there),
                    None => looped = true,
                }
            }
            if !targets.is_empty() || matches!(instr.op, Op::Label(_) | Op::Call(..)) {
                after.insert(index, live.clone());
            }
            if let Op::Label(label) = instr.op {
                changed |= at_label.insert(label, live.clone()).as_ref() != Some(&live);
            }
            if let Some(dst) = instr.dst {
                live.remove(&dst);
            }
            live.extend(&instr.srcs);
        }
        // A backward jump is met before its label, so a loop needs another round.
        if !(looped && changed) || Bug::LivenessOneRound.on() {
            return after;
        }
    }
}
