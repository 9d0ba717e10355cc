//! The frames that wait for a value, as a stack that can be captured without copying.

use funcheck_syntax::term::{Binding, Symbol, Term};
use funcheck_syntax::{BinaryOp, UnaryOp};

use crate::heap::{List, Location, Scope};
use crate::try_catch::Handler;
use crate::value::Value;

/// A term with a hole `□`, where a value is awaited.
#[derive(Clone)]
pub(crate) enum Frame<'p> {
    /// `op □`
    Unary(UnaryOp),
    /// `□ op e`
    Left(BinaryOp, &'p Term, Scope),
    /// `v op □`
    Right(BinaryOp, Value<'p>),
    /// `□ && e`
    And(&'p Term, Scope),
    /// `□ || e`
    Or(&'p Term, Scope),
    /// `if □ then e else e`
    If(&'p Term, &'p Term, Scope),
    /// `□; e`
    Seq(&'p Term, Scope),
    /// `□ := e`
    Target(&'p Term, Scope),
    /// `v := □`
    Assign(Value<'p>),
    /// `□ e`
    Function(&'p Term, Scope),
    /// `v □`
    Argument(Value<'p>, Scope),
    /// Item number `at` of a row. The earlier ones are `done`, last first.
    Row { row: Row<'p>, at: usize, done: List, scope: Scope },
    /// `call-by-need` is evaluating the argument that was delayed in this location.
    Store(Location),
    /// `try □ catch (x) h`. A `try` is running for just as long as this frame is on the stack.
    Try(Handler<'p>, Scope),
}

/// A form whose parts are all evaluated, from left to right.
#[derive(Clone, Copy)]
pub(crate) enum Row<'p> {
    List(&'p [Term]),
    Tuple(&'p [Term]),
    Constructor(Symbol, &'p [Term]),
    Let(&'p [Binding], &'p Term),
    Letrec(&'p [Binding], &'p Term),
}

impl<'p> Row<'p> {
    pub(crate) fn item(self, at: usize) -> Option<&'p Term> {
        match self {
            Row::List(items) | Row::Tuple(items) | Row::Constructor(_, items) => items.get(at),
            Row::Let(bindings, _) | Row::Letrec(bindings, _) => Some(&bindings.get(at)?.value),
        }
    }
}

/// A stack, by its top frame. The default is empty.
#[derive(Clone, Copy, Default)]
pub(crate) struct Continuation(Option<usize>);

#[derive(Default)]
pub(crate) struct Control<'p> {
    /// Each frame, with what waits beneath it.
    frames: Vec<(Frame<'p>, Continuation)>,
    /// So many frames must stay for continuations. The later ones are the top of `current`, in order.
    captured: usize,
    current: Continuation,
}

impl<'p> Control<'p> {
    pub(crate) fn push(&mut self, frame: Frame<'p>) {
        self.frames.push((frame, self.current));
        self.current = Continuation(Some(self.frames.len() - 1));
    }

    pub(crate) fn pop(&mut self) -> Option<Frame<'p>> {
        let top = self.current.0?;
        let (frame, beneath) =
            if top < self.captured { self.frames[top].clone() } else { self.frames.pop()? };
        self.current = beneath;
        Some(frame)
    }

    pub(crate) fn capture(&mut self) -> Continuation {
        self.captured = self.frames.len();
        self.current
    }

    /// Drops whatever is waiting, in favour of a captured stack.
    pub(crate) fn jump(&mut self, to: Continuation) {
        self.frames.truncate(self.captured);
        self.current = to;
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.frames[..])
    }
}
