//! What a state can still reach: to collect the rest, and to tell equal states.

use std::hash::{Hash, Hasher};

use dashu_int::ops::BitTest;
use funcheck_syntax::{Fuel, OutOfFuel, limits};
use siphasher::sip128::{Hasher128, SipHasher13};

use crate::heap::{self, ARENAS, Arena, Id, OBJECT_BYTES};
use crate::machine::Machine;
use crate::refers::{Refers, Visitor};

/// The size at which garbage is collected, however little was found last time.
const CEILING_BYTES: usize = limits::LIVE_BYTES / 4 * 5;
/// The prices of finding and moving a live object, and of hashing one.
const COLLECT_FUEL: u64 = 9;
const FINGERPRINT_FUEL: u64 = 20;

impl Machine<'_> {
    /// The state's size, garbage included.
    pub(crate) fn bytes(&self) -> usize {
        self.heap.bytes() + self.frames.recent.len() * OBJECT_BYTES
    }

    /// Collects garbage if the state has doubled, and grown by `slack`, since the last time.
    /// What `roots` refer to is kept too. Fails if too much is live.
    #[inline]
    pub(crate) fn tidy(
        &mut self,
        slack: usize,
        roots: &mut impl Refers,
        fuel: &mut Fuel,
    ) -> Result<(), OutOfFuel> {
        if self.bytes() <= CEILING_BYTES.min(2 * self.live_bytes + slack) {
            return Ok(());
        }
        self.collect(roots);
        self.live_bytes = self.bytes();
        if self.live_bytes > limits::LIVE_BYTES {
            return Err(OutOfFuel);
        }
        fuel.spend(COLLECT_FUEL * self.objects())
    }

    /// A hash that is blind to garbage and to how locations and other objects are numbered.
    pub(crate) fn fingerprint(&self, fuel: &mut Fuel) -> Result<u128, OutOfFuel> {
        let mut hasher = SipHasher13::new();
        let mut census = Census::new(self);
        census.count(self, &mut hasher);
        let seen = census.counts.iter().sum::<usize>() + self.frames.recent.len();
        fuel.spend(FINGERPRINT_FUEL * seen as u64 + census.leaf_bytes / 4 + self.objects() / 8)?;
        Ok(hasher.finish128().as_u128())
    }

    fn objects(&self) -> u64 {
        (self.heap.lengths().iter().sum::<usize>() + self.frames.recent.len()) as u64
    }

    /// Slides the live objects together, which keeps them in order of age.
    fn collect(&mut self, roots: &mut impl Refers) {
        let mut census = Census::new(self);
        roots.each_id(&mut Keep(&mut census));
        census.count(self, &mut Unhashed);
        let mut moves = Moves::new(census);

        let heap = &mut self.heap;
        moves.slide(&mut heap.store);
        moves.slide(&mut heap.bindings);
        moves.slide(&mut heap.pairs);
        moves.slide(&mut heap.saved);
        moves.retain(&mut heap.integers);
        moves.retain(&mut heap.strings);
        heap.recount();

        self.focus.each_id(&mut moves);
        self.env.each_id(&mut moves);
        self.frames.recent.each_id(&mut moves);
        self.frames.saved.each_id(&mut moves);
        roots.each_id(&mut moves);
    }
}

/// Numbers the objects that a state reaches, in an order that depends only on its structure.
struct Census {
    /// For each object, its number from 1, or 0 if it has not been reached.
    numbers: [Vec<u32>; ARENAS],
    counts: [usize; ARENAS],
    /// The arena and index of each object that has been reached, but not looked into.
    pending: Vec<(u8, u32)>,
    /// The bytes of digits and text that have been reached.
    leaf_bytes: u64,
}

impl Census {
    fn new(machine: &Machine<'_>) -> Census {
        let numbers = machine.heap.lengths().map(|length| vec![0; length]);
        Census { numbers, counts: [0; ARENAS], pending: Vec::new(), leaf_bytes: 0 }
    }

    /// Reaches everything, and hashes it as it reads under the new numbers.
    fn count(&mut self, machine: &Machine<'_>, hasher: &mut impl Digest) {
        let Machine { focus, frames, env, heap, .. } = machine;
        hasher.add(&frames.recent.len());
        self.see(*focus, hasher);
        self.see(*env, hasher);
        self.see(frames.saved, hasher);
        frames.recent.iter().for_each(|&frame| self.see(frame, hasher));
        while let Some((arena, index)) = self.pending.pop() {
            let index = index as usize;
            match arena as usize {
                heap::STORE => self.see(heap.store.0[index], hasher),
                heap::BINDINGS => self.see(heap.bindings.0[index], hasher),
                heap::PAIRS => self.see(heap.pairs.0[index], hasher),
                heap::SAVED => self.see(heap.saved.0[index], hasher),
                heap::INTEGERS => {
                    self.leaf_bytes += heap.integers.0[index].bit_len() as u64 / 8;
                    hasher.add(&heap.integers.0[index]);
                }
                _ => {
                    self.leaf_bytes += heap.strings.0[index].len() as u64;
                    hasher.add(&heap.strings.0[index]);
                }
            }
        }
    }

    #[inline]
    fn see(&mut self, mut copy: impl Refers + Hash, hasher: &mut impl Digest) {
        copy.each_id(self);
        hasher.add(&copy);
    }
}

impl Visitor for Census {
    #[inline]
    fn visit<const A: usize>(&mut self, id: &mut Id<A>) {
        let number = &mut self.numbers[A][id.index()];
        if *number == 0 {
            self.counts[A] += 1;
            *number = self.counts[A] as u32;
            self.pending.push((A as u8, id.index() as u32));
        }
        *id = Id::new(*number as usize - 1);
    }
}

/// Counts what it visits as reached, and leaves it as it is.
struct Keep<'a>(&'a mut Census);

impl Visitor for Keep<'_> {
    fn visit<const A: usize>(&mut self, id: &mut Id<A>) {
        self.0.visit(&mut id.clone());
    }
}

trait Digest {
    fn add(&mut self, item: &impl Hash);
}

impl<H: Hasher> Digest for H {
    #[inline]
    fn add(&mut self, item: &impl Hash) {
        item.hash(self);
    }
}

struct Unhashed;

impl Digest for Unhashed {
    fn add(&mut self, _: &impl Hash) {}
}

/// For each object, its place from 1 once the garbage is gone, or 0 if it is garbage.
struct Moves([Vec<u32>; ARENAS]);

impl Moves {
    fn new(census: Census) -> Moves {
        let mut places = census.numbers;
        for arena in &mut places {
            let live = arena.iter_mut().filter(|number| **number != 0);
            live.zip(1..).for_each(|(number, place)| *number = place);
        }
        Moves(places)
    }

    fn slide<T: Refers, const A: usize>(&mut self, arena: &mut Arena<T, A>) {
        self.retain(arena);
        arena.0.each_id(self);
    }

    fn retain<T, const A: usize>(&self, arena: &mut Arena<T, A>) {
        let mut places = self.0[A].iter();
        arena.0.retain(|_| places.next() != Some(&0));
        // Or each arena in turn could grow to the limit, and keep the room.
        arena.0.shrink_to(4 * arena.len() + (1 << 16));
    }
}

impl Visitor for Moves {
    #[inline]
    fn visit<const A: usize>(&mut self, id: &mut Id<A>) {
        *id = Id::new(self.0[A][id.index()] as usize - 1);
    }
}
