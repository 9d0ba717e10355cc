//! A state as one line of a trace: the whole term, abbreviated away from the focus, and the store.
//!
//! Terms become expressions, for the shared printer to put in the parentheses. What has no FUN
//! spelling goes in as a name. Each piece uses up room, so the work is bounded as the line is.

use dashu_int::ops::BitTest;
use funcheck_syntax::ast::{self, Builtin, Expr, ExprKind};
use funcheck_syntax::term::{Pattern, PatternKind, Symbol};
use funcheck_syntax::{IBig, Infix, Name, abbreviate};

use crate::context::{Context, Frame, Hole};
use crate::load::{Binds, Source};
use crate::term::{Binder, Case, Form, Term, Terms};
use crate::value::{Items, Row, Value};

/// Roughly how many characters the focus, its context and one stored value may take.
const FOCUS_ROOM: usize = 220;
const CONTEXT_ROOM: usize = 140;
const STORED_ROOM: usize = 24;
/// Roughly how many characters a node's own punctuation takes.
const NODE_WIDTH: usize = 3;
/// The most characters in a name or string, in the term, and in the store.
const WORD_LIMIT: usize = 32;
const TERM_LIMIT: usize = 500;
const STORE_LIMIT: usize = 160;
const LOCATIONS_SHOWN: usize = 4;

pub(crate) fn state(source: &Source, focus: &Term, context: &Context, store: &[Value]) -> String {
    let mut writer = Writer { source, room: FOCUS_ROOM };
    let focus = writer.term(focus);
    writer.room += CONTEXT_ROOM;
    let term = abbreviate(writer.plug(focus, context.frames()), TERM_LIMIT);
    if store.is_empty() {
        return term;
    }
    let hidden = store.len().saturating_sub(LOCATIONS_SHOWN);
    let mut cells = Vec::from_iter((hidden > 0).then(|| "…".to_owned()));
    cells.extend(store.iter().enumerate().skip(hidden).map(|(location, value)| {
        format!("#{location} ↦ {}", Writer { source, room: STORED_ROOM }.value(value))
    }));
    format!("{term}  ⟨{}⟩", abbreviate(cells.join(", "), STORE_LIMIT))
}

struct Writer<'a> {
    source: &'a Source<'a>,
    room: usize,
}

impl Writer<'_> {
    /// `inner` in as many of the frames, innermost first, as there is room for.
    fn plug<'f>(&mut self, mut inner: Expr, frames: impl Iterator<Item = &'f Frame>) -> Expr {
        for frame in frames {
            if !self.take(2 * NODE_WIDTH) {
                return ExprKind::Constructor("…".into(), Some(vec![inner])).into();
            }
            inner = self.frame(&frame.hole, inner).into();
        }
        inner
    }

    fn frame(&mut self, hole: &Hole, inner: Expr) -> ExprKind {
        match hole {
            Hole::Operand(op) => ExprKind::Unary(*op, inner),
            Hole::Left(op, right) => ExprKind::Infix(*op, inner, self.term(right)),
            Hole::Right(op, left) => ExprKind::Infix(Infix::Binary(*op), self.value(left), inner),
            Hole::Assigned(target) => ExprKind::Infix(Infix::Assign, self.value(target), inner),
            Hole::Function(argument) => ExprKind::Apply(inner, self.term(argument)),
            Hole::Argument(function) => ExprKind::Apply(self.value(function), inner),
            Hole::Condition(yes, no) => ExprKind::If(inner, self.term(yes), self.term(no)),
            Hole::Item { row, items, position, done } => {
                let mut shown = self.values(done);
                shown.reverse();
                shown.push(inner);
                shown.extend(self.terms(&items[*position as usize + 1..]));
                self.row(*row, shown)
            }
        }
    }

    fn term(&mut self, term: &Term) -> Expr {
        match term {
            Term::Value(value) => self.value(value),
            Term::Variable(variable) => self.piece(|this| ExprKind::Var(this.bound(variable.name))),
            Term::Node(node) => self.piece(|this| this.form(&node.form)),
        }
    }

    fn form(&mut self, form: &Form) -> ExprKind {
        match form {
            Form::Row(row, items) => {
                let items = self.terms(items);
                self.row(*row, items)
            }
            Form::Unary(op, operand) => ExprKind::Unary(*op, self.term(operand)),
            Form::Infix(op, a, b) => ExprKind::Infix(*op, self.term(a), self.term(b)),
            Form::Apply(a, b) => ExprKind::Apply(self.term(a), self.term(b)),
            Form::If(a, b, c) => ExprKind::If(self.term(a), self.term(b), self.term(c)),
            Form::Let(names, rights, body) => {
                ExprKind::Let(self.bindings(*names, rights), self.term(body))
            }
            Form::Letrec(names, rights, body) => {
                ExprKind::Letrec(self.bindings(*names, rights), self.term(body))
            }
            Form::Fun(cases) => self.function(cases),
            Form::Mu(name, body) => ExprKind::Mu(self.nth_name(*name, 0), self.term(body)),
            Form::MutualMu(names, functions, position) => {
                let member = self.nth_name(*names, *position as usize);
                let names = self.parameter(*names);
                let functions = Expr::from(ExprKind::Tuple(self.terms(functions)));
                ExprKind::Var(format!("(mu {names} -> {functions}).{member}").into())
            }
            Form::Malformed(index) => self.verbatim(self.source.malformed[*index as usize].1),
        }
    }

    fn value(&mut self, value: &Value) -> Expr {
        self.piece(|this| match value {
            Value::Int(n) => this.integer(&IBig::from(*n)),
            Value::LargeInt(n) => this.integer(n),
            Value::Bool(b) => ExprKind::Bool(*b),
            Value::Str(text) => ExprKind::Str(this.word(text.as_str())),
            Value::Name(name) => ExprKind::Var(this.name(*name)),
            Value::Constant(name) => ExprKind::Constructor(this.name(*name), None),
            Value::List(items) => ExprKind::List(this.values(items)),
            Value::Tuple(items) => ExprKind::Tuple(this.values(items)),
            Value::Constructor(name, items) => {
                ExprKind::Constructor(this.name(*name), Some(this.values(items)))
            }
            Value::Location(location) => ExprKind::Var(format!("#{location}").into()),
            Value::Fun { cases, skipped } => this.function(&cases[*skipped as usize..]),
            Value::Primitive(primitive) => ExprKind::Builtin((*primitive).into()),
            Value::ConsOf(head) => {
                ExprKind::Apply(ExprKind::Builtin(Builtin::Cons).into(), this.value(head))
            }
            Value::Continuation(context) => {
                let context = this.plug(ExprKind::Var("□".into()).into(), context.frames.iter());
                ExprKind::Constructor("cc".into(), Some(vec![context]))
            }
        })
    }

    fn function(&mut self, cases: &[Case]) -> ExprKind {
        let case = |this: &mut Self, case: &Case| ast::Case {
            pattern: this.parameter(case.binder),
            body: this.term(&case.body),
        };
        ExprKind::Fun(self.some(cases, case))
    }

    fn bindings(&mut self, names: Binder, rights: &Terms) -> Vec<ast::Binding> {
        self.some(rights.iter().enumerate(), |this, (position, right)| ast::Binding {
            left: this.piece(|this| ExprKind::Var(this.nth_name(names, position))),
            right: this.term(right),
        })
    }

    fn parameter(&mut self, binder: Binder) -> Expr {
        let name = |this: &mut Self, name| this.piece(|this| ExprKind::Var(this.bound(name)));
        match self.source.binds(binder) {
            Binds::Pattern(pattern) => self.pattern(pattern),
            Binds::Names(bindings) => {
                ExprKind::Tuple(self.some(bindings.iter().map(|binding| binding.name), name)).into()
            }
            Binds::Name(only) => name(self, only),
        }
    }

    fn pattern(&mut self, pattern: &Pattern) -> Expr {
        self.piece(|this| match pattern.kind() {
            PatternKind::Var(name) => ExprKind::Var(this.bound(*name)),
            PatternKind::Int(n) => this.integer(n),
            PatternKind::Bool(b) => ExprKind::Bool(*b),
            PatternKind::Str(text) => ExprKind::Str(this.word(text)),
            PatternKind::List(items) => ExprKind::List(this.some(items, Self::pattern)),
            PatternKind::Cons(head, tail) => {
                ExprKind::ListWithTail(vec![this.pattern(head)], this.pattern(tail))
            }
            PatternKind::Tuple(items) => ExprKind::Tuple(this.some(items, Self::pattern)),
            PatternKind::Constructor(name, items) => ExprKind::Constructor(
                this.name(*name),
                items.as_ref().map(|items| this.some(items, Self::pattern)),
            ),
            PatternKind::Other(expr) => this.verbatim(expr),
        })
    }

    fn row(&mut self, row: Row, items: Vec<Expr>) -> ExprKind {
        match row {
            Row::List => ExprKind::List(items),
            Row::Tuple => ExprKind::Tuple(items),
            Row::Constructor(name) => ExprKind::Constructor(self.name(name), Some(items)),
        }
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Expr> {
        self.some(terms, Self::term)
    }

    fn values(&mut self, items: &Items) -> Vec<Expr> {
        self.some(items.iter(), Self::value)
    }

    fn integer(&mut self, n: &IBig) -> ExprKind {
        const BITS_PER_DIGIT: usize = 3;
        let digits = n.bit_len() / BITS_PER_DIGIT;
        self.take(digits.min(WORD_LIMIT));
        if digits > WORD_LIMIT {
            return ExprKind::Var("<large integer>".into());
        }
        ExprKind::Int(n.clone())
    }

    fn verbatim(&mut self, expr: &Expr) -> ExprKind {
        ExprKind::Var(format!("({})", self.word(expr)).into())
    }

    fn nth_name(&mut self, binder: Binder, position: usize) -> Name {
        match self.source.binds(binder) {
            Binds::Names(bindings) => self.bound(bindings[position].name),
            Binds::Name(name) => self.bound(name),
            Binds::Pattern(_) => unreachable!("only a case has a pattern"),
        }
    }

    /// A bound name gets a prime if it is also free somewhere, so that no capture seems to happen.
    fn bound(&mut self, symbol: Symbol) -> Name {
        let name = self.name(symbol);
        if self.source.free_names.contains(&symbol) { format!("{name}'").into() } else { name }
    }

    fn name(&mut self, symbol: Symbol) -> Name {
        self.word(self.source.program.name(symbol)).into()
    }

    fn word(&mut self, text: impl std::fmt::Display) -> String {
        let word = abbreviate(text, WORD_LIMIT);
        self.take(word.len());
        word
    }

    /// Writes items while there is room, and then one more, which comes out as `…`.
    fn some<T, R>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> R,
    ) -> Vec<R> {
        let mut written = Vec::new();
        for item in items {
            let is_last = self.room == 0;
            written.push(write(self, item));
            if is_last {
                break;
            }
        }
        written
    }

    /// One node, or `…` if there is no room left.
    fn piece(&mut self, write: impl FnOnce(&mut Self) -> ExprKind) -> Expr {
        if self.take(NODE_WIDTH) { write(self) } else { ExprKind::Var("…".into()) }.into()
    }

    /// Uses up room, and says whether there was any.
    fn take(&mut self, width: usize) -> bool {
        let had_room = self.room > 0;
        self.room = self.room.saturating_sub(width);
        had_room
    }
}
