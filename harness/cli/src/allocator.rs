//! The global allocator: mimalloc, behind a list of freed blocks for each small size.
//!
//! Generating and comparing is mostly making and dropping small nodes. The block that was freed last
//! is still in the processor's cache, and taking it needs no call.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr;

use mimalloc::MiMalloc;

/// Small blocks are whole words, and are aligned as one, so that each can hold a link.
const WORD: usize = size_of::<*mut u8>();
const MOST_WORDS: usize = 32;
/// How many blocks of one size a thread keeps.
const KEPT: usize = 1024;

pub(crate) struct Allocator;

/// Each free block starts with the address of the next.
struct FreeList {
    first: Cell<*mut u8>,
    room: Cell<usize>,
}

thread_local! {
    static FREE: [FreeList; MOST_WORDS] = const {
        [const { FreeList { first: Cell::new(ptr::null_mut()), room: Cell::new(0) } }; MOST_WORDS]
    };
}

/// Lets this thread keep freed blocks. They are lost if it ends, so it should be one that lasts.
pub(crate) fn keep_freed_blocks() {
    FREE.with(|lists| lists.iter().for_each(|list| list.room.set(KEPT)));
}

/// The position of the list for a layout, and the layout of that list's blocks.
#[inline]
fn small(layout: Layout) -> Option<(usize, Layout)> {
    let words = layout.size().div_ceil(WORD);
    let is_small = (1..=MOST_WORDS).contains(&words) && layout.align() <= WORD;
    is_small.then(|| Some((words - 1, Layout::from_size_align(words * WORD, WORD).ok()?)))?
}

// SAFETY: every block comes from mimalloc and goes back to it with one layout: its list's if it is
// small, and otherwise the caller's. A block on a list belongs to that list alone.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some((at, rounded)) = small(layout) else { return unsafe { MiMalloc.alloc(layout) } };
        FREE.with(|lists| {
            let (list, block) = (&lists[at], lists[at].first.get());
            if block.is_null() {
                return unsafe { MiMalloc.alloc(rounded) };
            }
            list.first.set(unsafe { block.cast::<*mut u8>().read() });
            list.room.set(list.room.get() + 1);
            block
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some((at, rounded)) = small(layout) else {
            return unsafe { MiMalloc.dealloc(block, layout) };
        };
        FREE.with(|lists| {
            let list = &lists[at];
            let Some(room) = list.room.get().checked_sub(1) else {
                return unsafe { MiMalloc.dealloc(block, rounded) };
            };
            unsafe { block.cast::<*mut u8>().write(list.first.replace(block)) };
            list.room.set(room);
        });
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { MiMalloc.alloc_zeroed(small(layout).map_or(layout, |(_, rounded)| rounded)) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that this is a valid layout.
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        if small(layout).is_none() && small(wanted).is_none() {
            return unsafe { MiMalloc.realloc(block, layout, size) };
        }
        let moved = unsafe { self.alloc(wanted) };
        if !moved.is_null() {
            unsafe {
                ptr::copy_nonoverlapping(block, moved, layout.size().min(size));
                self.dealloc(block, layout);
            }
        }
        moved
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_block_freed_last_is_the_next_of_its_size() {
        keep_freed_blocks();
        let [first, second] = [vec![1_u8; 20], vec![2_u8; 20]];
        let address = second.as_ptr();
        drop(first);
        drop(second);
        let again: Vec<u8> = vec![3; 24];
        assert_eq!(again.as_ptr(), address);
    }

    #[test]
    fn contents_survive_growing_and_shrinking_past_the_small_sizes() {
        keep_freed_blocks();
        let mut rows: Vec<Vec<u8>> = vec![Vec::new(); 2 * KEPT];
        for length in (0..300).chain((0..300).rev()).step_by(7) {
            for (row, byte) in rows.iter_mut().zip((0..=255).cycle()) {
                row.resize(length, byte);
                row.shrink_to_fit();
                assert!(row.iter().all(|it| *it == byte));
            }
        }
    }
}
