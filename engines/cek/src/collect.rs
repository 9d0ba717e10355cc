//! Freeing what the program can no longer reach, cycles included, and holding it to its memory.

use funcheck_syntax::OutOfFuel;
use funcheck_syntax::limits::LIVE_BYTES;

use crate::continuation::Frame;
use crate::heap::{Cell, Chain};
use crate::machine::{Machine, State};
use crate::value::{Kind, Value};

/// A run that stays below this size is never collected, and one that cycles through it stays in
/// the processor's cache.
const SMALL_HEAP_BYTES: usize = 256 << 10;
/// A heap may double between collections, and a modest one grow by this much more.
const SPARE_BYTES: usize = 32 << 20;
/// Deeper frames move to the heap, where they count as memory.
const RECENT_FRAMES: usize = 1 << 16;
/// How many bytes a unit of fuel marks: in the processor's cache, and past its size.
const MARKED_BYTES: usize = 16;
const MARKED_BYTES_UNCACHED: usize = 4;
const CACHE_BYTES: usize = 8 << 20;
/// How many bytes a unit of fuel unmarks.
const CLEARED_BYTES: usize = 256;
/// How many bytes a unit of fuel gets from the system, which has to clear each new page.
const FRESH_BYTES: usize = 2;

/// Decides when to collect.
pub(crate) struct Collector {
    threshold: usize,
    /// The most that has been held, and so paid for.
    most_held: usize,
}

impl Collector {
    pub(crate) fn new() -> Collector {
        Collector { threshold: SMALL_HEAP_BYTES, most_held: CACHE_BYTES }
    }

    /// Collects if it is time. This must be between steps, when `state` and `k` reach all that lives.
    pub(crate) fn tidy(
        &mut self,
        machine: &mut Machine<'_>,
        state: State,
    ) -> Result<(), OutOfFuel> {
        if machine.k.recent.len() > RECENT_FRAMES {
            machine.fuel.spend(machine.k.recent.len() as u64)?;
            machine.k.capture();
        }
        let fresh = machine.held_bytes().saturating_sub(self.most_held);
        self.most_held += fresh;
        machine.fuel.spend((fresh / FRESH_BYTES) as u64)?;
        if machine.used_bytes() < self.threshold && machine.held_bytes() <= LIVE_BYTES {
            return Ok(());
        }
        machine.mark(state);
        machine.heap.free_unmarked_blobs();
        let (live, held) = (machine.used_bytes(), machine.held_bytes());
        if held > LIVE_BYTES {
            return Err(OutOfFuel);
        }
        self.threshold = next_threshold(live, held);
        let marked = live - machine.heap.blob_bytes + size_of_val(&machine.k.recent[..]);
        let rate = if marked < CACHE_BYTES { MARKED_BYTES } else { MARKED_BYTES_UNCACHED };
        machine.fuel.spend((marked / rate + held / CLEARED_BYTES) as u64)
    }
}

/// Leaves room in proportion to what a collection costs, so that all of them take linear time, but
/// less near the limit, so that garbage does not push a run over it.
fn next_threshold(live: usize, held: usize) -> usize {
    let room = (3 * live).min(live + SPARE_BYTES).max(held / 2);
    (live + room).min(LIVE_BYTES / 8 * 7).max(live + live / 4).max(SMALL_HEAP_BYTES)
}

impl Machine<'_> {
    fn used_bytes(&self) -> usize {
        let Machine { heap, k, .. } = self;
        heap.cells.used_bytes() + heap.blobs.used_bytes() + k.saved.used_bytes() + heap.blob_bytes
    }

    fn held_bytes(&self) -> usize {
        let Machine { heap, k, .. } = self;
        heap.cells.held_bytes() + heap.blobs.held_bytes() + k.saved.held_bytes() + heap.blob_bytes
    }

    fn mark(&mut self, state: State) {
        let Machine { heap, k, code, .. } = self;
        heap.cells.clear_marks();
        heap.blobs.clear_marks();
        k.saved.clear_marks();

        let mut reached = code.literals.clone();
        k.recent.iter().for_each(|&frame| push_held_by(frame, &mut reached));
        reached.push(Kind::Continuation(k.older).into());
        reached.push(match state {
            State::Eval(_, env) => chain(env),
            State::Return(v) => v,
        });
        while let Some(value) = reached.pop() {
            match value.kind() {
                Kind::List(first)
                | Kind::Tuple(first)
                | Kind::Constructed(_, first)
                | Kind::Fun(_, first)
                | Kind::Cases(_, first)
                | Kind::ConsOf(first)
                | Kind::Location(first) => {
                    if let Some(&Cell { value, next, .. }) = heap.cells.mark(first) {
                        if heap.cells.awaits_mark(next) {
                            reached.push(chain(next));
                        }
                        reached.push(value);
                    }
                }
                Kind::Continuation(top) => {
                    if let Some(saved) = k.saved.mark(top) {
                        reached.push(Kind::Continuation(saved.below).into());
                        push_held_by(saved.frame, &mut reached);
                    }
                }
                Kind::Big(blob) | Kind::Str(blob) => {
                    heap.blobs.mark(blob);
                }
                Kind::Small(_)
                | Kind::Bool(_)
                | Kind::Bare(_)
                | Kind::Primitive(_)
                | Kind::Selector(_)
                | Kind::Mu(_)
                | Kind::Unfilled => {}
            }
        }
    }
}

fn push_held_by(frame: Frame, reached: &mut Vec<Value>) {
    match frame {
        Frame::Bapp { env, .. }
        | Frame::Let { env, .. }
        | Frame::If { env, .. }
        | Frame::App { env, .. }
        | Frame::Logic { env, .. }
        | Frame::Seq { env, .. }
        | Frame::Assign { env, .. } => reached.push(chain(env)),
        Frame::BappStar { left: v, .. }
        | Frame::AppStar { function: v, .. }
        | Frame::AssignStar { target: v, .. } => reached.push(v),
        Frame::Row { done, env, .. } => reached.extend([chain(done), chain(env)]),
        Frame::Uapp { .. } => {}
    }
}

/// To the collector, any chain is a list.
fn chain(first: Chain) -> Value {
    Kind::List(first).into()
}
