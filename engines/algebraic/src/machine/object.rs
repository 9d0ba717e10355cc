//! The machine's terms. Where the stepper substitutes, these keep source text and an environment.

use std::mem;
use std::rc::Rc;

use funcheck_syntax::{Fuel, OutOfFuel, Span};

use crate::atom::{Atom, Literal};
use crate::budget::{self, Held};
use crate::term::{Clause, Kind, Sort, Term};

/// A closed term, which is normal unless it is `Delayed`. It need not be a value of the language.
#[derive(Clone)]
pub(crate) enum Object<'p> {
    /// An atom or a free variable of the program.
    Leaf(&'p Term),
    /// `#t` or `#f`, as the result of a procedure.
    Bool(&'static Atom),
    /// Any other result of a procedure.
    Computed(Rc<Computed>),
    Closure(&'p Clause, Env<'p>),
    /// A sequence that is written as clauses of one sort, so that running it would change nothing.
    Clauses(&'p Term, Env<'p>),
    Pair(Rc<Pair<'p>>),
    /// An application or a sequence that a macro was given, and that runs wherever it lands.
    Delayed(&'p Term, Env<'p>),
}

static FALSE: Atom = Atom::Literal(Literal::Bool(false));
static TRUE: Atom = Atom::Literal(Literal::Bool(true));

pub(crate) struct Computed {
    atom: Atom,
    _held: Held,
}

/// A normal application or sequence. Only the argument of a rejected macro call is `Delayed`.
pub(crate) struct Pair<'p> {
    pub(crate) joint: Joint,
    pub(crate) left: Object<'p>,
    pub(crate) right: Object<'p>,
    pub(super) span: Span,
    class: Class,
    _held: Held,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Joint {
    App,
    Seq,
}

/// Where a normal term stands in the grammar of values. It is worked out once, from its halves'.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// One or more clauses of a sort.
    Clauses(Sort),
    /// One or more literals.
    Chain,
    /// A constructor, an instance or null.
    Data,
    /// A sequence of values, which only an instance may hold.
    Payload,
    Other,
}

impl Class {
    pub(super) fn is_value(self) -> bool {
        !matches!(self, Class::Payload | Class::Other)
    }
}

impl<'p> Object<'p> {
    /// `term` under `env`, unevaluated.
    #[inline(always)]
    pub(super) fn of(term: &'p Term, env: &Env<'p>, fuel: &mut Fuel) -> Result<Self, OutOfFuel> {
        Ok(match term.kind() {
            Kind::Seq(..) if term.clauses().is_some() => Object::Clauses(term, env.clone()),
            Kind::App(..) | Kind::Seq(..) => Object::Delayed(term, env.clone()),
            Kind::Clause(clause) => Object::Closure(clause, env.clone()),
            Kind::Bound(_, index) => env.get(*index, fuel)?.clone(),
            Kind::Free(_) | Kind::Atom(_) => Object::Leaf(term),
        })
    }

    pub(super) fn computed(literal: Literal) -> Self {
        if let Literal::Bool(b) = literal {
            return Object::Bool(if b { &TRUE } else { &FALSE });
        }
        let atom = Atom::Literal(literal);
        Object::Computed(Rc::new(Computed {
            _held: Held::new::<Computed>(budget::bytes(&atom)),
            atom,
        }))
    }

    pub(super) fn pair(joint: Joint, left: Self, right: Self, span: Span) -> Self {
        let class = match (joint, &left, right.class()) {
            (_, _, Class::Other) => Class::Other,
            (Joint::App, _, rest) => match left.atom() {
                Some(Atom::Constructor(_)) => Class::Data,
                Some(Atom::Literal(_)) if rest == Class::Chain => Class::Chain,
                _ => Class::Other,
            },
            (Joint::Seq, Object::Closure(first, _), Class::Clauses(sort)) if first.sort == sort => {
                Class::Clauses(sort)
            }
            (Joint::Seq, _, _) if left.class().is_value() => Class::Payload,
            (Joint::Seq, _, _) => Class::Other,
        };
        Object::Pair(Rc::new(Pair { joint, left, right, span, class, _held: Held::new::<Pair>(0) }))
    }

    #[inline]
    pub(crate) fn atom(&self) -> Option<&Atom> {
        match self {
            Object::Leaf(term) => match term.kind() {
                Kind::Atom(atom) => Some(atom),
                _ => None,
            },
            Object::Bool(atom) => Some(atom),
            Object::Computed(computed) => Some(&computed.atom),
            Object::Closure(..) | Object::Clauses(..) | Object::Pair(_) | Object::Delayed(..) => {
                None
            }
        }
    }

    #[inline]
    pub(super) fn class(&self) -> Class {
        match self {
            Object::Pair(pair) => pair.class,
            Object::Closure(clause, _) => Class::Clauses(clause.sort),
            Object::Clauses(term, _) => term.clauses().map_or(Class::Other, Class::Clauses),
            _ => match self.atom() {
                Some(Atom::Literal(_)) => Class::Chain,
                Some(Atom::Constructor(_) | Atom::Null) => Class::Data,
                Some(Atom::Procedure(_)) | None => Class::Other,
            },
        }
    }

    /// The clause that it is or starts with, and that clause's environment.
    #[inline]
    pub(super) fn first_clause(&self) -> Option<(&'p Clause, &Env<'p>)> {
        let first = match self {
            Object::Pair(pair) if pair.joint == Joint::Seq => &pair.left,
            Object::Clauses(term, env) => {
                let Kind::Seq(first, _) = term.kind() else { return None };
                let Kind::Clause(clause) = first.kind() else { return None };
                return Some((clause, env));
            }
            _ => self,
        };
        match first {
            Object::Closure(clause, env) => Some((clause, env)),
            _ => None,
        }
    }

    /// The two halves of an application or of a sequence, whether or not it has been run.
    #[inline(always)]
    pub(super) fn halves(
        &self,
        joint: Joint,
        fuel: &mut Fuel,
    ) -> Result<Option<(Self, Self)>, OutOfFuel> {
        Ok(match self {
            Object::Pair(pair) if pair.joint == joint => {
                Some((pair.left.clone(), pair.right.clone()))
            }
            Object::Delayed(term, env) | Object::Clauses(term, env) => match (joint, term.kind()) {
                (Joint::App, Kind::App(left, right)) | (Joint::Seq, Kind::Seq(left, right)) => {
                    Some((Object::of(left, env, fuel)?, Object::of(right, env, fuel)?))
                }
                _ => None,
            },
            _ => None,
        })
    }
}

/// What the variables in scope stand for, the latest first.
#[derive(Clone, Default)]
pub(crate) struct Env<'p>(Option<Rc<Binding<'p>>>);

struct Binding<'p> {
    object: Object<'p>,
    earlier: Env<'p>,
    _held: Held,
}

impl<'p> Env<'p> {
    #[inline]
    pub(super) fn bind(self, object: Object<'p>) -> Env<'p> {
        Env(Some(Rc::new(Binding { object, earlier: self, _held: Held::new::<Binding>(0) })))
    }

    #[inline]
    pub(super) fn get(&self, index: usize, fuel: &mut Fuel) -> Result<&Object<'p>, OutOfFuel> {
        fuel.spend(index as u64)?;
        let mut bindings = std::iter::successors(self.0.as_deref(), |b| b.earlier.0.as_deref());
        Ok(&bindings.nth(index).expect("the parser found this variable's binder").object)
    }
}

// Pairs and bindings nest millions deep, so they are dropped by a loop, not by recursion.

impl Drop for Pair<'_> {
    #[inline]
    fn drop(&mut self) {
        release(self.disown());
    }
}

impl Drop for Binding<'_> {
    #[inline]
    fn drop(&mut self) {
        release(self.disown());
    }
}

/// Something with parts, which nothing else holds.
enum Orphan<'p> {
    Pair(Rc<Pair<'p>>),
    Binding(Rc<Binding<'p>>),
}

type Orphans<'p> = (Option<Orphan<'p>>, Option<Orphan<'p>>);

impl<'p> Pair<'p> {
    fn disown(&mut self) -> Orphans<'p> {
        (Orphan::of(&mut self.left), Orphan::of(&mut self.right))
    }
}

impl<'p> Binding<'p> {
    fn disown(&mut self) -> Orphans<'p> {
        (Orphan::of(&mut self.object), Orphan::of_env(mem::take(&mut self.earlier)))
    }
}

impl<'p> Orphan<'p> {
    #[inline]
    fn of(slot: &mut Object<'p>) -> Option<Self> {
        match mem::replace(slot, Object::Bool(&FALSE)) {
            Object::Pair(pair) => (Rc::strong_count(&pair) == 1).then(|| Orphan::Pair(pair)),
            Object::Closure(_, env) | Object::Clauses(_, env) | Object::Delayed(_, env) => {
                Orphan::of_env(env)
            }
            Object::Leaf(_) | Object::Bool(_) | Object::Computed(_) => None,
        }
    }

    #[inline]
    fn of_env(env: Env<'p>) -> Option<Self> {
        env.0.filter(|binding| Rc::strong_count(binding) == 1).map(Orphan::Binding)
    }
}

#[inline]
fn release(mut orphans: Orphans<'_>) {
    let mut waiting = Vec::new();
    loop {
        let next = match orphans {
            (Some(first), Some(second)) => {
                waiting.push(second);
                Some(first)
            }
            (first, second) => first.or(second).or_else(|| waiting.pop()),
        };
        orphans = match next {
            Some(Orphan::Pair(mut pair)) => Rc::get_mut(&mut pair).map(Pair::disown),
            Some(Orphan::Binding(mut binding)) => Rc::get_mut(&mut binding).map(Binding::disown),
            None => return,
        }
        .unwrap_or_default();
    }
}
