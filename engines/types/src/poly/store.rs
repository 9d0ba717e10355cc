//! Types as a mutable graph: unification, generalization and instantiation.
//!
//! Every type has a [`Rank`]. A compound type's is at least that of each variable in it, so a walk
//! that looks for variables of some rank passes over whole types of a lower one.

use std::cell::Cell;

use funcheck_syntax::{Fuel, OutOfFuel, deeper, limits};

use crate::declarations::Signature;
use crate::mismatch::Conflict;
use crate::tree::{Form, Graph, Head, Layer, Tree, TypeId};

pub(super) const INT: TypeId = TypeId(0);
pub(super) const BOOL: TypeId = TypeId(1);
pub(super) const STRING: TypeId = TypeId(2);

/// Fuel for making a type, and for each of its parts.
const MAKE_COST: u64 = 8;
/// Fuel for reaching a type in a walk.
const VISIT_COST: u64 = 8;
/// The most types and parts in a run, which leaves memory for the walks.
const CAPACITY: usize = limits::LIVE_BYTES / 2 / size_of::<Slot>();

/// Orders variables by level and, within a level, puts the *new* ones above the *settled*.
///
/// A variable settles once another is bound to a type that contains it. Most that get bound are
/// still new, and their occurs check then skips all that earlier ones have walked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(u32);

impl Rank {
    /// Of a type without variables.
    const GROUND: Rank = Rank(0);
    /// Of the quantified variables of a scheme.
    const GENERIC: Rank = Rank(u32::MAX);

    fn new_at(level: u32) -> Rank {
        Rank(2 * level + 1)
    }

    fn settled(self) -> Rank {
        Rank(self.0 & !1)
    }
}

pub(super) struct Store {
    pub(super) fuel: Fuel,
    slots: Vec<Slot>,
    parts: Vec<TypeId>,
    level: u32,
    /// Counts the walks, so that their marks need no clearing.
    walk: u32,
    // Work lists, kept for their allocations.
    visits: Vec<(TypeId, Stage)>,
    pairs: Vec<(TypeId, TypeId, Stage)>,
}

struct Slot {
    /// `None` for a variable.
    head: Option<Head>,
    first_part: u32,
    part_count: u32,
    /// What this type has been unified with; itself, until then.
    forward: Cell<TypeId>,
    rank: Rank,
    last_walk: u32,
    /// Its copy, during an instantiation.
    copy: TypeId,
}

/// Whether a type's parts have been dealt with.
#[derive(Clone, Copy)]
enum Stage {
    Before,
    After,
}

impl Store {
    pub(super) fn new(fuel: Fuel) -> Store {
        let mut store = Store {
            fuel,
            slots: Vec::with_capacity(96),
            parts: Vec::with_capacity(96),
            level: 1,
            walk: 0,
            visits: Vec::new(),
            pairs: Vec::new(),
        };
        for head in [Head::Int, Head::Bool, Head::Str] {
            store.push(Some(head), 0, Rank::GROUND);
        }
        store
    }

    pub(super) fn into_fuel(self) -> Fuel {
        self.fuel
    }

    pub(super) fn variable(&mut self) -> Result<TypeId, OutOfFuel> {
        self.pay_for_making(0)?;
        Ok(self.push(None, 0, Rank::new_at(self.level)))
    }

    pub(super) fn variables(&mut self, count: usize) -> Result<Vec<TypeId>, OutOfFuel> {
        (0..count).map(|_| self.variable()).collect()
    }

    pub(super) fn arrow(&mut self, from: TypeId, to: TypeId) -> Result<TypeId, OutOfFuel> {
        self.compound(Head::Arrow, &[from, to])
    }

    pub(super) fn compound(&mut self, head: Head, parts: &[TypeId]) -> Result<TypeId, OutOfFuel> {
        self.pay_for_making(parts.len())?;
        self.parts.extend(parts);
        Ok(self.push(Some(head), parts.len(), self.highest_rank(parts)))
    }

    /// A constructor's fields and result, over new variables.
    pub(super) fn instance(&mut self, of: &Signature) -> Result<(Vec<TypeId>, TypeId), OutOfFuel> {
        let arguments = self.variables(of.parameters)?;
        let fields = self.substitute(of.fields.as_deref().unwrap_or_default(), &arguments)?;
        Ok((fields, self.compound(Head::Data(of.datatype), &arguments)?))
    }

    fn substitute(&mut self, row: &[Tree], arguments: &[TypeId]) -> Result<Vec<TypeId>, OutOfFuel> {
        self.fuel.spend(VISIT_COST * row.len() as u64)?;
        let one = |tree: &Tree| match tree.kind() {
            Form::Variable(position) => Ok(arguments[*position]),
            Form::Built(head, parts) => {
                let parts = deeper(|| self.substitute(parts, arguments))?;
                self.compound(*head, &parts)
            }
        };
        row.iter().map(one).collect()
    }

    /// Starts a right side that will be generalized.
    pub(super) fn enter_level(&mut self) {
        self.level += 1;
    }

    /// Ends it, and turns its types into schemes.
    pub(super) fn leave_level(&mut self, types: &[TypeId]) -> Result<(), OutOfFuel> {
        let local = Rank::new_at(self.level).settled();
        self.level -= 1;
        self.walk_up(types, local, |store, ty| {
            store.rerank(ty, Rank::GENERIC);
            Ok(())
        })
    }

    /// Copies a scheme with new variables for its generic ones, and shares the rest.
    pub(super) fn instantiate(&mut self, scheme: TypeId) -> Result<TypeId, OutOfFuel> {
        let mut parts = Vec::new();
        self.walk_up(&[scheme], Rank::GENERIC, |store, ty| {
            store.slots[ty.index()].copy = match store.slots[ty.index()].head {
                None => store.variable()?,
                Some(head) => {
                    parts.clear();
                    parts.extend(store.parts_of(ty).iter().map(|&part| store.copy_of(part)));
                    store.compound(head, &parts)?
                }
            };
            Ok::<_, OutOfFuel>(())
        })?;
        Ok(self.copy_of(scheme))
    }

    fn copy_of(&self, ty: TypeId) -> TypeId {
        let ty = self.resolve(ty);
        let slot = &self.slots[ty.index()];
        if slot.rank == Rank::GENERIC { slot.copy } else { ty }
    }

    pub(super) fn unify(&mut self, found: TypeId, expected: TypeId) -> Result<(), Conflict> {
        let mut next = Some((found, expected, Stage::Before));
        self.pairs.clear();
        while let Some((a, b, stage)) = next.take().or_else(|| self.pairs.pop()) {
            self.fuel.spend(VISIT_COST)?;
            let (a, b) = (self.resolve(a), self.resolve(b));
            let (left, right) = (&self.slots[a.index()], &self.slots[b.index()]);
            match (left.head, right.head, stage) {
                _ if a == b => {}
                // Merging equal compounds keeps shared types from being compared again.
                (None, None, _) | (_, _, Stage::After) if left.rank < right.rank => {
                    right.forward.set(a);
                }
                (None, None, _) | (_, _, Stage::After) => left.forward.set(b),
                (None, _, _) => self.solve(a, b)?,
                (_, None, _) => self.solve(b, a)?,
                _ if (left.head, left.part_count) != (right.head, right.part_count) => {
                    return Err(Conflict::Different(a, b));
                }
                _ => {
                    self.pairs.push((a, b, Stage::After));
                    let parts = self.parts[left.parts()].iter().zip(&self.parts[right.parts()]);
                    self.pairs.extend(parts.rev().map(|(&a, &b)| (a, b, Stage::Before)));
                }
            }
        }
        Ok(())
    }

    /// Binds a variable to a compound type. One walk makes the occurs check and lowers the levels.
    fn solve(&mut self, variable: TypeId, ty: TypeId) -> Result<(), Conflict> {
        let rank = self.slots[variable.index()].rank;
        self.walk_up(&[ty], rank, |store, part| {
            if part == variable {
                return Err(Conflict::Circular(variable, ty));
            }
            store.rerank(part, rank.settled());
            Ok(())
        })?;
        self.slots[variable.index()].forward.set(ty);
        Ok(())
    }

    /// Visits once each type within `roots` whose rank is at least `floor`, parts before wholes.
    fn walk_up<E: From<OutOfFuel>>(
        &mut self,
        roots: &[TypeId],
        floor: Rank,
        mut visit: impl FnMut(&mut Store, TypeId) -> Result<(), E>,
    ) -> Result<(), E> {
        self.walk += 1;
        self.visits.clear();
        self.visits.extend(roots.iter().map(|&root| (root, Stage::Before)));
        while let Some((ty, stage)) = self.visits.pop() {
            self.fuel.spend(VISIT_COST)?;
            let ty = self.resolve(ty);
            let slot = &mut self.slots[ty.index()];
            match stage {
                Stage::After => visit(self, ty)?,
                Stage::Before if slot.rank < floor || slot.last_walk == self.walk => {}
                Stage::Before => {
                    slot.last_walk = self.walk;
                    self.visits.push((ty, Stage::After));
                    let parts = self.parts[slot.parts()].iter();
                    self.visits.extend(parts.map(|&part| (part, Stage::Before)));
                }
            }
        }
        Ok(())
    }

    /// Gives a variable `rank`, and a compound type the highest rank of its parts.
    fn rerank(&mut self, ty: TypeId, rank: Rank) {
        self.slots[ty.index()].rank = match self.slots[ty.index()].head {
            None => rank,
            Some(_) => self.highest_rank(self.parts_of(ty)),
        };
    }

    fn highest_rank(&self, types: &[TypeId]) -> Rank {
        let ranks = types.iter().map(|&ty| self.slots[self.resolve(ty).index()].rank);
        ranks.max().unwrap_or(Rank::GROUND)
    }

    /// Follows the forwarding to its end, and points all that it passed there.
    fn resolve(&self, ty: TypeId) -> TypeId {
        let forward = |ty: TypeId| &self.slots[ty.index()].forward;
        let mut end = ty;
        while forward(end).get() != end {
            end = forward(end).get();
        }
        let mut passed = ty;
        while passed != end {
            passed = forward(passed).replace(end);
        }
        end
    }

    fn parts_of(&self, ty: TypeId) -> &[TypeId] {
        &self.parts[self.slots[ty.index()].parts()]
    }

    /// Adds a type whose parts are the last `part_count` of [`Store::parts`].
    fn push(&mut self, head: Option<Head>, part_count: usize, rank: Rank) -> TypeId {
        let id = TypeId(self.slots.len() as u32);
        self.slots.push(Slot {
            head,
            first_part: (self.parts.len() - part_count) as u32,
            part_count: part_count as u32,
            forward: Cell::new(id),
            rank,
            last_walk: 0,
            copy: id,
        });
        id
    }

    fn pay_for_making(&mut self, parts: usize) -> Result<(), OutOfFuel> {
        if self.slots.len() + self.parts.len() + parts >= CAPACITY {
            return Err(OutOfFuel);
        }
        self.fuel.spend(MAKE_COST * (1 + parts as u64))
    }
}

impl Slot {
    fn parts(&self) -> std::ops::Range<usize> {
        self.first_part as usize..(self.first_part + self.part_count) as usize
    }
}

impl Graph for Store {
    fn layer(&self, ty: TypeId) -> Layer<'_> {
        let ty = self.resolve(ty);
        match self.slots[ty.index()].head {
            None => Layer::Variable(ty),
            Some(head) => Layer::Built(head, self.parts_of(ty)),
        }
    }
}
