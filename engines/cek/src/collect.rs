//! Freeing what the program can no longer reach, cycles included, and holding it to its memory.

use funcheck_syntax::OutOfFuel;
use funcheck_syntax::limits::LIVE_BYTES;

use crate::continuation::Frame;
use crate::heap::{Blob, Chain};
use crate::machine::{Machine, State};
use crate::value::{Kind, Value};

/// A run that stays below this size is never collected, and one that cycles through it stays in
/// the processor's cache.
const SMALL_HEAP_BYTES: usize = 256 << 10;
/// Deeper frames move to the heap, where they count as memory.
const RECENT_FRAMES: usize = 1 << 16;
/// How many bytes a unit of fuel marks, and how many it sweeps.
const MARKED_BYTES: usize = 16;
const SWEPT_BYTES: usize = 128;

/// Decides when to collect.
pub(crate) struct Collector {
    threshold: usize,
}

impl Collector {
    pub(crate) fn new() -> Collector {
        Collector { threshold: SMALL_HEAP_BYTES }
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
        if machine.used_bytes() < self.threshold && machine.held_bytes() <= LIVE_BYTES {
            return Ok(());
        }
        machine.mark(state);
        machine.sweep();
        let (live, held) = (machine.used_bytes(), machine.held_bytes());
        if held > LIVE_BYTES {
            return Err(OutOfFuel);
        }
        // The work until the next collection is in proportion to this one's, so the total is linear.
        let roomy = (2 * live).min(LIVE_BYTES * 3 / 4);
        self.threshold = roomy.max(live + held / 2).max(SMALL_HEAP_BYTES);
        let marked = live - machine.heap.blob_bytes + size_of_val(&machine.k.recent[..]);
        machine.fuel.spend((marked / MARKED_BYTES + held / SWEPT_BYTES) as u64)
    }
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
        reached.extend(k.recent.iter().flat_map(|&frame| held_by(frame)).flatten());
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
                    if let Some(cell) = heap.cells.mark(first) {
                        reached.extend((cell.next != Chain::NIL).then_some(chain(cell.next)));
                        reached.push(cell.value);
                    }
                }
                Kind::Continuation(top) => {
                    if let Some(saved) = k.saved.mark(top) {
                        reached.push(Kind::Continuation(saved.below).into());
                        reached.extend(held_by(saved.frame).into_iter().flatten());
                    }
                }
                Kind::Big(blob) | Kind::Str(blob) => {
                    heap.blobs.mark(blob);
                }
                Kind::Small(_)
                | Kind::Bool(_)
                | Kind::Bare(_)
                | Kind::Primitive(_)
                | Kind::Mu(_)
                | Kind::Unfilled => {}
            }
        }
    }

    fn sweep(&mut self) {
        let Machine { heap, k, .. } = self;
        heap.cells.sweep(|_| {});
        k.saved.sweep(|_| {});
        heap.blobs.sweep(|blob| heap.blob_bytes -= std::mem::replace(blob, Blob::Freed).bytes());
    }
}

fn held_by(frame: Frame) -> [Option<Value>; 2] {
    match frame {
        Frame::Bapp { env, .. }
        | Frame::Let { env, .. }
        | Frame::If { env, .. }
        | Frame::App { env, .. }
        | Frame::Logic { env, .. }
        | Frame::Seq { env, .. }
        | Frame::Assign { env, .. } => [Some(chain(env)), None],
        Frame::BappStar { left: v, .. }
        | Frame::AppStar { function: v, .. }
        | Frame::AssignStar { target: v, .. } => [Some(v), None],
        Frame::Row { done, env, .. } => [Some(chain(done)), Some(chain(env))],
        Frame::Uapp { .. } => [None, None],
    }
}

/// To the collector, any chain is a list.
fn chain(first: Chain) -> Value {
    Kind::List(first).into()
}
