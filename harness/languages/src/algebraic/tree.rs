//! A file of the algebraic model, as the harness questions it.

use std::collections::BTreeSet;

use funcheck_algebraic::{Program, Source, read};
use funcheck_compare::{Calls, Construct, Engine, Run, Tree, TreeFormat};
use funcheck_syntax::SyntaxError;
use funcheck_syntax::observe::Observer;

use super::engines;

pub(super) struct AlgebraicTree {
    pub(super) source: Source,
    pub(super) program: Program,
}

impl AlgebraicTree {
    pub(super) fn parse(text: &str) -> Result<AlgebraicTree, SyntaxError> {
        let source = read(text)?;
        Ok(AlgebraicTree { program: Program::new(&source)?, source })
    }
}

impl Tree for AlgebraicTree {
    fn size(&self) -> usize {
        self.source.terms.len()
    }

    fn run(&self, engine: &Engine, fuel: u64, observer: Option<&mut dyn Observer>) -> Run {
        engines::run(&self.program, engine, fuel, observer)
    }

    fn constructs(&self) -> BTreeSet<Construct> {
        BTreeSet::new()
    }

    fn features(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn export(&self, _: TreeFormat) -> String {
        self.program.to_string()
    }

    fn calls(&self, fuel: u64) -> Calls {
        engines::demands(&self.program, fuel)
    }
}
