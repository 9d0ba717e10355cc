//! An abstract machine with the stepper's results, which neither searches nor substitutes.
//!
//! A state is either source text to run under an environment, or a normal object to hand back to a
//! stack of frames. A normal term stays normal wherever it is put, so an object is never looked
//! through twice. Guards run on the same stack, while the match that needs them waits.

mod matching;
mod object;
mod procedures;
mod view;

use funcheck_syntax::{Fuel, OutOfFuel, Span};

use self::matching::Matcher;
pub(crate) use self::object::Object;
use self::object::{Class, Env, Joint};
use crate::Cause;
use crate::atom::Atom;
use crate::budget::Ceiling;
use crate::run::Halt;
use crate::term::{Kind, Sort, Term};

/// Fuel for one transition, and for making and later freeing one pair or binding.
const TRANSITION: u64 = 6;
const ALLOCATION: u64 = 8;

pub(crate) struct Machine<'p> {
    pub(crate) fuel: Fuel,
    /// Clauses tried with success or with more to follow, and procedures called.
    pub(crate) steps: u64,
    frames: Vec<Frame<'p>>,
    matcher: Matcher<'p>,
    ceiling: Ceiling,
}

enum State<'p> {
    Run(&'p Term, Env<'p>),
    Return(Object<'p>),
}

/// A normal operator and its argument, which is still `Delayed` if it has not been run.
struct Call<'p> {
    operator: Object<'p>,
    argument: Object<'p>,
    span: Span,
}

/// What waits for a normal term, which goes in place of `□`.
enum Frame<'p> {
    /// `□ t` or `□;t`
    Left(Joint, Object<'p>, Span),
    /// `n □` or `n;□`
    Right(Joint, Object<'p>, Span),
    /// `p if □`, in the innermost waiting match.
    Guard(Span),
}

type Outcome<'p, T> = Result<T, Halt<Object<'p>>>;

// The transitions are forced inline: passing states through memory costs a third of a run.
impl<'p> Machine<'p> {
    pub(crate) fn new(fuel: u64) -> Machine<'p> {
        let (fuel, ceiling) = (Fuel::new(fuel), Ceiling::new());
        Machine { fuel, steps: 0, frames: Vec::new(), matcher: Matcher::default(), ceiling }
    }

    pub(crate) fn value_of(&mut self, term: &'p Term) -> Outcome<'p, Object<'p>> {
        let mut state = State::Run(term, Env::default());
        loop {
            self.fuel.spend(TRANSITION)?;
            self.ceiling.check(size_of_val(self.frames.as_slice()) + self.matcher.bytes())?;
            state = match state {
                State::Run(term, env) => self.run(term, &env)?,
                State::Return(normal) => match self.frames.pop() {
                    Some(frame) => self.resume(frame, normal)?,
                    None if normal.class().is_value() => return Ok(normal),
                    None => return Err(Halt::stuck(Cause::NotAValue, normal, term.span())),
                },
            };
        }
    }

    #[inline(always)]
    fn run(&mut self, term: &'p Term, env: &Env<'p>) -> Outcome<'p, State<'p>> {
        let (joint, left, right) = match term.kind() {
            Kind::App(left, right) => (Joint::App, left, right),
            Kind::Seq(left, right) if term.clauses().is_none() => (Joint::Seq, left, right),
            _ => {
                return Ok(match Object::of(term, env, &mut self.fuel)? {
                    Object::Delayed(term, env) => State::Run(term, env),
                    normal => State::Return(normal),
                });
            }
        };
        let right = Object::of(right, env, &mut self.fuel)?;
        match Object::of(left, env, &mut self.fuel)? {
            Object::Delayed(left, env) => {
                self.frames.push(Frame::Left(joint, right, term.span()));
                Ok(State::Run(left, env))
            }
            left => self.join(joint, left, right, term.span()),
        }
    }

    #[inline(always)]
    fn resume(&mut self, frame: Frame<'p>, normal: Object<'p>) -> Outcome<'p, State<'p>> {
        match frame {
            Frame::Left(joint, right, span) => self.join(joint, normal, right, span),
            Frame::Right(joint, left, span) => self.join(joint, left, normal, span),
            Frame::Guard(_) if normal.class().is_value() => Ok(self.resume_match(&normal)?),
            Frame::Guard(span) => Err(Halt::stuck(Cause::Guard, normal, span)),
        }
    }

    /// Goes on with an application or a sequence whose left half is normal.
    #[inline(always)]
    fn join(
        &mut self,
        joint: Joint,
        left: Object<'p>,
        right: Object<'p>,
        span: Span,
    ) -> Outcome<'p, State<'p>> {
        let is_macro = || left.first_clause().is_some_and(|(first, _)| first.sort == Sort::Macro);
        match (joint, right) {
            (_, Object::Delayed(term, env)) if joint == Joint::Seq || !is_macro() => {
                self.frames.push(Frame::Right(joint, left, span));
                Ok(State::Run(term, env))
            }
            (Joint::App, argument) => self.apply(Call { operator: left, argument, span }),
            (Joint::Seq, right) => Ok(self.pair(Joint::Seq, left, right, span)?),
        }
    }

    #[inline(always)]
    fn apply(&mut self, call: Call<'p>) -> Outcome<'p, State<'p>> {
        self.fuel.spend(TRANSITION)?;
        if let Some((clause, env)) = call.operator.first_clause() {
            let env = env.clone();
            return Ok(self.try_clause(clause, env, call)?);
        }
        let Call { operator, argument, span } = call;
        match operator.atom() {
            Some(&Atom::Procedure(procedure)) if argument.class() == Class::Chain => {
                self.fuel.spend(ALLOCATION)?;
                let result =
                    procedures::call(procedure, &argument, &mut self.fuel).map_err(|refusal| {
                        refusal.halt(Object::pair(Joint::App, operator, argument, span), span)
                    })?;
                self.steps += 1;
                Ok(State::Return(result))
            }
            _ => Ok(self.pair(Joint::App, operator, argument, span)?),
        }
    }

    /// Goes on with a call whose first clause has rejected the argument.
    fn reject(&mut self, call: Call<'p>) -> Result<State<'p>, OutOfFuel> {
        let Call { operator, argument, span } = call;
        match operator.halves(Joint::Seq, &mut self.fuel)? {
            Some((_, rest)) => {
                self.steps += 1;
                self.frames.push(Frame::Left(Joint::App, argument, span));
                Ok(State::Return(rest))
            }
            _ => self.pair(Joint::App, operator, argument, span),
        }
    }

    #[inline(always)]
    fn pair(
        &mut self,
        joint: Joint,
        left: Object<'p>,
        right: Object<'p>,
        span: Span,
    ) -> Result<State<'p>, OutOfFuel> {
        self.fuel.spend(ALLOCATION)?;
        Ok(State::Return(Object::pair(joint, left, right, span)))
    }
}
