//! Matching as a list of tasks, so that it can stop for a guard and go on afterwards.

use funcheck_syntax::{Fuel, OutOfFuel, Span};

use super::object::{Env, Joint, Object};
use super::{ALLOCATION, Call, Frame, Machine, State, TRANSITION};
use crate::atom::{Atom, Literal};
use crate::budget;
use crate::term::{Clause, Pattern, PatternKind};

/// The matches in progress. All but the latest wait for a guard, and they share two stacks.
#[derive(Default)]
pub(super) struct Matcher<'p> {
    waiting: Vec<Match<'p>>,
    tasks: Vec<Task<'p>>,
    bindings: Vec<Object<'p>>,
}

struct Match<'p> {
    clause: &'p Clause,
    env: Env<'p>,
    call: Call<'p>,
    /// Where its own tasks and bindings start.
    first_task: usize,
    first_binding: usize,
    /// A mismatch does not end the match, as guards further right must still run.
    mismatches: usize,
}

enum Task<'p> {
    Compare(&'p Pattern, Object<'p>),
    /// Run this guard, unless its pattern has added to the mismatches.
    Guard {
        position: usize,
        span: Span,
        mismatches: usize,
    },
}

impl<'p> Machine<'p> {
    #[inline(always)]
    pub(super) fn try_clause(
        &mut self,
        clause: &'p Clause,
        env: Env<'p>,
        call: Call<'p>,
    ) -> Result<State<'p>, OutOfFuel> {
        if let PatternKind::Variable(_) = clause.pattern.kind() {
            self.fuel.spend(ALLOCATION)?;
            self.steps += 1;
            return Ok(State::Run(&clause.body.term, env.bind(call.argument)));
        }
        let (first_task, first_binding) = (self.matcher.tasks.len(), self.matcher.bindings.len());
        self.matcher.tasks.push(Task::Compare(&clause.pattern, call.argument.clone()));
        self.advance(Match { clause, env, call, first_task, first_binding, mismatches: 0 })
    }

    /// Goes on with the match whose guard has come to `value`.
    pub(super) fn resume_match(&mut self, value: &Object<'p>) -> Result<State<'p>, OutOfFuel> {
        let mut current = self.matcher.waiting.pop().expect("each guard frame has its match");
        if let Some(Atom::Literal(Literal::Bool(false))) = value.atom() {
            current.mismatches += 1;
        }
        self.advance(current)
    }

    /// Works until the match is decided or needs a guard.
    fn advance(&mut self, mut current: Match<'p>) -> Result<State<'p>, OutOfFuel> {
        self.fuel.spend(TRANSITION)?;
        while let Some(task) = self.matcher.next_task(&current) {
            match task {
                Task::Compare(pattern, object) => {
                    let fits = self.matcher.compare(pattern, object, &current, &mut self.fuel)?;
                    current.mismatches += usize::from(!fits);
                }
                Task::Guard { position, span, mismatches } if mismatches == current.mismatches => {
                    let guard = &current.clause.guards[position];
                    let own = &self.matcher.bindings[self.matcher.bindings.len() - guard.binders..];
                    self.fuel.spend(ALLOCATION * own.len() as u64)?;
                    let env = own.iter().cloned().fold(current.env.clone(), Env::bind);
                    self.matcher.waiting.push(current);
                    self.frames.push(Frame::Guard(span));
                    return Ok(State::Run(&guard.term, env));
                }
                Task::Guard { .. } => {}
            }
        }
        if current.mismatches > 0 {
            self.matcher.tasks.truncate(current.first_task);
            self.matcher.bindings.truncate(current.first_binding);
            return self.reject(current.call);
        }
        let body = &current.clause.body;
        self.fuel.spend(ALLOCATION * body.binders as u64)?;
        self.steps += 1;
        let env = self.matcher.bindings.drain(current.first_binding..).fold(current.env, Env::bind);
        Ok(State::Run(&body.term, env))
    }
}

impl<'p> Matcher<'p> {
    #[inline(always)]
    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.waiting.as_slice())
            + size_of_val(self.tasks.as_slice())
            + size_of_val(self.bindings.as_slice())
    }

    #[inline(always)]
    fn next_task(&mut self, current: &Match<'p>) -> Option<Task<'p>> {
        let is_hopeless = current.mismatches > 0 && current.clause.guards.is_empty();
        if is_hopeless || self.tasks.len() == current.first_task { None } else { self.tasks.pop() }
    }

    /// Follows a pattern's left edge, and leaves the rest as tasks. False for a mismatch.
    #[inline(always)]
    fn compare(
        &mut self,
        mut pattern: &'p Pattern,
        mut object: Object<'p>,
        current: &Match<'p>,
        fuel: &mut Fuel,
    ) -> Result<bool, OutOfFuel> {
        loop {
            fuel.spend(TRANSITION)?;
            let (joint, first, second) = match pattern.kind() {
                PatternKind::Wildcard => return Ok(true),
                PatternKind::Variable(_) => {
                    self.bindings.push(object);
                    return Ok(true);
                }
                PatternKind::Atom(atom) => {
                    budget::pay_for_atom(fuel, atom)?;
                    return Ok(object.atom() == Some(atom));
                }
                PatternKind::Guarded(guarded, position) => {
                    let (position, mismatches) = (*position, current.mismatches);
                    self.tasks.push(Task::Guard { position, span: pattern.span, mismatches });
                    pattern = guarded;
                    continue;
                }
                PatternKind::App(first, second) => (Joint::App, first, second),
                PatternKind::Seq(first, second) => (Joint::Seq, first, second),
            };
            // Most patterns start with a constructor that fits, which leaves no task behind.
            if let (PatternKind::Atom(atom @ Atom::Constructor(_)), Object::Pair(pair)) =
                (first.kind(), &object)
                && pair.joint == joint
                && pair.left.atom() == Some(atom)
            {
                budget::pay_for_atom(fuel, atom)?;
                (pattern, object) = (second, pair.right.clone());
                continue;
            }
            let Some((left, right)) = object.halves(joint, fuel)? else { return Ok(false) };
            self.tasks.push(Task::Compare(second, right));
            (pattern, object) = (first, left);
        }
    }
}
