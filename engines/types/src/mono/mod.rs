//! The LAMBDA paper's type inferencer, extended to all of FUN.
//!
//! A configuration is a bag of tasks and one most general unifier, θ. A task has a computation `k`
//! and a type environment `tenv`. The first task's `k` is the program, and every other starts as
//! `E = T`. A term's rule rewrites `E` to a type at once and leaves a new task for each subterm; the
//! equation that remains goes into θ, and the empty task dissolves. No task waits for another, so
//! any order will do. When only the program's type `T` is left, the answer is θ(T).

mod rules;
mod spawn;
mod tenv;
mod trace;
mod unifier;

use funcheck_syntax::observe::Observer;
use funcheck_syntax::term::{Pattern, Term};
use funcheck_syntax::{Fuel, OutOfFuel, Span};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::error::Rejection;
use crate::mismatch::{Equation, Reason, explain};
use crate::survey::Survey;
use crate::tree::{Tree, TypeId};
use crate::typing::finish;
pub(crate) use rules::RULES;
use rules::Rule;
use tenv::{Tenv, Tenvs};
use unifier::Unifier;

/// Fuel for one rule, besides what the unifier and the environments charge.
const STEP_COST: u64 = 12;
/// Fuel for a random choice, for each doubling of the bag: a large one misses the cache.
const SCATTER_COST: u64 = 4;

/// Which task takes the next step.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    /// Subterms from left to right, then their parent's equation, which gives the plainest errors.
    Leftmost,
    /// Any, by this seed.
    Random(u64),
}

struct Configuration<'s, 'p> {
    survey: &'s Survey<'p>,
    /// The leftmost task is the last.
    tasks: Vec<Task<'p>>,
    /// What the first task has been rewritten to. It has no step to take until it is alone.
    program_type: Option<TypeId>,
    tenvs: Tenvs,
    mgu: Unifier,
    fuel: Fuel,
}

#[derive(Clone, Copy)]
struct Task<'p> {
    k: K<'p>,
    tenv: Tenv,
}

#[derive(Clone, Copy)]
enum K<'p> {
    /// `E`, the whole program
    Program(&'p Term),
    /// `E = T`
    Term(&'p Term, TypeId, Reason),
    /// `P = T`
    Pattern(&'p Pattern, TypeId, Reason),
    /// `T = T'`
    Equation(Equation),
    /// `.K`
    Empty,
}

pub(crate) fn infer<O: Observer + ?Sized>(
    survey: &Survey<'_>,
    order: Order,
    fuel: Fuel,
    observer: &mut O,
) -> Result<Tree, Rejection> {
    let mut state = Configuration::new(survey, fuel);
    let mut random = match order {
        Order::Leftmost => None,
        Order::Random(seed) => Some(ChaCha8Rng::seed_from_u64(seed)),
    };
    observer.start(&|| state.show());
    while let Some(task) = state.take_task(random.as_mut())? {
        let rule = state.step(task)?;
        observer.step(rule as usize, state.tasks.len(), &|| state.show());
    }
    let program_type = state.program_type.expect("the first task has had its step");
    let answer = finish(&state.mgu, program_type, &survey.declarations, &mut state.fuel)?;
    observer.step(Rule::Result as usize, 0, &|| state.show_result(program_type));
    Ok(answer)
}

impl<'s, 'p> Configuration<'s, 'p> {
    fn new(survey: &'s Survey<'p>, fuel: Fuel) -> Self {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Task { k: K::Program(survey.program.root()), tenv: Tenv::EMPTY });
        let tenvs = Tenvs::new(survey.program.symbol_count());
        Configuration { survey, tasks, program_type: None, tenvs, mgu: Unifier::new(), fuel }
    }

    fn take_task(
        &mut self,
        random: Option<&mut ChaCha8Rng>,
    ) -> Result<Option<Task<'p>>, OutOfFuel> {
        let count = self.tasks.len();
        let Some(random) = random.filter(|_| count > 1) else { return Ok(self.tasks.pop()) };
        self.fuel.spend(SCATTER_COST * u64::from(count.ilog2()))?;
        Ok(Some(self.tasks.swap_remove(random.next_u32() as usize % count)))
    }

    fn step(&mut self, Task { k, tenv }: Task<'p>) -> Result<Rule, Rejection> {
        self.fuel.spend(STEP_COST)?;
        let others = self.tasks.len();
        let equation = |at: Span, found, expected, reason| Task {
            k: K::Equation(Equation { at, found, expected, reason }),
            tenv,
        };
        let rule = match k {
            K::Program(term) => {
                let (rule, found) = self.rewrite_term(term, tenv)?;
                self.program_type = Some(found);
                rule
            }
            K::Term(term, expected, reason) => {
                let (rule, found) = self.rewrite_term(term, tenv)?;
                self.tasks.push(equation(term.span, found, expected, reason));
                rule
            }
            K::Pattern(pattern, expected, reason) => {
                let (rule, found) = self.rewrite_pattern(pattern, tenv)?;
                self.tasks.push(equation(pattern.span, found, expected, reason));
                rule
            }
            K::Equation(equation) => {
                self.mgu.update(equation.found, equation.expected, &mut self.fuel).map_err(
                    |conflict| explain(conflict, equation, &self.mgu, &self.survey.declarations),
                )?;
                self.tasks.push(Task { k: K::Empty, tenv });
                Rule::Equation
            }
            K::Empty => Rule::Dissolve,
        };
        self.tasks[others..].reverse();
        Ok(rule)
    }
}
