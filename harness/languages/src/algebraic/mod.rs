//! The algebraic model, at its three levels.

mod answers;
mod engines;
mod tree;

use funcheck_compare::{Answer, Engine, Generator, Language, Question, Recipe, Tree, UsageError};
use funcheck_syntax::SyntaxError;

use self::tree::AlgebraicTree;

pub(crate) struct Algebraic;

impl Language for Algebraic {
    fn name(&self) -> &'static str {
        "algebraic"
    }

    fn extension(&self) -> &'static str {
        "alg"
    }

    fn engines(&self) -> &'static [Engine] {
        &engines::ALL
    }

    fn announces_itself(&self, text: &str) -> bool {
        text.trim_start_matches('\u{feff}').trim_start().starts_with("#lang")
    }

    fn parse(&self, text: &str) -> Result<Box<dyn Tree>, SyntaxError> {
        Ok(Box::new(AlgebraicTree::parse(text)?))
    }

    fn read_answer(&self, _: Question, line: &str) -> Result<Answer, String> {
        answers::read(line)
    }

    fn generator(&'static self, _: &Recipe) -> Result<Generator, UsageError> {
        Err(UsageError("the algebraic language has no generator".to_owned()))
    }

    fn shrink(&self, text: &str, _: &mut dyn FnMut(&str) -> bool) -> String {
        text.to_owned()
    }

    fn features(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn is_portable(&self, answer: &Answer) -> bool {
        answers::is_portable(answer)
    }
}
