//! The fixed terms of `prelude.alg`. Each thread reads them once, and all its translations share them.

use crate::parse::{Definitions, parse_with};
use crate::term::Term;
use crate::{Sexp, SexpKind, read};

thread_local! {
    static PRELUDE: Definitions = load();
}

/// The closed term that the prelude calls `name`.
pub(super) fn defined(name: &str) -> Term {
    PRELUDE.with(|prelude| prelude[name].clone())
}

fn load() -> Definitions {
    let source = read(include_str!("prelude.alg")).expect("the prelude is well formed");
    let mut definitions = Definitions::default();
    for definition in source.terms.iter().map(without_spans) {
        let (name, items) = (definition.as_list().and_then(<[Sexp]>::split_first))
            .and_then(|(name, items)| Some((name.as_atom()?, items)))
            .expect("each definition starts with its name");
        let term = parse_with(items, &definitions).expect("each definition is a term");
        definitions.insert(name.into(), term);
    }
    definitions
}

/// A place in the prelude would be mistaken for one in the user's program.
fn without_spans(sexp: &Sexp) -> Sexp {
    match sexp.kind() {
        SexpKind::List(items) => Sexp::list(items.iter().map(without_spans)),
        leaf => leaf.clone().into(),
    }
}
