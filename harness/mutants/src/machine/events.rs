//! What a run does that its text does not show.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::ptr;

use funcheck_syntax::{BinaryOp, IBig, Infix, UnaryOp};
use rustc_hash::FxHashSet;

use super::stack::{Frame, Stack};
use super::store::Location;
use super::value::{Function, Value};
use super::{Machine, State};
use crate::term::Term;

/// Scopes and values are looked through only so far, which keeps a step short.
const REACH: usize = 32;

/// Something that happens in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Event {
    HiddenName,
    SecondCall,
    SecondClosure,
    Recursion,
    ReadAfterWrite,
    ChangedVariable,
    NegativeDivision,
    ComparedKinds,
    ComparedStrings,
    ComparedStructures,
    ComparedLocations,
    ComparedFunctions,
    Past31Bits,
    Past53Bits,
    Past62Bits,
    Jump,
    SecondJump,
    Reentry,
    Deep,
}

#[derive(Default)]
pub(super) struct Watcher {
    pub(super) events: BTreeSet<Event>,
    /// The addresses of the closures called, of their code, and of the continuations called.
    called: FxHashSet<usize>,
    written: FxHashSet<usize>,
    /// The code of each call under way, and the depth of the stack that waits for it.
    open: Vec<(usize, usize)>,
}

impl<'a> Machine<'a> {
    /// Notes what the step from `state` is about to do.
    #[cold]
    pub(super) fn watch(&mut self, state: &State<'a>) {
        let Some(watcher) = &mut self.watcher else { return };
        watcher.note(Event::Deep, self.stack.depth() > super::HOST_FRAMES / 2);
        match *state {
            State::Eval(&Term::Var(name), env) => {
                let mut bindings = env.take(REACH).filter(|(bound, _)| *bound == name);
                let is_changed = bindings.next().is_some_and(|(_, it)| watcher.was_written(it));
                watcher.note(Event::ChangedVariable, is_changed);
                watcher.note(Event::ReadAfterWrite, is_changed);
                watcher.note(Event::HiddenName, bindings.next().is_some());
            }
            State::Eval(..) => {}
            State::Return(value) => watcher.returned(value, &self.stack),
        }
    }
}

impl Watcher {
    fn note(&mut self, event: Event, happens: bool) {
        if happens {
            self.events.insert(event);
        }
    }

    fn was_written(&self, location: Location<'_>) -> bool {
        self.written.contains(&ptr::from_ref(location).addr())
    }

    fn returned<'a>(&mut self, value: Value<'a>, stack: &Stack<'a>) {
        use BinaryOp::{Div, Eq, Ne, Rem};
        let is_negative = |it| matches!(it, Value::Int(n) if *n.unbounded() < IBig::ZERO);
        while self.open.pop_if(|(_, depth)| *depth >= stack.depth()).is_some() {}
        if let Value::Int(n) = value {
            let size = n.unbounded().to_f64().value().abs();
            for (event, bits) in
                [(Event::Past31Bits, 31), (Event::Past53Bits, 53), (Event::Past62Bits, 62)]
            {
                self.note(event, size >= 2_f64.powi(bits));
            }
        }
        match (stack.top(), value) {
            (Some(Frame::HasLeft(Infix::Binary(Eq | Ne), left)), _) => self.compared(left, value),
            (Some(Frame::HasLeft(Infix::Binary(Div | Rem), left)), _) => {
                self.note(Event::NegativeDivision, is_negative(left) || is_negative(value));
            }
            (Some(Frame::HasLeft(Infix::Assign, Value::Location(target))), _) => {
                self.written.insert(ptr::from_ref(target).addr());
            }
            (Some(Frame::Unary(UnaryOp::Deref, _)), Value::Location(target)) => {
                self.note(Event::ReadAfterWrite, self.was_written(target));
            }
            (Some(Frame::HasFunction(Value::Function(function), ..)), _) => {
                self.applied(function, stack);
            }
            _ => {}
        }
    }

    fn applied<'a>(&mut self, function: Function<'a>, stack: &Stack<'a>) {
        let target = match function {
            Function::Closure(closure) => {
                let is_new = self.called.insert(ptr::from_ref(closure).addr());
                let code = closure.cases.as_ptr().addr();
                let has_new_code = self.called.insert(code);
                let recurs = self.open.iter().rev().take(REACH).any(|(open, _)| *open == code);
                self.open.extend((!recurs).then_some((code, stack.depth() - 1)));
                self.note(Event::Recursion, recurs);
                self.note(Event::SecondCall, !has_new_code);
                return self.note(Event::SecondClosure, is_new && !has_new_code);
            }
            Function::Continuation(k) => k,
            Function::Throw(handler) => handler.after,
            Function::Builtin(_) | Function::Prepend(_) | Function::Raise => return,
        };
        let is_first = self.called.insert(ptr::from_ref(target).addr());
        self.note(Event::Jump, true);
        self.note(Event::SecondJump, !is_first);
        self.note(Event::Reentry, !stack.extends(target.stack, REACH));
    }

    fn compared<'a>(&mut self, left: Value<'a>, right: Value<'a>) {
        let mut pending = vec![(left, right)];
        for _ in 0..REACH {
            let Some((left, right)) = pending.pop() else { return };
            let event = match left {
                _ if discriminant(&left) != discriminant(&right) => Event::ComparedKinds,
                Value::Int(_) | Value::Bool(_) => continue,
                Value::Str(_) => Event::ComparedStrings,
                Value::Location(_) => Event::ComparedLocations,
                Value::Function(_) => Event::ComparedFunctions,
                _ => Event::ComparedStructures,
            };
            self.note(event, true);
            if !matches!(event, Event::ComparedKinds | Event::ComparedLocations) {
                pending.extend(parts(left).into_iter().zip(parts(right)));
            }
        }
    }
}

fn parts(value: Value<'_>) -> Vec<Value<'_>> {
    match value {
        Value::List(items) => items.take(REACH).collect(),
        Value::Tuple(items) => items.iter().copied().take(REACH).collect(),
        Value::Constructed(built) => parts(Value::Tuple(built.fields.unwrap_or_default())),
        _ => Vec::new(),
    }
}
