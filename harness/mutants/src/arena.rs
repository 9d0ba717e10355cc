//! The memory of one run. It is freed all at once, so cycles cannot leak and no drop recurses.

use std::cell::Cell;

use bumpalo::Bump;
use funcheck_syntax::{IBig, OutOfFuel};

/// Bytes that one run may allocate in all; nothing is reused before the run ends.
const BYTES: usize = 256 << 20;

pub(crate) struct Arena {
    plain: Bump,
    /// These own their digits, so they have to be dropped.
    integers: typed_arena::Arena<IBig>,
    integer_bytes: Cell<usize>,
}

impl Arena {
    pub(crate) fn new() -> Arena {
        Arena {
            plain: Bump::with_capacity(16 << 10),
            integers: typed_arena::Arena::new(),
            integer_bytes: Cell::new(0),
        }
    }

    /// Keeps `item`, and never drops it.
    #[inline]
    pub(crate) fn keep<T>(&self, item: T) -> &T {
        const { assert!(!std::mem::needs_drop::<T>()) };
        self.plain.alloc(item)
    }

    pub(crate) fn slice<T: Copy>(&self, items: &[T]) -> &[T] {
        self.plain.alloc_slice_copy(items)
    }

    pub(crate) fn text(&self, text: &str) -> &str {
        self.plain.alloc_str(text)
    }

    pub(crate) fn integer(&self, n: IBig) -> &IBig {
        let bytes = size_of::<IBig>() + size_of_val(n.as_sign_words().1);
        self.integer_bytes.set(self.integer_bytes.get() + bytes);
        self.integers.alloc(n)
    }

    /// Fails once the arena, with `elsewhere` bytes that the run holds beside it, is too large.
    #[inline]
    pub(crate) fn check_room(&self, elsewhere: usize) -> Result<(), OutOfFuel> {
        let used = self.plain.allocated_bytes() + self.integer_bytes.get() + elsewhere;
        if used > BYTES { Err(OutOfFuel) } else { Ok(()) }
    }
}
