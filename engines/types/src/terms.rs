//! Walking over terms and patterns.

use funcheck_syntax::term::{Binding, Case, Pattern, PatternKind, Term, TermKind};

/// The terms directly inside `term`, in source order.
pub(crate) fn subterms(term: &Term) -> impl Iterator<Item = &Term> {
    let (mut items, mut bindings, mut cases): (&[Term], &[Binding], &[Case]) = (&[], &[], &[]);
    let mut last = [None; 3];
    match term.kind() {
        TermKind::Int(_)
        | TermKind::Bool(_)
        | TermKind::Str(_)
        | TermKind::Var(_)
        | TermKind::Primitive(_)
        | TermKind::AddressOf(_)
        | TermKind::Constructor(_, None)
        | TermKind::BadBinding(_)
        | TermKind::BadExpression(_) => {}
        TermKind::List(row) | TermKind::Tuple(row) | TermKind::Constructor(_, Some(row)) => {
            items = row;
        }
        TermKind::Unary(_, e) | TermKind::Mu(_, e) | TermKind::Datatype(_, e) => last[0] = Some(e),
        TermKind::Binary(_, a, b)
        | TermKind::And(a, b)
        | TermKind::Or(a, b)
        | TermKind::Assign(a, b)
        | TermKind::Seq(a, b)
        | TermKind::Apply(a, b) => last = [Some(a), Some(b), None],
        TermKind::If(a, b, c) => last = [Some(a), Some(b), Some(c)],
        TermKind::Let(row, body) | TermKind::Letrec(row, body) => {
            (bindings, last[0]) = (row, Some(body));
        }
        TermKind::Fun(row) => cases = row,
    }
    let values = bindings.iter().map(|binding| &binding.value);
    let bodies = cases.iter().map(|case| &case.body);
    items.iter().chain(values).chain(bodies).chain(last.into_iter().flatten())
}

/// `whole` and all the patterns inside it, in source order.
pub(crate) fn patterns_within(whole: &Pattern) -> impl Iterator<Item = &Pattern> {
    // The commonest pattern, a name, leaves `pending` unallocated.
    let (mut first, mut pending) = (Some(whole), Vec::new());
    std::iter::from_fn(move || {
        let pattern = first.take().or_else(|| pending.pop())?;
        match pattern.kind() {
            PatternKind::List(items)
            | PatternKind::Tuple(items)
            | PatternKind::Constructor(_, Some(items)) => pending.extend(items.iter().rev()),
            PatternKind::Cons(head, tail) => pending.extend([tail, head]),
            _ => {}
        }
        Some(pattern)
    })
}
