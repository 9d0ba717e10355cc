//! Finds `try` again in the term that the syntax crate makes of it, as it is no sugar in a variant.

use funcheck_syntax::term::{Program, Symbol, Term, TermKind};

use crate::matching::takes_a_name;

/// `try body catch (x) h`
pub(crate) struct Try<'p> {
    pub(crate) throw: Symbol,
    pub(crate) body: &'p Term,
    pub(crate) handler: Handler<'p>,
}

/// `catch (name) body`
#[derive(Clone, Copy)]
pub(crate) struct Handler<'p> {
    pub(crate) name: Symbol,
    pub(crate) body: &'p Term,
}

/// Recognises `callcc (fun $k -> (fun throw -> e) (fun x -> $k h))` by `$k`, which no text can spell.
pub(crate) fn as_try<'p>(term: &'p Term, program: &Program) -> Option<Try<'p>> {
    let (_callcc, receiver) = as_application(term)?;
    let (_, inside) = as_function(receiver).filter(|&(k, _)| program.name(k) == "$k")?;
    let (guarded, catcher) = as_application(inside)?;
    let (throw, body) = as_function(guarded)?;
    let (name, escape) = as_function(catcher)?;
    let (_k, handler) = as_application(escape)?;
    Some(Try { throw, body, handler: Handler { name, body: handler } })
}

fn as_application(term: &Term) -> Option<(&Term, &Term)> {
    let TermKind::Apply(function, argument) = term.kind() else { return None };
    Some((function, argument))
}

fn as_function(term: &Term) -> Option<(Symbol, &Term)> {
    let TermKind::Fun(cases) = term.kind() else { return None };
    takes_a_name(cases)
}
