//! `head`, `tail` and `null?`. They are sugar for functions with patterns, but so common that each
//! is a value of its own, which needs no closure and binds no name.

use funcheck_syntax::term::{Case, PatternKind, Program, TermKind};

use crate::heap::Heap;
use crate::value::{Kind, Value};

#[derive(Clone, Copy)]
pub(crate) enum Selector {
    Head,
    Tail,
    IsNull,
}

impl Selector {
    /// The selector that these cases stand for. Only sugar has names that start with `$`.
    pub(crate) fn of(cases: &[Case], program: &Program) -> Option<Selector> {
        let Case { pattern, body } = cases.last()?;
        let PatternKind::Cons(head, _) = pattern.kind() else { return None };
        let PatternKind::Var(head) = head.kind() else { return None };
        program.name(*head).starts_with('$').then(|| match body.kind() {
            TermKind::Var(name) if name == head => Selector::Head,
            TermKind::Var(_) => Selector::Tail,
            _ => Selector::IsNull,
        })
    }

    /// Its result, unless none of its cases matches `v`.
    #[inline(always)]
    pub(crate) fn apply(self, v: Value, heap: &Heap) -> Option<Value> {
        let Kind::List(items) = v.kind() else { return None };
        let first = heap.cells.get(items);
        Some(match self {
            Selector::Head => first?.value,
            Selector::Tail => Kind::List(first?.next).into(),
            Selector::IsNull => first.is_none().into(),
        })
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Selector::Head => "Head",
            Selector::Tail => "Tail",
            Selector::IsNull => "IsNull",
        }
    }
}
