//! A state as one line of cells: `<k> … ~> … </k> <env> … </env> <store> … </store>`.
//!
//! Only the innermost frames and bindings are shown. Locations are numbered by age among those
//! that the store holds, so in a long run they are renumbered when garbage is collected.

use std::collections::BTreeSet;
use std::iter;

use funcheck_syntax::abbreviate;
use funcheck_syntax::term::TermKind;

use crate::code::{CaseId, Form, Names, Node, NodeId, Operation, VariableId};
use crate::computation::{Focus, Frame};
use crate::environment::Binding;
use crate::heap::{Env, Location};
use crate::machine::Machine;
use crate::value::Value;

const HOLE: &str = "□";
const FRAMES: usize = 5;
const BINDINGS: usize = 4;
const LOCATIONS: usize = 6;
const ROW_ITEMS: usize = 4;
/// How many levels of a term are outlined, if it is too large to print.
const LEVELS: usize = 3;
/// Widths, in characters.
const FOCUS_WIDTH: usize = 100;
const FRAME_WIDTH: usize = 50;
const CONTENT_WIDTH: usize = 30;
const NAME_WIDTH: usize = 16;

impl Machine<'_> {
    pub(crate) fn cells(&self) -> String {
        let (k, env, store) = (self.computation(), self.environment(self.env), self.store());
        format!("<k> {k} </k> <env> {env} </env> <store> {store} </store>")
    }

    fn computation(&self) -> String {
        let focus = match self.focus {
            Focus::Term(node) => self.node(node, LEVELS),
            Focus::Value(value) => self.value(value),
        };
        let frames = self.frames.iter(&self.heap).map(|f| abbreviate(self.frame(f), FRAME_WIDTH));
        join(iter::once(abbreviate(focus, FOCUS_WIDTH)).chain(frames), 1 + FRAMES, " ~> ")
    }

    fn environment(&self, env: Env) -> String {
        let mut names = Vec::new();
        let entries = self.chain(env).take(BINDINGS + 1).enumerate().filter_map(|(at, binding)| {
            let name = self.code[binding.variable].name;
            let is_hidden = names.contains(&name);
            names.push(name);
            let entry =
                || format!("{} |-> {}", self.name(binding.variable), binding.location.index());
            if at == BINDINGS { Some("…".to_owned()) } else { (!is_hidden).then(entry) }
        });
        map(entries.collect())
    }

    /// The locations that the front of the computation and the bindings lead to, then the newest.
    fn store(&self) -> String {
        let store = &self.heap.store;
        let held =
            |value| if let Value::Location(location) = value { Some(location) } else { None };
        let focus = if let Focus::Value(value) = self.focus { held(value) } else { None };
        let bound = self.chain(self.env).take(BINDINGS).flat_map(|binding| {
            iter::once(binding.location).chain(store[binding.location].and_then(held))
        });
        let newest = (0..store.len()).rev().map(Location::new);
        let mut shown = BTreeSet::new();
        for location in focus.into_iter().chain(bound).chain(newest) {
            if shown.insert(location) && shown.len() == LOCATIONS {
                break;
            }
        }
        let entries = shown.iter().map(|&location| {
            let content = store[location].map_or("⊥".to_owned(), |value| self.value(value));
            format!("{} |-> {}", location.index(), abbreviate(content, CONTENT_WIDTH))
        });
        map(entries.chain((shown.len() < store.len()).then(|| "…".to_owned())).collect())
    }

    fn chain(&self, env: Env) -> impl Iterator<Item = Binding> {
        iter::successors(env, |&id| self.heap.bindings[id].outer).map(|id| self.heap.bindings[id])
    }

    fn frame(&self, frame: Frame) -> String {
        match frame {
            Frame::Operand(node) => self.unary_form(self.code.form(node), HOLE, LEVELS),
            Frame::Left(node) => self.binary_form(node, Some(HOLE), None, LEVELS),
            Frame::Right(node, left) => {
                self.binary_form(node, Some(&self.value(left)), Some(HOLE), LEVELS)
            }
            Frame::RightFirst(node) => self.binary_form(node, None, Some(HOLE), LEVELS),
            Frame::LeftLast(node, right) => {
                let is_last_item =
                    self.code.binary(node).0 == Operation::Row && right == Value::List(None);
                let right = (!is_last_item).then(|| self.value(right));
                self.binary_form(node, Some(HOLE), right.as_deref(), LEVELS)
            }
            Frame::Recover(env) => format!("env({})", self.environment(env)),
        }
    }

    fn value(&self, value: Value) -> String {
        match value {
            Value::Location(location) => format!("loc({})", location.index()),
            Value::Closure(_, case) => format!("closure({})", self.cases(case, 1)),
            Value::Primitive(primitive) => {
                funcheck_syntax::ast::Builtin::from(primitive).keyword().to_owned()
            }
            Value::ConsOf(first) => format!("(cons {})", self.sketch(self.heap.pairs[first].head)),
            Value::Continuation(..) => "cc(…)".to_owned(),
            Value::MuClosure(body) => format!("muclosure({})", self.node(body, 1)),
            _ => self.sketch(value),
        }
    }

    /// A node as it is written, or if that is long, its outermost `levels`.
    fn node(&self, node: NodeId, levels: usize) -> String {
        let source = self.code.source(node);
        if source.printable {
            return abbreviate(self.code.program.expr(source.term), FOCUS_WIDTH);
        }
        let Some(levels) = levels.checked_sub(1) else { return "…".to_owned() };
        match self.code[node] {
            Node::Constant(value) => self.value(value),
            Node::Str(text) => format!("{:?}", abbreviate(text, CONTENT_WIDTH)),
            Node::Unary(ref form, operand) => {
                let first = match form {
                    Form::Let(..) | Form::Fill(..) | Form::If(..) => self.node(operand, levels),
                    _ => self.operand(operand, levels),
                };
                self.unary_form(form, &first, levels)
            }
            Node::Binary(..) => self.binary_form(node, None, None, levels),
            Node::Fun(case) => format!("fun {}", self.cases(case, levels)),
            Node::Letrec(names, _) => format!("letrec {} = … in …", self.names(names)),
            Node::Mu(name, body) => {
                format!("mu {} -> {}", self.name(name), self.node(body, levels))
            }
            Node::Datatype(body) => format!("datatype … {}", self.node(body, levels)),
            _ => "…".to_owned(),
        }
    }

    /// [`Self::node`], in parentheses unless it is an atom.
    fn operand(&self, node: NodeId, levels: usize) -> String {
        let text = self.node(node, levels);
        let is_atom = !text.contains(' ')
            || matches!(self.code[node], Node::Binary(Operation::Row, ..))
            || matches!(
                self.code.source(node).term.kind(),
                TermKind::Str(_) | TermKind::Tuple(_) | TermKind::Constructor(..)
            );
        if is_atom { text } else { format!("({text})") }
    }

    fn unary_form(&self, form: &Form, first: &str, levels: usize) -> String {
        let show = |&node| self.operand(node, levels);
        match form {
            Form::Operator(op) => format!("{}{first}", op.symbol()),
            Form::And(right) => format!("{first} && {}", show(right)),
            Form::Or(right) => format!("{first} || {}", show(right)),
            Form::If(yes, no) => format!("if {first} then {} else {}", show(yes), show(no)),
            Form::Tuple => format!("{{{first}}}"),
            Form::Constructor(name) => {
                format!("{}({first})", abbreviate(self.code.program.name(*name), NAME_WIDTH))
            }
            Form::Let(names, body) => {
                format!("bindTo({}, {first}) ~> {}", self.names(*names), self.node(*body, levels))
            }
            Form::Fill(names, body) => {
                format!("assignTo({}, {first}) ~> {}", self.names(*names), self.node(*body, levels))
            }
            Form::Sequence(next) => format!("{first}; {}", self.node(*next, levels)),
        }
    }

    /// A binary node, with any operand that is given in place of its own.
    fn binary_form(
        &self,
        node: NodeId,
        left: Option<&str>,
        right: Option<&str>,
        levels: usize,
    ) -> String {
        let (operation, first, second) = self.code.binary(node);
        let show = |given: Option<&str>, own| {
            given.map_or_else(|| self.operand(own, levels), String::from)
        };
        let left = match operation {
            Operation::Row => left.map_or_else(|| self.node(first, levels), String::from),
            _ => show(left, first),
        };
        match operation {
            Operation::Operator(op) => format!("{left} {} {}", op.symbol(), show(right, second)),
            Operation::Apply => format!("{left} {}", show(right, second)),
            Operation::Assign => format!("{left} := {}", show(right, second)),
            Operation::Row if right.is_some() => format!("[{left} | {}]", show(right, second)),
            Operation::Row => {
                let rest = self.row_items(second).map(|item| self.node(item, levels));
                format!("[{}]", join(iter::once(left).chain(rest), ROW_ITEMS, ", "))
            }
        }
    }

    fn row_items(&self, mut row: NodeId) -> impl Iterator<Item = NodeId> {
        iter::from_fn(move || {
            let Node::Binary(_, item, rest) = self.code[row] else { return None };
            row = rest;
            Some(item)
        })
    }

    /// The first of a closure's cases.
    fn cases(&self, first: CaseId, levels: usize) -> String {
        let case = &self.code[first];
        let pattern = match case.printable {
            true => abbreviate(self.code.program.pattern_expr(case.pattern), CONTENT_WIDTH),
            false => "…".to_owned(),
        };
        let others = if case.is_last { "" } else { " | …" };
        format!("{pattern} -> {}{others}", self.node(case.body, levels))
    }

    fn names(&self, names: Names) -> String {
        join(names.iter().map(|variable| self.name(variable)), BINDINGS, " ")
    }

    fn name(&self, variable: VariableId) -> String {
        abbreviate(self.code.program.name(self.code[variable].name), NAME_WIDTH)
    }
}

/// The first `limit` items, then `…` if there are more.
fn join(mut items: impl Iterator<Item = String>, limit: usize, separator: &str) -> String {
    let mut shown: Vec<_> = items.by_ref().take(limit).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

fn map(entries: Vec<String>) -> String {
    if entries.is_empty() { ".Map".to_owned() } else { entries.join(", ") }
}
