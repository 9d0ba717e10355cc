//! Programs that only a solution can read: text in, a line out.

use std::collections::BTreeSet;

use funcheck_compare::{
    Answer, Calls, Construct, Engine, Generator, Language, Question, Recipe, Run, Tree, TreeFormat,
    UsageError,
};
use funcheck_syntax::SyntaxError;
use funcheck_syntax::observe::Observer;

use crate::FUN;

/// It goes by FUN's name, as suites and files need not say that they are in another syntax.
pub(super) struct AnySyntax;

/// A text of so many words.
struct Unread(usize);

impl Language for AnySyntax {
    fn name(&self) -> &'static str {
        FUN.name()
    }

    fn extension(&self) -> &'static str {
        FUN.extension()
    }

    fn engines(&self) -> &'static [Engine] {
        FUN.engines()
    }

    fn parse(&self, text: &str) -> Result<Box<dyn Tree>, SyntaxError> {
        Ok(Box::new(Unread(text.split_whitespace().count())))
    }

    /// An outcome line has one spelling, so it equals no line that is not one.
    fn read_answer(&self, question: Question, line: &str) -> Result<Answer, String> {
        let line = line.trim();
        match FUN.read_answer(question, line) {
            // That is how a starter reports an uncaught exception.
            Err(why) if line.starts_with("crashed:") => Err(why),
            read => Ok(read.unwrap_or_else(|_| Answer::Value(line.to_owned()))),
        }
    }

    fn generator(&'static self, _recipe: &Recipe) -> Result<Generator, UsageError> {
        Err(UsageError("programs cannot be generated in a syntax that is not FUN's".to_owned()))
    }

    fn shrink(&self, text: &str, _still_fails: &mut dyn FnMut(&str) -> bool) -> String {
        text.to_owned()
    }

    fn features(&self) -> Vec<&'static str> {
        FUN.features()
    }
}

impl Tree for Unread {
    fn size(&self) -> usize {
        self.0
    }

    fn run(&self, _engine: &Engine, _fuel: u64, _observer: Option<&mut dyn Observer>) -> Run {
        Answer::Unsupported("syntax".to_owned()).into()
    }

    fn constructs(&self) -> BTreeSet<Construct> {
        BTreeSet::new()
    }

    fn features(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn export(&self, _format: TreeFormat) -> String {
        unreachable!("a standard that hands over trees takes no other syntax")
    }

    fn calls(&self, _fuel: u64) -> Calls {
        Calls::default()
    }
}
