//! Hindley-Milner inference, with levels and the value restriction.
//!
//! One walk from left to right gives each term its type, and unifies as it goes. The *level* counts
//! the right sides being generalized that enclose the current term. A type variable remembers the
//! lowest level that can reach it, so that at the end of such a right side, the variables of a
//! higher level are exactly those to generalize, and the environment need not be searched.

mod bindings;
mod patterns;
mod restriction;
mod store;
mod terms;

use funcheck_syntax::Fuel;
use funcheck_syntax::observe::{Observer, Unobserved};
use funcheck_syntax::term::Symbol;

use crate::error::Rejection;
use crate::scope::Scope;
use crate::sketch;
use crate::survey::Survey;
use crate::tree::{Tree, TypeId};
use crate::typing::finish;
use restriction::Restricted;
use store::Store;
pub(crate) use terms::RULES;

/// Looking for a hint may cost this many times the fuel that found the error, at each attempt.
const HINT_EFFORT: u64 = 8;

struct Inference<'a, 'p, O: ?Sized> {
    survey: &'a Survey<'p>,
    observer: &'a mut O,
    store: Store,
    /// A type with generic variables is a scheme.
    environment: Scope<Symbol, TypeId>,
    /// How many terms enclose the current one.
    depth: usize,
    /// How many terms have been given a type.
    progress: usize,
    /// The bindings met so far that the value restriction forbids generalizing.
    restricted: Vec<Restricted>,
    /// How many of those are generalized all the same: none, except when looking for a hint.
    waived: usize,
}

pub(crate) fn infer<O: Observer + ?Sized>(
    survey: &Survey<'_>,
    fuel: Fuel,
    observer: &mut O,
) -> Result<Tree, Rejection> {
    let (program, budget) = (survey.program, fuel.left());
    observer.start(&|| sketch::of_term(program, program.root()));
    let mut inference = Inference::new(survey, fuel, observer);
    match inference.term(program.root()) {
        Ok(ty) => {
            let mut fuel = inference.store.fuel.clone();
            Ok(finish(&inference.store, ty, &survey.declarations, &mut fuel)?)
        }
        Err(Rejection::IllTyped(error)) if error.hint.is_none() => {
            Err(Rejection::IllTyped(match inference.blame_restriction(budget) {
                Some(binding) => binding.explain(error, program),
                None => error,
            }))
        }
        Err(rejection) => Err(rejection),
    }
}

impl<'a, 'p, O: Observer + ?Sized> Inference<'a, 'p, O> {
    fn new(survey: &'a Survey<'p>, fuel: Fuel, observer: &'a mut O) -> Self {
        Inference {
            survey,
            observer,
            store: Store::new(fuel),
            environment: Scope::default(),
            depth: 0,
            progress: 0,
            restricted: Vec::new(),
            waived: 0,
        }
    }

    /// After an error: the binding whose generalization would have avoided it, if there is one.
    /// Tries again with the restriction waived for the first few bindings, and bisects on how many.
    fn blame_restriction(self, budget: u64) -> Option<Restricted> {
        let Inference { survey, store, progress, restricted, .. } = self;
        let mut left = store.into_fuel().left();
        let allowance = (budget - left).saturating_mul(HINT_EFFORT);
        let mut gets_further = |waived| {
            let (granted, mut unobserved) = (allowance.min(left), Unobserved);
            let mut retry = Inference::new(survey, Fuel::new(granted), &mut unobserved);
            retry.waived = waived;
            let result = retry.term(survey.program.root());
            left -= granted - retry.store.fuel.left();
            (result != Err(Rejection::OutOfFuel)).then_some(retry.progress > progress)
        };
        let (mut too_few, mut enough) = (0, restricted.len());
        if enough == 0 || !gets_further(enough)? {
            return None;
        }
        while enough - too_few > 1 {
            let middle = too_few.midpoint(enough);
            *(if gets_further(middle)? { &mut enough } else { &mut too_few }) = middle;
        }
        Some(restricted[too_few])
    }
}
