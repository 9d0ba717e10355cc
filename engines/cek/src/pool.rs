//! Storage for objects of one type, which a collection marks and sweeps.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// Names an object in a [`Pool`].
pub(crate) struct Handle<T>(u32, PhantomData<T>);

impl<T> Handle<T> {
    /// No object: the end of a chain.
    pub(crate) const NIL: Self = Handle::new(u32::MAX);

    pub(crate) const fn new(number: u32) -> Self {
        Handle(number, PhantomData)
    }

    pub(crate) const fn number(self) -> u32 {
        self.0
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<T> {}

impl<T> PartialEq for Handle<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// Objects that never move. They own nothing in any pool, so no chain of them drops recursively.
pub(crate) struct Pool<T> {
    slots: Vec<T>,
    free: Vec<u32>,
    marks: Vec<bool>,
}

impl<T> Pool<T> {
    const SLOT_BYTES: usize = size_of::<T>() + size_of::<u32>() + size_of::<bool>();

    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Pool { slots: Vec::with_capacity(capacity), free: Vec::new(), marks: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, object: T) -> Handle<T> {
        match self.free.pop() {
            Some(number) => {
                self.slots[number as usize] = object;
                Handle::new(number)
            }
            None => {
                self.slots.push(object);
                Handle::new(self.slots.len() as u32 - 1)
            }
        }
    }

    /// The object, unless the handle is [`Handle::NIL`].
    #[inline(always)]
    pub(crate) fn get(&self, handle: Handle<T>) -> Option<&T> {
        self.slots.get(handle.0 as usize)
    }

    /// The size of the slots that are not free.
    pub(crate) fn used_bytes(&self) -> usize {
        (self.slots.len() - self.free.len()) * Self::SLOT_BYTES
    }

    /// The size of all slots.
    pub(crate) fn held_bytes(&self) -> usize {
        self.slots.len() * Self::SLOT_BYTES
    }

    /// Begins a collection.
    pub(crate) fn clear_marks(&mut self) {
        self.marks.clear();
        self.marks.resize(self.slots.len(), false);
    }

    /// Keeps an object through this collection, and gives it if it was not yet marked.
    #[inline]
    pub(crate) fn mark(&mut self, handle: Handle<T>) -> Option<&T> {
        let marked = std::mem::replace(self.marks.get_mut(handle.0 as usize)?, true);
        if marked { None } else { self.get(handle) }
    }

    /// Ends a collection: each slot that is not marked goes to `release`, and is then free.
    pub(crate) fn sweep(&mut self, mut release: impl FnMut(&mut T)) {
        self.free.clear();
        for (number, (slot, marked)) in self.slots.iter_mut().zip(&self.marks).enumerate().rev() {
            if !marked {
                release(slot);
                self.free.push(number as u32);
            }
        }
    }
}

impl<T> Index<Handle<T>> for Pool<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, handle: Handle<T>) -> &T {
        &self.slots[handle.0 as usize]
    }
}

impl<T> IndexMut<Handle<T>> for Pool<T> {
    #[inline(always)]
    fn index_mut(&mut self, handle: Handle<T>) -> &mut T {
        &mut self.slots[handle.0 as usize]
    }
}
