//! The most general unifier θ, as a union-find forest over all the types of a run.

use std::cell::Cell;
use std::ops::Range;

use funcheck_syntax::{Fuel, OutOfFuel, limits};

use crate::mismatch::Conflict;
use crate::tree::{Graph, Head, Layer, TypeId};

pub(super) const INT: TypeId = TypeId(0);
pub(super) const BOOL: TypeId = TypeId(1);
pub(super) const STRING: TypeId = TypeId(2);

/// Fuel for making a type, and for each of its parts.
const BUILD_COST: u64 = 8;
/// Fuel for comparing two types, or for one step each way in the occurs check.
const VISIT_COST: u64 = 8;
/// The most types and edges in a run, which leaves memory for the tasks and the environments.
const CAPACITY: usize = limits::LIVE_BYTES / 2 / size_of::<Node>();

pub(super) struct Unifier {
    nodes: Vec<Node>,
    parts: Vec<TypeId>,
    edges: Vec<Edge>,
    /// The variables that θ maps, oldest first.
    domain: Vec<TypeId>,
    variables: u32,
    /// Counts the occurs checks, so that their marks need no clearing.
    search: u32,
    // Work lists, kept for their allocations.
    jobs: Vec<Job>,
    downward: Vec<Range<u32>>,
    upward: Vec<u32>,
}

struct Node {
    form: Form,
    /// A type known to equal this one; itself, if it stands for its class.
    equal: Cell<TypeId>,
    /// The first edge to a type that has this one as a part, or to a variable bound to it.
    users: u32,
    seen_downward: u32,
    seen_upward: u32,
}

#[derive(Clone)]
enum Form {
    /// With the number that traces show.
    Variable(u32),
    Built(Head, Range<u32>),
}

/// One link of a list of users.
#[derive(Clone, Copy)]
struct Edge {
    user: TypeId,
    next: u32,
}

const NO_EDGE: u32 = u32::MAX;

enum Job {
    Equate(TypeId, TypeId),
    /// Their parts are now equal. Recording that keeps shared types from being compared again.
    Join(TypeId, TypeId),
}

impl Unifier {
    pub(super) fn new() -> Unifier {
        let mut unifier = Unifier {
            nodes: Vec::with_capacity(128),
            parts: Vec::with_capacity(128),
            edges: Vec::with_capacity(128),
            domain: Vec::with_capacity(64),
            variables: 0,
            search: 0,
            jobs: Vec::new(),
            downward: Vec::new(),
            upward: Vec::new(),
        };
        for head in [Head::Int, Head::Bool, Head::Str] {
            unifier.add(Form::Built(head, 0..0));
        }
        unifier
    }

    pub(super) fn fresh(&mut self, fuel: &mut Fuel) -> Result<TypeId, OutOfFuel> {
        self.pay_for_room(1, fuel)?;
        self.variables += 1;
        Ok(self.add(Form::Variable(self.variables)))
    }

    pub(super) fn build(
        &mut self,
        head: Head,
        parts: &[TypeId],
        fuel: &mut Fuel,
    ) -> Result<TypeId, OutOfFuel> {
        self.pay_for_room(1 + parts.len(), fuel)?;
        let start = self.parts.len() as u32;
        self.parts.extend(parts);
        let built = self.add(Form::Built(head, start..self.parts.len() as u32));
        for &part in parts {
            self.add_edge(part, built);
        }
        Ok(built)
    }

    /// The paper's `updateMgu(θ, T, T')`.
    pub(super) fn update(&mut self, t: TypeId, u: TypeId, fuel: &mut Fuel) -> Result<(), Conflict> {
        self.jobs.clear();
        self.jobs.push(Job::Equate(t, u));
        while let Some(job) = self.jobs.pop() {
            fuel.spend(VISIT_COST)?;
            match job {
                Job::Equate(t, u) => self.equate(self.find(t), self.find(u), fuel)?,
                Job::Join(t, u) => self.nodes[self.find(t).index()].equal.set(self.find(u)),
            }
        }
        Ok(())
    }

    fn equate(&mut self, t: TypeId, u: TypeId, fuel: &mut Fuel) -> Result<(), Conflict> {
        match (self.nodes[t.index()].form.clone(), self.nodes[u.index()].form.clone()) {
            _ if t == u => Ok(()),
            (_, Form::Variable(_)) => self.bind(u, t, fuel),
            (Form::Variable(_), _) => self.bind(t, u, fuel),
            (Form::Built(f, ts), Form::Built(g, us)) if f == g && ts.len() == us.len() => {
                self.jobs.push(Job::Join(t, u));
                let part = |position: u32| self.parts[position as usize];
                self.jobs.extend(ts.zip(us).rev().map(|(t, u)| Job::Equate(part(t), part(u))));
                Ok(())
            }
            _ => Err(Conflict::Different(t, u)),
        }
    }

    fn bind(&mut self, variable: TypeId, ty: TypeId, fuel: &mut Fuel) -> Result<(), Conflict> {
        if self.occurs(variable, ty, fuel)? {
            return Err(Conflict::Circular(variable, ty));
        }
        self.nodes[variable.index()].equal.set(ty);
        self.add_edge(ty, variable);
        self.domain.push(variable);
        Ok(())
    }

    /// Searches down from the type and up from the variable by turns, until either search ends.
    /// Alone, each is quadratic on a deeply nested program, for some order of its tasks.
    fn occurs(&mut self, variable: TypeId, ty: TypeId, fuel: &mut Fuel) -> Result<bool, OutOfFuel> {
        self.search += 1;
        self.downward.clear();
        self.upward.clear();
        self.go_down_into(ty);
        self.go_up_from(variable);
        while let (Some(mut parts), Some(edge)) = (self.downward.pop(), self.upward.pop()) {
            fuel.spend(VISIT_COST)?;
            let part = self.find(self.parts[parts.start as usize]);
            let Edge { user, next } = self.edges[edge as usize];
            if part == variable || user == ty {
                return Ok(true);
            }
            parts.start += 1;
            self.downward.extend((!parts.is_empty()).then_some(parts));
            self.upward.extend((next != NO_EDGE).then_some(next));
            self.go_down_into(part);
            self.go_up_from(user);
        }
        Ok(false)
    }

    fn go_down_into(&mut self, ty: TypeId) {
        let node = &mut self.nodes[ty.index()];
        let is_new = std::mem::replace(&mut node.seen_downward, self.search) != self.search;
        match &node.form {
            Form::Built(_, parts) if is_new && !parts.is_empty() => {
                self.downward.push(parts.clone());
            }
            _ => {}
        }
    }

    fn go_up_from(&mut self, ty: TypeId) {
        let node = &mut self.nodes[ty.index()];
        let is_new = std::mem::replace(&mut node.seen_upward, self.search) != self.search;
        if is_new && node.users != NO_EDGE {
            self.upward.push(node.users);
        }
    }

    /// The type that stands for the class of `ty`. Halves the path to it.
    fn find(&self, mut ty: TypeId) -> TypeId {
        loop {
            let link = &self.nodes[ty.index()].equal;
            if link.get() == ty {
                return ty;
            }
            ty = self.nodes[link.get().index()].equal.get();
            link.set(ty);
        }
    }

    fn add(&mut self, form: Form) -> TypeId {
        let id = TypeId(self.nodes.len() as u32);
        let equal = Cell::new(id);
        self.nodes.push(Node { form, equal, users: NO_EDGE, seen_downward: 0, seen_upward: 0 });
        id
    }

    fn add_edge(&mut self, used: TypeId, user: TypeId) {
        let next = std::mem::replace(&mut self.nodes[used.index()].users, self.edges.len() as u32);
        self.edges.push(Edge { user, next });
    }

    fn pay_for_room(&self, items: usize, fuel: &mut Fuel) -> Result<(), OutOfFuel> {
        if self.nodes.len() + self.parts.len() + items > CAPACITY {
            return Err(OutOfFuel);
        }
        fuel.spend(BUILD_COST * items as u64)
    }

    /// The variables that θ maps, oldest first.
    pub(super) fn domain(&self) -> &[TypeId] {
        &self.domain
    }

    /// A variable's number, which no other has.
    pub(super) fn number(&self, variable: TypeId) -> Option<u32> {
        match self.nodes[variable.index()].form {
            Form::Variable(number) => Some(number),
            Form::Built(..) => None,
        }
    }
}

/// Shows types with θ applied.
impl Graph for Unifier {
    fn layer(&self, ty: TypeId) -> Layer<'_> {
        AsWritten(self).layer(self.find(ty))
    }
}

/// Shows types as the rules wrote them, without θ.
pub(super) struct AsWritten<'a>(pub(super) &'a Unifier);

impl<'a> AsWritten<'a> {
    fn layer(&self, ty: TypeId) -> Layer<'a> {
        match &self.0.nodes[ty.index()].form {
            Form::Variable(_) => Layer::Variable(ty),
            Form::Built(head, parts) => {
                Layer::Built(*head, &self.0.parts[parts.start as usize..parts.end as usize])
            }
        }
    }
}

impl Graph for AsWritten<'_> {
    fn layer(&self, ty: TypeId) -> Layer<'_> {
        AsWritten::layer(self, ty)
    }
}
