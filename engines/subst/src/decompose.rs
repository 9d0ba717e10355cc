//! The search for the next redex: the paper's `strict` attributes, taken from left to right.
//!
//! K calls the two directions heating and cooling. They leave the whole term as it is, so they are
//! not steps.

use funcheck_syntax::term::Primitive;
use funcheck_syntax::{BinaryOp, Infix, Span, UnaryOp};

use crate::context::{Context, Frame, Hole};
use crate::heap::Shared;
use crate::term::{Binder, Form, Node, Term, Terms};
use crate::value::{Items, Row, Value};

/// A term whose strict parts are all values: either a rule rewrites it, or the run stops.
#[repr(u64)]
pub(crate) enum Redex {
    Unary(UnaryOp, Value),
    Binary(BinaryOp, Value, Value),
    And(Value, Term),
    Or(Value, Term),
    Assign(Value, Value),
    Sequence(Term),
    Apply(Value, Value),
    If(Value, Term, Term),
    Let(Binder, Terms, Term),
    Letrec(Binder, Terms, Term),
    /// The binder, the body, and the whole `mu`.
    Mu(Binder, Term, Term),
    MutualMu(Binder, Terms, u32),
    Malformed(u32),
}

/// Where one move of the search leads.
pub(crate) enum Found {
    /// To another part of the term.
    Focus(Term),
    Redex(Redex, Span),
    /// The whole term is this value.
    Answer(Value),
}

impl Context {
    /// Makes one move from `focus`, which is in this context's hole.
    #[inline]
    pub(crate) fn search(&mut self, focus: Term) -> Found {
        match focus {
            Term::Node(node) => self.heat(&node),
            Term::Value(value) => match self.pop() {
                Some(frame) => self.cool(frame, value),
                None => Found::Answer(value),
            },
            Term::Variable(_) => unreachable!("the focus is closed"),
        }
    }

    /// Moves into a node's first strict part, if it has one. The commonest values are passed over.
    #[inline]
    fn heat(&mut self, node: &Shared<Node>) -> Found {
        let span = node.span;
        let mut enter = |hole, part: &Term| self.enter(hole, span, part.clone());
        let redex = |redex| Found::Redex(redex, span);
        match &node.form {
            Form::Row(row, items) => match items.first() {
                Some(first) => {
                    let (row, items, done) = (*row, items.clone(), Items::default());
                    enter(Hole::Item { row, items, position: 0, done }, first)
                }
                None => Found::Focus(row.of(Items::default()).into()),
            },
            Form::Unary(op, operand) => enter(Hole::Operand(*op), operand),
            Form::Infix(Infix::Binary(op), Term::Value(left), Term::Value(right)) => {
                redex(Redex::Binary(*op, left.clone(), right.clone()))
            }
            Form::Infix(op, left, right) => enter(Hole::Left(*op, right.clone()), left),
            Form::Apply(Term::Value(function), argument) => {
                enter(Hole::Argument(function.clone()), argument)
            }
            Form::Apply(function, argument) => enter(Hole::Function(argument.clone()), function),
            Form::If(test, yes, no) => enter(Hole::Condition(yes.clone(), no.clone()), test),
            Form::Let(binder, rights, body) => {
                redex(Redex::Let(*binder, rights.clone(), body.clone()))
            }
            Form::Letrec(binder, rights, body) => {
                redex(Redex::Letrec(*binder, rights.clone(), body.clone()))
            }
            Form::Mu(binder, body) => {
                redex(Redex::Mu(*binder, body.clone(), Term::Node(node.clone())))
            }
            Form::MutualMu(binder, functions, position) => {
                redex(Redex::MutualMu(*binder, functions.clone(), *position))
            }
            Form::Malformed(index) => redex(Redex::Malformed(*index)),
            Form::Fun(_) => unreachable!("a closed function is a value"),
        }
    }

    /// Puts a value in a frame's hole, and moves into the next strict part, if there is one.
    #[inline]
    fn cool(&mut self, Frame { hole, span }: Frame, value: Value) -> Found {
        let redex = |redex| Found::Redex(redex, span);
        match hole {
            Hole::Operand(op) => redex(Redex::Unary(op, value)),
            Hole::Left(Infix::Binary(op), right) => self.enter(Hole::Right(op, value), span, right),
            Hole::Left(Infix::Assign, right) => self.enter(Hole::Assigned(value), span, right),
            Hole::Left(Infix::And, right) => redex(Redex::And(value, right)),
            Hole::Left(Infix::Or, right) => redex(Redex::Or(value, right)),
            Hole::Left(Infix::Seq, right) => redex(Redex::Sequence(right)),
            Hole::Right(op, left) => redex(Redex::Binary(op, left, value)),
            Hole::Assigned(target) => redex(Redex::Assign(target, value)),
            Hole::Function(argument) => self.enter(Hole::Argument(value), span, argument),
            Hole::Argument(Value::Primitive(Primitive::Cons)) => {
                Found::Focus(Value::ConsOf(Shared::new(value)).into())
            }
            Hole::Argument(function) => redex(Redex::Apply(function, value)),
            Hole::Condition(yes, no) => redex(Redex::If(value, yes, no)),
            Hole::Item { row, items, position, done } => {
                let position = position + 1;
                match items.get(position as usize).cloned() {
                    Some(next) => {
                        let done = done.prepend(value);
                        self.enter(Hole::Item { row, items, position, done }, span, next)
                    }
                    None => Found::Focus(finish_row(row, &done, value).into()),
                }
            }
        }
    }

    #[inline]
    fn enter(&mut self, hole: Hole, span: Span, part: Term) -> Found {
        self.push(hole, span);
        Found::Focus(part)
    }
}

/// Copies `done` rather than reversing it in place, as a continuation may come back to it.
fn finish_row(row: Row, done: &Items, last: Value) -> Value {
    row.of(done.iter().cloned().fold(Items::default().prepend(last), Items::prepend))
}
