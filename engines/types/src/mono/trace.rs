//! A configuration on one line, in the paper's cells. The next task and the newest bindings come
//! first, and `…` stands for the rest.

use funcheck_syntax::term::TermKind;
use funcheck_syntax::{Name, abbreviate};

use super::tenv::Tenv;
use super::unifier::AsWritten;
use super::{Configuration, K, Task};
use crate::sketch;
use crate::tree::{Graph, TypeId};

/// The most that is shown of the tasks, of an environment and of the unifier.
const TASKS: usize = 3;
const BINDINGS: usize = 3;
const SOLUTIONS: usize = 5;
/// The most characters in one cell.
const CHARACTERS: usize = 160;

impl Configuration<'_, '_> {
    pub(super) fn show(&self) -> String {
        let mut cells: Vec<_> = self.tasks.iter().rev().take(TASKS).map(|t| self.task(t)).collect();
        if self.tasks.len() > TASKS {
            cells.push(format!("… {} more", self.tasks.len() - TASKS));
        }
        cells.extend(self.program_type.map(|ty| format!("<task> {} </task>", k(self.written(ty)))));
        format!("{} {}", cells.join(" "), cell("mgu", self.unifier()))
    }

    /// The last configuration, in which θ has been applied and is gone.
    pub(super) fn show_result(&self, program_type: TypeId) -> String {
        format!("<task> {} </task>", k(self.sketch(&self.mgu, program_type)))
    }

    fn task(&self, task: &Task<'_>) -> String {
        let program = self.survey.program;
        let equation = |left: String, right| format!("{left} = {}", self.written(right));
        let computation = match task.k {
            K::Program(term) => sketch::of_term(program, term),
            K::Term(term, ty, _) => {
                let text = sketch::of_term(program, term);
                // Keeps the task's `=` apart from those of a binder.
                let has_equals = matches!(
                    term.kind(),
                    TermKind::Let(..) | TermKind::Letrec(..) | TermKind::Datatype(..)
                );
                equation(if has_equals { format!("({text})") } else { text }, ty)
            }
            K::Pattern(pattern, ty, _) => equation(sketch::of_pattern(program, pattern), ty),
            K::Equation(sides) => equation(self.written(sides.found), sides.expected),
            K::Empty => ".K".to_owned(),
        };
        // Only terms and patterns read their environment.
        let tenv = match task.k {
            K::Term(..) | K::Pattern(..) if task.tenv != Tenv::EMPTY => {
                format!(" {}", cell("tenv", self.environment(task.tenv)))
            }
            _ => String::new(),
        };
        format!("<task> {}{tenv} </task>", k(computation))
    }

    fn environment(&self, tenv: Tenv) -> String {
        let mut bindings = self.tenvs.list(tenv);
        let entry =
            |(name, ty)| format!("{} ↦ {}", self.survey.program.name(name), self.written(ty));
        let shown = bindings.by_ref().take(BINDINGS).flatten().map(entry).collect();
        map(shown, bindings.next().is_some())
    }

    fn unifier(&self) -> String {
        let domain = self.mgu.domain();
        let entry = |&variable: &TypeId| {
            format!("{} ↦ {}", self.written(variable), self.sketch(&self.mgu, variable))
        };
        map(domain.iter().rev().take(SOLUTIONS).map(entry).collect(), domain.len() > SOLUTIONS)
    }

    fn written(&self, ty: TypeId) -> String {
        self.sketch(&AsWritten(&self.mgu), ty)
    }

    /// Variables are `'t1`, `'t2`, … in the order that the rules made them, on every line alike.
    fn sketch(&self, graph: &dyn Graph, ty: TypeId) -> String {
        let mut name =
            |variable| Name::from(format!("t{}", self.mgu.number(variable).unwrap_or(0)));
        sketch::of_type(graph, ty, &self.survey.declarations, &mut name)
    }
}

fn map(mut entries: Vec<String>, has_more: bool) -> String {
    entries.extend(has_more.then(|| "…".to_owned()));
    if entries.is_empty() { ".Map".to_owned() } else { entries.join(", ") }
}

fn k(computation: String) -> String {
    cell("k", computation)
}

fn cell(label: &str, content: String) -> String {
    format!("<{label}> {} </{label}>", abbreviate(content, CHARACTERS))
}
