//! Which of the language's forms a subject has yet to implement, and which of them work.

use std::collections::BTreeMap;
use std::rc::Rc;

use funcheck_compare::{Answer, Failure, Form, HarnessError, Question};
use itertools::Itertools;

use crate::naming::Naming;
use crate::seen::Seen;

/// A missing form may yet stand, unevaluated, in one passing program out of so many that have it.
const UNEVALUATED: usize = 8;

pub(crate) struct Forms {
    all: &'static [Form],
    /// Of the programs that have a value and each form: how many passed, and how many there were.
    uses: BTreeMap<&'static str, (usize, usize)>,
    /// The forms whose plainest use has been tried, with the answer if it shows them to be missing.
    tried: BTreeMap<&'static str, Option<Rc<Seen>>>,
}

impl Forms {
    pub(crate) fn new(all: &'static [Form]) -> Forms {
        Forms { all, uses: BTreeMap::new(), tried: BTreeMap::new() }
    }

    /// Notes a program that should have a value.
    pub(crate) fn observe(&mut self, seen: &Seen) {
        for &name in seen.forms() {
            let (passed, all) = self.uses.entry(name).or_default();
            (*passed, *all) = (*passed + usize::from(seen.wrong.is_none()), *all + 1);
        }
    }

    /// Whether a failing program uses a form that the subject lacks.
    pub(crate) fn is_lacking(
        &mut self,
        failure: &Seen,
        naming: &mut Naming,
    ) -> Result<bool, HarnessError> {
        let used = self.all.iter().filter(|form| failure.forms().contains(form.name));
        for form in used.filter(|_| failure.gave_no_value()) {
            let (passed, all) = self.uses.get(form.name).copied().unwrap_or_default();
            // A type checker looks at every part, so one pass shows that it has the form.
            let may_lack =
                passed == 0 || failure.question == Question::Outcome && passed * UNEVALUATED <= all;
            if !self.tried.contains_key(form.name) && may_lack {
                let missing = naming.ask(form.example)?.filter(|seen| shows_lack(seen));
                naming.missing.extend(missing.is_some().then_some(form.name));
                self.tried.insert(form.name, missing);
            }
        }
        Ok(!failure.forms().is_disjoint(&naming.missing))
    }

    fn is_missing(&self, form: &Form) -> bool {
        self.tried.get(form.name).is_some_and(Option::is_some)
    }

    /// Whether it lacks even the first form, so that something else must be amiss.
    pub(crate) fn lacks_all(&self) -> bool {
        self.all.first().is_some_and(|form| self.is_missing(form))
    }

    /// The plainest use of the first form that is missing.
    pub(crate) fn witness(&self) -> Option<Rc<Seen>> {
        self.all.iter().find_map(|form| self.tried.get(form.name)?.clone())
    }

    pub(crate) fn missing(&self) -> Vec<String> {
        self.names(|form| self.is_missing(form))
    }

    /// The forms that pass, but for those in some bug's witness. The first is in nearly all of them.
    pub(crate) fn working(&self, witnesses: &[&Seen]) -> Vec<String> {
        let is_faulty = |form: &Form| {
            let is_first = self.all[0].name == form.name;
            let needs = |it: &&Seen| it.forms().contains(form.name);
            witnesses.iter().any(|it| needs(it) && (!is_first || self.level(it) == 0))
        };
        self.names(|form| {
            self.uses.get(form.name).is_some_and(|&(passed, _)| passed > 0)
                && !self.is_missing(form)
                && !is_faulty(form)
        })
    }

    /// The position of the last form that a program needs; beyond all if it does not parse.
    pub(crate) fn level(&self, seen: &Seen) -> usize {
        self.all.iter().rposition(|form| seen.forms().contains(form.name)).unwrap_or(self.all.len())
    }

    /// A topic stands for its forms if it has them all.
    fn names(&self, has: impl Fn(&Form) -> bool) -> Vec<String> {
        let met = self.all.iter().filter(|form| self.uses.contains_key(form.name) || has(form));
        let topics = met.chunk_by(|form| form.topic);
        let names = topics.into_iter().flat_map(|(topic, forms)| {
            let (with, without): (Vec<_>, Vec<_>) = forms.partition(|form| has(form));
            match with.len() > 1 && without.is_empty() {
                true => vec![topic],
                false => with.iter().map(|form| form.name).collect(),
            }
        });
        names.map(str::to_owned).collect()
    }
}

/// A wrong value, a badly printed one or a hang shows that the form was at least attempted.
fn shows_lack(seen: &Seen) -> bool {
    const COMPLAINTS: [&str; 6] =
        ["implemented", "todo", "unknown", "unsupported", "error", "fail"];
    let has_value = |answer: &Answer| matches!(answer, Answer::Value(_));
    seen.wrong.as_ref().is_some_and(|wrong| match &wrong.actual {
        _ if !wrong.expected.iter().all(has_value) => false,
        Answer::Failed(Failure::Unreadable, why) => {
            COMPLAINTS.iter().any(|word| why.to_lowercase().contains(word))
        }
        actual => !has_value(actual) && !seen.is_endless(),
    })
}
