//! Shared, immutable blocks that count their bytes and can be dropped at any depth.
//!
//! A block only points to older blocks, and locations are indices into the store, so there are no
//! cycles: when a run ends, its thread's count is back at zero.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// How many drops may be under way, one inside another, before the next is put off.
const NESTED_DROPS: u32 = 48;

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
    static NEW_BYTES: Cell<usize> = const { Cell::new(0) };
    static DROP_DEPTH: Cell<u32> = const { Cell::new(0) };
    /// Whether `POSTPONED` holds anything; far cheaper to ask.
    static ANY_POSTPONED: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The bytes in all of this thread's blocks.
#[inline]
pub(crate) fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

/// The bytes in the blocks made since the last call.
#[inline]
pub(crate) fn take_new_bytes() -> usize {
    NEW_BYTES.take()
}

/// What a block can hold.
pub(crate) trait Contents: 'static {
    /// The bytes that it owns outside the block, other blocks aside.
    fn owned_bytes(&self) -> usize {
        0
    }
}

impl<T: 'static> Contents for Box<[T]> {
    fn owned_bytes(&self) -> usize {
        size_of_val::<[T]>(self)
    }
}

/// A counted pointer to a block.
pub(crate) struct Shared<T: Contents>(Rc<Block<T>>);

impl<T: Contents> Shared<T> {
    #[inline]
    pub(crate) fn new(contents: T) -> Self {
        let block = Rc::new(Block { contents, _end: EndOfDrop });
        LIVE_BYTES.set(LIVE_BYTES.get() + block.bytes());
        NEW_BYTES.set(NEW_BYTES.get() + block.bytes());
        Shared(block)
    }

    #[cold]
    fn postpone_drop(&self) {
        POSTPONED.with_borrow_mut(|blocks| blocks.push(self.0.clone()));
        ANY_POSTPONED.set(true);
    }
}

impl<T: 'static> FromIterator<T> for Shared<Box<[T]>> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Shared::new(items.into_iter().collect())
    }
}

impl<T: Contents> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<T: Contents> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0.contents
    }
}

impl<T: Contents> Drop for Shared<T> {
    #[inline]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 && DROP_DEPTH.get() >= NESTED_DROPS {
            self.postpone_drop();
        }
    }
}

/// Rust runs a block's `drop`, then drops its fields in order: `contents` goes one level deeper.
struct Block<T: Contents> {
    contents: T,
    _end: EndOfDrop,
}

impl<T: Contents> Block<T> {
    #[inline]
    fn bytes(&self) -> usize {
        const REFERENCE_COUNTS: usize = 2 * size_of::<usize>();
        REFERENCE_COUNTS + size_of::<T>() + self.contents.owned_bytes()
    }
}

impl<T: Contents> Drop for Block<T> {
    #[inline]
    fn drop(&mut self) {
        LIVE_BYTES.set(LIVE_BYTES.get() - self.bytes());
        DROP_DEPTH.set(DROP_DEPTH.get() + 1);
    }
}

struct EndOfDrop;

impl Drop for EndOfDrop {
    #[inline]
    fn drop(&mut self) {
        let depth = DROP_DEPTH.get();
        if ANY_POSTPONED.get() && depth == 1 {
            drop_postponed();
        }
        DROP_DEPTH.set(depth - 1);
    }
}

#[cold]
fn drop_postponed() {
    while let Some(block) = POSTPONED.with_borrow_mut(Vec::pop) {
        drop(block);
    }
    POSTPONED.take();
    ANY_POSTPONED.set(false);
}
