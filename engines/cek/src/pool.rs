//! Storage for objects of one type, which reuses whatever the last collection did not mark.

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
    /// Which slots the last collection kept. Newer slots have no entry.
    marks: Vec<bool>,
    /// All slots before this one are taken, and from it on only the marked ones.
    cursor: usize,
    marked_ahead: usize,
}

impl<T> Pool<T> {
    const SLOT_BYTES: usize = size_of::<T>() + size_of::<bool>();

    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Pool { slots: Vec::with_capacity(capacity), marks: Vec::new(), cursor: 0, marked_ahead: 0 }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, object: T) -> Handle<T> {
        let mut free = self.cursor;
        while self.marks.get(free) == Some(&true) {
            free += 1;
            self.marked_ahead -= 1;
        }
        self.cursor = free + 1;
        match self.slots.get_mut(free) {
            Some(slot) => *slot = object,
            None => self.grow(object),
        }
        Handle::new(free as u32)
    }

    #[cold]
    fn grow(&mut self, object: T) {
        self.slots.push(object);
    }

    /// The object, unless the handle is [`Handle::NIL`].
    #[inline(always)]
    pub(crate) fn get(&self, handle: Handle<T>) -> Option<&T> {
        self.slots.get(handle.0 as usize)
    }

    /// The size of the slots that are not free.
    pub(crate) fn used_bytes(&self) -> usize {
        (self.cursor + self.marked_ahead) * Self::SLOT_BYTES
    }

    /// The size of all slots.
    pub(crate) fn held_bytes(&self) -> usize {
        self.slots.len() * Self::SLOT_BYTES
    }

    /// Begins a collection: every slot is free until it is marked.
    pub(crate) fn clear_marks(&mut self) {
        (self.cursor, self.marked_ahead) = (0, 0);
        self.marks.clear();
        self.marks.resize(self.slots.len(), false);
    }

    /// Keeps an object through this collection, and gives it if it was not yet marked.
    #[inline]
    pub(crate) fn mark(&mut self, handle: Handle<T>) -> Option<&T> {
        let mark = self.marks.get_mut(handle.0 as usize).filter(|mark| !**mark)?;
        *mark = true;
        self.marked_ahead += 1;
        self.get(handle)
    }

    pub(crate) fn awaits_mark(&self, handle: Handle<T>) -> bool {
        self.marks.get(handle.0 as usize) == Some(&false)
    }

    /// The objects that a collection has just found dead.
    pub(crate) fn unmarked(&mut self) -> impl Iterator<Item = &mut T> {
        self.slots.iter_mut().zip(&self.marks).filter_map(|(slot, mark)| (!mark).then_some(slot))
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
