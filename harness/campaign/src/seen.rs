//! A program that a subject has answered, with what has been worked out about it.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use funcheck_compare::{Answer, Class, Construct, Mismatch, Program, Question, Standard, Tree};

use crate::{Failing, symptom};

pub(crate) struct Seen {
    pub(crate) program: Program,
    /// How it was answered wrongly, if it was.
    pub(crate) wrong: Option<Mismatch>,
    pub(crate) question: Question,
    features: OnceCell<BTreeSet<Construct>>,
    events: OnceCell<BTreeSet<Construct>>,
    forms: OnceCell<BTreeSet<&'static str>>,
    depth: OnceCell<usize>,
    unsugared: OnceCell<Option<Rc<Seen>>>,
    /// What sets of mistakes would answer.
    pub(crate) predictions: RefCell<HashMap<Vec<usize>, Option<Answer>>>,
}

impl Seen {
    pub(crate) fn new(program: Program, wrong: Option<Mismatch>, question: Question) -> Rc<Seen> {
        let (features, events, forms, depth, unsugared, predictions) = Default::default();
        Rc::new(Seen {
            program,
            wrong,
            question,
            features,
            events,
            forms,
            depth,
            unsugared,
            predictions,
        })
    }

    pub(crate) fn text(&self) -> &str {
        self.program.text()
    }

    /// Its constructs, and the events of its run.
    pub(crate) fn features(&self) -> &BTreeSet<Construct> {
        self.features.get_or_init(|| &self.program.constructs() | self.events())
    }

    pub(crate) fn events(&self) -> &BTreeSet<Construct> {
        let run = self.program.tree().filter(|_| self.question == Question::Outcome);
        self.events.get_or_init(|| run.map(Tree::events).unwrap_or_default())
    }

    pub(crate) fn forms(&self) -> &BTreeSet<&'static str> {
        self.forms.get_or_init(|| self.program.tree().map(Tree::forms).unwrap_or_default())
    }

    /// The most calls that its run nests.
    pub(crate) fn depth(&self) -> usize {
        let deepest = |tree: &dyn Tree| tree.calls(Standard::FUEL).deepest;
        *self.depth.get_or_init(|| self.program.tree().map_or(0, deepest))
    }

    /// The failure as it is written, and as one who expands sugar runs it. Such an implementation
    /// makes its mistakes in the expansion too.
    pub(crate) fn readings(&self) -> impl Iterator<Item = &Seen> {
        let unsugared = self.unsugared.get_or_init(|| {
            let runs = self.wrong.is_some() && self.question == Question::Outcome;
            let text = self.program.tree().filter(|_| runs)?.unsugared()?;
            let program = Program::new(self.program.language(), text);
            Some(Seen::new(program, self.wrong.clone(), self.question))
        });
        [self].into_iter().chain(unsugared.as_deref())
    }

    pub(crate) fn failing(&self) -> Option<Failing> {
        Some(Failing { text: self.text().to_owned(), mismatch: self.wrong.clone()? })
    }

    /// The wrong answer.
    pub(crate) fn actual(&self) -> Option<&Answer> {
        self.wrong.as_ref().map(|wrong| &wrong.actual)
    }

    pub(crate) fn family(&self) -> Option<Class> {
        self.actual().and_then(symptom::family)
    }

    pub(crate) fn message(&self) -> Option<String> {
        symptom::message(self.actual()?, self.text())
    }

    pub(crate) fn is_endless(&self) -> bool {
        self.actual().is_some_and(symptom::is_endless)
    }

    pub(crate) fn timed_out(&self) -> bool {
        self.actual().is_some_and(|actual| actual.class().is_timeout())
    }

    /// Whether it was answered wrongly, and not with a value.
    pub(crate) fn gave_no_value(&self) -> bool {
        self.actual().is_some_and(|actual| actual.class() != Class::Value)
    }
}
