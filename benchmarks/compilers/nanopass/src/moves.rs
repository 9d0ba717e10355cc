//! Imposes the calling convention, and puts each parallel move in an order that loses no value.

use crate::bugs::{Bug, on};
use crate::machine::*;

pub fn run(code: Vec<Ins>) -> Vec<Ins> {
    let mut out = Vec::new();
    for ins in code {
        match ins {
            Ins::Shuffle(moves) => shuffle(moves, &mut out),
            Ins::Apply { target, args, result, frame } => {
                let base = if on(Bug::SlotArgumentsIgnoreFrame) { 0 } else { frame };
                shuffle(args.into_iter().enumerate().map(|(i, arg)| (argument(i, base), arg)).collect(), &mut out);
                out.push(Ins::Call(target, result.map(|_| frame)));
                out.extend(result.map(|to| Ins::Move(to, RESULT)));
            }
            ins => out.push(ins),
        }
    }
    out
}

fn shuffle(mut moves: Vec<(Place, Place)>, out: &mut Vec<Ins>) {
    moves.retain(|(to, from)| to != from);
    while !moves.is_empty() {
        let needed = |place: Place| {
            let ignored = on(Bug::ShuffleIgnoresSlots) && matches!(place, Place::Slot(_));
            !ignored && moves.iter().any(|(_, from)| *from == place)
        };
        if let Some(i) = moves.iter().position(|(to, _)| !needed(*to)) {
            let (to, from) = moves.remove(i);
            out.push(Ins::Move(to, from));
            continue;
        }
        // Only cycles are left. Saving one value opens one of them.
        let (to, from) = moves[0];
        if on(Bug::CycleTakenForSwap) {
            out.extend([Ins::Move(SCRATCH, to), Ins::Move(to, from), Ins::Move(from, SCRATCH)]);
            moves.retain(|(other, _)| *other != to && *other != from);
        } else {
            out.push(Ins::Move(SCRATCH, from));
            moves[0].1 = SCRATCH;
        }
    }
}
