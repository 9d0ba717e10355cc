//! What a step does that another operand could notice, or be noticed by.

use funcheck_syntax::UnaryOp;
use funcheck_syntax::term::Primitive;

use crate::code::{Code, Form, Node, NodeId, Operation};
use crate::computation::{Focus, Frame};
use crate::heap::Location;
use crate::machine::Machine;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    /// The step does the same whenever it is taken, and however often.
    None,
    /// It reads a location that may be written, or makes one: taken again when a continuation is
    /// re-entered, it would make another.
    Sensitive,
    Write(Location),
    /// It captures a continuation, or jumps to one.
    Control,
}

/// Whether any step of the program could be a write, a capture or a jump.
pub(super) fn can_disturb(code: &Code<'_>) -> bool {
    code.nodes.iter().any(|node| {
        matches!(
            node,
            Node::Binary(Operation::Assign, ..)
                | Node::Constant(Value::Primitive(Primitive::Callcc))
        )
    })
}

impl Machine<'_> {
    /// The effect of the next step, if it does not halt.
    ///
    /// Filling a `letrec`'s locations is none: only a write or a continuation can have shown them
    /// to another operand, and that was an effect already.
    #[inline(always)]
    pub(super) fn next_effect(&self) -> Effect {
        let sensitive_if = |sensitive| if sensitive { Effect::Sensitive } else { Effect::None };
        match self.focus {
            Focus::Term(node) => sensitive_if(match self.code[node] {
                Node::Variable(name) => self.code[name.variable].is_addressed,
                Node::Letrec(names, _) => names.has_address,
                _ => false,
            }),
            Focus::Value(value) => match self.frames.top(&self.heap) {
                Some(&Frame::Operand(node)) => sensitive_if(match self.code.form(node) {
                    Form::Operator(op) => *op == UnaryOp::Deref,
                    Form::Let(names, _) => names.has_address,
                    _ => false,
                }),
                Some(&Frame::Right(node, left)) => self.effect_of_operation(node, left),
                Some(&Frame::LeftLast(node, _)) => self.effect_of_operation(node, value),
                _ => Effect::None,
            },
        }
    }

    #[inline(always)]
    fn effect_of_operation(&self, node: NodeId, left: Value) -> Effect {
        match (self.code.binary(node).0, left) {
            (Operation::Assign, Value::Location(location)) => Effect::Write(location),
            (Operation::Apply, Value::Primitive(Primitive::Callcc) | Value::Continuation(..)) => {
                Effect::Control
            }
            (Operation::Apply, Value::Primitive(Primitive::Ref)) => Effect::Sensitive,
            (Operation::Apply, Value::Closure(_, case)) if self.code[case].names.has_address => {
                Effect::Sensitive
            }
            _ => Effect::None,
        }
    }

    /// Whether a node gives a value without any effect, as far as its form shows.
    #[inline]
    pub(super) fn is_inert(&self, node: NodeId) -> bool {
        matches!(
            self.code[node],
            Node::Constant(_)
                | Node::LargeInt(_)
                | Node::Str(_)
                | Node::Fun(_)
                | Node::AddressOf(_)
        )
    }
}
