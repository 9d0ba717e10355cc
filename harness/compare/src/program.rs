//! A text in some language, read once and asked many things.

use std::cell::RefCell;
use std::collections::BTreeSet;

use funcheck_reports::{Explanation, Label};
use funcheck_syntax::SyntaxError;
use funcheck_syntax::observe::Observer;

use crate::panics::caught;
use crate::{Answer, Construct, Engine, Language, Law, Mistake, Question, Run, Search, Tree};

/// A program, whether or not it parses. A panic in an engine comes back as its answer.
pub struct Program {
    language: &'static dyn Language,
    text: String,
    tree: Result<Box<dyn Tree>, SyntaxError>,
    /// The runs that used up their fuel, by engine and budget: they are too slow to repeat.
    exhausted: RefCell<Vec<(&'static str, u64, Run)>>,
}

impl Program {
    /// Reads `text`.
    pub fn new(language: &'static dyn Language, text: impl Into<String>) -> Program {
        let text = text.into();
        let tree = language.parse(&text);
        Program::from_parts(language, text, tree)
    }

    /// A program that its language has already read.
    pub fn from_parts(
        language: &'static dyn Language,
        text: String,
        tree: Result<Box<dyn Tree>, SyntaxError>,
    ) -> Program {
        Program { language, text, tree, exhausted: RefCell::default() }
    }

    /// Its language.
    pub fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// Its source.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its tree, if it parses.
    pub fn tree(&self) -> Option<&dyn Tree> {
        self.tree.as_deref().ok()
    }

    /// Why it does not parse.
    pub fn syntax_error(&self) -> Option<Explanation> {
        self.tree.as_ref().err().map(explain)
    }

    /// Something that parses, but is probably not what its author meant.
    pub fn warning(&self) -> Option<Explanation> {
        self.tree()?.warning().as_ref().map(explain)
    }

    /// Its number of nodes; none if it does not parse.
    pub fn size(&self) -> usize {
        self.tree().map_or(0, Tree::size)
    }

    /// The constructs that tell it from other programs.
    pub fn constructs(&self) -> BTreeSet<Construct> {
        self.tree().map(Tree::constructs).unwrap_or_default()
    }

    /// Its features on which the engine's definition is known to differ from the standard.
    pub fn differences(&self, engine: &Engine) -> Vec<&'static str> {
        self.tree().map(|tree| tree.differences(engine)).unwrap_or_default()
    }

    /// Runs an engine.
    pub fn run(&self, engine: &Engine, fuel: u64) -> Run {
        let mut exhausted = self.exhausted.borrow_mut();
        let earlier =
            exhausted.iter().find(|(name, given, _)| (*name, *given) == (engine.name, fuel));
        if let Some((.., run)) = earlier {
            return run.clone();
        }
        let run = self.run_with(engine, fuel, None);
        if run.answer == Answer::OutOfFuel {
            exhausted.push((engine.name, fuel, run.clone()));
        }
        run
    }

    /// Runs an engine, which tells the observer of each step.
    pub fn run_observed(&self, engine: &Engine, fuel: u64, observer: &mut dyn Observer) -> Run {
        self.run_with(engine, fuel, Some(observer))
    }

    fn run_with(&self, engine: &Engine, fuel: u64, observer: Option<&mut dyn Observer>) -> Run {
        match self.tree() {
            Some(tree) => caught(|| tree.run(engine, fuel, observer)).unwrap_or_else(Run::from),
            None => Run { explanation: self.syntax_error(), ..Answer::SyntaxError.into() },
        }
    }

    /// The outcomes of every order of evaluation; `None` if its language has only one.
    pub fn search(&self, fuel: u64) -> Option<Search> {
        let only = |answer| Some(Search { answers: vec![answer], complete: true });
        match self.tree() {
            Some(tree) => caught(|| tree.search(fuel)).unwrap_or_else(only),
            None => only(Answer::SyntaxError),
        }
    }

    /// The answer of an implementation that makes these mistakes; `None` if that cannot be told.
    pub fn imitate(&self, question: Question, mistakes: &[&Mistake], fuel: u64) -> Option<Answer> {
        caught(|| self.tree()?.imitate(question, mistakes, fuel)).ok().flatten()
    }

    pub(crate) fn violation(
        &self,
        law: &Law,
        outcome: &Answer,
        fuel: u64,
    ) -> Option<(Answer, Answer)> {
        caught(|| self.tree()?.violation(law, outcome, fuel))
            .unwrap_or_else(|panic| Some((outcome.clone(), panic)))
    }
}

fn explain(error: &SyntaxError) -> Explanation {
    Explanation {
        message: error.message.clone(),
        labels: vec![Label { range: error.span.range(), text: String::new() }],
        help: error.hint.map(str::to_owned),
        ..Explanation::default()
    }
}
