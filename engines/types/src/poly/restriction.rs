//! The value restriction: which bindings keep one type.

use funcheck_syntax::term::{Binding, Program, Symbol, Term, TermKind};
use funcheck_syntax::{Span, deeper};

use crate::error::{TypeError, quoted};
use crate::survey::Survey;

/// A binding that may not be generalized, nor may the others of its `letrec`.
#[derive(Clone, Copy)]
pub(super) struct Restricted {
    name: Symbol,
    value: Span,
    cause: Cause,
    has_siblings: bool,
}

#[derive(Clone, Copy)]
enum Cause {
    NotAValue,
    Addressed,
}

impl Restricted {
    /// The first binding that keeps a group from being generalized.
    pub(super) fn among(group: &[Binding], survey: &Survey<'_>) -> Option<Restricted> {
        group.iter().find_map(|binding| {
            let cause = if !is_syntactic_value(&binding.value) {
                Cause::NotAValue
            } else if survey.is_addressed(binding) {
                Cause::Addressed
            } else {
                return None;
            };
            let has_siblings = group.len() > 1;
            Some(Restricted { name: binding.name, value: binding.value.span, cause, has_siblings })
        })
    }

    /// Adds to an error that this binding is its cause.
    pub(super) fn explain(self, error: TypeError, program: &Program) -> TypeError {
        let name = quoted(program.name(self.name));
        let cause = match self.cause {
            Cause::NotAValue => "its right side is not a syntactic value",
            Cause::Addressed => "its address is taken with `&`",
        };
        let siblings =
            if self.has_siblings { ", and so has each name of its `letrec`" } else { "" };
        error
            .with_label(self.value, format!("{name} is bound to this, and not generalized"))
            .with_hint(format!("the value restriction: as {cause}, {name} has one type{siblings}"))
    }
}

fn is_syntactic_value(term: &Term) -> bool {
    match term.kind() {
        TermKind::Fun(_)
        | TermKind::Int(_)
        | TermKind::Bool(_)
        | TermKind::Str(_)
        | TermKind::Var(_)
        | TermKind::Primitive(_)
        | TermKind::Constructor(_, None) => true,
        TermKind::List(items) | TermKind::Tuple(items) | TermKind::Constructor(_, Some(items)) => {
            deeper(|| items.iter().all(is_syntactic_value))
        }
        _ => false,
    }
}
