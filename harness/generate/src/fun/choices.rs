//! Choices, read from the bytes. Once those run out, every choice is the first.

use arbitrary::Unstructured;

pub(super) struct Choices<'a, 'data> {
    bytes: &'a mut Unstructured<'data>,
}

impl<'a, 'data> Choices<'a, 'data> {
    pub(super) fn new(bytes: &'a mut Unstructured<'data>) -> Self {
        Choices { bytes }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.bytes.is_empty()
    }

    /// A number under `limit`, which is at most 65,536; 0 if there is none.
    pub(super) fn below(&mut self, limit: usize) -> usize {
        match limit {
            0 | 1 => 0,
            2..=32 => (self.byte() * limit) >> 8,
            _ => ((self.byte() << 8 | self.byte()) * limit) >> 16,
        }
    }

    /// A number from `low` to `high`, both included.
    pub(super) fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// True `percent` times in a hundred.
    pub(super) fn chance(&mut self, percent: usize) -> bool {
        percent > 0 && ((255 - self.byte()) * 100) >> 8 < percent
    }

    /// One of `items`, which is not empty.
    pub(super) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// The position of one of `weights`, each as likely as it is large; none if all are 0.
    pub(super) fn weighted(&mut self, weights: &[usize]) -> Option<usize> {
        let mut left = self.below(weights.iter().sum());
        weights.iter().position(|&weight| {
            let is_chosen = left < weight;
            left = left.saturating_sub(weight);
            is_chosen
        })
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    fn byte(&mut self) -> usize {
        self.bytes.bytes(1).map_or(0, |read| usize::from(read[0]))
    }
}
