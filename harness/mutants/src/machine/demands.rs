//! What a run asks of an interpreter that gives tail calls no special treatment.

use funcheck_syntax::IBig;

use super::{Machine, State};

/// What one run took.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Demands {
    /// The machine's steps.
    pub steps: u64,
    /// The most calls under way at once. Reading a delayed argument is a call too.
    pub deepest: usize,
    /// The greatest magnitude that arithmetic gave, up to `u64::MAX`.
    pub largest: u64,
}

#[derive(Default)]
pub(super) struct Meter {
    pub(super) demands: Demands,
    /// For each call under way, the frames beneath its body.
    open: Vec<usize>,
}

impl Machine<'_> {
    #[inline]
    pub(super) fn meter_step(&mut self, state: &State) {
        let Some(meter) = &mut self.meter else { return };
        meter.demands.steps += 1;
        if matches!(state, State::Return(_)) {
            let depth = self.stack.depth();
            while meter.open.pop_if(|beneath| *beneath >= depth).is_some() {}
        }
    }

    #[inline]
    pub(super) fn meter_call(&mut self) {
        // An endless loop of tail calls must not fill the memory.
        const DEEPEST_COUNTED: usize = 1 << 20;
        if let Some(meter) = self.meter.as_mut().filter(|it| it.open.len() < DEEPEST_COUNTED) {
            meter.open.push(self.stack.depth());
            meter.demands.deepest = meter.demands.deepest.max(meter.open.len());
        }
    }

    #[inline]
    pub(super) fn meter_integer(&mut self, n: &IBig) {
        if let Some(Meter { demands, .. }) = &mut self.meter {
            let magnitude = i64::try_from(n).map_or(u64::MAX, i64::unsigned_abs);
            demands.largest = demands.largest.max(magnitude);
        }
    }
}
