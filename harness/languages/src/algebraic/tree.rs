//! A file of the algebraic model, as the harness questions it.

use std::collections::BTreeSet;

use funcheck_algebraic::{Program, Sexp, Source, read};
use funcheck_compare::{Answer, Calls, Construct, Engine, Law, Run, Tree, TreeFormat};
use funcheck_syntax::SyntaxError;
use funcheck_syntax::observe::Observer;

use super::forms::Desugared;
use super::{constructs, engines, export, laws};

pub(super) struct AlgebraicTree {
    pub(super) source: Source,
    pub(super) program: Program,
}

impl AlgebraicTree {
    pub(super) fn parse(text: &str) -> Result<AlgebraicTree, SyntaxError> {
        let source = read(text)?;
        Ok(AlgebraicTree { program: Program::new(&source)?, source })
    }

    /// Every atom, string and list of the file.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &Sexp> {
        let mut pending = Vec::from_iter(&self.source.terms);
        std::iter::from_fn(move || {
            pending.pop().inspect(|sexp| pending.extend(sexp.as_list().unwrap_or_default()))
        })
    }
}

impl Tree for AlgebraicTree {
    fn size(&self) -> usize {
        self.nodes().count()
    }

    fn run(&self, engine: &Engine, fuel: u64, observer: Option<&mut dyn Observer>) -> Run {
        engines::run(&self.program, engine, fuel, observer)
    }

    fn constructs(&self) -> BTreeSet<Construct> {
        constructs::of(self)
    }

    fn features(&self) -> Vec<&'static str> {
        constructs::features(self)
    }

    fn export(&self, format: TreeFormat) -> String {
        Desugared::new(&self.program).map(|file| export::export(&file, format)).unwrap_or_default()
    }

    fn calls(&self, fuel: u64) -> Calls {
        // A file that is too large to export is too large to hand over in any form.
        let demands =
            Desugared::new(&self.program).and_then(|_| engines::demands(&self.program, fuel));
        demands.unwrap_or(Calls { steps: u64::MAX, ..Calls::default() })
    }

    fn violation(&self, law: &Law, _: &Answer, fuel: u64) -> Option<(Answer, Answer)> {
        laws::violation(law, self, fuel)
    }
}
