//! Finds the bindings whose address is taken, which must be known before they are generalized.

use std::ptr;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::{Purpose, Symbol, Term, Tree};

/// The names that some `&x` refers to, each known by its place in its binder.
pub(super) struct Addressed(FxHashSet<*const Symbol>);

enum Task<'a> {
    Visit(Tree<'a>),
    /// Visits terms with more names in scope.
    Under(&'a [Symbol], &'a [Tree<'a>]),
    Leave(&'a [Symbol]),
}

impl Addressed {
    pub(super) fn of(program: Tree<'_>) -> Addressed {
        let mut scopes: FxHashMap<Symbol, Vec<*const Symbol>> = FxHashMap::default();
        let (mut addressed, mut tasks) = (FxHashSet::default(), vec![Task::Visit(program)]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(Term::AddressOf(name)) => {
                    addressed.extend(scopes.get(name).and_then(|bindings| bindings.last()));
                }
                Task::Visit(term) => visit_parts(term, &mut tasks),
                Task::Under(names, terms) => {
                    names.iter().for_each(|name| scopes.entry(*name).or_default().push(name));
                    tasks.push(Task::Leave(names));
                    tasks.extend(terms.iter().copied().map(Task::Visit));
                }
                Task::Leave(names) => {
                    for name in names {
                        scopes.entry(*name).or_default().pop();
                    }
                }
            }
        }
        Addressed(addressed)
    }

    /// `name` must be a binder's own, not a copy.
    pub(super) fn contains(&self, name: &Symbol) -> bool {
        self.0.contains(&ptr::from_ref(name))
    }
}

fn visit_parts<'a>(term: Tree<'a>, tasks: &mut Vec<Task<'a>>) {
    use std::slice::from_ref as one;
    match term {
        Term::Row(Purpose::Let(binder), values) => {
            tasks.extend([Task::Under(&[], values), Task::Under(binder.names, one(&binder.body))]);
        }
        Term::Row(Purpose::Letrec(binder), values) => {
            tasks.extend([values, one(&binder.body)].map(|terms| Task::Under(binder.names, terms)));
        }
        Term::Row(_, items) => tasks.push(Task::Under(&[], items)),
        Term::Unary(_, inner) | Term::Datatype(_, inner) => tasks.push(Task::Visit(inner)),
        Term::Infix(_, a, b) | Term::Apply(a, b) => tasks.extend([*a, *b].map(Task::Visit)),
        Term::If(a, b, c) => tasks.extend([*a, *b, *c].map(Task::Visit)),
        Term::Try(guarded) => tasks.extend([
            Task::Under(one(&guarded.throw), one(&guarded.body)),
            Task::Under(one(&guarded.caught), one(&guarded.handler)),
        ]),
        Term::Fun(cases) => {
            tasks.extend(cases.iter().map(|case| Task::Under(case.names, one(&case.body))))
        }
        Term::Mu(name, body) => tasks.push(Task::Under(one(name), one(body))),
        Term::Literal(_)
        | Term::Var(_)
        | Term::Builtin(_)
        | Term::Constant(_)
        | Term::AddressOf(_)
        | Term::Stuck(_) => {}
    }
}
