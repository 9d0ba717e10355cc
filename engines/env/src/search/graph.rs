//! The states that an exploration has recorded, and which leads to which.

use rustc_hash::FxHashMap;

/// What a state or an edge counts for against the memory limit, with its share of spare room.
const STATE_BYTES: usize = 96;
const EDGE_BYTES: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StateId(u32);

impl StateId {
    /// The state in which the program starts. It needs no fingerprint.
    pub(super) const START: StateId = StateId(0);
}

#[derive(Default)]
pub(super) struct Graph {
    states: FxHashMap<u128, StateId>,
    edges: Vec<(StateId, StateId)>,
}

impl Graph {
    /// Notes that `from` leads to the state with this fingerprint, and gives that state if it is new.
    pub(super) fn reach(&mut self, from: StateId, fingerprint: u128) -> Option<StateId> {
        let new = StateId(self.len() as u32);
        let to = *self.states.entry(fingerprint).or_insert(new);
        self.edges.push((from, to));
        (to == new).then_some(new)
    }

    pub(super) fn len(&self) -> usize {
        self.states.len() + 1
    }

    pub(super) fn bytes(&self) -> usize {
        self.states.len() * STATE_BYTES + self.edges.len() * EDGE_BYTES
    }

    /// Whether some state leads back to itself, so that some order never ends.
    pub(super) fn has_cycle(mut self) -> bool {
        self.edges.sort_unstable();
        let mut ways_in = vec![0_u32; self.len()];
        self.edges.iter().for_each(|(_, to)| ways_in[to.0 as usize] += 1);
        // Takes away each state that nothing leads to any more. A cycle's are never taken.
        let mut free = vec![StateId::START];
        while let Some(state) = free.pop() {
            let first = self.edges.partition_point(|&(from, _)| from < state);
            for &(_, to) in self.edges[first..].iter().take_while(|&&(from, _)| from == state) {
                ways_in[to.0 as usize] -= 1;
                if ways_in[to.0 as usize] == 0 {
                    free.push(to);
                }
            }
        }
        ways_in.iter().any(|&count| count > 0)
    }
}
