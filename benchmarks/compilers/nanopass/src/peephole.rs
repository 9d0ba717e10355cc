//! Cleans up jumps and moves, looking at a few neighbouring instructions at a time.

use crate::bugs::{Bug, on};
use crate::ir::{Label, Prim};
use crate::machine::*;
use std::collections::{HashMap, HashSet};

pub fn run(mut code: Vec<Ins>) -> Vec<Ins> {
    for _ in 0..2 {
        let targets = thread_jumps(&mut code);
        let mut out = Vec::with_capacity(code.len());
        for ins in code {
            if !matches!(ins, Ins::Label(label) if !targets.contains(&label)) {
                out.push(ins);
                while improve(&mut out) {}
            }
        }
        code = out;
    }
    code
}

/// Sends jumps to jumps one step further, and gives the labels that are still in use.
fn thread_jumps(code: &mut [Ins]) -> HashSet<Label> {
    let mut onward = HashMap::new();
    for pair in code.windows(2) {
        if let [Ins::Label(from), Ins::Jump(to)] = pair {
            onward.insert(*from, *to);
        }
    }
    let mut used = HashSet::new();
    for ins in code {
        let targets = match ins {
            Ins::Jump(label) | Ins::Branch(.., label) => std::slice::from_mut(label),
            Ins::Table(_, _, labels) => labels,
            _ => continue,
        };
        for label in targets {
            *label = *onward.get(label).unwrap_or(label);
            used.insert(*label);
        }
    }
    used
}

/// Rewrites the end of the code, and says whether it did.
fn improve(code: &mut Vec<Ins>) -> bool {
    use Ins::*;
    // The instruction to delete, counted from the end.
    let doomed = match &mut code[..] {
        [.., Move(to, from)] if to == from => 1,
        [.., Jump(_) | Return | Stuck(_) | Call(_, None), next] if !matches!(next, Label(_)) => 1,
        [.., Jump(to), Label(next)] if to == next => 2,
        [.., Branch(prim, _, sense, over), Jump(to), Label(next)] if over == next => {
            if on(Bug::InvertedBranchBoundary) && *prim == Prim::Ge {
                *prim = Prim::Le;
            } else {
                *sense = !*sense;
            }
            *over = *to;
            2
        }
        [.., Move(a, b), Move(c, d)] if a == d && b == c => 1,
        // The first value is overwritten before anything reads it.
        [.., Move(first, _), Op(_, second, args)] if first == second && !args.contains(first) => 2,
        // Nothing but the result is live after a return.
        [.., Op(_, to, _) | Move(to, _), Move(RESULT, from), Return] if to == from => {
            *to = RESULT;
            2
        }
        [.., Op(_, to, _), Move(copy, from)] if on(Bug::RetargetLiveResult) && to == from => {
            *to = *copy;
            1
        }
        _ => return false,
    };
    code.remove(code.len() - doomed);
    true
}
